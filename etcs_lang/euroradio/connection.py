"""One connection as a bystander sees it: TCP segments in, messages and findings out."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from etcs_lang.errors import Finding
from etcs_lang.euroradio import ale
from etcs_lang.euroradio.mac import Key
from etcs_lang.euroradio.safety import SafeConnection, UserData
from etcs_lang.euroradio.tcp import Piece, Reassembler, Segment, Stamp


class Event(NamedTuple):
    stamp: Stamp
    from_train: bool
    content: UserData | Finding


class _Direction:
    def __init__(self, from_train: bool) -> None:
        self.from_train = from_train
        self.stream = Reassembler()
        self.deframer = ale.Deframer()
        self.has_begun = False
        self.next_sequence: int | None = None
        self.stamp = Stamp(0)


class Connection:
    def __init__(self, key: Key | None = None) -> None:
        self.is_closed = False
        self._directions = {from_train: _Direction(from_train) for from_train in (True, False)}
        self._safety = SafeConnection(key)
        self._is_foreign = False

    @property
    def held_bytes(self) -> int:
        return sum(each.stream.waiting_bytes + len(each.deframer.buffer) for each in self._directions.values())

    def is_replaced_by(self, segment: Segment, from_train: bool) -> bool:
        return self._directions[from_train].stream.is_replaced_by(segment, is_closed=self.is_closed)

    def take(self, segment: Segment, from_train: bool) -> Iterator[Event]:
        own, other = self._directions[from_train], self._directions[not from_train]
        self.is_closed |= segment.closes or segment.resets
        if segment.resets:  # its numbers and its data are no part of the stream
            return
        own.stamp = segment.stamp
        if segment.acknowledged is not None:
            yield from self._read(other, other.stream.acknowledge(segment.acknowledged))
        yield from self._read(own, own.stream.take(segment))

    def finish(self) -> list[Event]:
        events: list[Event] = []
        for side in self._directions.values():
            events += self._read(side, side.stream.finish(side.stamp))
            events += (Event(side.stamp, side.from_train, finding) for finding in side.deframer.finish())
        return sorted(events, key=lambda event: event.stamp.order)

    def _read(self, side: _Direction, pieces: Iterable[Piece | Finding]) -> Iterator[Event]:
        for piece in pieces:
            if isinstance(piece, Finding):
                yield Event(side.stamp, side.from_train, piece)
            else:
                yield from (Event(piece.stamp, side.from_train, content) for content in self._deframe(side, piece))

    def _deframe(self, side: _Direction, piece: Piece) -> Iterator[UserData | Finding]:
        if not side.has_begun and not side.stream.saw_opening:
            side.deframer.lose_step("the capture starts in the middle of the stream")
        side.has_begun = True
        if piece.missing:
            yield Finding(rule="tcp-gap", message=f"the capture lacks {piece.missing} bytes of the stream")
            yield from side.deframer.finish()
            side.deframer.lose_step("the stream resumes inside an ALE packet")
            side.next_sequence = None
        for item in side.deframer.take(piece.data):
            if isinstance(item, Finding):
                side.next_sequence = None
                yield item
            else:
                yield from self._open(side, item)

    def _open(self, side: _Direction, packet: ale.Packet) -> Iterator[UserData | Finding]:
        if packet.type in ale.LINK_MANAGEMENT:
            side.next_sequence = None  # our sources do not say whether these are counted
            if not packet.data:
                return
        else:
            if side.next_sequence not in (None, packet.sequence):
                message = f"an ALE packet has the sequence number {packet.sequence}, where {side.next_sequence} is due"
                yield Finding(rule="ale-sequence", severity="warning", message=message)
            side.next_sequence = (packet.sequence + 1) % 2**16
        if packet.application in ale.OTHER_APPLICATIONS:
            if not self._is_foreign:
                message = f"the packets for {ale.OTHER_APPLICATIONS[packet.application]} are not read"
                yield Finding(rule="ale-skipped", severity="warning", message=message)
            self._is_foreign = True
        elif packet.type in ale.PREAMBLE_SIZES or packet.type in ale.LINK_MANAGEMENT:
            yield from self._safety.take(packet.data[ale.PREAMBLE_SIZES.get(packet.type, 0) :], side.from_train)
        else:
            yield Finding(rule="ale-packet", message=f"an ALE packet has the unknown type {packet.type}")
