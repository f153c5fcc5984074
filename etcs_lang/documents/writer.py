"""Messages as documents: plain data for JSON, and YAML with each value's meaning beside it."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, assert_never

import msgspec

from etcs_lang.codec.classes import Message
from etcs_lang.codec.writer import system_of
from etcs_lang.errors import printable
from etcs_lang.records.reading import Reading
from etcs_lang.records.record import Record
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions
from etcs_lang.schema.model import Field, Layout, Member, Repeat, Rest, Structure, Text, leaves
from etcs_lang.schema.variable import Variable


class Noted(msgspec.Struct):
    """A value with a comment, for YAML."""

    value: object
    note: str


def to_document(message: Message, definitions: Definitions | None = None, *, notes: bool = False) -> dict[str, Any]:
    system = system_of(message, definitions or STANDARD_DEFINITIONS)
    number = getattr(message, "NID_MESSAGE", None)
    frame = system.telegrams.get(message.kind) or system.messages.get(number) or system.messages[None]
    document: dict[str, Any] = {"kind": message.kind, "version": message.version, **_values(frame, message, notes, {})}
    document["packets"] = [
        _values(
            system.packet(frame.direction, packet.NID_PACKET, getattr(packet, "NID_XUSER", None)), packet, notes, {}
        )
        for packet in message.packets
    ]
    for key in ("fill_to", "fill"):
        if (value := getattr(message, key, None)) is not None:
            document[key] = value
    return document


@lru_cache(maxsize=4096)
def _written_rows(structure: Structure) -> list[tuple[str, Member, bool]]:
    """The stored rows and the constants, each with its key and with whether it is BCD."""
    written: list[tuple[str, Member, bool]] = []
    for row in leaves(structure.rows):
        if not isinstance(row, Field):
            written.append((row.attribute, row, False))
        elif row.role in ("value", "constant"):
            written.append((row.key, row, row.variable.is_bcd))
    return written


def _values(structure: Structure, item: Any, notes: bool, seen: dict[Field | None, int]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for key, row, is_bcd in _written_rows(structure):
        value = getattr(item, row.attribute)
        if value is None:
            continue
        if isinstance(row, Field):
            variable = row.variable
            seen[row] = value
            written = bcd_text(variable, value) if is_bcd else value
            if notes and key in ("NID_PACKET", "NID_MESSAGE"):
                written = Noted(written, structure.title if isinstance(structure, Layout) else "")
            elif notes and not is_bcd:
                written = Noted(written, variable.meaning(value & variable.top, seen.get(row.scale)))
            values[key] = written
        elif isinstance(row, Repeat):
            if value or structure.always_has(row):
                values[key] = [_values(row.element, element, notes, seen) for element in value]
        elif isinstance(row, Text | Rest):
            values[key] = value
        else:
            assert_never(row)
    return values


def bcd_text(variable: Variable, raw: int) -> str:
    """Text, because many JSON readers would round a 64-bit number: the digits, or hex where digits would lose something."""
    digits = variable.digits(raw).rstrip("F")
    return digits if digits.isdigit() else f"0x{variable.digits(raw)}"


def record_document(reading: Reading, *, notes: bool = False) -> dict[str, Any]:
    """A record's document. One that does not decode keeps its hex, with the fields read so far."""
    record, message = reading.record, reading.message
    if message is not None:
        document = to_document(message, reading.definitions, notes=notes)
    else:
        document = flat_document(reading)
        if record.data is not None:
            document["hex"] = record.data.hex().upper()
    document.update(context_values(record))
    if findings := reading.findings:
        document["findings"] = msgspec.to_builtins(findings)
    return document


def flat_document(reading: Reading) -> dict[str, Any]:
    explanation = reading.explanation
    document = {
        "kind": explanation.kind,
        "version": explanation.version,
        "fields": [[field.name, field.value] for field in explanation.fields],
        "findings": msgspec.to_builtins(explanation.findings),
    }
    return document | context_values(reading.record)


def context_values(record: Record) -> dict[str, object]:
    """What is known of the record's context, under the keys that it has in a document."""
    position = record.position_m
    if position is not None and position == int(position):
        position = int(position)
    values = {
        "label": record.label,
        "position_m": position,
        "time": record.time,
        "session": record.session,
        "aspect": record.aspect,
    }
    return {key: value for key, value in values.items() if value not in (None, "")}


def yaml_text(document: dict[str, Any]) -> str:
    return "\n".join(["---", *_yaml_lines(document)])


def _yaml_lines(mapping: dict[str, Any]) -> Iterator[str]:
    for key, value in mapping.items():
        if not (isinstance(value, list) and value):
            yield f"{key}: {_scalar(value)}"
            continue
        yield f"{key}:"
        for item in value:
            is_mapping = isinstance(item, dict) and item
            first, *others = _yaml_lines(item) if is_mapping else [_scalar(item)]
            yield f"  - {first}"
            for line in others:
                yield f"    {line}"


_UNSAFE = re.compile(r'["\\]|[^ -~]')


def _scalar(value: object) -> str:
    if isinstance(value, Noted):
        return _scalar(value.value) + (f"  # {printable(value.note)}" if value.note else "")
    if isinstance(value, list):
        return f"[{', '.join(map(_scalar, value))}]"
    if isinstance(value, str):
        # Escaping all but ASCII keeps the text exact through any console or editor.
        return '"' + _UNSAFE.sub(lambda m: '\\"' if m[0] == '"' else ascii(m[0])[1:-1], value) + '"'
    return "null" if value is None else str(value)
