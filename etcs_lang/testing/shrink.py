"""Simpler neighbours of a record: fewer packets, shorter lists, smaller values. The boldest come first."""

import copy
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from etcs_lang.checks.subject import Subject
from etcs_lang.codec import framing
from etcs_lang.codec.api import encode
from etcs_lang.codec.classes import is_given
from etcs_lang.errors import EncodeError
from etcs_lang.schema.definitions import Definitions
from etcs_lang.schema.model import Field, Repeat, Row, When, stored
from etcs_lang.testing.builder import notable
from etcs_lang.testing.faults import overwritten

_FRAMING = ("Q_UPDOWN", "Q_MEDIA", "NID_PACKET", "NID_MESSAGE", "L_PACKET", "L_MESSAGE", "N_ITER", "L_TEXT")


def neighbours(data: bytes, subject: Subject, definitions: Definitions) -> Iterator[bytes]:
    if subject.message is None:
        yield from _without_packets(data, subject)
    for message in _smaller_messages(subject) if subject.message else ():
        try:
            yield encode(message, strict=False, definitions=definitions)
        except EncodeError:
            continue
    changes = [
        (field, least)
        for field in subject.explanation.fields
        if (least := least_value(field)) not in (None, field.value)
    ]
    # All values at once, then ever smaller runs of them, since most have nothing to do with the failure.
    size = len(changes)
    while size:
        for start in range(0, len(changes), size):
            simpler = data
            for field, least in changes[start : start + size]:
                simpler = overwritten(simpler, field, least or 0)
            yield simpler
        size //= 2
    for field, _ in changes:
        if field.bits > 2 and not (field._variable and field._variable.is_bcd):
            value = int(field.value)
            yield from (
                overwritten(data, field, smaller)
                for smaller in (1 << value.bit_length() >> 1, value // 2, value - 1)
                if 0 < smaller < value
            )


def least_value(field: Any) -> int | None:
    """None for a field that frames the data, rather than holds it."""
    variable = field._variable
    if variable is None or field.name in _FRAMING or variable.announces or field.path == "M_VERSION":
        return None
    return 65 if variable.form == "character" else notable(variable, variable.valid)[0]


def _without_packets(data: bytes, subject: Subject) -> Iterator[bytes]:
    """For bits that do not decode: cut a packet out, and keep L_MESSAGE as right or wrong as it was."""
    bits = f"{int.from_bytes(data):0{len(data) * 8}b}"
    starts = [span.fields[0].bit for span in subject.spans[1:] if span.fields]
    for start, end in pairwise(starts):
        left = bits[:start] + bits[end:]
        shorter = framing.finish("radio", int(left, 2), len(left), None, None)
        if subject.frame.kind != "radio":
            yield shorter
        for each in (shorter, shorter[:-1]) if subject.frame.kind == "radio" else ():
            length = subject.spans[0].fields[1]
            yield overwritten(each, length, max(0, int(length.value) - len(data) + len(each)))


def _smaller_messages(subject: Subject) -> Iterator[Any]:
    message: Any = copy.deepcopy(subject.message)
    message.fill = None
    if message.kind != "radio":
        message.fill_to = None
    yield message
    packets = message.packets
    for fewer in _sublists(packets, 0):
        message.packets = fewer
        yield message
    message.packets = packets
    for packet, span in zip(packets, subject.spans[1:], strict=False):
        for _ in _trim(span.layout.rows if span.layout else (), packet):
            yield message


def _sublists(items: Any, least: int) -> Iterator[Any]:
    sizes = dict.fromkeys([least, 1, len(items) // 2])
    yield from (
        part for size in sizes if least <= size < len(items) for part in (items[:size], items[len(items) - size :])
    )
    if len(items) > least:
        yield from (items[:index] + items[index + 1 :] for index in range(min(len(items), 40)))


def _trim(rows: tuple[Row, ...], item: Any) -> Iterator[None]:
    """Makes one change to the item for the length of each yield."""

    def changed(values: dict[str, Any]) -> Iterator[None]:
        before = {name: getattr(item, name) for name in values}
        for state in (values, before):
            for name, value in state.items():
                setattr(item, name, value)
            if state is values:
                yield

    for row in rows:
        if isinstance(row, When):
            members = stored(row.rows)
            if any(is_given(getattr(item, member.attribute)) for member in members):
                absent: dict[str, Any] = {
                    member.attribute: [] if isinstance(member, Repeat) else None for member in members
                }
                if row.subject.role == "value" and hasattr(item, row.subject.attribute):
                    absent[row.subject.attribute] = (
                        next(value for value in range(len(row.values) + 1) if not row.holds(value))
                        if not row.negated
                        else row.values[0]
                    )
                yield from changed(absent)
                yield from _trim(row.rows, item)
        elif not isinstance(row, Field) and (elements := getattr(item, row.attribute)):
            for fewer in _sublists(elements, getattr(row, "first", 0)):
                yield from changed({row.attribute: fewer})
            for element in elements if isinstance(row, Repeat) else ():
                yield from _trim(row.element.rows, element)  # type: ignore[union-attr]
