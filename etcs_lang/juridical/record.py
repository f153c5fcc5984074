"""One juridical record, from bits and to bits."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple, assert_never

from bitstring import Bits

from etcs_lang.codec.api import explain
from etcs_lang.codec.framing import LONG_BYTES
from etcs_lang.codec.row_tracer import RowTracer, Truncated
from etcs_lang.codec.trace import TracedField
from etcs_lang.errors import Finding
from etcs_lang.juridical.issues import RAW, Body, Issue
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.schema.model import END_OF_INFORMATION, NUMBER_BITS, Field, Repeat, Rest, Row, Text
from etcs_lang.schema.walk import present

MIN_BYTES, MAX_BYTES = 39, 2047
_LENGTH_BITS = 11
_TRACK_CONDITIONS = range(1, 28)  # N_TRACKCOND_TI


class Juridical(NamedTuple):
    title: str
    fields: list[TracedField]
    findings: list[Finding]
    carries: str | None = None
    carried: bytes = b""

    def value(self, path: str) -> int | str | None:
        return next((field.value for field in self.fields if field.path == path), None)


def stated_size(data: bytes) -> int:
    """The bytes that a record claims to have: its L_MESSAGE, which follows the first byte."""
    return int.from_bytes(data[1:3].ljust(2, b"\0")) >> (16 - _LENGTH_BITS)


def read_record(data: bytes, issue: Issue) -> Juridical:
    tracer = RowTracer(data[: MAX_BYTES + 1])
    body = issue.bodies.get(data[0], Body("Unknown message", RAW))
    try:
        tracer.rows(issue.header, "")
        header = {field.name: field for field in tracer.fields}
        _check_header(tracer, header, len(data), issue)
        tracer.rows(body.rows, "")
        for field in tracer.fields:  # a definition cannot give a counter spare values
            if field.name == "N_TRACKCOND_TI" and field.value not in _TRACK_CONDITIONS:
                tracer.report(
                    "spare-value", f"N_TRACKCOND_TI is {field.value}, a spare value; allowed are 1 to 27", field
                )
        spare = tracer.end - tracer.reader.pos
        if spare >= 8 and not body.carries:
            tracer.report("message-length", f"{spare} bits are left after the last variable", header["L_MESSAGE"])
    except Truncated as stop:
        tracer.findings.append(stop.finding)
        return Juridical(body.title, _as_shown(tracer.fields), tracer.findings)
    carried = _carried(tracer.reader.bits[tracer.reader.pos :], body.carries) if body.carries else b""
    return Juridical(body.title, _as_shown(tracer.fields), tracer.findings, body.carries, carried)


def _check_header(tracer: RowTracer, header: dict[str, TracedField], size: int, issue: Issue) -> None:
    number, length, version, driver = (header[name] for name in ("NID_MESSAGE", "L_MESSAGE", "M_VERSION", "DRIVER_ID"))
    if number.value not in issue.bodies:
        tracer.report("unknown-message", f"issue {issue.name} has no message {number.value}", number)
    if length.value != size:
        tracer.report("message-length", f"L_MESSAGE is {length.value}, but the record has {size} bytes", length)
    # The issues differ by a shift of two bits, which these two show when nothing else does.
    if STANDARD_DEFINITIONS.find(int(version.value)) is None and not any(
        each.bit == version.bit for each in tracer.findings
    ):
        tracer.report("spare-value", f"M_VERSION is {version.value}, which no on-board operates", version)
    if not _driver(driver).isprintable():
        tracer.report("spare-value", "DRIVER_ID holds control characters", driver)


def _driver(field: TracedField) -> str:
    return int(field.value).to_bytes(16).rstrip(b"\0").decode("latin-1").replace("\xa0", " ").replace("\xad", "-")


def _as_shown(fields: list[TracedField]) -> list[TracedField]:
    for field in fields:
        if field.name == "DRIVER_ID":
            field.value = _driver(field)
        elif field.name == "DMI_SYMB_STATUS":
            field.value = f"{field.value:0{field.bits}b}"
        if field.path.endswith("SOLR") or field.path.endswith("_LRBG"):
            field.name = field.path
    return fields


def _carried(bits: Bits, kind: str) -> bytes:
    """Without the record's padding, whose value is free."""
    if kind == "radio":
        return bits[: len(bits) // 8 * 8].to_bytes()
    data = bits.to_bytes()[: LONG_BYTES if kind == "balise" else None]
    last = explain(data, kind=kind).fields[-1:]
    is_ended = last and (last[0].name, last[0].value) == ("NID_PACKET", END_OF_INFORMATION)
    return bits[: last[0].bit + NUMBER_BITS].to_bytes() if is_ended else data


def write_record(number: int, values: Mapping[str, int], issue: Issue, carried: bytes = b"") -> bytes:
    """For bodies of plain and conditional variables. `values` has each by its key."""
    known = {"NID_MESSAGE": number, "L_MESSAGE": 0, **values}
    bits = "".join(_bits((*issue.header, *issue.bodies[number].rows), known))
    bits += "".join(f"{byte:08b}" for byte in carried)
    size = (len(bits) + 7) // 8
    bits = bits[:NUMBER_BITS] + f"{size:0{_LENGTH_BITS}b}" + bits[NUMBER_BITS + _LENGTH_BITS :]
    return int(bits.ljust(size * 8, "0"), 2).to_bytes(size)


def _bits(rows: tuple[Row, ...], values: Mapping[str, int]) -> Iterator[str]:
    for row in present(rows, lambda when: when.holds(values[when.subject.key])):
        if isinstance(row, Field):
            yield f"{values[row.key] & row.variable.top:0{row.variable.bits}b}"
        elif isinstance(row, Repeat | Text):
            raise NotImplementedError(f"{row.attribute} is a list or a text, which `values` cannot give")
        elif not isinstance(row, Rest):  # opaque data is left empty
            assert_never(row)
