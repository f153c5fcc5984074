"""One line taken apart as far as it can be by itself: the variable's name, and what stands around it."""

import re
from typing import NamedTuple

from etcs_lang.inputs.variable_table.rows import MAX_ROWS

SEPARATORS = "\t|;,"
SPACE = " "
LISTED = "="
"""Stands for the separator of a listing, which is `=` or `:`."""

_LONGEST = 3 * MAX_ROWS  # a whole message as one row of opaque bits, in groups and with a comment
_HEAD = 300
_MOST_CELLS = 40
_NAME = r"[A-Za-z]{1,3} ?\\?_(?>(?:[A-Za-z0-9_]|\\_){1,40})|DATA\b|FILL\b|fill(?= +unusual)"
_BRACKETS = r"(?>(?: {0,3}[(\[][\w, +-]{0,20}[)\]]){0,4})"
_EMPHASIS = '[*`"]{0,2}'
_NAMED = rf"{_EMPHASIS}(?P<name>{_NAME}){_EMPHASIS}(?P<brackets>{_BRACKETS}){_EMPHASIS}"
_HAS_NAME = re.compile(r"_(?<![A-Za-z]{4}_)[A-Za-z]|DATA|FILL|fill  ")
"""Every line of every log meets this first, so it has to be quick."""
_ENDS_CELL = re.compile(r"(?:_[A-Za-z0-9]{1,40}+|DATA|FILL)(?![=\w])")
_NAME_CELL = re.compile(_NAMED)
_TREE = r"[\s|+*>•·\u2500-\u257f`\\-]*+"
_MASK = r"(?P<mask>[01.][01. ]*+)= "  # Wireshark shows a field's bits among dots
_NUMBERS = r"(?:[(\[]?[0-9][0-9.:-]{0,12}+[)\]]?\s++){0,3}"
_PATH = r"(?>(?:[A-Za-z][\w\[\]]{0,40}+\.){0,6})"
_LEADING_NAME = re.compile(rf"{_TREE}(?:{_MASK}|{_NUMBERS}){_PATH}{_NAMED}(?P<gap>(?>(?:\s|\.\.++)*))(?P<sign>:?=|:|)")
_CELLS = {
    separator: re.compile(
        rf""" *+(?:"(?>(?:[^"]|""){{0,2000}})"|'.')(?= *+(?:[{separator}]|$))|(?>(?:\\\||[^{separator}])*)"""
    )
    for separator in SEPARATORS
}


class TableLine(NamedTuple):
    number: int
    name: str
    brackets: tuple[str, ...]
    """What stands in brackets after the name: indices such as `k`, or the length."""
    separator: str
    after: tuple[str, ...]
    """The cells after the name. Where spaces part the columns, and in a listing, this is one text."""
    before: tuple[str, ...] = ()
    mask: str = ""
    """The bits, where the line shows them before the name."""
    is_upper_case: bool = True


def read_line(number: int, text: str) -> TableLine | None:
    """None unless a variable's name starts the line or fills one of its cells."""
    if not _HAS_NAME.search(text, 0, _HEAD) or len(text) > _LONGEST:
        return None
    text = text.replace("\u00a0", " ").replace("\u202f", " ").replace("\u2009", " ")
    text = without_outer_quotes(text)
    match = _LEADING_NAME.match(text)
    is_json = bool(match and match["sign"] == ":" and '"' in match[0])
    if is_json:
        return None
    if match and match["sign"] and not text[match.end() :].lstrip(" ").startswith(tuple("\t|")):
        mask = re.sub("[. ]", "", match["mask"] or "")
        return _line(number, match, LISTED, (text[match.end() :].strip(),))._replace(mask=mask)
    for separator in SEPARATORS:
        if separator in text and _ENDS_CELL.search(text) and (line := _separated(number, text, separator)):
            return line
    if match and (match["gap"] or match.end() == len(text)):
        return _line(number, match, SPACE, ((match["gap"] + text[match.end() :]).replace("\t", "  ").rstrip(),))
    return None


def _separated(number: int, text: str, separator: str) -> TableLine | None:
    if text.lstrip().startswith(("#", "//")):
        return None
    written = split_cells(text, separator)
    cells = [unquoted(cell) for cell in written]
    for place, cell in enumerate(cells):
        match = _NAME_CELL.fullmatch(cell.rstrip(":"))
        # A path may stand before the name, and end like it.
        if not match or cells[place + 1 : place + 2] == [cell]:
            continue
        after = cells[place + 1 :]
        if match["name"] == "X_TEXT" and written[place] == cell:
            # Where the name needs no quotes, those around a character say that it is one.
            after = [
                bare if bare == each else f'"{bare}"' for bare, each in zip(after, written[place + 1 :], strict=True)
            ]
        return _line(number, match, separator, tuple(after))._replace(before=tuple(cells[:place]))
    return None


def _line(number: int, match: re.Match[str], separator: str, after: tuple[str, ...]) -> TableLine:
    name = match["name"].replace(" ", "").replace("\\", "")
    brackets = re.findall(r"[(\[]([^)\]]*)", match["brackets"])
    return TableLine(number, name.upper(), tuple(brackets), separator, after, is_upper_case=name.isupper())


def without_outer_quotes(text: str) -> str:
    """A spreadsheet that holds each line in one cell saves it in quotes."""
    is_one_cell = text.startswith('"') and text.endswith('"') and '"' not in text[1:-1].replace('""', "")
    return unquoted(text) if is_one_cell else text


def split_cells(text: str, separator: str) -> list[str]:
    """A separator in quotes parts nothing. The quotes are kept."""
    cells: list[str] = []
    start = 0
    while len(cells) < _MOST_CELLS and (match := _CELLS[separator].match(text, start)):
        cells.append(match[0].strip().replace("\\|", "|"))
        start = text.find(separator, match.end()) + 1
        if not start:
            break
    return cells


def unquoted(cell: str) -> str:
    """Without the quotes of CSV or the emphasis of Markdown."""
    if len(cell) >= len('""') and cell[0] == cell[-1] == '"':
        return cell[1:-1].replace('""', '"')
    if cell.startswith("'") and cell[1:].isdigit():
        return cell[1:]  # a spreadsheet's mark for digits that are to keep their zeros
    for mark in ("**", "`"):
        if len(cell) > 2 * len(mark) and cell.startswith(mark) and cell.endswith(mark):
            return cell[len(mark) : -len(mark)]
    return cell
