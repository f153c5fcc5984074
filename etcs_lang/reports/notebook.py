"""Messages and explanations as HTML, for notebooks.

Each is one table with its styles inline. It sets no colour of text or background, so it suits a light page and a dark one.
"""

from collections.abc import Iterable, Iterator
from html import escape

from etcs_lang.codec.classes import Element
from etcs_lang.codec.trace import Explanation, Span
from etcs_lang.errors import printable
from etcs_lang.reports.outline import Line, outline
from etcs_lang.reports.text import finding_line, shown_fields
from etcs_lang.schema.model import END_OF_INFORMATION

_TABLE = "border-collapse:collapse;font-family:monospace"
_CELL = "padding:1px 0.6em;vertical-align:top"
_LEFT = f"{_CELL};text-align:left;white-space:pre-wrap"
_RIGHT = f"{_CELL};text-align:right;max-width:30em;overflow-wrap:anywhere"
_HEADING = f"{_LEFT};border-top:1px solid rgba(128,128,128,0.5)"
_FINDING = f"{_LEFT};border-left:3px solid #d9822b"
_COLUMNS = 4
# Notebooks typeset what stands between dollar signs, unless it has one of these classes.
_NO_MATHS = "tex2jax_ignore mathjax_ignore"


def element_html(item: Element) -> str:
    return _table(map(_row, outline(item)))


def explanation_html(explanation: Explanation) -> str:
    spans = explanation._spans or [Span(None, "", explanation.fields)]
    rows = [_row(line) for span in spans for line in _span_lines(span, explanation.version)]
    rows += [_cell(finding_line(finding), _FINDING, columns=_COLUMNS) for finding in explanation.findings]
    return _table(rows)


def _span_lines(span: Span, version: str | None) -> Iterator[Line]:
    if span.path:
        title = span.layout.heading if span.layout else f"Packet {END_OF_INFORMATION}: End of information"
    else:
        title = f"{span.layout.heading} (version {version})" if span.layout else "Unreadable record"
    depth = 1 if span.path else 0
    yield Line(depth, title, is_heading=True)
    for field, value, meaning in shown_fields(span.fields):
        name = field.path.removeprefix(span.path).removeprefix(".")
        if not value:  # a text, shown whole on the line of its first character
            name = name.removesuffix("[0]")
        yield Line(depth + 1, name, value, meaning, bit=field.bit)


def _table(rows: Iterable[str]) -> str:
    body = "".join(f"<tr>{row}</tr>\n" for row in rows)
    return f'<table class="{_NO_MATHS}" style="{_TABLE}">\n{body}</table>'


def _row(line: Line) -> str:
    name = "  " * line.depth + line.name
    offset = _cell("" if line.bit is None else str(line.bit), f"{_RIGHT};opacity:0.7")
    if line.is_heading:
        return offset + _cell(name, f"{_HEADING};font-weight:bold", columns=_COLUMNS - 1)
    return offset + _cell(name, _LEFT) + _cell(line.value, _RIGHT) + _cell(line.meaning, _LEFT)


def _cell(text: str, style: str, *, columns: int = 1) -> str:
    span = f' colspan="{columns}"' if columns > 1 else ""
    return f'<td{span} style="{style}">{escape(printable(text))}</td>'
