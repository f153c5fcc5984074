"""What the containers of tables hand on: rows of cells."""

from collections.abc import Sequence
from typing import NamedTuple

MAX_RECORD_TEXT = 1 << 16
"""Characters of one record with its label: several times the longest message in its most wasteful form."""


class NumberCell(str):
    """A cell that its container holds as a number, so that its decimal mark is a point beyond doubt."""

    __slots__ = ()


class Row(NamedTuple):
    """A row of a spreadsheet, whose columns are yet to be named."""

    line: int
    cells: Sequence[str]
    is_last: bool = False
    is_comment: bool = False

    @property
    def size(self) -> int:
        return sum(map(len, self.cells))


class NamedRow(NamedTuple):
    """A row under its headings, or an element or object of the user's own XML or JSON."""

    line: int
    cells: dict[str, str]
    is_last: bool = False
    overhang: int = 0
    """How many cells it has more than the heading, or fewer."""

    @property
    def size(self) -> int:
        return sum(map(len, self.cells.values()))
