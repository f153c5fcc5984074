"""Text in columns: CSV with any separator, Markdown tables, and columns aligned with spaces."""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from etcs_lang.inputs.columns import holds_record
from etcs_lang.inputs.comments import is_comment
from etcs_lang.inputs.content import Content
from etcs_lang.inputs.free_text import holds_whole
from etcs_lang.inputs.headings import Role
from etcs_lang.inputs.payload import parse
from etcs_lang.inputs.rows import MAX_RECORD_TEXT, Row
from etcs_lang.inputs.table import known_headings
from etcs_lang.records.lines import Line

_MOST_LINES_IN_A_CELL = 100
_MOST_LINES_JUDGED = 30
_WIKI_HEADING = re.compile(r"(?:\|\|[^|]+){2,}\|\|")
_LOG_MARK = re.compile(r"\w=[^\s=\"]")


class Separator(NamedTuple):
    character: str
    name: str

    def cells(self, text: str) -> list[str]:
        if self.character.startswith(" "):
            return re.split(f"{self.character}+", text.strip())
        if self.character == "|":
            text = text.strip()
            if _WIKI_HEADING.fullmatch(text):
                text = text.replace("||", "|")
            text = text.removeprefix("|").removesuffix("|")
        cells = None
        if '"' in text:
            cells = self._quoted_cells(text)
        return [cell.strip() for cell in cells or text.split(self.character)]

    def opens_quote(self, text: str) -> bool:
        """A quoted cell starts, and does not end on this line."""
        if self.character.startswith(" ") or not text.count('"') % 2:
            return False
        quotes = re.sub(r'(?<=[^"])""', "", text)
        before = quotes[: quotes.rfind('"')].rstrip(" ")
        return not before or before.endswith(self.character)

    def _quoted_cells(self, text: str) -> list[str] | None:
        """None where the quotes are not CSV's, and so are part of the text."""
        try:
            return next(csv.reader([text.strip(" ")], delimiter=self.character, skipinitialspace=True, strict=True))
        except csv.Error:
            return None


_MARKED = [
    Separator("\t", "columns parted by tabs"),
    Separator(";", "columns parted by semicolons"),
    Separator("|", "columns parted by bars"),
    Separator(",", "columns parted by commas"),
]
_ALIGNED = [Separator("  ", "aligned columns"), Separator(" ", "columns parted by spaces")]


def find_separator(sample: Sequence[Line], content: Content, *, is_certain: bool) -> Separator | None:
    """None for a log or a plain list, unless the user has said that there are columns."""
    texts = [line.text for line in sample if line.text.strip()]
    first = next((index for index, text in enumerate(texts) if _has_record(text, content)), len(texts))
    lead, data = texts[:first], [text for text in texts[first:] if not is_comment(text)][:_MOST_LINES_JUDGED]
    data = data or texts[first : first + _MOST_LINES_JUDGED]
    with_records = [text for text in data if _has_record(text, content)]

    def score(separator: Separator) -> tuple[bool, int]:
        parted = sum(_parts_record(separator, text, content) for text in with_records)
        return _has_heading(separator, lead, data), parted

    scores = {separator: score(separator) for separator in _MARKED}
    best = max(scores, key=scores.__getitem__)
    has_heading, parted = scores[best]
    # In `km=12,750, A0027F...` the commas part nothing.
    is_log = all(_LOG_MARK.search(text) for text in with_records)
    if has_heading or (parted and 2 * parted >= len(with_records) and (is_certain or not is_log)):
        return best
    for separator in _ALIGNED:
        if _is_aligned(separator, lead, with_records, is_certain=is_certain):
            return separator
    if is_certain:
        return max(_MARKED, key=lambda separator: sum(separator.character in text for text in texts))
    return None


def rows_of(lines: Iterable[Line], separator: Separator, content: Content) -> Iterator[Row]:
    lines = iter(lines)
    ahead: deque[Line] = deque()
    while line := ahead.popleft() if ahead else next(lines, None):
        text, is_last = line.text, line.is_last
        if not is_comment(text) and separator.opens_quote(text):
            rest = _rest_of_row(line, ahead, lines, separator, content)
            text = "\n".join(each.text for each in [line, *rest])
            is_last = any(each.is_last for each in [line, *rest])
        cells = [text] if len(text) > MAX_RECORD_TEXT else separator.cells(text)
        yield Row(line.number, cells, is_last, is_comment(line.text) and bool(text.strip()))


def _rest_of_row(
    first: Line, ahead: deque[Line], lines: Iterator[Line], separator: Separator, content: Content
) -> list[Line]:
    """The further lines of a cell with line breaks. None, if the quote is a stray one and would swallow a record."""
    size = len(first.text)
    for count in range(1, _MOST_LINES_IN_A_CELL):
        if len(ahead) < count:
            if (line := next(lines, None)) is None:
                break
            ahead.append(line)
        line = ahead[count - 1]
        size += len(line.text)
        inside = line.text.replace('""', "").partition('"')[0]
        if size > MAX_RECORD_TEXT or (separator.character in inside and holds_whole(inside, content)):
            break
        if line.text.count('"') % 2 and not separator.opens_quote(line.text.partition('"')[2]):
            return [ahead.popleft() for _ in range(count)]
    return []


def _has_record(text: str, content: Content) -> bool:
    if len(text) > MAX_RECORD_TEXT:
        return False
    return holds_whole(text, content) or any(holds_record(each.cells(text), content) for each in _MARKED)


def _parts_record(separator: Separator, text: str, content: Content) -> bool:
    """It sets the record apart as a cell of its own, and does not merely part its bytes."""
    if separator.character not in text:
        return False
    whole = parse(text, content)
    if whole and whole.data and whole.is_likely and separator.character not in (text[0], text[-1]):
        return False
    return holds_record(separator.cells(text), content)


def _has_heading(separator: Separator, lead: list[str], data: list[str]) -> bool:
    """A row with a heading that we know stands over rows that are parted in the same way."""
    if data and not any(separator.character in text for text in data):
        return False
    rows = (separator.cells(text) for text in lead if separator.character in text and len(text) <= MAX_RECORD_TEXT)
    return any(len(cells) > 1 and known_headings(cells) for cells in rows)


def _is_aligned(separator: Separator, lead: list[str], data: list[str], *, is_certain: bool) -> bool:
    """Spaces part everything, so it takes a heading that names a context and has as many cells as the rows."""
    widths = [len(separator.cells(text)) for text in data]
    for text in lead:
        cells = separator.cells(text.lstrip("#/% "))
        is_named = is_certain or known_headings(cells) - {Role.BITS}
        if cells[0].endswith(":") and not is_certain:
            continue  # `Position: 1200` states a value
        if len(cells) > 1 and is_named and widths and 2 * widths.count(len(cells)) > len(widths):
            return True
    return False
