"""The limits on single values, which are data in packet_defs/.

They are judged on the trace, which has every variable with its path. Few records come near a limit, so the decoded
message is looked over first, and a sound record is traced only if it may break one.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple, assert_never

from msgspec.structs import replace

from etcs_lang.checks.subject import Report, Subject
from etcs_lang.codec.classes import Element, Message
from etcs_lang.schema.model import Field, Layout, Limit, Repeat, Rest, Row, SystemVersion, Text, When
from etcs_lang.schema.variable import Variable, within
from etcs_lang.schema.walk import Lists, rows_of


def check_limits(subject: Subject, senders: list[str]) -> Iterator[Report]:
    """A value is out of place only if it is so for each of the `senders`."""
    limits = subject.system.limits
    for span in subject.spans:
        for field in span.fields:
            for limit in limits.get(field.name, ()):
                if not (span.layout and isinstance(field.value, int) and within(limit.values, field.value)):
                    continue
                if subject.system.variables[field.name].is_spare(field.value):
                    continue  # that has its own finding
                values = {each.name: each.value for each in span.fields} if limit.when else {}
                if all(limit.applies(span.layout, field.path, sender, values) for sender in senders):
                    yield subject.report(limit.rule, _complaint(limit, field.value), field.path, limit.clause)


def _complaint(limit: Limit, value: int) -> str:
    first_excluded, _ = limit.values[0]
    return f"{limit.variable} is {value}; {limit.reason or f'the most is {first_excluded - 1}'}"


def may_break_a_limit(subject: Subject, message: Message, senders: list[str]) -> bool:
    """False only where `check_limits` would find nothing."""
    if subject.size is None:
        return True  # it is traced already
    for part, layout in zip((message, *message.packets), subject.layouts, strict=True):
        for watch in _watches(subject.system, layout, senders[0]):
            if watch.may_be_broken(part, subject.size):
                return True
    return False


class _Watch(NamedTuple):
    """A limit, and a row of a layout to which it may apply."""

    limit: Limit
    lists: Lists
    row: Field | Repeat | Text
    condition: tuple[str, int] | None
    """An attribute of the packet or message, and the raw value without which the limit does not apply."""

    def may_be_broken(self, part: Element, size: int) -> bool:
        limit, lists, row, condition = self
        if condition and getattr(part, condition[0]) != condition[1]:
            return False
        holders = [part]
        for repeat in lists:
            holders = [element for holder in holders for element in getattr(holder, repeat.attribute)]
        for holder in holders:
            if isinstance(row, Repeat):
                raw = len(getattr(holder, row.attribute)) - row.least
            elif row.attribute == "L_MESSAGE" and isinstance(part, Message):
                raw = size
            elif isinstance(row, Text) or row.role == "length":
                return True  # that is left to the trace
            elif (value := getattr(holder, row.attribute)) is not None:
                raw = value & row.variable.top
            else:
                continue
            for low, high in limit.values:
                if low <= raw <= high:
                    return True
        return False


@lru_cache(maxsize=4096)
def _watches(system: SystemVersion, layout: Layout, sender: str) -> list[_Watch]:
    return [
        _Watch(limit, lists, row, _condition(limit, layout))
        for lists, row in rows_of(layout)
        if isinstance(row, Field | Repeat | Text)
        for variable in _variables(row)
        for limit in system.limits.get(variable.name, ())
        if replace(limit, within="", when=None).applies(layout, "", sender, {}) and _may_be_within(limit, lists, row)
    ]


def _variables(row: Row) -> list[Variable]:
    """Those that the row itself puts on the wire."""
    if isinstance(row, Field):
        return [row.variable]
    if isinstance(row, Repeat):
        return [row.counter]
    if isinstance(row, Text):
        return [row.counter, row.variable]
    if isinstance(row, When | Rest):
        return []
    assert_never(row)


def _may_be_within(limit: Limit, lists: Lists, row: Row) -> bool:
    """Whether the row's innermost list is the one that the limit names, if any. An index is not looked at."""
    if not limit.within:
        return True
    if isinstance(row, Repeat):
        lists = (*lists, row)  # the path of a counter ends in its own list
    name, _, _ = limit.within.rpartition(".")[2].partition("[")
    return bool(lists) and lists[-1].attribute == name


def _condition(limit: Limit, layout: Layout) -> tuple[str, int] | None:
    """The limit's `when`, if one attribute of the packet or message settles it."""
    if limit.when is None:
        return None
    name, raw = limit.when
    places = [(lists, row) for lists, row in rows_of(layout) if name in (each.name for each in _variables(row))]
    if len(places) != 1:
        return None
    [(lists, row)] = places
    if lists or not isinstance(row, Field) or row.role == "length":
        return None
    return row.attribute, row.variable.from_wire(raw)
