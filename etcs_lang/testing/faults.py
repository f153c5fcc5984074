"""Records with exactly one fault each. A fault is made on purpose, then kept only if the checks see it and nothing else."""

import copy
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain, product
from random import Random
from typing import NamedTuple, assert_never

import msgspec

from etcs_lang.checks.checker import check_alone
from etcs_lang.checks.message import may_carry
from etcs_lang.checks.subject import Origin, Subject
from etcs_lang.codec import framing
from etcs_lang.codec.api import encode, explain
from etcs_lang.codec.classes import Message, Packet, Telegram
from etcs_lang.codec.trace import TracedField
from etcs_lang.errors import EncodeError, errors_in
from etcs_lang.language.traits import is_balise
from etcs_lang.language.values import Duplication
from etcs_lang.schema.definitions import Definitions
from etcs_lang.schema.model import (
    END_OF_INFORMATION,
    NUMBER_BITS,
    Direction,
    Field,
    Layout,
    Repeat,
    Rest,
    Row,
    SystemVersion,
    Text,
    When,
)
from etcs_lang.schema.variable import Variable
from etcs_lang.schema.version import Version
from etcs_lang.schema.walk import rows_of
from etcs_lang.testing.builder import Builder, Part, is_binding, simplest
from etcs_lang.testing.selection import Carrier, Selection
from etcs_lang.testing.wishes import Impossible, ListWish, Wish, only, reach, settle, telling_indices

Attempt = tuple[str, bytes | None]
"""The rule that the bits are meant to break; None where they could not be written."""

_NO_VERSION = Version(7, 0)
_TRACK_MESSAGES = range(128)  # 8.5.2
_FREE_PACKETS = range(100, END_OF_INFORMATION)
_LAST_PLACE = 7  # N_PIG
_OF_A_PACKET = ("packet-length", "truncated", "duplicate-packet", "missing-packet", "packet-order")
"""The rules that are worth breaking anew for each packet; for the others, once for each frame is enough."""


class Fault(NamedTuple):
    data: bytes
    rule: str
    path: str | None
    clause: str | None
    version: str | None


def judge(data: bytes, version: str | None, definitions: Definitions) -> Subject:
    """The record as a receiver sees it, who is told the version but not the kind."""
    return Subject.traced(explain(data, version=version, definitions=definitions), definitions, Origin())


def _confirmed(attempts: Iterator[Attempt], version: str | None, definitions: Definitions) -> Iterator[Fault]:
    seen = set()
    for rule, data in attempts:
        if data and data not in seen:
            seen.add(data)
            subject = judge(data, version, definitions)
            errors = errors_in(each.finding for each in check_alone(subject))
            if len(errors) == 1 and errors[0].rule == rule:
                yield Fault(
                    data,
                    rule,
                    errors[0].path,
                    errors[0].clause,
                    version if subject.frame.kind == "radio" else subject.explanation.version,
                )


@lru_cache(maxsize=4096)
def spare_values(variable: Variable) -> list[int]:
    """Both ends of each spare range, each spare bit of a bit set, and the digits that BCD lacks."""
    values = [end for run in variable.spare for end in run]
    if variable.flags:
        values += [1 << bit for bit in range(len(variable.flags), variable.bits)]
    if variable.is_bcd:
        ends_in_a = variable.top & ~0xF | 0xA
        starts_with_e = 0xE << variable.bits - 4
        values += [ends_in_a, starts_with_e]
    return list(dict.fromkeys(values))


def overwritten(data: bytes, field: TracedField, value: int) -> bytes:
    shift = len(data) * 8 - field.bit - field.bits
    return (int.from_bytes(data) & ~((1 << field.bits) - 1 << shift) | value << shift).to_bytes(len(data))


def written(message: Message, definitions: Definitions, packets: list[Packet]) -> bytes | None:
    """The message with these packets in place of its own."""
    message = copy.copy(message)
    message.packets = packets
    if isinstance(message, Telegram):
        message.fill_to = message.fill = None
    try:
        return encode(message, strict=False, definitions=definitions)
    except EncodeError:
        return None


def sample_faults(message: Message, definitions: Definitions) -> Iterator[Fault]:
    """Faults made by changing a valid record in one place."""
    return _confirmed(
        sample_attempts(message, definitions), message.version if message.kind == "radio" else None, definitions
    )


def sample_attempts(message: Message, definitions: Definitions) -> Iterator[Attempt]:
    data = encode(message, strict=False, definitions=definitions)
    subject = Subject.of(message, definitions, Origin())
    yield from _field_attempts(data, subject.explanation.fields)
    yield from _cuts(data, subject)
    yield from _packet_attempts(message, subject, definitions)
    yield from _header_attempts(data, message, subject)


def random_attempt(message: Message, definitions: Definitions, rng: Random) -> bytes | None:
    """One of the `sample_attempts`, without the cost of making them all."""
    data = encode(message, strict=False, definitions=definitions)
    subject = Subject.of(message, definitions, Origin())
    way = rng.choice(["field", "field", "cut", "packet", "header"])
    if way == "packet":
        _, packets = rng.choice(list(_wrong_packet_lists(message, subject)))
        return written(message, definitions, packets)
    if way == "field":
        fields = subject.explanation.fields
        each_field = (list(_field_attempts(data, [field])) for field in rng.sample(fields, len(fields)))
        attempts = next(filter(None, each_field), [])
    elif way == "cut":
        attempts = list(_cuts(data, subject))
    else:
        attempts = list(_header_attempts(data, message, subject))
    return rng.choice(attempts)[1] if attempts else None


def _field_attempts(data: bytes, fields: list[TracedField]) -> Iterator[Attempt]:
    for field in fields:
        if field._variable:
            for value in spare_values(field._variable):
                yield "spare-value", overwritten(data, field, value)
        if field.name in ("L_PACKET", "L_MESSAGE") and isinstance(field.value, int):
            rule = "packet-length" if field.name == "L_PACKET" else "message-length"
            for value in (field.value + 1, field.value - 1, 0, (1 << field.bits) - 1):
                yield rule, overwritten(data, field, value % (1 << field.bits))


def _header_attempts(data: bytes, message: Message, subject: Subject) -> Iterator[Attempt]:
    fields = subject.spans[0].fields
    by_path = {field.path: field for field in fields}
    if message.kind == "radio":
        unknown = [number for number in _TRACK_MESSAGES if number not in subject.system.messages]
        for number in unknown[::60]:  # a low one and a high one
            yield "unknown-message", overwritten(data, fields[0], number)
    else:
        yield "unknown-version", overwritten(data, by_path["M_VERSION"], _NO_VERSION.m_version)
        yield "telegram-length", data.ljust(framing.LONG_BYTES + 1, b"\xff")
    if is_balise(message):
        yield "header", overwritten(data, by_path["N_PIG"], min(_LAST_PLACE, message.N_TOTAL + 1))
        for claim in (Duplication.OF_NEXT, Duplication.OF_PREVIOUS):
            yield "header", overwritten(data, by_path["M_DUP"], claim)


def _cuts(data: bytes, subject: Subject) -> Iterator[Attempt]:
    fields = subject.explanation.fields
    is_radio = subject.frame.kind == "radio"
    end = fields[-1].bit + fields[-1].bits if is_radio else fields[-1].bit
    for size in {(end - 1) // 8, end // 16}:
        # With L_MESSAGE put right, the cut is the only fault.
        yield "truncated", overwritten(data[:size], fields[1], size) if is_radio and size > 2 else data[:size]
    content = int.from_bytes(data) >> len(data) * 8 - end
    if not is_radio:
        yield "no-end-packet", framing.finish("loop", content, end, 0, None)
    elif len(data) < framing.MAX_BYTES:
        ended = framing.finish("radio", content << NUMBER_BITS | END_OF_INFORMATION, end + NUMBER_BITS, None, None)
        yield "packet-not-allowed", overwritten(ended, fields[1], len(ended))


@lru_cache(maxsize=1024)
def _least_packet(system: SystemVersion, sender: str, layout: Layout) -> Packet:
    builder = Builder(system, simplest)
    builder.sender = sender
    return builder.packet(Part(layout), {})


@lru_cache(maxsize=64)
def free_packet_numbers(system: SystemVersion, direction: Direction) -> list[int]:
    return [number for number in range(END_OF_INFORMATION) if number not in system.packets[direction]]


def unknown_packet(system: SystemVersion, frame: Layout, number: int, payload: str = "") -> Packet:
    """A packet of a number that the version does not have, with a sound header."""
    layout = system.packets[frame.direction][None]
    opaque = {row.attribute: payload for row in layout.rows if isinstance(row, Rest)}
    return msgspec.structs.replace(_least_packet(system, frame.parties[0], layout), NID_PACKET=number, **opaque)


@lru_cache(maxsize=1024)
def _foreign_packets(system: SystemVersion, frame: Layout) -> list[Packet]:
    """One that the frame may not carry, and one that its version may not use at all."""
    foreign = [
        each
        for each in system.packets[frame.direction].values()
        if each.number is not None and not any(may_carry(frame, p, each) for p in frame.parties)
    ]
    forbidden = [each for each in foreign if each.forbidden]
    return [_least_packet(system, frame.parties[0], layout) for layout in [*foreign[:1], *forbidden[:1]]]


def _packet_attempts(message: Message, subject: Subject, definitions: Definitions) -> Iterator[Attempt]:
    for rule, packets in _wrong_packet_lists(message, subject):
        yield rule, written(message, definitions, packets)


def _wrong_packet_lists(message: Message, subject: Subject) -> Iterator[tuple[str, list[Packet]]]:
    system, frame, packets = subject.system, subject.frame, message.packets
    free = next(number for number in _FREE_PACKETS if number not in system.packets[frame.direction])
    yield "unknown-packet", [*packets, unknown_packet(system, frame, free)]
    for foreign in _foreign_packets(system, frame):
        yield "packet-not-allowed", [*packets, foreign]
    for index, packet in enumerate(packets):
        others = packets[:index] + packets[index + 1 :]
        yield "duplicate-packet", [*packets, packet]
        yield "missing-packet", others
        yield "packet-order", [*others, packet]


def suite_faults(selection: Selection) -> Iterator[Fault]:
    """A spare value in every place that can have one, every barred value, and each frame and packet changed in each way."""
    return _confirmed(suite_attempts(selection), selection.system.name, selection.definitions)


def suite_attempts(selection: Selection) -> Iterator[Attempt]:
    """The bits for `suite_faults`, before the checks have seen them."""
    return chain(_value_attempts(selection), _structure_attempts(selection))


def _first_of_each_sender(selection: Selection, layout: Layout) -> list[Carrier]:
    return list({sender: (frame, sender) for frame, sender in reversed(selection.carriers_of(layout))}.values())


def _built(selection: Selection, layout: Layout, wish: Wish) -> Iterator[bytes | None]:
    """The least record with this wish, once for each kind of sender."""
    settle(layout, wish)
    for carrier in _first_of_each_sender(selection, layout):
        plan = selection.plan_around(carrier, layout, wish)
        try:
            message = Builder(selection.system, simplest).message(plan)
        except Impossible:
            continue
        yield written(message, selection.definitions, message.packets)


def _wrong_values(row: Row, system: SystemVersion) -> list[tuple[str, int]]:
    """Each rule that a value of this field, or a count of this list, can break, with such a value."""
    if isinstance(row, Field):
        if row.role != "value":
            return []
        spare = spare_values(row.variable)
        limits = system.limits.get(row.variable.name, [])
    elif isinstance(row, Repeat):
        spare = []
        limits = [limit for limit in system.limits.get(row.counter.name, []) if limit.within == row.attribute]
    elif isinstance(row, When | Text | Rest):
        return []
    else:
        assert_never(row)
    barred = [(limit.rule, limit.values[0][0]) for limit in limits if is_binding(limit)]
    return [("spare-value", value) for value in spare] + barred


def _value_attempts(selection: Selection) -> Iterator[Attempt]:
    for layout in selection.layouts():
        for lists, row in rows_of(layout):
            for (rule, value), index in product(_wrong_values(row, selection.system), telling_indices(lists)):
                wish = Wish()
                inner = reach(wish, lists, index)
                inner.is_invalid = True
                if isinstance(row, Repeat):
                    inner.lists[row] = ListWish(value + row.least)
                elif isinstance(row, Field):
                    inner.narrow(row, only(value))
                built = list(_built(selection, layout, wish))
                if rule == "spare-value":
                    built = built[-1:]  # it is spare whoever sends it
                yield from ((rule, data) for data in built)


def _structure_attempts(selection: Selection) -> Iterator[Attempt]:
    for layout in selection.layouts():
        carrier = selection.carriers_of(layout)[0]
        is_frame = layout.kind != "packet"
        parts = []
        if not is_frame:
            parts.append(Part(layout))
        if is_frame or layout.leads:
            # One more packet gives order something to be wrong about.
            plain = [each for each in selection.carriers[carrier] if not each.leads and not each.needs]
            parts += map(Part, plain[:1])
        message = Builder(selection.system, simplest).message(selection.plan(carrier, parts))
        for rule, data in sample_attempts(message, selection.definitions):
            if rule in _OF_A_PACKET or (is_frame and rule != "spare-value"):
                yield rule, data
