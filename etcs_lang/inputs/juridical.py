"""Juridical records as input, with the telegrams and messages that they carry."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

import msgspec

from etcs_lang.errors import Finding
from etcs_lang.inputs.intake import Intake
from etcs_lang.juridical.issues import ISSUES, issue
from etcs_lang.juridical.record import MIN_BYTES, Juridical, read_record, stated_size
from etcs_lang.juridical.stream import pieces
from etcs_lang.records.record import RawRecord
from etcs_lang.schema.version import version_name

_FIRST_YEAR = 2000
_HUNDREDTHS_IN_TICK = 5
# Any other value is spare, or says that the recorder does not know.
_TIME_RANGES = {
    "YEAR": range(100),
    "MONTH": range(1, 13),
    "DAY": range(1, 32),
    "HOUR": range(24),
    "MINUTES": range(60),
    "SECONDS": range(60),
    "TTS": range(20),
}


class JuridicalRecords:
    """The `Content` of a recording. The issues share their framing, so none is needed here."""

    noun = "juridical record"
    has_whole_bytes = True

    def may_start(self, data: bytes) -> bool:
        return bool(data) and data[0] in issue("4.0.0").bodies

    def is_likely(self, data: bytes) -> bool:
        return len(data) >= MIN_BYTES and (self.may_start(data) or self.is_whole(data))

    def is_whole(self, data: bytes) -> bool:
        return MIN_BYTES <= stated_size(data) == len(_unpadded(data))

    def is_sound(self, data: bytes) -> bool:
        return any(not read_record(_unpadded(data), issue(name)).findings for name in ISSUES)

    def split(self, chunks: Iterable[bytes]) -> Iterator[RawRecord]:
        has_records = False
        paddings, first_padding = 0, 0
        for offset, data, size, is_padding, is_length in pieces(chunks):
            if is_length:
                continue
            if is_padding:
                first_padding = first_padding if paddings else offset
                paddings += size
                continue
            has_records = True
            record = RawRecord(None, data, offset=offset)
            if data is None:
                message = f"{size} bytes hold no record; reading resumes at byte {offset + size}"
                record.findings = [Finding(rule="input", message=message)]
            yield record
        if paddings and has_records:
            # It is still said, since a record that was wiped out looks the same.
            message = f"{paddings} bytes of 00 or FF are taken for padding, the first at byte {first_padding}"
            yield RawRecord.remark(None, "input", message)
        elif paddings:
            yield RawRecord.failed(None, "input", f"{paddings} bytes of 00 or FF hold no record")


def _unpadded(data: bytes) -> bytes:
    """Some exports fill each record with zeros or ones to a fixed size."""
    size = stated_size(data)
    is_padded = set(data[size:]) in ({0x00}, {0xFF})
    return data[:size] if size >= MIN_BYTES and is_padded else data


class Entry(NamedTuple):
    """One juridical record: how it stood in the input, what it says, and what it carries."""

    found: RawRecord
    record: Juridical
    carried: RawRecord | None = None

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


def entries(records: Iterable[RawRecord], intake: Intake) -> Iterator[Entry]:
    for found in chain.from_iterable(_parted(record, intake) for record in records):
        if found.data is None:
            yield Entry(found, Juridical("Unreadable record", [], []))
            continue
        record = _read(_unpadded(found.data), str(intake.settings.jru_issue))
        yield Entry(found, record, _carried(found, record, intake) if record.carries else None)


def _parted(found: RawRecord, intake: Intake) -> Iterable[RawRecord]:
    """A line or a cell may hold several records, laid end to end as in a binary file."""
    data, content = found.data, intake.content
    if data is None or len(data) < stated_size(data) + MIN_BYTES or content.is_whole(data):
        return [found]
    parts = list(content.split([data]))
    if sum(part.data is not None for part in parts) < 2:
        return [found]
    parts[0].findings = found.findings + parts[0].findings
    return [
        msgspec.structs.replace(found, data=part.data, offset=part.offset, findings=part.findings) for part in parts
    ]


def carried_records(records: Iterable[RawRecord], intake: Intake) -> Iterator[RawRecord]:
    """The telegrams and radio messages in a recording, and its damage."""
    for entry in entries(records, intake):
        if entry.findings:
            yield RawRecord(entry.line, None, findings=entry.findings, source=entry.found.source)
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


def _carried(found: RawRecord, record: Juridical, intake: Intake) -> RawRecord:
    time = time_text(record)
    place = "" if found.offset is None else f"byte {found.offset}"
    label = " ".join(filter(None, [found.label, time, place]))
    carried = RawRecord(found.line, record.carried, label, kind=record.carries, source=found.source, time=time)
    if record.carries == "radio":
        carried.session = _session(found, record, intake)
        intake.versions.follow(carried.data, "radio", carried.session)
        # Where the recording starts after message 32, the version that the on-board operates is the best guide.
        operated = int(record.value("M_VERSION") or 0)
        carried.version = intake.versions.of(carried.session)
        if carried.version is None and intake.definitions.find(operated):
            carried.version = version_name(operated)
    carried.take_context(found)
    return carried


def _session(found: RawRecord, record: Juridical, intake: Intake) -> str:
    values = (record.value(name) for name in ("NID_C", "NID_RBC", "NID_RIU"))
    trackside = "/".join("-" if value is None else str(value) for value in values)
    if found.session and intake.traffic:
        return f"{trackside} on {found.session}"  # one connection to a recorder carries the sessions with all RBCs
    return found.session or trackside


def time_text(record: Juridical) -> str:
    """UTC, with only the parts that are known."""
    return f"{_date_text(record)} {_clock_text(record)}".strip()


def _known(record: Juridical, name: str) -> int | None:
    value = record.value(name)
    return value if isinstance(value, int) and value in _TIME_RANGES[name] else None


def _date_text(record: Juridical) -> str:
    year, month, day = (_known(record, name) for name in ("YEAR", "MONTH", "DAY"))
    if year is None or month is None or day is None:
        return ""
    return f"{_FIRST_YEAR + year}-{month:02}-{day:02}"


def _clock_text(record: Juridical) -> str:
    hour, minute, second, ticks = (_known(record, name) for name in ("HOUR", "MINUTES", "SECONDS", "TTS"))
    if hour is None or minute is None or second is None:
        return ""
    clock = f"{hour:02}:{minute:02}:{second:02}"
    if ticks is None:
        return clock
    return f"{clock}.{ticks * _HUNDREDTHS_IN_TICK:02}"
