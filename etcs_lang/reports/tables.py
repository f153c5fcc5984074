"""A record as rows: CSV for spreadsheets, and the variable table of test specifications."""

import csv
import io
from collections.abc import Callable
from decimal import Decimal

from etcs_lang.codec import framing
from etcs_lang.codec.form import Form, Pieces, Slot
from etcs_lang.codec.printer import Printer
from etcs_lang.documents.writer import context_values
from etcs_lang.errors import printable
from etcs_lang.records.reading import Reading
from etcs_lang.records.record import RawRecord
from etcs_lang.schema.variable import Variable

CSV_HEADING = "record,line,label,kind,version,path,variable,bit,bits,value,meaning,findings"
_UNITS_HEADING = "position_m,time,physical,unit"
_SPREADSHEET_DIGITS = 15
_ROW_CONTEXT = "\1"
"""Stands for the position and the time of a record. No cell can hold it, since all are made printable."""


def safe_cell(value: object) -> object:
    """Text that a spreadsheet will not take for a formula, or for a number that it would then shorten."""
    if not isinstance(value, str):
        return value
    text = printable(value)
    is_formula = text.lstrip()[:1] in ("=", "+", "-", "@")
    is_fragile = text.isdigit() and len(text) > 1 and (text[0] == "0" or len(text) > _SPREADSHEET_DIGITS)
    return "'" + text if is_formula or is_fragile else text


def csv_text(rows: list[list[object]]) -> str:
    """Text is always quoted, so that a spreadsheet set to another separator cannot start a new cell inside it."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC).writerows([map(safe_cell, row) for row in rows])
    return text.getvalue().removesuffix("\n")


class CsvView:
    """Writes one record after another, and the heading before the first."""

    def __init__(self, *, units: bool = False) -> None:
        self.units = units
        self.heading = f"{CSV_HEADING},{_UNITS_HEADING}" if units else CSV_HEADING
        self.printer = Printer(_CsvFormWithUnits() if units else _CsvForm())
        self.number = 0

    def __call__(self, reading: Reading) -> str:
        self.number += 1
        rows = self._printed(reading) or csv_rows(reading, self.number, units=self.units)
        return f"{self.heading}\n{rows}" if self.number == 1 else rows

    def _printed(self, reading: Reading) -> str | None:
        record = reading.record
        if record.findings or record.data is None:
            return None
        system, frame = framing.identify(record.data, reading.kind, reading.version, reading.definitions)
        version = reading.version if frame.kind == "radio" and reading.version else system.name
        cells: list[int | str] = [self.number, record.line or "", record.label, frame.kind, version]
        printed = reading.printed(self.printer, ",".join(map(_cell, cells)) + ',"')
        if printed is None:
            return None
        rows = printed.text[:-1]
        if self.units:
            return rows.replace(_ROW_CONTEXT, csv_text([_context_cells(record)]))
        return rows


class _CsvForm(Form):
    """Names and paths are identifiers, so they need no escaping."""

    row_end = "\n"

    def line(self, name: str, key: str, bits: int, depth: int) -> Pieces:
        return [Slot.PLACE, f'{key}","{name}",', Slot.OFFSET, Slot.VALUE]

    def value(self, raw: int, meaning: str, bits: int) -> str:
        return _value_cells(raw, meaning, bits) + self.row_end

    def opaque(self, name: str, bits: str, bit: int, depth: int, place: str) -> str:
        return f'{place}{name}","{name}",{bit},{len(bits)},"0b{bits}","{len(bits)} bits",""{self.row_end}'


class _CsvFormWithUnits(_CsvForm):
    row_end = f',{_ROW_CONTEXT},"",""\n'

    def value_writer(self, variable: Variable, scale: int) -> Callable[[int, str, int], str]:
        def with_physical(raw: int, meaning: str, bits: int) -> str:
            amount, unit = _physical_cells(variable, raw, scale)
            return f"{_value_cells(raw, meaning, bits)},{_ROW_CONTEXT},{_cell(amount)},{_cell(unit)}\n"

        return with_physical


def _value_cells(raw: int, meaning: str, bits: int) -> str:
    """From `bits` to `findings`, of which there are none."""
    return f',{bits},{_cell(_csv_value(raw, bits))},{_cell(meaning)},""'


def _physical_cells(variable: Variable | None, raw: int | str, scale: int | None) -> tuple[Decimal | str, str]:
    """Both are empty for what is no quantity: an identity, a special or spare value, a distance of unknown scale."""
    if variable is None or isinstance(raw, str) or not variable.is_measure:
        return "", ""
    amount = variable.physical(raw, scale)
    if amount is None:
        return "", ""
    return Decimal(f"{amount.normalize():f}"), variable.unit


def _context_cells(record: RawRecord) -> list[object]:
    context = context_values(record)
    return [context.get("position_m"), context.get("time")]


def _cell(value: int | Decimal | str) -> str:
    """As `csv_text` writes it."""
    if not isinstance(value, str):
        return str(value)
    escaped = str(safe_cell(value)).replace('"', '""')
    return f'"{escaped}"'


def csv_rows(reading: Reading, number: int, *, units: bool = False) -> str:
    """From the trace: one row per variable. A finding stands beside its variable, or else in a row of its own."""
    explanation = reading.explanation
    start: list[object] = [number, reading.record.line, reading.record.label, explanation.kind, explanation.version]
    notes: dict[str | None, list[str]] = {}
    for finding in explanation.findings:
        notes.setdefault(finding.path, []).append(f"{finding.severity} {finding.rule}: {finding.message}")
    context = _context_cells(reading.record)
    rows = []
    for field in explanation.fields:
        value, findings = _csv_value(field.value, field.bits), " / ".join(notes.pop(field.path, []))
        row = [*start, field.path, field.name, field.bit, field.bits, value, field.meaning, findings]
        if units:
            row += [*context, *_physical_cells(field._variable, field.value, field._scale)]
        rows.append(row)
    no_variable = [None, None, None, None, None]  # variable, bit, bits, value, meaning
    for path, texts in notes.items():
        row = [*start, path, *no_variable, " / ".join(texts)]
        if units:
            row += [*context, None, None]
        rows.append(row)
    return csv_text(rows)


def _csv_value(value: int | str, bits: int) -> int | str:
    if isinstance(value, str):
        return "0b" + value
    return f"0x{value:0{bits // 4}X}" if value >= 10**_SPREADSHEET_DIGITS else value


def _context_marks(record: RawRecord) -> str:
    marks = []
    if record.position_m is not None:
        metres = f"{Decimal(repr(record.position_m)).normalize():f}"
        if len(metres.partition(".")[2]) == len("000"):
            metres += "0"  # so that the point cannot be taken for one that groups thousands
        marks.append(f"pos={metres}")
    for name, text in (("time", record.time), ("session", record.session), ("aspect", record.aspect)):
        if text:
            without_quotes = text.replace('"', "'")
            marks.append(f'{name}="{without_quotes}"')
    return " ".join(marks)


def variable_table(reading: Reading) -> str:
    """Tab-separated, and readable by every command again."""
    explanation, record = reading.explanation, reading.record
    lines = []
    if record.label:
        lines.append(f"# {printable(record.label)}")
    if marks := _context_marks(record):
        lines.append(f"# context: {printable(marks)}")
    lines.append("Variable\tLength\tValue\tComment")
    for field in explanation.fields:
        indices = [part.partition("[")[2][:-1] for part in field.path.split(".")[1:] if part.endswith("]")]
        name = field.name + (f"({','.join(indices)})" if indices else "")
        if isinstance(field.value, str):
            value = f"{field.value} b"
        elif field._variable and field._variable.is_bcd:
            value = f"{field.value:0{field.bits // 4}X} h"
        else:
            value = str(field.value)
        lines.append(f"{name}\t{field.bits}\t{value}\t{safe_cell(field.meaning) or '-'}")
    if record.data and explanation.fields and explanation.kind:
        used = explanation.fields[-1].bit + explanation.fields[-1].bits
        left = len(record.data) * 8 - used
        content = int.from_bytes(record.data)
        if framing.finish(explanation.kind, content >> left, used, None, None) != record.data:
            fill = content & ((1 << left) - 1)
            lines.append(f"FILL\t{left}\t{fill:0{left}b} b\t-")
    return "\n".join(lines) + "\n"
