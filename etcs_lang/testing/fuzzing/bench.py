"""The decoder under test, with all that is needed to ask it about a case and to judge its answer."""

import time
from collections import Counter
from typing import NamedTuple

from etcs_lang.testing.fuzzing.answers import Answer
from etcs_lang.testing.fuzzing.cases import Case, Cases
from etcs_lang.testing.fuzzing.comparison import Tolerance
from etcs_lang.testing.fuzzing.decoders import Decoder
from etcs_lang.testing.fuzzing.encoders import is_encodable
from etcs_lang.testing.fuzzing.verdicts import FailureKind, Verdict, verdicts
from etcs_lang.testing.selection import Selection

MISREADINGS = ("rejects-valid", "wrong-value", "accepts-invalid")
_HANG_FACTOR = 30
_LEAST_TIMEOUT_S = 0.08
_ANSWERS_AVERAGED = 20


class Symptom(NamedTuple):
    """What can be seen of a failure from outside. Two causes may well have one symptom."""

    kind: FailureKind
    cause: str
    frame: str


class Sighting(NamedTuple):
    """One thing that was wrong with one answer."""

    case: Case
    answer: Answer
    verdict: Verdict

    @property
    def symptom(self) -> Symptom:
        return Symptom(self.verdict.kind, self.verdict.cause, self.answer.frame)


class Bench:
    def __init__(
        self, decoder: Decoder, selection: Selection, cases: Cases, tolerance: Tolerance, *, is_encoder: bool
    ) -> None:
        self.decoder = decoder
        self.selection = selection
        self.cases = cases
        self.tolerance = tolerance
        self.is_encoder = is_encoder
        self.answers = 0
        self.usual_s = 0.0
        self.longest_accepted: Counter[str] = Counter()
        """In bytes, by kind."""

    def case(self, data: bytes) -> Case | None:
        """None for an input that must not be sent."""
        case = self.cases.case(data)
        if case is None or (self.is_encoder and not is_encodable(case)):
            return None
        return case

    @property
    def short_timeout(self) -> float:
        """Enough to recognise a hang that is already known: a multiple of the usual time of an answer."""
        if not self.answers:
            return self.decoder.timeout
        return min(self.decoder.timeout, max(_LEAST_TIMEOUT_S, _HANG_FACTOR * self.usual_s))

    def ask(self, case: Case, timeout: float | None = None) -> Answer:
        full = self.decoder.timeout
        self.decoder.timeout = min(full, timeout or full)
        started = time.monotonic()
        try:
            answer = self.decoder.ask(case.data, case.kind)
        finally:
            self.decoder.timeout = full
        if answer.status in ("accepted", "rejected"):
            self._time(time.monotonic() - started)
        if answer.status == "accepted":
            self.longest_accepted[case.kind] = max(self.longest_accepted[case.kind], len(case.data))
        return answer

    def _time(self, seconds: float) -> None:
        self.answers += 1
        if self.answers > 1:  # the first answer includes the start-up
            self.usual_s += (seconds - self.usual_s) / min(self.answers - 1, _ANSWERS_AVERAGED)

    def sightings(self, case: Case, answer: Answer) -> list[Sighting]:
        return [Sighting(case, answer, verdict) for verdict in verdicts(case, answer, self.tolerance)]
