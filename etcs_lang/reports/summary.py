"""A record in exactly one line: where it is, who sent it, and the gist of each packet.

Every piece passes through `printable` before it is coloured, so no input can add a line or steer the terminal.
"""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from etcs_lang.codec import framing
from etcs_lang.codec.classes import Message, Packet, packet_layout
from etcs_lang.errors import Finding, errors_in, printable
from etcs_lang.language.traits import q_dir
from etcs_lang.language.values import UNKNOWN_LRBG, Validity
from etcs_lang.line.identity import Identity
from etcs_lang.records.occurrences import in_reading
from etcs_lang.records.reading import Reading
from etcs_lang.records.record import RawRecord
from etcs_lang.records.times import time_of_day
from etcs_lang.reports.gists import message_gist, packet_gist
from etcs_lang.reports.text import paint
from etcs_lang.schema.model import Layout

if TYPE_CHECKING:
    from etcs_lang.inputs.juridical import Entry

_GAP = "  "
_DIRECTIONS: dict[int, str] = {Validity.NOMINAL: "", Validity.REVERSE: " reverse", Validity.BOTH: " both"}
# Wide enough for most inputs, so that the first lines already line up with the rest.
_LEAST_WIDTHS = {"line": 4, "position": len("12345.6 m"), "sender": len("message 136 LRBG 426/1234")}
_WIDEST_COLUMN = 40
_MOST_OWN_VARIABLES = 4
_END_OF_RECORD_HEADER = "M_MODE"


class SummaryView:
    """Writes one record after another, as they come. So a column can only grow to fit what has been seen."""

    def __init__(self, *, colour: bool = False, names_files: bool = False) -> None:
        self.colour = colour
        self.names_files = names_files
        self._widths: dict[str, int] = {}

    def __call__(self, reading: Reading) -> str:
        sender = self._cell("sender", _sender(reading))
        return _joined([*self._context(reading.record), sender, *self._content(reading, reading.findings)])

    def of_entry(self, entry: "Entry", context: RawRecord, reading: Reading | None) -> str:
        """A juridical record, with what it carries on the same line."""
        number = entry.record.value("NID_MESSAGE")
        title = entry.record.title if number is None else f"record {number} {entry.record.title}"
        cells = [*self._context(context), self._cell("record", title)]
        if reading:
            cells += [_sender(reading), *self._content(reading, entry.findings + reading.findings)]
        else:
            cells += [self._faults(entry.findings), _own_variables(entry)]
        return _joined(cells)

    def _context(self, record: RawRecord) -> list[str]:
        position, time = "", record.time
        if record.position_m is not None:
            position, time = _position(record.position_m), time_of_day(time)
        return [
            paint(self._place(record), "dim", self.colour),
            self._cell("position", position, to_right=True),
            paint(self._cell("time", time), "dim", self.colour),
            self._cell("aspect", record.aspect),
        ]

    def _place(self, record: RawRecord) -> str:
        place = str(record.line or "-") if record.offset is None else f"byte {record.offset:<5}"
        if self.names_files:
            return self._cell("line", f"{record.source or '-'}:{place}")
        return self._cell("line", place, to_right=True)

    def _cell(self, column: str, text: str, *, to_right: bool = False) -> str:
        """Empty until the column has had a value."""
        text = printable(text)
        if text:
            needed = min(len(text), _WIDEST_COLUMN)
            self._widths[column] = max(needed, self._widths.get(column, 0), _LEAST_WIDTHS.get(column, 0))
        width = self._widths.get(column, 0)
        return text.rjust(width) if to_right else text.ljust(width)

    def _content(self, reading: Reading, findings: list[Finding]) -> list[str]:
        """Errors come first, where the eye is; warnings last."""
        message, data = reading.message, reading.record.data
        if message is None or data is None:
            parts = [self._heading(span.layout) for span in reading.explanation._spans[1:] if span.layout]
        else:
            parts = list(self._gists(reading, message, data))
        faults = self._faults(findings)
        return [faults, *parts] if errors_in(findings) else [*parts, faults]

    def _gists(self, reading: Reading, message: Message, data: bytes) -> Iterator[str]:
        system, frame = framing.identify(data, reading.kind, reading.version, reading.definitions)
        if frame.kind == "radio":
            yield message_gist(frame, message)
        elif not message.packets:
            yield paint("no packets", "dim", self.colour)
        for packet in message.packets:
            layout = packet_layout(system, frame.direction, packet)
            yield f"{paint(_tag(packet), 'meaning', self.colour)} {packet_gist(layout, packet)}"

    def _heading(self, layout: Layout) -> str:
        """Of a packet in a record that does not decode, whose values are not to be trusted."""
        tag = "[?]" if layout.number is None else f"[{layout.number}]"
        return f"{paint(tag, 'meaning', self.colour)} {printable(layout.title)}"

    def _faults(self, findings: Sequence[Finding]) -> str:
        """The gravest in full, and the rules of the others."""
        if not findings:
            return ""
        first = (errors_in(findings) or findings)[0]
        rules = dict.fromkeys(finding.rule for finding in (first, *findings))
        more = f", and {len(findings) - 1} more" if len(findings) > 1 else ""
        severity = paint(first.severity, first.severity, self.colour)
        return f"{severity}: " + printable(f"{first.message}{more} [{', '.join(rules)}]")


def _joined(cells: list[str]) -> str:
    return _GAP.join(filter(None, cells)).rstrip()


def _position(metres: float) -> str:
    """To the millimetre at most, and with one decimal at least, so that the points line up."""
    whole, _, decimals = f"{metres:.3f}".partition(".")
    return f"{whole}.{decimals.rstrip('0') or '0'} m"


def _tag(packet: Packet) -> str:
    if not hasattr(packet, "Q_DIR"):  # packets from the train have none, nor has packet 0 from the track
        return f"[{packet.NID_PACKET}]"
    return f"[{packet.NID_PACKET}{_DIRECTIONS.get(q_dir(packet), ' spare direction')}]"


def _sender(reading: Reading) -> str:
    """As much as the header says, even of a record that breaks off."""

    def header(name: str) -> int | None:
        return next((int(found.value) for found in in_reading(reading, name, header_only=True)), None)

    if (number := header("NID_MESSAGE")) is not None:
        if (engine := header("NID_ENGINE")) is not None:
            return f"message {number} engine {engine}"
        if (lrbg := header("NID_LRBG")) is not None:
            return f"message {number} LRBG {'unknown' if lrbg == UNKNOWN_LRBG else Identity.of_lrbg(lrbg)}"
        return f"message {number}"
    region, loop, group = header("NID_C"), header("NID_LOOP"), header("NID_BG")
    if region is not None and loop is not None:
        return f"loop {region}/{loop}"
    before, others = header("N_PIG"), header("N_TOTAL")
    if region is None or group is None or before is None or others is None:
        return "unreadable record"
    return f"group {Identity(region, group)} balise {before + 1}/{others + 1}"


def _own_variables(entry: "Entry") -> str:
    """The first that follow the header, which all juridical records share."""
    paths = [field.path for field in entry.record.fields]
    if _END_OF_RECORD_HEADER not in paths:
        return ""
    body = entry.record.fields[paths.index(_END_OF_RECORD_HEADER) + 1 :]
    shown = [f"{field.name} {field.meaning or field.value}" for field in body[:_MOST_OWN_VARIABLES]]
    if len(body) > len(shown):
        shown.append(f"and {len(body) - len(shown)} more")
    return printable(", ".join(shown))
