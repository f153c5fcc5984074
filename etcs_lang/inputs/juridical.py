"""Juridical records as input, with the telegrams and messages that they carry."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

import msgspec

from etcs_lang.errors import Finding
from etcs_lang.inputs import Settings, binary, payload
from etcs_lang.inputs.text import is_comment
from etcs_lang.juridical.issues import ISSUES, issue
from etcs_lang.juridical.record import Juridical, read_record
from etcs_lang.juridical.stream import pieces
from etcs_lang.records.lines import read_lines
from etcs_lang.records.reading import announced_version
from etcs_lang.records.record import Record
from etcs_lang.schema.version import version_name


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
            label = " ".join(filter(None, [time_text(record), "" if offset is None else f"byte {offset}"]))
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


def time_text(record: Juridical) -> str:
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
