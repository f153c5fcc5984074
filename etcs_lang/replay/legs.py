"""A recorded movement, as legs between records that have both a time and a place."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from etcs_lang.replay.items import Item
from etcs_lang.replay.notes import Notes, refusal
from etcs_lang.supervision.units import KMH

JITTER_M = 5.0
"""A place that falls back by no more than this is taken for a train that stands."""
HIGHEST_KMH = 600
_MOST_IN_LEG = 50_000


class Fix(NamedTuple):
    seconds: float
    place: float
    kmh: float | None = None
    """As the train reported it."""


class Leg(NamedTuple):
    start: Fix
    end: Fix
    items: list[Item]
    """The records after the start, up to the end."""

    @property
    def mean_kmh(self) -> float:
        seconds = self.end.seconds - self.start.seconds
        return (self.end.place - self.start.place) / seconds / KMH if seconds else 0.0

    def at(self, seconds: float) -> tuple[float, float]:
        """The place and the speed. The speed changes evenly between two reported ones, and is otherwise constant."""
        start, end = self.start, self.end
        duration, distance = end.seconds - start.seconds, end.place - start.place
        share = (seconds - start.seconds) / duration if duration else 1.0
        if start.kmh is None or end.kmh is None or not (start.kmh or end.kmh) or distance <= 0:
            return start.place + share * distance, self.mean_kmh
        kmh = start.kmh + share * (end.kmh - start.kmh)
        return start.place + share * distance * (start.kmh + kmh) / (start.kmh + end.kmh), kmh


def legs_of(items: Iterable[Item], shortest_s: float, notes: Notes) -> Iterator[Leg]:
    """No leg is shorter than `shortest_s`, so that coarse time stamps do not make wild speeds."""
    start: Fix | None = None
    speed = 0.0
    held: list[Item] = []
    for item in items:
        held.append(item)
        if len(held) > _MOST_IN_LEG:
            raise refusal(f"{_MOST_IN_LEG} records in a row say nothing of how the train moved", item.origin)
        if item.seconds is None or item.place is None:
            continue
        fix = Fix(item.seconds, item.place, item.kmh)
        if start is None:
            start = _first_fix(held, fix)
        if fix.seconds - start.seconds >= shortest_s:
            leg = _leg(start, fix, held, notes)
            yield leg
            start, speed, held = leg.end, leg.at(fix.seconds)[1], []
    if held and start is not None:
        yield from _last_legs(start, speed, held, notes)


def _first_fix(held: list[Item], fix: Fix) -> Fix:
    """Where the train was at the first record, which may have no place."""
    place = fix.place
    if fix.kmh is not None:
        place -= fix.kmh * KMH * fix.seconds
    known = [each.place for each in held if each.place is not None]
    return Fix(0.0, min(place, known[0]), fix.kmh)


def _leg(start: Fix, end: Fix, items: list[Item], notes: Notes) -> Leg:
    origin = items[-1].origin
    if start.place - JITTER_M <= end.place < start.place:
        notes.assume(f"where the place falls back by up to {JITTER_M:g} m, the train stood", origin)
        end = end._replace(place=start.place)
    leg = Leg(start, end, items)
    if abs(leg.mean_kmh) > HIGHEST_KMH:
        jump = f"the place changes by {abs(end.place - start.place):.0f} m in {end.seconds - start.seconds:g} s"
        raise refusal(f"{jump}, which no train does; give the records of one train, on one scale of places", origin)
    if leg.mean_kmh < 0:
        notes.assume("where the places turn back, the train moved backwards: no change of cab is modelled", origin)
    return leg


def _last_legs(start: Fix, kmh: float, held: list[Item], notes: Notes) -> Iterator[Leg]:
    """The rest is too short to give a speed, so the train keeps the one that it had, and then stands."""
    last_time = max(start.seconds, *(each.seconds or 0.0 for each in held))
    placed = [index for index, each in enumerate(held) if each.place is not None]
    if placed:
        count = placed[-1] + 1
        last = held[count - 1]
        assert last.place is not None
        distance = last.place - start.place
        seconds = max(last.seconds or 0.0, start.seconds + 1.0)
        if distance * kmh > 0:
            seconds = min(seconds, start.seconds + distance / (kmh * KMH))
        leg = _leg(start, Fix(seconds, last.place), held[:count], notes)
        yield leg
        start, held = leg.end, held[count:]
    if held:
        end = Fix(max(last_time, start.seconds), start.place)
        if end.seconds > start.seconds:
            notes.assume("after the last record that has a place, the train stood", held[0].origin)
        yield Leg(start._replace(kmh=None), end, held)
