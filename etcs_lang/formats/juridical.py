"""Juridical records as input, and as text, JSON and CSV."""

import json
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any, NamedTuple

import msgspec

from etcs_lang.errors import Finding
from etcs_lang.formats.document_writer import flat_document, record_document, yaml_text
from etcs_lang.formats.inputs import Settings, binary, payload
from etcs_lang.formats.inputs.text import is_comment
from etcs_lang.formats.lines import read_lines
from etcs_lang.formats.records import Reading, Record, announced_version
from etcs_lang.formats.tables import csv_text
from etcs_lang.formats.text import field_lines, finding_line, paint, record_text
from etcs_lang.juridical.issues import ISSUES, issue
from etcs_lang.juridical.record import Juridical, read_record
from etcs_lang.juridical.stream import pieces
from etcs_lang.schema.variable import version_name

FORMS = ("text", "json", "yaml", "flat", "csv")
CSV_HEADING = "record,line,offset,time,message,path,bit,value,meaning"


class Entry(NamedTuple):
    line: int | None
    offset: int | None
    record: Juridical
    carried: Record | None = None

    @property
    def findings(self) -> list[Finding]:
        at = "" if self.offset is None else f"at byte {self.offset}: "
        return [
            msgspec.structs.replace(each, message=at + each.message, line=self.line) for each in self.record.findings
        ]


def _unreadable(line: int | None, offset: int | None, message: str) -> Entry:
    return Entry(line, offset, Juridical("Unreadable record", [], [Finding(rule="input", message=message)]))


def _found(chunks: Iterable[bytes], settings: Settings) -> Iterator[tuple[int | None, int | None, bytes | str]]:
    """Line, offset, and the bytes or what is wrong."""
    chunks = iter(chunks)
    head = next(chunks, b"")
    chunks = chain([head], chunks)
    if (settings.form or binary.sniff(head)) == "binary":
        for offset, data, size in pieces(chunks):
            yield None, offset, data or f"{size} bytes hold no record; reading resumes at byte {offset + size}"
        return
    for line in read_lines(chunks):
        if line.too_long or not is_comment(line.text):
            found = (
                None if line.too_long else payload.parse(line.text.partition("#")[0].strip(), settings.form or "hex")
            )
            yield line.number, None, (found and (found.data or found.problem)) or "expected one record as hex"


def entries(chunks: Iterable[bytes], issue_name: str, settings: Settings) -> Iterator[Entry]:
    announced: dict[str, str] = {}
    (other,) = ISSUES.keys() - {issue_name}
    for line, offset, data in _found(chunks, settings):
        if isinstance(data, str):
            yield _unreadable(line, offset, data)
            continue
        record = read_record(data, issue(issue_name))
        if record.findings and not read_record(data, issue(other)).findings:
            first, hint = record.findings[0], f"; it reads without error with --jru-issue {other}"
            record = record._replace(
                findings=[msgspec.structs.replace(first, message=first.message + hint)], carries=None
            )
        carried = None
        if record.carries:
            party = f"{record.value('NID_C')}/{record.value('NID_RBC')}/{record.value('NID_RIU')}"
            if version := announced_version(record.carried, record.carries, settings.definitions):
                announced[party] = version
            operated = int(record.value("M_VERSION") or 0)
            version = announced.get(party) or (version_name(operated) if settings.definitions.find(operated) else None)
            label = " ".join(filter(None, [_time(record), "" if offset is None else f"byte {offset}"]))
            is_radio = record.carries == "radio"
            carried = Record(
                line,
                record.carried,
                label,
                kind=record.carries,
                version=version if is_radio else None,
                session=party * is_radio,
            )
        yield Entry(line, offset, record, carried)


def embedded_records(chunks: Iterable[bytes], issue_name: str, settings: Settings) -> Iterator[Record]:
    """The telegrams and radio messages in a recording, and its damage."""
    for entry in entries(chunks, issue_name, settings):
        if entry.findings:
            yield Record(entry.line, None, findings=entry.findings)
        if entry.carried:
            yield entry.carried


def _time(record: Juridical) -> str:
    """UTC, with only the parts that are known."""
    year, month, day, hour, minute, second, tts = (
        int(value) if (value := record.value(name)) is not None else 127
        for name in ("YEAR", "MONTH", "DAY", "HOUR", "MINUTES", "SECONDS", "TTS")
    )
    date = f"{2000 + year}-{month:02}-{day:02}" if year < 100 and month < 13 and day else ""
    clock = (
        f"{hour:02}:{minute:02}:{second:02}" + f".{tts * 5:02}" * (tts < 20)
        if hour < 24 and max(minute, second) < 60
        else ""
    )
    return f"{date} {clock}".strip()


def entry_text(entry: Entry, reading: Reading | None, *, colour: bool = False) -> str:
    record, number = entry.record, entry.record.value("NID_MESSAGE")
    place = f"line {entry.line}" if entry.offset is None else f"byte {entry.offset}"
    title = record.title if number is None else f"Record {number}: {record.title}"
    lines = [f"{paint(title, 'bold', colour)} ({', '.join(filter(None, [_time(record), place]))})"]
    lines += field_lines(record.fields, record.findings, colour)
    lines += [finding_line(finding, colour=colour) for finding in entry.findings]
    lines += ["    " + line for line in record_text(reading, colour=colour).splitlines()] if reading else []
    return "\n".join(lines) + "\n"


def entry_as(form: str, entry: Entry, reading: Reading | None, issue_name: str, number: int) -> str:
    record = entry.record
    if form == "csv":
        start: list[object] = [number, entry.line, entry.offset, _time(record), record.title]
        fields = [("", each) for each in record.fields] + [
            ("carried.", each) for each in (reading.explanation.fields if reading else [])
        ]
        rows = [[*start, prefix + each.path, each.bit, _exact(each.value), each.meaning] for prefix, each in fields]
        return (CSV_HEADING + "\n") * (number == 1) + csv_text(
            rows or [[*start, "", None, None, record.findings[0].message]]
        )
    document: dict[str, Any] = {"kind": "jru", "issue": issue_name, "line": entry.line, "offset": entry.offset}
    if form == "flat":
        document["fields"] = [[each.name, each.value] for each in record.fields]
    else:
        document |= {"title": record.title, "time": _time(record)}
        for each in record.fields:
            document[each.path + "_LRBG" * (each.path in document)] = _exact(each.value)
    document["findings"] = [msgspec.to_builtins(each) for each in entry.findings]
    if reading:
        document["carried"] = [flat_document(reading) if form == "flat" else record_document(reading)]
    return yaml_text(document) if form == "yaml" else json.dumps(document)


def _exact(value: int | str) -> int | str:
    """Spreadsheets and many JSON readers would round NID_RADIO."""
    return f"0x{value:016X}" if isinstance(value, int) and value >= 10**15 else value
