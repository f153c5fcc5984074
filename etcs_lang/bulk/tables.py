"""From the kernel's tape to Arrow tables."""

from collections.abc import Iterable

import numpy as np
import pyarrow as pa

from etcs_lang.bulk.columns import Column, Level
from etcs_lang.bulk.kernel import PLACE, scatter
from etcs_lang.bulk.machine import Array
from etcs_lang.bulk.program import Program
from etcs_lang.errors import Finding
from etcs_lang.schema.version import M_VERSIONS, version_name

Tables = dict[str, pa.Table]

_FINDINGS = pa.schema(
    [
        (name, pa.int64() if name in ("record", "line", "bit") else pa.string())
        for name in ("record", *Finding.__struct_fields__)
    ]
)


def findings_table(findings: Iterable[tuple[int, Finding]]) -> pa.Table:
    ordered = sorted(findings, key=lambda pair: pair[0])
    columns = {name: [getattr(finding, name) for _, finding in ordered] for name in Finding.__struct_fields__}
    return pa.table({"record": [record for record, _ in ordered], **columns}, _FINDINGS)


class Filled:
    """The columns that a tape describes. They lie in one pool, which Arrow uses without a copy."""

    def __init__(self, program: Program, tape: Array, counts: Array) -> None:
        self.tables = program.catalogue.tables
        self.counts = counts.tolist()
        rows, widths = counts[program.levels], program.widths
        # A row for each column: the 64-bit words of its values, and those of its validity bits.
        sizes = (np.column_stack([rows * widths, rows]) + 63) // 64
        ends = sizes.cumsum().reshape(-1, 2)
        places = np.empty(len(widths), PLACE)
        places["values"], places["validity"] = ((ends - sizes) * 64).T
        places["width"] = widths
        places["mask"] = ~np.uint64(0) >> np.uint64(64) - places["width"]
        pool = np.zeros(ends[-1, -1], np.uint64)
        scatter(tape, places, pool)
        self.pool = pa.py_buffer(pool)
        self.starts, self.sizes = (ends - sizes) * 8, sizes * 8

    def occurring(self) -> Tables:
        return {name: self.table(name) for name, level in self.tables.items() if self.counts[level.index]}

    def table(self, name: str) -> pa.Table:
        level = self.tables[name]
        return pa.Table.from_arrays(self._arrays(level), list(level.columns))

    def _arrays(self, level: Level) -> list[pa.Array]:
        return [self._array(column, self.counts[level.index]) for column in level.columns.values()]

    def _buffer(self, index: int, part: int) -> pa.Buffer:
        return self.pool.slice(self.starts[index, part], self.sizes[index, part])

    def _array(self, column: Column, count: int) -> pa.Array:
        values, validity = self._buffer(column.index, 0), self._buffer(column.index, 1)
        if column.inner is None:
            numbers = pa.Array.from_buffers(column.number_type, count, [validity, values])
            return _VERSIONS.take(numbers) if column.form == "version" else numbers
        offsets = np.zeros(count + 1, np.int32)
        np.frombuffer(values, np.int32, count).cumsum(out=offsets[1:])
        if column.form == "text":
            buffers = [validity, pa.py_buffer(offsets), self._buffer(column.index + 1, 0)]
            return pa.Array.from_buffers(pa.string(), count, buffers)
        items = pa.StructArray.from_arrays(self._arrays(column.inner), list(column.inner.columns))
        # No validity: a list that is not there is empty, as in a message.
        return pa.Array.from_buffers(pa.list_(items.type), count, [None, pa.py_buffer(offsets)], children=[items])


def _version_names() -> pa.Array:
    # From buffers, because `pa.array` on Python objects imports pandas where that is installed.
    names = "".join(map(version_name, M_VERSIONS)).encode()
    offsets = np.cumsum([0, *(len(version_name(number)) for number in M_VERSIONS)], dtype=np.int32)
    return pa.Array.from_buffers(pa.string(), len(M_VERSIONS), [None, pa.py_buffer(offsets), pa.py_buffer(names)])


_VERSIONS = _version_names()
