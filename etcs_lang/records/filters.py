"""Picks records by conditions on their variables and their context.

Each condition is judged by itself, and holds if any occurrence of its name meets any of its alternatives; `!=` is the
opposite of `=`. Every mistake in a condition is raised when the filter is made, never while records pass.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from etcs_lang.codec import framing
from etcs_lang.codec.trace import TracedField
from etcs_lang.errors import Finding, UsageError, counted, quoted, suggestion
from etcs_lang.records.comparisons import Matcher, value_test
from etcs_lang.records.conditions import Condition, fits_pattern, parse_condition
from etcs_lang.records.occurrences import in_reading, in_trace, names_of
from etcs_lang.records.positions import read_position
from etcs_lang.records.reading import Reading
from etcs_lang.records.record import RawRecord
from etcs_lang.records.times import Moment, read_moment
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions
from etcs_lang.schema.issues import version_advice
from etcs_lang.schema.model import KINDS, Field, Repeat, Rest, Structure, Text
from etcs_lang.schema.values import BadValue
from etcs_lang.schema.variable import Variable
from etcs_lang.schema.version import Version, version_number
from etcs_lang.schema.walk import rows_of

_HEADER, _RECORD, _CARRIED = "header", "record", "carried"
_WIDEST_NUMBER = 64
"""Bits. Anything wider, such as a recorder's DRIVER_ID, is shown as text, and so is compared as text."""
_LINE = Variable(name="line", bits=_WIDEST_NUMBER)


class Candidate(NamedTuple):
    """A telegram or message, or a juridical record with the one that it may carry."""

    context: RawRecord
    reading: Reading | None
    recorded: Sequence[TracedField] = ()
    """The juridical record's own variables."""


Test = Callable[[Candidate], bool]


class Filter:
    """`recorder` has the layouts of the juridical records, if the candidates are such."""

    def __init__(self, conditions: Iterable[str], definitions: Definitions, recorder: Sequence[Structure] = ()) -> None:
        self._definitions = definitions
        self._recorder = recorder
        self._unjudged_times = 0
        self._first_unjudged_time = ""
        self._on_context: dict[str, Callable[[Condition], Test]] = {
            "position_m": _on_position,
            "time": self._on_time,
            "session": _on_words,
            "aspect": _on_words,
            "label": _on_words,
            "line": _on_line,
            "kind": _on_kind,
            "version": _on_version,
        }
        self._tests = [self._test(text) for text in conditions]

    def accepts(self, reading: Reading) -> bool:
        return self._accepts(Candidate(reading.record, reading))

    def accepts_juridical(self, context: RawRecord, fields: Sequence[TracedField], carried: Reading | None) -> bool:
        return self._accepts(Candidate(context, carried, fields))

    def _accepts(self, candidate: Candidate) -> bool:
        return all(test(candidate) != is_negated for test, is_negated in self._tests)

    @property
    def doubts(self) -> list[Finding]:
        """What could not be judged so far."""
        if not self._unjudged_times:
            return []
        message = (
            f"{counted(self._unjudged_times, 'time')} could not be compared with the condition, and counted as absent; "
            f"the first is {quoted(self._first_unjudged_time)}"
        )
        return [Finding(rule="input", severity="warning", message=message)]

    def _test(self, text: str) -> tuple[Test, bool]:
        try:
            condition = parse_condition(text)
            test = self._on_context.get(condition.name, self._on_variable)(condition)
        except BadValue as error:
            raise UsageError.of("usage", f"condition {quoted(text)}: {error}") from None
        return test, condition.is_negated

    def _on_time(self, condition: Condition) -> Test:
        if condition.asks_for_any:
            return lambda candidate: bool(candidate.context.time)
        limits = [_moment(written) for written in condition.values()]

        def test(candidate: Candidate) -> bool:
            written = candidate.context.time
            if not written:
                return False
            moment = read_moment(written)
            is_judged = False
            for limit in limits:
                seconds = None if moment is None else moment.since(limit)
                if seconds is None:
                    continue
                is_judged = True
                is_met = condition.comparison(seconds, 0) if condition.is_ordering else 0 <= seconds < limit.span
                if is_met:
                    return True
            if not is_judged:
                self._unjudged_times += 1
                self._first_unjudged_time = self._first_unjudged_time or written
            return False

        return test

    def _on_variable(self, condition: Condition) -> Test:
        scopes = (_HEADER, _RECORD, _CARRIED) if self._recorder else (_HEADER,)
        scope, dot, path = condition.name.partition(".")
        if not dot or scope not in scopes:
            scope, path = "", condition.name
        name, _, part = path.partition(".")
        variables = self._variables(name, scope)
        if not variables:
            raise BadValue(self._unknown(name, scope))
        matcher = Matcher(condition, part, variables)

        def test(candidate: Candidate) -> bool:
            if candidate.recorded and scope in ("", _RECORD) and any(map(matcher, in_trace(candidate.recorded, name))):
                return True
            if candidate.reading is None or scope == _RECORD:
                return False
            return any(map(matcher, in_reading(candidate.reading, name, header_only=scope == _HEADER)))

        return test

    def _structures(self, scope: str) -> Iterator[Structure]:
        """The default version comes first, so that it words the complaints."""
        if scope in ("", _RECORD):
            yield from self._recorder
        if scope == _RECORD:
            return
        for version in (None, *self._definitions.versions):
            for layout in self._definitions.version(version).layouts():
                if scope != _HEADER or layout.kind != "packet":
                    yield layout

    def _variables(self, name: str, scope: str) -> list[Variable | None]:
        """All that go by this name, in any version. None stands for what is compared as text."""
        found = (variable for names, variable in _named_rows(self._structures(scope)) if name in names)
        return list(dict.fromkeys(found))

    def _unknown(self, name: str, scope: str) -> str:
        if scope and self._variables(name, ""):
            return f"{name} does not occur under {quoted(scope + '.')}; leave that out"
        known = {each for names, _ in _named_rows(self._structures(scope)) for each in names}
        advice = suggestion(name, sorted([*known, *self._on_context]))
        others = f"; name a variable, or one of {', '.join(self._on_context)}"
        return f"there is no variable {quoted(name)}{advice or others}"


def _named_rows(structures: Iterable[Structure]) -> Iterator[tuple[tuple[str, ...], Variable | None]]:
    for _, row in chain.from_iterable(map(rows_of, structures)):
        if isinstance(row, Field):
            is_text = row.variable.bits > _WIDEST_NUMBER
            yield names_of(row.variable, row.key), None if is_text else row.variable
        if isinstance(row, Repeat | Text):
            yield names_of(row.counter), row.counter
        if isinstance(row, Text):
            yield names_of(row.variable, row.attribute), None
        if isinstance(row, Rest):
            yield (row.attribute,), None


def _on_words(condition: Condition) -> Test:
    condition.refuse_ordering()

    def test(candidate: Candidate) -> bool:
        text: str = getattr(candidate.context, condition.name)
        return bool(text) and any(fits_pattern(text, pattern) for pattern in condition.alternatives)

    return test


def _on_line(condition: Condition) -> Test:
    tests = [value_test(_LINE, condition, written) for written in condition.values()]

    def test(candidate: Candidate) -> bool:
        line = candidate.context.line
        return line is not None and any(each(line, None) for each in tests)

    return test


def _on_position(condition: Condition) -> Test:
    if condition.asks_for_any:
        return lambda candidate: candidate.context.position_m is not None
    condition.refuse_shared_unit()
    limits = [_metres(written) for written in condition.values()]

    def test(candidate: Candidate) -> bool:
        position = candidate.context.position_m
        return position is not None and any(condition.comparison(position, limit) for limit in limits)

    return test


def _metres(written: str) -> float:
    position = read_position(written)
    if position is None or "point" not in position.readings:
        raise BadValue(f"{quoted(written)} is no position; write one such as 12750, 12.75 km or 12+750")
    return position.readings["point"]


def _moment(written: str) -> Moment:
    moment = read_moment(written)
    if moment is None or moment.has_unclear_date:
        raise BadValue(f"{quoted(written)} is no clear time; write one such as 14:02, 2024-03-05 14:02:07.5 or 90 s")
    return moment


def _on_kind(condition: Condition) -> Test:
    condition.refuse_ordering()
    wanted = set(KINDS) if condition.asks_for_any else {written.casefold() for written in condition.alternatives}
    for kind in sorted(wanted.difference(KINDS)):
        raise BadValue(f"there is no kind {quoted(kind)}; known are {', '.join(KINDS)}")

    def test(candidate: Candidate) -> bool:
        reading = candidate.reading
        if reading is None or not reading.record.data:
            return False
        _, frame = framing.identify(reading.record.data, reading.kind, reading.version, reading.definitions)
        return frame.kind in wanted

    return test


def _on_version(condition: Condition) -> Test:
    if condition.asks_for_any:
        return lambda candidate: _version_of(candidate.reading) is not None
    limits = []
    for written in condition.values():
        number = version_number(written)
        if number is None:
            advice = version_advice(written, list(STANDARD_DEFINITIONS.versions))
            raise BadValue(f"{quoted(written)} is no system version{advice}")
        limits.append(number)

    def test(candidate: Candidate) -> bool:
        version = _version_of(candidate.reading)
        return version is not None and any(condition.comparison(version, limit) for limit in limits)

    return test


def _version_of(reading: Reading | None) -> int | None:
    """As M_VERSION: the version that a telegram states, or that a radio message is read by."""
    if reading is None:
        return None
    name = reading.message.version if reading.message else reading.explanation.version
    return None if name is None else Version.named(name).m_version
