"""Records with exactly one fault each. A fault is made on purpose, then kept only if the checks see it and nothing else."""

import copy
from collections.abc import Iterator
from itertools import chain
from typing import Any, NamedTuple

from etcs_lang.checks.checker import check_alone
from etcs_lang.checks.message import may_carry
from etcs_lang.checks.subject import Origin, Subject
from etcs_lang.codec import framing
from etcs_lang.codec.api import encode, explain
from etcs_lang.codec.classes import Message
from etcs_lang.codec.trace import TracedField
from etcs_lang.codec.writer import write
from etcs_lang.errors import EncodeError, errors_in
from etcs_lang.schema.definitions import Definitions
from etcs_lang.schema.model import END_OF_INFORMATION, Field, Layout, Repeat
from etcs_lang.schema.variable import Variable
from etcs_lang.testing.builder import Builder, Part, is_binding, simplest
from etcs_lang.testing.selection import Selection
from etcs_lang.testing.wishes import Impossible, ListWish, Wish, only, reach, rows_of, settle

Attempt = tuple[str, bytes | None]
"""The rule that the bits are meant to break; None where they could not be written."""

_NO_VERSION = 112  # 7.0


class Fault(NamedTuple):
    data: bytes
    rule: str
    path: str | None
    clause: str | None
    version: str | None


def judge(data: bytes, version: str | None, definitions: Definitions) -> Subject:
    """The record as a receiver sees it, who is told the version but not the kind."""
    return Subject(explain(data, version=version, definitions=definitions), definitions, Origin())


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


def spare_values(variable: Variable) -> list[int]:
    """Both ends of each spare range, each spare bit of a bit set, and the digits that BCD lacks."""
    values = [end for run in variable.spare for end in run]
    values += [1 << bit for bit in range(len(variable.flags), variable.bits)] if variable.flags else []
    return list(dict.fromkeys(values + ([variable.top - 5, 0xE << variable.bits - 4] if variable.is_bcd else [])))


def overwritten(data: bytes, field: TracedField, value: int) -> bytes:
    shift = len(data) * 8 - field.bit - field.bits
    return (int.from_bytes(data) & ~((1 << field.bits) - 1 << shift) | value << shift).to_bytes(len(data))


def _written(message: Any, definitions: Definitions, packets: list[Any] | None = None, **stated: int) -> bytes | None:
    message = copy.copy(message)
    message.packets = message.packets if packets is None else packets
    if message.kind != "radio":
        message.fill_to = message.fill = None
    try:
        return write(message, definitions, strict=False, stated=stated)
    except EncodeError:
        return None


def sample_faults(message: Message, definitions: Definitions) -> Iterator[Fault]:
    """Faults made by changing a valid record in one place."""
    return _confirmed(
        sample_attempts(message, definitions), message.version if message.kind == "radio" else None, definitions
    )


def sample_attempts(message: Any, definitions: Definitions) -> Iterator[Attempt]:
    data = encode(message, strict=False, definitions=definitions)
    subject = Subject.of(message, definitions, Origin())
    fields = subject.explanation.fields
    for field in fields:
        for value in spare_values(field._variable) if field._variable else ():
            yield "spare-value", overwritten(data, field, value)
        if field.name in ("L_PACKET", "L_MESSAGE") and isinstance(field.value, int):
            rule = "packet-length" if field.name == "L_PACKET" else "message-length"
            for value in (field.value + 1, field.value - 1, 0, (1 << field.bits) - 1):
                yield rule, overwritten(data, field, value % (1 << field.bits))
    yield from _cuts(data, subject)
    yield from _packet_attempts(message, subject, definitions)
    by_path = {field.path: field for field in fields}
    if message.kind == "radio":
        for number in [number for number in range(128) if number not in subject.system.messages][::60]:
            yield "unknown-message", overwritten(data, fields[0], number)
    else:
        yield "unknown-version", overwritten(data, by_path["M_VERSION"], _NO_VERSION)
        yield "telegram-length", data.ljust(framing.LONG_BYTES + 1, b"\xff")
    if message.kind == "balise":
        yield "header", overwritten(data, by_path["N_PIG"], min(7, message.N_TOTAL + 1))
        yield from (("header", overwritten(data, by_path["M_DUP"], claim)) for claim in (1, 2))


def _cuts(data: bytes, subject: Subject) -> Iterator[Attempt]:
    fields = subject.explanation.fields
    is_radio = subject.frame.kind == "radio"
    end = fields[-1].bit + fields[-1].bits if is_radio else fields[-1].bit
    for size in {(end - 1) // 8, end // 16}:
        # With L_MESSAGE put right, the cut is the only fault.
        yield "truncated", overwritten(data[:size], fields[1], size) if is_radio and size > 2 else data[:size]
    if not is_radio:
        yield "no-end-packet", framing.finish("loop", int.from_bytes(data) >> len(data) * 8 - end, end, 0, None)
    elif len(data) < framing.MAX_BYTES:
        ended = framing.finish(
            "radio", (int.from_bytes(data) >> len(data) * 8 - end) << 8 | END_OF_INFORMATION, end + 8, None, None
        )
        yield "packet-not-allowed", overwritten(ended, fields[1], len(ended))


def _least_packet(subject: Subject, layout: Layout) -> Any:
    builder = Builder(subject.system, simplest)
    builder.sender = subject.frame.parties[0]
    return builder.part(Part(layout), {})


def _packet_attempts(message: Any, subject: Subject, definitions: Definitions) -> Iterator[Attempt]:
    frame, packets = subject.frame, message.packets
    layouts = subject.system.packets[frame.direction]
    unknown = _least_packet(subject, layouts[None])
    unknown.NID_PACKET = next(number for number in range(100, 255) if number not in layouts)
    yield "unknown-packet", _written(message, definitions, [*packets, unknown])
    foreign = [
        each
        for each in layouts.values()
        if each.number is not None and not any(may_carry(frame, p, each) for p in frame.parties)
    ]
    for layout in [*foreign[:1], *[each for each in foreign if each.forbidden][:1]]:
        yield "packet-not-allowed", _written(message, definitions, [*packets, _least_packet(subject, layout)])
    for index, packet in enumerate(packets):
        others = packets[:index] + packets[index + 1 :]
        yield "duplicate-packet", _written(message, definitions, [*packets, packet])
        yield "missing-packet", _written(message, definitions, others)
        yield "packet-order", _written(message, definitions, [*others, packet])


def suite_faults(selection: Selection) -> Iterator[Fault]:
    """A spare value in every place that can have one, every barred value, and each frame and packet changed in each way."""
    attempts = chain(_value_attempts(selection), _structure_attempts(selection))
    return _confirmed(attempts, selection.system.name, selection.definitions)


def _built(selection: Selection, layout: Layout, wish: Wish) -> Iterator[bytes | None]:
    """The least record with this wish, once for each kind of sender."""
    settle(layout, wish)
    for carrier in {
        sender: (frame, sender) for frame, sender in reversed(list(selection.carriers_of(layout)))
    }.values():
        plan = (
            selection.plan(carrier, [], wish) if layout is carrier[0] else selection.plan(carrier, [Part(layout, wish)])
        )
        try:
            yield _written(Builder(selection.system, simplest).message(plan), selection.definitions)
        except Impossible:
            continue


def _value_attempts(selection: Selection) -> Iterator[Attempt]:
    for layout in selection.layouts():
        for place, row in rows_of(layout):
            if isinstance(row, Field) and row.role == "value":
                variable = row.variable
                values = [("spare-value", value) for value in spare_values(variable)]
                values += [
                    (limit.rule, limit.values[0][0])
                    for limit in selection.system.limits.get(variable.name, [])
                    if is_binding(limit)
                ]
            elif isinstance(row, Repeat):
                limits = selection.system.limits.get(row.counter.name, [])
                values = [
                    (limit.rule, limit.values[0][0])
                    for limit in limits
                    if is_binding(limit) and limit.within == row.attribute
                ]
            else:
                continue
            for rule, value in values:
                for index in (0, 1) if place else (0,):  # decoders often have separate code for the first element
                    inner = reach(wish := Wish(), place, index)
                    inner.is_invalid = True
                    if isinstance(row, Repeat):
                        inner.lists[row] = ListWish(value + row.first)
                    else:
                        inner.narrow(row, only(value))
                    built = list(_built(selection, layout, wish))
                    yield from ((rule, data) for data in (built[-1:] if rule == "spare-value" else built))


def _structure_attempts(selection: Selection) -> Iterator[Attempt]:
    for layout in selection.layouts():
        carrier = next(selection.carriers_of(layout))
        # One more packet gives order something to be wrong about.
        extra = [
            each for each in selection.carriers[carrier] if each is not layout and not each.leads and not each.needs
        ][:1]
        parts = [
            Part(each)
            for each in ([layout] if layout.kind == "packet" else [])
            + extra * (layout.kind != "packet" or bool(layout.leads))
        ]
        message = Builder(selection.system, simplest).message(selection.plan(carrier, parts))
        wanted = ("packet-length", "truncated", "duplicate-packet", "missing-packet", "packet-order")
        for rule, data in sample_attempts(message, selection.definitions):
            if rule in wanted or (layout.kind != "packet" and rule != "spare-value"):
                yield rule, data
