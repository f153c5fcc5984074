"""A fuzzing campaign: the covering suite, the labelled faults, then random records; each failure grouped and shrunk."""

import random
import re
import time
from collections.abc import Callable, Iterable, Iterator
from itertools import count, islice, zip_longest
from typing import Literal, NamedTuple

import msgspec

from etcs_lang.checks.checker import check_alone
from etcs_lang.checks.subject import Subject
from etcs_lang.codec.api import encode
from etcs_lang.codec.trace import TracedField
from etcs_lang.errors import Finding, errors_in, quoted
from etcs_lang.schema.model import KINDS
from etcs_lang.schema.version import Version
from etcs_lang.testing.coverage import Coverage
from etcs_lang.testing.decoders import Answer, Decoder
from etcs_lang.testing.faults import judge, sample_attempts, suite_faults
from etcs_lang.testing.selection import Selection
from etcs_lang.testing.shrink import least_value, neighbours

FailureKind = Literal["crash", "hang", "protocol", "accepts-invalid", "rejects-valid", "wrong-value"]
MessageRules = Literal["auto", "require", "ignore"]

MAX_FAILURES = 25
_SHRINK_ASKS, _SHRINK_RESTARTS = 400, 40
_RESTART_COSTS = {"hang": 3, "crash": 1}
_SILENT_HANGS, _SILENT_OTHERS = 2, 10
"""How many inputs a decoder gets to give its first answer. Hangs take long, so it gets fewer of those."""
_HANGS_ALIKE = 3
_HANG_FACTOR = 20
_LEAST_TIMEOUT_S = 0.25
_LEFT_TO_THE_DECODER = ("newer-version", "down-link", "bcd-fill", "unusual-fill")


class Failure(msgspec.Struct):
    """One cause, with its simplest input and how many inputs met it."""

    kind: FailureKind
    detail: str
    data: bytes
    count: int = 1


class Outcome(msgspec.Struct):
    inputs: int = 0
    failures: list[Failure] = []
    coverage: float = 0.0
    """The share of the selected language that the inputs reached, 0 to 1."""
    notes: list[str] = []
    interrupted: bool = False


class _Case(NamedTuple):
    data: bytes
    subject: Subject
    errors: list[Finding]

    @property
    def is_decodable(self) -> bool:
        """Invalid, if at all, only by the rules on whole messages, which a mere decoder need not know."""
        return not errors_in(self.subject.explanation.findings)

    def traits(self) -> frozenset[object]:
        """Its layouts, and the variables that are not at their simplest: what could be to blame."""
        spans = [span for span in self.subject.spans if span.layout]
        fields = (
            f.name
            for span in spans
            for f in span.fields
            if (least_value(f) not in (None, f.value) or (f.name == "N_ITER" and f.value))
        )
        # The header is to blame only where there is no packet.
        layouts = [span.layout for span in spans[1:] or spans]
        return frozenset([*layouts, *fields, *(error.rule for error in self.errors)])


class _Verdict(NamedTuple):
    kind: FailureKind
    cause: str
    detail: str


class Campaign:
    def __init__(
        self,
        decoder: Decoder,
        selection: Selection,
        *,
        message_rules: MessageRules = "auto",
        ignore: Iterable[str] = (),
    ) -> None:
        self.decoder, self.selection = decoder, selection
        self.message_rules, self.ignored = message_rules, set(ignore)
        self.coverage = Coverage(selection)
        self.supported = set(selection.layouts())
        self.outcome = Outcome()
        self.groups: list[tuple[_Verdict, frozenset[object], Failure]] = []
        self.excused: dict[str, tuple[_Case, _Verdict]] = {}
        self.checks_messages = message_rules == "require"
        self.slowest: float | None = None
        self.skipped = 0

    def inputs(self, seed: int) -> Iterator[bytes]:
        selection, rng = self.selection, random.Random(seed)
        valid = [encode(message, definitions=selection.definitions) for message in self.coverage.suite()]
        yield from valid
        # Shuffled, so that a short campaign still meets every kind of fault.
        faults = [fault.data for fault in suite_faults(selection)]
        yield from rng.sample(faults, len(faults))
        for turn in count():
            message = selection.message(rng.randrange)
            data = encode(message, definitions=selection.definitions)
            # Of eight, five stay valid, one gets a planted fault and two get a flipped bit.
            if turn % 8 == 6:
                data = rng.choice(
                    [attempt for _, attempt in islice(sample_attempts(message, selection.definitions), 60) if attempt]
                )
            elif turn % 4 == 3:
                data = (int.from_bytes(data) ^ 1 << rng.randrange(len(data) * 8 - 9)).to_bytes(len(data))
            yield data

    def run(
        self, inputs: Iterable[bytes], limit: int | None, progress: Callable[[Outcome], None] | None = None
    ) -> Outcome:
        outcome = self.outcome
        try:
            for case in islice(filter(None, map(self._case, inputs)), limit):
                outcome.inputs += 1
                self._try(case)
                if progress:
                    progress(outcome)
                if len(outcome.failures) >= MAX_FAILURES:
                    outcome.notes.append(f"stopped early, after {MAX_FAILURES} different failures")
                    break
                if self._is_silent():
                    outcome.notes.append(
                        "stopped, since the decoder has given no answer at all; it must write, and flush, one line for each line"
                    )
                    break
            if self.checks_messages:
                for case, verdict in self.excused.values():
                    self._record(case, verdict)
        except KeyboardInterrupt:
            outcome.interrupted = True
        finally:
            self.decoder.close()
        if self.excused and not self.checks_messages:
            outcome.notes.append(
                f"the decoder applies no rules on whole messages ({', '.join(sorted(self.excused))}); that was not counted"
            )
        if self.skipped:
            outcome.notes.append(f"{self.skipped} inputs were left out because they resemble one that hangs")
        outcome.coverage = len(self.coverage.reached) / len(self.coverage.goals)
        return outcome

    def _is_silent(self) -> bool:
        """Whether the decoder has had its chances to give a first answer."""
        if self.slowest is not None:
            return False
        chances = _SILENT_HANGS if self.outcome.failures[0].kind == "hang" else _SILENT_OTHERS
        return self.outcome.inputs >= chances

    def _case(self, data: bytes) -> _Case | None:
        """None for an input that the decoder was not declared to support, or on which the standard leaves a choice."""
        selection = self.selection
        subject = judge(data, selection.system.name, selection.definitions)
        findings = [each.finding for each in check_alone(subject)]
        errors = errors_in(findings)
        if any(f.rule in self.ignored for f in errors) or any(f.rule in _LEFT_TO_THE_DECODER for f in findings):
            return None
        if not errors and self._is_of_another_version(subject):
            return None
        return _Case(data, subject, errors) if self._is_selected(subject) else None

    def _is_of_another_version(self, subject: Subject) -> bool:
        system = self.selection.system
        stated = [Version.of(int(field.value)) for field in subject.spans[0].fields if field.path == "M_VERSION"]
        return subject.system is not system or any(version.x not in (0, system.version.x) for version in stated)

    def _is_selected(self, subject: Subject) -> bool:
        """Only a decoder of the whole language has to know that a number is unknown."""
        if not self.selection.wanted and len(self.selection.by_kind) == len(KINDS):
            return True
        return all(span.layout in self.supported for span in subject.spans if span.layout)

    def _try(self, case: _Case) -> None:
        if any(
            f.kind == "hang" and f.count >= _HANGS_ALIKE and traits <= case.traits() for _, traits, f in self.groups
        ):
            self.skipped += 1
            return
        if not case.errors and case.subject.message is not None:
            self.coverage.add(case.subject.message)
        started = time.monotonic()
        answer = self.decoder.ask(case.data)
        if answer.status in ("accepted", "rejected"):
            self.slowest = 0.0 if self.slowest is None else max(self.slowest, time.monotonic() - started)
        is_message_fault = bool(case.errors) and case.is_decodable
        # A rejection shows that it has such rules only if it is not simply rejecting a packet that it mishandles anyway.
        if (
            is_message_fault
            and answer.status == "rejected"
            and self.message_rules == "auto"
            and not self._known(case, "rejects-valid", "")
        ):
            self.checks_messages = True
        verdict = _verdict(case, answer)
        if verdict and verdict.kind == "accepts-invalid" and is_message_fault:
            if self.message_rules != "ignore":
                self.excused.setdefault(case.errors[0].rule, (case, verdict))
        elif verdict:
            self._record(case, verdict)

    def _known(self, case: _Case, kind: str, cause: str) -> Failure | None:
        for verdict, traits, failure in self.groups:
            if (verdict.kind, verdict.cause) == (kind, cause) and (
                kind not in ("hang", "rejects-valid") or traits <= case.traits()
            ):
                return failure
        return None

    def _record(self, case: _Case, verdict: _Verdict) -> None:
        if known := self._known(case, verdict.kind, verdict.cause):
            known.count += 1
            return
        # Listed before it is shrunk, so that Ctrl-C keeps it.
        failure = Failure(verdict.kind, verdict.detail, case.data)
        self.outcome.failures.append(failure)
        if self.slowest is not None:
            case = self._shrink(case, verdict, failure)
        if known := self._known(case, verdict.kind, verdict.cause):
            known.count += 1
            self.outcome.failures.pop()
        else:
            # Where the decoder has never answered, nothing about the input is to blame.
            traits = frozenset() if self.slowest is None else case.traits()
            self.groups.append((verdict, traits, failure))

    def _time_to_show_a_hang(self) -> float:
        """Shrinking waits out many hangs, so it allows only a multiple of the slowest answer so far."""
        if not self.slowest:
            return self.decoder.timeout
        return max(_LEAST_TIMEOUT_S, _HANG_FACTOR * self.slowest)

    def _shrink(self, case: _Case, verdict: _Verdict, failure: Failure) -> _Case:
        timeout, asks, restarts = self.decoder.timeout, 0, 0
        if verdict.kind == "hang":
            self.decoder.timeout = min(timeout, self._time_to_show_a_hang())
        tried, rules = {case.data}, [error.rule for error in case.errors]
        is_smaller = True
        while is_smaller and asks < _SHRINK_ASKS and restarts < _SHRINK_RESTARTS:
            is_smaller = False
            for data in neighbours(case.data, case.subject, self.selection.definitions):
                if data in tried or asks >= _SHRINK_ASKS:
                    continue
                tried.add(data)
                other = self._case(data)
                if other is None or [error.rule for error in other.errors] not in (rules, []):
                    continue
                asks += 1
                found = _verdict(other, answer := self.decoder.ask(data))
                restarts += _RESTART_COSTS.get(answer.status, 0)
                if found and found[:2] == verdict[:2]:
                    case, is_smaller = other, True
                    failure.data = data
                    if verdict.kind != "hang":  # the detail of a hang would name the shortened timeout
                        failure.detail = found.detail
                    break
        self.decoder.timeout = timeout
        return case


def _verdict(case: _Case, answer: Answer) -> _Verdict | None:
    if answer.status == "crash":
        return _Verdict("crash", re.sub(r"[0-9A-Fa-fx]*[0-9][0-9A-Fa-f]*", "#", answer.detail), answer.detail)
    if answer.status in ("hang", "protocol"):
        return _Verdict(answer.status, "", answer.detail)
    if answer.status == "rejected":
        return None if case.errors else _Verdict("rejects-valid", "", f"it says: {answer.detail or 'nothing'}")
    if case.errors:
        error = case.errors[0]
        return _Verdict(
            "accepts-invalid",
            f"{error.rule} {error.variable if 'value' in error.rule else ''}",
            f"{error} [{error.rule}]",
        )
    return None if answer.fields is None else _difference(case, answer.fields)


def _difference(case: _Case, theirs: list[tuple[str, object]]) -> _Verdict | None:
    ours = case.subject.explanation.fields
    for field, pair in zip_longest(ours, [pair for pair in theirs if pair[1] != ""]):
        if field is None:
            return _Verdict("wrong-value", "extra", f"after the last variable, it also reports {quoted(pair[0])}")
        if pair is None or not _is_called(field, pair[0]) or pair[1] != field.value:
            meaning = f" ({field.meaning})" if field.meaning else ""
            clause = f" ({field.clause})" if field.clause else ""
            said = _as_reported(field, pair)
            detail = f"{field.path} at bit {field.bit} is {field.value}{meaning}, but it reports {said}{clause}"
            return _Verdict("wrong-value", field.name, detail)
    return None


def _is_called(field: TracedField, name: str) -> bool:
    return name == field.name or (field._variable is not None and name in field._variable.aliases)


def _as_reported(field: TracedField, pair: tuple[str, object] | None) -> str:
    if pair is None:
        return "nothing more"
    name, value = pair
    return quoted(value) if name == field.name else f"{quoted(name)} = {quoted(value)}"
