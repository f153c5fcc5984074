"""The input as batches for the bulk decoder. Plain hex lines bypass the general reader, with the same result."""

from collections.abc import Callable, Generator, Iterable, Iterator
from itertools import chain, groupby, islice
from typing import NamedTuple

import numpy as np

from etcs_lang.bulk.batch import NO_DATA, Batch, kind_code, version_code
from etcs_lang.bulk.hex_lines import scan
from etcs_lang.bulk.machine import Array
from etcs_lang.inputs import Reader, magic
from etcs_lang.inputs.comments import commented_out
from etcs_lang.inputs.content import SHAPED_SIZES
from etcs_lang.inputs.text import line_records, plain_list_sample
from etcs_lang.language.numbers import TrackMessage
from etcs_lang.records.lines import read_lines
from etcs_lang.records.reading import Reading
from etcs_lang.records.record import RawRecord

MOST_RECORDS = 1 << 16
BLOCK_BYTES = 8 << 20


class Placed(NamedTuple):
    """A batch, and where its records were found. Line 0 stands for none."""

    batch: Batch
    lines: Array
    source: str
    records: list[RawRecord] | None = None
    """For their labels and context; None for plain lines, which have neither."""


class Batcher:
    def __init__(self, reader: Reader, remark: Callable[[RawRecord], None]) -> None:
        self.reader = reader
        self.settings = reader.settings
        self.remark = remark

    def of_source(self, name: str, chunks: Iterable[bytes]) -> Iterator[Placed]:
        records = yield from self._plain_start(name, iter(chunks))
        readings = map(self.reader.reading, self._without_remarks(records))
        while group := list(islice(readings, MOST_RECORDS)):
            yield _placed(group, name)

    def _without_remarks(self, records: Iterator[RawRecord]) -> Iterator[RawRecord]:
        for record in records:
            if record.is_remark:
                self.remark(record)
            else:
                yield record

    def _plain_start(self, name: str, chunks: Iterator[bytes]) -> Generator[Placed, None, Iterator[RawRecord]]:
        """Batches up to the first line that is not plain hex. That may start a dump or a table, so all the rest is returned."""
        settings, intake = self.settings, self.reader.intake
        head = next(chunks, b"")
        chunks = chain([head], chunks)
        may_be_plain = settings.form in (None, "hex") and not settings.jru_issue and not magic.sniff(head)
        if intake.traffic:  # the reader has yet to end the connections of an earlier capture
            may_be_plain = False
        sample = plain_list_sample(read_lines([head]), intake) if may_be_plain else None
        if sample is None:
            return self.reader.records(chunks, name)
        text, lines_before = b"", 0
        while True:
            text = _topped_up(text, chunks)
            batch, lines, line_count, taken = scan(text, MOST_RECORDS)
            if not len(batch):
                break
            self._check_comments(text[:taken], lines_before, name)
            self._settle(batch)
            yield Placed(batch, lines + lines_before + 1, name)
            text, lines_before = text[taken:], lines_before + line_count
        if not lines_before:
            return self.reader.records(chain([head, text[len(head) :]], chunks), name)
        # The empty first chunk keeps the middle of a file from being taken for a byte order mark.
        rest = (line._replace(number=line.number + lines_before) for line in read_lines(chain([b"", text], chunks)))
        return self.reader.settled(line_records(sample, rest, intake), name)

    def _check_comments(self, text: bytes, lines_before: int, name: str) -> None:
        """The scan passes over comments unseen, but one may hold a telegram."""
        number, counted_to = lines_before + 1, 0
        start = text.find(b"#")
        while start >= 0:
            number, counted_to = number + text.count(b"\n", counted_to, start), start
            end = text.index(b"\n", start)
            for record in commented_out(number, text[start:end].decode("latin-1"), self.reader.intake.content):
                record.source = name
                self.remark(record)
            start = text.find(b"#", end)

    def _settle(self, batch: Batch) -> None:
        """What the reader does record by record: shaped telegrams opened, kind and version settled."""
        settings, versions = self.settings, self.reader.intake.versions
        batch.kinds[:] = kind_code(settings.kind)
        if settings.kind != "radio":
            for index in np.flatnonzero(np.isin(batch.sizes, SHAPED_SIZES)).tolist():
                record = self.reader.reading(RawRecord(None, batch.record(index), kind=settings.kind)).record
                data = np.frombuffer(record.data or b"", np.uint8)
                batch.data[batch.starts[index] :][: len(data)] = data
                batch.sizes[index] = NO_DATA if record.data is None else len(data)
                batch.kinds[index] = kind_code(record.kind)
                if record.findings:
                    batch.findings[index] = record.findings
        batch.versions[:] = version_code(versions.of())
        if settings.version is None:
            for index in np.flatnonzero(batch.data[batch.starts] == TrackMessage.TRACKSIDE_SYSTEM_VERSION).tolist():
                versions.follow(batch.record(index), batch.kind(index))
                batch.versions[index:] = version_code(versions.of())


def batches_of(readings: Iterable[Reading]) -> Iterator[Placed]:
    """For records that have been read one by one already, from any number of sources."""
    for source, run in groupby(readings, lambda reading: reading.record.source):
        # Only what a batch needs is kept, not the messages that a filter has decoded.
        bare = (Reading(each.record, each.kind, each.version, each.definitions) for each in run)
        while group := list(islice(bare, MOST_RECORDS)):
            yield _placed(group, source)


def _placed(readings: list[Reading], source: str) -> Placed:
    records = [reading.record for reading in readings]
    batch = Batch.of([record.data or b"" for record in records])
    batch.sizes[[record.data is None for record in records]] = NO_DATA
    batch.kinds[:] = [kind_code(reading.kind) for reading in readings]
    batch.versions[:] = [version_code(reading.version) for reading in readings]
    batch.findings = {index: record.findings for index, record in enumerate(records) if record.findings}
    return Placed(batch, np.array([record.line or 0 for record in records], np.int64), source, records)


def _topped_up(text: bytes, chunks: Iterator[bytes]) -> bytes:
    pieces, size = [text], len(text)
    while size < BLOCK_BYTES and (chunk := next(chunks, None)) is not None:
        pieces.append(chunk)
        size += len(chunk)
    return b"".join(pieces)
