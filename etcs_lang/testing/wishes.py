"""What a generated record must hold. Pinned values, templates and coverage goals all become a `Wish`."""

from collections.abc import Iterator, Mapping
from functools import lru_cache

import msgspec

from etcs_lang.schema.model import Field, Member, Repeat, Row, Structure, Text, When, leaves
from etcs_lang.schema.values import BadValue, parse_value
from etcs_lang.schema.variable import Ranges, without


class Impossible(Exception):
    """No valid record holds what is wished."""


class Wish(msgspec.Struct):
    """For one record, by row. A row that is wished for is present, so the conditions around it hold."""

    values: dict[Member, Ranges] = {}
    """Raw values that a field may take, or the lengths of a text."""
    strings: dict[Member, str] = {}
    lists: "dict[Member, ListWish]" = {}
    is_invalid: bool = False
    """The values are meant as given, even if spare or out of place."""

    def narrow(self, row: Member, ranges: Ranges) -> None:
        self.values[row] = both(self.values[row], ranges) if row in self.values else ranges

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


def both(one: Ranges, other: Ranges) -> Ranges:
    return without(one, without(((0, 1 << 64),), other))


def where(when: When, holds: bool) -> Ranges:
    """The values of the subject for which the condition holds, or does not."""
    listed = tuple((value, value) for value in when.values)
    return listed if holds != when.negated else without(((0, when.subject.variable.top),), listed)


def settle(record: Structure, wish: Wish, owners: Mapping[Member, Wish] | None = None) -> Wish:
    """Adds to the wish, in place, the qualifier values that its rows need in order to be there."""
    owners = {**(owners or {}), **dict.fromkeys(leaves(record.rows), wish)}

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

    walk(record.rows)
    return wish


Place = tuple[Repeat, ...]
"""The lists that lead from a layout to a row."""


def rows_of(record: Structure, place: Place = ()) -> Iterator[tuple[Place, Row]]:
    """Every row at any depth, conditions included."""

    def walk(rows: tuple[Row, ...]) -> Iterator[tuple[Place, Row]]:
        for row in rows:
            yield place, row
            if isinstance(row, When):
                yield from walk(row.rows)
            elif isinstance(row, Repeat):
                yield from rows_of(row.element, (*place, row))

    return walk(record.rows)


def reach(wish: Wish, place: Place, index: int = 0) -> Wish:
    """The wish for one element at `place`, made as needed. `index` is its place in the innermost list."""
    for repeat in place:
        elements = wish.lists.setdefault(repeat, ListWish()).elements
        wanted = index if repeat is place[-1] else 0
        elements += [Wish() for _ in range(wanted + 1 - len(elements))]
        wish = elements[wanted]
    return wish


def names_of(row: Row) -> set[str]:
    if isinstance(row, Field):
        return {row.key, row.attribute, *(row.variable.aliases if row.key == row.variable.name else ())}
    if isinstance(row, When):
        return set()
    return {row.attribute, row.counter.name} if isinstance(row, Repeat | Text) else {row.attribute}


@lru_cache(maxsize=4096)
def names_in(record: Structure) -> frozenset[str]:
    return frozenset(name for _, row in rows_of(record) for name in names_of(row))


def pinned(record: Structure, pins: Mapping[str, object]) -> Wish:
    """The wish that every variable of these names is there, with the value as a document would give it."""
    problem = None
    # A distance in metres needs a scale that holds it exactly.
    for scale in (1, 0, 2):
        try:
            return settle(record, _pinned(record, pins, scale, {}))
        except BadValue as error:
            problem = problem or error
    raise Impossible(str(problem))


def _pinned(record: Structure, pins: Mapping[str, object], scale: int, owners: dict[Member, Wish]) -> Wish:
    wish = Wish()
    for row in leaves(record.rows):
        owners[row] = wish
        written = next((pins[name] for name in sorted(names_of(row)) if name in pins), None)
        if isinstance(row, Repeat):
            count = None if written is None else parse_value(row.counter, written) + row.first
            inner = _pinned(row.element, pins, scale, owners) if names_in(row.element) & pins.keys() else None
            wish.lists[row] = ListWish(count, [inner] if inner and count != 0 else [], inner)
        elif written is None:
            continue
        elif isinstance(row, Field):
            if row.scale and isinstance(written, str) and not written.isdigit():
                scale = owners[row.scale].values.setdefault(row.scale, only(scale))[0][0]
            wish.narrow(row, only(parse_value(row.variable, written, scale) & row.variable.top))
        elif row.attribute in pins:
            wish.strings[row] = str(pins[row.attribute])
        elif isinstance(row, Text):
            wish.narrow(row, only(parse_value(row.counter, written)))
    return wish
