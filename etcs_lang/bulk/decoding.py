"""`decode_many`: the kernel first, and `explain` for what it refuses (see `codec.refusals`)."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np
import pyarrow as pa

from etcs_lang.bulk import kernel
from etcs_lang.bulk.batch import NO_DATA, Batch, kind_code, version_code
from etcs_lang.bulk.machine import Array, in_shares
from etcs_lang.bulk.program import program_for
from etcs_lang.bulk.tables import Filled, Tables, findings_table
from etcs_lang.codec import complaints
from etcs_lang.codec.api import Data, explain
from etcs_lang.codec.framing import M_VERSION_MASK, identify
from etcs_lang.codec.refusals import FastPathFault
from etcs_lang.errors import Finding, UsageError, errors_in
from etcs_lang.records.api import Record
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions
from etcs_lang.schema.model import KINDS
from etcs_lang.schema.version import version_name

_TAPE = 1 << 20
"""Values at a time: enough to make the Python work per column negligible."""
_LEAST_SHARE = 8192


def decode_many(
    records: "Iterable[Data | Record]",
    *,
    kind: str | None = None,
    version: str | None = None,
    definitions: Definitions | None = None,
    start: int = 0,
) -> Tables:
    """Arrow tables by name: `balise`, `loop`, `radio`, one for each packet type that occurs, and `findings`.

    Their column `record` numbers the records from `start`. One that `decode` would refuse has findings and no other rows.
    One that it accepts may have warnings.

    The records of `read` bring their lines, findings and definitions. `kind` and `version` are for those that have none.
    """
    identify(b"", kind, version, definitions or STANDARD_DEFINITIONS)  # raises for an unknown kind or version
    batch = Batch.of(records)
    batch.kinds[:], batch.versions[:] = kind_code(kind), version_code(version)
    for index, reading in batch.readings.items():
        batch.kinds[index] = kind_code(reading.kind or kind)
        batch.versions[index] = version_code(reading.version or version)
    tables, findings = decode_batch(batch, definitions or _definitions_of(batch), start)
    lines = {start + index: reading.record.line for index, reading in batch.readings.items()}
    if lines:
        findings = [(number, finding.at_line(lines.get(number))) for number, finding in findings]
    return tables | {"findings": findings_table(findings)}


def _definitions_of(batch: Batch) -> Definitions:
    """The tables have one set of columns, so there can be only one language."""
    own = {reading.definitions for reading in batch.readings.values()} - {STANDARD_DEFINITIONS}
    if len(own) > 1:
        raise UsageError.of("usage", "the records were read with several definitions; choose one with definitions=")
    return own.pop() if own else STANDARD_DEFINITIONS


def decode_batch(batch: Batch, definitions: Definitions, start: int) -> tuple[Tables, list[tuple[int, Finding]]]:
    """The tables of headers and packets, and each finding with the number of its record."""
    run = _Run(batch, definitions, start)
    tables = run.tables()
    findings = [(start + index, finding) for index, found in batch.findings.items() for finding in found]
    for index in np.flatnonzero((run.outcomes != kernel.SOUND) & (batch.sizes != NO_DATA)).tolist():
        findings += [(start + index, finding) for finding in run.findings(index)]
    if run.tolerated.any():
        tables = run.tables()  # reading all again keeps the rows in order
        still_refused = np.flatnonzero(run.tolerated & (run.outcomes == kernel.REFUSED))
        if len(still_refused):
            raise FastPathFault("the bulk kernel", batch.record(int(still_refused[0])))
    return tables, findings


class _Run:
    def __init__(self, batch: Batch, definitions: Definitions, start: int) -> None:
        self.batch = batch
        self.definitions = definitions
        self.program = program_for(definitions)
        self.start = start
        self.words = batch.words()
        self.tolerated = np.zeros(len(batch), np.bool_)
        """The records that may hold unknown packets, being of a newer version (3.17.3.11)."""
        self.outcomes = np.zeros(len(batch), np.uint8)

    def tables(self) -> Tables:
        pieces = defaultdict(list)
        for share in in_shares(self._share, len(self.batch), _LEAST_SHARE):
            for name, table in share:
                pieces[name].append(table)
        nothing = Filled(self.program, np.empty(0, kernel.CELL), self._no_rows()["count"])
        headers: Tables = {kind: None if kind in pieces else nothing.table(kind) for kind in KINDS}
        return headers | {name: pa.concat_tables(pieces[name]) for name in nothing.tables if name in pieces}

    def findings(self, index: int) -> list[Finding]:
        """For a record that the kernel did not find plainly sound. One that it only declined is marked as tolerated."""
        batch, outcome = self.batch, self.outcomes[index]
        data = batch.record(index)
        if outcome == kernel.NEWER_VERSION:
            m_version = data[0] & M_VERSION_MASK
            return complaints.on_version(self.definitions.nearest(m_version), m_version)
        version = version_name(int(batch.versions[index]))
        findings = explain(data, kind=batch.kind(index), version=version, definitions=self.definitions).findings
        if outcome == kernel.REFUSED and not errors_in(findings):
            if not any(finding.rule in complaints.TOLERATED_RULES for finding in findings):
                raise FastPathFault("the bulk kernel", data)
            self.tolerated[index] = True
        return findings

    def _no_rows(self) -> Array:
        return np.zeros(len(self.program.catalogue.levels), kernel.TALLY)

    def _share(self, index: int, stop: int) -> list[tuple[str, pa.Table]]:
        program, batch = self.program, self.batch
        language = program.code, program.ranges, program.entries, program.is_defined
        records = self.words, batch.starts, batch.sizes, batch.kinds, batch.versions, self.tolerated
        slots = np.zeros(program.slot_count, np.uint64)
        tape = np.empty(min(_TAPE, (stop - index) * kernel.RECORD_ROOM), kernel.CELL)
        pieces: list[tuple[str, pa.Table]] = []
        while index < stop:
            rows = self._no_rows()
            index, used = kernel.read_records(
                *language, *records, self.start, index, stop, slots, rows, tape, self.outcomes
            )
            pieces += Filled(program, tape[:used], rows["count"]).occurring().items()
        return pieces
