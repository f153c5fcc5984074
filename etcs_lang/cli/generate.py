"""`etcs generate`."""

import hashlib
import json
import random
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import click

from etcs_lang.cli.capture import Capture, capturing, pcap_options
from etcs_lang.cli.narrowing import narrowing_options
from etcs_lang.cli.options import Inputs, bits_text, format_option, language_options, output_option
from etcs_lang.cli.output import Output, output_to, write_file
from etcs_lang.cli.sources import sources
from etcs_lang.codec.api import encode
from etcs_lang.codec.classes import Message
from etcs_lang.inputs import Settings
from etcs_lang.inputs.shaped import filled, shaped_if_balise
from etcs_lang.records.lines import read_lines
from etcs_lang.records.reading import Reading
from etcs_lang.records.record import Record
from etcs_lang.reports.views import view
from etcs_lang.schema.definitions import Definitions
from etcs_lang.testing.air_faults import air_gap_faults
from etcs_lang.testing.coverage import Coverage
from etcs_lang.testing.faults import Fault, sample_faults, suite_faults
from etcs_lang.testing.generated import dictionary, template_records
from etcs_lang.testing.selection import Selection


@click.command("generate")
@click.option(
    "--count",
    type=click.IntRange(0),
    help="How many records; with --template, for each table.  [default: 10; 1 for a table; all faults]",
)
@click.option("--seed", type=int, default=0, show_default=True, help="The same seed gives the same records.")
@narrowing_options()
@click.option(
    "--set", "settings", metavar="NAME=VALUE", multiple=True, help="Every record has this variable with this value."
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
@click.option("--corpus", metavar="DIR", help="Write one binary file per record, as seeds for AFL++ or libFuzzer.")
@click.option("--dictionary", "dictionary_path", metavar="FILE", help="Also write a dictionary for them.")
@format_option("hex", "shaped", "json", "yaml", "flat", "table")
@output_option
@pcap_options
@language_options
def command(
    count: int | None,
    seed: int,
    narrowing: dict[str, Any],
    settings: tuple[str, ...],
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
    shaped, form = shaped or form == "shaped", "hex" if form == "shaped" else form
    _refuse_mixtures(
        cover=cover,
        template=template,
        invalid=invalid,
        set=settings,
        count=count is not None,
        shaped=shaped,
        narrowed=any(narrowing.values()),
        samples=samples,
        documents=form != "hex",
    )
    if capture and (shaped or form != "hex"):
        raise click.UsageError("--pcap and --format do not go together")
    if (shaped or capture) and not template:
        narrowing["kinds"] = narrowing["kinds"] or ["balise" if shaped else "radio"]
    selection = Selection(version=version, pins=_pins(settings), definitions=definitions, **narrowing)
    rng, reading = random.Random(seed), Settings(version=version, definitions=definitions)
    with output_to(output) as out, capturing(capture, definitions, out) as send:
        records: Iterator[Record | Fault]
        if template:
            lines = read_lines(sources([template], literals=False)[0].chunks)
            records = template_records(lines, 1 if count is None else count, rng, reading)
        elif invalid:
            faults = _faults(selection, _samples(samples, reading, out) if samples else None, shaped, rng)
            records = faults if count is None else islice(_shuffled(faults, rng), count)
        else:
            messages = (
                Coverage(selection).suite()
                if cover
                else (selection.message(rng.randrange) for _ in range(10 if count is None else count))
            )
            records = (
                Record(None, encode(each, definitions=definitions), kind=each.kind, version=each.version)
                for each in messages
            )
        render, kept = view("flat" if form == "hex" else form), []
        for item in records:
            record = Record(None, item.data, _label(item), version=item.version) if isinstance(item, Fault) else item
            out.report(record.placed_findings(), template or "")
            if record.data is None:
                continue
            record.findings = []
            data = shaped_if_balise(record.data, record.kind, definitions) if shaped and not invalid else record.data
            kept += [record] * bool(dictionary_path)
            if send:
                # A fault may hide what kind a record is, so it counts as radio if nothing else was asked for.
                kind = "radio" if list(narrowing["kinds"] or ()) == ["radio"] and not samples else record.kind
                send(data, kind or Reading(record, None, record.version, definitions).explanation.kind)
            elif corpus:
                Path(corpus).mkdir(parents=True, exist_ok=True)
                write_file(Path(corpus, hashlib.sha1(data).hexdigest()), data)
            elif form == "hex":
                out.write(bits_text(data) + (f"  # {record.label}" if invalid else ""))
            elif form == "json" and isinstance(item, Fault):
                out.write(
                    json.dumps(
                        {
                            "hex": bits_text(data),
                            "version": item.version,
                            "rule": item.rule,
                            "path": item.path,
                            "clause": item.clause,
                        }
                    )
                )
            else:
                out.write(render(Reading(record, record.kind, record.version, definitions)))
        if dictionary_path:
            write_file(dictionary_path, dictionary(kept, reading).encode())


def _refuse_mixtures(**given: object) -> None:
    clashes = [
        ("cover", "template"),
        ("cover", "invalid"),
        ("template", "invalid"),
        ("cover", "set"),
        ("cover", "count"),
        ("template", "set"),
        ("invalid", "set"),
    ]
    for one, other in clashes:
        if given[one] and given[other]:
            raise click.UsageError(f"--{one} and --{other} do not go together")
    if given["samples"] and not given["invalid"]:
        raise click.UsageError("--from needs --invalid")
    if given["narrowed"] and (given["template"] or given["samples"]):
        raise click.UsageError("--kind, --packet and --message do not narrow a template or your own records")
    if given["shaped"] and given["documents"] and not given["invalid"]:
        raise click.UsageError("--shaped gives hex, not documents")


def _pins(settings: tuple[str, ...]) -> dict[str, object]:
    pins: dict[str, object] = {}
    for setting in settings:
        name, equals, value = setting.partition("=")
        if not equals:
            raise click.UsageError(f"--set takes NAME=VALUE, not {setting!r}")
        pins[name.strip()] = value
    return pins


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
    telegrams = samples or (selection.message(rng.randrange) for _ in range(8))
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
