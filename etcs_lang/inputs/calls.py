"""What a capture's TCP connections and UDP datagrams carry, as records with their time and session."""

from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import datetime, timedelta
from typing import NamedTuple

from msgspec.structs import replace

from etcs_lang.errors import Finding
from etcs_lang.euroradio.capture_network import Datagram, Endpoint
from etcs_lang.euroradio.connection import Connection, Event
from etcs_lang.euroradio.tcp import Piece, Reassembler, Segment, Stamp
from etcs_lang.inputs.binary import may_hold_records
from etcs_lang.inputs.content import stated_size
from etcs_lang.inputs.intake import Intake
from etcs_lang.juridical import stream
from etcs_lang.records.reading import is_from_train
from etcs_lang.records.record import RawRecord

MAX_UDP_SESSIONS = 4096
_DIRECTIONS = {True: "train to track", False: "track to train"}
_EPOCH = datetime(1970, 1, 1)
_NANOSECONDS_IN_MICROSECOND = 1000
_UNKNOWN_TIME = "time unknown"


def _time_text(stamp: Stamp) -> str:
    """Empty where the capture does not tell."""
    if stamp.time is not None:
        with suppress(OverflowError):
            moment = _EPOCH + timedelta(microseconds=stamp.time // _NANOSECONDS_IN_MICROSECOND)
            return moment.isoformat(timespec="microseconds") + "Z"
    return ""


def _placed(record: RawRecord, stamp: Stamp, route: str, intake: Intake, *, direction: str = "") -> RawRecord:
    """Gives a record its frame and its time. Where it is only a finding, that names the route."""
    record.line, record.offset = stamp.frame, None
    record.source = intake.input_names.get(stamp.file, "")
    if record.data is None:
        record.findings = [replace(each, message=f"{route}: {each.message}") for each in record.findings]
    else:
        record.time = _time_text(stamp)
        record.label = "; ".join(filter(None, [record.time or _UNKNOWN_TIME, direction, route, record.label]))
    return record


class Call(ABC):
    """A TCP connection, which may run through several files. The side that opens it is called the train."""

    def __init__(self, train: Endpoint, track: Endpoint, start: Stamp, intake: Intake) -> None:
        self.intake = intake
        self.routes = {True: f"{train} > {track}", False: f"{track} > {train}"}
        # Addresses and ports are used again, so they alone do not name a connection.
        frame = f"frame {start.frame} of input {start.file + 1}" if start.file else f"frame {start.frame}"
        self.session = f"{self.routes[True]} from {frame}, {_time_text(start) or _UNKNOWN_TIME}"
        self.is_closed = False
        self._first_in_file = start

    @property
    @abstractmethod
    def held_bytes(self) -> int: ...

    @abstractmethod
    def finish(self) -> Iterator[RawRecord]: ...

    @abstractmethod
    def _read(self, segment: Segment, from_train: bool) -> Iterator[RawRecord]: ...

    @abstractmethod
    def _is_reopened_by(self, segment: Segment, from_train: bool) -> bool: ...

    def take(self, segment: Segment, from_train: bool) -> Iterator[RawRecord]:
        if segment.stamp.file != self._first_in_file.file:
            self._first_in_file = segment.stamp
        self.is_closed = self.is_closed or segment.closes or segment.resets
        return self._read(segment, from_train)

    def is_replaced_by(self, segment: Segment, from_train: bool) -> bool:
        """A further file continues the call, unless it opens one itself or goes back in time.

        Otherwise its data could pass for repeats of what has been read, and be dropped.
        """
        now, before = segment.stamp, self._first_in_file
        if now.file != before.file:
            if segment.opens and segment.acknowledged is None:
                return True
            if now.time is not None and before.time is not None and now.time < before.time:
                return True
        return self._is_reopened_by(segment, from_train)


class EuroradioCall(Call):
    def __init__(self, train: Endpoint, track: Endpoint, start: Stamp, intake: Intake) -> None:
        super().__init__(train, track, start, intake)
        self._connection = Connection(intake.settings.key)

    @property
    def held_bytes(self) -> int:
        return self._connection.held_bytes

    def finish(self) -> Iterator[RawRecord]:
        return map(self._record, self._connection.finish())

    def _read(self, segment: Segment, from_train: bool) -> Iterator[RawRecord]:
        return map(self._record, self._connection.take(segment, from_train))

    def _is_reopened_by(self, segment: Segment, from_train: bool) -> bool:
        return self._connection.is_replaced_by(segment, from_train)

    def _record(self, event: Event) -> RawRecord:
        stamp, from_train, content = event
        direction, route = _DIRECTIONS[from_train], self.routes[from_train]
        if isinstance(content, Finding):
            return _placed(RawRecord(None, None, findings=[content]), stamp, route, self.intake)
        findings = content.findings
        if is_from_train(content.data, self.intake.definitions) not in (None, from_train):
            message = f"message {content.data[0]} goes from {direction}, but is defined for the other direction"
            findings = [*findings, Finding(rule="wrong-direction", message=message, clause="8.5")]
        label = "MAC verified" if content.is_authentic else ""
        record = RawRecord(None, content.data, label, findings, "radio", session=self.session)
        return _placed(record, stamp, route, self.intake, direction=direction)


class _Recording:
    """One direction of a connection that carries juridical records."""

    def __init__(self, start: Stamp) -> None:
        self.stream = Reassembler()
        self.stamp = start
        self.cutter = stream.Cutter()
        self._size = 0
        self._arrivals: deque[tuple[int, Stamp]] = deque()
        """Up to which offset the stream had come with each frame, for the bytes that the cutter still holds."""

    def read(self, pieces: Iterable[Piece | Finding]) -> Iterator[tuple[Stamp, RawRecord]]:
        for piece in pieces:
            if isinstance(piece, Finding):
                yield self.stamp, RawRecord(None, None, findings=[piece])
                continue
            if piece.missing:
                yield from self.end()
                message = f"the capture lacks {piece.missing} bytes of the stream"
                yield piece.stamp, RawRecord.failed(None, "tcp-gap", message)
            self._size += len(piece.data)
            self._arrivals.append((self._size, piece.stamp))
            yield from self._stamped(self.cutter.take(piece.data))

    def end(self) -> Iterator[tuple[Stamp, RawRecord]]:
        """At the end of the stream, and before a gap."""
        return self._stamped(self.cutter.finish())

    def _stamped(self, pieces: Iterable[stream.Piece]) -> Iterator[tuple[Stamp, RawRecord]]:
        for piece in pieces:
            self._forget_before(piece.offset + piece.size)
            record = RawRecord(None, piece.data)
            if piece.data is None:
                record = RawRecord.failed(None, "input", f"{piece.size} bytes of the stream hold no record")
            if not (piece.is_padding or piece.is_length):
                yield self._arrivals[0][1], record
        self._forget_before(self.cutter.offset)

    def _forget_before(self, offset: int) -> None:
        while self._arrivals and self._arrivals[0][0] < offset:
            self._arrivals.popleft()


class RecorderCall(Call):
    """Juridical records laid end to end, in either direction."""

    def __init__(self, train: Endpoint, track: Endpoint, start: Stamp, intake: Intake) -> None:
        super().__init__(train, track, start, intake)
        self._sides = {True: _Recording(start), False: _Recording(start)}

    @property
    def held_bytes(self) -> int:
        return sum(side.stream.waiting_bytes + side.cutter.held_bytes for side in self._sides.values())

    def finish(self) -> Iterator[RawRecord]:
        for from_train, side in self._sides.items():
            yield from self._records(side.read(side.stream.finish(side.stamp)), from_train)
            yield from self._records(side.end(), from_train)

    def _read(self, segment: Segment, from_train: bool) -> Iterator[RawRecord]:
        if segment.resets:  # its numbers and its data are no part of the stream
            return
        own, other = self._sides[from_train], self._sides[not from_train]
        own.stamp = segment.stamp
        if segment.acknowledged is not None:
            yield from self._records(other.read(other.stream.acknowledge(segment.acknowledged)), not from_train)
        yield from self._records(own.read(own.stream.take(segment)), from_train)

    def _is_reopened_by(self, segment: Segment, from_train: bool) -> bool:
        return self._sides[from_train].stream.is_replaced_by(segment, is_closed=self.is_closed)

    def _records(self, found: Iterable[tuple[Stamp, RawRecord]], from_train: bool) -> Iterator[RawRecord]:
        for stamp, record in found:
            record.session = self.session
            yield _placed(record, stamp, self.routes[from_train], self.intake)


class _Opening(NamedTuple):
    session: str
    from_train: bool | None


class Datagrams:
    """Bare records in UDP. Either side may have the port, so a message's number tells its direction."""

    def __init__(self, intake: Intake) -> None:
        self.intake = intake
        self._sessions: dict[frozenset[Endpoint], str] = {}
        self._latest: dict[frozenset[bytes], _Opening] = {}
        """By the two addresses, the last session that began between them."""

    def records(self, datagram: Datagram) -> Iterator[RawRecord]:
        route = f"{datagram.sender} > {datagram.receiver}"
        for record in self._contents(datagram):
            from_train = self._direction(record.data)
            record.session = self._session(datagram, route, from_train)
            direction = "" if from_train is None else _DIRECTIONS[from_train]
            yield _placed(record, datagram.stamp, route, self.intake, direction=direction)

    def _contents(self, datagram: Datagram) -> Iterable[RawRecord]:
        data, content = datagram.data, self.intake.content
        if datagram.missing:
            return [RawRecord.failed(None, "capture", f"the frame lacks {datagram.missing} bytes of its datagram")]
        if not data:
            return []
        if not self.intake.settings.jru_issue and stated_size(data) == len(data):
            return [RawRecord(None, data)]
        if not may_hold_records(data, content):
            return [RawRecord.failed(None, "capture", f"a datagram of {len(data)} bytes holds nothing that we know")]
        return content.split([data])

    def _direction(self, data: bytes | None) -> bool | None:
        if data is None or self.intake.settings.jru_issue or stated_size(data) != len(data):
            return None
        return is_from_train(data, self.intake.definitions)

    def _session(self, datagram: Datagram, route: str, from_train: bool | None) -> str:
        ends = frozenset([datagram.sender, datagram.receiver])
        if ends not in self._sessions:
            hosts = frozenset(end.address for end in ends)
            latest = self._latest.get(hosts)
            # Where each side sends from a port of its own, the answer has other ends than what it answers.
            if latest is None or {latest.from_train, from_train} != {True, False}:
                latest = self._latest[hosts] = _Opening(f"{route} in UDP", from_train)
            self._sessions[ends] = latest.session
        session = self._sessions[ends] = self._sessions.pop(ends)  # the longest silent stays first
        if len(self._sessions) > MAX_UDP_SESSIONS:
            oldest = next(iter(self._sessions))
            del self._sessions[oldest]
            self._latest.pop(frozenset(end.address for end in oldest), None)
        return session
