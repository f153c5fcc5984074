"""`etcs generate`."""

import click
import msgspec
from click.core import ParameterSource

from etcs_lang.cli.capture import Capture, pcap_options
from etcs_lang.cli.file_kinds import DICTIONARY, GENERATED
from etcs_lang.cli.generate_line import Batch, LineOptions, line_options, write_lines
from etcs_lang.cli.generate_records import Order, Target, write_records
from etcs_lang.cli.narrowing import Narrowed, narrowing_options
from etcs_lang.cli.options import format_option, language_options, writing_option
from etcs_lang.inputs import Settings
from etcs_lang.schema.definitions import Definitions

_CLASHES = [
    ("cover", "template"),
    ("cover", "invalid"),
    ("template", "invalid"),
    ("cover", "set"),
    ("cover", "count"),
    ("template", "set"),
    ("invalid", "set"),
]
_NOT_FOR_LINES = {
    "kinds": "--kind",
    "messages": "--message",
    "assignments": "--set",
    "cover": "--cover",
    "template": "--template",
    "samples": "--from",
    "shaped": "--shaped",
    "corpus": "--corpus",
    "dictionary_path": "--dictionary",
    "pcap": "--pcap",
}


@click.command("generate")
@click.option(
    "--count",
    type=click.IntRange(0),
    help="How many records; with --template, for each table; with --line, how many lines, into the folder of -o.  "
    "[default: 10; 1 table or line; all faults]",
)
@click.option("--seed", type=int, default=0, show_default=True, help="The same seed gives the same records.")
@narrowing_options()
@click.option(
    "--set", "assignments", metavar="NAME=VALUE", multiple=True, help="Every record has this variable with this value."
)
@click.option("--cover", is_flag=True, help="A small suite that reaches the whole language.")
@click.option("--template", metavar="FILE", help="Fill in the variable tables of FILE.")
@line_options
@click.option(
    "--invalid",
    is_flag=True,
    help="Records with one labelled fault each; with --shaped, faults of the air gap; with --line, a scenario.",
)
@click.option(
    "--from", "samples", metavar="INPUT", multiple=True, help="With --invalid: make the faults in your own records."
)
@click.option("--shaped", is_flag=True, help="Balise telegrams as they go over the air gap.")
@writing_option("--corpus", metavar="DIR", help="Write one binary file per record, as seeds for AFL++ or libFuzzer.")
@writing_option("--dictionary", "dictionary_path", kind=DICTIONARY, help="Also write a dictionary for them.")
@format_option("hex", "shaped", "json", "yaml", "flat", "table")
@writing_option("-o", "--output", kind=GENERATED, help="Write to FILE instead of standard output.")
@pcap_options
@language_options
def command(
    count: int | None,
    seed: int,
    narrowed: Narrowed,
    assignments: tuple[str, ...],
    cover: bool,
    template: str | None,
    line: LineOptions | None,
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
    """Make test records or whole lines, valid or with one fault each.

    \b
    Examples:
      etcs generate --count 100 --seed 7 --packet 12 --set "V_MAIN=160 km/h"
      etcs generate --cover --system-version 3.0 -o suite.txt
      etcs generate --invalid --from line.txt
      etcs generate --line --level 2 --length 20km --seed 7 -o line.yaml
      etcs generate --line --invalid --fault all -o faults/
    """
    if line:
        _refuse_record_options()
        form = form if _is_given("form") else "yaml"
        write_lines(line, narrowed.packets, version, definitions, Batch(seed, count, invalid, form, output))
        return
    if form == "shaped":
        shaped, form = True, "hex"
    order = Order(count, assignments, cover, template, invalid, samples, shaped)
    _refuse_mixtures(order, narrowed, form, capture)
    if not narrowed.kinds and not template:
        if shaped:
            narrowed = narrowed._replace(kinds=["balise"])
        elif capture:
            narrowed = narrowed._replace(kinds=["radio"])
    order = msgspec.structs.replace(order, is_all_radio=list(narrowed.kinds) == ["radio"] and not samples)
    selection = narrowed.selection(version, definitions, _pins(assignments))
    settings = Settings(version=version, definitions=definitions)
    write_records(order, selection, settings, seed, Target(form, output, corpus, dictionary_path, capture))


def _is_given(parameter: str) -> bool:
    return click.get_current_context().get_parameter_source(parameter) is ParameterSource.COMMANDLINE


def _refuse_record_options() -> None:
    for parameter, option in _NOT_FOR_LINES.items():
        if _is_given(parameter):
            raise click.UsageError(f"--line and {option} do not go together")


def _refuse_mixtures(order: Order, narrowed: Narrowed, form: str, capture: Capture | None) -> None:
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
