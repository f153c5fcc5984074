"""Which rules on whole messages a decoder is held to. A mere decoder need not know any, so each needs evidence."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from itertools import islice
from typing import Literal

from etcs_lang.codec.classes import Message
from etcs_lang.schema.model import Layout
from etcs_lang.testing.builder import Builder, Part, simplest
from etcs_lang.testing.faults import overwritten
from etcs_lang.testing.fuzzing.bench import Bench, Sighting
from etcs_lang.testing.fuzzing.cases import Case
from etcs_lang.testing.fuzzing.shrink import least_value, with_packets, written

MessageRules = Literal["auto", "require", "ignore"]

_LEAST_SHARE = 0.25
"""Of the records that break a rule. To reject fewer is a side effect, as of reading a packet that must come first."""
_MOST_KEPT = 200
_TWINS_TRIED = 8
_MOST_REPAIRS = 60


class Evidence:
    """How the decoder answered the records that decode, but break one such rule."""

    def __init__(self, bench: Bench, *, may_ask: bool) -> None:
        self.bench = bench
        self.may_ask = may_ask
        self.accepted: dict[str, list[Sighting]] = defaultdict(list)
        self.rejected: dict[str, list[Case]] = defaultdict(list)
        self.acceptances: Counter[str] = Counter()
        self.rejections: Counter[str] = Counter()
        self.readable: set[Layout] = set()
        """The layouts that it has accepted in some record."""

    def note_acceptance(self, sighting: Sighting) -> None:
        rule = sighting.case.errors[0].rule
        self.acceptances[rule] += 1
        if len(self.accepted[rule]) < _MOST_KEPT:
            self.accepted[rule].append(sighting)

    def note_rejection(self, case: Case) -> None:
        rule = case.errors[0].rule
        if any(error.rule != rule for error in case.errors):
            return
        self.rejections[rule] += 1
        if len(self.rejected[rule]) < _MOST_KEPT:
            self.rejected[rule].append(case)

    def shows(self, rule: str, is_rejected_anyway: Callable[[Case], bool]) -> bool:
        """Whether it rejects a fair share of such records, and for that fault: it accepts one once it is repaired."""
        kept = self.rejected[rule]
        telling = [
            case for case in kept if self.readable.issuperset(case.subject.layouts) and not is_rejected_anyway(case)
        ]
        if not telling:
            return False
        rejections = self.rejections[rule] * len(telling) / len(kept)
        if rejections < _LEAST_SHARE * (rejections + self.acceptances[rule]):
            return False
        return not self.may_ask or any(map(self._accepts_twin, telling[:_TWINS_TRIED]))

    def _accepts_twin(self, case: Case) -> bool:
        for data in islice(self._repairs(case), _MOST_REPAIRS):
            twin = self.bench.case(data)
            if twin is not None and twin.is_valid:
                return self.bench.ask(twin).status == "accepted"
        return False

    def _repairs(self, case: Case) -> Iterator[bytes]:
        """Single changes that might remove the fault. Those that keep the most of the record come first."""
        for field in case.subject.explanation.fields:
            least = least_value(field)
            if least is not None and field.path == case.errors[0].path:
                yield overwritten(case.data, field, least)
                yield overwritten(case.data, field, least + 1)
        if case.subject.message is not None:
            yield from written(self._rearranged(case, case.subject.message), self.bench.selection.definitions)

    def _rearranged(self, case: Case, message: Message) -> Iterator[Message]:
        subject, packets = case.subject, message.packets
        builder = Builder(subject.system, simplest)
        builder.sender = subject.frame.parties[0]
        wanted = [slot[0] for slot in subject.frame.required]
        wanted += [layout.needs.packet for layout in subject.layouts if layout.needs]
        for number in wanted:
            added = builder.packet(Part(subject.system.packets[subject.frame.direction][number]), {})
            yield with_packets(message, [added, *packets])
            yield with_packets(message, [*packets, added])
        for index in reversed(range(len(packets))):
            others = packets[:index] + packets[index + 1 :]
            yield with_packets(message, [packets[index], *others])
            yield with_packets(message, others)
