"""Which part of each line is the length and which the value: from the heading, or else from all the lines."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from etcs_lang.inputs.variable_table.cells import UNIT, in_brackets
from etcs_lang.inputs.variable_table.heading import Column, Heading, Role
from etcs_lang.inputs.variable_table.lines import LISTED, SPACE, TableLine
from etcs_lang.inputs.variable_table.rows import Cell, Notation, TableRow, is_number, marked_value
from etcs_lang.schema.model import SystemVersion

_LENGTH = r"([0-9]{1,4})(?:[.,]0)?(?: ?\+ ?([0-9]{1,4}))?(?: ?(?i:bits?|bit\(s\)))?"
_LENGTH_CELL = re.compile(_LENGTH)
_SPACED_CELL = re.compile(rf"{_LENGTH}(?!\S)|\S+(?: [bdh](?!\S))?")
_LENGTH_AND_MORE = re.compile("[1-9][0-9]? ")
_MOST_COLUMNS_TRIED = 4

Columns = Sequence[Column]
"""Those after the name."""


class _Split(NamedTuple):
    cells: Sequence[str]
    is_delimited: bool = True

    def at(self, place: int) -> str:
        return self.cells[place] if place < len(self.cells) else ""


def length_in(text: str) -> int | None:
    """Of `8`, `8 bits` or `10 + 14`."""
    match = _LENGTH_CELL.fullmatch(text.strip(' "'))
    return int(match[1]) + int(match[2] or 0) if match else None


def stated_lengths(line: TableLine) -> list[int]:
    """Whatever in a line could be its length, with a value beside it."""
    if line.mask:
        return [len(line.mask)]
    texts = list(line.brackets[-1:]) if line.separator in (LISTED, SPACE) else []
    cells = [cell for cell in (*line.before, *_split(line, 2).cells) if cell]
    if len(cells) > 1 and line.separator != LISTED:
        texts += cells
    return [length for text in texts if (length := length_in(text)) is not None]


def table_rows(lines: Sequence[TableLine], heading: Heading | None, system: SystemVersion) -> list[TableRow]:
    has_bracketed_lengths = bool(lines[0].brackets and length_in(lines[0].brackets[-1]))
    if heading and _fits(heading, lines[0]):
        lines, columns = _by_heading(lines, heading)
    else:
        columns = _by_content(lines, system, may_have_lengths=not has_bracketed_lengths)
    rows = []
    for line in lines:
        row = _listed_row(line) if line.separator == LISTED else _row(line, columns, lines[0], system)
        brackets = line.brackets
        if has_bracketed_lengths and brackets and (length := length_in(brackets[-1])) is not None:
            row, brackets = row._replace(length=length), brackets[:-1]
        rows.append(row._replace(suffix="".join(f"({each.replace(' ', '')})" for each in brackets)))
    return _without_meanings(rows)


def _fits(heading: Heading, line: TableLine) -> bool:
    if heading.separator != line.separator:
        return False
    return line.separator == SPACE or len(line.before) in heading.places(Role.NAME)


def _by_heading(lines: Sequence[TableLine], heading: Heading) -> tuple[Sequence[TableLine], Columns]:
    """The cells before the name are moved behind it."""
    if heading.separator == SPACE:
        return lines, _ranked(heading.columns[heading.places(Role.NAME)[0] + 1 :])
    return [line._replace(after=(*line.before, "", *line.after)) for line in lines], _ranked(heading.columns)


def _ranked(columns: Columns) -> Columns:
    """Raw values outrank the others, and those outrank physical ones."""
    roles = {column.role for column in columns}
    ranked = []
    for column in columns:
        is_outranked_value = column == Column(Role.VALUE) and Role.RAW in roles
        is_outranked_measure = column.role is Role.PHYSICAL and bool(roles & {Role.RAW, Role.VALUE})
        ranked.append(Column(Role.OTHER) if is_outranked_value or is_outranked_measure else column)
    return ranked


def _by_content(lines: Sequence[TableLine], system: SystemVersion, *, may_have_lengths: bool) -> Columns:
    widths = [variable.bits if (variable := system.variable(line.name)) else -1 for line in lines]
    splits = [_split(line, _MOST_COLUMNS_TRIED) for line in lines]
    texts = [[split.at(place) for split in splits] for place in range(_MOST_COLUMNS_TRIED)]
    roles = [Role.OTHER] * len(texts)
    for place, column in enumerate(texts):
        matches = sum(length_in(text) == width for text, width in zip(column, widths, strict=True))
        if may_have_lengths and 2 * matches > len(lines) and any(texts[1]):
            roles[place] = Role.LENGTH
            break
    free = [place for place, column in enumerate(texts) if roles[place] is Role.OTHER and not _counts_up(column)]
    free = [place for place in free if any(texts[place])] or [roles.index(Role.OTHER)]
    numeric = [place for place in free if all(map(is_number, texts[place]))]
    is_first_meanings = bool(numeric) and 3 * sum(map(is_number, texts[free[0]])) < 2 * len(lines)
    for place in numeric if is_first_meanings else [free[0], *numeric]:
        roles[place] = Role.VALUE
    return [Column(role) for role in roles]


def _counts_up(column: Sequence[str]) -> bool:
    """As running numbers and bit offsets do."""
    numbers = [int(text) for text in column if re.fullmatch("[0-9]{1,5}", text)]
    if len(numbers) < max(len(column), _MOST_COLUMNS_TRIED):
        return False
    return numbers[0] <= 1 and all(first < second for first, second in pairwise(numbers))


def _split(line: TableLine, count: int) -> _Split:
    """Where single spaces part the columns, the last of `count` cells takes all up to the next wide gap."""
    if line.separator != SPACE:
        return _Split(line.after)
    wide = re.split(" {2,}", line.after[0].strip())
    is_aligned = line.after[0].startswith("  ") or len(wide) > 1
    cells: list[str] = []
    while len(cells) < count - 1 and wide and wide[0]:
        first = wide.pop(0)
        is_whole = is_aligned and (bool(cells) or len(wide) >= count - 1 or not _LENGTH_AND_MORE.match(first))
        match = None if is_whole else _SPACED_CELL.match(first)
        cells.append(match[0] if match else first)
        if rest := first[len(cells[-1]) :].strip():
            wide.insert(0, rest)
    return _Split(cells + wide, is_aligned)


def _row(line: TableLine, columns: Columns, first: TableLine, system: SystemVersion) -> TableRow:
    used = [place for place, column in enumerate(columns) if column.role not in (Role.OTHER, Role.NAME)]
    split = _split(line, max(used, default=0) + 1)
    by_role = {column.role: split.at(place) for place, column in reversed(list(enumerate(columns)))}
    variable = system.variable(line.name)
    cells, comment = [], ""
    for place, column in enumerate(columns):
        if column.role not in (Role.VALUE, Role.RAW, Role.PHYSICAL):
            continue
        cell, comment = Cell(split.at(place), column.notation, is_delimited=split.is_delimited), split.at(place + 1)
        unit = by_role.get(Role.UNIT, "")
        if column.role is Role.PHYSICAL and variable:
            unit = unit or variable.unit
        may_be_physical = column.role is not Role.RAW and column.notation is None and cell.text[-1:].isdigit()
        if may_be_physical and UNIT.fullmatch(unit):
            cell = cell._replace(text=f"{cell.text} {unit}")
        elif may_be_physical and UNIT.fullmatch(comment) and place + 1 not in used:
            cell = cell._replace(unit=comment)
        if line.separator == "," and len(line.after) > len(first.after) and comment[:1].isdigit():
            cell = cell._replace(doubt="may go on after the comma; put a value with a comma in quotes")
        cells.append(cell)
    return TableRow(line.number, line.name, "", length_in(by_role.get(Role.LENGTH, "")), tuple(cells), comment)


def _listed_row(line: TableLine) -> TableRow:
    text = line.after[0].partition("\t")[0].rstrip()
    if len(text) > 1:
        text = text.rstrip(",;")
    cells = [Cell(text)]
    if line.mask:
        cells.insert(0, Cell(f"{line.mask} b"))
    return TableRow(line.number, line.name, "", len(line.mask) or None, tuple(cells))


def _without_meanings(rows: list[TableRow]) -> list[TableRow]:
    """Of `meaning (24)` and `24 (meaning)`, the number. Where both are numbers, the other rows tell which is raw."""
    pairs = [pair for row in rows for cell in row.cells if (pair := in_brackets(cell.text))]
    sides = {_is_numeral(inner) for outer, inner in pairs if _is_numeral(outer) != _is_numeral(inner)}
    is_raw_inside = sides.pop() if len(sides) == 1 else None
    return [row._replace(cells=tuple(_raw(cell, is_raw_inside) for cell in row.cells)) for row in rows]


def _is_numeral(text: str) -> bool:
    """Letters alone are rather a word or a character than hex digits."""
    return is_number(text) and (not text.isalpha() or text.startswith("FF"))


def _raw(cell: Cell, is_raw_inside: bool | None) -> Cell:
    pair = in_brackets(cell.text)
    if pair is None or marked_value(cell.text) is not None:
        return cell
    outer, inner = pair
    if UNIT.fullmatch(inner) and is_number(outer):
        return cell._replace(text=f"{outer} {inner}")
    if not _is_numeral(inner):
        return cell._replace(text=outer) if is_number(outer) else cell
    if not _is_numeral(outer):
        return cell._replace(text=inner)
    same = _readings(outer) & _readings(inner)
    if len(same) == 1:
        return cell._replace(text=f"{same.pop()} d")
    if same or is_raw_inside or cell.text.endswith("]"):
        return cell._replace(text=inner)
    if is_raw_inside is False or marked_value(outer) is not None:
        return cell._replace(text=outer)
    return cell._replace(doubt="has two numbers, and either could be the raw value; keep only that one")


def _readings(text: str) -> set[int]:
    if (value := marked_value(text)) is not None:
        return {value}
    return {value for notation in Notation if (value := notation.read(text.replace(" ", ""))) is not None}
