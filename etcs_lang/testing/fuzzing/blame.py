"""Experiments on one failure: first its input is shrunk, then it is changed to see what the failure depends on."""

import random
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice, takewhile

from etcs_lang.codec.classes import Message
from etcs_lang.codec.framing import LONG_BYTES, SHORT_BYTES
from etcs_lang.codec.trace import Span, TracedField
from etcs_lang.schema.model import Layout, When
from etcs_lang.schema.walk import rows_of
from etcs_lang.testing.builder import Below, Builder, notable, simplest
from etcs_lang.testing.faults import overwritten
from etcs_lang.testing.fuzzing.bench import MISREADINGS, Bench, Sighting
from etcs_lang.testing.fuzzing.cases import Case
from etcs_lang.testing.fuzzing.damage import with_version
from etcs_lang.testing.fuzzing.shrink import least_value, neighbours, with_packets, with_values, without_fill, written
from etcs_lang.testing.fuzzing.triggers import (
    Condition,
    Trigger,
    faults_of,
    magnitude,
    name_of,
    optional_packets,
    part_at,
)
from etcs_lang.testing.selection import Carrier
from etcs_lang.testing.wishes import Impossible, Wish

_SHRINK_BUDGET, _BLAME_BUDGET = 1200, 400
_COSTS = {"hang": 60, "crash": 10}
"""Out of those budgets, in answers: a crash needs a restart, and a hang a wait as well."""
_BYTES_PER_ANSWER = 64
"""A long input costs more, since we trace it."""
_MOST_CONDITIONS = 4
_VARIANTS = 10
_RECORDS_DRAWN, _WITNESSES = 60, 2
_SECOND_LOOK = 4
"""The shrunk input of a hang must outlast this many short timeouts, since a busy machine can fake one."""
_COUNTERS = ("N_ITER", "L_TEXT")


class Inquiry:
    """`sighting` is at all times the simplest input that has shown the symptom."""

    def __init__(self, bench: Bench, sighting: Sighting, *, may_ask: bool) -> None:
        self.bench = bench
        self.sighting = sighting
        self.symptom = sighting.symptom
        self.may_ask = may_ask
        self.budget = 0
        self.tried = {sighting.case.data}
        self.seen: dict[bytes, Sighting | None] = {sighting.case.data: sighting}

    @property
    def case(self) -> Case:
        return self.sighting.case

    def _shows(self, case: Case) -> Sighting | None:
        if case.data not in self.seen:
            timeout = self.bench.short_timeout
            if self.symptom.kind != "hang":
                timeout *= _SECOND_LOOK
            answer = self.bench.ask(case, timeout)
            self.budget -= _COSTS.get(answer.status, 0)
            alike = (each for each in self.bench.sightings(case, answer) if each.symptom == self.symptom)
            self.seen[case.data] = next(alike, None)
        return self.seen[case.data]

    def _comparable(self, data: bytes) -> Case | None:
        """A case with a new fault could fail for a new reason. Only noise, which has several, may trade them."""
        case = self.bench.case(data)
        if case is None or (self.symptom.kind in MISREADINGS and not case.is_judged):
            return None
        before, after = faults_of(self.case), faults_of(case)
        return case if after <= before or len(after) < len(before) else None

    def _passes(self, data: bytes) -> bool | None:
        """Whether the symptom is gone; None if the experiment cannot be made."""
        if self.budget <= 0:
            return None
        self.budget -= 1 + len(data) // _BYTES_PER_ANSWER
        case = self._comparable(data)
        return None if case is None else self._shows(case) is None

    def _adopts(self, data: bytes) -> bool:
        if data in self.tried:
            return False
        self.tried.add(data)
        if self._passes(data) is not False:
            return False
        self.sighting = self.seen[data] or self.sighting
        return True

    def shrink(self) -> None:
        if not self.may_ask:
            return
        original, self.budget = self.sighting, _SHRINK_BUDGET
        definitions = self.bench.selection.definitions
        if self.case.kind != "radio" and self.case.data:
            self._adopts(with_version(self.case.data, self.bench.selection.system.version))
        is_simpler = True
        while is_simpler:
            candidates = neighbours(self.case.data, self.case.subject, definitions)
            is_simpler = any(map(self._adopts, takewhile(lambda _: self.budget > 0, candidates)))
        for _, field in self._raised_fields()[-_MOST_CONDITIONS:]:
            self._lower(field)
        if self.symptom.kind == "hang" and self.sighting is not original:
            answer = self.bench.ask(self.case, _SECOND_LOOK * self.bench.short_timeout)
            if answer.status != "hang":
                self.sighting = original

    def _lower(self, field: TracedField) -> None:
        """Bisects for the least value that fails. One step down is tried first, since many bugs need an exact value."""
        passing, failing = least_value(field), magnitude(field)
        if (
            passing is None
            or failing <= passing + 1
            or not self._adopts(overwritten(self.case.data, field, failing - 1))
        ):
            return
        failing -= 1
        # Limits are mostly powers of two, which bisection would reach only after many steps.
        power = 1 << failing.bit_length() - 1
        guesses = [power - 1, power]
        while failing - passing > 1 and self.budget > 0:
            middle = guesses.pop() if guesses else (passing + failing) // 2
            if not passing < middle < failing:
                continue
            if self._adopts(overwritten(self.case.data, field, middle)):
                failing = middle
            else:
                passing = middle

    def drop_fill(self) -> None:
        """Comes last, and needs the very same words: a decoder may refuse a telegram for the mere lack of its fill."""
        case = self._comparable(without_fill(self.case.data, self.case.subject)) if self.may_ask else None
        bare = case and self._shows(case)
        if bare and (self.symptom.kind == "hang" or bare.verdict.detail == self.sighting.verdict.detail):
            self.sighting = bare

    def trigger(self, earlier: list[Case]) -> Trigger:
        """`earlier` are inputs that showed the same symptom for what seemed other causes."""
        self.budget = _BLAME_BUDGET if self.may_ask else 0
        trigger = self._trigger_in_content()
        self.budget = _BLAME_BUDGET if self.may_ask else 0
        if self._is_size_to_blame(trigger, earlier) or self._cuts_to_a_limit():
            return Trigger(variable="size of the input", least_size=len(self.case.data))
        return trigger

    def _cuts_to_a_limit(self) -> bool:
        """Whether oversize input passes once it is less so. If so, it is cut to the least size that fails.

        No valid record need be that long, so none can bear witness.
        """
        data = self.case.data
        passing, failing = LONG_BYTES + 1, len(data)
        if not self.may_ask or not self.case.errors or self.symptom.kind in MISREADINGS or failing <= passing:
            return False
        # With other bytes at its end, it would pass if their values were to blame.
        self.budget = _SHRINK_BUDGET
        other_end = data[:LONG_BYTES] + bytes(byte ^ 0xFF for byte in data[LONG_BYTES:])
        if not self._passes(data[:passing]) or self._passes(other_end) is not False:
            return False
        while failing - passing > 1:
            middle = (passing + failing) // 2
            if self._passes(data[:middle]) is False:
                failing = middle
            else:
                passing = middle
        self.sighting = self.seen[data[:failing]] or self.sighting
        return True

    def _is_size_to_blame(self, trigger: Trigger, earlier: list[Case]) -> bool:
        """Whether other records of that size fail as well, as with a buffer that is too small."""
        size, selection = len(self.case.data), self.bench.selection
        if not self.may_ask or size <= SHORT_BYTES or size <= self.bench.longest_accepted[self.case.kind]:
            return False
        rng = random.Random(0)
        carriers = [carrier for carrier in selection.carriers if carrier[0].kind == self.case.kind]
        if not carriers:
            return False
        messages = (selection.message(rng.randrange, rng.choice(carriers)) for _ in range(_RECORDS_DRAWN))
        cases = (self.bench.case(data) for data in written(messages, selection.definitions) if len(data) >= size)
        long_enough = chain((case for case in earlier if len(case.data) >= size), cases)
        others = list(islice((case for case in long_enough if case and not trigger.is_met_by(case)), _WITNESSES))
        return len(others) == _WITNESSES and all(map(self._shows, others))

    def _trigger_in_content(self) -> Trigger:
        if self.case.errors:
            error = self.case.errors[0]
            variable = error.variable if error.rule != "truncated" else None
            return Trigger(part_at(self.case, error), variable or "", faults=faults_of(self.case))
        if self.may_ask and (version := self._foreign_version()):
            return Trigger(variable=version.name, conditions=(version,))
        if not self.may_ask:
            return Trigger(self._name(self._suspect_span()))
        conditions = self._raised_conditions() or self._least_conditions()
        is_whole = False
        span = self._suspect_span()
        if not conditions:
            span = self._packet_or_frame(span)
            conditions, is_whole = self._conditions_by_variants(span)
        if not conditions and not is_whole:
            conditions = self._single_cure(span)
        if not conditions:
            return Trigger(self._name(span), is_whole=is_whole)
        last = conditions[-1]
        return Trigger(last.part, last.name, tuple(conditions[-_MOST_CONDITIONS:]))

    def _foreign_version(self) -> Condition | None:
        """Of a telegram, which shrinking has tried in vain to give the version under test."""
        own = self.bench.selection.system.version.m_version
        header = self.case.subject.spans[0]
        for field in header.fields:
            if self.case.kind != "radio" and field.name == "M_VERSION" and field.value != own:
                return Condition(self._name(header), field.name, magnitude(field), is_exact=magnitude(field) < own)
        return None

    def _name(self, span: Span) -> str:
        return name_of(span.layout or self.case.subject.frame)

    def _fields(self) -> list[tuple[Layout, TracedField]]:
        return [(span.layout, field) for span in self.case.subject.spans if span.layout for field in span.fields]

    def _raised_fields(self) -> list[tuple[Layout, TracedField]]:
        """Those that shrinking could not make simplest."""
        return [(layout, field) for layout, field in self._fields() if magnitude(field) != _simplest(field)]

    def _raised_conditions(self) -> list[Condition]:
        conditions = []
        for layout, field in self._raised_fields():
            least, value = least_value(field), magnitude(field)
            if least is None or _steers(layout, field):
                conditions.append(Condition(name_of(layout), field.name, value, is_exact=least is not None))
            elif self._comparable(overwritten(self.case.data, field, least)):  # else it is there to keep a rule
                is_exact = value < least or self._passes(overwritten(self.case.data, field, _highest(field)))
                conditions.append(Condition(name_of(layout), field.name, value, bool(is_exact)))
        return conditions

    def _least_conditions(self) -> list[Condition]:
        """A bug may need the simplest value itself, as a division by zero does. All are raised, then ever fewer."""
        data = self.case.data
        suspects = [
            (layout, field)
            for layout, field in self._fields()
            if least_value(field) is not None
            and not _steers(layout, field)
            and self._comparable(overwritten(data, field, _highest(field)))
        ]

        def cures(fields: list[tuple[Layout, TracedField]]) -> bool | None:
            return self._passes(with_values(data, [(field, _highest(field)) for _, field in fields]))

        if not suspects or cures(suspects) is False:
            return []
        while len(suspects) > 1:
            half = len(suspects) // 2
            suspects = suspects[half:] if cures(suspects[half:]) else suspects[:half]
        if not cures(suspects):
            return []
        layout, field = suspects[0]
        return [Condition(name_of(layout), field.name, magnitude(field), is_exact=True)]

    def _single_cure(self, span: Span) -> list[Condition]:
        """To raise all variables at once may set the failure off in another way, so here they are raised one by one."""
        for field in span.fields:
            if span.layout is None or least_value(field) is None or _steers(span.layout, field):
                continue
            if self._passes(overwritten(self.case.data, field, _highest(field))):
                return [Condition(self._name(span), field.name, magnitude(field), is_exact=True)]
        return []

    def _suspect_span(self) -> Span:
        """A packet that shrinking kept although no rule asks for it; failing that, the last packet or the header."""
        subject = self.case.subject
        spans = [span for span in subject.spans if span.layout]
        optional = [span for span in spans if span.layout in optional_packets(subject)]
        return optional[0] if optional else spans[-1]

    def _packet_or_frame(self, span: Span) -> Span:
        """A packet that its message must have is to blame only if it fails in another message too."""
        subject, layout = self.case.subject, span.layout
        if (
            layout is None
            or layout is subject.frame
            or not any(layout.number in slot for slot in subject.frame.required)
        ):
            return span
        for carrier in self.bench.selection.carriers_of(layout):
            if carrier[0] is not subject.frame:
                for data in written(self._built(carrier, layout, simplest), self.bench.selection.definitions):
                    return subject.spans[0] if self._passes(data) else span
        return span

    def _built(self, carrier: Carrier, layout: Layout, below: Below) -> Iterator[Message]:
        selection = self.bench.selection
        with suppress(Impossible):
            yield Builder(selection.system, below).message(selection.plan_around(carrier, layout, Wish()))

    def _variants(self, span: Span) -> Iterator[Message]:
        """The record with random values in this packet or header alone."""
        subject, layout = self.case.subject, span.layout
        if subject.message is None or layout is None:
            return
        carriers = [each for each in self.bench.selection.carriers_of(layout) if each[0] is subject.frame]
        rng, packets = random.Random(0), subject.message.packets
        for carrier in carriers[:1] * _VARIANTS:
            for built in self._built(carrier, layout, rng.randrange):
                if layout is subject.frame:
                    yield with_packets(built, packets)
                    continue
                fresh = next(each for each in built.packets if layout.number == each.NID_PACKET)
                yield with_packets(
                    subject.message, [fresh if layout.number == each.NID_PACKET else each for each in packets]
                )

    def _conditions_by_variants(self, span: Span) -> tuple[list[Condition], bool]:
        """An empty list or a qualifier that no passing variant shares; and whether no variant passes at all."""
        layout = span.layout
        if layout is None:
            return [], False
        suspects = [field for field in span.fields if field.name in _COUNTERS or _steers(layout, field)]
        is_whole = True
        for data in written(self._variants(span), self.bench.selection.definitions):
            passes, case = self._passes(data), self.bench.case(data)
            if passes is None or case is None:
                continue
            is_whole = is_whole and not passes
            values = {field.path: field.value for field in case.subject.explanation.fields}
            suspects = [field for field in suspects if (values.get(field.path) == field.value) != passes]
        if is_whole:
            return [], True
        return [
            Condition(name_of(layout), field.name, magnitude(field), is_exact=True) for field in suspects[:1]
        ], False


def _simplest(field: TracedField) -> int:
    """For a field that only frames the data, this is its own value."""
    is_announcement = field._variable is not None and field._variable.announces
    if field.name in _COUNTERS or is_announcement or isinstance(field.value, str):
        return 0
    least = least_value(field)
    return field.value if least is None else least


def _highest(field: TracedField) -> int:
    variable = field._variable
    return max(notable(variable, variable.valid)) if variable else magnitude(field)


def _steers(layout: Layout, field: TracedField) -> bool:
    """Whether other variables are there or not by its value, so that it cannot be changed in place."""
    return any(isinstance(row, When) and row.subject.variable.name == field.name for _, row in rows_of(layout))
