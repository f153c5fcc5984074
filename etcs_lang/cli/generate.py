"""`etcs generate`."""

import hashlib
import json
import random
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path

import click
import msgspec

from etcs_lang.cli.capture import Capture, capturing, pcap_options
from etcs_lang.cli.file_kinds import DICTIONARY
from etcs_lang.cli.inputs import Inputs
from etcs_lang.cli.ledger import current_ledger
from etcs_lang.cli.narrowing import Narrowed, narrowing_options
from etcs_lang.cli.options import bits_text, format_option, language_options, output_option, writing_option
from etcs_lang.cli.output import Output, add_to_folder, output_to
from etcs_lang.cli.sources import one_file
from etcs_lang.codec.api import encode
from etcs_lang.codec.classes import Message
from etcs_lang.inputs import Settings
from etcs_lang.inputs.shaped import filled, shaped_if_balise
from etcs_lang.records.lines import read_lines
from etcs_lang.records.reading import Reading
from etcs_lang.records.record import RawRecord
from etcs_lang.reports.views import view
from etcs_lang.schema.definitions import Definitions
from etcs_lang.testing.air_faults import air_gap_faults
from etcs_lang.testing.coverage import Coverage
from etcs_lang.testing.faults import Fault, sample_faults, suite_faults
from etcs_lang.testing.generated import dictionary, template_records
from etcs_lang.testing.selection import Selection

_RECORDS = 10
_TELEGRAMS_TO_DAMAGE = 8
_CLASHES = [
    ("cover", "template"),
    ("cover", "invalid"),
    ("template", "invalid"),
    ("cover", "set"),
    ("cover", "count"),
    ("template", "set"),
    ("invalid", "set"),
]


class _Order(msgspec.Struct, frozen=True):
    """Which records were asked for."""

    count: int | None
    assignments: tuple[str, ...]
    cover: bool
    template: str | None
    invalid: bool
    samples: tuple[str, ...]
    shaped: bool


@click.command("generate")
@click.option(
    "--count",
    type=click.IntRange(0),
    help="How many records; with --template, for each table.  [default: 10; 1 for a table; all faults]",
)
@click.option("--seed", type=int, default=0, show_default=True, help="The same seed gives the same records.")
@narrowing_options()
@click.option(
    "--set", "assignments", metavar="NAME=VALUE", multiple=True, help="Every record has this variable with this value."
)
@click.option("--cover", is_flag=True, help="A small suite that reaches the whole language.")
@click.option("--template", metavar="FILE", help="Fill in the variable tables of FILE.")
@click.option(
    "--invalid", is_flag=True, help="Records with one labelled fault each; with --shaped, faults of the air gap."
)
@click.option(
    "--from", "samples", metavar="INPUT", multiple=True, help="With --invalid: make the faults in your own records."
)
@click.option("--shaped", is_flag=True, help="Balise telegrams as they go over the air gap.")
@writing_option("--corpus", metavar="DIR", help="Write one binary file per record, as seeds for AFL++ or libFuzzer.")
@writing_option("--dictionary", "dictionary_path", kind=DICTIONARY, help="Also write a dictionary for them.")
@format_option("hex", "shaped", "json", "yaml", "flat", "table")
@output_option
@pcap_options
@language_options
def command(
    count: int | None,
    seed: int,
    narrowed: Narrowed,
    assignments: tuple[str, ...],
    cover: bool,
    template: str | None,
    invalid: bool,
    samples: tuple[str, ...],
    shaped: bool,
    corpus: str | None,
    dictionary_path: str | None,
    form: str,
    output: str | None,
    capture: Capture | None,
    version: str | None,
    definitions: Definitions,
) -> None:
    """Make test records, valid or with one fault each.

    \b
    Examples:
      etcs generate --count 100 --seed 7 --packet 12 --set "V_MAIN=160 km/h"
      etcs generate --cover --system-version 3.0 -o suite.txt
      etcs generate --invalid --from line.txt
    """
    if form == "shaped":
        shaped, form = True, "hex"
    order = _Order(count, assignments, cover, template, invalid, samples, shaped)
    _refuse_mixtures(order, narrowed, form, capture)
    if not narrowed.kinds and not template:
        if shaped:
            narrowed = narrowed._replace(kinds=["balise"])
        elif capture:
            narrowed = narrowed._replace(kinds=["radio"])
    selection = narrowed.selection(version, definitions, _pins(assignments))
    settings = Settings(version=version, definitions=definitions)
    is_all_radio = list(narrowed.kinds) == ["radio"] and not samples
    render = _renderer(form, definitions)
    kept = []
    with output_to(output, all_or_nothing=capture is not None) as out, capturing(capture, definitions, out) as send:
        for record, fault in _made(order, selection, settings, random.Random(seed), out):
            out.report(record.placed_findings(), template or "")
            record.findings = []
            data = record.data
            if data is None:
                continue
            if dictionary_path:
                kept.append(record)
            if shaped and not fault:
                data = shaped_if_balise(data, record.kind, definitions)
            if send:
                # A fault may hide what kind a record is, so it counts as radio if nothing else was asked for.
                send(data, "radio" if is_all_radio else _kind_of(record, definitions))
            elif corpus:
                add_to_folder(Path(corpus, hashlib.sha1(data).hexdigest()), data)
            else:
                out.write(render(data, record, fault))
        if dictionary_path:
            out.write_file(dictionary_path, dictionary(kept, settings).encode())


def _refuse_mixtures(order: _Order, narrowed: Narrowed, form: str, capture: Capture | None) -> None:
    given = msgspec.structs.asdict(order) | {"set": order.assignments, "count": order.count is not None}
    for one, other in _CLASHES:
        if given[one] and given[other]:
            raise click.UsageError(f"--{one} and --{other} do not go together")
    if order.samples and not order.invalid:
        raise click.UsageError("--from needs --invalid")
    if any(narrowed) and (order.template or order.samples):
        raise click.UsageError("--kind, --packet and --message do not narrow a template or your own records")
    if order.shaped and form != "hex" and not order.invalid:
        raise click.UsageError("--shaped gives hex, not documents")
    if capture and (order.shaped or form != "hex"):
        raise click.UsageError("--pcap and --format do not go together")


def _pins(assignments: tuple[str, ...]) -> dict[str, object]:
    pins: dict[str, object] = {}
    for assignment in assignments:
        name, equals, value = assignment.partition("=")
        if not equals:
            raise click.UsageError(f"--set takes NAME=VALUE, not {assignment!r}")
        pins[name.strip()] = value
    return pins


def _made(
    order: _Order, selection: Selection, settings: Settings, rng: random.Random, out: Output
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
        for fault in faults:
            yield RawRecord(None, fault.data, _label(fault), version=fault.version), fault
    else:
        for message in _valid_messages(order, selection, rng):
            data = encode(message, definitions=selection.definitions)
            yield RawRecord(None, data, kind=message.kind, version=message.version), None


def _valid_messages(order: _Order, selection: Selection, rng: random.Random) -> Iterator[Message]:
    if order.cover:
        return iter(Coverage(selection).suite())
    count = _RECORDS if order.count is None else order.count
    return (selection.message(rng.randrange) for _ in range(count))


def _samples(arguments: tuple[str, ...], settings: Settings, out: Output) -> Iterator[Message]:
    for reading in Inputs(settings).readings(arguments, out):
        out.report(reading.findings, reading.record.source)
        if reading.valid_message:
            yield reading.valid_message


def _faults(
    selection: Selection, samples: Iterator[Message] | None, shaped: bool, rng: random.Random
) -> Iterator[Fault]:
    definitions = selection.definitions
    if not shaped:
        return (
            suite_faults(selection)
            if samples is None
            else (fault for each in samples for fault in sample_faults(each, definitions))
        )
    telegrams = samples or (selection.message(rng.randrange) for _ in range(_TELEGRAMS_TO_DAMAGE))
    return (
        fault
        for each in telegrams
        if each.kind == "balise"
        for fault in air_gap_faults(filled(encode(each, definitions=definitions), definitions))
    )


def _shuffled(faults: Iterator[Fault], rng: random.Random) -> Iterator[Fault]:
    """Rule by rule in turn, so that a few records still show many rules."""
    by_rule: dict[str, list[Fault]] = {}
    for fault in faults:
        by_rule.setdefault(fault.rule, []).append(fault)
    while by_rule := {rule: left for rule, left in by_rule.items() if left}:
        yield from (left.pop(rng.randrange(len(left))) for left in by_rule.values())


def _label(fault: Fault) -> str:
    return " ".join(filter(None, [fault.rule, fault.path, fault.clause and f"({fault.clause})"]))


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
