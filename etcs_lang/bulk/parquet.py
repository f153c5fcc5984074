"""Batches to a folder of Parquet files, one for each table."""

import re
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from etcs_lang.bulk.batch import Batch
from etcs_lang.bulk.batches import Placed
from etcs_lang.bulk.decoding import decode_batch
from etcs_lang.bulk.tables import findings_table
from etcs_lang.errors import Finding
from etcs_lang.records.record import Record
from etcs_lang.schema.definitions import Definitions

_PACKET_FILE = re.compile(r"(train_)?packet_(unknown|\d+|44_\d+)\.parquet")


class Folder:
    """`draft` gives the path to write a file to. The files are complete when `closing` closes."""

    def __init__(self, path: Path, definitions: Definitions, draft: Callable[[Path], Path], closing: ExitStack) -> None:
        self.path = path
        self.definitions = definitions
        self.draft = draft
        self.closing = closing
        self.writers: dict[str, pq.ParquetWriter] = {}
        self.count = 0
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
        return [(placed.source, finding) for _, finding in findings]

    def stale_files(self) -> list[Path]:
        """Packet tables of an earlier run, whose record numbers would join with the wrong records."""
        return [f for f in self.path.iterdir() if _PACKET_FILE.fullmatch(f.name) and f.stem not in self.writers]

    def _write(self, name: str, table: pa.Table) -> None:
        if name not in self.writers:
            # Dictionaries and statistics cost more time than decoding does, and gain little on small numbers.
            writer = pq.ParquetWriter(
                self.draft(self.path / f"{name}.parquet"),
                table.schema,
                compression="zstd",
                use_dictionary=False,
                write_statistics=["record"],
            )
            self.writers[name] = self.closing.enter_context(writer)
        if len(table):
            self.writers[name].write_table(table)


def _context_columns(records: list[Record] | None, size: int) -> dict[str, pa.Array]:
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
