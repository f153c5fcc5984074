"""The one reader behind every command: bytes in any ordinary form, to records."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from etcs_lang.inputs import binary
from etcs_lang.inputs.settings import FORMS as FORMS
from etcs_lang.inputs.settings import Settings as Settings
from etcs_lang.inputs.text import TextReader, is_comment
from etcs_lang.inputs.variable_table import starts_table
from etcs_lang.records.lines import Line, read_lines
from etcs_lang.records.reading import Reading, readings
from etcs_lang.records.record import Record

_SHAPED_SIZES = (43, 128)
_DOCUMENT = re.compile(
    r"""---\s*($|[{#])|%YAML|[\[{\s]*["']\w+["']\s*:|[\[{]\s*$|[-\[{\s]*(kind|version|format|packets|hex|[A-Z]{1,3}_[A-Z]+) *:(\s|$)"""
)


def read(records: Iterable[Record], settings: Settings) -> Iterator[Reading]:
    """The records ready for the codec: shaped telegrams opened, kind and version settled."""

    def opened() -> Iterator[Record]:
        for record in records:
            if record.data and len(record.data) in _SHAPED_SIZES and "radio" not in (settings.kind, record.kind):
                from etcs_lang.inputs.shaped import unshape_record

                unshape_record(record, settings.definitions)
            yield record

    return readings(opened(), settings.kind, settings.version, settings.definitions)


def read_records(chunks: Iterable[bytes], settings: Settings) -> Iterator[Record]:
    chunks = iter(chunks)
    head = next(chunks, b"")
    chunks = chain([head], chunks)
    form = settings.form or binary.sniff(head)
    if form == "xlsx":
        from etcs_lang.inputs.workbook import workbook_records

        yield from workbook_records(chunks, settings)
    elif form == "capture":
        from etcs_lang.inputs.capture import capture_records

        yield from capture_records(chunks, settings)
    elif form == "binary":
        yield from binary.split(chunks, settings)
    elif form == "stream":
        from etcs_lang.inputs.stream import stream_records

        yield from stream_records(chunks, is_binary=binary.sniff(head) == "binary")
    elif form in binary.FOREIGN:
        yield Record.failed(None, "input", f"this is {binary.FOREIGN[form]}")
    else:
        yield from _text_records(read_lines(chunks), settings)


def _text_records(lines: Iterator[Line], settings: Settings) -> Iterator[Record]:
    first = next(
        (line for line in lines if line.too_long or not is_comment(line.text) or line.text.strip() == "---"), None
    )
    if first is None:
        return
    lines = chain([first], lines)
    looks_like_documents = settings.expects_documents and not starts_table(first.text)
    if settings.form == "documents" or (not settings.form and (looks_like_documents or _DOCUMENT.match(first.text))):
        from etcs_lang.documents.stream import document_records

        yield from document_records(lines, settings.version, settings.definitions, strict=settings.strict)
        return
    found = False
    for record in TextReader(settings).read(lines):
        found = True
        yield record
    if not found:
        message = "no telegram or message was found; if there is one, name its form with --input-format or --column"
        yield Record.failed(first.number, "input", message)
