"""The output formats of a decoded record, by name."""

from collections.abc import Callable

from etcs_lang.formats.records import Reading
from etcs_lang.formats.text import record_text

VIEWS = ("text", "json", "yaml", "flat")


def view(name: str, *, colour: bool = False) -> Callable[[Reading], str]:
    if name == "text":
        return lambda reading: record_text(reading, colour=colour)
    import json

    from etcs_lang.formats.document_writer import flat_document, record_document, yaml_text

    if name == "yaml":
        return lambda reading: yaml_text(record_document(reading, notes=True))
    document = record_document if name == "json" else flat_document
    return lambda reading: json.dumps(document(reading))
