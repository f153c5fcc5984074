"""X_TEXT written as characters: one to a row, or the whole text in one row."""

import re
from collections.abc import Sequence
from itertools import groupby

from etcs_lang.errors import quoted
from etcs_lang.inputs.variable_table.cells import row_value
from etcs_lang.inputs.variable_table.lines import unquoted
from etcs_lang.inputs.variable_table.rows import Notation, TableRow, is_number, marked_value
from etcs_lang.schema.model import SystemVersion
from etcs_lang.schema.values import BadValue
from etcs_lang.schema.variable import Variable

_QUOTED = re.compile("['\"\u2018\u201c\u201e\u00ab](.*)['\"\u2019\u201d\u201c\u00bb]")
_SPACE_NAMES = ("", "space", "(space)", "<space>", "sp", "\u2423")


def with_character_codes(rows: Sequence[TableRow], system: SystemVersion) -> list[TableRow]:
    """One row for each character, with its code."""
    result: list[TableRow] = []
    for name, group in groupby(rows, lambda row: row.name):
        run = list(group)
        variable = system.variable(name)
        if variable and variable.form == "character":
            run = _text_rows(run, variable, _count(result, system))
        result += run
    return result


def _count(before: Sequence[TableRow], system: SystemVersion) -> int | None:
    """What L_TEXT says."""
    counter = before[-1].variable(system) if before else None
    try:
        return row_value(before[-1], counter) if counter else None
    except BadValue:
        return None


def _text_rows(run: list[TableRow], variable: Variable, count: int | None) -> list[TableRow]:
    if len(run) == 1 and count != 1 and (text := _whole_text(run[0], variable, count)) is not None:
        return [_coded(run[0], character, variable) for character in text]
    has_characters = any(_is_character(row) for row in run)
    has_codes = any(len(row.value) > 1 and is_number(row.value) for row in run)
    rows = []
    for row in run:
        character = _character(row, variable, has_characters=has_characters, has_codes=has_codes)
        if character is not None and row.length not in (None, variable.bits):
            raise row.refusal(f"{row.name} has {variable.bits} bits, not {row.length}")
        rows.append(_unquoted(row) if character is None else _coded(row, character, variable))
    return rows


def _unquoted(row: TableRow) -> TableRow:
    return row._replace(cells=tuple(cell._replace(text=unquoted(cell.text)) for cell in row.cells))


def _whole_text(row: TableRow, variable: Variable, count: int | None) -> str | None:
    match = _QUOTED.fullmatch(row.value)
    text = match[1] if match else row.value
    is_length_stated = row.length == variable.bits * len(text) and len(text) > 1
    if not match and not is_length_stated:
        if count is None:
            return None
        notation = row.cells[0].notation or Notation.DECIMAL
        code = notation.read(text) or marked_value(text)
        if code and code <= variable.top:
            raise row.refusal(f"L_TEXT is {count}, but one code follows; if {text} is the text, put it in quotes")
    if count not in (None, len(text)):
        raise row.refusal(f"L_TEXT is {count}, but {quoted(text)} has {len(text)} characters")
    return text


def _is_character(row: TableRow) -> bool:
    """It can be no code."""
    notation = row.cells[0].notation or Notation.DECIMAL
    return len(row.value) == 1 and not row.value.isdigit() and notation.read(row.value) is None


def _character(row: TableRow, variable: Variable, *, has_characters: bool, has_codes: bool) -> str | None:
    """None where the row has a code."""
    text = row.value
    if (match := _QUOTED.fullmatch(text)) and len(match[1]) == 1:
        return match[1]
    if len(row.cells) > 1:
        return None  # another column has the code
    if _is_character(row):
        return text
    if text.casefold() in _SPACE_NAMES and (text or not has_codes):
        return " "
    if len(text) != 1 or not is_number(text):
        return None
    if has_characters and not has_codes:
        return text
    if (has_codes and not has_characters) or row.comment == variable.meaning(int(text, 16)):
        return None
    raise row.refusal(f"{row.name}: {text} could be a character or its code; write '{text}' or {text} h")


def _coded(row: TableRow, character: str, variable: Variable) -> TableRow:
    if ord(character) > variable.top:
        raise row.refusal(f"{row.name} cannot be {quoted(character)}: ISO 8859-1 has no such character")
    return row.with_value(ord(character))
