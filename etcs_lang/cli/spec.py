"""`etcs spec`."""

from collections.abc import Iterable

import click

from etcs_lang.cli.options import language_options, report_option
from etcs_lang.cli.output import output_to
from etcs_lang.errors import printable
from etcs_lang.reports.reference import layouts_meant, listing, lookup
from etcs_lang.reports.skeleton import skeleton
from etcs_lang.schema.definitions import Definitions


@click.command("spec")
@click.argument("words", metavar="[NAME or WORDS]", nargs=-1)
@click.option("--skeleton", "as_skeleton", is_flag=True, help="Write a packet or message as a document to fill in.")
@report_option
@language_options
def command(
    words: tuple[str, ...], as_skeleton: bool, output: str | None, version: str | None, definitions: Definitions
) -> None:
    """Show the definition of a variable, packet or message, or find them by WORDS.

    Without NAME, or with "variables", "packets" or "messages", list them.

    \b
    Examples:
      etcs spec V_MAIN
      etcs spec TSR
      etcs spec packet 65 --skeleton
      etcs spec packet 27 --system-version 1.0
    """
    system = definitions.version(version)
    name = " ".join(words)
    if as_skeleton and not words:
        raise click.UsageError("--skeleton needs a packet, a message or a telegram, such as: packet 65")
    with output_to(output) as out:
        lines: Iterable[str]
        if as_skeleton:
            lines = [line for layout in layouts_meant(definitions, system, name) for line in skeleton(system, layout)]
        elif words:
            lines = lookup(definitions, system, name)
        else:
            lines = listing(system)
        for line in lines:
            out.write(printable(line))
