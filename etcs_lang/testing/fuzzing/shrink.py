"""Simpler neighbours of a record: fewer packets, shorter lists, smaller values. The boldest come first."""

import copy
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, pairwise
from typing import TypeVar, assert_never

from etcs_lang.checks.subject import Subject
from etcs_lang.codec import framing
from etcs_lang.codec.api import encode
from etcs_lang.codec.classes import Element, Message, Packet, Telegram, is_given, left_out
from etcs_lang.codec.trace import TracedField
from etcs_lang.errors import EncodeError
from etcs_lang.schema.definitions import Definitions
from etcs_lang.schema.model import END_OF_INFORMATION, Field, Repeat, Rest, Row, Structure, Text, When, stored
from etcs_lang.testing.builder import notable
from etcs_lang.testing.faults import overwritten

T = TypeVar("T")
_MOST_SINGLE_CUTS = 40
_FRAMING = ("Q_UPDOWN", "Q_MEDIA", "NID_PACKET", "NID_MESSAGE", "L_PACKET", "L_MESSAGE", "N_ITER", "L_TEXT")


def neighbours(data: bytes, subject: Subject, definitions: Definitions) -> Iterator[bytes]:
    changes = [
        (field, least)
        for field in subject.explanation.fields
        if (least := least_value(field)) is not None and least != field.value
    ]
    message = subject.message
    if message is None:
        yield from _without_packets(data, subject)
        yield from _without_bytes(data, subject)
    else:
        yield from written(_with_fewer_packets(message), definitions)
    # All values at once, since most have nothing to do with the failure. Ever smaller runs of them come last.
    yield with_values(data, changes)
    if message is not None:
        yield from written(_with_smaller_packets(message, subject), definitions)
    for run in _runs(len(changes)):
        yield with_values(data, changes[run])
    if message is None:
        yield from _with_zeros(data, subject)


def written(messages: Iterable[Message], definitions: Definitions) -> Iterator[bytes]:
    """The bits of those that can be written."""
    for message in messages:
        try:
            yield encode(message, strict=False, definitions=definitions)
        except EncodeError:
            continue


def with_packets(original: Message, packets: Sequence[Packet]) -> Message:
    """A copy with these packets, and with the fill that is usual for them."""
    message = copy.copy(original)
    message.packets = list(packets)
    message.fill = None
    if isinstance(message, Telegram):
        message.fill_to = None
    return message


def with_values(data: bytes, changes: Iterable[tuple[TracedField, int]]) -> bytes:
    for field, value in changes:
        data = overwritten(data, field, value)
    return data


def without_fill(data: bytes, subject: Subject) -> bytes:
    """A telegram up to the end of its packet 255. Anything else stays as it is."""
    last = subject.spans[-1]
    if subject.frame.kind == "radio" or last.layout is not None or not last.fields:
        return data
    end = last.fields[-1].bit + last.fields[-1].bits
    return _from_bits(_bits(data)[:end])


def least_value(field: TracedField) -> int | None:
    """None for a field that frames the data, rather than holds it."""
    variable = field._variable
    if variable is None or field.name in _FRAMING or variable.announces or field.path == "M_VERSION":
        return None
    return ord("A") if variable.form == "character" else notable(variable, variable.valid)[0]


def _bits(data: bytes) -> str:
    return "".join(f"{byte:08b}" for byte in data)


def _from_bits(bits: str) -> bytes:
    return framing.finish("radio", int("0" + bits, 2), len(bits), None, None)


def _runs(length: int) -> Iterator[slice]:
    """Halves, then quarters, and so on down to single items."""
    size = length // 2
    while size:
        yield from (slice(start, start + size) for start in range(0, length, size))
        size //= 2


def _reframed(shorter: bytes, data: bytes, subject: Subject) -> Iterator[bytes]:
    """With L_MESSAGE put right, and then with L_MESSAGE as wrong as it was."""
    header = subject.spans[0].fields
    if subject.frame.kind != "radio" or len(header) < 2 or len(shorter) * 8 < framing.L_MESSAGE_END:
        yield shorter
        return
    length = header[1]
    for stated in (len(shorter), int(length.value) - len(data) + len(shorter)):
        yield overwritten(shorter, length, min(max(0, stated), framing.MAX_BYTES))


def _without_packets(data: bytes, subject: Subject) -> Iterator[bytes]:
    """For bits that do not decode: end them properly before a packet, or cut one packet out."""
    bits = _bits(data)
    starts = [span.fields[0].bit for span in subject.spans[1:] if span.fields][:_MOST_SINGLE_CUTS]
    ending = "" if subject.frame.kind == "radio" else f"{END_OF_INFORMATION:b}"
    for start in starts:
        yield from _reframed(_from_bits(bits[:start] + ending), data, subject)
    for start, end in pairwise(starts):
        shorter = _from_bits(bits[:start] + bits[end:])
        yield from _reframed(shorter, data, subject)
        yield from _reframed(shorter[:-1], data, subject)  # the padding may have grown to a whole byte


def _without_bytes(data: bytes, subject: Subject) -> Iterator[bytes]:
    """Noise has no structure to go by, so it loses ever shorter tails."""
    yield from _reframed(data, data, subject)
    size = len(data)
    while size:
        yield from _reframed(data[:-size], data, subject)
        size //= 2


def _with_zeros(data: bytes, subject: Subject) -> Iterator[bytes]:
    """Clears runs of the bytes that we could not read."""
    read = max((field.bit + field.bits for field in subject.explanation.fields), default=0)
    start = (read + 7) // 8
    yield data[:start].ljust(len(data), b"\0")
    for run in islice(_runs(len(data) - start), _MOST_SINGLE_CUTS):
        rest = bytearray(data[start:])
        rest[run] = bytes(len(rest[run]))
        yield data[:start] + rest


def _with_fewer_packets(message: Message) -> Iterator[Message]:
    packets = message.packets
    yield with_packets(message, [])
    for packet in packets[:_MOST_SINGLE_CUTS]:
        yield with_packets(message, [packet])
    for fewer in _sublists(packets, 0):
        yield with_packets(message, fewer)
    yield with_packets(message, packets)


def _with_smaller_packets(original: Message, subject: Subject) -> Iterator[Message]:
    """One copy, changed anew for each yield."""
    message = with_packets(original, copy.deepcopy(original.packets))
    for packet, span in zip(message.packets, subject.spans[1:], strict=False):
        if span.layout:
            for _ in _trim(span.layout, span.layout.rows, packet):
                yield message


def _sublists(items: Sequence[T], least: int) -> Iterator[list[T]]:
    """Ever longer runs from either end, then all but one."""
    cuts = [len(items) >> shift for shift in range(1, len(items).bit_length())]
    for size in dict.fromkeys([least, 1, *(len(items) - cut for cut in cuts)]):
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
