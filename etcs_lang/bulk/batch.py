"""Records laid end to end, as the kernels take them."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from etcs_lang.bulk.kernel import ANY_KIND
from etcs_lang.bulk.machine import Array
from etcs_lang.codec.api import Data
from etcs_lang.codec.framing import as_bytes
from etcs_lang.errors import Finding, InputError
from etcs_lang.records.api import Record, reading_of
from etcs_lang.records.reading import Reading
from etcs_lang.schema.definitions import DEFAULT_VERSION
from etcs_lang.schema.model import KINDS
from etcs_lang.schema.version import version_number

NO_DATA = -1
"""The size of a record whose findings say why it has no bits."""


def kind_code(kind: str | None) -> int:
    return ANY_KIND if kind is None else KINDS.index(kind)


def version_code(version: str | None) -> int:
    return version_number(DEFAULT_VERSION if version is None else str(version)) or 0


class Batch:
    """Each record has its own kind and radio version, and maybe findings from before it is decoded."""

    def __init__(self, data: Array, sizes: Array) -> None:
        self.data = data
        self.sizes = sizes
        self.starts = sizes.cumsum() - sizes
        self.kinds = np.full(len(sizes), ANY_KIND, np.uint8)
        self.versions = np.full(len(sizes), version_code(None), np.uint8)
        self.findings: dict[int, list[Finding]] = {}
        self.readings: dict[int, Reading] = {}
        """Of those that came as records of `read`."""

    @classmethod
    def of(cls, records: "Iterable[Data | Record]") -> "Batch":
        if isinstance(records, str | bytes | bytearray | memoryview):
            raise TypeError("expected a sequence of records, not a single one")
        items: list[Any] = records if isinstance(records, list) else list(records)
        unreadable = {}
        readings = {}
        if set(map(type, items)) - {bytes}:
            items = list(items)
            for index, item in enumerate(items):
                if isinstance(item, Record):
                    items[index], readings[index] = item.data or b"", reading_of(item)
                    continue
                try:
                    items[index] = as_bytes(item)
                except InputError as error:
                    items[index], unreadable[index] = b"", error.findings
        batch = cls(np.frombuffer(b"".join(items), np.uint8), np.fromiter(map(len, items), np.int64, len(items)))
        batch.findings = unreadable
        batch.sizes[list(unreadable)] = NO_DATA
        batch.readings = readings
        for index, reading in readings.items():
            if reading.record.findings:
                batch.findings[index] = reading.record.findings
            if reading.record.data is None:
                batch.sizes[index] = NO_DATA
        return batch

    def __len__(self) -> int:
        return len(self.sizes)

    def record(self, index: int) -> bytes:
        return self.data[self.starts[index] :][: max(self.sizes[index], 0)].tobytes()

    def kind(self, index: int) -> str | None:
        return None if self.kinds[index] == ANY_KIND else KINDS[int(self.kinds[index])]

    def words(self) -> Array:
        """The bits in 64s, first bit highest, with zeros after them so that a read may always take two words."""
        whole = len(self.data) // 8
        words = np.zeros(whole + 3, np.uint64)
        words[:whole] = self.data[: whole * 8].view(">u8")
        words[whole] = int.from_bytes(self.data[whole * 8 :].tobytes().ljust(8, b"\0"))
        return words
