"""A fuzzing campaign: the covering suite, the labelled faults, then random records; each failure grouped and shrunk."""

import time
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Literal

import msgspec

from etcs_lang.testing.fuzzing.cases import Case, Cases
from etcs_lang.testing.fuzzing.comparison import Tolerance
from etcs_lang.testing.fuzzing.decoders import Decoder
from etcs_lang.testing.fuzzing.inputs import Reach, inputs
from etcs_lang.testing.fuzzing.shrink import neighbours
from etcs_lang.testing.fuzzing.verdicts import FailureKind, Verdict, verdicts
from etcs_lang.testing.selection import Selection

MessageRules = Literal["auto", "require", "ignore"]

MAX_FAILURES = 25
_SHRINK_ASKS, _SHRINK_RESTARTS = 400, 40
_RESTART_COSTS = {"hang": 3, "crash": 1}
_SILENT_HANGS, _SILENT_OTHERS = 2, 10
"""How many inputs a decoder gets to give its first answer. Hangs take long, so it gets fewer of those."""
_HANGS_ALIKE = 3
_HANG_FACTOR = 20
_LEAST_TIMEOUT_S = 0.25


class Failure(msgspec.Struct):
    """One cause, with its simplest input and how many inputs met it."""

    kind: FailureKind
    detail: str
    data: bytes
    count: int = 1
    cause: str = ""
    place: str = ""
    stderr: str = ""


class Outcome(msgspec.Struct):
    inputs: int = 0
    failures: list[Failure] = []
    coverage: float = 0.0
    """The share of the selected language that the inputs reached, 0 to 1."""
    notes: list[str] = []
    interrupted: bool = False


class CampaignSettings(msgspec.Struct, frozen=True, kw_only=True):
    message_rules: MessageRules = "auto"
    ignore: frozenset[str] = frozenset()
    renames: dict[str, str] = {}
    encoder: bool = False
    shrinks: bool = True
    replays: bool = False
    known: frozenset[str] = frozenset()


class Campaign:
    def __init__(self, decoder: Decoder, selection: Selection, settings: CampaignSettings) -> None:
        message_rules, ignore = settings.message_rules, settings.ignore
        self.decoder, self.selection = decoder, selection
        self.message_rules = message_rules
        self.coverage = Reach(selection)
        self.cases = Cases(selection, ignore)
        self.tolerance = Tolerance(selection, settings.renames)
        self.outcome = Outcome()
        self.groups: list[tuple[Verdict, frozenset[object], Failure]] = []
        self.excused: dict[str, tuple[Case, Verdict]] = {}
        self.checks_messages = message_rules == "require"
        self.slowest: float | None = None
        self.skipped = 0

    def inputs(self, seed: int) -> Iterator[bytes]:
        return inputs(self.selection, self.coverage, seed)

    def run(
        self, inputs: Iterable[bytes], limit: int | None, progress: Callable[[Outcome], None] | None = None
    ) -> Outcome:
        outcome = self.outcome
        try:
            for case in islice(filter(None, map(self.cases.case, inputs)), limit):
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
            for case, verdict in self.tolerance.second_thoughts():
                self._record(case, verdict)
            outcome.notes += self.tolerance.notes()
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
        outcome.coverage = self.coverage.share()
        outcome.notes += self.coverage.notes()
        return outcome

    def _is_silent(self) -> bool:
        """Whether the decoder has had its chances to give a first answer."""
        if self.slowest is not None:
            return False
        chances = _SILENT_HANGS if self.outcome.failures[0].kind == "hang" else _SILENT_OTHERS
        return self.outcome.inputs >= chances

    def _try(self, case: Case) -> None:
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
        is_message_fault = case.is_decodable and bool(case.errors) and case.is_judged
        # A rejection shows that it has such rules only if it is not simply rejecting a packet that it mishandles anyway.
        if (
            is_message_fault
            and answer.status == "rejected"
            and self.message_rules == "auto"
            and not self._known(case, "rejects-valid", "")
        ):
            self.checks_messages = True
        verdict = next(iter(verdicts(case, answer, self.tolerance)), None)
        if verdict and verdict.kind == "accepts-invalid" and is_message_fault:
            if self.message_rules != "ignore":
                self.excused.setdefault(case.errors[0].rule, (case, verdict))
        elif verdict:
            self._record(case, verdict)

    def _known(self, case: Case, kind: str, cause: str) -> Failure | None:
        for verdict, traits, failure in self.groups:
            if (verdict.kind, verdict.cause) == (kind, cause) and (
                kind not in ("hang", "rejects-valid") or traits <= case.traits()
            ):
                return failure
        return None

    def _record(self, case: Case, verdict: Verdict) -> None:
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

    def _shrink(self, case: Case, verdict: Verdict, failure: Failure) -> Case:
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
                other = self.cases.case(data)
                if other is None or [error.rule for error in other.errors] not in (rules, []):
                    continue
                asks += 1
                found = next(iter(verdicts(other, answer := self.decoder.ask(data), self.tolerance)), None)
                restarts += _RESTART_COSTS.get(answer.status, 0)
                if found and found[:2] == verdict[:2]:
                    case, is_smaller = other, True
                    failure.data = data
                    if verdict.kind != "hang":  # the detail of a hang would name the shortened timeout
                        failure.detail = found.detail
                    break
        self.decoder.timeout = timeout
        return case
