"""`etcs decode --kind jru`."""

from collections.abc import Sequence
from itertools import count

import click

from etcs_lang.cli.options import Inputs
from etcs_lang.cli.output import output_to
from etcs_lang.cli.sources import sources
from etcs_lang.inputs.juridical import entries
from etcs_lang.records.reading import Reading
from etcs_lang.reports.juridical import FORMS, entry_as, entry_text


def show_records(arguments: Sequence[str], form: str, output: str | None, inputs: Inputs) -> None:
    if form not in FORMS:
        raise click.UsageError(f"juridical records are shown as {', '.join(FORMS)} or parquet")
    issue, numbers = str(inputs.jru_issue), count(1)
    with output_to(output, for_spreadsheet=form == "csv") as out:
        for source in sources(arguments):
            for entry in entries(source.chunks, issue, inputs.settings):
                inner = entry.carried
                version = inputs.settings.version
                reading = Reading(inner, inner.kind, version or inner.version, inputs.definitions) if inner else None
                out.write(
                    entry_text(entry, reading, colour=out.colour)
                    if form == "text"
                    else entry_as(form, entry, reading, issue, next(numbers))
                )
                out.report(entry.findings, source.name, shown=True)
                if reading:
                    out.report(reading.findings, source.name, shown=True)
