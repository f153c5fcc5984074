"""Juridical records as input, with the telegrams and messages that they carry."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import msgspec

from etcs_lang.errors import Finding
from etcs_lang.inputs.intake import Intake
from etcs_lang.juridical.issues import ISSUES, issue
from etcs_lang.juridical.record import MIN_BYTES, Juridical, read_record, stated_size
from etcs_lang.juridical.stream import pieces
from etcs_lang.records.record import Record
from etcs_lang.schema.version import version_name


class JuridicalRecords:
    """The `Content` of a recording. The issues share their framing, so none is needed here."""

    noun = "juridical record"

    def may_start(self, data: bytes) -> bool:
        return bool(data) and data[0] in issue("4.0.0").bodies

    def is_likely(self, data: bytes) -> bool:
        return len(data) >= MIN_BYTES and (self.may_start(data) or self.is_whole(data))

    def is_whole(self, data: bytes) -> bool:
        return MIN_BYTES <= stated_size(data) == len(_unpadded(data))

    def is_sound(self, data: bytes) -> bool:
        return any(not read_record(_unpadded(data), issue(name)).findings for name in ISSUES)

    def split(self, chunks: Iterable[bytes]) -> Iterator[Record]:
        for offset, data, size in pieces(chunks):
            record = Record(None, data, offset=offset)
            if data is None:
                message = f"{size} bytes hold no record; reading resumes at byte {offset + size}"
                record.findings = [Finding(rule="input", message=message)]
            yield record


def _unpadded(data: bytes) -> bytes:
    """Some exports fill each record with zeros to a fixed size."""
    size = stated_size(data)
    return data[:size] if size >= MIN_BYTES and not data[size:].strip(b"\0") else data


class Entry(NamedTuple):
    """One juridical record: how it stood in the input, what it says, and what it carries."""

    found: Record
    record: Juridical
    carried: Record | None = None

    @property
    def line(self) -> int | None:
        return self.found.line

    @property
    def offset(self) -> int | None:
        return self.found.offset

    @property
    def findings(self) -> list[Finding]:
        at = "" if self.offset is None else f"at byte {self.offset}: "
        return [
            msgspec.structs.replace(each, message=at + each.message).at_line(self.line)
            for each in self.found.findings + self.record.findings
        ]


def entries(records: Iterable[Record], intake: Intake) -> Iterator[Entry]:
    for found in records:
        if found.data is None:
            yield Entry(found, Juridical("Unreadable record", [], []))
            continue
        record = _read(_unpadded(found.data), str(intake.settings.jru_issue))
        yield Entry(found, record, _carried(found, record, intake) if record.carries else None)


def carried_records(records: Iterable[Record], intake: Intake) -> Iterator[Record]:
    """The telegrams and radio messages in a recording, and its damage."""
    for entry in entries(records, intake):
        if entry.findings:
            yield Record(entry.line, None, findings=entry.findings)
        if entry.carried:
            yield entry.carried


def _read(data: bytes, issue_name: str) -> Juridical:
    record = read_record(data, issue(issue_name))
    (other,) = ISSUES.keys() - {issue_name}
    if not record.findings or read_record(data, issue(other)).findings:
        return record
    first = record.findings[0]
    message = f"{first.message}; it reads without error with --jru-issue {other}"
    return record._replace(findings=[msgspec.structs.replace(first, message=message)], carries=None)


def _carried(found: Record, record: Juridical, intake: Intake) -> Record:
    time = time_text(record)
    place = "" if found.offset is None else f"byte {found.offset}"
    label = " ".join(filter(None, [found.label, time, place]))
    carried = Record(found.line, record.carried, label, kind=record.carries, time=time)
    if record.carries == "radio":
        parties = (record.value(name) for name in ("NID_C", "NID_RBC", "NID_RIU"))
        carried.session = found.session or "/".join("-" if value is None else str(value) for value in parties)
        intake.versions.follow(carried.data, "radio", carried.session)
        # Where the recording starts after message 32, the version that the on-board operates is the best guide.
        operated = int(record.value("M_VERSION") or 0)
        carried.version = intake.versions.of(carried.session)
        if carried.version is None and intake.definitions.find(operated):
            carried.version = version_name(operated)
    carried.take_context(found)
    return carried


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
