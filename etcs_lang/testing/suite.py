"""A small suite that reaches every goal.

A record is built for each goal that is still open, and takes other open values wherever it is free to. Then records
that others have made needless are dropped, and the packets of the rest move together where no goal is lost by it.
"""

import copy
from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from etcs_lang.codec.classes import Message
from etcs_lang.language.numbers import TrackMessage
from etcs_lang.schema.model import Field, Layout, Repeat, Row, When
from etcs_lang.schema.variable import Ranges, within
from etcs_lang.testing.builder import Builder, Part, Plan, capacity_of, simplest
from etcs_lang.testing.goals import Goal, Goals, require_valid
from etcs_lang.testing.places import Key, Scope, Topic
from etcs_lang.testing.wishes import Impossible, Wish, both, where

_MOST_PACKETS = 4
"""In a record that is put together from others. More would make a failure hard to read."""


class _Record(NamedTuple):
    message: Message
    keys: set[Key]
    """The goals that it reaches."""
    bits: int


def covering_suite(goals: Goals) -> list[Message]:
    records = list(_built(goals))
    holders = Counter(key for record in records for key in record.keys)
    needed = []
    for record in records:
        if all(holders[key] > 1 for key in record.keys):
            holders.subtract(record.keys)
        else:
            needed.append(record)
    suite = [record.message for record in _packed(goals, needed, holders)]
    # Message 32 goes first, so that the suite itself says which version its radio messages are in.
    return sorted(suite, key=lambda each: not TrackMessage.TRACKSIDE_SYSTEM_VERSION.matches(each))


def _record(goals: Goals, message: Message) -> _Record:
    keys, bits = goals.places.survey(message)
    return _Record(message, {key for key in keys if key in goals.reachable}, bits)


def _built(goals: Goals) -> Iterator[_Record]:
    reached: set[Key] = set()
    seeker, plain = _Seeker(goals, reached), Builder(goals.system, simplest)
    # Goals about whole records come last, since the records for the others reach many of them on the way.
    for key, goal in sorted(goals.reachable.items(), key=lambda each: each[1].part is None):
        if key not in reached:
            sought = (record for record in _sought(goals, goal, seeker) if key in record.keys)
            record = next(sought, None) or _record(goals, plain.message(goal.plan))
            reached.update(record.keys)
            yield record


def _sought(goals: Goals, goal: Goal, seeker: "_Seeker") -> Iterator[_Record]:
    """Records with the goal's part, first in the carriers that have not had it yet."""
    part = goal.part
    if part is None:
        return
    carriers = goals.carriers[part.layout]
    for carrier in sorted(carriers, key=lambda each: (each[0], Topic.CARRIES, part.layout) in seeker.reached):
        try:
            yield _record(goals, seeker.message(goals.plan(carrier, part)))
        except Impossible:
            continue


def _packed(goals: Goals, records: list[_Record], holders: Counter[Key]) -> list[_Record]:
    """`holders` counts the records that reach each goal, and is kept up to date."""
    packed: list[_Record] = []
    hosts: dict[Layout, list[int]] = {}
    for guest in records:
        frame = goals.places.frame_of(guest.message)
        indices = hosts.setdefault(frame, [])
        header = goals.places.scope(frame)
        is_needed_for_its_header = any(holders[key] == 1 for key in guest.keys if key[0] is header)
        candidates = [] if is_needed_for_its_header else indices
        for index in candidates:
            host = packed[index]
            if joined := _joined(goals, frame, host, guest, holders):
                holders.subtract([*host.keys, *guest.keys])
                holders.update(joined.keys)
                packed[index] = joined
                break
        else:
            indices.append(len(packed))
            packed.append(guest)
    return packed


def _joined(goals: Goals, frame: Layout, host: _Record, guest: _Record, holders: Counter[Key]) -> _Record | None:
    """The host with the guest's optional packets, if that is valid and can stand for both."""
    own, added = host.message.packets, guest.message.packets[len(frame.required) :]
    if not added or len(own) + len(added) > _MOST_PACKETS or host.bits >= capacity_of(frame):
        return None
    if {packet.NID_PACKET for packet in own} & {packet.NID_PACKET for packet in added}:
        return None
    message = copy.copy(host.message)
    message.packets = [*own, *added]
    joined = _record(goals, message)
    if joined.bits > capacity_of(frame):
        return None
    given_up = Counter([*(host.keys - joined.keys), *(guest.keys - joined.keys)])
    if any(holders[key] == count for key, count in given_up.items()):
        return None
    try:
        require_valid(message, goals.selection)
    except Impossible:
        return None
    return joined


class _Seeker(Builder):
    """Builds the least record, except that it takes values that the suite lacks, and the rows that lead to them."""

    def __init__(self, goals: Goals, reached: set[Key]) -> None:
        super().__init__(goals.system, simplest)
        self.places, self.reached = goals.places, reached
        self.taken: set[Key] = set()
        """By the record in hand."""
        self.scope = self.places.scope(self.layout)
        self.wanted: dict[tuple[object, Field], list[int]] = {}
        for scope, row, case in goals.reachable:
            if isinstance(row, Field) and isinstance(case, int):
                self.wanted.setdefault((scope, row), []).append(case)

    def message(self, plan: Plan) -> Message:
        self.taken = set()
        return super().message(plan)

    def _part(self, part: Part, barred: dict[str, Ranges]) -> Any:
        self.scope = self.places.scope(part.layout)
        return super()._part(part, barred)

    def _element(self, repeat: Repeat, index: int, wish: Wish, path: str) -> object:
        outer = self.scope
        self.scope = outer.of_element(repeat, index)
        element = super()._element(repeat, index, wish, path)
        self.scope = outer
        return element

    def _open_values(self, scope: Scope, field: Field) -> list[int]:
        keys = ((scope, field, value) for value in self.wanted.get((scope, field), ()))
        return [key[-1] for key in keys if key not in self.reached and key not in self.taken]

    def _lack(self, scope: Scope, rows: tuple[Row, ...]) -> int:
        """The most values that one place among the rows still lacks."""
        lacks = [0]
        for row in rows:
            if isinstance(row, Field):
                lacks.append(len(self._open_values(scope, row)))
            elif isinstance(row, When):
                lacks.append(self._lack(scope, row.rows))
            elif isinstance(row, Repeat):
                lacks += [self._lack(inner, row.element.rows) for inner in scope.inner[row]]
        return max(lacks)

    def _choice(self, field: Field, allowed: Ranges) -> int:
        for value in self._open_values(self.scope, field):
            if within(allowed, value):
                self.taken.add((self.scope, field, value))
                return value
        for when in _conditions_on(field, self.scope.structure.rows):
            if self._lack(self.scope, when.rows) and (opening := both(allowed, where(when, True))):
                return super()._choice(field, opening)
        return super()._choice(field, allowed)

    def _more_elements(self, repeat: Repeat, most: int, bits_each: int) -> int:
        lack = self._lack(self.scope.inner[repeat][-1], repeat.element.rows)
        count = max(0, min(lack, most, self.spare_bits // bits_each))
        self.spare_bits -= count * bits_each
        return count


def _conditions_on(field: Field, rows: tuple[Row, ...]) -> Iterator[When]:
    for row in rows:
        if isinstance(row, When):
            if row.subject is field:
                yield row
            yield from _conditions_on(field, row.rows)
