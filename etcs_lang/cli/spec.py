"""`etcs spec`."""

import click

from etcs_lang.cli.options import language_options, report_option
from etcs_lang.cli.output import output_to
from etcs_lang.errors import printable
from etcs_lang.reports.reference import listing, lookup
from etcs_lang.schema.definitions import Definitions


@click.command("spec")
@click.argument("words", metavar="[NAME]", nargs=-1)
@report_option
@language_options
def command(words: tuple[str, ...], output: str | None, version: str | None, definitions: Definitions) -> None:
    """Show the definition of a variable, packet or message.

    Without NAME, or with "variables", "packets" or "messages", list them.

    \b
    Examples:
      etcs spec V_MAIN
      etcs spec packet 27 --system-version 1.0
    """
    system = definitions.version(version)
    with output_to(output) as out:
        lines = lookup(system, " ".join(words)) if words else listing(system)
        for line in lines:
            out.write(printable(line))
