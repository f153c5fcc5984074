"""Simpler neighbours of a record: fewer packets, shorter lists, smaller values. The boldest come first."""

import copy
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TypeVar, assert_never

from etcs_lang.checks.subject import Subject
from etcs_lang.codec import framing
from etcs_lang.codec.api import encode
from etcs_lang.codec.classes import Element, Message, Telegram, is_given, left_out
from etcs_lang.codec.trace import TracedField
from etcs_lang.errors import EncodeError
from etcs_lang.schema.definitions import Definitions
from etcs_lang.schema.model import Field, Repeat, Rest, Row, Structure, Text, When, stored
from etcs_lang.testing.builder import notable
from etcs_lang.testing.faults import overwritten

T = TypeVar("T")
_MOST_SINGLE_CUTS = 40
_FRAMING = ("Q_UPDOWN", "Q_MEDIA", "NID_PACKET", "NID_MESSAGE", "L_PACKET", "L_MESSAGE", "N_ITER", "L_TEXT")


def neighbours(data: bytes, subject: Subject, definitions: Definitions) -> Iterator[bytes]:
    if subject.message is None:
        yield from _without_packets(data, subject)
    else:
        for message in _smaller_messages(subject.message, subject):
            try:
                yield encode(message, strict=False, definitions=definitions)
            except EncodeError:
                continue
    yield from _with_smaller_values(data, subject)


def _with_smaller_values(data: bytes, subject: Subject) -> Iterator[bytes]:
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


def least_value(field: TracedField) -> int | None:
    """None for a field that frames the data, rather than holds it."""
    variable = field._variable
    if variable is None or field.name in _FRAMING or variable.announces or field.path == "M_VERSION":
        return None
    return ord("A") if variable.form == "character" else notable(variable, variable.valid)[0]


def _without_packets(data: bytes, subject: Subject) -> Iterator[bytes]:
    """For bits that do not decode: cut a packet out, and keep L_MESSAGE as right or wrong as it was."""
    bits = f"{int.from_bytes(data):0{len(data) * 8}b}"
    starts = [span.fields[0].bit for span in subject.spans[1:] if span.fields]
    for start, end in pairwise(starts):
        left = bits[:start] + bits[end:]
        shorter = framing.finish("radio", int(left, 2), len(left), None, None)
        if subject.frame.kind != "radio":
            yield shorter
            continue
        for each in (shorter, shorter[:-1]):
            length = subject.spans[0].fields[1]
            yield overwritten(each, length, max(0, int(length.value) - len(data) + len(each)))


def _smaller_messages(original: Message, subject: Subject) -> Iterator[Message]:
    """One copy, changed anew for each yield."""
    message: Message = copy.deepcopy(original)
    message.fill = None
    if isinstance(message, Telegram):
        message.fill_to = None
    yield message
    packets = message.packets
    for fewer in _sublists(packets, 0):
        message.packets = fewer
        yield message
    message.packets = packets
    for packet, span in zip(packets, subject.spans[1:], strict=False):
        if span.layout:
            for _ in _trim(span.layout, span.layout.rows, packet):
                yield message


def _sublists(items: Sequence[T], least: int) -> Iterator[list[T]]:
    """Short runs from either end, then all but one."""
    for size in dict.fromkeys([least, 1, len(items) // 2]):
        if least <= size < len(items):
            yield list(items[:size])
            yield list(items[len(items) - size :])
    if len(items) > least:
        for index in range(min(len(items), _MOST_SINGLE_CUTS)):
            yield [*items[:index], *items[index + 1 :]]


def _trim(structure: Structure, rows: tuple[Row, ...], item: Element) -> Iterator[None]:
    """Makes one change to the item for the length of each yield. `rows` are some of those of its `structure`."""
    for row in rows:
        if isinstance(row, When):
            if any(is_given(getattr(item, member.attribute)) for member in stored(row.rows)):
                yield from _changed(item, _absence(structure, row))
                yield from _trim(structure, row.rows, item)
        elif isinstance(row, Repeat):
            elements = getattr(item, row.attribute)
            for fewer in _sublists(elements, row.least):
                yield from _changed(item, {row.attribute: fewer})
            for element in elements:
                yield from _trim(row.element, row.element.rows, element)
        elif isinstance(row, Text | Rest):
            for characters in _sublists(getattr(item, row.attribute) or "", 0):
                yield from _changed(item, {row.attribute: "".join(characters)})
        elif not isinstance(row, Field):  # values are made smaller in the bits
            assert_never(row)


def _absence(structure: Structure, when: When) -> dict[str, object]:
    """The values by which the rows of a condition are not there."""
    values = left_out(when)
    if when.subject in structure.members:  # else it is derived, or belongs to an enclosing structure
        candidates = when.values if when.negated else range(len(when.values) + 1)
        values[when.subject.attribute] = next(value for value in candidates if not when.holds(value))
    return values


def _changed(item: Element, values: dict[str, object]) -> Iterator[None]:
    before = {name: getattr(item, name) for name in values}
    for name, value in values.items():
        setattr(item, name, value)
    yield
    for name, value in before.items():
        setattr(item, name, value)
