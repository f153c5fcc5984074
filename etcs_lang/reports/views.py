"""The output formats of a decoded record, by name."""

from collections.abc import Callable

from etcs_lang.records.reading import Reading
from etcs_lang.reports.text import TextView

VIEWS = ("text", "json", "yaml", "flat", "csv", "table", "summary")


def view(
    name: str, *, colour: bool = False, units: bool = False, names_files: bool = False
) -> Callable[[Reading], str]:
    """A function that writes one record after another."""
    if name == "text":
        return TextView(colour=colour)
    if name == "summary":
        from etcs_lang.reports.summary import SummaryView

        return SummaryView(colour=colour, names_files=names_files)
    if name == "flat":
        from etcs_lang.reports.flat import FlatView

        return FlatView()
    if name == "csv":
        from etcs_lang.reports.tables import CsvView

        return CsvView(units=units)
    if name == "table":
        from etcs_lang.reports.tables import variable_table

        return variable_table
    from etcs_lang.reports.documents import DocumentView

    return DocumentView(name, units=units)
