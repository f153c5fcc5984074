import io

import openpyxl

from input_parts import RADIO, SHORT, A, R, records


def test_workbook():
    book = openpyxl.Workbook()
    for row in [["Line 1"], [], ["km", "Telegram"], [1.5, A], [2, 9.0e53], [3, R]]:
        book.active.append(row)
    book.save(file := io.BytesIO())
    found = records(file.getvalue())
    assert [(r.line, r.data, r.label) for r in found] == [(4, SHORT, "1.5"), (5, None, "2"), (6, RADIO, "3")]
    assert "spreadsheet" in found[1].findings[0].message
    assert "not a readable" in records(file.getvalue()[:-40])[0].findings[0].message
