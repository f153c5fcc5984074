"""What a generated record must hold. Pinned values, templates and coverage goals all become a `Wish`."""

from collections.abc import Mapping
from functools import lru_cache
from typing import assert_never

import msgspec

from etcs_lang.schema.model import Field, Member, Repeat, Rest, Row, Structure, Text, When, leaves
from etcs_lang.schema.values import BadValue, parse_value
from etcs_lang.schema.variable import Ranges, without
from etcs_lang.schema.walk import Lists, rows_of

_SCALES = (1, 0, 2)
"""Q_SCALE for 1 m, 10 cm and 10 m: a distance in metres takes the first that holds it exactly."""


class Impossible(Exception):
    """No valid record holds what is wished."""


class Wish(msgspec.Struct):
    """For one structure, by row. A row that is wished for is present, so the conditions around it hold."""

    values: dict[Member, Ranges] = {}
    """Raw values that a field may take, or the lengths of a text."""
    strings: dict[Member, str] = {}
    lists: "dict[Member, ListWish]" = {}
    is_invalid: bool = False
    """The values are meant as given, even if spare or out of place."""

    def narrow(self, row: Member, ranges: Ranges) -> None:
        self.values[row] = both(self.values[row], ranges) if row in self.values else ranges

    def least(self, row: Member) -> int | None:
        """The first value that the row may take; None if it is left open."""
        ranges = self.values.get(row)
        return ranges[0][0] if ranges else None

    def least_by_name(self, attribute: str) -> int | None:
        named = (ranges for row, ranges in self.values.items() if row.attribute == attribute)
        return next((ranges[0][0] for ranges in named if ranges), None)

    def has(self, row: Member) -> bool:
        return row in self.values or row in self.strings or (row in self.lists and self.lists[row].is_needed)


class ListWish(msgspec.Struct):
    length: int | None = None
    elements: list[Wish] = []
    others: Wish | None = None
    """For the elements after those."""

    @property
    def is_needed(self) -> bool:
        return self.length is not None or bool(self.elements)

    def at(self, index: int) -> Wish:
        return self.elements[index] if index < len(self.elements) else self.others or NOTHING


NOTHING = Wish()


def only(value: int) -> Ranges:
    return ((value, value),)


@lru_cache(maxsize=8192)
def both(one: Ranges, other: Ranges) -> Ranges:
    return without(one, without(((0, 1 << 64),), other))


def where(when: When, holds: bool) -> Ranges:
    """The values of the subject for which the condition holds, or does not."""
    listed = tuple((value, value) for value in when.values)
    return listed if holds != when.negated else without(((0, when.subject.variable.top),), listed)


def settle(structure: Structure, wish: Wish, owners: Mapping[Member, Wish] | None = None) -> Wish:
    """Adds to the wish, in place, the qualifier values that its rows need in order to be there."""
    owners = {**(owners or {}), **dict.fromkeys(leaves(structure.rows), wish)}

    def walk(rows: tuple[Row, ...]) -> bool:
        is_wished = False
        for row in rows:
            if not isinstance(row, When):
                is_wished |= wish.has(row)
            elif walk(row.rows):
                owners[row.subject].narrow(row.subject, where(row, True))
                is_wished = True
            if isinstance(row, Repeat) and row in wish.lists:
                for element in filter(None, [*wish.lists[row].elements, wish.lists[row].others]):
                    settle(row.element, element, owners)
        return is_wished

    walk(structure.rows)
    return wish


def reach(wish: Wish, lists: Lists, index: int = 0) -> Wish:
    """The wish for one element inside `lists`, made as needed. `index` is its place in the innermost list."""
    for repeat in lists:
        elements = wish.lists.setdefault(repeat, ListWish()).elements
        wanted = index if repeat is lists[-1] else 0
        elements += [Wish() for _ in range(wanted + 1 - len(elements))]
        wish = elements[wanted]
    return wish


def telling_indices(lists: Lists) -> tuple[int, ...]:
    """The elements in which to try a value. A first one differs: it bars some values, and decoders treat it apart."""
    return (0, 1) if lists else (0,)


def names_of(row: Row) -> set[str]:
    """The names by which a user can pin the row."""
    if isinstance(row, Field):
        return {row.attribute, *row.names}
    if isinstance(row, When):
        return set()
    if isinstance(row, Repeat | Text):
        return {row.attribute, row.counter.name}
    if isinstance(row, Rest):
        return {row.attribute}
    assert_never(row)


@lru_cache(maxsize=4096)
def names_in(structure: Structure) -> frozenset[str]:
    return frozenset(name for _, row in rows_of(structure) for name in names_of(row))


def pinned(structure: Structure, pins: Mapping[str, object]) -> Wish:
    """The wish that every variable of these names is there, with the value as a document would give it."""
    problem = None
    for scale in _SCALES:
        try:
            return settle(structure, _pinned(structure, pins, scale, {}))
        except BadValue as error:
            problem = problem or error
    raise Impossible(str(problem))


def _pinned(structure: Structure, pins: Mapping[str, object], scale: int, owners: dict[Member, Wish]) -> Wish:
    wish = Wish()
    for row in leaves(structure.rows):
        owners[row] = wish
        written = next((pins[name] for name in sorted(names_of(row)) if name in pins), None)
        if isinstance(row, Repeat):
            count = None if written is None else parse_value(row.counter, written) + row.least
            wish.lists[row] = ListWish(count)
            if names_in(row.element) & pins.keys():
                wish.lists[row].others = inner = _pinned(row.element, pins, scale, owners)
                if count != 0:
                    wish.lists[row].elements = [inner]  # so that the pinned variable is there at least once
        elif written is None:
            continue
        elif isinstance(row, Field):
            if row.scale and isinstance(written, str) and not written.isdigit():
                scale = owners[row.scale].values.setdefault(row.scale, only(scale))[0][0]
            wish.narrow(row, only(parse_value(row.variable, written, scale) & row.variable.top))
        elif isinstance(row, Text) and row.attribute not in pins:
            wish.narrow(row, only(parse_value(row.counter, written)))
        elif isinstance(row, Text | Rest):
            wish.strings[row] = str(pins[row.attribute])
        else:
            assert_never(row)
    return wish
