"""`etcs decode --kind jru`."""

from collections.abc import Callable, Iterator, Sequence
from itertools import count
from typing import TYPE_CHECKING, NamedTuple

import click
import msgspec

from etcs_lang.cli.inputs import Inputs
from etcs_lang.cli.ledger import current_ledger
from etcs_lang.cli.output import Output, output_to
from etcs_lang.cli.sources import may_be_several, sources
from etcs_lang.inputs.juridical import Entry, entries, time_text
from etcs_lang.records.reading import Reading
from etcs_lang.records.record import RawRecord
from etcs_lang.reports.juridical import FORMS, entry_as, entry_text

if TYPE_CHECKING:
    from etcs_lang.records.filters import Filter


class _Recorded(NamedTuple):
    entry: Entry
    reading: Reading | None
    """Of what the record carries."""
    source: str

    @property
    def context(self) -> RawRecord:
        """The record's own time outranks that of the log that it is in."""
        found, carried = self.entry.found, self.entry.carried
        time = time_text(self.entry.record) or found.time
        session = carried.session if carried else found.session
        return msgspec.structs.replace(found, source=self.source, time=time, session=session)

    def report(self, out: Output, *, shown: bool) -> None:
        out.report(self.entry.findings, self.source, shown=shown)
        if self.reading:
            out.report(self.reading.findings, self.source, shown=shown)


def show_records(
    arguments: Sequence[str], form: str, output: str | None, inputs: Inputs, wanted: "Filter | None" = None
) -> None:
    if form not in (*FORMS, "summary"):
        raise click.UsageError(f"juridical records are shown as {', '.join(FORMS)}, summary or parquet")
    with output_to(output, for_spreadsheet=form == "csv") as out:
        render = _view(form, str(inputs.settings.jru_issue), out.colour, may_be_several(arguments))
        for recorded in _chosen(arguments, inputs, out, wanted):
            out.write(render(recorded))
            recorded.report(out, shown=True)


def _view(form: str, issue: str, colour: bool, names_files: bool) -> Callable[[_Recorded], str]:
    if form == "text":
        return lambda recorded: entry_text(recorded.entry, recorded.reading, colour=colour)
    if form == "summary":
        from etcs_lang.reports.summary import SummaryView

        summary = SummaryView(colour=colour, names_files=names_files)
        return lambda recorded: summary.of_entry(recorded.entry, recorded.context, recorded.reading)
    numbers = count(1)
    return lambda recorded: entry_as(form, recorded.entry, recorded.reading, issue, next(numbers))


def chosen_carried(arguments: Sequence[str], inputs: Inputs, out: Output, wanted: "Filter") -> Iterator[Reading]:
    """What the chosen records carry, and their damage: the rows of the Parquet tables."""
    for entry, reading, source in _chosen(arguments, inputs, out, wanted):
        if entry.findings:
            damage = RawRecord(entry.line, None, findings=entry.findings, source=source)
            yield Reading(damage, None, None, inputs.definitions)
        if reading:
            reading.record.source = source
            yield reading


def _chosen(arguments: Sequence[str], inputs: Inputs, out: Output, wanted: "Filter | None") -> Iterator[_Recorded]:
    """The findings of all other records are reported here."""
    reader = inputs.reader()
    for source in inputs.in_turn(reader, sources(arguments)):
        for entry in entries(reader.as_written(source.chunks), reader.intake):
            if entry.found.is_remark:
                out.report(entry.findings, source.name)
                continue
            if entry.found.data is not None:
                current_ledger().has_read_record = True
            reading = reader.reading(entry.carried) if entry.carried else None
            recorded = _Recorded(entry, reading, source.name)
            if wanted is None or wanted.accepts_juridical(recorded.context, entry.record.fields, reading):
                yield recorded
            else:
                recorded.report(out, shown=False)
    reader.finish()
    if wanted:
        out.report(wanted.doubts)
