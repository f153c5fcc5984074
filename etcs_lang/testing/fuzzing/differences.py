"""Lines a decoder's fields up with ours, and lists what differs without what merely follows from it."""

from collections.abc import Collection, Iterator
from functools import lru_cache
from typing import NamedTuple

from etcs_lang.codec.trace import Span, TracedField
from etcs_lang.errors import counted, quoted
from etcs_lang.schema.model import Field, Layout, Repeat, Row, Text, When, leaves
from etcs_lang.testing.fuzzing.pairs import Pair
from etcs_lang.testing.fuzzing.slips import LOOK_AHEAD, Bits, Seen, Slip, Slips, Undecided

END_NAME = "packet 255"
"""Its NID_PACKET goes by a name of its own, since many decoders report all other packets and not this one."""
_ANCHOR = 3
"""Variables in a row that have to agree to show that both sides are at the same place again."""
AVALANCHE = 4
"""Different variables in a row that are all wrong are taken for one fault, even if no slip explains them."""


class Difference(NamedTuple):
    cause: str
    detail: str
    place: str = ""
    is_in_step: bool = False


def stated(field: TracedField) -> str:
    value = quoted(field.value) if isinstance(field.value, str) else field.value
    meaning = f" ({field.meaning})" if field.meaning else ""
    return f"{field.path} at bit {field.bit} is {value}{meaning}"


def difference_at(span: Span, field: TracedField, instead: str, cause: str | None = None) -> Difference:
    clause = f" ({field.clause})" if field.clause else ""
    detail = f"{stated(field)}, but it {instead}{clause}"
    return Difference(cause or field.name, detail, f"{_name_of(span)}, {field.name}")


def slipped(spans: list[Span], slip: Slip, verb: str) -> Difference:
    """`verb` is what the other side does with bits."""
    field = slip.field
    span = next(span for span in spans if any(each is field for each in span.fields))
    taken = counted(slip.width, "bit") if slip.width else "no bits"
    return difference_at(span, field, f"{verb} {taken} for it, not {field.bits}, and is out of step from there")


def _name_of(span: Span) -> str:
    layout = span.layout
    if layout is None:
        return END_NAME
    if layout.kind == "packet":
        return f"packet {span.fields[0].value}"
    if layout.kind == "radio":
        return f"message {span.fields[0].value}"
    return f"{layout.kind} header"


@lru_cache(maxsize=2048)
def _steering(layout: Layout | None) -> frozenset[str]:
    """The variables that decide which others follow."""
    return frozenset(["NID_PACKET", "NID_MESSAGE", *_deciders(layout.rows if layout else ())])


def _deciders(rows: tuple[Row, ...]) -> Iterator[str]:
    for row in rows:
        if isinstance(row, When):
            yield row.subject.variable.name
            yield from _deciders(row.rows)
        elif isinstance(row, Repeat):
            yield row.counter.name
            yield from _deciders(row.element.rows)
        elif isinstance(row, Text):
            yield row.counter.name


@lru_cache(maxsize=2048)
def _conditional_on(layout: Layout | None, qualifier: str) -> frozenset[str]:
    """The variables that are there for some values of the qualifier only."""
    names: set[str] = set()
    for when in _conditions(layout.rows if layout else ()):
        if when.subject.variable.name == qualifier:
            names.update(row.variable.name for row in leaves(when.rows) if isinstance(row, Field))
    return frozenset(names)


def _conditions(rows: tuple[Row, ...]) -> Iterator[When]:
    for row in rows:
        if isinstance(row, When):
            yield row
            yield from _conditions(row.rows)
        elif isinstance(row, Repeat):
            yield from _conditions(row.element.rows)


class Alignment:
    """A walk along both lists. `at` counts those of our variables that the decoder is known to report."""

    def __init__(
        self, data: bytes, spans: list[Span], reported: Collection[str], theirs: list[Pair], slips: Slips
    ) -> None:
        self.bits, self.spans, self.theirs, self.slips = Bits(data), spans, theirs, slips
        self.ours: list[Pair] = []
        self.places: list[tuple[Span, TracedField]] = []
        self.starts: list[int] = []
        """Where in `ours` the header and each packet begin."""
        for span in spans:
            start = len(self.ours)
            for field in span.fields:
                name = field.name if span.layout else END_NAME
                if name in reported:
                    self.ours.append((name, field.value))
                    self.places.append((span, field))
            if len(self.ours) > start:
                self.starts.append(start)
        self.at = self.their_at = 0
        self.undecided: list[str] = []
        """The doubtful causes that were put off."""
        self.sound_from = 0
        """The bit after the last difference; what lies before it is not suspected again."""

    def differences(self) -> Iterator[Difference]:
        while self.at < len(self.ours) or self.their_at < len(self.theirs):
            if self._agree(self.at, self.their_at, 1):
                self._advance(1, 1)
                continue
            try:
                yield self._difference()
            except Undecided as undecided:
                self.undecided.append(str(undecided))
                self._skip_span()

    def _agree(self, at: int, their_at: int, count: int) -> bool:
        return self.ours[at : at + count] == self.theirs[their_at : their_at + count]

    def _advance(self, ours: int, theirs: int) -> None:
        self.at += ours
        self.their_at += theirs

    def _end_of_span(self, at: int) -> int:
        return next((start for start in self.starts if start > at), len(self.ours))

    def _difference(self) -> Difference:
        """Describes the difference at this place, and moves past it and its consequences."""
        gap = self._gap()
        is_value = not gap and self._has_our_name()
        if is_value and self.at not in self.starts:
            return self._other_value()
        before = self._fields_before()
        # Out of step, a decoder takes a wrong turn at a counter or qualifier that it may not report.
        if slip := self.slips.proven_among(before):
            self._skip_span()
            return slipped(self.spans, slip, "reads")
        if is_value:
            return self._other_value()
        difference = self._wrong_turn(before)
        if difference is None:
            difference = self._missing(gap) if gap else self._other_name()
            if any((field.name, field.value) in self.slips.wrong_turns for field in before):
                raise Undecided(difference.cause)  # for good: that turn has a report of its own
            self.slips.put_off(difference.cause)
        if gap and self._agree(self.at + gap, self.their_at, len(self.ours)):
            self._advance(gap, 0)
        elif not gap and self._is_only_misnamed():
            self._advance(1, 1)
        else:
            self._skip_span()
        return difference

    def _has_our_name(self) -> bool:
        ours, theirs = self.ours[self.at : self.at + 1], self.theirs[self.their_at : self.their_at + 1]
        return [name for name, _ in ours] == [name for name, _ in theirs]

    def _is_only_misnamed(self) -> bool:
        if self.at == len(self.ours) or self.their_at == len(self.theirs):
            return False
        return self.ours[self.at][1] == self.theirs[self.their_at][1] and self._has_our_names(skipping=1)

    def _gap(self) -> int:
        """How many of our variables it passes over here; 0 if it does not go on as we do later."""
        shortfall = (len(self.ours) - self.at) - (len(self.theirs) - self.their_at)
        if shortfall <= 0:
            return 0
        if self.ours[self.at + shortfall :] == self.theirs[self.their_at :]:
            return shortfall
        if self._has_our_name() and self.at not in self.starts:
            return 0
        end = self._end_of_span(self.at)
        for later in [*range(self.at + 1, end), *(start for start in self.starts if start >= end)]:
            if self._agree(later, self.their_at, _ANCHOR):
                return later - self.at
        return 0

    def _fields_before(self) -> list[TracedField]:
        """Those of the packet in which the last agreement was, reported or not, up to this place."""
        if not self.at:
            return []
        span, _ = self.places[self.at - 1]
        if self.at == self._end_of_span(self.at - 1):
            return span.fields
        return [field for field in span.fields if field.bit < self.places[self.at][1].bit]

    def _wrong_turn(self, before: list[TracedField]) -> Difference | None:
        """If the two sides part at a condition, on a qualifier that both read alike."""
        if not before or self._has_our_name():
            return None
        span, qualifier = self.places[self.at - 1][0], before[-1]
        conditional = _conditional_on(span.layout, qualifier.name)
        if self.at < len(self.ours) and self.ours[self.at][0] in conditional:
            _, field = self.places[self.at]
            instead = f"leaves that out after {qualifier.name} = {qualifier.value}"
            difference = difference_at(span, field, instead, f"missing {field.name}")
        elif self.their_at < len(self.theirs) and (name := self.theirs[self.their_at][0]) in conditional:
            difference = difference_at(span, qualifier, f"goes on to report {name}", f"extra {name}")
        else:
            return None
        self.slips.wrong_turns.add((qualifier.name, qualifier.value))
        return difference

    def _missing(self, count: int) -> Difference:
        at = self._start_of_gap(count)
        span, field = self.places[at]
        if self.ours[at][0] == "NID_PACKET" and at + count >= self._end_of_span(at):
            detail = f"{span.path} at bit {field.bit} is {_name_of(span)}, but it reports nothing of it"
            return Difference("missing packet", detail, _name_of(span))
        return difference_at(span, field, "leaves that out, although it reports it elsewhere", f"missing {field.name}")

    def _start_of_gap(self, count: int) -> int:
        """Like packets and like elements begin alike, so the gap may have opened before the first difference."""
        starts = [self.at]
        while starts[-1] > 0 and self.ours[starts[-1] - 1] == self.ours[starts[-1] - 1 + count]:
            starts.append(starts[-1] - 1)
        for start in starts:
            if start in self.starts:
                return start
        return next((start for start in starts if self._begins_an_element(start)), self.at)

    def _begins_an_element(self, at: int) -> bool:
        element = self.places[at][1].path.rpartition(".")[0]
        return element.endswith("]") and not self.places[at - 1][1].path.startswith(element)

    def _other_name(self) -> Difference:
        name, value = self.theirs[self.their_at]
        if self.at == len(self.ours):
            return Difference(f"extra {name}", f"after the last variable, it also reports {quoted(name)}")
        span, field = self.places[self.at]
        instead = f"reports {quoted(name)} = {quoted(value)}"
        if self._is_only_misnamed():
            return difference_at(span, field, instead)
        if self.at in self.starts or self._agree(self.at, self.their_at + 1, _ANCHOR):
            return difference_at(span, field, f"first {instead}", f"extra {name}")
        return difference_at(span, field, instead, f"missing {field.name}")

    def _other_value(self) -> Difference:
        span, field = self.places[self.at]
        value = self.theirs[self.their_at][1]
        run, first = self._run()
        if slip := self.slips.behind(self.bits, run, first):
            self._skip_span()
            return slipped(self.spans, slip, "reads")
        self.sound_from = field.bit + 1
        following = [each for each in run[first:] if each.value is not None]
        wrong = {each.field.name for each in following[:AVALANCHE] if each.value != each.field.value}
        difference = difference_at(span, field, f"reports {quoted(value)}")
        has_turned_off = field.name in _steering(span.layout) and not self._has_our_names()
        if has_turned_off or len(wrong) == AVALANCHE:
            self._skip_span()
        elif len(following) > 1 and (following[1].field.value, following[1].value) == (value, field.value):
            self._advance(2, 2)
            return difference_at(span, field, f"reports {quoted(value)}, the value of {following[1].field.name}")
        else:
            self._advance(1, 1)
            return difference._replace(is_in_step=True)
        return difference

    def _has_our_names(self, skipping: int = 0) -> bool:
        """From here up to and including the first variable of the next packet."""
        count = self._end_of_span(self.at) + 1 - self.at
        ours, theirs = self.ours[self.at : self.at + count], self.theirs[self.their_at : self.their_at + count]
        return [name for name, _ in ours[skipping:]] == [name for name, _ in theirs[skipping:]]

    def _run(self) -> tuple[list[Seen], int]:
        """The variables of this packet with their values, as far as the names agree; and which of them is this one."""
        span, here = self.places[self.at]
        values: dict[int, object] = {}
        for _, field in self.places[: self.at]:
            values[field.bit] = field.value
        last_bit = here.bit
        for step in range(min(LOOK_AHEAD, self._end_of_span(self.at) - self.at, len(self.theirs) - self.their_at)):
            name, value = self.theirs[self.their_at + step]
            if name != self.ours[self.at + step][0]:
                break
            field = self.places[self.at + step][1]
            values[field.bit], last_bit = value, field.bit
            if step and value != field.value and field.name in _steering(span.layout):
                break
        fields = [field for field in span.fields if min(self.sound_from, here.bit) <= field.bit <= last_bit]
        run = [Seen(field, values.get(field.bit)) for field in fields]
        return run, sum(field.bit < here.bit for field in fields)

    def _skip_span(self) -> None:
        """Goes on where the decoder has found a later packet by L_PACKET; if it has not, all the rest is void."""
        for start in self.starts:
            if start >= self.at:
                count = min(_ANCHOR, self._end_of_span(start) - start)
                for their_at in range(self.their_at, len(self.theirs)):
                    if count == _ANCHOR and self._agree(start, their_at, count):
                        self.at, self.their_at = start, their_at
                        return
        self.at, self.their_at = len(self.ours), len(self.theirs)
