"""The value in a row's cells. A raw value rules; a physical one is converted exactly or refused."""

import re
from contextlib import suppress

from etcs_lang.errors import quoted
from etcs_lang.inputs.variable_table.rows import PLAIN, Cell, Notation, TableRow, is_number, marked_value
from etcs_lang.schema.values import BadValue, parse_value
from etcs_lang.schema.variable import Variable

UNIT = re.compile(
    r"[kcdm]?m|km/?h|[km]ph|m/s\S{0,2}|m?s|se[ck]\w{0,6}|min\w{0,4}|[%‰]|permille|k?[AV]|t|ft|days?"
    r"|(?:kilo|centi)?m[eè]t(?:er|re|r[io])s?|(?:bit|byte)s?",
    re.IGNORECASE,
)
_BCD = re.compile(r"([0-9Ff][0-9Ff ]{0,40}?) ?\(?bcd\)?", re.IGNORECASE)
_GROUPED = re.compile(r"([1-9][0-9]{0,2}([ ,.'\u2019])[0-9]{3}(?:\2[0-9]{3}){0,8})(?![0-9.,])(.*)")
_LEADING_MARKED = re.compile(r"([0-9A-Fa-f][0-9A-Fa-f ]{0,160}?(?:[bdh]| bcd)|0[xb][0-9A-Fa-f]{1,160})\s+(.*)")
_LEADING_NUMBER = re.compile(r"(-?[0-9][0-9A-Fa-f]{0,70}+)((?:[.,:]? |[:=]).*)")
_STARTS_REMARK = re.compile(r"[-\u2013=:;#.,(\['\"]|//")


def in_brackets(text: str) -> tuple[str, str] | None:
    """What stands before the brackets that end a text, and what stands in them."""
    opening = {")": "(", "]": "["}.get(text[-1:])
    if opening is None or opening not in text:
        return None
    outer, _, inner = text[:-1].rpartition(opening)
    return outer.strip(), inner.strip()


def row_value(row: TableRow, variable: Variable, scale: int | None = None) -> int:
    """The unsigned value. Several columns must agree, but words that another tool has for it are let pass."""
    values: dict[int, str] = {}
    problem = BadValue(f"{variable.name} has no value in this row")
    for cell in row.cells:
        if cell.text in ("", "-"):
            continue
        try:
            values[_checked(cell, variable, scale)] = cell.text
        except BadValue as error:
            if is_number(cell.text) and not variable.is_bcd:
                raise
            problem = error
    if len(values) > 1:
        raise BadValue(f"the values of {variable.name} disagree: {' and '.join(map(quoted, values.values()))}")
    if not values:
        raise problem
    return next(iter(values))


def _checked(cell: Cell, variable: Variable, scale: int | None) -> int:
    if cell.doubt:
        raise BadValue(f"{variable.name}: {quoted(cell.text)} {cell.doubt}")
    if cell.unit and variable.is_measure:
        return _beside_unit(cell, variable, scale)
    value = _value(cell, variable, scale)
    if not variable.bounds[0] <= value <= variable.top:
        raise BadValue(f"{variable.name} is {quoted(cell.text)}, which does not fit its {variable.bits} bits")
    return value & variable.top


def _beside_unit(cell: Cell, variable: Variable, scale: int | None) -> int:
    measure = f"{cell.text} {cell.unit}"
    physical = _checked(Cell(measure), variable, scale)
    try:
        raw = _checked(cell._replace(unit=""), variable, scale)
    except BadValue:
        return physical
    if raw != physical:
        advice = f"write {measure} in one cell, or {cell.text} d"
        raise BadValue(f"{variable.name}: {cell.text} could be the raw value or be in {cell.unit}; {advice}")
    return raw


def _value(cell: Cell, variable: Variable, scale: int | None) -> int:
    text = cell.text
    is_version_name = variable.form == "version" and len(text) == len("2.0")
    if not is_version_name and (variable.unit or not variable.is_measure):
        text = re.sub(r"^([0-9]+)[.,]0$", r"\1", text)  # as some spreadsheets save whole numbers
    if (value := _number(text, cell.notation or Notation.DECIMAL, variable)) is not None:
        return value
    if (value := _with_own_meaning(cell, variable, scale)) is not None:
        return value
    if grouped := _GROUPED.fullmatch(text):
        text = _without_groups(grouped, cell, variable)
    try:
        return parse_value(variable, _as_in_documents(text, variable), scale)
    except BadValue as error:
        if (value := _before_remark(cell, variable)) is not None:
            return value
        if PLAIN.fullmatch(text):
            notation = (cell.notation or Notation.DECIMAL).name.lower()
            advice = "write b, d or h after a value in another notation"
            message = f"{variable.name}: {quoted(text)} is not one {notation} number, as this table's are; {advice}"
            raise BadValue(message) from error
        raise


def _number(text: str, notation: Notation, variable: Variable) -> int | None:
    """The value of a text that is nothing but a number."""
    digits = text.replace(" ", "")
    if variable.is_bcd and (match := _BCD.fullmatch(text)):
        return _bcd(match[1].replace(" ", ""), variable)
    if notation is Notation.HEX and text[-2:-1] != " ":
        value = notation.read(digits)  # here the b of `1b` is a digit
        if value is not None and value <= variable.top:
            return value
    if (value := marked_value(text)) is not None:
        return value
    if notation is not Notation.DECIMAL:
        return notation.read(digits)
    if variable.is_bcd and re.fullmatch("[0-9]*[Ff]+", digits):
        return _bcd(digits, variable)
    value = notation.read(text)
    if variable.is_bcd and value and 0 < value < 10 ** (variable.bits // 4):
        raise BadValue(f"{variable.name}: {text} could be digits or a raw value; write {text} bcd or {text} d")
    return value


def _bcd(digits: str, variable: Variable) -> int:
    most = variable.bits // 4
    if len(digits) > most:
        raise BadValue(f"{variable.name} holds {most} digits, not {len(digits)}")
    return int(digits.ljust(most, "F"), 16)


def _with_own_meaning(cell: Cell, variable: Variable, scale: int | None) -> int | None:
    """A raw value and then just what it means, as in `118 118 bits`."""
    first, _, rest = cell.text.partition(" ")
    value = (cell.notation or Notation.DECIMAL).read(first)
    if value is None or not rest or not 0 <= value <= variable.top:
        return None
    meaning = variable.meaning(value, scale)
    return value if meaning.replace(" ", "").casefold() == rest.replace(" ", "").casefold() else None


def _without_groups(grouped: re.Match[str], cell: Cell, variable: Variable) -> str:
    """`1 200`, `1,200` and `1.200` are 1200 where they can be nothing else."""
    number, mark, rest = grouped.groups()
    digits = number.replace(mark, "")
    is_one_mark = number.count(mark) == 1
    may_be_fraction = mark in ".," and is_one_mark and (variable.is_measure or number.endswith("000"))
    may_be_two = (mark == " " and not cell.is_delimited) or (is_one_mark and bool(variable.parts))
    if mark == "." and is_one_mark and rest.strip() == "km":
        return grouped[0]  # no distance has thousands of kilometres
    if may_be_fraction or may_be_two or variable.is_bcd or cell.notation not in (None, Notation.DECIMAL):
        advice = f"if it is {digits}, write it so"
        raise BadValue(f"{variable.name}: {quoted(cell.text)} can be read in more than one way; {advice}")
    return digits + rest


def _as_in_documents(text: str, variable: Variable) -> str:
    """Without the `(s)` of `10 byte(s)`, and with a decimal point."""
    text = text.removesuffix("(s)")
    if variable.is_measure or variable.form == "version":
        return re.sub(r"^([+-]?[0-9]+),(?=[0-9])", r"\1.", text)
    return text


def _before_remark(cell: Cell, variable: Variable) -> int | None:
    """A raw value with words after it, unless these could be what the number counts."""
    notation = cell.notation or Notation.DECIMAL
    if (match := _LEADING_MARKED.fullmatch(cell.text)) and (value := _number(match[1], notation, variable)) is not None:
        return value
    match = _LEADING_NUMBER.fullmatch(cell.text)
    if not match:
        return None
    remark = match[2].strip()
    if not _STARTS_REMARK.match(remark):
        word = remark.split(" ")[0].removesuffix("(s)")
        if is_number(word) or word[:1].isdigit() or UNIT.fullmatch(word) or word.casefold() in ("hex", "bin", "bcd"):
            return None
        names = [names[0] for names in variable.values.values()]
        counts = variable.is_measure or any(name[:1].isdigit() for name in names)
        if counts and (cell.is_delimited or " " not in remark or any(word in name for name in names)):
            return None
    elif variable.parts and remark.lstrip("-:.,; ")[:1].isdigit():
        return None
    with suppress(BadValue):
        return _number(match[1], notation, variable)
    return None
