"""The input as batches for the bulk decoder. Plain hex lines bypass the general reader, with the same result."""

from collections.abc import Callable, Generator, Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from etcs_lang.airgap.coding import BY_SIZE
from etcs_lang.bulk.batch import NO_DATA, Batch, kind_code, version_code
from etcs_lang.bulk.hex_lines import scan
from etcs_lang.bulk.machine import Array
from etcs_lang.inputs import Settings, binary, read, read_records
from etcs_lang.inputs.shaped import unshape_record
from etcs_lang.inputs.text import TextReader
from etcs_lang.records.lines import read_lines
from etcs_lang.records.reading import SYSTEM_VERSION_MESSAGE, Reading, announced_version
from etcs_lang.records.record import Record

MOST_RECORDS = 1 << 16
BLOCK_BYTES = 8 << 20


class Placed(NamedTuple):
    """A batch, and where its records were found. Line 0 stands for none."""

    batch: Batch
    lines: Array
    sources: list[str] | str
    labels: list[str] | str


class Batcher:
    """Remembers the last message 32 from batch to batch, and from file to file."""

    def __init__(self, settings: Settings, remark: Callable[[Record], None]) -> None:
        self.settings = settings
        self.remark = remark
        self.announced: str | None = None

    def of_source(self, name: str, chunks: Iterable[bytes]) -> Iterator[Placed]:
        records = yield from self._plain_start(name, iter(chunks))
        yield from self.of_readings(read(self._named(records, name), self.settings))

    def of_readings(self, readings: Iterator[Reading]) -> Iterator[Placed]:
        before = self.announced
        while group := list(islice(readings, MOST_RECORDS)):
            records = [reading.record for reading in group]
            batch = Batch.of([record.data or b"" for record in records])
            batch.sizes[[record.data is None for record in records]] = NO_DATA
            batch.kinds[:] = [kind_code(reading.kind) for reading in group]
            batch.versions[:] = [version_code(r.version or (None if r.record.session else before)) for r in group]
            batch.findings = {index: record.findings for index, record in enumerate(records) if record.findings}
            for reading in group:
                self._follow(reading.record.data, reading.kind)
            lines = np.array([record.line or 0 for record in records], np.int64)
            yield Placed(batch, lines, [record.source for record in records], [record.label for record in records])

    def _named(self, records: Iterator[Record], name: str) -> Iterator[Record]:
        for record in records:
            record.source = name
            if record.is_remark:
                self.remark(record)
            else:
                yield record

    def _plain_start(self, name: str, chunks: Iterator[bytes]) -> Generator[Placed, None, Iterator[Record]]:
        """Batches up to the first line that is not plain hex. That may start a dump or a table, so all the rest is returned."""
        settings = self.settings
        head = next(chunks, b"")
        chunks = chain([head], chunks)
        if settings.form not in (None, "hex") or settings.column or binary.sniff(head):
            return read_records(chunks, settings)
        text, lines_before = b"", 0
        while True:
            text = _topped_up(text, chunks)
            batch, lines, line_count, taken = scan(text, MOST_RECORDS)
            if not len(batch):
                break
            self._settle(batch)
            yield Placed(batch, lines + lines_before + 1, name, "")
            text, lines_before = text[taken:], lines_before + line_count
        if not lines_before:
            return read_records(chain([head, text[len(head) :]], chunks), settings)
        # The empty first chunk keeps the middle of a file from being taken for a byte order mark.
        rest = read_lines(chain([b"", text], chunks))
        return TextReader(settings).read(line._replace(number=line.number + lines_before) for line in rest)

    def _settle(self, batch: Batch) -> None:
        """What `inputs.read` does: shaped telegrams opened, kind and version settled."""
        settings = self.settings
        batch.kinds[:] = kind_code(settings.kind)
        if settings.kind != "radio":
            for index in np.flatnonzero(np.isin(batch.sizes, list(BY_SIZE))).tolist():
                record = Record(None, batch.record(index))
                unshape_record(record, settings.definitions)
                data = np.frombuffer(record.data or b"", np.uint8)
                batch.data[batch.starts[index] :][: len(data)] = data
                batch.sizes[index] = NO_DATA if record.data is None else len(data)
                batch.kinds[index] = kind_code(settings.kind or record.kind)
                if record.findings:
                    batch.findings[index] = record.findings
        batch.versions[:] = version_code(settings.version or self.announced)
        if settings.version is None:
            for index in np.flatnonzero(batch.data[batch.starts] == SYSTEM_VERSION_MESSAGE).tolist():
                self._follow(batch.record(index), batch.kind(index))
                batch.versions[index:] = version_code(self.announced)

    def _follow(self, data: bytes | None, kind: str | None) -> None:
        self.announced = announced_version(data, kind, self.settings.definitions) or self.announced


def _topped_up(text: bytes, chunks: Iterator[bytes]) -> bytes:
    pieces, size = [text], len(text)
    while size < BLOCK_BYTES and (chunk := next(chunks, None)) is not None:
        pieces.append(chunk)
        size += len(chunk)
    return b"".join(pieces)
