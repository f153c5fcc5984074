import datetime
import io
import tracemalloc
import zipfile

import openpyxl
import pytest

from etcs_lang.errors import errors_in
from etcs_lang.inputs import Reader, Settings, workbook, xlsx_cells
from input_parts import LONG, RADIO, SHORT, A, B, R, records
from workbook_harness import packed


def book_of(rows, **other_sheets):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for title, others in other_sheets.items():
        sheet = book.create_sheet(title)
        for row in others:
            sheet.append(row)
    return book


def saved(book):
    book.save(file := io.BytesIO())
    return file.getvalue()


def read(book, **settings):
    return records(saved(book), **settings)


def messages(found):
    return " ".join(finding.message for record in found for finding in record.findings)


def errors(found):
    return errors_in(finding for record in found for finding in record.findings)


def inline(text, place="A1"):
    return f'<c r="{place}" t="inlineStr"><is><t>{text}</t></is></c>'


def test_workbook():
    file = saved(book_of([["Line 1"], [], ["km", "Telegram"], [1.5, A], [2, 9.0e53], [3, R]]))
    found = records(file)
    assert [(r.line, r.data, r.label) for r in found] == [(4, SHORT, "1.5"), (5, None, "2"), (6, RADIO, "3")]
    assert "spreadsheet" in found[1].findings[0].message
    assert "not a readable" in messages(records(file[:-40]))


@pytest.mark.parametrize(("module", "name"), [(workbook, "sheet_records"), (xlsx_cells.NumberFormat, "text")])
def test_a_fault_of_ours_is_not_blamed_on_the_file(monkeypatch, module, name):
    def faulty(*_):
        raise ValueError("ours")

    monkeypatch.setattr(module, name, faulty)
    with pytest.raises(ValueError, match="ours"):
        read(book_of([[1.5, A]]))


def test_escapes_and_line_breaks():
    found = read(book_of([["a_x005F_x0041_ _xD83D__xDE82_", f"{B[:80]}_x000D_\n{B[80:]}"], ["two", f"{A}\n{R}"]]))
    assert [(r.data, r.label) for r in found] == [(LONG, "a_x0041_ \U0001f682"), (SHORT, "two"), (RADIO, "two")]


def test_strict_open_xml():
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(saved(book_of([[A]])))) as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            text = old.read(name).replace(b"schemas.openxmlformats.org/office", b"purl.oclc.org/ooxml/office")
            new.writestr(name, text.replace(b"schemas.openxmlformats.org/spread", b"purl.oclc.org/ooxml/spread"))
    assert [record.data for record in records(file.getvalue())] == [SHORT]


@pytest.mark.parametrize("bad", ["#REF!", "=A1&A2"])
def test_a_cell_without_a_value_is_a_finding(bad):
    found = read(book_of([["Position", "Telegram"], [1, A], [2, bad], [bad, R]]))
    assert [(r.data, r.position_m) for r in found[:3]] == [(SHORT, 1), (None, 2), (RADIO, None)]
    assert errors(found[1:2])
    assert found[2].findings[0].rule == "position"
    assert ("save it again" in messages(found)) == bad.startswith("=")


def test_the_zero_that_stands_in_for_a_result_is_no_position():
    book = '<w><sheet name="Line" r:id="worksheet"/><calcPr fullCalcOnLoad="1"/></w>'
    heading = inline("Position") + inline("Telegram", "B1")
    sheet = f"<w><row>{heading}</row><row><c><f>1+1</f><v>0</v></c>{inline(A, 'B2')}</row></w>"
    assert records(packed(sheet, book=book))[0].position_m is None
    assert records(packed(sheet))[0].position_m == 0


@pytest.mark.parametrize(
    ("heading", "value", "code", "metres"),
    [
        ("km", 12.75, "0.0", 12750),
        ("km", 12750, '0"+"000', 12750),
        ("km", 12005.5, "0\\+000.0", 12005.5),
        ("Position", 12.75, '0.000 "km"', 12750),
        ("Position", 1200, '#,##0 "m"', 1200),
        ("km", 0.1 + 0.2, "General", 300),
    ],
)
def test_number_formats(heading, value, code, metres):
    book = book_of([[heading, "Telegram"], [value, A]])
    book.active["A2"].number_format = code
    assert [(record.position_m, record.findings) for record in read(book)] == [(metres, [])]


def test_dates_and_times():
    day, clock = datetime.date(2024, 3, 12), datetime.time(8, 15, 1, 250000)
    rows = [[day, clock], [None, datetime.datetime.combine(day, clock)], [None, datetime.timedelta(hours=25)]]
    found = read(book_of([["Date", "Time", "Message"], *([*row, R] for row in rows)]))
    assert [record.time for record in found] == ["2024-03-12 08:15:01.250", "2024-03-12 08:15:01.250", "25:00:00"]


def test_merged_cells():
    book = book_of([["Position", "Telegram"], ["km"], [1.2, A], [None, B], [None, R], [3, A], [None, None, "more"]])
    for cells in ("B1:B2", "A3:A4", "B6:B7"):
        book.active.merge_cells(cells)
    found = [(record.data, record.position_m) for record in read(book) if record.data]
    assert found == [(SHORT, 1200), (LONG, 1200), (RADIO, None), (SHORT, 3000)]


def test_what_is_hidden_is_read_and_named():
    book = book_of([[A], [B]], Old=[[R]])
    book.active.row_dimensions[2].hidden = True
    book["Old"].sheet_state = "hidden"
    found = read(book)
    assert [record.data for record in found if record.data] == [SHORT, LONG, RADIO]
    assert messages(found).count("hidden") == 2
    assert not errors(found)


@pytest.mark.parametrize("column", [None, "Telegram", "2"])
def test_a_sheet_of_notes_gives_no_error(column):
    notes = [["Column", "Telegram"], ["Position", "is in metres"], ["NID_C", "see the plan"], ["Issue", 3]]
    found = read(book_of(notes, Line=[["km", "Telegram"], [1, A]], Empty=[]), column=column)
    assert [(record.data, record.label) for record in found if record.data] == [(SHORT, "Line; 1")]
    assert not errors(found)


def test_a_sheet_of_damaged_telegrams_is_no_sheet_of_notes():
    (error,) = errors(read(book_of([[A]], Other=[["Telegram"], [A[:9] + "O" + A[10:]]])))
    assert error.message.startswith("sheet 'Other': damaged telegram")


def test_a_sheet_that_lacks_the_named_column_is_not_dropped_in_silence():
    found = read(book_of([["Bits"], [A]], Other=[["Hex"], [B]]), column="Bits")
    assert "sheet 'Other' is not read" in messages(found)


def test_huge_places_and_cells():
    rows = f'<row r="2000000000">{inline(A, "XFD2000000000")}</row><row>{inline(A + "F" * 10**6, "XFD1")}</row>'
    found = records(packed(f"<w>{rows}</w>"))
    assert [(record.line, record.data) for record in found] == [(2000000000, SHORT), (2000000001, None)]
    assert found[1].findings[0].rule == "limit"
    assert "beyond the 16384 columns" in messages(records(packed(f"<w><row>{inline(A, 'ZZZ1')}</row></w>")))
    assert "document type" in messages(records(packed('<!DOCTYPE w [<!ENTITY a "b">]><w/>')))


@pytest.mark.slow
def test_memory_does_not_grow_with_the_rows():
    def peak(rows):
        file = packed("<w>" + f"<row>{inline(R)}</row>" * rows + "</w>")
        chunks = (file[at : at + 65536] for at in range(0, len(file), 65536))
        tracemalloc.start()
        assert sum(1 for _ in Reader(Settings()).records(chunks)) == rows
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    peak(10)
    assert peak(30000) < 1.2 * peak(15000)
