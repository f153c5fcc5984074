"""The goals of a selection. Each comes with a plan that reaches it, or else is set aside with the cause."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import chain, cycle, islice
from typing import Literal, NamedTuple, assert_never, get_args

from etcs_lang.checks.checker import check_alone
from etcs_lang.checks.subject import Origin, Subject
from etcs_lang.codec import framing
from etcs_lang.codec.classes import Message
from etcs_lang.errors import UsageError, errors_in
from etcs_lang.language.values import Validity
from etcs_lang.schema.model import Field, Layout, Repeat, Rest, Row, SystemVersion, Text, When
from etcs_lang.schema.variable import Variable, within
from etcs_lang.schema.walk import Conditions
from etcs_lang.testing.builder import Builder, Part, Plan, is_binding, named_values, need, notable, room_of, simplest
from etcs_lang.testing.places import Count, Key, Places, Repetition, Scope, Topic, size_key
from etcs_lang.testing.selection import Carrier, Selection
from etcs_lang.testing.wishes import Impossible, ListWish, Wish, only, reach, settle, where

Category = Literal[
    "messages",
    "packets",
    "branches",
    "iterations",
    "values",
    "directions",
    "scales",
    "payloads",
    "carriers",
    "repeats",
    "sizes",
]
CATEGORIES: tuple[Category, ...] = get_args(Category)
_OWN_CATEGORIES: dict[str, Category] = {"Q_DIR": "directions", "Q_SCALE": "scales"}
_SEVERAL = 3
_PAYLOAD_BITS = 21  # no whole number of bytes, so that the next packet starts at an odd place
_PAYLOAD_PATTERN = "1011001"  # of a length that no field shares, so that a reader who slips sees other values


class Goal(NamedTuple):
    category: Category
    text: str
    plan: Plan
    """The least record that reaches it."""
    part: Part | None = None
    """The one part that the goal is about, if it leaves the carrier and all other values free."""


class Unreachable(NamedTuple):
    category: Category
    text: str
    cause: str


def require_valid(message: Message, selection: Selection) -> None:
    """Raises `Impossible` with the first error that `etcs check --each` would find."""
    subject = Subject.of(message, selection.definitions, Origin())
    for error in errors_in(each.finding for each in check_alone(subject)):
        raise Impossible(error.message)


def _label(layout: Layout) -> str:
    if layout.number is None:
        return layout.title.lower()
    if layout.kind == "radio":
        return f"message {layout.number}"
    noun = "packet" if layout.direction == "track" else "train packet"
    if layout.application is None:
        return f"{noun} {layout.number}"
    return f"{noun} {layout.number} for NID_XUSER {layout.application}"


def _boundaries(variable: Variable, system: SystemVersion) -> list[int]:
    """The least and the greatest ordinary value, every special one, and those next to a run that some senders lack."""
    if variable.is_bcd:
        return list(notable(variable, variable.valid))
    ends = []
    if variable.signed:
        greatest, minus_one = variable.top >> 1, variable.top
        ends = [greatest + 1, greatest, minus_one, 0]  # in two's complement, the least follows the greatest
    elif variable.ordinary:
        ends = [variable.ordinary[0][0], variable.ordinary[-1][1]]
    for limit in filter(is_binding, system.limits.get(variable.name, ())):
        for low, high in limit.values:
            ends += [value for value in (low - 1, high + 1) if within(variable.valid, value)]
    return list(dict.fromkeys(ends + named_values(variable)))


def _value_text(field: Field, value: int) -> str:
    variable = field.variable
    meaning = variable.meaning(value, 1)
    depends_on_scale = variable.scaled and value not in variable.values
    if not meaning or depends_on_scale:
        return f"{field.key} = {value}"
    return f"{field.key} = {value} ({meaning})"


def _payload(bits: int) -> str:
    return "".join(islice(cycle(_PAYLOAD_PATTERN), bits))


def _field_named(layout: Layout, attribute: str) -> Field | None:
    return next((field for field in layout.fields if field.attribute == attribute), None)


class _Way:
    """A wish for a whole layout that leads into one scope, with the given conditions there holding."""

    def __init__(self, system: SystemVersion, scope: Scope, conditions: Conditions, *, is_later: bool = False) -> None:
        self.system, self.layout = system, scope.layout
        self.whole = Wish()
        self._owners: list[tuple[Scope, Wish]] = []
        self.inner = self._enter(scope, is_later=is_later)
        for when in conditions:
            self.decide(when, holds=True)

    def _enter(self, scope: Scope, *, is_later: bool = False) -> Wish:
        wish = self.whole
        if scope.step:
            outer, repeat, index = scope.step
            wish = reach(self._enter(outer), (repeat,), 1 if is_later else index)
            self.allow(repeat)
        self._owners.append((scope, wish))
        return wish

    def decide(self, when: When, *, holds: bool) -> None:
        owner = next(wish for scope, wish in reversed(self._owners) if when.subject in scope.structure.fields)
        owner.narrow(when.subject, where(when, holds))

    def allow(self, row: Repeat | Text) -> None:
        """Avoids a value that bars the list: a trip order allows no sections, and it is the simplest V_MAIN."""
        for limit in self.system.limits.get(row.counter.name, ()):
            if limit.when and limit.within == row.attribute:
                name, barring = limit.when
                if field := _field_named(self.layout, name):
                    self.whole.narrow(field, ((barring + 1, field.variable.top),))

    def part(self) -> Part:
        return Part(self.layout, settle(self.layout, self.whole))


class Goals:
    def __init__(self, selection: Selection) -> None:
        self.selection, self.system = selection, selection.system
        self.places = Places(self.system)
        self.reachable: dict[Key, Goal] = {}
        self.unreachable: list[Unreachable] = []
        self._builder = Builder(self.system, simplest)
        self.carriers = {layout: list(selection.carriers_of(layout)) for layout in selection.layouts()}
        for layout in self.carriers:
            category: Category = "packets" if layout.kind == "packet" else "messages"
            self._add((layout, Topic.OCCURS, None), category, f"{_label(layout)}: {layout.title}", [Part(layout)])
            self._add_rows(self.places.scope(layout), layout.rows, ())
            if layout.kind == "packet":
                self._add_carriers(layout)
                self._add_repeats(layout)
        self._add_sizes()
        if not self.reachable:
            raise UsageError.of("usage", f"no valid record fits this selection: {self.unreachable[0].cause}")

    def plan(self, carrier: Carrier, part: Part) -> Plan:
        """The least plan with the part. Where packets were asked for, every record has one of them."""
        frame = carrier[0]
        header = part.wish if part.layout is frame else None
        parts = [] if part.layout is frame else [part]
        plan = self.selection.plan(carrier, parts, header)
        for options in self.selection.holders[carrier]:
            if not any(each.layout in options for each in plan.packets):
                parts.append(Part(options[0]))
                plan = self.selection.plan(carrier, parts, header)
        return plan

    def _first_plan(self, plans: Iterable[Plan], *, is_checked: bool = False) -> Plan:
        """The builder keeps each packet valid. Plans that go beyond what it vouches for are also checked."""
        causes = []
        for plan in plans:
            try:
                message = self._builder.message(plan)
                if is_checked:
                    require_valid(message, self.selection)
            except Impossible as cause:
                causes.append(str(cause))
            else:
                return plan
        raise Impossible(causes[0] if causes else "nothing that is selected can carry it")

    def _plans(self, part: Part) -> Iterator[Plan]:
        return (self.plan(carrier, part) for carrier in self.carriers[part.layout])

    def _add(self, key: Key, category: Category, text: str, parts: Iterable[Part]) -> None:
        """A goal that any of the parts would reach, in any carrier."""
        cause = ""
        for part in parts:
            try:
                self.reachable[key] = Goal(category, text, self._first_plan(self._plans(part)), part)
            except Impossible as problem:
                cause = str(problem)
            else:
                return
        self.unreachable.append(Unreachable(category, text, cause))

    def _add_whole(self, key: Key, category: Category, text: str, plans: Iterable[Plan]) -> None:
        """A goal about a record as a whole."""
        try:
            self.reachable[key] = Goal(category, text, self._first_plan(plans, is_checked=True))
        except Impossible as cause:
            self.unreachable.append(Unreachable(category, text, str(cause)))

    def _add_rows(self, scope: Scope, rows: tuple[Row, ...], conditions: Conditions) -> None:
        at = f"{_label(scope.layout)}: {scope.prefix}"
        for row in rows:
            if isinstance(row, Field):
                self._add_values(scope, row, conditions, at)
            elif isinstance(row, When):
                self._add_branches(scope, row, conditions, at)
                self._add_rows(scope, row.rows, (*conditions, row))
            elif isinstance(row, Repeat):
                self._add_counts(scope, row, conditions, at)
                for inner in scope.inner[row]:
                    self._add_rows(inner, row.element.rows, ())
            elif isinstance(row, Text):
                self._add_counts(scope, row, conditions, at)
            elif isinstance(row, Rest):
                self._add_payloads(scope, row, conditions, at)
            else:
                assert_never(row)

    def _ways(self, scope: Scope, conditions: Conditions) -> Iterator[_Way]:
        """A first element bars some values, so where it shares its scope with the second, that is tried too."""
        yield _Way(self.system, scope, conditions)
        if scope.step and not scope.step.repeat.first:
            yield _Way(self.system, scope, conditions, is_later=True)

    def _add_values(self, scope: Scope, field: Field, conditions: Conditions, at: str) -> None:
        def parts(value: int) -> Iterator[Part]:
            for way in self._ways(scope, conditions):
                way.inner.narrow(field, only(value))
                yield way.part()

        if field.role != "value":
            return
        if field.attribute == "M_VERSION" and scope.layout.kind != "packet":
            text = f"{at}{field.key} of another version"
            self.unreachable.append(Unreachable("values", text, "each version is measured by itself"))
            return
        category = _OWN_CATEGORIES.get(field.variable.name, "values")
        for value in _boundaries(field.variable, self.system):
            self._add((scope, field, value), category, at + _value_text(field, value), parts(value))

    def _add_branches(self, scope: Scope, when: When, conditions: Conditions, at: str) -> None:
        def parts(*, holds: bool) -> Iterator[Part]:
            for way in self._ways(scope, conditions):
                way.decide(when, holds=holds)
                yield way.part()

        for holds, outcome in ((True, "holds"), (False, "does not hold")):
            self._add((scope, when, holds), "branches", f"{at}{when} {outcome}", parts(holds=holds))

    def _add_counts(self, scope: Scope, row: Repeat | Text, conditions: Conditions, at: str) -> None:
        def part_with(count: int) -> Part:
            way = _Way(self.system, scope, conditions)
            if isinstance(row, Repeat):
                way.inner.lists[row] = ListWish(count + row.least)
            else:
                way.inner.narrow(row, only(count))
            if count:
                way.allow(row)
            return way.part()

        def is_too_many(count: int) -> bool:
            try:
                self._first_plan(sorted(self._plans(part_with(count)), key=_bits_left, reverse=True))
            except Impossible:
                return True
            return False

        most = row.counter.top
        if is_too_many(most):
            most = bisect_left(range(most), True, key=is_too_many) - 1
        scope.most[row] = most
        text = f"{at}{row.attribute} with {row.counter.name}"
        self._add((scope, row, Count.NONE), "iterations", f"{text} 0", [part_with(0)])
        self._add((scope, row, Count.ONE), "iterations", f"{text} 1", [part_with(1)])
        several = min(_SEVERAL, most - 1)
        if several > 1:
            self._add((scope, row, Count.SEVERAL), "iterations", f"{text} several", [part_with(several)])
        elif row.counter.top > 2:
            self.unreachable.append(Unreachable("iterations", f"{text} several", f"at most {max(most, 0)} fit"))
        if most > 1:
            self._add((scope, row, Count.MOST), "iterations", f"{text} {most}, the most that fits", [part_with(most)])

    def _add_payloads(self, scope: Scope, rest: Rest, conditions: Conditions, at: str) -> None:
        for bits, case in ((0, "empty"), (_PAYLOAD_BITS, "with a payload")):
            way = _Way(self.system, scope, conditions)
            way.inner.strings[rest] = _payload(bits)
            self._add((scope, rest, bits > 0), "payloads", f"{at}{rest.attribute} {case}", [way.part()])

    def _add_carriers(self, packet: Layout) -> None:
        """A message does not say who sent it, so a packet that both an RBC and an RIU may put in it is one goal."""
        plans: dict[Layout, list[Plan]] = {}
        for plan in self._plans(Part(packet)):
            plans.setdefault(plan.frame.layout, []).append(plan)
        for frame, each in plans.items():
            self._add_whole((frame, Topic.CARRIES, packet), "carriers", f"{_label(packet)} in {_label(frame)}", each)

    def _add_repeats(self, packet: Layout) -> None:
        def add(repetition: Repetition, text: str, first: dict[str, int], second: dict[str, int]) -> None:
            parts = [_part_with(packet, first), _part_with(packet, second)]
            plans = (_with_twin(plan, *parts) for plan in self._plans(parts[0]))
            self._add_whole((packet, Topic.REPEATED, repetition), "repeats", f"{_label(packet)} {text}", plans)

        nominal: dict[str, int] = {}
        twice = "twice"
        if _field_named(packet, "Q_DIR"):
            nominal, twice = {"Q_DIR": Validity.NOMINAL.value}, Repetition.SAME_DIRECTION.value
            add(Repetition.EACH_DIRECTION, Repetition.EACH_DIRECTION.value, nominal, {"Q_DIR": Validity.REVERSE.value})
        repeats = packet.repeats
        if repeats is None:
            return
        add(Repetition.SAME_DIRECTION, twice, nominal, nominal)
        if repeats.distinct and repeats.unless is not None:
            name = repeats.distinct[0]
            same = nominal | {name: repeats.unless}
            add(Repetition.SAME_IDENTITY, f"{twice}, both with {name} {repeats.unless}", same, same)

    def _add_sizes(self) -> None:
        media: dict[tuple[str, str], list[Carrier]] = {}
        for carrier, optional in self.selection.carriers.items():
            frame = carrier[0]
            media.setdefault((frame.kind, frame.direction), []).append(carrier)
            key = (frame, Topic.CARRIES, None)
            if optional and not self.selection.wanted and key not in self.reachable:
                text = f"{_label(frame)} with no optional packet"
                self._add_whole(key, "sizes", text, [self.selection.plan(carrier, [])])
        for carriers in media.values():
            frame = carriers[0][0]
            for bits, text in _full_sizes(frame, self.system):
                self._add_whole(size_key(frame, bits), "sizes", text, self._filled_plans(carriers, bits))

    def _filled_plans(self, carriers: list[Carrier], bits: int) -> Iterator[Plan]:
        """Plans of exactly so many bits. Opaque data is the one thing that can have any length."""
        fillers = [
            (carrier, packet, row)
            for carrier in carriers
            for packet in self.selection.carriers[carrier]
            for row in packet.rows
            if isinstance(row, Rest)
        ]
        if not fillers:
            raise Impossible("a record is filled with opaque data, and no packet that is selected for it has any")
        for carrier, packet, rest in fillers:
            empty = self._builder.message(self.plan(carrier, Part(packet)))
            lacking = bits - self.places.survey(empty).bits
            if lacking >= 0:
                yield self.plan(carrier, Part(packet, Wish(strings={rest: _payload(lacking)})))


def _bits_left(plan: Plan) -> int:
    return room_of(plan.frame.layout) - sum(need(part.layout.rows) for part in plan.packets)


def _part_with(layout: Layout, values: dict[str, int]) -> Part:
    wish = Wish({field: only(values[field.attribute]) for field in layout.fields if field.attribute in values})
    return Part(layout, settle(layout, wish))


def _with_twin(plan: Plan, part: Part, twin: Part) -> Plan:
    """The plan with the twin straight after the part."""
    after = plan.packets.index(part) + 1
    return plan._replace(packets=[*plan.packets[:after], twin, *plan.packets[after:]])


def _full_sizes(frame: Layout, system: SystemVersion) -> Iterator[tuple[int, str]]:
    """The bits at which a record of the frame's medium is full, each with the text of its goal."""
    if frame.kind == "balise":
        yield framing.SHORT_BITS, f"the largest short telegram, {framing.SHORT_BITS} bits with no fill"
        yield framing.LONG_BITS, f"the largest long telegram, {framing.LONG_BITS} bits with no fill"
    elif frame.kind == "loop":
        yield framing.LONG_BITS, f"the largest loop message, {framing.LONG_BITS} bits"
    else:
        largest = f"the largest radio message from the {frame.direction}"
        excluded = chain.from_iterable(limit.values for limit in system.limits.get("L_MESSAGE", ()))
        for most in sorted({low - 1 for low, _ in excluded}):
            yield most * 8, f"{largest} that the engineering rules allow, {most} bytes"
        yield framing.MAX_BYTES * 8, f"{largest}, {framing.MAX_BYTES} bytes"
