"""Juridical records as text, JSON and CSV."""

import json

import msgspec

from etcs_lang.documents.writer import context_values, flat_document, record_document
from etcs_lang.documents.yaml_writer import yaml_text
from etcs_lang.errors import printable
from etcs_lang.inputs.juridical import Entry, time_text
from etcs_lang.records.reading import Reading
from etcs_lang.reports.tables import csv_text
from etcs_lang.reports.text import field_lines, finding_line, paint, record_text

FORMS = ("text", "json", "yaml", "flat", "csv")
CSV_HEADING = "record,line,offset,time,message,path,bit,value,meaning"


def entry_text(entry: Entry, reading: Reading | None, *, colour: bool = False) -> str:
    record, number = entry.record, entry.record.value("NID_MESSAGE")
    place = f"line {entry.line}" if entry.offset is None else f"byte {entry.offset}"
    title = record.title if number is None else f"Record {number}: {record.title}"
    lines = [f"{paint(title, 'bold', colour)} ({', '.join(filter(None, [time_text(record), place]))})"]
    if entry.found.label:
        lines.append(f"  {printable(entry.found.label)}")
    lines += field_lines(record.fields, record.findings, colour)
    lines += [finding_line(finding, colour=colour) for finding in entry.findings]
    if reading:
        lines += ["    " + line for line in record_text(reading, colour=colour).splitlines()]
    return "\n".join(lines) + "\n"


def entry_as(form: str, entry: Entry, reading: Reading | None, issue_name: str, number: int) -> str:
    """In any form but text. `number` counts the records from 1."""
    if form == "csv":
        rows = _csv_rows(entry, reading, number)
        return f"{CSV_HEADING}\n{rows}" if number == 1 else rows
    document = _document(form, entry, reading, issue_name)
    return yaml_text(document) if form == "yaml" else json.dumps(document)


def _csv_rows(entry: Entry, reading: Reading | None, number: int) -> str:
    record = entry.record
    start: list[object] = [number, entry.line, entry.offset, time_text(record), record.title]
    fields = [(each.path, each) for each in record.fields]
    if reading:
        fields += [(f"carried.{each.path}", each) for each in reading.explanation.fields]
    if not fields:
        return csv_text([[*start, "", None, None, entry.findings[0].message]])
    return csv_text([[*start, path, each.bit, _exact(each.value), each.meaning] for path, each in fields])


def _document(form: str, entry: Entry, reading: Reading | None, issue_name: str) -> dict[str, object]:
    record = entry.record
    document: dict[str, object] = {"kind": "jru", "issue": issue_name, "line": entry.line, "offset": entry.offset}
    if form == "flat":
        document["fields"] = [[each.name, each.value] for each in record.fields]
    else:
        document |= {"title": record.title, "time": time_text(record)}
        for each in record.fields:
            # The header's second position block repeats a name of the first.
            key = f"{each.path}_LRBG" if each.path in document else each.path
            document[key] = _exact(each.value)
    for key, value in context_values(entry.found).items():
        # A record has a time of its own, beside that of the log or capture that it is in.
        document["logged_time" if key == "time" else key] = value
    document["findings"] = [msgspec.to_builtins(each) for each in entry.findings]
    if reading:
        document["carried"] = [flat_document(reading) if form == "flat" else record_document(reading)]
    return document


def _exact(value: int | str) -> int | str:
    """Spreadsheets and many JSON readers would round NID_RADIO."""
    return f"0x{value:016X}" if isinstance(value, int) and value >= 10**15 else value
