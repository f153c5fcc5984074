"""Bytes to numbered lines of text, as they arrive, whatever the encoding and the line ends."""

import codecs
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

MAX_LINE = 1 << 20
"""Characters. A longer line is reported and skipped without being kept."""

_BOMS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_LINE_END = re.compile(r"\r\n|\r|\n")
_COLOUR = re.compile("\x1b\\[[0-9;]*m")
_UNDECODED = re.compile("[\udc80-\udcff]")


class Line(NamedTuple):
    number: int
    text: str
    too_long: bool = False
    guessed: bool = False
    """The line was not UTF-8, and was read as Windows-1252."""
    is_last: bool = False
    """Nothing after it has arrived yet."""

    @property
    def size(self) -> int:
        return len(self.text)


def wide_encoding(head: bytes) -> str | None:
    """UTF-16 or UTF-32, if the first bytes of a file say so."""
    for bom, name in _BOMS:
        if head.startswith(bom):
            return name
    # Without a mark: mostly Latin text has a zero in every other byte, and none between.
    sample = head[:200]
    for name, high, low in (("utf-16-le", sample[1::2], sample[::2]), ("utf-16-be", sample[::2], sample[1::2])):
        if len(sample) >= 8 and high.count(0) >= 0.9 * len(high) and 0 not in low:
            return name
    return None


def read_lines(chunks: Iterable[bytes]) -> Iterator[Line]:
    chunks = iter(chunks)
    head = next(chunks, b"")
    wide = wide_encoding(head)
    decoder = codecs.getincrementaldecoder(wide or "utf-8")("replace" if wide else "surrogateescape")
    number, pending, too_long, after_return = 1, "", False, False
    for chunk in chain([head], chunks, [None]):
        text = decoder.decode(chunk or b"", final=chunk is None)
        if not text:
            continue
        # A CR LF may be split over two chunks, and the CR cannot wait for the next: that may be long in coming.
        *complete, rest = _LINE_END.split(text.removeprefix("\n") if after_return else text)
        after_return = text.endswith("\r")
        # After part of a line, the rest is on its way.
        last = None if rest else number + len(complete) - 1
        for piece in complete:
            line = _line(number, pending + piece, too_long)
            yield line._replace(is_last=True) if number == last else line
            number, pending, too_long = number + 1, "", False
        pending += rest
        if len(pending) > MAX_LINE:
            pending, too_long = "", True
    if pending or too_long:
        yield _line(number, pending, too_long)


def _line(number: int, text: str, too_long: bool) -> Line:
    if too_long or len(text) > MAX_LINE:
        return Line(number, "", too_long=True)
    if "\x1b" in text:
        text = _COLOUR.sub("", text)  # a log saved from a terminal
    if text.isascii():
        return Line(number, text)
    # Files joined with cat have a byte order mark on later lines too.
    text = text.removeprefix("\ufeff")
    if _UNDECODED.search(text):
        return Line(number, text.encode("utf-8", "surrogateescape").decode("cp1252", "replace"), guessed=True)
    return Line(number, text)
