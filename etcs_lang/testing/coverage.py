"""How much of the language a suite reaches, and a small suite that reaches all of it."""

from bisect import bisect_left
from itertools import chain
from typing import Literal, NamedTuple, assert_never

from etcs_lang.codec.classes import Element, Message, RadioMessage, is_present_by_length, packet_layout
from etcs_lang.language.numbers import TrackMessage
from etcs_lang.schema.model import Field, Layout, Repeat, Rest, Row, Structure, Text, When
from etcs_lang.schema.variable import Ranges, Variable
from etcs_lang.schema.walk import Lists, present, rows_of
from etcs_lang.testing.builder import Builder, Part, Plan, named_values, need, notable, room_of, simplest
from etcs_lang.testing.selection import Selection
from etcs_lang.testing.wishes import Impossible, ListWish, Wish, only, reach, settle, telling_indices, where

Category = Literal["messages", "packets", "branches", "iterations", "values"]
CATEGORIES: tuple[Category, ...] = ("messages", "packets", "branches", "iterations", "values")
_SEVERAL = 3
Key = tuple[object, object]
"""What a goal is about, and which case of it: a variable and a value, a condition and its outcome, and so on."""


class Goal(NamedTuple):
    category: Category
    text: str
    plan: Plan
    """The least record that reaches it."""


def _label(layout: Layout) -> str:
    if layout.number is None:
        return layout.title.lower()
    if layout.kind == "radio":
        return f"message {layout.number}"
    noun = "packet" if layout.direction == "track" else "train packet"
    if layout.application is None:
        return f"{noun} {layout.number}"
    return f"{noun} {layout.number} for NID_XUSER {layout.application}"


def _boundaries(variable: Variable) -> list[int]:
    """The least and the greatest ordinary value, and every special one."""
    if variable.is_bcd:
        return list(notable(variable, variable.valid))
    ends = []
    if variable.signed:
        greatest, minus_one = variable.top >> 1, variable.top
        ends = [greatest + 1, greatest, minus_one, 0]  # in two's complement, the least follows the greatest
    elif variable.ordinary:
        ends = [variable.ordinary[0][0], variable.ordinary[-1][1]]
    return list(dict.fromkeys(ends + named_values(variable)))


def _value_text(variable: Variable, value: int) -> str:
    meaning = variable.meaning(value, 1)
    depends_on_scale = variable.scaled and value not in variable.values
    if not meaning or depends_on_scale:
        return f"{variable.name} = {value}"
    return f"{variable.name} = {value} ({meaning})"


def first_plan(selection: Selection, layout: Layout, wish: Wish, *, roomiest: bool = False) -> Plan | None:
    """A plan by which the wish can be built, from whichever sender it takes."""
    carriers = list(selection.carriers_of(layout))
    settle(layout, wish)
    if roomiest:
        carriers.sort(
            key=lambda each: (
                sum(need(part.layout.rows) for part in selection.plan(each, [Part(layout)]).packets) - room_of(each[0])
            )
        )
    for carrier in carriers:
        plan = selection.plan_around(carrier, layout, wish)
        try:
            Builder(selection.system, simplest).message(plan)
        except Impossible:
            continue
        return plan
    return None


class Coverage:
    """A goal exists only if some valid record can reach it. Values count once per variable, wherever they stand."""

    def __init__(self, selection: Selection) -> None:
        self.selection = selection
        self.goals: dict[Key, Goal] = {}
        self.most: dict[Row, int] = {}
        self.reached: set[Key] = set()
        for layout in selection.layouts():
            self._add(
                (layout, None),
                "packets" if layout.kind == "packet" else "messages",
                f"{_label(layout)}: {layout.title}",
                layout,
                Wish(),
            )
            for lists, row in rows_of(layout):
                self._add_row(layout, lists, row)

    def _add(
        self, key: Key, category: Category, text: str, layout: Layout, wish: Wish, *, roomiest: bool = False
    ) -> None:
        if key not in self.goals and (plan := first_plan(self.selection, layout, wish, roomiest=roomiest)):
            self.goals[key] = Goal(category, text, plan)

    def _add_row(self, layout: Layout, lists: Lists, row: Row) -> None:
        at = ", ".join([_label(layout), *(repeat.attribute for repeat in lists)])
        if isinstance(row, When):
            self._add_branches(layout, lists, row, f"{at}: {row}")
        elif isinstance(row, Repeat | Text):
            self._add_counts(layout, lists, row, f"{at}: {row.attribute} with {row.counter.name}")
        elif isinstance(row, Field):
            self._add_values(layout, lists, row)
        elif not isinstance(row, Rest):  # opaque bits have no cases
            assert_never(row)

    def _add_branches(self, layout: Layout, lists: Lists, when: When, text: str) -> None:
        around_subject = next(outer for outer, row in rows_of(layout) if row is when.subject)
        for holds, outcome in ((True, "holds"), (False, "does not hold")):
            wish = Wish()
            reach(wish, lists)
            reach(wish, around_subject).narrow(when.subject, where(when, holds))
            self._add((when, holds), "branches", f"{text} {outcome}", layout, wish)

    def _add_values(self, layout: Layout, lists: Lists, field: Field) -> None:
        names_own_version = field.attribute == "M_VERSION" and layout.kind != "packet"
        if field.role != "value" or names_own_version:
            return
        for value in _boundaries(field.variable):
            text = _value_text(field.variable, value)
            for index in telling_indices(lists):
                wish = Wish()
                reach(wish, lists, index).narrow(field, only(value))
                self._add((field.variable, value), "values", text, layout, wish)

    def _wish_for_count(self, layout: Layout, lists: Lists, row: Repeat | Text, count: int) -> Wish:
        wish = Wish()
        inner = reach(wish, lists)
        if isinstance(row, Repeat):
            inner.lists[row] = ListWish(count + row.least)
        else:
            inner.narrow(row, only(count))
        if count == 0:
            return wish
        # Avoid a value that bars the list: a trip order allows no sections, and it is the simplest V_MAIN.
        for limit in chain.from_iterable(self.selection.system.limits.values()):
            if limit.when and limit.within == row.attribute:
                name, barring = limit.when
                for field in layout.rows:
                    if isinstance(field, Field) and field.attribute == name:
                        wish.narrow(field, ((barring + 1, field.variable.top),))
        return wish

    def _add_counts(self, layout: Layout, lists: Lists, row: Repeat | Text, text: str) -> None:
        def wish_for(count: int) -> Wish:
            return self._wish_for_count(layout, lists, row, count)

        def is_too_many(count: int) -> bool:
            return first_plan(self.selection, layout, wish_for(count), roomiest=True) is None

        most = bisect_left(range(row.counter.top + 1), True, key=is_too_many) - 1
        self.most[row] = most
        for name, count in (("0", 0), ("1", 1), ("several", min(_SEVERAL, most - 1)), ("most", most)):
            if self._count_name(row, count) == name:
                shown = f"{most}, the most that fits" if name == "most" else name
                self._add(
                    (row, name), "iterations", f"{text} {shown}", layout, wish_for(count), roomiest=name == "most"
                )

    def _count_name(self, row: Row, count: int) -> str:
        if count < 2:
            return str(count)
        return "most" if count >= self.most.get(row, 0) else "several"

    def keys_of(self, message: Message) -> set[Key]:
        system = self.selection.system
        if isinstance(message, RadioMessage):
            frame = system.messages.get(message.NID_MESSAGE) or system.messages[None]
        else:
            frame = system.telegrams[message.kind]
        keys: set[Key] = {(frame, None)}
        self._collect(frame, message, {}, keys)
        for packet in message.packets:
            layout = packet_layout(system, frame.direction, packet)
            keys.add((layout, None))
            self._collect(layout, packet, {}, keys)
        return keys & self.goals.keys()

    def _collect(self, structure: Structure, item: Element, values: dict[Field, int], keys: set[Key]) -> None:
        """Adds the item's keys to `keys`. `values` has the raw values so far, which conditions look back on."""

        def holds(when: When) -> bool:
            outcome = is_present_by_length(when, item) if when.is_by_length else when.holds(values[when.subject])
            keys.add((when, outcome))
            return outcome

        for row in present(structure.rows, holds):
            if isinstance(row, Field):
                if row.role != "length":
                    values[row] = getattr(item, row.attribute) & row.variable.top
                    keys.add((row.variable, values[row]))
            elif isinstance(row, Repeat):
                elements = getattr(item, row.attribute)
                keys.add((row, self._count_name(row, len(elements) - row.least)))
                for element in elements:
                    self._collect(row.element, element, values, keys)
            elif isinstance(row, Text):
                keys.add((row, self._count_name(row, len(getattr(item, row.attribute)))))
            elif not isinstance(row, Rest):
                assert_never(row)

    def add(self, message: Message) -> None:
        self.reached |= self.keys_of(message)

    def missing(self) -> list[Goal]:
        return [goal for key, goal in self.goals.items() if key not in self.reached]

    def tally(self) -> dict[Category, tuple[int, int]]:
        """Reached and possible, by category."""
        found = [(goal.category, key in self.reached) for key, goal in self.goals.items()]
        return {
            name: (found.count((name, True)), found.count((name, True)) + found.count((name, False)))
            for name in CATEGORIES
        }

    def suite(self) -> list[Message]:
        """Each record is built for one goal, and takes values not yet reached wherever it is free to."""
        reached: set[Key] = set()
        built: list[tuple[Message, set[Key]]] = []
        for key, goal in self.goals.items():
            if key not in reached:
                try:
                    message = _Seeker(self, reached).message(goal.plan)
                except Impossible:
                    message = Builder(self.selection.system, simplest).message(goal.plan)
                built.append((message, self.keys_of(message)))
                reached |= built[-1][1]
        kept, needed = [], set(self.goals)
        while needed:
            best, keys = max(built, key=lambda each: len(each[1] & needed))
            if keys.isdisjoint(needed):
                break
            kept.append(id(best))
            needed -= keys
        suite = [message for message, _ in built if id(message) in kept]
        # Message 32 goes first, so that the suite itself says which version its radio messages are in.
        return sorted(suite, key=lambda each: not TrackMessage.TRACKSIDE_SYSTEM_VERSION.matches(each))


class _Seeker(Builder):
    """Builds the least record, except that it prefers values that the suite still lacks."""

    def __init__(self, coverage: Coverage, reached: set[Key]) -> None:
        super().__init__(coverage.selection.system, simplest)
        self.goals, self.reached, self.taken = coverage.goals, reached, set[Key]()

    def _value(self, variable: Variable, allowed: Ranges) -> int:
        for value in notable(variable, allowed):
            if (key := (variable, value)) in self.goals and key not in self.reached and key not in self.taken:
                self.taken.add(key)
                return value
        return super()._value(variable, allowed)
