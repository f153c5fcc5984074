"""Juridical records as text, JSON and CSV."""

import json
from typing import Any

import msgspec

from etcs_lang.documents.writer import flat_document, record_document, yaml_text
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
    lines += field_lines(record.fields, record.findings, colour)
    lines += [finding_line(finding, colour=colour) for finding in entry.findings]
    lines += ["    " + line for line in record_text(reading, colour=colour).splitlines()] if reading else []
    return "\n".join(lines) + "\n"


def entry_as(form: str, entry: Entry, reading: Reading | None, issue_name: str, number: int) -> str:
    record = entry.record
    if form == "csv":
        start: list[object] = [number, entry.line, entry.offset, time_text(record), record.title]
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
        document |= {"title": record.title, "time": time_text(record)}
        for each in record.fields:
            document[each.path + "_LRBG" * (each.path in document)] = _exact(each.value)
    document["findings"] = [msgspec.to_builtins(each) for each in entry.findings]
    if reading:
        document["carried"] = [flat_document(reading) if form == "flat" else record_document(reading)]
    return yaml_text(document) if form == "yaml" else json.dumps(document)


def _exact(value: int | str) -> int | str:
    """Spreadsheets and many JSON readers would round NID_RADIO."""
    return f"0x{value:016X}" if isinstance(value, int) and value >= 10**15 else value
