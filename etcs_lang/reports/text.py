"""The text that engineers read: a record as a tree of fields, and a finding as one line."""

from collections.abc import Iterator
from itertools import groupby

from etcs_lang.codec.trace import Span, TracedField
from etcs_lang.errors import Finding, printable
from etcs_lang.records.reading import Reading

_CODES = {"bold": "1", "dim": "2", "error": "1;31", "warning": "1;33", "meaning": "36", "added": "32", "removed": "31"}
_NAME_COLUMN = 30


def paint(text: str, style: str, colour: bool) -> str:
    return f"\x1b[{_CODES[style]}m{text}\x1b[0m" if colour and text else text


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def percent(share: float) -> str:
    """Rounded down, so that 100 % means all."""
    return f"{int(share * 1000) / 10:g} %"


def finding_line(finding: Finding, source: str = "", *, colour: bool = False) -> str:
    place = (
        f"{source}:{finding.line}"
        if source and finding.line
        else source or (f"line {finding.line}" if finding.line else "")
    )
    severity = paint(finding.severity, finding.severity, colour)
    return f"{printable(place)}{': ' if place else ''}{severity}: {printable(str(finding))} {paint(f'[{finding.rule}]', 'dim', colour)}"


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
        lines.append(
            _row(
                last.bit + last.bits,
                0,
                "fill",
                "",
                f"unusual: {fill[:64]}{'...' * (len(fill) > 64)}",
                "warning",
                colour,
            )
        )
    lines += [finding_line(finding, record.source, colour=colour) for finding in explanation.findings]
    return "\n".join(lines) + "\n"


def field_lines(fields: list[TracedField], findings: list[Finding], colour: bool) -> Iterator[str]:
    return _span_lines(Span(None, "", fields), {finding.path: finding.severity for finding in findings}, colour)


def _span_lines(span: Span, faults: dict[str | None, str], colour: bool) -> Iterator[str]:
    indent = 0
    if span.path:
        yield " " * 7 + paint(
            printable(span.layout.heading) if span.layout else "Packet 255: End of information", "bold", colour
        )
        indent = 1
    opened: list[str] = []
    for is_text, group in groupby(span.fields, _is_character):
        fields = list(group)
        for field in fields[:1] if is_text else fields:
            elements = [part for part in field.path.removeprefix(span.path).split(".")[:-1] if part.endswith("]")]
            for depth, element in enumerate(elements):
                if opened[: depth + 1] != elements[: depth + 1]:
                    yield " " * 7 + "  " * (indent + depth) + paint(element, "dim", colour)
            opened = elements
            if is_text:
                value, meaning = "", '"' + "".join(chr(int(each.value)) for each in fields) + '"'
            else:
                value, meaning = printable(str(field.value)), field.meaning
            yield _row(
                field.bit, indent + len(elements), field.name, value, meaning, faults.get(field.path, "meaning"), colour
            )


def _is_character(field: TracedField) -> bool:
    return field.path.endswith("]")


def _row(bit: int, depth: int, name: str, value: str, meaning: str, style: str, colour: bool) -> str:
    name = ("  " * depth + name).ljust(_NAME_COLUMN)
    return f"{paint(f'{bit:5}', 'dim', colour)}  {name}{value:>10}  {paint(printable(meaning), style, colour)}".rstrip()
