"""The output formats of a decoded record, by name."""

from collections.abc import Callable
from itertools import count

from etcs_lang.records.reading import Reading
from etcs_lang.reports.text import record_text

VIEWS = ("text", "json", "yaml", "flat", "csv", "table")


def view(name: str, *, colour: bool = False) -> Callable[[Reading], str]:
    """A function that writes one record after another."""
    if name == "text":
        return lambda reading: record_text(reading, colour=colour)
    import json

    from etcs_lang.documents.writer import flat_document, record_document, yaml_text
    from etcs_lang.reports.tables import CSV_HEADING, csv_rows, variable_table

    numbers = count(1)

    def as_csv(reading: Reading) -> str:
        number = next(numbers)
        rows = csv_rows(reading, number)
        return f"{CSV_HEADING}\n{rows}" if number == 1 else rows

    views: dict[str, Callable[[Reading], str]] = {
        "json": lambda reading: json.dumps(record_document(reading)),
        "yaml": lambda reading: yaml_text(record_document(reading, notes=True)),
        "flat": lambda reading: json.dumps(flat_document(reading)),
        "csv": as_csv,
        "table": variable_table,
    }
    return views[name]
