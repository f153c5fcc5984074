"""The encodings that every text file may have: UTF-8, UTF-16, UTF-32, and else Windows-1252."""

import codecs
import re
from collections.abc import Iterable, Iterator
from itertools import chain

from etcs_lang.errors import Finding

_BOMS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_UNDECODED = re.compile("[\udc80-\udcff]")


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


def decoded(chunks: Iterable[bytes]) -> Iterator[str]:
    """The text as it arrives. Bytes that are not UTF-8 are kept for `as_windows_1252`."""
    chunks = iter(chunks)
    head = next(chunks, b"")
    wide = wide_encoding(head)
    decoder = codecs.getincrementaldecoder(wide or "utf-8")("replace" if wide else "surrogateescape")
    for chunk in chain([head], chunks, [None]):
        if text := decoder.decode(chunk or b"", final=chunk is None):
            yield text


def as_windows_1252(text: str) -> str | None:
    """A part of the decoded text read again, if it was not UTF-8."""
    if not _UNDECODED.search(text):
        return None
    return text.encode("utf-8", "surrogateescape").decode("cp1252", "replace")


def guess_warnings(line: str, number: int) -> list[Finding]:
    """For a line of YAML or JSON that was read as Windows-1252. The guess matters only outside a comment."""
    if line.partition("#")[0].isascii():
        return []
    message = "this line is not UTF-8 and was read as Windows-1252; save the file as UTF-8 to be sure of the text"
    return [Finding(rule="encoding", severity="warning", line=number, message=message)]
