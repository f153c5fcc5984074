"""The tracer: reads a definition row by row, keeps every offset, and goes on after a fault where it can."""

from etcs_lang.codec import complaints, framing
from etcs_lang.codec.row_tracer import RowTracer, Truncated
from etcs_lang.codec.trace import Explanation, Span
from etcs_lang.errors import Finding
from etcs_lang.schema.definitions import Definitions, is_newer
from etcs_lang.schema.model import (
    END_OF_INFORMATION,
    EXTERNAL_DATA,
    L_PACKET_BITS,
    NID_XUSER_BITS,
    NUMBER_BITS,
    Layout,
    header_bits,
)
from etcs_lang.schema.version import version_name, version_number

_MOST_PADDING = 7  # bits, up to a whole byte (8.4.4.5)
# Going back to where an L_PACKET points reads bits again. Without a limit, one message could give 300,000 fields.
_MOST_BITS_TAKEN = 4 * framing.MAX_BYTES * 8


def trace(data: bytes, kind: str | None, version: str | None, definitions: Definitions) -> Explanation:
    return _Tracer(data, kind, version, definitions).run()


class _Tracer(RowTracer):
    def __init__(self, data: bytes, kind: str | None, version: str | None, definitions: Definitions) -> None:
        super().__init__(data[: framing.MAX_BYTES])
        self.system, self.frame = framing.identify(data, kind, version, definitions)
        self.definitions = definitions
        self.size = len(data)
        self.is_radio = self.frame.kind == "radio"
        if self.is_radio:
            self.m_version = version_number(str(version or self.system.name)) or 0
        else:
            self.m_version = data[0] & framing.M_VERSION_MASK if data else 0
        self.is_newer = is_newer(self.system, self.m_version)
        self.layout = self.frame
        self.spans: list[Span] = []
        self.bits_gone_back = 0
        """Less those that were skipped, so that with the position it makes the number of bits read."""

    def run(self) -> Explanation:
        try:
            self.open(self.frame, "")
            self.rows(self.frame.rows, "")
            if self.is_radio:
                self.radio_packets()
            elif self.header_is_usable():
                self.telegram_packets()
        except Truncated as stop:
            self.findings.append(stop.finding)
        self.check_size()
        assert self.frame.kind != "packet"
        fields = [field for span in self.spans for field in span.fields]
        version = version_name(self.m_version) if self.is_radio or self.size else None
        return Explanation(self.frame.kind, version, fields, self.findings, None, self.spans)

    def open(self, layout: Layout | None, path: str) -> None:
        self.fields, self.length = [], None
        self.layout = layout or self.frame
        self.spans.append(Span(layout, path, self.fields))

    @property
    def clause(self) -> str | None:
        return self.layout.clause

    def rest(self, name: str, path: str, end: int | None = None) -> None:
        position = self.reader.pos
        end = self.stated_end() if self.layout.kind == "packet" else self.end
        super().rest(name, path, end)
        if end > self.end:
            message = f"L_PACKET leaves {end - position} bits for {name}, {self.end - position} remain"
            assert self.length is not None
            self.report(
                "packet-length", f"L_PACKET is {self.length.value}, which reaches past the end of the data", self.length
            )
            raise Truncated(
                Finding(
                    rule="truncated", path=path, variable=name, bit=position, clause=self.layout.clause, message=message
                )
            )

    # Packets

    def stated_end(self) -> int:
        return self.fields[0].bit + int(self.length.value) if self.length else self.reader.pos

    def packet(self, number: int) -> None:
        start, direction = self.reader.pos, self.frame.direction
        application = self.peek(start + header_bits(direction), NID_XUSER_BITS) if number == EXTERNAL_DATA else None
        layout = self.system.packet(direction, number, application)
        path = f"packets[{len(self.spans) - 1}]"
        self.open(layout, path)
        if layout.is_unknown:
            tolerated = (
                self.is_newer and direction == "track" and (not self.is_radio or any(self.frame.optional.values()))
            )
            finding = complaints.unknown_packet(self.system, direction, number, tolerated=tolerated)
            self.findings.append(complaints.placed(finding, f"{path}.NID_PACKET", start))
        try:
            self.rows(layout.rows, path + ".")
        except Truncated:
            if not (
                self.length
                and self.stated_end() >= start + header_bits(direction)
                and self.is_packet_start(self.stated_end())
            ):
                raise
            self.wrong_length("runs past the end of the data", resume=True)
            return
        position = self.reader.pos
        if self.length and position != self.stated_end():
            # Either the length or the content is wrong. Go on where the packets that follow line up.
            resume = (
                self.stated_end() >= start + header_bits(direction)
                and not self.is_packet_start(position)
                and self.is_packet_start(self.stated_end())
            )
            self.wrong_length(f"takes {position - start}", resume=resume)

    def wrong_length(self, content: str, *, resume: bool) -> None:
        assert self.length is not None
        number = self.fields[0].value
        self.report(
            "packet-length",
            f"L_PACKET is {self.length.value} bits, but the content of packet {number} {content}",
            self.length,
        )
        if resume:
            self.bits_gone_back += self.reader.pos - self.stated_end()
            self.reader.pos = self.stated_end()

    def gives_up(self) -> bool:
        """This is only ever so after wrong lengths, so the record has its errors already."""
        if self.reader.pos + self.bits_gone_back <= _MOST_BITS_TAKEN:
            return False
        message = "too many packets overlap; those from here on are not read"
        path = f"packets[{len(self.spans) - 1}]"
        self.findings.append(Finding(rule="packet-length", path=path, bit=self.reader.pos, message=message))
        return True

    def is_packet_start(self, position: int) -> bool:
        """Whether the L_PACKETs from here lead over known packets to a proper end."""
        direction = self.frame.direction
        header = header_bits(direction)
        while (number := self.peek(position, NUMBER_BITS)) is not None:
            if number == END_OF_INFORMATION:
                # Ones are common inside packets too, so the fill has to look right as well.
                fill = self.reader.bits[position : max(position, self.end - _MOST_PADDING)]
                return not self.is_radio and not fill.count(0)
            length = self.peek(position + header - L_PACKET_BITS, L_PACKET_BITS)
            if number not in self.system.packets[direction] or length is None or length < header:
                return False
            position += length
        return self.is_radio and position <= self.end

    # Frames

    def header_is_usable(self) -> bool:
        _q_updown, _m_version, q_media = self.fields[:3]
        if self.definitions.find(self.m_version) is None:
            self.findings.append(complaints.unknown_version(self.definitions, self.m_version))
            return False
        self.findings += complaints.on_version(self.system, self.m_version)
        if q_media.meaning != self.frame.kind:
            self.report(
                "header",
                f"Q_MEDIA says {q_media.meaning}, but the data was to be read as {self.frame.kind}",
                q_media,
                self.frame.clause,
            )
            return False
        return True

    def telegram_packets(self) -> None:
        while (number := self.peek(self.reader.pos, NUMBER_BITS)) not in (None, END_OF_INFORMATION):
            self.packet(number or 0)
            if self.gives_up():
                return
        if number is None:
            message = "the data ends without packet 255"
            self.findings.append(
                Finding(
                    rule="no-end-packet",
                    path=f"packets[{len(self.spans) - 1}]",
                    bit=self.reader.pos,
                    clause=self.frame.clause,
                    message=message,
                )
            )
        else:
            self.end_packet()

    def end_packet(self) -> None:
        path = f"packets[{len(self.spans) - 1}]"
        self.open(None, path)
        self.read(self.system.variables["NID_PACKET"], f"{path}.NID_PACKET")

    def radio_packets(self) -> None:
        if self.frame.is_unknown:
            finding = complaints.unknown_message(self.system, int(self.fields[0].value), tolerated=self.is_newer)
            self.findings.append(complaints.placed(finding, "NID_MESSAGE", 0))
        stated_end = int(self.fields[1].value) * 8
        while (number := self.peek(self.reader.pos, NUMBER_BITS)) is not None:
            if 0 <= stated_end - self.reader.pos <= _MOST_PADDING and not self.is_packet_start(self.reader.pos):
                return  # what follows is no part of the message, and check_size says so
            if number == END_OF_INFORMATION:
                self.end_packet()
                self.report(
                    "packet-not-allowed",
                    "packet 255 is for balises and loops; a radio message has none",
                    self.fields[0],
                    "7.4.2.39",
                )
                return
            self.packet(number)
            if self.gives_up():
                return

    def check_size(self) -> None:
        header = self.spans[0].fields
        if self.is_radio:
            if len(header) > 1 and header[1].value != self.size:
                self.report(
                    "message-length",
                    f"L_MESSAGE is {header[1].value} bytes, but the message has {self.size}",
                    header[1],
                    "8.4.4.2.1",
                )
        elif self.size > framing.LONG_BYTES or (self.spans[-1].layout is None and self.reader.pos > framing.LONG_BITS):
            bits = self.size * 8 if self.size > framing.LONG_BYTES else self.reader.pos
            message = f"{bits} bits are more than the {framing.LONG_BITS} of a long telegram"
            self.findings.append(
                Finding(rule="telegram-length", bit=framing.LONG_BITS, clause="SUBSET-036 4.3.1.2", message=message)
            )
