"""Lines a decoder's fields up with ours, and lists what differs without what merely follows from it."""

from collections.abc import Collection, Iterator
from functools import lru_cache
from typing import NamedTuple

from etcs_lang.codec.trace import Span, TracedField
from etcs_lang.errors import counted, quoted
from etcs_lang.schema.model import Layout, Repeat, Row, Text, When
from etcs_lang.testing.fuzzing.pairs import Pair
from etcs_lang.testing.fuzzing.slips import LOOK_AHEAD, Bits, Seen, Slip, Slips

END_NAME = "packet 255"
"""Its NID_PACKET goes by a name of its own, since many decoders report all other packets and not this one."""
_ANCHOR = 3
"""Variables in a row that have to agree to show that both sides are at the same place again."""
_AVALANCHE = 4
"""Different variables in a row that are all wrong are taken for one fault, even if no slip explains them."""


class Difference(NamedTuple):
    cause: str
    detail: str
    place: str = ""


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
        self.sound_from = 0
        """The bit after the last difference; what lies before it is not suspected again."""

    def differences(self) -> Iterator[Difference]:
        while self.at < len(self.ours):
            if self._agree(self.at, self.their_at, 1):
                self._advance(1, 1)
            else:
                yield self._difference()
        if self.their_at < len(self.theirs):
            name = self.theirs[self.their_at][0]
            yield Difference("extra", f"after the last variable, it also reports {quoted(name)}")

    def _agree(self, at: int, their_at: int, count: int) -> bool:
        return self.ours[at : at + count] == self.theirs[their_at : their_at + count]

    def _advance(self, ours: int, theirs: int) -> None:
        self.at += ours
        self.their_at += theirs

    def _end_of_span(self, at: int) -> int:
        return next((start for start in self.starts if start > at), len(self.ours))

    def _difference(self) -> Difference:
        """Describes the difference at this place, and moves past it and its consequences."""
        shortfall = (len(self.ours) - self.at) - (len(self.theirs) - self.their_at)
        if shortfall > 0 and self.ours[self.at + shortfall :] == self.theirs[self.their_at :]:
            return self._missing(shortfall)
        if self.theirs[self.their_at][0] != self.ours[self.at][0]:
            return self._other_name()
        if self.at in self.starts:
            for start in self.starts:
                if start > self.at and shortfall > 0 and self._agree(start, self.their_at, _ANCHOR):
                    return self._missing(start - self.at)
        return self._other_value()

    def _missing(self, count: int) -> Difference:
        at = self._start_of_gap(count)
        span, field = self.places[at]
        self._advance(count, 0)
        self.sound_from = self.places[self.at - 1][1].bit + 1
        if self.ours[at][0] == "NID_PACKET" and at + count >= self._end_of_span(at):
            detail = f"{span.path} at bit {span.fields[0].bit} is {_name_of(span)}, but it reports nothing of it"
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
        span, field = self.places[self.at]
        name, value = self.theirs[self.their_at]
        run, first = self._run()
        # Out of step, a decoder takes a wrong turn at a counter or qualifier that it may not report.
        if slip := self.slips.proven_among(each.field for each in run[:first]):
            self._skip_span()
            return slipped(self.spans, slip, "reads")
        end = self._end_of_span(self.at)
        for later in [*range(self.at + 1, end), *(start for start in self.starts if start >= end)]:
            if self._agree(later, self.their_at, _ANCHOR):
                return self._missing(later - self.at)
        is_renamed = self._agree(self.at + 1, self.their_at + 1, _ANCHOR)
        is_inserted = self._agree(self.at, self.their_at + 1, _ANCHOR)
        is_first = self.at in self.starts and self.at > 0
        is_left_out = any(name == ours for ours, _ in self.ours[self.at : end])
        if is_inserted:
            self._advance(0, 1)
        elif is_renamed:
            self._advance(1, 1)
        else:
            self._skip_span(or_find_this=is_first)
        instead = f"reports {quoted(name)} = {quoted(value)}"
        if is_inserted or (is_first and not is_renamed):
            return difference_at(span, field, f"first {instead}", f"extra {name}")
        if not is_renamed and (is_left_out or name in ("NID_PACKET", END_NAME)):
            return difference_at(span, field, instead, f"missing {field.name}")
        return difference_at(span, field, instead)

    def _other_value(self) -> Difference:
        span, field = self.places[self.at]
        value = self.theirs[self.their_at][1]
        run, first = self._run()
        if slip := self.slips.behind(self.bits, run, first):
            self._skip_span()
            return slipped(self.spans, slip, "reads")
        self.sound_from = field.bit + 1
        following = [each for each in run[first:] if each.value is not None]
        wrong = {each.field.name for each in following[:_AVALANCHE] if each.value != each.field.value}
        has_turned_off = field.name in _steering(span.layout) and not self._has_our_names()
        if has_turned_off or len(wrong) == _AVALANCHE:
            self._skip_span()
        elif len(following) > 1 and (following[1].field.value, following[1].value) == (value, field.value):
            self._advance(2, 2)
            return difference_at(span, field, f"reports {quoted(value)}, the value of {following[1].field.name}")
        else:
            self._advance(1, 1)
        return difference_at(span, field, f"reports {quoted(value)}")

    def _has_our_names(self) -> bool:
        """From here up to and including the first variable of the next packet."""
        count = self._end_of_span(self.at) + 1 - self.at
        ours, theirs = self.ours[self.at : self.at + count], self.theirs[self.their_at : self.their_at + count]
        return [name for name, _ in ours] == [name for name, _ in theirs]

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

    def _skip_span(self, *, or_find_this: bool = False) -> None:
        """Goes on where the decoder has found a later packet by L_PACKET; if it has not, all the rest is void."""
        for start in self.starts:
            if start > self.at or (or_find_this and start == self.at):
                count = min(_ANCHOR, self._end_of_span(start) - start)
                for their_at in range(self.their_at, len(self.theirs)):
                    if count == _ANCHOR and self._agree(start, their_at, count):
                        self.at, self.their_at = start, their_at
                        return
        self.at, self.their_at = len(self.ours), len(self.theirs)
