"""The text that engineers read: a record as a tree of fields, and a finding as one line."""

from collections.abc import Iterator
from itertools import groupby

from etcs_lang.codec.form import Form, Pieces, Slot
from etcs_lang.codec.printer import Printer
from etcs_lang.codec.trace import Span, TracedField
from etcs_lang.errors import Finding, printable
from etcs_lang.records.reading import Reading
from etcs_lang.records.record import RawRecord
from etcs_lang.schema.model import END_OF_INFORMATION, Layout
from etcs_lang.schema.variable import Variable

_CODES = {"bold": "1", "dim": "2", "error": "1;31", "warning": "1;33", "meaning": "36", "added": "32", "removed": "31"}
_NAME_COLUMN = 30
_MARGIN = " " * 7  # as wide as the column of bit offsets
_MOST_FILL_SHOWN = 64


def paint(text: str, style: str, colour: bool) -> str:
    return f"\x1b[{_CODES[style]}m{text}\x1b[0m" if colour and text else text


def percent(share: float) -> str:
    """Rounded down, so that 100 % means all."""
    return f"{int(share * 1000) / 10:g} %"


def finding_line(finding: Finding, source: str = "", *, colour: bool = False) -> str:
    severity = paint(finding.severity, finding.severity, colour)
    rule = paint(f"[{finding.rule}]", "dim", colour)
    text = f"{severity}: {printable(str(finding))} {rule}"
    place = _place(source, finding.line)
    return f"{printable(place)}: {text}" if place else text


def _place(source: str, line: int | None) -> str:
    if not line:
        return source
    return f"{source}:{line}" if source else f"line {line}"


class TextView:
    """Writes one record after another."""

    def __init__(self, *, colour: bool = False) -> None:
        self.colour = colour
        self.printer = Printer(_TextForm(colour))

    def __call__(self, reading: Reading) -> str:
        printed = reading.printed(self.printer)
        if printed is None:
            return record_text(reading, colour=self.colour)
        record = reading.record
        text = _heading(record, printed.frame.heading, printed.version, self.colour) + printed.text
        if printed.fill or record.findings:
            text += _ending(record, printed.end, printed.fill, reading.findings, self.colour)
        return text


class _TextForm(Form):
    def __init__(self, colour: bool) -> None:
        self.colour = colour

    def line(self, name: str, key: str, bits: int, depth: int) -> Pieces:
        return [Slot.OFFSET, _name_cell(name, depth), Slot.VALUE]

    def offset(self, bit: int) -> str:
        return _offset_cell(bit, self.colour)

    def value(self, raw: int, meaning: str, bits: int) -> str:
        return _value_cells(str(raw), meaning, "meaning", self.colour) + "\n"

    def packet(self, layout: Layout | None) -> str:
        return _packet_heading(layout, self.colour) + "\n"

    def element(self, name: str, depth: int) -> str:
        return _element_heading(name, depth, self.colour) + "\n"

    def opaque(self, name: str, bits: str, bit: int, depth: int, place: str) -> str:
        return _row(bit, depth, name, bits, f"{len(bits)} bits", "meaning", self.colour) + "\n"

    def characters(self, variable: Variable, key: str, text: str, bit: int, depth: int, place: str) -> str:
        return _row(bit, depth, variable.name, "", f'"{text}"', "meaning", self.colour) + "\n"


def record_text(reading: Reading, *, colour: bool = False) -> str:
    """From the trace: for any record, and the reference for `TextView`."""
    explanation, record = reading.explanation, reading.record
    spans = explanation._spans
    title = spans[0].layout.heading if spans and spans[0].layout else "Unreadable record"
    faults: dict[str | None, str] = {finding.path: finding.severity for finding in explanation.findings}
    lines = "".join(line + "\n" for span in spans for line in _span_lines(span, faults, colour))
    fill = explanation.message.fill if explanation.message else None
    end = explanation.fields[-1].bit + explanation.fields[-1].bits if fill else 0
    heading = _heading(record, title, explanation.version, colour)
    return heading + lines + _ending(record, end, fill, explanation.findings, colour)


def _heading(record: RawRecord, title: str, version: str | None, colour: bool) -> str:
    facts = []
    if version:
        facts.append(f"version {version}")
    if record.data:
        facts.append(f"{len(record.data)} bytes")
    if record.shaped:
        facts.append("shaped")
    if record.line:
        facts.append(f"line {record.line}")
    title = paint(printable(title), "bold", colour)
    heading = f"{title} ({', '.join(facts)})\n" if facts else f"{title}\n"
    return f"{heading}  {printable(record.label)}\n" if record.label else heading


def _ending(record: RawRecord, end: int, fill: str | None, findings: list[Finding], colour: bool) -> str:
    lines = []
    if fill:
        shown = fill if len(fill) <= _MOST_FILL_SHOWN else fill[:_MOST_FILL_SHOWN] + "..."
        lines.append(_row(end, 0, "fill", "", f"unusual: {shown}", "warning", colour))
    lines += [finding_line(finding, record.source, colour=colour) for finding in findings]
    return "".join(line + "\n" for line in lines)


def field_lines(fields: list[TracedField], findings: list[Finding], colour: bool) -> Iterator[str]:
    return _span_lines(Span(None, "", fields), {finding.path: finding.severity for finding in findings}, colour)


def _span_lines(span: Span, faults: dict[str | None, str], colour: bool) -> Iterator[str]:
    indent = 0
    if span.path:
        yield _packet_heading(span.layout, colour)
        indent = 1
    opened: list[str] = []
    for field, value, meaning in shown_fields(span.fields):
        elements = [part for part in field.path.removeprefix(span.path).split(".")[:-1] if part.endswith("]")]
        for depth, element in enumerate(elements):
            if opened[: depth + 1] != elements[: depth + 1]:
                yield _element_heading(element, indent + depth, colour)
        opened = elements
        style = faults.get(field.path, "meaning")
        yield _row(field.bit, indent + len(elements), field.name, value, meaning, style, colour)


def shown_fields(fields: list[TracedField]) -> Iterator[tuple[TracedField, str, str]]:
    """Each line's field, value and meaning. The characters of a text share the line of the first."""
    for is_text, group in groupby(fields, _is_character):
        if is_text:
            characters = list(group)
            text = "".join(chr(int(each.value)) for each in characters)
            yield characters[0], "", f'"{text}"'
        else:
            for field in group:
                yield field, printable(str(field.value)), field.meaning


def _is_character(field: TracedField) -> bool:
    return field.path.endswith("]")


def _packet_heading(layout: Layout | None, colour: bool) -> str:
    heading = layout.heading if layout else f"Packet {END_OF_INFORMATION}: End of information"
    return _MARGIN + paint(printable(heading), "bold", colour)


def _element_heading(name: str, depth: int, colour: bool) -> str:
    return _MARGIN + "  " * depth + paint(name, "dim", colour)


def _row(bit: int, depth: int, name: str, value: str, meaning: str, style: str, colour: bool) -> str:
    return _offset_cell(bit, colour) + _name_cell(name, depth) + _value_cells(value, meaning, style, colour)


def _offset_cell(bit: int, colour: bool) -> str:
    return paint(f"{bit:5}", "dim", colour) + "  "


def _name_cell(name: str, depth: int) -> str:
    return ("  " * depth + name).ljust(_NAME_COLUMN)


def _value_cells(value: str, meaning: str, style: str, colour: bool) -> str:
    return f"{value:>10}  {paint(printable(meaning), style, colour)}".rstrip()
