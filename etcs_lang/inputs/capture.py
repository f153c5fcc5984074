"""The records in network captures. A record's line is the number of the frame that completed it."""

from collections import Counter, OrderedDict
from collections.abc import Iterable, Iterator

from etcs_lang.errors import InputError
from etcs_lang.euroradio.ale import is_likely_header
from etcs_lang.euroradio.capture_file import Frame, frames
from etcs_lang.euroradio.capture_network import LINK_TYPES, Addressed, Datagram, Endpoint, transport_of
from etcs_lang.inputs.binary import starts_with_record
from etcs_lang.inputs.calls import Call, Datagrams, EuroradioCall, RecorderCall
from etcs_lang.inputs.intake import Intake
from etcs_lang.inputs.juridical import JuridicalRecords
from etcs_lang.records.record import RawRecord

MAX_CONNECTIONS = 4096
MAX_HELD_BYTES = 64 << 20
_MOST_PROBES = 2000
"""So many payloads of a file are tried as records, to suggest a port or a kind."""


def capture_records(chunks: Iterable[bytes], intake: Intake) -> Iterator[RawRecord]:
    """Connections stay open on `intake`, since the next file may continue them. `Traffic.finish` ends them."""
    intake.recognised(f"capture; TCP and UDP on port {intake.settings.port}")
    if intake.traffic is None:
        intake.traffic = Traffic(intake)
    intake.is_part_of_capture = intake.more_follows or intake.traffic.has_records
    return intake.traffic.read_file(chunks)


class _Tally:
    """What one file had."""

    def __init__(self) -> None:
        self.has_traffic = False
        self.likely_ports: Counter[tuple[int, str]] = Counter()
        """Other ports, with what they seem to carry."""
        self.probes = 0
        self.skipped: dict[str, tuple[int, int]] = {}
        """For each cause, the first frame and the number of frames."""

    def skip(self, frame: Frame, cause: str) -> None:
        first, total = self.skipped.get(cause, (frame.stamp.frame, 0))
        self.skipped[cause] = first, total + 1

    def remarks(self) -> Iterator[RawRecord]:
        for cause, (first, total) in self.skipped.items():
            which = "this frame was" if total == 1 else f"{total} frames, from this one on, were"
            yield RawRecord.remark(first, "frames-skipped", f"{which} not read in full, because of {cause}")

    def hint(self) -> str | None:
        if not self.likely_ports:
            return None
        # Of two ports that are as busy, the lower is more likely the one that listens.
        port, what = min(self.likely_ports, key=lambda other: (-self.likely_ports[other], other))
        return f"there are {what} with --port {port}"


class Traffic:
    """All that goes to or from the port, in the captures of one command."""

    def __init__(self, intake: Intake) -> None:
        self.intake = intake
        self.settings = intake.settings
        self.calls: OrderedDict[tuple[Endpoint, Endpoint], Call] = OrderedDict()
        """By train and trackside, the longest silent first."""
        self.datagrams = Datagrams(intake)
        self.held_bytes = 0
        self.has_traffic = False
        self.has_records = False
        self.is_explained = False
        """An error has already said why there may be no records."""
        self.tally = _Tally()

    def read_file(self, chunks: Iterable[bytes]) -> Iterator[RawRecord]:
        self.tally = _Tally()
        damage = []
        try:
            for frame in frames(chunks, self.intake.input_number):
                yield from self._counted(self._take(frame))
        except InputError as error:
            damage = error.findings
        if not self.intake.more_follows:
            yield from self._end_calls()
        yield from self.tally.remarks()
        if damage:
            self.is_explained = True
            yield RawRecord(None, None, findings=damage)
        elif not self.tally.has_traffic:
            yield self._silent_file()

    def finish(self) -> Iterator[RawRecord]:
        """After the last input."""
        yield from self._end_calls()
        if self.has_records or self.is_explained:
            return
        if self.has_traffic:
            what = "juridical record" if self.settings.jru_issue else "ETCS message"
            yield RawRecord.remark(None, "capture", f"the traffic on port {self.settings.port} holds no {what}")
        else:
            yield RawRecord.failed(None, "capture", f"no capture has traffic on port {self.settings.port}")

    def _silent_file(self) -> RawRecord:
        hint = self.tally.hint()
        message = f"the capture has no TCP or UDP traffic on port {self.settings.port}; "
        message += hint or "name another with --port"
        if hint is None and (self.has_traffic or self.intake.more_follows):
            return RawRecord.remark(None, "capture", message)  # a quiet spell in a series of files
        self.is_explained = True
        return RawRecord.failed(None, "capture", message)

    def _counted(self, records: Iterable[RawRecord]) -> Iterator[RawRecord]:
        for record in records:
            self.has_records = self.has_records or record.data is not None
            yield record

    def _end_calls(self) -> Iterator[RawRecord]:
        for pair in list(self.calls):
            yield from self._counted(self._drop(pair))

    def _take(self, frame: Frame) -> Iterator[RawRecord]:
        if frame.link_type not in LINK_TYPES:
            self.tally.skip(frame, f"the unknown link type {frame.link_type}")
            return
        try:
            packet = transport_of(frame)
        except InputError as error:
            self.tally.skip(frame, str(error))
            return
        if packet is None:
            return
        ports = packet.sender.port, packet.receiver.port
        if self.settings.port not in ports:
            if not self.tally.has_traffic and (what := self._seems_to_carry(packet)):
                self.tally.likely_ports.update((port, what) for port in self._listening(packet))
            return
        self.has_traffic = self.tally.has_traffic = True
        if self._is_unasked_recording(packet):
            self.is_explained = True
            message = "this capture carries juridical records; read it with --kind jru"
            yield RawRecord.failed(frame.stamp.frame, "capture", message)
        if isinstance(packet, Datagram):
            yield from self.datagrams.records(packet)
            return
        if frame.is_cut:
            self.tally.skip(frame, "an end cut off by the snapshot length")
        yield from self._follow(packet)

    def _listening(self, packet: Addressed | Datagram) -> list[int]:
        """A datagram that gets no answer shows it; a connection has traffic both ways."""
        if isinstance(packet, Datagram):
            return [packet.receiver.port]
        return [packet.sender.port, packet.receiver.port]

    def _seems_to_carry(self, packet: Addressed | Datagram) -> str | None:
        data = packet.data
        if isinstance(packet, Addressed) and is_likely_header(data):
            return None if self.settings.jru_issue else "ALE packets"
        if not self._may_probe(data):
            return None
        if starts_with_record(data, JuridicalRecords()):
            return "juridical records" if self.settings.jru_issue else "juridical records, for --kind jru,"
        if isinstance(packet, Datagram) and starts_with_record(data, self.intake.content):
            return "messages or telegrams in UDP"
        return None

    def _is_unasked_recording(self, packet: Addressed | Datagram) -> bool:
        if self.settings.jru_issue or self.has_records or self.is_explained or is_likely_header(packet.data):
            return False
        return self._may_probe(packet.data) and starts_with_record(packet.data, JuridicalRecords())

    def _may_probe(self, data: bytes) -> bool:
        if not data or self.tally.probes >= _MOST_PROBES:
            return False
        self.tally.probes += 1
        return True

    def _follow(self, addressed: Addressed) -> Iterator[RawRecord]:
        sender, receiver, segment = addressed
        from_train = self._is_from_train(addressed)
        pair = (sender, receiver) if from_train else (receiver, sender)
        if pair in self.calls and self.calls[pair].is_replaced_by(segment, from_train):
            yield from self._drop(pair)
        if pair not in self.calls:
            call_class = RecorderCall if self.settings.jru_issue else EuroradioCall
            self.calls[pair] = call_class(*pair, segment.stamp, self.intake)
        self.calls.move_to_end(pair)
        call = self.calls[pair]
        self.held_bytes -= call.held_bytes
        yield from call.take(segment, from_train)
        self.held_bytes += call.held_bytes
        while len(self.calls) > MAX_CONNECTIONS or self.held_bytes > MAX_HELD_BYTES:
            pair, call = next(iter(self.calls.items()))
            yield from self._drop(pair)
            if not call.is_closed:
                message = "too much is open at once, so any more of this connection counts as a new one"
                yield RawRecord.failed(segment.stamp.frame, "limit", f"{call.routes[True]}: {message}")

    def _is_from_train(self, addressed: Addressed) -> bool:
        """The trackside listens. Where both sides use its port, the train is the one that speaks first."""
        sender, receiver, segment = addressed
        if sender.port != receiver.port:
            return receiver.port == self.settings.port
        is_answer = segment.opens and segment.acknowledged is not None
        return (receiver, sender) not in self.calls and not is_answer

    def _drop(self, pair: tuple[Endpoint, Endpoint]) -> Iterator[RawRecord]:
        call = self.calls.pop(pair)
        self.held_bytes -= call.held_bytes
        return call.finish()
