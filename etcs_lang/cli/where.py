"""`etcs decode --where`. A record that is left out still has its findings reported, so no fault hides behind a filter."""

from collections.abc import Iterator, Sequence

from etcs_lang.cli.inputs import Inputs
from etcs_lang.cli.output import Output
from etcs_lang.records.filters import Filter
from etcs_lang.records.reading import Reading
from etcs_lang.schema.model import Structure


def filter_for(conditions: Sequence[str], inputs: Inputs) -> Filter:
    if not inputs.settings.jru_issue:
        return Filter(conditions, inputs.definitions)
    from etcs_lang.juridical.issues import RAW, issue

    layouts = issue(inputs.settings.jru_issue)
    all_rows = [layouts.header, *(body.rows for body in layouts.bodies.values()), RAW]
    return Filter(conditions, inputs.definitions, [Structure("", rows) for rows in all_rows])


def chosen_readings(arguments: Sequence[str], inputs: Inputs, out: Output, wanted: Filter) -> Iterator[Reading]:
    """The reader has settled each record's version before the filter sees it, so a message 32 counts either way."""
    for reading in inputs.readings(arguments, out):
        if wanted.accepts(reading):
            yield reading
        else:
            out.report(reading.findings, reading.record.source)
    out.report(wanted.doubts)
