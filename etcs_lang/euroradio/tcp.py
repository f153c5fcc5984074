"""One direction of a TCP connection, put back in order.

Offsets count bytes from the first one seen and never wrap. Each byte is passed on once or counted in a gap.
"""

import heapq
from collections.abc import Iterator
from typing import NamedTuple

from etcs_lang.errors import Finding

MAX_WAITING_BYTES = 1 << 20
MAX_WAITING_SEGMENTS = 4096
_REMEMBERED_BYTES = 4096
_TURN = 1 << 32


class Stamp(NamedTuple):
    """Where and when a capture has something: the frame from 1, and nanoseconds since 1970 if it tells."""

    frame: int
    time: int | None = None
    file: int = 0
    """Which of several files that are read together, from 0."""

    @property
    def order(self) -> tuple[int, int]:
        return self.file, self.frame


class Segment(NamedTuple):
    stamp: Stamp
    sequence: int
    data: bytes = b""
    acknowledged: int | None = None
    opens: bool = False
    closes: bool = False
    resets: bool = False


class Piece(NamedTuple):
    """The next bytes of the stream, after `missing` others that the capture lacks."""

    stamp: Stamp
    data: bytes
    missing: int = 0


class Reassembler:
    def __init__(self) -> None:
        self.origin: int | None = None
        """The sequence number of offset 0."""
        self.saw_opening = False
        self.waiting_bytes = 0
        self._waiting: list[tuple[int, Stamp, bytes]] = []
        self._earliest = self._next = self._end = 0
        self._recent = b""
        self._stamp = Stamp(0)

    def is_replaced_by(self, segment: Segment, *, is_closed: bool) -> bool:
        """Whether this opens a new connection between the same ports, rather than repeats our own SYN."""
        if not segment.opens or self.origin is None:
            return False
        return is_closed or self.origin != (segment.sequence + 1) % _TURN

    def take(self, segment: Segment) -> Iterator[Piece | Finding]:
        sequence = (segment.sequence + segment.opens) % _TURN  # SYN takes up one number
        if self.origin is None:
            if not (segment.opens or segment.data):
                return
            self.origin, self.saw_opening = sequence, segment.opens
        offset, data = self._offset(sequence), segment.data
        self._end = max(self._end, offset + len(data))
        yield from self._compare(offset, data)
        if data and offset + len(data) > self._next:
            heapq.heappush(self._waiting, (offset, segment.stamp, data))
            self.waiting_bytes += len(data)
            yield from self._release(self._next)
        while self.waiting_bytes > MAX_WAITING_BYTES or len(self._waiting) > MAX_WAITING_SEGMENTS:
            yield from self._release(self._waiting[0][0])

    def acknowledge(self, sequence: int) -> Iterator[Piece]:
        """What the receiver has will not be sent again, so there is no use in waiting for it."""
        if self.origin is not None:
            offset = self._offset(sequence)
            self._end = max(self._end, offset)
            if self._waiting:
                yield from self._release(offset)

    def finish(self, stamp: Stamp) -> Iterator[Piece]:
        yield from self._release(self._end)
        if self._end - self._next > 1:  # FIN takes up one number too
            yield Piece(stamp, b"", self._end - self._next)

    def _offset(self, sequence: int) -> int:
        """Of all the offsets with this sequence number, the nearest."""
        return self._next + (sequence - (self.origin or 0) - self._next + _TURN // 2) % _TURN - _TURN // 2

    def _compare(self, offset: int, data: bytes) -> Iterator[Finding]:
        if len(data) <= 1:  # a keep-alive probe repeats one position, with any content
            return
        if offset < self._earliest:
            count = min(len(data), self._earliest - offset)
            if offset + count == self._earliest:
                self._earliest = offset
            message = f"{count} bytes belong before the first that the capture has of this stream, and are not read"
            yield Finding(rule="tcp-gap", message=message)
        base = self._next - len(self._recent)
        start, end = max(offset, base), min(offset + len(data), self._next)
        if start < end and data[start - offset : end - offset] != self._recent[start - base : end - base]:
            message = "a repeated segment differs from the first copy, which is the one that was read"
            yield Finding(rule="tcp-conflict", severity="warning", message=message)

    def _release(self, limit: int) -> Iterator[Piece]:
        """All that is in order, giving up the gaps before `limit`."""
        while self._waiting and self._waiting[0][0] <= max(limit, self._next):
            offset, stamp, data = heapq.heappop(self._waiting)
            self.waiting_bytes -= len(data)
            missing = max(offset - self._next, 0)
            if fresh := data[max(self._next - offset, 0) :]:
                # Bytes that came early count as received when the ones before them came.
                if missing or stamp.order > self._stamp.order:
                    self._stamp = stamp
                self._recent = ((b"" if missing else self._recent) + fresh)[-_REMEMBERED_BYTES:]
                self._next = offset + len(data)
                yield Piece(self._stamp, fresh, missing)
