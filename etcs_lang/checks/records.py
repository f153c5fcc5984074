"""Records of the input, run through the checks."""

from collections.abc import Iterable, Iterator

from etcs_lang.checks.checker import Checker
from etcs_lang.checks.subject import Origin, Report, Subject
from etcs_lang.errors import Finding, UsageError, quoted
from etcs_lang.records.positions import position_of
from etcs_lang.records.reading import Reading
from etcs_lang.records.record import Record


def check_readings(
    readings: Iterable[Reading], *, each: bool = False, position_column: str | None = None
) -> Iterator[Report]:
    checker = Checker(each=each)
    has_positions = False
    for number, reading in enumerate(readings):
        record = reading.record
        position, unreadable = (None, None) if each else position_of(record, position_column)
        has_positions |= position is not None or unreadable is not None
        origin = Origin(number, record.source, record.line, record.label, position, record.session)
        if unreadable:
            yield Report(origin, unreadable.at_line(record.line))
        yield from (Report(origin, finding.at_line(record.line)) for finding in _air_gap_findings(record))
        yield from checker.take(Subject(reading.explanation, reading.definitions, origin))
    if position_column and not has_positions and not each:
        raise UsageError.of("usage", f"no record has a position in a column {quoted(position_column)}")
    yield from checker.finish()


def _air_gap_findings(record: Record) -> list[Finding]:
    """What the audit of a shaped telegram adds to the tests of a receiver."""
    if not (record.shaped and record.data):
        return []
    from etcs_lang.airgap import audit

    return [finding for finding in audit(record.shaped, record.data) if finding not in record.findings]
