"""Batches to a folder of Parquet files, one for each table."""

import os
import re
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import BinaryIO

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from etcs_lang.bulk.batch import NO_DATA, Batch
from etcs_lang.bulk.batches import MOST_RECORDS, Placed
from etcs_lang.bulk.decoding import decode_batch
from etcs_lang.bulk.tables import findings_table
from etcs_lang.errors import Finding, UsageError, quoted
from etcs_lang.records.record import RawRecord
from etcs_lang.schema.definitions import Definitions

_PACKET_TABLE = re.compile(r"(train_)?packet_(unknown|\d{1,3}|44_\d{1,3})")
_MARK = b"etcs-lang.table"
"""Its value is the table's name, so a copy under another name is the user's own."""
_FIRST_COLUMNS = {
    "balise": ["record", "version", "Q_UPDOWN"],
    "loop": ["record", "version", "Q_UPDOWN"],
    "radio": ["record", "version", "NID_MESSAGE"],
    "findings": ["record", "rule", "severity"],
    "records": ["record", "source", "line"],
}
_FIRST_PACKET_COLUMNS = ["record", "position"]


class Folder:
    """`draft` opens what will take a file's place. The files are complete when `closing` closes."""

    def __init__(
        self, path: Path, definitions: Definitions, draft: Callable[[Path], BinaryIO], closing: ExitStack
    ) -> None:
        self.path = path
        self.definitions = definitions
        self.draft = draft
        self.closing = closing
        self.writers: dict[str, pq.ParquetWriter] = {}
        self.count = 0
        self.has_records = False
        self.add(Placed(Batch.of([]), np.zeros(0, np.int64), ""))  # some tables exist even for no input

    def add(self, placed: Placed) -> list[tuple[str, Finding]]:
        """Decodes and writes a batch; gives its findings, each with its source."""
        start, size = self.count, len(placed.batch)
        tables, unplaced = decode_batch(placed.batch, self.definitions, start)
        findings = [
            (record, finding.at_line(int(placed.lines[record - start]) or None))
            for record, finding in sorted(unplaced, key=lambda pair: pair[0])
        ]
        tables["findings"] = findings_table(findings)
        tables["records"] = pa.table(
            {
                "record": np.arange(start, start + size, dtype=np.int64),
                "source": _texts(placed.source, size),
                "line": pa.array(placed.lines, mask=placed.lines == 0),
                **_context_columns(placed.records, size),
            }
        )
        for name, table in tables.items():
            self._write(name, table)
        self.count += size
        if (placed.batch.sizes != NO_DATA).any():
            self.has_records = True
        return [(placed.source, finding) for _, finding in findings]

    def stale_files(self) -> list[Path]:
        """Packet tables of an earlier run, whose record numbers would join with the wrong records."""
        unused = [file for file in self.path.glob("*.parquet") if file.stem not in self.writers]
        return [file for file in unused if _is_ours(file)]

    def _write(self, name: str, table: pa.Table) -> None:
        if name not in self.writers:
            file = self.path / f"{name}.parquet"
            is_free = not file.exists() or (file.is_file() and not file.stat().st_size)
            if not is_free and not _is_ours(file):
                message = f"{quoted(str(file))} is not a table that etcs wrote; move it, or name another folder"
                raise UsageError.of("usage", message)
            # Dictionaries and statistics cost more time than decoding does, and gain little on small numbers.
            writer = pq.ParquetWriter(
                self.draft(file),
                table.schema.with_metadata({_MARK: name}),
                compression="zstd",
                use_dictionary=False,
                write_statistics=["record"],
                write_batch_size=MOST_RECORDS,
            )
            self.writers[name] = self.closing.enter_context(writer)
        if len(table):
            self.writers[name].write_table(table)


def _is_ours(file: Path) -> bool:
    if not file.is_file():
        return False
    try:
        with file.open("rb") as stream:
            metadata = pq.read_metadata(stream)
        schema = metadata.schema.to_arrow_schema()
    except (OSError, pa.ArrowException):
        return False
    # Other tools carry the mark over into what a user makes of a table, but they write it in their own way.
    if not _is_written_our_way(metadata):
        return False
    if mark := (metadata.metadata or {}).get(_MARK):
        return bool(mark == os.fsencode(file.stem))
    # The first release left no mark.
    first_columns = _FIRST_PACKET_COLUMNS if _PACKET_TABLE.fullmatch(file.stem) else _FIRST_COLUMNS.get(file.stem)
    return first_columns is not None and bool(schema.names[: len(first_columns)] == first_columns)


def _is_written_our_way(metadata: pq.FileMetaData) -> bool:
    if not metadata.num_rows:
        return True
    group = metadata.row_group(0)
    columns = [group.column(index) for index in range(group.num_columns)]
    with_statistics = [column.path_in_schema for column in columns if column.is_stats_set]
    return with_statistics == ["record"] and all(column.compression == "ZSTD" for column in columns)


def _context_columns(records: list[RawRecord] | None, size: int) -> dict[str, pa.Array]:
    if records is None:
        unknown = pa.nulls(size, pa.string())
        places = pa.nulls(size, pa.float64())
        return {"label": _texts("", size), "position_m": places, "time": unknown, "session": unknown, "aspect": unknown}
    return {
        "label": _texts([record.label for record in records], size),
        "position_m": pa.array([record.position_m for record in records], pa.float64()),
        "time": pa.array([_encodable(record.time) or None for record in records], pa.string()),
        "session": pa.array([_encodable(record.session) or None for record in records], pa.string()),
        "aspect": pa.array([_encodable(record.aspect) or None for record in records], pa.string()),
    }


def _texts(texts: list[str] | str, size: int) -> pa.Array:
    if isinstance(texts, str):
        return pa.repeat(pa.scalar(_encodable(texts), pa.string()), size)
    return pa.array(map(_encodable, texts), pa.string())


def _encodable(text: str) -> str:
    """A file's name need not be UTF-8."""
    return text.encode(errors="backslashreplace").decode()
