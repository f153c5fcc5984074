"""Changing a message by path. What a change brings in gets a first value, and what it rules out goes."""

import copy
import re
from typing import Any, Literal, assert_never

import msgspec

from etcs_lang.checks.message import may_carry
from etcs_lang.codec.api import encode
from etcs_lang.codec.classes import (
    Element,
    Message,
    RadioMessage,
    Telegram,
    class_for,
    is_given,
    left_out,
    packet_layout,
)
from etcs_lang.codec.framing import MAX_BYTES, as_bytes
from etcs_lang.codec.trace import TracedField
from etcs_lang.codec.writer import system_of
from etcs_lang.documents.api import from_dict, to_dict
from etcs_lang.errors import InputError, quoted
from etcs_lang.language.traits import is_scaled
from etcs_lang.language.values import Validity
from etcs_lang.records.reading import Reading
from etcs_lang.records.record import RawRecord
from etcs_lang.schema.definitions import Definitions
from etcs_lang.schema.model import (
    Field,
    Layout,
    Member,
    Repeat,
    Rest,
    Row,
    Structure,
    SystemVersion,
    Text,
    When,
    leaves,
)
from etcs_lang.schema.values import BadValue, parse_value
from etcs_lang.schema.variable import Variable
from etcs_lang.web.boxes import is_scale, typed_value
from etcs_lang.web.in_place import overwritten, rescaled

_STEP = re.compile(r"(\w+)(?:\[([0-9]{1,4})\])?")
_IN_PACKET = re.compile(r"packets\[([0-9]{1,4})\]\.?(.*)")
# A new packet should count, and be seen to: zero would make it one for the reverse direction, in units of 10 cm.
_FIRST_VALUES = {"Q_DIR": Validity.NOMINAL.value, "Q_SCALE": 1, "Q_LINK": 1, "Q_UPDOWN": 1}

_Announced = dict[tuple[int, Field], int]
"""A derived qualifier that the user has just set, by the identity of its item and its row."""


class Edit(msgspec.Struct, forbid_unknown_fields=True):
    do: Literal["set", "add", "remove", "overwrite", "hex"]
    """`overwrite` changes the bits of one field and no others. `hex` replaces all bits."""
    path: str = ""
    value: str = ""
    as_shown: bool = False
    """A bare number is in the variable's unit, and a new Q_SCALE keeps the distances. Without it, both are raw."""


def _refusal(path: str, message: str) -> InputError:
    return InputError.of("value", message, path=path)


def key_of(row: Member) -> str:
    """What the row is called in the path of a field."""
    return row.key if isinstance(row, Field) else row.attribute


def can_be_set(field: Field) -> bool:
    return field.role in ("value", "announcer")


def first_value(variable: Variable) -> int:
    if variable.is_bcd:
        return variable.top >> 4  # the one digit 0
    wanted = _FIRST_VALUES.get(variable.name, variable.default)
    return variable.from_wire(variable.valid[0][0]) if wanted is None else wanted


def blank(structure: Structure) -> Any:
    item = class_for(structure)()
    _settle(structure.rows, item, {}, {})
    return item


def blank_message(system: SystemVersion, kind: str, number: int | None) -> Message:
    frame = system.messages.get(number) if kind == "radio" and number is not None else system.telegrams.get(kind)
    if frame is None:
        raise _refusal("", f"version {system.name} has no {kind} {'' if number is None else number}".strip())
    message: Telegram | RadioMessage = blank(frame)
    message.packets = [blank(system.packet(frame.direction, slot[0])) for slot in frame.required]
    if isinstance(message, RadioMessage):
        message.version = system.name
    else:
        message.M_VERSION = system.version.m_version
    return message


def addable(system: SystemVersion, frame: Layout) -> dict[str, Layout]:
    return {
        f"{layout.number}" + ("" if layout.application is None else f"/{layout.application}"): layout
        for layout in sorted(system.packet_layouts(frame.direction), key=lambda each: each.number or 0)
        if layout.number is not None and any(may_carry(frame, party, layout) for party in frame.parties or [frame.kind])
    }


def _settle(rows: tuple[Row, ...], item: Element, seen: dict[Field, int], announced: _Announced) -> None:
    """Gives the item just the rows that its qualifiers ask for. `seen` has the raw values so far."""
    for row in rows:
        if isinstance(row, When):
            if _holds(row, item, seen):
                _settle(row.rows, item, seen, announced)
            else:
                for attribute, nothing in left_out(row).items():
                    setattr(item, attribute, nothing)
        elif isinstance(row, Field):
            seen[row] = _settled_value(row, item, announced)
        elif isinstance(row, Repeat):
            elements = getattr(item, row.attribute)
            if row.first and not elements:
                elements.append(class_for(row.element)())
            for element in elements:
                _settle(row.element.rows, element, seen, announced)
        elif isinstance(row, Text | Rest):
            if getattr(item, row.attribute) is None:
                setattr(item, row.attribute, "")
        else:
            assert_never(row)


def _holds(when: When, item: Element, seen: dict[Field, int]) -> bool:
    if when.is_by_length:
        return getattr(item, next(leaves(when.rows)).attribute) is not None
    return when.holds(seen[when.subject])


def _settled_value(field: Field, item: Element, announced: _Announced) -> int:
    """Its raw value. A stored field that has none gets its first."""
    if field.role == "announcer":
        derived = field.constant if is_given(getattr(item, field.witness)) else 1 - field.constant
        return announced.get((id(item), field), derived)
    if field.role != "value":
        return field.constant
    value: int | None = getattr(item, field.attribute)
    if value is None:
        value = first_value(field.variable)
        setattr(item, field.attribute, value)
    return value & field.variable.top


def edited(reading: Reading, edit: Edit) -> Reading:
    """The record after the edit, without its context."""
    if edit.do == "hex":
        return _from_hex(reading, edit.value)
    try:
        data = _edited_bits(reading, edit)
    except BadValue as error:
        raise _refusal(edit.path, str(error)) from None
    return Reading(RawRecord(None, data), reading.kind, reading.version, reading.definitions)


def _from_hex(reading: Reading, text: str) -> Reading:
    """The record keeps its kind, unless the new bits decode only as another."""
    data = as_bytes(text)
    if not 0 < len(data) <= MAX_BYTES:
        raise _refusal("", f"a record has 1 to {MAX_BYTES:,} bytes, not {len(data):,}")
    same_kind = Reading(RawRecord(None, data), reading.kind, reading.version, reading.definitions)
    any_kind = Reading(RawRecord(None, data), None, reading.version, reading.definitions)
    if same_kind.message is None and any_kind.valid_message is not None:
        return any_kind
    return same_kind


def _edited_bits(reading: Reading, edit: Edit) -> bytes:
    explanation, data = reading.explanation, reading.record.data or b""
    message = explanation.message
    field = next((each for each in explanation.fields if each.path == edit.path), None)
    is_from_box = edit.do == "set" and edit.as_shown
    if field is not None and field._variable is not None and is_from_box:
        value = typed_value(field._variable, edit.value, field._scale)
        if is_scale(field._variable):
            return rescaled(data, explanation, field, value)
        edit = Edit("set", edit.path, hex(value) if field._variable.is_bcd else str(value))
    if edit.do == "overwrite" or (is_from_box and message is None):
        if field is None:
            raise _nothing_at(edit)
        return overwritten(data, field, _value_in_place(field, edit))
    frame = explanation._spans[0].layout if explanation._spans else None
    if message is None or frame is None:
        raise InputError.of("input", "this record does not decode, so it has no fields to change")
    return apply(edit, copy.deepcopy(message), frame, reading.definitions)  # the reading keeps its own


def _value_in_place(field: TracedField, edit: Edit) -> int:
    if field._variable is None:
        bits = "".join(edit.value.split())
        if len(bits) != field.bits or bits.strip("01"):
            raise BadValue(f"in place, {field.name} takes {field.bits} bits, each 0 or 1")
        return int(bits, 2)
    if edit.as_shown:
        return typed_value(field._variable, edit.value, field._scale)
    return parse_value(field._variable, edit.value, field._scale)


def apply(edit: Edit, message: Message, frame: Layout, definitions: Definitions) -> bytes:
    """The bits after the edit. Spare values pass, so that the findings can show them."""
    if edit.do == "set" and edit.path == "M_VERSION" and frame.kind != "radio":  # other layouts apply from here on
        document = to_dict(message, definitions=definitions) | {"M_VERSION": edit.value, "version": None}
        in_new_version = from_dict(document, strict=False, definitions=definitions)
        return encode(in_new_version, strict=False, definitions=definitions)
    _change_message(edit, message, frame, system_of(message, definitions))
    message.fill = None
    if isinstance(message, Telegram):
        message.fill_to = None
    return encode(message, strict=False, definitions=definitions)


def _change_message(edit: Edit, message: Message, frame: Layout, system: SystemVersion) -> None:
    if edit.path == "packets" and edit.do == "add" and edit.value in (offered := addable(system, frame)):
        message.packets.append(blank(offered[edit.value]))
        return
    match = _IN_PACKET.fullmatch(edit.path)
    if match is None or int(match[1]) >= len(message.packets):
        _change_part(edit, frame, message, edit.path)
        return
    index, inner_path = int(match[1]), match[2]
    if edit.do == "remove" and not inner_path:
        del message.packets[index]
        return
    packet = message.packets[index]
    layout = packet_layout(system, frame.direction, packet)
    _change_part(edit, layout, packet, inner_path)


def _change_part(edit: Edit, layout: Layout, item: Element, path: str) -> None:
    """Changes a header or a packet, and then whatever has to follow."""
    scale = item.Q_SCALE if is_scaled(item) else None
    announced = _change(edit, layout, item, path.split("."), scale)
    _settle(layout.rows, item, {}, announced)


def _change(edit: Edit, structure: Structure, item: Element, steps: list[str], scale: int | None) -> _Announced:
    step = _STEP.fullmatch(steps[0])
    rows = {key_of(row): row for row in leaves(structure.rows)}
    if step is None or step[1] not in rows:
        raise _nothing_at(edit)
    row = rows[step[1]]
    if isinstance(row, Repeat):
        index = int(step[2]) if step[2] else None
        return _change_list(edit, row, getattr(item, row.attribute), index, steps[1:], scale)
    if edit.do != "set":
        raise _nothing_at(edit)
    if isinstance(row, Field):
        return _set_field(edit, row, item, scale)
    if isinstance(row, Text | Rest):
        setattr(item, row.attribute, edit.value)
        return {}
    assert_never(row)


def _change_list(
    edit: Edit, repeat: Repeat, elements: list[Element], index: int | None, steps: list[str], scale: int | None
) -> _Announced:
    """`steps` is the rest of the path, after the list and its index."""
    if index is None and not steps and edit.do == "add":
        elements.append(class_for(repeat.element)())
        return {}
    if index is None or index >= len(elements):
        raise _nothing_at(edit)
    if steps:
        return _change(edit, repeat.element, elements[index], steps, scale)
    if edit.do != "remove":
        raise _nothing_at(edit)
    del elements[index]
    return {}


def _set_field(edit: Edit, field: Field, item: Element, scale: int | None) -> _Announced:
    if not can_be_set(field):
        raise _nothing_at(edit)
    try:
        value = parse_value(field.variable, edit.value, scale)
    except BadValue as error:
        raise _refusal(edit.path, str(error)) from None
    if field.role == "announcer":
        return {(id(item), field): value}
    setattr(item, field.attribute, value)
    return {}


def _nothing_at(edit: Edit) -> InputError:
    return _refusal(edit.path, f"there is nothing to {edit.do} at {quoted(edit.path)}")
