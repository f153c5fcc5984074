"""The records of `etcs generate`: making them, and writing them."""

import hashlib
import json
import random
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import msgspec

from etcs_lang.cli.capture import Capture, capturing
from etcs_lang.cli.inputs import Inputs
from etcs_lang.cli.ledger import current_ledger
from etcs_lang.cli.options import bits_text
from etcs_lang.cli.output import Output, add_to_folder, output_to
from etcs_lang.cli.sources import one_file
from etcs_lang.codec.api import encode
from etcs_lang.codec.classes import Message
from etcs_lang.inputs import Settings
from etcs_lang.inputs.shaped import filled, shaped_if_balise
from etcs_lang.language.numbers import TrackMessage
from etcs_lang.language.traits import is_balise
from etcs_lang.records.lines import read_lines
from etcs_lang.records.reading import Reading
from etcs_lang.records.record import RawRecord
from etcs_lang.records.versions import SessionVersions
from etcs_lang.reports.views import view
from etcs_lang.schema.definitions import Definitions
from etcs_lang.testing.air_faults import air_gap_faults
from etcs_lang.testing.builder import simplest
from etcs_lang.testing.coverage import Coverage
from etcs_lang.testing.faults import Fault, sample_faults, suite_faults
from etcs_lang.testing.generated import dictionary, template_records
from etcs_lang.testing.selection import Selection

_RECORDS = 10
_TELEGRAMS_TO_DAMAGE = 8


class Order(msgspec.Struct, frozen=True):
    """Which records were asked for."""

    count: int | None
    assignments: tuple[str, ...]
    cover: bool
    template: str | None
    invalid: bool
    samples: tuple[str, ...]
    shaped: bool
    is_all_radio: bool = False


class Target(NamedTuple):
    """Where the records go, and in which form."""

    form: str
    output: str | None
    corpus: str | None
    dictionary: str | None
    capture: Capture | None


def write_records(order: Order, selection: Selection, settings: Settings, seed: int, target: Target) -> None:
    definitions, capture = selection.definitions, target.capture
    render = _renderer(target.form, definitions)
    announcer = _Announcer(definitions)
    kept = []
    with (
        output_to(target.output, all_or_nothing=capture is not None) as out,
        capturing(capture, definitions, out) as send,
    ):
        for record, fault in _made(order, selection, settings, random.Random(seed), out):
            out.report(record.placed_findings(), order.template or "")
            record.findings = []
            data = record.data
            if data is None:
                continue
            if target.dictionary:
                kept.append(record)
            if order.shaped and not fault:
                data = shaped_if_balise(data, record.kind, definitions)
            if send:
                # A fault may hide what kind a record is, so it counts as radio if nothing else was asked for.
                kind = "radio" if order.is_all_radio else _kind_of(record, definitions)
                for each in announcer.announced(data, kind, record.version):
                    send(each, kind)
            elif target.corpus:
                add_to_folder(Path(target.corpus, hashlib.sha1(data).hexdigest()), data)
            else:
                out.write(render(data, record, fault))
        if target.dictionary:
            out.write_file(target.dictionary, dictionary(kept, settings).encode())


class _Announcer:
    """Radio messages state no version, so a capture has a message 32 wherever its reader would assume another."""

    def __init__(self, definitions: Definitions) -> None:
        self._definitions = definitions
        self._reader = SessionVersions(None, definitions)

    def announced(self, data: bytes, kind: str | None, version: str | None) -> Iterator[bytes]:
        """The message, after an announcement if it needs one."""
        before = self._reader.of()
        self._reader.follow(data, kind)
        is_announcement = self._reader.of() != before
        is_assumed = self._definitions.version(before) is self._definitions.version(version)
        if kind == "radio" and not is_announcement and not is_assumed:
            announcement = self._announcement(version)
            self._reader.follow(announcement, kind)
            yield announcement
        yield data

    def _announcement(self, version: str | None) -> bytes:
        numbers = [int(TrackMessage.TRACKSIDE_SYSTEM_VERSION)]
        selection = Selection(version=version, messages=numbers, definitions=self._definitions)
        return encode(selection.message(simplest), definitions=self._definitions)


def _made(
    order: Order, selection: Selection, settings: Settings, rng: random.Random, out: Output
) -> Iterator[tuple[RawRecord, Fault | None]]:
    """Each record, with its fault if it is meant to have one."""
    if order.template:
        ledger = current_ledger()
        ledger.reads_records = True
        lines = read_lines(one_file(order.template).chunks)
        for record in template_records(lines, 1 if order.count is None else order.count, rng, settings):
            if record.data is not None:
                ledger.has_read_record = True
            yield record, None
    elif order.invalid:
        samples = _samples(order.samples, settings, out) if order.samples else None
        faults = _faults(selection, samples, order.shaped, rng)
        if order.count is not None:
            faults = islice(_shuffled(faults, rng), order.count)
        for fault, made_in in faults:
            yield RawRecord(None, fault.data, _label(fault, made_in), version=fault.version), fault
    else:
        for message in _valid_messages(order, selection, rng):
            data = encode(message, definitions=selection.definitions)
            yield RawRecord(None, data, kind=message.kind, version=message.version), None


def _valid_messages(order: Order, selection: Selection, rng: random.Random) -> Iterator[Message]:
    if order.cover:
        return iter(Coverage(selection).suite())
    count = _RECORDS if order.count is None else order.count
    return (selection.message(rng.randrange) for _ in range(count))


def _samples(arguments: tuple[str, ...], settings: Settings, out: Output) -> Iterator[Message]:
    for reading in Inputs(settings).readings(arguments, out):
        out.report(reading.findings, reading.record.source)
        if reading.valid_message:
            yield reading.valid_message


class _Planted(NamedTuple):
    fault: Fault
    version: str
    """That of the sound record. The fault may be that a telegram states another."""


def _faults(
    selection: Selection, samples: Iterator[Message] | None, shaped: bool, rng: random.Random
) -> Iterator[_Planted]:
    definitions = selection.definitions
    if shaped:
        telegrams = samples or (selection.message(rng.randrange) for _ in range(_TELEGRAMS_TO_DAMAGE))
        for telegram in filter(is_balise, telegrams):
            for fault in air_gap_faults(filled(encode(telegram, definitions=definitions), definitions)):
                yield _Planted(fault, telegram.version)
    elif samples is None:
        for fault in suite_faults(selection):
            yield _Planted(fault, selection.system.name)
    else:
        for sample in samples:
            for fault in sample_faults(sample, definitions):
                yield _Planted(fault, sample.version)


def _shuffled(faults: Iterator[_Planted], rng: random.Random) -> Iterator[_Planted]:
    """Rule by rule in turn, so that a few records still show many rules."""
    by_rule: dict[str, list[_Planted]] = {}
    for planted in faults:
        by_rule.setdefault(planted.fault.rule, []).append(planted)
    while by_rule := {rule: left for rule, left in by_rule.items() if left}:
        yield from (left.pop(rng.randrange(len(left))) for left in by_rule.values())


def _label(fault: Fault, version: str) -> str:
    what = " ".join(filter(None, [fault.rule, fault.path, fault.clause and f"({fault.clause})"]))
    return f"{what} in version {version}"


def _renderer(form: str, definitions: Definitions) -> Callable[[bytes, RawRecord, Fault | None], str]:
    """A function that writes a record, given its bits as they are to be sent."""
    as_document = view("flat" if form == "hex" else form)

    def render(data: bytes, record: RawRecord, fault: Fault | None) -> str:
        if form == "hex":
            return f"{bits_text(data)}  # {record.label}" if fault else bits_text(data)
        if form == "json" and fault:
            facts = {"version": fault.version, "rule": fault.rule, "path": fault.path, "clause": fault.clause}
            return json.dumps({"hex": bits_text(data), **facts})
        # The fault may be a version that does not exist, and the telegram then says so itself.
        version = record.version if record.version in definitions.versions else None
        return as_document(Reading(record, record.kind, version, definitions))

    return render


def _kind_of(record: RawRecord, definitions: Definitions) -> str | None:
    return record.kind or Reading(record, None, record.version, definitions).explanation.kind
