"""`etcs fuzz`."""

import os
import shlex
import shutil
from collections.abc import Iterator, Sequence
from typing import get_args

import click

from etcs_lang import reads
from etcs_lang.cli.file_kinds import CAPTURE, HEX_LIST, FileKind
from etcs_lang.cli.fuzz_report import report
from etcs_lang.cli.inputs import Inputs
from etcs_lang.cli.ledger import current_ledger
from etcs_lang.cli.narrowing import Narrowed, narrowing_options
from etcs_lang.cli.options import ignore_option, junit_option, language_options, listed, report_option, writing_option
from etcs_lang.cli.output import Output, output_to
from etcs_lang.cli.signals import winding_up_on_signals
from etcs_lang.cli.streams import is_stream
from etcs_lang.errors import UsageError, counted, printable, quoted
from etcs_lang.inputs import Settings
from etcs_lang.schema.definitions import Definitions
from etcs_lang.testing.fuzzing.batch import BatchDecoder, hex_file, pcap_file
from etcs_lang.testing.fuzzing.campaign import CampaignSettings, Outcome
from etcs_lang.testing.fuzzing.message_rules import MessageRules
from etcs_lang.testing.fuzzing.names import parse_renames
from etcs_lang.testing.fuzzing.saved import Saved, files_of, folder_for_new, hex_lines, read_all, read_saved
from etcs_lang.testing.fuzzing.targets import Target
from etcs_lang.testing.fuzzing.trial import Trial, selecting
from etcs_lang.testing.selection import Selection

_BATCH = FileKind(
    "a list of inputs or a capture", lambda file: HEX_LIST.matches(file) or CAPTURE.matches(file), CAPTURE.suffixes
)
_JUDGING_OPTIONS = (
    *("exit_status", "binary", "encoder", "kinds", "messages", "packets", "excluded"),
    *("renames", "message_rules", "ignored", "paths"),
)
"""The parameters that decide how an input is sent and judged, beside the version and the timeout."""


@click.command(
    "fuzz", short_help="Test someone's decoder or encoder.", context_settings={"allow_interspersed_args": False}
)
@click.argument("decoder", metavar="-- COMMAND...", nargs=-1)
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
@click.option("--binary", is_flag=True, help="As --exit-status, with bytes in place of hex; {} is a file with them.")
@click.option("--encoder", is_flag=True, help="COMMAND is an encoder: it gets fields, and answers with hex.")
@narrowing_options()
@click.option(
    "--exclude-packet", "excluded", metavar="N", multiple=True, help="Never send this packet. May be repeated."
)
@click.option(
    "--rename", "renames", metavar="THEIRS=OURS", multiple=True, help="Its name for a variable. May be repeated."
)
@click.option(
    "--message-rules",
    type=click.Choice(get_args(MessageRules)),
    default="auto",
    show_default=True,
    help="Whether it must reject duplicate or missing packets and the like; auto: by each rule that it shows it has.",
)
@ignore_option
@click.option("--save", metavar="DIR", default="etcs-failures", show_default=True, help="Where the failing inputs go.")
@click.option(
    "--replay",
    metavar="INPUT",
    multiple=True,
    help="Send only these: a saved failure, a fuzzer's crash file, other records, or a folder of them.",
)
@click.option("--known", metavar="FOLDER", help="Fail only on what is not among these saved failures.")
@writing_option(
    "--write-inputs", kind=_BATCH, help="In place of COMMAND: write the inputs as hex lines, or as FILE.pcap."
)
@click.option("--answers", metavar="FILE", help="In place of COMMAND: judge these answers to the written inputs.")
@junit_option
@report_option
@language_options
def command(
    decoder: tuple[str, ...],
    count: int,
    seed: int,
    timeout: float,
    exit_status: bool,
    binary: bool,
    encoder: bool,
    narrowed: Narrowed,
    excluded: tuple[str, ...],
    renames: tuple[str, ...],
    message_rules: MessageRules,
    ignored: set[str],
    save: str,
    replay: tuple[str, ...],
    known: str | None,
    write_inputs: str | None,
    answers: str | None,
    junit: str | None,
    output: str | None,
    version: str | None,
    definitions: Definitions,
) -> None:
    """Test someone's decoder or encoder for crashes, hangs, wrong verdicts and wrong values.

    COMMAND reads one hex line at a time, and answers each with one line: {"fields": [["NID_MESSAGE", 24], ...]},
    {"accepted": true} or {"error": "..."}.

    \b
    Examples:
      etcs fuzz --count 5000 --seed 1 --kind balise -- ./decoder
      etcs fuzz --known known-failures --junit fuzz.xml -- ./decoder
      etcs fuzz --replay etcs-failures -- ./decoder
    """
    _check_mode(decoder, write_inputs, answers)
    folder = None if replay else folder_for_new(save, known)
    _declare_files(decoder, folder)
    settings = CampaignSettings(
        message_rules=message_rules,
        ignore=frozenset(ignored),
        renames=parse_renames(renames),
        encoder=encoder,
        shrinks=bool(decoder),
    )
    select = selecting(listed(excluded), definitions=definitions, **narrowed._asdict())
    target = Target(decoder, timeout, exit_status, binary, encoder, renames=settings.renames)
    trial = Trial(select, version, settings, target.start)
    known_inputs = [] if known is None else read_all(known, is_known=True)

    def replay_words(what: str, selection: Selection) -> list[str]:
        words = ["etcs", "fuzz", "--replay", what, "--system-version", selection.system.name]
        if not decoder:
            return [*words, *_given(_JUDGING_OPTIONS), "--write-inputs", "replay.txt"]
        return [*words, "--timeout", f"{timeout:g}", *_given(_JUDGING_OPTIONS), "--", *decoder]

    with winding_up_on_signals(), output_to(output) as out:
        replayed = None
        if replay:
            replayed = _replayed(replay, definitions, out)[: count if _is_given("count") else None]
        if not decoder:
            batch = _batch_of([*known_inputs, *(replayed or [])])
            if replayed is None:
                batch += trial.batch_inputs(seed, count)
            if answers is None:
                _write_batch(str(write_inputs), batch, out)
                return
            answered = BatchDecoder(answers, batch, trial.selection)
            trial.start = lambda _selection: answered
        total = count if replayed is None else len(replayed)

        def show(now: Outcome) -> None:
            out.progress.show(counted(len(now.failures), "failure"), now.inputs / total)

        result = trial.run(seed=seed, count=count, replayed=replayed, known=known_inputs, progress=show)
        out.progress.clear()
        report(result, out, folder, replay_words, junit)
        if not result.outcome.interrupted:
            out.errors += len(result.new)
    if result.outcome.interrupted:
        raise KeyboardInterrupt


def _is_given(parameter: str) -> bool:
    return click.get_current_context().get_parameter_source(parameter) != click.core.ParameterSource.DEFAULT


def _given(parameters: Sequence[str]) -> Iterator[str]:
    """Those of these options that the user gave, as words of a command."""
    context = click.get_current_context()
    for option in context.command.params:
        if option.name is None or option.name not in parameters or not _is_given(option.name):
            continue
        value = context.params[option.name]
        if value is True:
            yield option.opts[0]
            continue
        if isinstance(value, set):
            value = sorted(value)
        for item in value if isinstance(value, tuple | list) else [value]:
            yield from [option.opts[0], str(item)]


def _check_mode(decoder: tuple[str, ...], write_inputs: str | None, answers: str | None) -> None:
    if [bool(decoder), write_inputs is not None, answers is not None].count(True) != 1:
        raise click.UsageError("give one of: -- COMMAND, --write-inputs FILE, --answers FILE")
    if not decoder and (words := list(_given(["exit_status", "binary", "encoder"]))):
        raise click.UsageError(f"{words[0]} needs a COMMAND")
    if write_inputs is not None and _is_given("junit"):
        raise click.UsageError("--write-inputs judges nothing, so give --junit with --answers")


def _declare_files(decoder: tuple[str, ...], save: str | None) -> None:
    """The decoder, and a script or table that its command names, are inputs too."""
    for word in (*map(shutil.which, decoder[:1]), *decoder[1:]):
        if word and os.path.isfile(word):
            reads.announce(word)
    # The default folder is only made for a failure, so it must not stop a run in a read-only place.
    if save is not None and _is_given("save"):
        current_ledger().claim("--save", save)


def _replayed(arguments: Sequence[str], definitions: Definitions, out: Output) -> list[Saved]:
    replayed: list[Saved] = []
    for argument in arguments:
        for name in files_of(argument) if os.path.isdir(argument) else [argument]:
            saved = _exact_inputs(name)
            replayed += _records(name, definitions, out) if saved is None else saved
    if not replayed and not out.errors:
        raise UsageError.of("usage", f"there is nothing to replay in {', '.join(map(quoted, arguments))}")
    return replayed


def _exact_inputs(argument: str) -> list[Saved] | None:
    if os.path.isfile(argument):
        return read_saved(argument)
    if not argument:
        return [Saved(b"")]
    inputs = hex_lines([argument])
    return None if inputs is None else list(map(Saved, inputs))


def _records(argument: str, definitions: Definitions, out: Output) -> Iterator[Saved]:
    """Of the other input forms."""
    for record in Inputs(Settings(definitions=definitions)).records([argument], out):
        if record.data:
            yield Saved(record.data, argument)
        else:
            out.report(record.placed_findings(), record.source)


def _batch_of(inputs: Sequence[Saved]) -> list[bytes]:
    for saved in inputs:
        if not saved.data:
            raise UsageError.of("usage", f"{quoted(saved.source)} is an empty input, which a batch cannot hold")
    return [saved.data for saved in inputs]


def _write_batch(path: str, inputs: list[bytes], out: Output) -> None:
    is_capture = path.lower().endswith(CAPTURE.suffixes)
    out.write_file(path, pcap_file(inputs) if is_capture else hex_file(inputs))
    options = _given(["count", "seed", "replay", "known", "save", "version", *_JUDGING_OPTIONS])
    lines = [
        f"{counted(len(inputs), 'input')} written to {path}",
        f"judge: {shlex.join(['etcs', 'fuzz', *options, '--answers', 'FILE'])}",
    ]
    if not is_stream(path):  # or these lines would go to the decoder too
        out.write("\n  ".join(map(printable, lines)))
