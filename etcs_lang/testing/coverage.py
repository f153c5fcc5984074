"""How much of the language a suite reaches, and a small suite that reaches all of it."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import chain
from typing import Any, Literal, NamedTuple

from etcs_lang.codec.classes import Message, is_present_by_length
from etcs_lang.schema.model import Field, Layout, Repeat, Rest, Row, Text, When
from etcs_lang.schema.variable import Variable
from etcs_lang.testing.builder import Builder, Part, Plan, need, notable, room_of, simplest
from etcs_lang.testing.selection import Selection
from etcs_lang.testing.wishes import Impossible, ListWish, Place, Wish, only, reach, rows_of, settle, where

Category = Literal["messages", "packets", "branches", "iterations", "values"]
CATEGORIES: tuple[Category, ...] = ("messages", "packets", "branches", "iterations", "values")
_SEVERAL = 3
Key = tuple[object, object]


class Goal(NamedTuple):
    category: Category
    text: str
    plan: Plan
    """The least record that reaches it."""


def _label(layout: Layout) -> str:
    if layout.number is None:
        return layout.title.lower()
    noun = "message" if layout.kind == "radio" else "packet" if layout.direction == "track" else "train packet"
    return f"{noun} {layout.number}" + (
        f" for NID_XUSER {layout.application}" if layout.application is not None else ""
    )


def _boundaries(variable: Variable) -> list[int]:
    """The least and the greatest ordinary value, and every special one."""
    ordinary = [] if not variable.ordinary else [variable.ordinary[0][0], variable.ordinary[-1][1]]
    if variable.signed:
        ordinary = [(variable.top >> 1) + 1, variable.top >> 1, variable.top, 0]
    elif variable.is_bcd:
        return list(notable(variable, variable.valid))
    return list(
        dict.fromkeys(
            [
                *ordinary,
                *variable.values,
                *range(len(variable.table)),
                *(1 << bit for bit in range(len(variable.flags))),
            ]
        )
    )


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
        plan = (
            selection.plan(carrier, [], wish) if layout is carrier[0] else selection.plan(carrier, [Part(layout, wish)])
        )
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
            for place, row in rows_of(layout):
                self._add_row(layout, place, row)

    def _add(
        self, key: Key, category: Category, text: str, layout: Layout, wish: Wish, *, roomiest: bool = False
    ) -> None:
        if key not in self.goals and (plan := first_plan(self.selection, layout, wish, roomiest=roomiest)):
            self.goals[key] = Goal(category, text, plan)

    def _add_row(self, layout: Layout, place: Place, row: Row) -> None:
        at = ", ".join([_label(layout), *(repeat.attribute for repeat in place)])
        if isinstance(row, When):
            for holds in (True, False):
                wish = Wish()
                owner = next(outer for outer, other in rows_of(layout) if other is row.subject)
                reach(wish, place)
                reach(wish, owner).narrow(row.subject, where(row, holds))
                self._add(
                    (row, holds), "branches", f"{at}: {row} {'holds' if holds else 'does not hold'}", layout, wish
                )
        elif isinstance(row, Repeat | Text):
            self._add_counts(layout, place, row, f"{at}: {row.attribute} with {row.counter.name}")
        elif (
            isinstance(row, Field) and row.role == "value" and (row.attribute != "M_VERSION" or layout.kind == "packet")
        ):
            for value in _boundaries(row.variable):
                meaning = row.variable.meaning(value, 1)
                text = f"{row.variable.name} = {value}" + (
                    f" ({meaning})" if meaning and (not row.variable.scaled or value in row.variable.values) else ""
                )
                for index in (0, 1) if place else (0,):  # some values are barred from a first element
                    reach(wish := Wish(), place, index).narrow(row, only(value))
                    self._add((row.variable, value), "values", text, layout, wish)

    def _add_counts(self, layout: Layout, place: Place, row: Repeat | Text, text: str) -> None:
        def wish_for(count: int) -> Wish:
            inner = reach(wish := Wish(), place)
            if isinstance(row, Repeat):
                inner.lists[row] = ListWish(count + row.first)
            else:
                inner.narrow(row, only(count))
            # A trip order allows no sections, and it is the simplest V_MAIN.
            for limit in chain.from_iterable(self.selection.system.limits.values()):
                for other in layout.rows if limit.when and limit.within == row.attribute and count else ():
                    if isinstance(other, Field) and limit.when and other.attribute == limit.when[0]:
                        wish.narrow(other, ((limit.when[1] + 1, other.variable.top),))
            return wish

        counts = range(row.counter.top + 1)
        most = (
            bisect_left(
                counts, True, key=lambda count: not first_plan(self.selection, layout, wish_for(count), roomiest=True)
            )
            - 1
        )
        self.most[row] = most
        for name, count in (("0", 0), ("1", 1), ("several", min(_SEVERAL, most - 1)), ("most", most)):
            if self._count_name(row, count) == name:
                shown = {"several": "several", "most": f"{most}, the most that fits"}.get(name, name)
                self._add(
                    (row, name), "iterations", f"{text} {shown}", layout, wish_for(count), roomiest=name == "most"
                )

    def _count_name(self, row: Row, count: int) -> str:
        return str(count) if count < 2 else "most" if count >= self.most.get(row, 0) else "several"

    def keys_of(self, message: Any) -> set[Key]:
        system = self.selection.system
        frame = system.telegrams.get(message.kind) or system.messages.get(message.NID_MESSAGE) or system.messages[None]
        parts = [
            (system.packet(frame.direction, each.NID_PACKET, getattr(each, "NID_XUSER", None)), each)
            for each in message.packets
        ]
        keys: set[Key] = set()
        for layout, item in [(frame, message), *parts]:
            keys.add((layout, None))
            keys.update(self._keys(layout.rows, item, {}))
        return keys & self.goals.keys()

    def _keys(self, rows: tuple[Row, ...], item: Any, values: dict[Field, int]) -> Iterator[Key]:
        for row in rows:
            if isinstance(row, Field):
                if row.role != "length":
                    values[row] = getattr(item, row.attribute) & row.variable.top
                    yield row.variable, values[row]
            elif isinstance(row, When):
                holds = is_present_by_length(row, item) if row.is_by_length else row.holds(values[row.subject])
                yield row, holds
                yield from self._keys(row.rows, item, values) if holds else ()
            elif not isinstance(row, Rest):
                elements = getattr(item, row.attribute)
                yield row, self._count_name(row, len(elements) - getattr(row, "first", 0))
                for element in elements if isinstance(row, Repeat) else ():
                    yield from self._keys(row.element.rows, element, values)  # type: ignore[union-attr]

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
        while needed and (best := max(built, key=lambda each: len(each[1] & needed)))[1] & needed:
            kept.append(id(best[0]))
            needed -= best[1]
        # Message 32 goes first, so that the suite itself says which version its radio messages are in.
        return sorted(
            (message for message, _ in built if id(message) in kept),
            key=lambda each: getattr(each, "NID_MESSAGE", 0) != 32,
        )


class _Seeker(Builder):
    def __init__(self, coverage: Coverage, reached: set[Key]) -> None:
        super().__init__(coverage.selection.system, simplest)
        self.goals, self.reached, self.taken = coverage.goals, reached, set[Key]()

    def _value(self, variable: Variable, allowed: Any) -> int:
        for value in notable(variable, allowed):
            if (key := (variable, value)) in self.goals and key not in self.reached and key not in self.taken:
                self.taken.add(key)
                return value
        return super()._value(variable, allowed)
