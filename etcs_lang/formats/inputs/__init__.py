"""Hex, one record a line."""

from collections.abc import Iterable, Iterator

from etcs_lang.codec.framing import as_bytes
from etcs_lang.errors import Finding, InputError
from etcs_lang.formats.lines import MAX_LINE, read_lines
from etcs_lang.formats.records import Record


def read_records(chunks: Iterable[bytes]) -> Iterator[Record]:
    for line in read_lines(chunks):
        if line.too_long:
            yield Record(
                line.number, None, findings=[Finding(rule="limit", message=f"longer than {MAX_LINE} characters")]
            )
        elif text := line.text.partition("#")[0].strip():
            try:
                yield Record(line.number, as_bytes(text))
            except InputError as error:
                yield Record(line.number, None, findings=error.findings)
