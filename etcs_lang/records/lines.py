"""Bytes to numbered lines of text, as they arrive, whatever the encoding and the line ends."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from etcs_lang.schema.characters import as_windows_1252, decoded

MAX_LINE = 1 << 20
"""Characters. A longer line is reported and skipped without being kept."""

_COLOUR = re.compile("\x1b\\[[0-9;]*m")


class Line(NamedTuple):
    number: int
    text: str
    too_long: bool = False
    guessed: bool = False
    """The line was not UTF-8, and was read as Windows-1252."""
    is_last: bool = False
    """Nothing after it has arrived yet."""
    is_cut: bool = False
    """It is a piece of a long line, which goes on in the next."""

    @property
    def size(self) -> int:
        return len(self.text)


def read_lines(chunks: Iterable[bytes], *, cuts_long: bool = False) -> Iterator[Line]:
    """With `cuts_long`, a line past the limit is given in pieces, for a format such as JSON that needs no line ends."""
    number, pending, too_long, after_return = 1, "", False, False
    for text in decoded(chunks):
        # A CR LF may be split over two chunks, and the CR cannot wait for the next: that may be long in coming.
        *complete, rest = _split(text.removeprefix("\n") if after_return else text)
        after_return = text.endswith("\r")
        # After part of a line, the rest is on its way.
        last = None if rest else number + len(complete) - 1
        for piece in complete:
            line = _line(number, pending + piece, too_long, cuts_long)
            yield line._replace(is_last=True) if number == last else line
            number, pending, too_long = number + 1, "", False
        pending += rest
        if cuts_long and len(pending) > MAX_LINE:
            end = pending.rfind(",") + 1 or len(pending)  # so as not to cut through an escape
            yield _line(number, pending[:end], too_long, cuts_long)._replace(is_cut=True)
            pending = pending[end:]
        elif len(pending) > MAX_LINE:
            pending, too_long = "", True
    if pending or too_long:
        yield _line(number, pending, too_long, cuts_long)


def _split(text: str) -> list[str]:
    """At CR LF, CR or LF. `splitlines` would also split at characters that end no line in a file."""
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    return text.split("\n")


def _line(number: int, text: str, too_long: bool, may_be_long: bool) -> Line:
    if too_long or (len(text) > MAX_LINE and not may_be_long):
        return Line(number, "", too_long=True)
    if "\x1b" in text:
        text = _COLOUR.sub("", text)  # a log saved from a terminal
    if text.isascii():
        return Line(number, text)
    # Files joined with cat have a byte order mark on later lines too.
    text = text.removeprefix("\ufeff")
    if guess := as_windows_1252(text):
        return Line(number, guess, guessed=True)
    return Line(number, text)
