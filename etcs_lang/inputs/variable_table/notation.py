"""The notation of digits that have no mark, decided once for each column of values.

A cell speaks for the notations in which it fits its variable. Two cells say more, since their values are known
beforehand: the L_MESSAGE of a radio message, and the NID_PACKET that ends a telegram.
"""

from collections.abc import Sequence
from typing import NamedTuple

from etcs_lang.inputs.variable_table.rows import PLAIN, Cell, Notation, TableRow, marked_value
from etcs_lang.schema.model import END_OF_INFORMATION, SystemVersion

_ENOUGH = 2
"""Cells that must speak for a notation other than decimal, since one alone may be a slip."""
_WIDEST_PADDED_DECIMAL = 5
_BINARY_OR_DECIMAL = "could be binary or decimal; write b or d after it, or name the notation in the heading"


class _Digits(NamedTuple):
    text: str
    bits: int
    fitting: frozenset[Notation]
    is_known: bool
    """Its value is known beforehand, and `fitting` gives that value."""

    @property
    def is_full_width(self) -> bool:
        return Notation.BINARY in self.fitting and len(self.text) == self.bits

    @property
    def is_binary(self) -> bool:
        return Notation.BINARY in self.fitting and Notation.DECIMAL not in self.fitting

    @property
    def is_alike(self) -> bool:
        """It is the same in every notation."""
        return self.text.lstrip("0") in ("", "1")


def with_notation(rows: Sequence[TableRow], system: SystemVersion) -> tuple[list[TableRow], list[Notation]]:
    """The rows with a notation or a doubt in each cell, and the notation of each column."""
    known = _known_values(rows, system)
    settled = [list(row.cells) for row in rows]
    notations = []
    for place in range(max(len(row.cells) for row in rows)):
        cells = {index: row.cells[place] for index, row in enumerate(rows) if place < len(row.cells)}
        found = {index: _digits(cell, rows[index], system, known.get(index)) for index, cell in cells.items()}
        column = _Column([digits for digits in found.values() if digits and not digits.is_alike])
        stated = next((cell.notation for cell in cells.values() if cell.notation), None)
        notation = stated or column.notation()
        notations.append(notation)
        for index, cell in cells.items():
            settled[index][place] = cell._replace(notation=notation)
            if not stated and (digits := found[index]) and not digits.is_alike:
                settled[index][place] = column.exception(settled[index][place], digits)
    return [row._replace(cells=tuple(cells)) for row, cells in zip(rows, settled, strict=True)], notations


def _known_values(rows: Sequence[TableRow], system: SystemVersion) -> dict[int, int]:
    names = [row.name for row in rows]
    if names[:2] == ["NID_MESSAGE", "L_MESSAGE"]:
        bits = sum(row.length or (variable.bits if (variable := row.variable(system)) else 0) for row in rows)
        return {1: (bits + 7) // 8}
    if names[0] == "Q_UPDOWN" and "NID_PACKET" in names[-2:]:
        return {len(names) - 1 - names[::-1].index("NID_PACKET"): END_OF_INFORMATION}
    return {}


def _digits(cell: Cell, row: TableRow, system: SystemVersion, known: int | None) -> _Digits | None:
    variable = row.variable(system)
    if variable is None or not PLAIN.fullmatch(cell.text) or marked_value(cell.text) is not None:
        return None
    text = cell.text.replace(" ", "")
    is_bit_string = len(text) == variable.bits and not text.strip("01")
    if (variable.is_bcd or variable.form == "character") and not is_bit_string:
        return None  # digits and letters have meanings of their own there
    values = {notation: value for notation in Notation if (value := notation.read(text)) is not None}
    if text != cell.text and is_bit_string:
        values = {Notation.BINARY: values[Notation.BINARY]}
    if known in values.values():
        return _Digits(text, variable.bits, frozenset(each for each in values if values[each] == known), True)
    fitting = frozenset(each for each in values if values[each] <= variable.top)
    return _Digits(text, variable.bits, fitting, False) if fitting else None


class _Column:
    """What the cells of one column say together."""

    def __init__(self, cells: Sequence[_Digits]) -> None:
        self.cells = cells
        self.binary = sum(each.is_binary for each in cells)
        self.not_binary = sum(Notation.BINARY not in each.fitting for each in cells)

    def notation(self) -> Notation:
        if not self.not_binary and self.binary >= _ENOUGH:
            return Notation.BINARY
        only_hex = [each for each in self.cells if each.fitting == {Notation.HEX}]
        is_known_in_hex = any(each.is_known for each in only_hex) and len(self.cells) >= _ENOUGH
        is_hex_shown = len(only_hex) >= _ENOUGH or is_known_in_hex
        if is_hex_shown and all(Notation.HEX in each.fitting or each.is_full_width for each in self.cells):
            return Notation.HEX
        return Notation.DECIMAL

    def exception(self, cell: Cell, digits: _Digits) -> Cell:
        """Test specifications set a variable's bits, written out in full, among other numbers."""
        if cell.notation is Notation.BINARY:
            return cell
        if digits.is_full_width and (cell.notation not in digits.fitting or self.binary):
            return cell._replace(notation=Notation.BINARY)
        if digits.is_full_width:
            return cell._replace(doubt=_BINARY_OR_DECIMAL)
        if digits.is_known or not self.binary:
            return cell
        is_padded = digits.text.startswith("0")
        if is_padded and len(digits.text) > _WIDEST_PADDED_DECIMAL:
            return cell._replace(
                doubt=f"is not {digits.bits} binary digits, as other values are; write b or d after it"
            )
        if Notation.BINARY in digits.fitting and (is_padded or self.binary > self.not_binary):
            return cell._replace(doubt=_BINARY_OR_DECIMAL)
        return cell
