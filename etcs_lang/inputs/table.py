"""Rows of cells, from text or a workbook: the titles, the heading and its units, and then the data."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import chain

from etcs_lang.inputs.columns import Columns, holds_record
from etcs_lang.inputs.comments import commented_out, is_numbered
from etcs_lang.inputs.free_text import holds_whole
from etcs_lang.inputs.headings import Role, is_unit, read_heading
from etcs_lang.inputs.intake import Intake
from etcs_lang.inputs.log import LogReader
from etcs_lang.inputs.rows import NamedRow, Row
from etcs_lang.inputs.sample import take_sample
from etcs_lang.records.lines import Line
from etcs_lang.records.positions import DecimalMark
from etcs_lang.records.record import RawRecord

_RULE = re.compile(r"[-=:+ ]*")
_NUMBER = re.compile(r"[-+]?[0-9][0-9.,+ ]*")


def table_records(
    rows: Iterable[Row], intake: Intake, container: str, *, usual_mark: DecimalMark | None = None
) -> Iterator[RawRecord]:
    """A further heading starts a further table, with a shape of its own."""
    rows = iter(rows)
    unread: list[Row] = []
    while True:
        waiting = iter(unread)
        sample = take_sample(chain(waiting, rows), lambda row: _is_data(row, intake))
        if not sample:
            return
        table = _Table(sample, intake, usual_mark)
        intake.recognised("; ".join([container, *table.describe()]))
        pending = iter([*sample[table.first_data :], *waiting])
        yield from table.titles
        for row in chain(pending, rows):
            if table.is_ended_by(row):
                unread = [row, *pending]
                break
            if table.heading and table.has_other_units(row):
                unread = [table.heading, row, *pending]
                break
            yield from table.read(row)
        else:
            return


def known_headings(cells: Sequence[str]) -> set[Role]:
    return {role for cell in cells if (role := read_heading(cell).role)}


def _is_data(row: Row, intake: Intake) -> bool:
    if row.is_comment and not is_numbered(row.cells[0]):
        return False
    return holds_record(row.cells, intake.content) or any(holds_whole(cell, intake.content) for cell in row.cells)


def _filled(row: Row) -> list[str]:
    return [cell for cell in row.cells if cell]


def _is_blank(row: Row) -> bool:
    """Empty, or the rule under a heading."""
    cells = _filled(row)
    return all(_RULE.fullmatch(cell) for cell in cells) and (not cells or any(len(cell) > 1 for cell in cells))


def _is_units(row: Row) -> bool:
    return bool(_filled(row)) and all(map(is_unit, _filled(row)))


def _has_numbers(row: Row) -> bool:
    return any(_NUMBER.fullmatch(cell) for cell in row.cells)


class _Table:
    def __init__(self, sample: list[Row], intake: Intake, usual_mark: DecimalMark | None) -> None:
        self.intake = intake
        data = [index for index, row in enumerate(sample) if _is_data(row, intake)]
        lead = sample[: data[0]] if data else sample
        self.is_numbered = bool(data) and all(sample[index].is_comment for index in data)
        """Every row starts like `#12`, so these are no comments."""
        self.width = len(sample[data[0]].cells) if data else max(len(row.cells) for row in sample)
        heading = self._heading_index(lead)
        self.heading = None if heading is None else lead[heading]
        self.names = _names(self.heading, self.width)
        self.units: dict[str, str] = {}
        self.first_data = self._first_data(lead, heading)
        self.titles = [record for row in sample[: self.first_data] for record in self._passed_over(row)]
        body = []
        for row in sample[self.first_data :]:
            if self.is_ended_by(row) or self.has_other_units(row):
                break
            if self._is_table_row(row):
                body.append(self._named(row))
        empty = NamedRow(0, dict.fromkeys(self.names, ""))
        self.columns = Columns(body or [empty], intake, self.units, usual_mark=usual_mark)
        self.loose_lines = LogReader([], intake)

    def describe(self) -> list[str]:
        heading = f"heading on line {self.heading.line}" if self.heading else "no heading"
        return [heading, *self.columns.describe()]

    def is_ended_by(self, row: Row) -> bool:
        """Another heading: it names the bits or a context, and has no data."""
        if len(_filled(row)) < 2 or self._is_own_heading(row) or row.is_comment or _has_numbers(row):
            return False
        if any(len(cell) > 40 for cell in row.cells):
            return False
        return bool(known_headings(row.cells)) and not _is_units(row) and not _is_data(row, self.intake)

    def has_other_units(self, row: Row) -> bool:
        """A further row of units, as under a repeated heading, that changes the unit of the positions."""
        if self.heading is None or len(row.cells) < 2 or not _is_units(row):
            return False
        for name, cell in zip(self.names, row.cells, strict=False):
            before = read_heading(name, self.units.get(name, ""))
            stated = read_heading("", cell).unit
            if before.role is Role.POSITION and stated and stated != (before.unit or "m"):
                return True
        return False

    def read(self, row: Row) -> Iterator[RawRecord]:
        if self._is_table_row(row):
            yield from self.columns.read(self._named(row))
        elif self._is_loose(row) and not row.is_comment:
            yield from self._loose_records(row)
        else:
            yield from self._passed_over(row)

    def _loose_records(self, row: Row) -> Iterator[RawRecord]:
        """Words beside such a record may be cells with another separator, and one of them its position."""
        for record in self.loose_lines.read(Line(row.line, row.cells[0])):
            if record.label and record.position_m is None and Role.POSITION in self.columns.context.names:
                record.warn("row-shape", "this row is not parted like those above, so its context is not used")
            yield record

    def _is_table_row(self, row: Row) -> bool:
        is_comment = row.is_comment and not (self.is_numbered and is_numbered(row.cells[0]))
        is_repeat = self._is_own_heading(row) or (bool(self.units) and _is_units(row))
        return not (is_comment or is_repeat or _is_blank(row) or self._is_loose(row))

    def _is_loose(self, row: Row) -> bool:
        """A line without the separator: a remark, or a bare record. One word under the bits is still a bad cell."""
        if len(row.cells) != 1 or len(self.names) == 1:
            return False
        is_under_bits = read_heading(self.names[0]).role is Role.BITS
        return not is_under_bits or " " in row.cells[0]

    def _is_own_heading(self, row: Row) -> bool:
        return self.heading is not None and _filled(row) == _filled(self.heading)

    def _passed_over(self, row: Row) -> list[RawRecord]:
        if not _filled(row):
            return []
        self.intake.passed_over += 1
        return commented_out(row.line, " ".join(row.cells), self.intake.content) if row.is_comment else []

    def _named(self, row: Row) -> NamedRow:
        cells = list(row.cells)
        while len(cells) > len(self.names) and not cells[-1]:
            cells.pop()
        names = self.names + [str(number) for number in range(len(self.names) + 1, len(cells) + 1)]
        overhang = len(cells) - len(self.names) if self.heading else 0
        cells += [""] * (len(names) - len(cells))
        return NamedRow(row.line, dict(zip(names, cells, strict=True)), row.is_last, overhang)

    def _heading_index(self, lead: list[Row]) -> int | None:
        """Of the rows before the first record: the one with the most headings that we know, or else the widest."""
        settings = self.intake.settings
        wanted = {name.casefold() for name in (settings.column, settings.position_column) if name}

        def rank(index: int) -> tuple[int, int, bool, int]:
            row = lead[index]
            known = len(known_headings(row.cells)) + sum(cell.casefold() in wanted for cell in row.cells)
            is_wordy = not any(character.isdigit() for cell in row.cells for character in cell)
            # Of equals, the later is nearer to the data; but among rows with digits the later is rather bad data.
            return known, len(_filled(row)), is_wordy, index if is_wordy else -index

        @cache
        def is_possible(index: int) -> bool:
            row = lead[index]
            if _is_blank(row) or 2 * len(row.cells) <= self.width:
                return False
            if _is_units(row) and any(is_possible(above) for above in range(max(0, index - 2), index)):
                return False
            if row.is_comment:
                return len(row.cells) >= self.width and bool(known_headings(row.cells))
            return bool(known_headings(row.cells)) or not _has_numbers(row)

        return max(filter(is_possible, range(len(lead))), key=rank, default=None)

    def _first_data(self, lead: list[Row], heading: int | None) -> int:
        """Rows without a sound record may come first; they are data too, and not titles."""
        if heading is None:
            is_data = [len(row.cells) == self.width > 1 and _has_numbers(row) for row in lead]
            return is_data.index(True) if any(is_data) else len(lead)
        first = heading + 1
        for row in lead[first:]:
            if _is_units(row) and (not self.units or self.has_other_units(row)):
                self.units = dict(zip(self.names, row.cells, strict=False))
            elif not _is_blank(row) and not self.is_ended_by(row):  # the heading may be there in two languages
                break
            first += 1
        return first


def _names(heading: Row | None, width: int) -> list[str]:
    """A column without a heading of its own goes by its number."""
    cells = list(heading.cells) if heading else [""] * width
    if heading and heading.is_comment:
        cells[0] = cells[0].lstrip("#/%- ") or cells[0]
    names: dict[str, None] = {}
    for number, cell in enumerate(cells, 1):
        name = " ".join(cell.split())
        is_usable = name and name not in names and not name.isdigit()
        names[name if is_usable else str(number)] = None
    return list(names)
