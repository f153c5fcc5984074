"""Every sheet of an .xlsx workbook, read like CSV."""

import io
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from typing import Any

from etcs_lang.errors import UsageError, needing_extra
from etcs_lang.inputs.intake import Intake
from etcs_lang.inputs.rows import NumberCell, Row
from etcs_lang.inputs.text import sheet_records
from etcs_lang.records.record import Record

MAX_BYTES = 512 << 20
"""Packed or unpacked."""


def workbook_records(chunks: Iterable[bytes], intake: Intake) -> Iterator[Record]:
    with needing_extra("xlsx"):
        import openpyxl

    file = io.BytesIO()
    for chunk in chunks:
        if file.write(chunk) and file.tell() > MAX_BYTES:
            break
    found, missing = False, None
    try:
        if file.tell() > MAX_BYTES or sum(member.file_size for member in zipfile.ZipFile(file).infolist()) > MAX_BYTES:
            yield Record.failed(None, "limit", f"a workbook may have {MAX_BYTES >> 20} MiB unpacked")
            return
        with warnings.catch_warnings(action="ignore"):  # they are about styles and other things that we do not read
            sheets = openpyxl.load_workbook(file, read_only=True, data_only=True).worksheets
        for sheet in sheets:
            try:
                for record in _sheet_records(sheet, intake):
                    found = True
                    record.label = "; ".join(filter(None, [sheet.title * (len(sheets) > 1), record.label]))
                    yield record
            except UsageError as error:
                missing = error  # the column may be on another sheet
    except Exception as error:  # openpyxl documents no exceptions, and a damaged file can raise nearly any
        yield Record.failed(None, "input", f"this is not a readable .xlsx workbook: {error}")
        return
    if missing and not found:
        raise missing
    if not found:
        yield Record.failed(None, "input", "no telegram was found in this workbook; name its column with --column")


def _sheet_records(sheet: Any, intake: Intake) -> Iterator[Record]:
    sheet.reset_dimensions()  # some writers state a size that leaves rows out
    numbered = enumerate(sheet.iter_rows(values_only=True), 1)
    rows = (Row(number, [_text(value) for value in values]) for number, values in numbered)
    return sheet_records(rows, intake, f"sheet {sheet.title}")


def _text(value: object) -> str:
    if isinstance(value, int | float) and abs(value) >= 1e15:
        return f"{value:.5E}"  # a spreadsheet keeps 15 digits of a number, so the rest is already lost
    if isinstance(value, int | float):
        return NumberCell(value)
    return "" if value is None else str(value).strip()
