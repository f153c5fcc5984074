"""Variable tables as test specifications print them: name, length, value."""

import csv
import re
from collections.abc import Iterator
from typing import NamedTuple

from etcs_lang.codec import framing
from etcs_lang.codec.api import explain
from etcs_lang.errors import Finding, InputError, quoted, suggestion
from etcs_lang.inputs.intake import Intake
from etcs_lang.inputs.payload import from_bits
from etcs_lang.records.record import Record
from etcs_lang.schema.model import END_OF_INFORMATION, SystemVersion
from etcs_lang.schema.values import BadValue, parse_value
from etcs_lang.schema.variable import Variable

FIRST_VARIABLES = ("Q_UPDOWN", "NID_MESSAGE")
OPAQUE = ("DATA", "FILL")
MAX_ROWS = framing.MAX_BYTES * 8

_ROW = re.compile(
    r"""[\s|;,"]*(?:[0-9]+[\s|;,"]+)?(?P<name>[A-Z]{1,3} ?_[A-Z0-9_]+|DATA|FILL) *(?P<suffix>\([\w, +-]*\))?"?"""
    r"""(?: *(?P<separator>[\t|;,=]) *| +)(?P<rest>.*)"""
)
_HEADING = re.compile(r"(?=.*\b(variable|name)\b)(?=.*\bvalue\b)[^:]*$", re.IGNORECASE)
_TITLES = [re.compile(title) for title in ("variable|name", r"(length|bits|size)( \(bits\))?", "value")]
_NUMBER = r"(?P<b>[01][01 ]*?) ?b|(?P<h>[0-9A-Fa-f][0-9A-Fa-f ]*?) ?h|(?P<d>-?[0-9]{1,30}) ?d"
_VALUE = re.compile(rf"(?:{_NUMBER})(?:\s+\(.*\))?")
_LEADING_VALUE = re.compile(rf"(?:{_NUMBER}|FINITE VALUE|\S+(?: (?:km/h|k?m|s))?)(?!\S)")
_LENGTH = re.compile(r"([0-9]{1,4})(?: ?\+ ?([0-9]{1,4}))?(?: bits?)?")


class TableRow(NamedTuple):
    line: int
    name: str
    suffix: str
    length: int | None
    value: str


def starts_table(text: str) -> bool:
    return bool(_HEADING.match(text[:200]) or table_row(0, text[:200]))


def table_row(line: int, text: str) -> TableRow | None:
    match = _ROW.fullmatch(text.replace("\u00a0", " "))
    if not match:
        return None
    if match["separator"]:
        cells = [cell.strip().strip('"') for cell in match["rest"].split(match["separator"])]
    else:
        length = _LENGTH.match(match["rest"])
        rest = match["rest"][length.end() if length else 0 :].strip()
        value = _LEADING_VALUE.match(rest)
        cells = [length[0], value[0]] if length and value else [match["rest"].strip()]
    while len(cells) > 1 and not cells[-1]:
        cells.pop()
    length = _LENGTH.fullmatch(cells[0]) if len(cells) > 1 else None
    if not match["separator"] and not length and not re.match("[0-9]", cells[0]):
        return None  # a sentence that starts with a variable's name
    bits = int(length[1]) + int(length[2] or 0) if length else None
    return TableRow(
        line,
        match["name"].replace(" ", ""),
        (match["suffix"] or "").replace(" ", ""),
        bits,
        cells[1] if length else cells[0],
    )


def table_value(variable: Variable, text: str, scale: int | None = None) -> int:
    """The unsigned value of a cell. Plain digits are a decimal raw value, as test specifications mean them."""
    if variable.form != "version" and (variable.unit or not variable.is_measure):
        text = re.sub(r"^([0-9]+)[.,]0$", r"\1", text)  # as some spreadsheets save whole numbers
    if match := _VALUE.fullmatch(text):
        radix, digits = next((radix, match[key]) for key, radix in (("b", 2), ("h", 16), ("d", 10)) if match[key])
        value = int(digits.replace(" ", ""), radix)
    elif re.fullmatch("[0-9]{1,30}", text):
        value = int(text)
        if variable.is_bcd and 0 < value < 10 ** (variable.bits // 4):
            raise BadValue(
                f"{variable.name}: {text} could be digits or a raw value; write {text.ljust(variable.bits // 4, 'F')} h or {text} d"
            )
        if value > variable.top and len(text) == variable.bits and not text.strip("01"):
            value = int(text, 2)  # too large for anything but binary
    else:
        value = parse_value(variable, text, scale)
    if not variable.bounds[0] <= value <= variable.top:
        raise BadValue(f"{variable.name} is {quoted(value)}, which does not fit its {variable.bits} bits")
    return value & variable.top


class TableReader:
    """Gathers rows. A table starts with a message's first variable, and ends where the next thing starts."""

    def __init__(self, intake: Intake) -> None:
        self.intake = intake
        self.settings = intake.settings
        self.rows: list[TableRow] = []
        self.order: tuple[str, list[int]] | None = None
        """From the heading: the separator, and the places of name, length and value."""

    def row(self, line: int, text: str) -> TableRow | None:
        if self.order:
            separator, places = self.order
            cells = next(csv.reader([text.replace("\n", " ")], delimiter=separator), [])
            if len(cells) > max(places):
                return table_row(line, "\t".join(cells[place].strip() for place in places))
        return table_row(line, text)

    def _note_heading(self, text: str) -> None:
        for separator in "\t|;,":
            cells = [cell.strip(' "').casefold() for cell in text.split(separator)]
            places = [next((i for i, cell in enumerate(cells) if title.fullmatch(cell)), None) for title in _TITLES]
            if places[0] is not None and places[2] is not None:
                self.order = separator, [place for place in places if place is not None]

    def is_row(self, text: str) -> bool:
        if "value" in text.casefold():
            self._note_heading(text)
        row = self.row(0, text) if "_" in text or "DATA" in text or "FILL" in text else None
        # Outside a table, a row is told from a CSV heading or a log line by a known name with a length.
        return row is not None and bool(
            self.rows
            or (self.settings.definitions.version().variable(row.name) and (row.length or row.value[:1].isdigit()))
        )

    def take(self, line: int, text: str) -> Iterator[Record]:
        row = self.row(line, text)
        assert row is not None
        if row.name in FIRST_VARIABLES or len(self.rows) > MAX_ROWS:
            yield from self.finish()
        self.rows.append(row)

    def finish(self) -> Iterator[Record]:
        rows, self.rows = self.rows, []
        if rows:
            try:
                data = self._encode(rows)
            except InputError as error:
                yield Record(rows[0].line, None, findings=error.findings)
            else:
                yield Record(rows[0].line, data)

    def _encode(self, rows: list[TableRow]) -> bytes:
        if rows[0].name not in FIRST_VARIABLES:
            raise _refusal(rows[0], f"a table starts with {' or '.join(FIRST_VARIABLES)}, not {rows[0].name}")
        definitions, version = self.settings.definitions, self.intake.versions.of()
        is_radio = rows[0].name == "NID_MESSAGE"
        system = definitions.version(version)
        pieces: list[str] = []
        scale = None
        for index, row in enumerate(rows):
            pieces.append(_bits(row, system, scale))
            if row.name == "Q_SCALE":
                scale = int(pieces[-1], 2)
            elif (index, row.name) == (1, "M_VERSION") and not is_radio:
                system = definitions.nearest(int(pieces[-1], 2))
        bits = "".join(pieces)
        kind = "radio" if is_radio else "loop" if bits[8:9] == "1" else "balise"
        is_ended = rows[-1].name == "NID_PACKET" and int(pieces[-1], 2) == END_OF_INFORMATION
        data = framing.finish(kind, int(bits, 2), len(bits), None, None) if is_ended else from_bits(bits)
        # The bits mean what the table says only if reading them back meets the same variables.
        fields = explain(data, kind=kind, version=version, definitions=definitions).fields
        written = [row for row, piece in zip(rows, pieces, strict=True) if piece and row.name != "FILL"]
        for row, field in zip(written, fields, strict=False):
            if field.name not in (row.name, getattr(system.variable(row.name), "name", None)):
                raise _refusal(
                    row, f"in version {system.name}, the values before this row make it {field.name}, not {row.name}"
                )
        if len(written) > len(fields) and is_ended:
            raise _refusal(written[len(fields)], "the telegram cannot be read as far as this row")
        if len(written) < len(fields):
            raise _refusal(rows[-1], f"the table ends here, but {fields[len(written)].name} has to follow")
        return data


def _bits(row: TableRow, system: SystemVersion, scale: int | None) -> str:
    variable = system.variable(row.name)
    if row.name in OPAQUE and row.length is not None:
        if not row.length:
            return ""
        variable = Variable(name=row.name, bits=row.length)
    if variable is None:
        raise _refusal(row, f"version {system.name} has no variable {row.name}{suggestion(row.name, system.variables)}")
    if row.length not in (None, variable.bits):
        raise _refusal(row, f"{row.name} has {variable.bits} bits in version {system.name}, not {row.length}")
    if row.value.upper() == "FINITE VALUE":
        raise _refusal(row, f"the value of {row.name} is left open; etcs generate --template fills such a table in")
    try:
        return f"{table_value(variable, row.value, scale):0{variable.bits}b}"
    except BadValue as error:
        raise _refusal(row, str(error)) from None


def _refusal(row: TableRow, message: str) -> InputError:
    return InputError([Finding(rule="input", line=row.line, variable=row.name, message=message)])
