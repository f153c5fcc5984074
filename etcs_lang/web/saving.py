"""The whole edited input as a file, and its report. A file is read back, so that what it loses can be said."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from heapq import merge
from typing import Literal

import msgspec

from etcs_lang.checks.checker import Checker
from etcs_lang.documents.writer import context_values
from etcs_lang.documents.yaml_writer import yaml_text
from etcs_lang.errors import InputError, counted, errors_in, printable
from etcs_lang.inputs import Reader, Settings, magic
from etcs_lang.inputs.programming_list import COLUMNS
from etcs_lang.language.traits import is_balise
from etcs_lang.pictures.svg import svg_panels
from etcs_lang.pictures.track_diagram import track_diagram
from etcs_lang.records.reading import Reading
from etcs_lang.records.record import RawRecord
from etcs_lang.reports.assessment import Fingerprint
from etcs_lang.reports.assessment_html import html_lines
from etcs_lang.reports.documents import DocumentView
from etcs_lang.reports.gathering import Gatherer
from etcs_lang.reports.programming import position_text, text_cell
from etcs_lang.web.outline import Json
from etcs_lang.web.workspace import Workspace

_NO_BITS = "#N/A"
"""Stands for bits that could not be read. The reader takes it for a record with an error."""
_LONG_WORD = re.compile(rb"[0-9A-Za-z?]{14,}")
_NOT_HEX = re.compile(rb"[^0-9A-Fa-f]")
_MOST_DAMAGED_SHARE = 0.2
_LIKE_A_NUMBER = re.compile("[0-9]+(E[0-9]+)?")
_PLAIN_MARK = re.compile(r"[\w.:+-]+")
_RECORDS_NAMED = 5
_MOST_DOCUMENTS_READ_BACK = 2000
"""YAML is slow to read, and each document stands alone. Of more, only those with findings are read back."""


class SaveRequest(msgspec.Struct, forbid_unknown_fields=True):
    form: Literal["csv", "log", "yaml"]


class ReportRequest(msgspec.Struct, forbid_unknown_fields=True):
    has_removals: bool = False
    """Records of the input were removed, which `Workspace.edited` does not show."""


def save(workspace: Workspace, request: SaveRequest) -> Json:
    """`losses` says what the file does not give back, and `notes` what else its user should know."""
    readings = workspace.readings
    if not readings:
        raise InputError.of("input", "there is no record to save")
    lines = list(_WRITERS[request.form](readings, _digits(workspace)))
    text = "".join(line + "\n" for line in lines)
    checked, checked_text = dict(enumerate(readings)), text
    if request.form == "yaml" and len(readings) > _MOST_DOCUMENTS_READ_BACK:
        checked = {index: reading for index, reading in checked.items() if reading.findings}
        checked_text = "".join(lines[index] + "\n" for index in checked)
    reader = Reader(Settings(definitions=workspace.definitions))
    read_back = [each for each in reader.readings([checked_text.encode()]) if not each.record.is_remark]
    return {
        "text": text,
        "records": len(readings),
        "losses": list(_losses(checked, read_back)),
        "notes": list(_notes(workspace)),
    }


def _digits(workspace: Workspace) -> list[str]:
    """What stands for the bits of each record: its hex, or else the damaged digits that the input had."""
    lines = workspace.source.splitlines()
    digits = []
    for reading in workspace.readings:
        record = reading.record
        if record.data is not None:
            digits.append(record.data.hex().upper())
        elif record.line and record.line <= len(lines):
            digits.append(_damaged_digits(lines[record.line - 1]))
        else:
            digits.append(_NO_BITS)
    return digits


def _damaged_digits(line: bytes) -> str:
    """Never sound hex, which would turn the error into a record."""
    for word in _LONG_WORD.finditer(line):
        if 0 < len(_NOT_HEX.findall(word[0])) <= len(word[0]) * _MOST_DAMAGED_SHARE:
            return word[0].decode()
    return _NO_BITS


def _csv_lines(readings: Sequence[Reading], digits: Sequence[str]) -> Iterator[str]:
    """A programming list, whose label is read back as it is, with a column for each other part of the context."""
    yield "\ufeff" + ",".join([*COLUMNS, "time", "session", "version"])  # without the mark, Excel assumes a code page
    for reading, bits in zip(readings, digits, strict=True):
        record, message = reading.record, reading.message
        identity = ["", "", ""]
        if message is not None and is_balise(message):
            identity = [str(message.NID_C), str(message.NID_BG), str(message.N_PIG)]
        cell = f"0x{bits}" if _LIKE_A_NUMBER.fullmatch(bits) else bits  # a spreadsheet would round a number
        place = [text_cell(record.label), text_cell(record.aspect), position_text(record.position_m)]
        rest = [text_cell(record.time), text_cell(record.session), text_cell(_radio_version(reading))]
        yield ",".join([*place, *identity, cell, "", *rest])


def _radio_version(reading: Reading) -> str:
    """A telegram states its own."""
    if reading.record.data is None or reading.kind in ("balise", "loop"):
        return ""
    message = reading.message
    if message is None:
        return reading.version or ""
    return message.version if message.kind == "radio" else ""


def _log_lines(readings: Sequence[Reading], digits: Sequence[str]) -> Iterator[str]:
    for reading, bits in zip(readings, digits, strict=True):
        if bits == _NO_BITS:
            yield bits  # after other words, it would be passed over as a remark
        else:
            yield " ".join([*_log_words(reading.record), bits])


def _log_words(record: RawRecord) -> Iterator[str]:
    """The label, after a mark for each part of the context that it does not state already."""
    label = printable(record.label)
    if record.time and record.time not in label:
        yield _mark("time", record.time)
    if record.position_m is not None and not re.search(r"\b(pos|position|pos_m|km|pk)=", label):
        yield _mark("pos", position_text(record.position_m))
    for name, value in (("session", record.session), ("aspect", record.aspect)):
        if value and _mark(name, value) not in label:
            yield _mark(name, value)
    if label:
        yield label


def _mark(name: str, value: str) -> str:
    if _PLAIN_MARK.fullmatch(value):
        return f"{name}={value}"
    return f'{name}="{printable(value)}"'


def _yaml_lines(readings: Sequence[Reading], digits: Sequence[str]) -> Iterator[str]:
    view = DocumentView("yaml")
    for reading, bits in zip(readings, digits, strict=True):
        if reading.record.data is None:
            yield yaml_text({"hex": bits, **context_values(reading.record)})
        else:
            yield view(reading)


_WRITERS: dict[str, Callable[[Sequence[Reading], Sequence[str]], Iterator[str]]] = {
    "csv": _csv_lines,
    "log": _log_lines,
    "yaml": _yaml_lines,
}


def _losses(readings: Mapping[int, Reading], read_back: Sequence[Reading]) -> Iterator[str]:
    if len(read_back) != len(readings):
        yield f"It reads back as {counted(len(read_back), 'record')}, not {len(readings)}."
        return
    changed = defaultdict(list)
    for (index, reading), twin in zip(readings.items(), read_back, strict=True):
        for part in _changed_parts(reading, twin):
            changed[part].append(index)
    for part, indices in changed.items():
        yield f"It does not keep the {part} of {_named(indices)}."


def _changed_parts(reading: Reading, twin: Reading) -> Iterator[str]:
    record, other = reading.record, twin.record
    if record.data != other.data:
        yield "bits"
    elif reading.message != twin.message:
        yield "kind or system version"
    if not set(record.label.split()) <= set(other.label.split()):  # in a log, the marks become part of the label
        yield "label"
    if record.position_m != other.position_m:
        yield "place"
    for part in ("time", "session", "aspect"):
        if getattr(record, part) != getattr(other, part):
            yield part


def _notes(workspace: Workspace) -> Iterator[str]:
    """What no form keeps, since it is no part of a record's bits or context."""
    records = [reading.record for reading in workspace.readings]
    if workspace.is_recording:
        yield (
            "The file is no juridical recording, so read it without --kind jru. It has the telegrams and messages, "
            "but none of the recorder's own data, such as speeds, modes and the driver's actions."
        )
    if magic.sniff(workspace.source) == "capture":
        yield "The file is no capture. It has the messages, but not their frames or MACs."
    if unread := [index for index, record in enumerate(records) if record.data is None]:
        yield f"No bits could be read for {_named(unread)}: the file has the damaged digits, or else {_NO_BITS}."
    if shaped := [index for index, record in enumerate(records) if record.shaped]:
        yield f"Shaped telegrams are saved as their user data: {_named(shaped)}."
    if faulty := [index for index, record in enumerate(records) if record.data and errors_in(record.findings)]:
        yield f"The errors in how the input carried {_named(faulty)} do not show in the file; the report has them."
    if workspace.remarks:
        yield f"What the reader passed over, with {counted(len(workspace.remarks), 'warning')}, is not in the file."


def _named(indices: Sequence[int]) -> str:
    """Records by their numbers from 1."""
    numbers = ", ".join(str(index + 1) for index in indices[:_RECORDS_NAMED])
    if len(indices) > _RECORDS_NAMED:
        numbers += f" and {len(indices) - _RECORDS_NAMED:,} more"
    return f"record {numbers}" if len(indices) == 1 else f"records {numbers}"


def report(workspace: Workspace, request: ReportRequest) -> Json:
    """The page of `etcs check --format html`. The sum is that of the input as it was opened, and says so."""
    gatherer = Gatherer(Checker(), set(), builds_line=True)
    gatherer.check(_with_remarks(workspace))
    gatherer.note_idle_rules(has_key=workspace.has_key, has_capture=magic.sniff(workspace.source) == "capture")
    title = opened = workspace.name or "pasted input"
    if workspace.edited or request.has_removals:
        title, opened = f"{title}, as edited in the inspector", f"{opened} (before the edits)"
    assessment, line = gatherer.assessment, gatherer.builder.finish()
    assessment.inputs = [Fingerprint(opened, len(workspace.source), hashlib.sha256(workspace.source).hexdigest())]
    diagram = svg_panels(track_diagram(line, "Track diagram")) if line.groups or line.tracks else []
    return {"text": "".join(text + "\n" for text in html_lines(assessment, title, line.groups, diagram))}


def _with_remarks(workspace: Workspace) -> Iterator[Reading]:
    """The reader's warnings that belong to no record, back in their places among the records."""
    remarks = [
        Reading(RawRecord(finding.line, None, findings=[finding]), None, None, workspace.definitions)
        for finding in workspace.remarks
    ]
    return merge(workspace.readings, remarks, key=lambda reading: reading.record.line or 0)
