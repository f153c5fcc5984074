"""A fuzzing campaign: it sends the inputs, and hands what goes wrong to the groups."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import islice

import msgspec

from etcs_lang.errors import counted
from etcs_lang.testing.fuzzing.answers import Answer
from etcs_lang.testing.fuzzing.bench import Bench, Sighting
from etcs_lang.testing.fuzzing.cases import Case, Cases
from etcs_lang.testing.fuzzing.comparison import Tolerance
from etcs_lang.testing.fuzzing.decoders import Decoder
from etcs_lang.testing.fuzzing.failures import Failure, failures
from etcs_lang.testing.fuzzing.grouping import Groups
from etcs_lang.testing.fuzzing.inputs import Reach, inputs
from etcs_lang.testing.fuzzing.message_rules import Evidence, MessageRules
from etcs_lang.testing.fuzzing.shrink import written
from etcs_lang.testing.selection import Selection

MAX_FAILURES = 25
"""Of each kind, so that a flood of one kind hides no other."""
_SILENT_HANGS, _SILENT_OTHERS = 3, 20
"""How many inputs a decoder gets to give its first answer. Hangs take long, so it gets fewer of those."""
_HANGS_ALIKE = 8
_MOST_UNEXPLAINED_HANGS = 10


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
    """Whether the decoder may be asked about other inputs than the given ones."""
    replays: bool = False
    """Whether every input is sent, whatever happens, and reported as it was given."""
    known: frozenset[str] = frozenset()
    """Causes that do not count towards the limit of reports."""


class Campaign:
    def __init__(self, decoder: Decoder, selection: Selection, settings: CampaignSettings) -> None:
        self.decoder, self.selection, self.settings = decoder, selection, settings
        self.coverage = Reach(selection)
        self.cases = Cases(selection, settings.ignore)
        self.tolerance = Tolerance(selection, settings.renames)
        self.tolerance.expect(settings.known)
        self.bench = Bench(decoder, selection, self.cases, self.tolerance, is_encoder=settings.encoder)
        self.groups = Groups(self.bench, may_ask=settings.shrinks)
        self.evidence = Evidence(self.bench, may_ask=settings.shrinks)
        self.outcome = Outcome()
        self.waiting: list[Sighting] = []
        """Failures before the first answer. Experiments on them mean nothing until the decoder is seen to work."""
        self.skipped = 0
        self.has_reconsidered = False
        self.may_save_time = settings.shrinks and not settings.replays

    def inputs(self, seed: int) -> Iterator[bytes]:
        return inputs(self.selection, self.coverage, seed)

    def run(
        self, inputs: Iterable[bytes], limit: int | None, progress: Callable[[Outcome], None] | None = None
    ) -> Outcome:
        outcome = self.outcome
        try:
            self._send(inputs, limit, progress)
            self._conclude()
        except KeyboardInterrupt:
            outcome.interrupted = True
            self.groups.may_ask = False
            self._group_waiting()
            self._group_second_thoughts()
        finally:
            self.decoder.close()
        self._report()
        outcome.coverage = self.coverage.share()
        outcome.notes += [*self.tolerance.notes(), *self.coverage.notes()]
        return outcome

    def _send(self, inputs: Iterable[bytes], limit: int | None, progress: Callable[[Outcome], None] | None) -> None:
        outcome, groups = self.outcome, 0
        for case in islice(filter(None, map(self._case, inputs)), limit):
            outcome.inputs += 1
            self._try(case)
            if progress:
                if groups != len(self.groups.all):
                    groups = len(self.groups.all)
                    outcome.failures = self._failures()
                progress(outcome)
            if reason := self._reason_to_stop():
                outcome.notes.append(f"stopped, since {reason}")
                break

    def _case(self, data: bytes) -> Case | None:
        if self.settings.replays and not self.settings.encoder:
            return Case(data, self.cases)
        return self.bench.case(data)

    def _reason_to_stop(self) -> str | None:
        if not self.may_save_time:
            return None
        if self.waiting:
            hangs = sum(each.verdict.kind == "hang" for each in self.waiting)
            if (hangs >= _SILENT_HANGS or len(self.waiting) >= _SILENT_OTHERS) and not self._answers_anything():
                return "the decoder has given no answer at all; it must write, and flush, one line for each line"
        if self.groups.overflow["hang"] >= _MOST_UNEXPLAINED_HANGS:
            return "the decoder hangs in too many ways"
        return None

    def _answers_anything(self) -> bool:
        """Tries the least record of each kind, since the first inputs may all have met one bug."""
        selection = self.selection
        least = (selection.message(lambda _: 0, carriers[-1]) for carriers in selection.by_kind)
        for case in filter(None, map(self.bench.case, written(least, selection.definitions))):
            if not self.bench.answers and self.bench.ask(case).status == "hang":
                break
        return bool(self.bench.answers)

    def _try(self, case: Case) -> None:
        answer = self._answer(case)
        if answer is None:
            self.skipped += 1
            return
        if case.is_valid and case.subject.message is not None and case.subject.system is self.selection.system:
            self.coverage.add(case.subject.message)
        if answer.status != "rejected" or case.is_decodable:
            self._weigh(case, answer)
        if self.waiting and self.bench.answers:
            self._group_waiting()

    def _answer(self, case: Case) -> Answer | None:
        """Once it has hung, the whole timeout is spent only on what may be a new hang. None if it was not asked."""
        hangs = self.groups.of_kind("hang") if self.may_save_time else []
        if not hangs:
            return self.bench.ask(case)
        alike = [group for group in hangs if group.is_set_off_by(case)]
        if any(group.count >= _HANGS_ALIKE for group in alike):
            return None
        return self.bench.ask(case, self.bench.short_timeout if alike else None)

    def _weigh(self, case: Case, answer: Answer) -> None:
        sightings = self.bench.sightings(case, answer)
        if answer.status == "accepted" and case.is_decodable:
            self.evidence.readable.update(case.subject.layouts)
        if answer.status in ("accepted", "rejected") and case.is_decodable and case.errors and case.is_judged:
            self._weigh_message_fault(case, answer, sightings)
        elif not self.bench.answers and self.settings.shrinks:
            self.waiting += sightings
        elif sightings:
            self.groups.add(sightings)

    def _weigh_message_fault(self, case: Case, answer: Answer, sightings: list[Sighting]) -> None:
        if answer.status == "rejected":
            self.evidence.note_rejection(case)
        elif self.settings.message_rules == "require":
            self.groups.add(sightings)
        elif sightings:
            self.evidence.note_acceptance(sightings[0])

    def _group_waiting(self) -> None:
        while self.waiting:
            self.groups.add([self.waiting.pop(0)])

    def _group_second_thoughts(self) -> None:
        """What the comparison had put off until all answers were in."""
        if not self.has_reconsidered:
            self.has_reconsidered = True
            for case, verdict in self.tolerance.second_thoughts():
                self.groups.add([Sighting(case, Answer("accepted"), verdict)])

    def _conclude(self) -> None:
        if self.waiting and self.settings.replays:
            self._answers_anything()
        self._group_waiting()
        if self.settings.shrinks:
            for case in filter(None, map(self.bench.case, self.tolerance.open_questions())):
                self.bench.sightings(case, self.bench.ask(case))  # the comparison learns from the answer
        for data, answer in self.decoder.late_crashes():
            self.groups.add(self.bench.sightings(Case(data, self.cases), answer))
        self._group_second_thoughts()
        excused = []
        for rule, sightings in sorted(self.evidence.accepted.items()):
            if self.settings.message_rules == "auto" and self.evidence.shows(rule, self._is_rejected_anyway):
                for sighting in sightings:
                    self.groups.add([sighting])
            else:
                excused.append(rule)
        if excused:
            self.outcome.notes.append(
                f"the decoder does not apply these rules on whole messages, which was not counted: {', '.join(excused)}"
            )

    def _is_rejected_anyway(self, case: Case) -> bool:
        return any(group.is_set_off_by(case) for group in self.groups.of_kind("rejects-valid"))

    def _failures(self) -> list[Failure]:
        return failures(self.groups.all, self.settings.known, keeps_input=self.settings.replays)

    def _report(self) -> None:
        outcome = self.outcome
        outcome.failures = []
        listed: Counter[str] = Counter()
        unlisted = self.groups.overflow.copy()
        for failure in self._failures():
            if not self.settings.replays and failure.cause not in self.settings.known:
                listed[failure.kind] += 1
                if listed[failure.kind] > MAX_FAILURES:
                    unlisted[failure.kind] += failure.count
                    continue
            outcome.failures.append(failure)
        for kind, count in unlisted.items():
            outcome.notes.append(
                f"too many different failures of the kind {kind}; not listed: {counted(count, 'input')}"
            )
        if self.skipped:
            outcome.notes.append(f"left out for resembling one that hangs: {counted(self.skipped, 'input')}")
