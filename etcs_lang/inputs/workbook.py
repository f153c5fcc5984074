"""Every sheet of an .xlsx workbook, read like CSV."""

from collections.abc import Iterable, Iterator
from tempfile import SpooledTemporaryFile

from msgspec.structs import replace

from etcs_lang.errors import UsageError, quoted
from etcs_lang.inputs import magic
from etcs_lang.inputs.columns import cell_payload
from etcs_lang.inputs.intake import Intake
from etcs_lang.inputs.rows import NumberCell, Row
from etcs_lang.inputs.text import sheet_records
from etcs_lang.inputs.xlsx_package import Package, UnreadableError
from etcs_lang.inputs.xlsx_sheets import NO_STORED_VALUE, Book, Sheet, SheetRow, main_part
from etcs_lang.records.record import RawRecord

MAX_BYTES = 512 << 20
"""Packed or unpacked."""
_MOST_IN_MEMORY = 1 << 20
_MOST_HELD_FINDINGS = 1000
_NEAR_COLUMNS = 256
"""These keep their places. The gaps between those further right are closed, so that a stray cell costs nothing."""
_FIRST_VARIABLES = ("Q_UPDOWN", "NID_MESSAGE", "NID_PACKET")


def workbook_records(chunks: Iterable[bytes], intake: Intake) -> Iterator[RawRecord]:
    # A zip file is read from its end, so it has to be kept.
    with SpooledTemporaryFile(_MOST_IN_MEMORY) as file:
        for chunk in chunks:
            file.write(chunk)
            if file.tell() > MAX_BYTES:
                yield _too_large()
                return
        try:
            yield from _package_records(Package(file), intake)
        except UnreadableError as error:
            yield RawRecord.failed(None, "input", f"this is not a readable .xlsx workbook or zip archive: {error}")


def _too_large() -> RawRecord:
    return RawRecord.failed(None, "limit", f"a workbook or zip archive may have {MAX_BYTES >> 20} MiB unpacked")


def _package_records(package: Package, intake: Intake) -> Iterator[RawRecord]:
    if package.unpacked_size > MAX_BYTES:
        yield _too_large()
    elif part := main_part(package):
        yield from _book_records(Book(package, part), intake)
    else:
        yield RawRecord.failed(None, "input", f"this is {magic.foreign_zip(package.members)}")


def _book_records(book: Book, intake: Intake) -> Iterator[RawRecord]:
    intake.recognised(f"workbook; sheets: {len(book.sheets)}")
    readers = [_SheetReader(book, sheet, intake) for sheet in book.sheets]
    for reader in readers:
        yield from reader.records()
    if any(reader.has_records for reader in readers):
        for reader in readers:
            yield from reader.beside_data()
        return
    held = [record for reader in readers for record in reader.held]
    refusal = next((reader.refusal for reader in readers if reader.refusal), None)
    if refusal and not held:
        raise refusal
    yield from held
    if all(record.is_remark for record in held):
        message = f"no {intake.content.noun} was found in this workbook; name its column with --column"
        yield RawRecord.failed(None, "input", message)


class _SheetReader:
    """A sheet that has nothing like a record may be one of notes, so its findings wait until that is known."""

    def __init__(self, book: Book, sheet: Sheet, intake: Intake) -> None:
        self.book = book
        self.sheet = sheet
        self.intake = intake
        self.has_records = False
        self.held: list[RawRecord] = []
        self.refusal: UsageError | None = None
        """It lacks the column that the user named, which another sheet may have."""
        self._has_bits = False
        self._hidden_rows: tuple[int, int] | None = None
        """The first of those that hold records, and how many they are."""
        self._first_formula: int | None = None
        self._far_columns: dict[int, int] = {}

    def records(self) -> Iterator[RawRecord]:
        try:
            for record in sheet_records(self._rows(), self.intake, f"sheet {self.sheet.title}"):
                self.held.append(self._named(record))
                if self.has_records or self._is_data(record) or len(self.held) > _MOST_HELD_FINDINGS:
                    self.has_records = True
                    yield from self.held
                    self.held.clear()
        except UsageError as error:
            self.refusal = error
        remarks = map(self._named, self._remarks())
        if self.has_records:
            yield from remarks
        else:
            self.held += remarks

    def beside_data(self) -> Iterator[RawRecord]:
        """What there is to say of a sheet without records, where another has some."""
        title = quoted(self.sheet.title)
        unread = [record for record in self.held if not record.is_remark]
        if self.refusal and self._has_bits:
            yield RawRecord.remark(None, "input", f"sheet {title} is not read: {self.refusal.findings[0].message}")
        elif self._first_formula or self._has_bits:
            yield from self.held
        elif unread:
            message = f"sheet {title} is taken for notes: it has no {self.intake.content.noun}"
            yield RawRecord.remark(unread[0].line, "input", message)

    def _is_data(self, record: RawRecord) -> bool:
        """In a column that the user has named, even a small number is read as hex."""
        if self._has_bits:
            return not record.is_remark
        return record.data is not None and self.intake.content.is_likely(record.data)

    def _remarks(self) -> Iterator[RawRecord]:
        if self._first_formula:
            message = "formulas have no stored value, the first in this row; open the workbook and save it again"
            yield RawRecord.remark(self._first_formula, "input", message)
        if self.sheet.is_hidden and self.has_records:
            yield RawRecord.remark(None, "input", "this sheet is hidden, and is read like the others")
        elif self._hidden_rows:
            first, count = self._hidden_rows
            yield RawRecord.remark(first, "input", f"hidden rows are read like the others: {count}, from this one on")

    def _named(self, record: RawRecord) -> RawRecord:
        """Among several sheets, a row's number alone does not say where it is."""
        if len(self.book.sheets) > 1:
            record.label = "; ".join(filter(None, [self.sheet.title, record.label]))
            place = f"sheet {quoted(self.sheet.title)}"
            record.findings = [replace(each, message=f"{place}: {each.message}") for each in record.findings]
        return record

    def _rows(self) -> Iterator[Row]:
        merged = self.book.merged_down(self.sheet)
        above: dict[int, tuple[int, str]] = {}
        """By column, the last row and the text of a merged cell."""
        width = 0
        for row in self.book.rows(self.sheet):
            with_bits = [column for column, text in row.cells.items() if self._is_bits(text)]
            self._take_note(row, has_bits=bool(with_bits))
            for column, text in row.cells.items():
                # A record that is merged over several rows is still one record.
                if (row.number, column) in merged and column not in with_bits:
                    above[column] = merged[row.number, column], text
            if with_bits:  # a heading is not repeated into the row of units below it
                above = {column: cell for column, cell in above.items() if row.number <= cell[0]}
                row.cells.update({column: text for column, (_, text) in above.items() if column not in with_bits})
            for cells in self._one_record_each(row.cells, with_bits):
                placed = self._placed(cells)
                width = max(width, len(placed))
                is_sentence = len(placed) == 1 and " " in placed[0]
                if not is_sentence:
                    placed += [""] * (width - len(placed))
                yield Row(row.number, placed)

    def _is_bits(self, text: str) -> bool:
        return not isinstance(text, NumberCell) and cell_payload(text, self.intake.content) is not None

    def _take_note(self, row: SheetRow, *, has_bits: bool) -> None:
        texts = row.cells.values()
        starts_table = any(text in _FIRST_VARIABLES for text in texts) and any(text.isdigit() for text in texts)
        self._has_bits = self._has_bits or has_bits or starts_table
        if NO_STORED_VALUE in texts and self._first_formula is None:
            self._first_formula = row.number
        if row.is_hidden and has_bits:
            first, count = self._hidden_rows or (row.number, 0)
            self._hidden_rows = first, count + 1

    def _one_record_each(self, cells: dict[int, str], with_bits: list[int]) -> list[dict[int, str]]:
        """A line break in a cell wraps one record, unless each line is a whole one."""
        content = self.intake.content
        for column in with_bits:
            lines = [line for line in cells[column].split("\n") if line.strip()]
            payloads = (cell_payload(line.strip(), content) for line in lines)
            if len(lines) > 1 and all(each and each.data and content.is_whole(each.data) for each in payloads):
                return [cells | {column: line.strip()} for line in lines]
        return [cells]

    def _placed(self, cells: dict[int, str]) -> list[str]:
        places = {self._place(column): text for column, text in cells.items()}
        return [places.get(place, "") for place in range(max(places) + 1)]

    def _place(self, column: int) -> int:
        if column < _NEAR_COLUMNS:
            return column
        return self._far_columns.setdefault(column, _NEAR_COLUMNS + len(self._far_columns))
