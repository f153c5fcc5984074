"""The sheets of an .xlsx workbook, and the cells that each really has."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from etcs_lang.errors import quoted
from etcs_lang.inputs.rows import MAX_RECORD_TEXT
from etcs_lang.inputs.xlsx_cells import NumberFormat, unescaped
from etcs_lang.inputs.xlsx_package import Element, Package, UnreadableError

NO_STORED_VALUE = "(formula without a stored value)"
MAX_COLUMNS = 16384
_LETTERS = 26
_TRUE = ("1", "true")
_COUNT = re.compile("[0-9]{1,18}")
_REFERENCE = re.compile("([A-Z]{1,3})([0-9]{1,18})")
_MERGED = re.compile(rb"""mergeCell\s{1,9}ref=["']([A-Z]{1,3})([0-9]{1,9}):[A-Z]{1,3}([0-9]{1,9})["']""")
_LONGEST_MERGED = 64


class Sheet(NamedTuple):
    title: str
    part: str
    is_hidden: bool


class SheetRow(NamedTuple):
    number: int
    cells: dict[int, str]
    """Those that are not empty, by their column from 0."""
    is_hidden: bool


def main_part(package: Package) -> str | None:
    """None where the zip file is no .xlsx workbook."""
    parts = [part for kind, part in package.related("").values() if kind == "officeDocument"]
    for part in [*parts, "xl/workbook.xml"]:
        if part in package.members and part.startswith(("xl/", "workbook")) and part.endswith(".xml"):
            return part
    return None


class Book:
    """Holds the shared strings and the number formats. Rows are read as they are asked for."""

    def __init__(self, package: Package, part: str) -> None:
        self._package = package
        self.sheets: list[Sheet] = []
        self._sheet_parts: set[str] = set()
        self._counts_from_1904 = False
        self._is_uncalculated = False
        related = package.related(part)
        for element in package.elements(part):
            self._note(element, related)
        parts = dict(related.values())
        self._strings = list(self._shared_strings(parts["sharedStrings"])) if "sharedStrings" in parts else []
        self._formats = self._number_formats(parts["styles"]) if parts.get("styles") in package.members else {}
        self._general = NumberFormat()

    def rows(self, sheet: Sheet) -> Iterator[SheetRow]:
        """Those that are not empty."""
        number, column, size = 0, -1, 0
        cells: dict[int, str] = {}
        stored, has_formula = None, False
        for element in self._package.elements(sheet.part):
            if element.name == "v" or _is_text(element):
                stored = _joined(stored or "", element.text)
            elif element.name == "f" and element.parent == "c":
                has_formula = True
            elif element.name == "c":
                column = _column_of(element, column + 1)
                text = self._cell_text(element, stored, has_formula=has_formula)
                if text and size <= MAX_RECORD_TEXT:  # past that, the row is refused whatever else it has
                    cells[column] = text
                    size += len(text)
                stored, has_formula = None, False
            elif element.name == "row":
                stated = element.attributes.get("r", "")
                number = int(stated) if _COUNT.fullmatch(stated) else number + 1
                if cells:
                    yield SheetRow(number, cells, element.attributes.get("hidden") in _TRUE)
                column, size, cells = -1, 0, {}

    def merged_down(self, sheet: Sheet) -> dict[tuple[int, int], int]:
        """By the row and column of each cell that is merged with those below it, the last of its rows.

        They are listed after all the rows, and searching for them is many times quicker than parsing the sheet twice.
        """
        found, tail = {}, b""
        for chunk in self._package.chunks(sheet.part):
            for letters, first, last in _MERGED.findall(tail + chunk):
                if int(last) > int(first):
                    found[int(first), _column_index(letters.decode())] = int(last)
            tail = chunk[-_LONGEST_MERGED:]
        return found

    def _note(self, element: Element, related: dict[str, tuple[str, str]]) -> None:
        attributes = {name.rpartition(":")[2]: value for name, value in element.attributes.items()}
        if element.name == "workbookPr" and attributes.get("date1904") in _TRUE:
            self._counts_from_1904 = True
        elif element.name == "calcPr":
            self._is_uncalculated = attributes.get("fullCalcOnLoad") in _TRUE
        elif element.name == "sheet":
            title = unescaped(attributes.get("name", ""))
            if attributes.get("id") not in related:
                raise UnreadableError(f"its sheet {quoted(title)} is missing")
            kind, part = related.pop(attributes["id"])
            if part in self._sheet_parts:  # or a small file could be read over and over
                raise UnreadableError(f"two of its sheets are in {part}")
            self._sheet_parts.add(part)
            if kind != "chartsheet":
                self.sheets.append(Sheet(title, part, attributes.get("state", "visible") != "visible"))

    def _shared_strings(self, part: str) -> Iterator[str]:
        text = ""
        for element in self._package.elements(part):
            if _is_text(element):
                text = _joined(text, element.text)
            elif element.name == "si":
                yield _cell_string(text)
                text = ""

    def _number_formats(self, part: str) -> dict[str, NumberFormat]:
        """By the number of the style."""
        codes: dict[str, str] = {}
        by_id: dict[str, NumberFormat] = {}
        by_style: dict[str, NumberFormat] = {}
        for element in self._package.elements(part):
            format_id = element.attributes.get("numFmtId", "")
            if element.parent == "numFmts":
                codes[format_id] = element.attributes.get("formatCode", "")
            elif element.parent == "cellXfs":
                if format_id not in by_id:
                    code = codes.get(format_id) or NumberFormat.built_in(format_id)
                    by_id[format_id] = NumberFormat(code, counts_from_1904=self._counts_from_1904)
                by_style[str(len(by_style))] = by_id[format_id]
        return by_style

    def _cell_text(self, cell: Element, stored: str | None, *, has_formula: bool) -> str:
        kind = cell.attributes.get("t", "n")
        if has_formula and self._is_placeholder(kind, stored):
            return NO_STORED_VALUE
        if not stored:
            return ""
        if kind == "n":
            return self._formats.get(cell.attributes.get("s", "0"), self._general).text(stored.strip())
        if kind == "s":
            if not _COUNT.fullmatch(stored.strip()) or int(stored) >= len(self._strings):
                raise UnreadableError(f"a cell refers to the string {quoted(stored)}, which it does not have")
            return self._strings[int(stored)]
        if kind == "b":
            return "TRUE" if stored in _TRUE else "FALSE"
        if kind == "d":
            return stored.replace("T", " ").strip()
        return _cell_string(stored)  # text, or an error such as #REF!

    def _is_placeholder(self, kind: str, stored: str | None) -> bool:
        """A program that writes formulas without working them out stores nothing for them, or 0."""
        if stored is None:
            return True
        return kind == "n" and (not stored or (stored == "0" and self._is_uncalculated))


def _is_text(element: Element) -> bool:
    """A string, or a run of it in one font. The text in `rPh` only tells how to pronounce it."""
    return element.name == "t" and element.parent != "rPh"


def _joined(text: str, more: str) -> str:
    return text if len(text) > MAX_RECORD_TEXT else text + more


def _cell_string(stored: str) -> str:
    """One that was cut must stay too long, or its start would pass for all of it."""
    return "?" * (MAX_RECORD_TEXT + 1) if len(stored) > MAX_RECORD_TEXT else unescaped(stored)


def _column_of(cell: Element, following: int) -> int:
    stated = cell.attributes.get("r")
    if stated is None:
        column = following
    elif reference := _REFERENCE.fullmatch(stated):
        column = _column_index(reference[1])
    else:
        raise UnreadableError(f"{quoted(stated)} is not the place of a cell")
    if column >= MAX_COLUMNS:
        raise UnreadableError(f"a cell lies beyond the {MAX_COLUMNS} columns of a sheet")
    return column


def _column_index(letters: str) -> int:
    number = 0
    for letter in letters:
        number = number * _LETTERS + ord(letter) - ord("A") + 1
    return number - 1
