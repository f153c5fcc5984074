"""Text that is nothing but a record's hex on each line, straight to a batch."""

import numpy as np
from numpy import uint64

from etcs_lang.bulk.batch import Batch
from etcs_lang.bulk.machine import Array, kernel
from etcs_lang.codec.framing import MAX_BYTES
from etcs_lang.inputs.content import MIN_BYTES

_LONGEST_LINE = 2 * MAX_BYTES
_COMMENT, _SPACE, _RETURN, _NEWLINE = b"# \r\n"
_NOT_HEX, _NOT_BINARY, _NOT_DECIMAL = 16, 32, 64
"""Marks above the four bits of a digit's value."""
_DIGITS = np.full(256, _NOT_HEX, np.uint8)
for _char in "0123456789ABCDEFabcdef":
    # A line of 0 and 1 may be bits, with 0b before or b after them; the general reader decides that.
    _DIGITS[ord(_char)] = int(_char, 16)
    if _char not in "01b":
        _DIGITS[ord(_char)] |= _NOT_BINARY
    if _char not in "0123456789b":
        _DIGITS[ord(_char)] |= _NOT_DECIMAL


def scan(text: bytes, most: int) -> tuple[Batch, Array, int, int]:
    """Up to `most` records from the whole lines at the start of the text that are hex, blank or a # comment.

    With them come the line of each, from 0, and the numbers of lines and of bytes that were taken.
    """
    data, sizes, lines = np.empty(len(text) // 2, np.uint8), np.empty(most, np.int64), np.empty(most, np.int64)
    count, line_count, taken = _scan(np.frombuffer(text, np.uint8), _DIGITS, data, sizes, lines)
    return Batch(data[: sizes[:count].sum()], sizes[:count]), lines[:count], line_count, taken


@kernel
def _scan(text: Array, digits: Array, data: Array, sizes: Array, lines: Array) -> tuple[int, int, int]:
    count = line = taken = filled = 0
    while count < len(sizes):
        at, size, seen = taken, 0, 0
        while at + 1 < len(text):
            high, low = digits[text[uint64(at)]], digits[text[uint64(at + 1)]]
            if (high | low) & _NOT_HEX:
                break
            data[uint64(filled + size)] = (high & 0xF) << 4 | low & 0xF
            seen |= high | low
            at += 2
            size += 1
        if not size and at < len(text) and text[at] == _COMMENT:
            while at < len(text) and text[at] >= _SPACE:
                at += 1
        if at - taken > _LONGEST_LINE or (size and (size < MIN_BYTES or not seen & _NOT_BINARY)):
            break
        # Decimal digits may be a number, unless L_MESSAGE vouches for them.
        if size and not seen & _NOT_DECIMAL and size != data[filled + 1] << 2 | data[filled + 2] >> 6:
            break
        if at < len(text) and text[at] == _RETURN:
            at += 1
        if at == len(text) or text[at] != _NEWLINE:
            break
        if size:
            sizes[count], lines[count] = size, line
            count += 1
            filled += size
        line += 1
        taken = at + 1
    return count, line, taken
