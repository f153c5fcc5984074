"""A row once its table's columns are known, and the ways in which a number is written."""

import re
from enum import Enum
from typing import NamedTuple

from etcs_lang.codec import framing
from etcs_lang.errors import Finding, InputError
from etcs_lang.schema.model import SystemVersion
from etcs_lang.schema.variable import Variable

FIRST_VARIABLES = ("Q_UPDOWN", "NID_MESSAGE")
OPAQUE = ("DATA", "FILL")
MAX_ROWS = framing.MAX_BYTES * 8


class Notation(Enum):
    """The value is the radix."""

    BINARY = 2
    DECIMAL = 10
    HEX = 16

    def read(self, digits: str) -> int | None:
        return int(digits, self.value) if _DIGITS[self].fullmatch(digits) else None


_DIGITS = {
    Notation.BINARY: re.compile("[01]+"),
    Notation.DECIMAL: re.compile("-?[0-9]{1,70}"),
    Notation.HEX: re.compile("[0-9A-Fa-f]+"),
}
PLAIN = re.compile(r"[0-9A-Fa-f]++(?>(?: [0-9A-Fa-f]++)*)")
"""Digits without a mark, perhaps in groups."""
_MARKED = re.compile(
    r"(?P<binary>[01][01 ]*+)(?:b|(?<= )B|(?i:bin|\((?:b|bin)\)))"
    r"|(?P<decimal>-?[0-9][0-9 ]*+)(?:d|(?<= )D|(?i:de[cz]|\((?:d|de[cz])\)))"
    r"|(?P<hex>[0-9A-Fa-f][0-9A-Fa-f ]*+)(?i:h|hex|\((?:h|hex)\))"
    r"|0[bB](?P<binary_>[01][01 _]*+)"
    r"|0[xX](?P<hex_>[0-9A-Fa-f][0-9A-Fa-f_]*+)"
)


class Cell(NamedTuple):
    text: str
    notation: Notation | None = None
    """As the heading states it, and later as the whole column shows it."""
    doubt: str = ""
    """Why the digits have more than one reading."""
    is_delimited: bool = True
    """False where a single space is all that parts it from a comment."""
    unit: str = ""
    """A unit beside the cell, which may or may not belong to it."""


class TableRow(NamedTuple):
    line: int
    name: str
    suffix: str
    length: int | None
    cells: tuple[Cell, ...]
    """One for each column of values."""
    comment: str = ""

    @property
    def value(self) -> str:
        return next((cell.text for cell in self.cells if cell.text), "")

    def variable(self, system: SystemVersion) -> Variable | None:
        if self.name in OPAQUE and self.length is not None:
            return Variable(name=self.name, bits=self.length)
        return system.variable(self.name)

    def with_value(self, value: int) -> "TableRow":
        return self._replace(length=None, cells=(Cell(f"{value} d"),))

    def refusal(self, message: str) -> InputError:
        return InputError([Finding(rule="input", line=self.line, variable=self.name, message=message)])


def marked_value(text: str) -> int | None:
    """The value of digits that name their own notation, such as `010 0000 b`, `64 d`, `3FFE h` or `0x3FFE`."""
    match = _MARKED.fullmatch(text)
    if not match or not match.lastgroup:
        return None
    notation = Notation[match.lastgroup.rstrip("_").upper()]
    return notation.read(match[match.lastgroup].replace(" ", "").replace("_", ""))


def is_number(text: str) -> bool:
    """In any notation, and without words or a unit."""
    digits = text.removeprefix("-")
    return bool(PLAIN.fullmatch(digits)) or marked_value(text) is not None
