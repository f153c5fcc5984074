"""The radio messages of a network capture. A record's line is the number of the frame that completed it."""

from collections import Counter, OrderedDict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import datetime, timedelta

from msgspec.structs import replace

from etcs_lang.errors import Finding, InputError, Severity
from etcs_lang.euroradio.ale import is_likely_header
from etcs_lang.euroradio.capture_file import Frame, frames
from etcs_lang.euroradio.capture_network import LINK_TYPES, Addressed, Endpoint, segment_of
from etcs_lang.euroradio.connection import Connection, Event
from etcs_lang.euroradio.tcp import Stamp
from etcs_lang.inputs.intake import Intake
from etcs_lang.inputs.settings import Settings
from etcs_lang.records.reading import is_from_train
from etcs_lang.records.record import Record

MAX_CONNECTIONS = 4096
MAX_HELD_BYTES = 64 << 20
_DIRECTIONS = {True: "train to track", False: "track to train"}


def capture_records(chunks: Iterable[bytes], intake: Intake) -> Iterator[Record]:
    reader, damage = _CaptureReader(intake.settings), []
    try:
        for frame in frames(chunks):
            yield from reader.take(frame)
    except InputError as error:
        damage = error.findings
    yield from reader.finish()
    yield from [Record(None, None, findings=damage)] if damage else reader.explain_silence()


def _time_text(stamp: Stamp) -> str:
    if stamp.time is not None:
        with suppress(OverflowError):
            moment = datetime(1970, 1, 1) + timedelta(microseconds=stamp.time // 1000)
            return moment.isoformat(timespec="microseconds") + "Z"
    return "time unknown"


def _note(frame: int | None, rule: str, severity: Severity, message: str) -> Record:
    return Record(frame, None, findings=[Finding(rule=rule, severity=severity, message=message)])


class _Call:
    """A connection with the names that its records get."""

    def __init__(self, train: Endpoint, track: Endpoint, start: Stamp, settings: Settings) -> None:
        self.connection = Connection(settings.key)
        self.settings = settings
        self.routes = {True: f"{train} > {track}", False: f"{track} > {train}"}
        # Addresses and ports are used again, so they alone do not name a connection.
        self.session = f"{self.routes[True]} from frame {start.frame}, {_time_text(start)}"

    def record(self, event: Event) -> Record:
        stamp, from_train, content = event
        time, direction, route = _time_text(stamp), _DIRECTIONS[from_train], self.routes[from_train]
        if isinstance(content, Finding):
            return Record(stamp.frame, None, findings=[replace(content, message=f"{route}: {content.message}")])
        findings = content.findings
        if is_from_train(content.data, self.settings.definitions) not in (None, from_train):
            message = f"message {content.data[0]} goes from {direction}, but is defined for the other direction"
            findings = [*findings, Finding(rule="wrong-direction", message=message, clause="8.5")]
        label = f"{time}; {direction}; {route}" + "; MAC verified" * content.is_authentic
        return Record(
            stamp.frame,
            content.data,
            label,
            findings,
            "radio",
            time="" if stamp.time is None else time,
            session=self.session,
        )


class _CaptureReader:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.calls: OrderedDict[tuple[Endpoint, Endpoint], _Call] = OrderedDict()
        """By train and trackside, the longest silent first."""
        self.held_bytes = 0
        self.has_messages = self.has_traffic = False
        self.likely_ports: Counter[int] = Counter()
        self.skipped: dict[str, tuple[int, int]] = {}
        """For each cause, the first frame and the number of frames."""

    def take(self, frame: Frame) -> Iterator[Record]:
        if frame.link_type not in LINK_TYPES:
            self._skip(frame, f"the unknown link type {frame.link_type}")
            return
        try:
            addressed = segment_of(frame)
        except InputError as error:
            self._skip(frame, str(error))
            return
        if addressed is None:
            return
        ports = addressed.sender.port, addressed.receiver.port
        if self.settings.port in ports:
            if frame.is_cut:
                self._skip(frame, "an end cut off by the snapshot length")
            yield from self._follow(addressed)
        elif is_likely_header(addressed.segment.data):
            self.likely_ports.update(ports)

    def finish(self) -> Iterator[Record]:
        for call in self.calls.values():
            yield from self._records(call, call.connection.finish())
        for cause, (first, total) in self.skipped.items():
            which = "this frame was" if total == 1 else f"{total} frames, from this one on, were"
            yield _note(first, "frames-skipped", "warning", f"{which} not read in full, because of {cause}")

    def explain_silence(self) -> Iterator[Record]:
        port = self.settings.port
        if not self.has_traffic:
            # Of two ports that are as busy, the lower is more likely the one that listens.
            best = min(self.likely_ports, key=lambda other: (-self.likely_ports[other], other), default=None)
            hint = "name another with --port" if best is None else f"there are ALE packets with --port {best}"
            yield _note(None, "capture", "error", f"the capture has no TCP traffic on port {port}; {hint}")
        elif not self.has_messages:
            yield _note(None, "capture", "warning", f"the traffic on port {port} holds no ETCS message")

    def _follow(self, addressed: Addressed) -> Iterator[Record]:
        sender, receiver, segment = addressed
        self.has_traffic = True
        from_train = self._is_from_train(addressed)
        pair = (sender, receiver) if from_train else (receiver, sender)
        if pair in self.calls and self.calls[pair].connection.is_replaced_by(segment, from_train):
            yield from self._drop(pair)
        if pair not in self.calls:
            self.calls[pair] = _Call(*pair, segment.stamp, self.settings)
        self.calls.move_to_end(pair)
        call = self.calls[pair]
        self.held_bytes -= call.connection.held_bytes
        yield from self._records(call, call.connection.take(segment, from_train))
        self.held_bytes += call.connection.held_bytes
        while len(self.calls) > MAX_CONNECTIONS or self.held_bytes > MAX_HELD_BYTES:
            pair, call = next(iter(self.calls.items()))
            yield from self._drop(pair)
            if not call.connection.is_closed:
                message = (
                    f"{call.routes[True]}: too much is open at once, so any more of this connection counts as a new one"
                )
                yield _note(segment.stamp.frame, "limit", "error", message)

    def _is_from_train(self, addressed: Addressed) -> bool:
        """The trackside listens. Where both sides use its port, the train is the one that speaks first."""
        sender, receiver, segment = addressed
        if sender.port != receiver.port:
            return receiver.port == self.settings.port
        is_answer = segment.opens and segment.acknowledged is not None
        return (receiver, sender) not in self.calls and not is_answer

    def _drop(self, pair: tuple[Endpoint, Endpoint]) -> Iterator[Record]:
        call = self.calls.pop(pair)
        self.held_bytes -= call.connection.held_bytes
        return self._records(call, call.connection.finish())

    def _records(self, call: _Call, events: Iterable[Event]) -> Iterator[Record]:
        for record in map(call.record, events):
            self.has_messages |= record.data is not None
            yield record

    def _skip(self, frame: Frame, cause: str) -> None:
        first, total = self.skipped.get(cause, (frame.stamp.frame, 0))
        self.skipped[cause] = first, total + 1
