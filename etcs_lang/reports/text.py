"""The text that engineers read: a record as a tree of fields, and a finding as one line."""

from collections.abc import Iterator
from itertools import groupby

from etcs_lang.codec.trace import Span, TracedField
from etcs_lang.errors import Finding, printable
from etcs_lang.records.reading import Reading
from etcs_lang.schema.model import END_OF_INFORMATION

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


def record_text(reading: Reading, *, colour: bool = False) -> str:
    explanation, record = reading.explanation, reading.record
    spans = explanation._spans
    title = spans[0].layout.heading if spans and spans[0].layout else "Unreadable record"
    facts = [
        explanation.version and f"version {explanation.version}",
        record.data and f"{len(record.data)} bytes",
        record.shaped and "shaped",
        record.line and f"line {record.line}",
    ]
    lines = [paint(title, "bold", colour) + f" ({', '.join(map(str, filter(None, facts)))})".removesuffix(" ()")]
    if record.label:
        lines.append(f"  {printable(record.label)}")
    faults: dict[str | None, str] = {finding.path: finding.severity for finding in explanation.findings}
    for span in spans:
        lines += _span_lines(span, faults, colour)
    if explanation.message and (fill := explanation.message.fill):
        last = explanation.fields[-1]
        if len(fill) > _MOST_FILL_SHOWN:
            fill = fill[:_MOST_FILL_SHOWN] + "..."
        lines.append(_row(last.bit + last.bits, 0, "fill", "", f"unusual: {fill}", "warning", colour))
    lines += [finding_line(finding, record.source, colour=colour) for finding in explanation.findings]
    return "\n".join(lines) + "\n"


def field_lines(fields: list[TracedField], findings: list[Finding], colour: bool) -> Iterator[str]:
    return _span_lines(Span(None, "", fields), {finding.path: finding.severity for finding in findings}, colour)


def _span_lines(span: Span, faults: dict[str | None, str], colour: bool) -> Iterator[str]:
    indent = 0
    if span.path:
        heading = span.layout.heading if span.layout else f"Packet {END_OF_INFORMATION}: End of information"
        yield _MARGIN + paint(printable(heading), "bold", colour)
        indent = 1
    opened: list[str] = []
    for field, value, meaning in _shown(span.fields):
        elements = [part for part in field.path.removeprefix(span.path).split(".")[:-1] if part.endswith("]")]
        for depth, element in enumerate(elements):
            if opened[: depth + 1] != elements[: depth + 1]:
                yield _MARGIN + "  " * (indent + depth) + paint(element, "dim", colour)
        opened = elements
        style = faults.get(field.path, "meaning")
        yield _row(field.bit, indent + len(elements), field.name, value, meaning, style, colour)


def _shown(fields: list[TracedField]) -> Iterator[tuple[TracedField, str, str]]:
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


def _row(bit: int, depth: int, name: str, value: str, meaning: str, style: str, colour: bool) -> str:
    name = ("  " * depth + name).ljust(_NAME_COLUMN)
    return f"{paint(f'{bit:5}', 'dim', colour)}  {name}{value:>10}  {paint(printable(meaning), style, colour)}".rstrip()
