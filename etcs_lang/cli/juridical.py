"""`etcs decode --kind jru`."""

from collections.abc import Sequence
from itertools import count

import click

from etcs_lang.cli.inputs import Inputs
from etcs_lang.cli.ledger import current_ledger
from etcs_lang.cli.output import output_to
from etcs_lang.cli.sources import sources
from etcs_lang.inputs.juridical import entries
from etcs_lang.reports.juridical import FORMS, entry_as, entry_text


def show_records(arguments: Sequence[str], form: str, output: str | None, inputs: Inputs) -> None:
    if form not in FORMS:
        raise click.UsageError(f"juridical records are shown as {', '.join(FORMS)} or parquet")
    issue, numbers = str(inputs.settings.jru_issue), count(1)
    with output_to(output, for_spreadsheet=form == "csv") as out:
        reader = inputs.reader()
        for source in inputs.in_turn(reader, sources(arguments)):
            for entry in entries(reader.as_written(source.chunks), reader.intake):
                if entry.found.is_remark:
                    out.report(entry.findings, source.name)
                    continue
                if entry.found.data is not None:
                    current_ledger().has_read_record = True
                reading = reader.reading(entry.carried) if entry.carried else None
                out.write(
                    entry_text(entry, reading, colour=out.colour)
                    if form == "text"
                    else entry_as(form, entry, reading, issue, next(numbers))
                )
                out.report(entry.findings, source.name, shown=True)
                if reading:
                    out.report(reading.findings, source.name, shown=True)
        reader.finish()
