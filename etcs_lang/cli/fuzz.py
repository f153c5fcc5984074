"""`etcs fuzz`."""

import hashlib
import os
import shlex
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import get_args

import click

from etcs_lang import reads
from etcs_lang.cli.inputs import Inputs
from etcs_lang.cli.ledger import current_ledger
from etcs_lang.cli.narrowing import Narrowed, narrowing_options
from etcs_lang.cli.options import bits_text, ignore_option, junit_option, language_options, report_option
from etcs_lang.cli.output import Output, add_to_folder, output_to
from etcs_lang.cli.signals import winding_up_on_signals
from etcs_lang.errors import UsageError, counted, printable
from etcs_lang.inputs import Settings
from etcs_lang.records.reading import Reading
from etcs_lang.records.record import RawRecord
from etcs_lang.reports.junit import junit_xml
from etcs_lang.reports.text import paint, percent, record_text
from etcs_lang.schema.definitions import Definitions
from etcs_lang.testing.fuzzing.campaign import Campaign, CampaignSettings, Failure, MessageRules, Outcome
from etcs_lang.testing.fuzzing.decoders import LineDecoder, StatusDecoder
from etcs_lang.testing.fuzzing.verdicts import FailureKind
from etcs_lang.testing.selection import Selection


@click.command("fuzz", short_help="Test someone's decoder.", context_settings={"allow_interspersed_args": False})
@click.argument("decoder", metavar="-- COMMAND...", nargs=-1, required=True)
@click.option("--count", type=click.IntRange(1), default=5000, show_default=True, help="How many inputs.")
@click.option("--seed", type=int, default=0, show_default=True, help="The same seed gives the same inputs.")
@click.option(
    "--timeout",
    type=click.FloatRange(0.01, 3600),
    default=2.0,
    show_default=True,
    help="Seconds until an input counts as a hang.",
)
@click.option(
    "--exit-status", is_flag=True, help="Start COMMAND for each input, and judge by its status: 0 accepts, 1 rejects."
)
@narrowing_options()
@click.option(
    "--message-rules",
    type=click.Choice(get_args(MessageRules)),
    default="auto",
    show_default=True,
    help="Whether it must reject duplicate or missing packets and the like; auto: if it rejects any.",
)
@ignore_option
@click.option("--save", metavar="DIR", default="etcs-failures", show_default=True, help="Where the failing inputs go.")
@click.option("--replay", metavar="INPUT", multiple=True, help="Send only these records, such as a saved failure.")
@junit_option
@report_option
@language_options
def command(
    decoder: tuple[str, ...],
    count: int,
    seed: int,
    timeout: float,
    exit_status: bool,
    narrowed: Narrowed,
    message_rules: MessageRules,
    ignored: set[str],
    save: str,
    replay: tuple[str, ...],
    junit: str | None,
    output: str | None,
    version: str | None,
    definitions: Definitions,
) -> None:
    """Test someone's decoder for crashes, hangs, wrong verdicts and wrong values.

    COMMAND reads one hex line at a time, and answers each with one line: {"fields": [["NID_MESSAGE", 24], ...]} or
    {"error": "..."}.

    \b
    Example:
      etcs fuzz --count 5000 --seed 1 --kind balise -- ./decoder
    """
    _declare_files(decoder, None if replay else save)
    selection = narrowed.selection(version, definitions)
    target = StatusDecoder(decoder, timeout) if exit_status else LineDecoder(decoder, timeout)
    if replay and message_rules == "auto":
        message_rules = "require"  # a few records cannot show whether the decoder has such rules
    campaign = Campaign(target, selection, CampaignSettings(message_rules=message_rules, ignore=frozenset(ignored)))
    with winding_up_on_signals(), output_to(output) as out:
        inputs = campaign.inputs(seed)
        if replay:
            inputs = (
                record.data for record in Inputs(Settings(definitions=definitions)).records(replay, out) if record.data
            )
        outcome = campaign.run(
            inputs, count, lambda now: out.progress.show(f"{counted(len(now.failures), 'failure')}", now.inputs / count)
        )
        out.progress.clear()
        cases: dict[str, list[str]] = {kind: [] for kind in get_args(FailureKind)}
        for number, failure in enumerate(outcome.failures, 1):
            path = None if replay else _save(failure, Path(save), selection)
            lines = [
                f"{failure.kind} ({counted(failure.count, 'input')}): {failure.detail}",
                f"input:  {bits_text(failure.data)}",
            ]
            words = _replay_words(str(path or bits_text(failure.data)), selection, exit_status, timeout, decoder)
            lines.append(f"replay: {shlex.join(words)}")
            cases.pop(failure.kind, None)
            cases[f"{failure.kind} {number}"] = lines
            out.write("\n  ".join([paint(printable(lines[0]), "error", out.colour), *map(printable, lines[1:])]))
        _summarise(outcome, out)
        if junit:
            out.write_file(junit, junit_xml("etcs fuzz", cases.items()).encode())
        if not outcome.interrupted:
            out.errors += len(outcome.failures)
    if outcome.interrupted:
        raise KeyboardInterrupt


def _declare_files(decoder: tuple[str, ...], save: str | None) -> None:
    """The decoder, and a script or table that its command names, are inputs too."""
    for word in (shutil.which(decoder[0]), *decoder[1:]):
        if word and os.path.isfile(word):
            reads.announce(word)
    # The default folder is only made for a failure, so it must not stop a run in a read-only place.
    is_named = click.get_current_context().get_parameter_source("save") != click.core.ParameterSource.DEFAULT
    if save is not None and is_named:
        current_ledger().claim("--save", save)


def _summarise(outcome: Outcome, out: Output) -> None:
    for note in outcome.notes:
        out.write(f"note: {note}")
    if outcome.interrupted:
        out.write("note: interrupted")
    out.write(
        f"{counted(outcome.inputs, 'input')}, {counted(len(outcome.failures), 'failure')}, "
        f"{percent(outcome.coverage)} language coverage"
    )


def _replay_words(
    what: str, selection: Selection, exit_status: bool, timeout: float, decoder: tuple[str, ...]
) -> Iterator[str]:
    yield from ["etcs", "fuzz", "--replay", what]
    yield from ["--system-version", selection.system.name, "--timeout", f"{timeout:g}"]
    if exit_status:
        yield "--exit-status"
    for path in click.get_current_context().params["paths"]:
        yield from ["--definitions", path]
    yield from ["--", *decoder]


def _save(failure: Failure, folder: Path, selection: Selection) -> Path | None:
    """The input as a hex line, under comments that explain it. The name follows from the bits, so no earlier find is lost."""
    explained = record_text(Reading(RawRecord(None, failure.data), None, selection.system.name, selection.definitions))
    comments = [f"{failure.kind}: {printable(failure.detail)}", "", *explained.splitlines()]
    path = folder / f"{failure.kind}-{hashlib.sha1(failure.data).hexdigest()[:8]}.txt"
    try:
        add_to_folder(path, ("".join(f"# {line}\n" for line in comments) + bits_text(failure.data) + "\n").encode())
    except (OSError, UsageError) as error:
        cause = error.strerror if isinstance(error, OSError) else error
        print(printable(f"etcs: cannot save to {folder}: {cause}"), file=sys.stderr)
        return None
    return path
