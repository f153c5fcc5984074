"""What the box of a field shows, and what a text typed into it means.

Whatever a box shows reads back as the same value. A bare number is what the box shows: a speed in km/h, an identity
as itself. It is never the raw value of something that has a unit; that is written `raw 8`, `0x08` or `0b1000`.
"""

import re

import msgspec

from etcs_lang.codec.trace import TracedField
from etcs_lang.documents.writer import bcd_text
from etcs_lang.errors import quoted, suggestion
from etcs_lang.schema.values import BadValue, is_raw, named_value, parse_value, raw_number, spell_value, written_amount
from etcs_lang.schema.variable import SCALE_METRES, Variable

_SAID_RAW = re.compile(r"raw[\s:=]*(.+)", re.IGNORECASE)
_BARE_NUMBER = re.compile(r"[+-]?[0-9]{1,30}(\.[0-9]{1,30})?")


class Box(msgspec.Struct):
    text: str
    unit: str = ""
    """What a bare number is counted in."""
    is_quantity: bool = False
    """Whether `text` is such a number, and not a name or a raw value."""
    raw: str = ""
    """Empty where `text` is the raw value."""
    names: list[tuple[str, str]] = []
    """The raw values that have names."""
    is_menu: bool = False
    """Whether every valid value has a name."""
    is_wide: bool = False
    is_text: bool = False
    """Characters or opaque bits, and no one variable."""
    note: str = ""
    """What the value means, beyond what the box says."""


def box_of(field: TracedField) -> dict[str, object]:
    return msgspec.structs.asdict(_box(field))


def _box(field: TracedField) -> Box:
    variable, raw = field._variable, field.value
    if variable is None or isinstance(raw, str):
        return Box(str(raw), is_wide=True, is_text=True)
    names = _names(variable)
    box = Box(
        text=_text(variable, raw, field._scale),
        unit=variable.unit,
        names=names,
        is_menu=bool(names) and (is_scale(variable) or not variable.ordinary),
        is_wide=bool(variable.flags or variable.is_bcd),
        note="spare" if variable.is_spare(raw) else variable.remark(raw),
    )
    box.is_quantity = variable.is_measure and variable.physical(raw, field._scale) is not None
    if not _is_plain_number(variable) or box.is_menu or raw in variable.values:
        box.raw = _raw_text(variable, raw)
    return box


def is_scale(variable: Variable) -> bool:
    return variable.name == "Q_SCALE"


def _names(variable: Variable) -> list[tuple[str, str]]:
    if is_scale(variable):
        return [(str(raw), variable.quantity(step)) for raw, step in enumerate(SCALE_METRES)]
    return [(_raw_text(variable, raw), spellings[0]) for raw, spellings in variable.values.items()]


def _is_plain_number(variable: Variable) -> bool:
    """Whether its raw value is what people know it by, as with an identity or a count."""
    return variable.form in ("number", "character") and not (variable.is_measure or variable.flags or variable.parts)


def _raw_text(variable: Variable, raw: int) -> str:
    return f"0x{variable.digits(raw)}" if variable.is_bcd else str(variable.from_wire(raw))


def _text(variable: Variable, raw: int, scale: int | None) -> str:
    if variable.is_bcd and raw not in variable.values:
        return bcd_text(variable, raw)
    if variable.is_measure and (amount := variable.physical(raw, scale)) is not None:
        return f"{amount.normalize():f}"
    spelled = spell_value(variable, variable.from_wire(raw), scale)
    if spelled is not None and not is_raw(spelled):
        return spelled
    if _is_plain_number(variable):
        return _raw_text(variable, raw)
    return f"raw {_raw_text(variable, raw)}"


def typed_value(variable: Variable, typed: str, scale: int | None) -> int:
    """The value for a message. Raises BadValue; nothing is rounded."""
    text = typed.strip()
    if said := _SAID_RAW.fullmatch(text):
        return _said_raw(variable, said[1])
    if _BARE_NUMBER.fullmatch(text):
        return parse_value(variable, _with_unit(variable, text), scale)
    if variable.is_measure and not _is_understood(variable, text):
        raise BadValue(f"{variable.name} cannot be {quoted(text)}{_advice(variable, text)}")
    return parse_value(variable, text, scale)


def _said_raw(variable: Variable, text: str) -> int:
    if not is_raw(text):
        raise BadValue(f"a raw value is a whole number, not {quoted(text)}")
    return parse_value(variable, hex(raw_number(text)) if variable.is_bcd else text)


def _with_unit(variable: Variable, number: str) -> str:
    """A bare number, written so that `parse_value` reads it as the box means it."""
    if variable.unit:
        return f"{number} {variable.unit}"
    if not is_raw(number) or variable.is_bcd or _is_plain_number(variable):
        return number
    if variable.is_measure:
        return f"{number}.0"
    if variable.parts:
        usual = "/".join(name for name, _ in variable.parts)
    elif variable.flags:
        usual = "the names of its flags, joined by +"
    else:
        usual = "a version such as 2.1"
    raise BadValue(f"{variable.name} takes {usual}; for the raw value, write raw {number}")


def _is_understood(variable: Variable, text: str) -> bool:
    return is_raw(text) or named_value(variable, text) is not None or written_amount(variable, text) is not None


def _advice(variable: Variable, text: str) -> str:
    names = [spellings[0] for spellings in variable.values.values()]
    number = f"a number in {variable.unit}" if variable.unit else "a number"
    forms = [f"{number} (with a point for decimals)", *names, "a raw value as in raw 8"]
    return suggestion(text, names) or f"; write {', or '.join(forms)}"
