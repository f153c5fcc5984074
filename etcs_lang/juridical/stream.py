"""Cutting a recorder's dump into records, and finding the next one after damage."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from etcs_lang.juridical.issues import ISSUES, issue
from etcs_lang.juridical.record import MAX_BYTES, MIN_BYTES, read_record, stated_size

_LOOK_AHEAD = 2 * MAX_BYTES + 1
"""A record, the next, and a byte to show that there is more."""
_PADDING = b"\x00\xff"
_LOOKS_LIKE_PADDING = 3
_LENGTH_SIZES = (2, 4)


class Piece(NamedTuple):
    offset: int
    data: bytes | None
    """None for `size` bytes that hold no record."""
    size: int
    is_padding: bool = False
    """Those bytes are 00 or FF, as where a recorder fills its blocks or has not written yet."""
    is_length: bool = False
    """Those bytes repeat the length of the record after them, as a transport or a file format may."""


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
    # The highest value of each says that it is unknown.
    if twentieths in range(20, 31) or seconds in range(60, 63) or hour in range(24, 31):
        return False
    return month not in (0, 13, 14)


def pieces(chunks: Iterable[bytes]) -> Iterator[Piece]:
    cutter = Cutter()
    for chunk in chunks:
        yield from cutter.take(chunk)
    yield from cutter.finish()


class Cutter:
    """Each byte ends up in one piece. A sound record is passed on as soon as it is complete."""

    def __init__(self) -> None:
        self.offset = 0
        """Of the first byte that is held."""
        self._data = bytearray()
        self._skipped = 0
        self._is_padding = True

    @property
    def held_bytes(self) -> int:
        return len(self._data)

    def take(self, chunk: bytes) -> Iterator[Piece]:
        self._data += chunk
        return self._cut(is_final=False)

    def finish(self) -> Iterator[Piece]:
        yield from self._cut(is_final=True)
        yield from self._end_skipping()

    def _cut(self, *, is_final: bool) -> Iterator[Piece]:
        while window := bytes(self._data[:_LOOK_AHEAD]):
            is_record = _is_sound(window)
            length_size = 0 if is_record else _length_before_record(window)
            if not (is_record or length_size) and len(window) < _LOOK_AHEAD and not is_final:
                return
            if length_size:
                size = length_size
                yield from self._end_skipping()
                yield Piece(self.offset, None, size, is_length=True)
            elif is_record or (not self._skipped and _is_framed(window)):
                size = stated_size(window)
                yield from self._end_skipping()
                yield Piece(self.offset, window[:size], size)
            else:
                size = self._skip(window)
            del self._data[:size]
            self.offset += size

    def _skip(self, window: bytes) -> int:
        padding = len(window) - len(window.lstrip(_PADDING))
        # The start of a record can look like padding for as long as its number and its length.
        size = max(padding - _LOOKS_LIKE_PADDING, 1)
        self._is_padding = self._is_padding and padding > 0
        self._skipped += size
        return size

    def _end_skipping(self) -> Iterator[Piece]:
        if self._skipped:
            yield Piece(self.offset - self._skipped, None, self._skipped, self._is_padding)
        self._skipped, self._is_padding = 0, True


def _length_before_record(window: bytes) -> int:
    """The size of a number that gives the length of the sound record after it, with or without itself; else 0."""
    for size in _LENGTH_SIZES:
        stated = stated_size(window[size:])
        readings = {int.from_bytes(window[:size], "big"), int.from_bytes(window[:size], "little")}
        if readings & {stated, stated + size} and _is_sound(window[size:]):
            return size
    return 0


def _is_framed(window: bytes) -> bool:
    """A record with faults still counts as one if the next starts where it says."""
    size = stated_size(window)
    if not MIN_BYTES <= size <= len(window) or not window[:size].strip(_PADDING):
        return False
    return (size == len(window) or _is_sound(window[size:])) and not _hides_one(window, size)


def _hides_one(window: bytes, size: int) -> bool:
    """A damaged length may by chance end where a later record starts."""
    return any(_is_sound(window[start:size]) for start in range(1, size - MIN_BYTES + 1))
