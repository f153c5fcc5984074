"""Reading rows one by one, with the offset of every variable."""

from typing import assert_never

from bitstring import Bits, Reader

from etcs_lang.codec.trace import TracedField
from etcs_lang.errors import Finding
from etcs_lang.schema.model import Field, Repeat, Rest, Row, Text, When
from etcs_lang.schema.variable import Variable


class Truncated(Exception):
    def __init__(self, finding: Finding) -> None:
        self.finding = finding


class RowTracer:
    def __init__(self, data: bytes) -> None:
        self.reader = Reader(Bits.from_bytes(data))
        self.end = len(data) * 8
        self.fields: list[TracedField] = []
        self.findings: list[Finding] = []
        self.values: dict[Field | None, int] = {}
        self.length: TracedField | None = None

    @property
    def clause(self) -> str | None:
        """Of the layout being read."""
        return None

    def report(
        self, rule: str, message: str, field: TracedField, clause: str | None = None, *, tolerated: bool = False
    ) -> None:
        self.findings.append(
            Finding(
                rule=rule,
                severity="warning" if tolerated else "error",
                path=field.path,
                variable=field.name,
                bit=field.bit,
                clause=clause or field.clause,
                message=message,
            )
        )

    def peek(self, position: int, bits: int) -> int | None:
        return int(self.reader.bits[position : position + bits].u) if position + bits <= self.end else None

    def read(self, variable: Variable, path: str, scale: int | None = None) -> int:
        position, bits = self.reader.pos, variable.bits
        if position + bits > self.end:
            message = f"{variable.name} needs {bits} bits, {self.end - position} remain"
            raise Truncated(
                Finding(
                    rule="truncated",
                    path=path,
                    variable=variable.name,
                    bit=position,
                    clause=self.clause,
                    message=message,
                )
            )
        value: int = self.reader.read_value(f"u{bits}")  # type: ignore[assignment]
        field = TracedField(variable.name, value, position, bits, path, variable, scale)
        self.fields.append(field)
        if variable.spare or variable.form != "number":
            if variable.is_spare(value):
                self.report("spare-value", variable.spare_complaint(value), field)
            elif variable.has_digit_after_fill(value):
                self.report(
                    "bcd-fill",
                    f"{variable.name} is 0x{variable.digits(value)}: a digit follows the F fill",
                    field,
                    tolerated=True,
                )
        return value

    def rows(self, rows: tuple[Row, ...], prefix: str) -> None:
        for row in rows:
            if isinstance(row, Field):
                self.values[row] = self.read(row.variable, prefix + row.key, self.values.get(row.scale))
                if row.role == "length":
                    self.length = self.fields[-1]
            elif isinstance(row, When):
                if row.holds(self.values[row.subject]):
                    self.rows(row.rows, prefix)
            elif isinstance(row, Repeat):
                path = prefix + row.attribute
                if row.first:
                    self.rows(row.element.rows, f"{path}[0].")
                for index in range(self.read(row.counter, f"{path}.{row.counter.name}")):
                    self.rows(row.element.rows, f"{path}[{index + row.least}].")
            elif isinstance(row, Text):
                for index in range(self.read(row.counter, prefix + row.counter.name)):
                    self.read(row.variable, f"{prefix}{row.attribute}[{index}]")
            elif isinstance(row, Rest):
                self.rest(row.attribute, prefix + row.attribute)
            else:
                assert_never(row)

    def rest(self, name: str, path: str, end: int | None = None) -> None:
        position = self.reader.pos
        stop = self.end if end is None else min(end, self.end)
        bits = self.reader.read_bits(max(0, stop - position))
        if len(bits):
            self.fields.append(TracedField(name, bits.bin, position, len(bits), path))
