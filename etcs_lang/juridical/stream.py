"""Cutting a recorder's dump into records, and finding the next one after damage."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from etcs_lang.juridical.issues import ISSUES, issue
from etcs_lang.juridical.record import MAX_BYTES, MIN_BYTES, read_record, stated_size


class Piece(NamedTuple):
    offset: int
    data: bytes | None
    """None for `size` bytes that hold no record."""
    size: int


def _is_sound(window: bytes) -> bool:
    """In either issue, since they share their framing."""
    size = stated_size(window)
    if not MIN_BYTES <= size <= len(window) or window[0] not in issue("4.0.0").bodies:
        return False
    if not _has_sound_clock(window):  # a quick look spares most of the tracing
        return False
    return any(not read_record(window[:size], issue(name)).findings for name in ISSUES)


def _has_sound_clock(window: bytes) -> bool:
    """False if one of four fields of the time has a spare value."""
    clock = int.from_bytes(window[2:8]) >> 7  # ends with TTS
    clock, twentieths = divmod(clock, 1 << 5)
    clock, seconds = divmod(clock, 1 << 6)
    clock, _minutes = divmod(clock, 1 << 6)
    clock, hour = divmod(clock, 1 << 5)
    clock, _day = divmod(clock, 1 << 5)
    month = clock % (1 << 4)
    return not (20 <= twentieths < 31 or 60 <= seconds < 63 or 24 <= hour < 31 or month in (0, 13, 14))


def pieces(chunks: Iterable[bytes]) -> Iterator[Piece]:
    chunks = iter(chunks)
    data, position, offset, skipped = b"", 0, 0, 0
    while True:
        while len(data) - position <= 2 * MAX_BYTES and (chunk := next(chunks, b"")):
            data, position = data[position:] + chunk, 0
        window = data[position : position + 2 * MAX_BYTES + 1]
        size = stated_size(window)
        # A record with faults still counts as one if the next starts where it says.
        is_framed = not skipped and MIN_BYTES <= size <= len(window)
        is_record = _is_sound(window) or (
            is_framed and (size == len(window) or _is_sound(window[size:])) and not _hides_one(window, size)
        )
        if skipped and (is_record or not window):
            yield Piece(offset - skipped, None, skipped)
        if not window:
            return
        if is_record:
            yield Piece(offset, window[:size], size)
            step, skipped = size, 0
        else:
            step, skipped = 1, skipped + 1
        position, offset = position + step, offset + step


def _hides_one(window: bytes, size: int) -> bool:
    """A damaged length may by chance end where a later record starts."""
    return any(_is_sound(window[start:size]) for start in range(1, size - MIN_BYTES + 1))
