"""Changing a message by path. What a change brings in gets a first value, and what it rules out goes."""

import re
from typing import Any, Literal

import msgspec

from etcs_lang.checks.message import may_carry
from etcs_lang.codec.api import encode
from etcs_lang.codec.classes import class_for
from etcs_lang.codec.writer import system_of
from etcs_lang.documents.reader import encode_document
from etcs_lang.documents.writer import to_document
from etcs_lang.errors import InputError, quoted
from etcs_lang.schema.definitions import Definitions
from etcs_lang.schema.model import Field, Layout, Repeat, Row, Structure, SystemVersion, When, leaves
from etcs_lang.schema.values import BadValue, parse_value
from etcs_lang.schema.variable import Variable
from etcs_lang.schema.version import version_number

_STEP = re.compile(r"(\w+)(?:\[([0-9]{1,4})\])?")
# A new packet should count, and be seen to: zero would make it one for the reverse direction, in units of 10 cm.
_FIRST_VALUES = {"Q_DIR": 1, "Q_SCALE": 1, "Q_LINK": 1, "Q_UPDOWN": 1}


class Edit(msgspec.Struct, forbid_unknown_fields=True):
    do: Literal["set", "add", "remove"]
    path: str
    value: str = ""


def _refusal(path: str, message: str) -> InputError:
    return InputError.of("value", message, path=path)


def first_value(variable: Variable) -> int:
    if variable.is_bcd:
        return variable.top >> 4  # the one digit 0
    wanted = _FIRST_VALUES.get(variable.name, variable.default)
    return variable.from_wire(variable.valid[0][0]) if wanted is None else wanted


def blank(record: Structure, seen: dict[Field, int] | None = None) -> Any:
    item = class_for(record)()
    _settle(record.rows, item, dict(seen or {}), {})
    return item


def blank_message(system: SystemVersion, kind: str, number: int | None) -> Any:
    frame = system.messages.get(number) if kind == "radio" and number is not None else system.telegrams.get(kind)
    if frame is None:
        raise _refusal("", f"version {system.name} has no {kind} {'' if number is None else number}".strip())
    message = blank(frame)
    message.packets = [blank(system.packet(frame.direction, slot[0])) for slot in frame.required]
    if kind == "radio":
        message.version = system.name
    else:
        message.M_VERSION = version_number(system.name)
    return message


def addable(system: SystemVersion, frame: Layout) -> dict[str, Layout]:
    return {
        f"{layout.number}" + ("" if layout.application is None else f"/{layout.application}"): layout
        for layout in sorted(system.packet_layouts(frame.direction), key=lambda each: each.number or 0)
        if layout.number is not None and any(may_carry(frame, party, layout) for party in frame.parties or [frame.kind])
    }


def _settle(rows: tuple[Row, ...], item: Any, seen: dict[Field, int], announced: dict[Any, int]) -> None:
    """`announced` has the qualifier that the user has just set, by its item's identity and its row."""
    for row in rows:
        if isinstance(row, When):
            first = next(leaves(row.rows))
            if getattr(item, first.attribute) is not None if row.is_by_length else row.holds(seen[row.subject]):
                _settle(row.rows, item, seen, announced)
                continue
            for member in Structure("", row.rows).members:
                setattr(item, member.attribute, [] if isinstance(member, Repeat) else None)
        elif isinstance(row, Field) and row.role == "announcer":
            is_there = getattr(item, row.witness) not in (None, [])
            seen[row] = announced.get((id(item), row), row.constant if is_there else 1 - row.constant)
        elif isinstance(row, Field):
            if row.role == "value" and getattr(item, row.attribute) is None:
                setattr(item, row.attribute, first_value(row.variable))
            seen[row] = (getattr(item, row.attribute) if row.role == "value" else row.constant) & row.variable.top
        elif isinstance(row, Repeat):
            elements = getattr(item, row.attribute)
            if row.first and not elements:
                elements.append(class_for(row.element)())
            for element in elements:
                _settle(row.element.rows, element, seen, announced)
        elif getattr(item, row.attribute) is None:
            setattr(item, row.attribute, "")


def apply(edit: Edit, message: Any, frame: Layout, definitions: Definitions) -> bytes:
    """The bits after the edit. Spare values pass, so that the findings can show them."""
    system = system_of(message, definitions)
    if edit.do == "set" and edit.path == "M_VERSION" and frame.kind != "radio":  # other layouts apply from here on
        document = to_document(message, definitions) | {"M_VERSION": edit.value, "version": None}
        return encode_document(document, strict=False, definitions=definitions)
    item, layout, path = message, frame, edit.path
    packet = re.fullmatch(r"packets\[([0-9]{1,4})\]\.?(.*)", path)
    if path == "packets" and edit.do == "add" and edit.value in (offered := addable(system, frame)):
        message.packets.append(blank(offered[edit.value]))
    elif packet and int(packet[1]) < len(message.packets) and not packet[2] and edit.do == "remove":
        del message.packets[int(packet[1])]
    else:
        if packet and int(packet[1]) < len(message.packets):
            item, path = message.packets[int(packet[1])], packet[2]
            layout = system.packet(frame.direction, item.NID_PACKET, getattr(item, "NID_XUSER", None))
        announced = _change(edit, layout, item, path.split("."), getattr(item, "Q_SCALE", None))
        _settle(layout.rows, item, {}, announced)
    message.fill = None
    if frame.kind != "radio":
        message.fill_to = None
    return encode(message, strict=False, definitions=definitions)


def _change(edit: Edit, record: Structure, item: Any, steps: list[str], scale: int | None) -> dict[Any, int]:
    step = _STEP.fullmatch(steps[0])
    row = step and next((row for row in leaves(record.rows) if step[1] == getattr(row, "key", row.attribute)), None)
    index = int(step[2]) if step and step[2] else None
    if isinstance(row, Repeat):
        elements = getattr(item, row.attribute)
        if index is None and edit.do == "add" and len(steps) == 1:
            elements.append(class_for(row.element)())
            return {}
        if index is not None and index < len(elements) and len(steps) > 1:
            return _change(edit, row.element, elements[index], steps[1:], scale)
        if index is not None and index < len(elements) and edit.do == "remove":
            del elements[index]
            return {}
    elif isinstance(row, Field) and edit.do == "set" and row.role in ("value", "announcer"):
        try:
            value = parse_value(row.variable, edit.value, scale)
        except BadValue as error:
            raise _refusal(edit.path, str(error)) from None
        if row.role == "announcer":
            return {(id(item), row): value}
        setattr(item, row.attribute, value)
        return {}
    elif row and not isinstance(row, Field) and edit.do == "set":
        setattr(item, row.attribute, edit.value)
        return {}
    raise _refusal(edit.path, f"there is nothing to {edit.do} at {quoted(edit.path)}")
