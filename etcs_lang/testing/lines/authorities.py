"""The authorities of a line.

What lies beyond a signal belongs to the signal, so all authorities that end there end alike. With that, an authority
that a run meets never takes back what an earlier one gave. Such an authority also leaves time for the slowest train.
Aspects that a run does not meet are free of both cares, and have the values at the limits.
"""

from typing import NamedTuple

from etcs_lang.testing.builder import Below, pick
from etcs_lang.testing.lines.draws import HIGHEST_KMH, SPEED_STEP_KMH, between, one_in, speed_between, up_to_limits
from etcs_lang.testing.lines.layout import Layout
from etcs_lang.testing.lines.plan import Entry, PlannedAuthority

_LONGEST_TIME_S = 1022  # 1023 is infinite (7.5.1.150)
_SECONDS_PER_M = 1
"""Of a train that keeps below 5 km/h, the lowest speed that can be ordered."""
_TIME_IN_HAND_S = 200
_TIMER_STOP_M = (0, 200)
_TIMER_START_M = (50, 300)
_LEAST_TIMED_BLOCK_M = 800
"""A timer that starts behind the train has run out (3.8.4.2.3, 3.8.4.4.4), so it starts late in a long block."""
_MOST_SECTIONS = 5
"""Before the end section (SUBSET-040 4.3.2.1 a)."""
_DANGER_POINT_M = (0, 150)
_OVERLAP_M = (50, 300)
_RELEASE_KMH = (15, 40)
_BUFFER_RELEASES = (40, "national")
_LEAST_BRAKING_LINE_M = 1000
"""On a shorter line a train may get its first authority so near the end that only the release speed lets it go on."""
_TARGET_KMH = (SPEED_STEP_KMH, 40)
BEYOND_LIMIT_M = 600
"""In this distance any train stops from the target speed of a limit of authority."""
_LEAST_BLOCK_BEYOND_LIMIT_M = 1000


class Ending(NamedTuple):
    """How an authority ends at one signal."""

    to_m: int
    reach_m: int
    keys: Entry
    can_draw_up: bool
    """A train can reach the signal's group with it, whatever its confidence interval."""

    @property
    def is_limit(self) -> bool:
        return "V_EMA" in self.keys


class Authorities:
    """Signals go by the index of the block that they protect."""

    def __init__(self, layout: Layout, below: Below) -> None:
        self.layout = layout
        self.below = below
        self.endings = {index: self._ending(index) for index in range(1, len(layout.blocks) + 1)}

    def met(self, start_m: int, first: int, last: int, heard_m: int) -> PlannedAuthority:
        """From a group in block `first` up to signal `last`. Its timers run from `heard_m` at the earliest."""
        authority = self._plain(start_m, last)
        sections = self._sections(start_m, first, last)
        for section, from_m, to_m in sections:
            if one_in(self.below, 2):
                stop_m = min(to_m, from_m + between(self.below, *_TIMER_STOP_M))
                section |= {"timer": self._ample_time(stop_m - heard_m), "timer_stop_m": stop_m}
        return _with_sections(authority, [section for section, _, _ in sections])

    def unmet(self, start_m: int, first: int, last: int) -> PlannedAuthority:
        below = self.below
        authority = self._plain(start_m, last)
        entry = authority.entry
        if one_in(below, 2):
            entry["V_MAIN"] = SPEED_STEP_KMH * up_to_limits(below, 1, self.layout.style.top_kmh // SPEED_STEP_KMH)
        for key in ("T_EMA", "end_timer", "overlap_timer"):
            if key in entry and one_in(below, 2):
                entry[key] = up_to_limits(below, 0, _LONGEST_TIME_S)
        if "release" in entry and one_in(below, 8):
            entry["release"] = pick(below, (0, SPEED_STEP_KMH, HIGHEST_KMH))
        sections = self._sections(start_m, first, last)
        for section, from_m, to_m in sections:
            if one_in(below, 2):
                section["timer"] = up_to_limits(below, 0, _LONGEST_TIME_S)
                section["timer_stop_m"] = up_to_limits(below, from_m, to_m)
        return _with_sections(authority, [section for section, _, _ in sections])

    def _plain(self, start_m: int, last: int) -> PlannedAuthority:
        ending = self.endings[last]
        return PlannedAuthority(start_m, ending.to_m, ending.reach_m, {"authority_to_m": ending.to_m, **ending.keys})

    def _sections(self, start_m: int, first: int, last: int) -> list[tuple[Entry, int, int]]:
        """Each with its two ends, the end section included. They end at signals, or at points within a block."""
        below, layout = self.below, self.layout
        if layout.needs_infill or not one_in(below, 3):
            return []
        ends = [layout.signal_m(index) for index in range(first + 1, last + 1)]
        if one_in(below, 4):
            count = between(below, 1, _MOST_SECTIONS + 1 - len(ends))
            share_m = (ends[0] - start_m) // (count + 1)
            ends = [start_m + share_m * (part + 1) for part in range(count)] + ends
        starts = [start_m, *ends[:-1]]
        return [({"to_m": to_m}, from_m, to_m) for from_m, to_m in zip(starts, ends, strict=True)]

    def _ample_time(self, distance_m: int) -> int | str:
        needed_s = distance_m * _SECONDS_PER_M + _TIME_IN_HAND_S
        if needed_s > _LONGEST_TIME_S:
            return "infinite"
        return up_to_limits(self.below, needed_s, _LONGEST_TIME_S)

    def _ending(self, index: int) -> Ending:
        below, layout = self.below, self.layout
        to_m = layout.signal_m(index)
        if index == len(layout.blocks):
            releases = _BUFFER_RELEASES if layout.end_m >= _LEAST_BRAKING_LINE_M else _BUFFER_RELEASES[:1]
            buffer: Entry = {"danger_point_m": layout.end_m, "release": pick(below, releases)}
            return Ending(to_m, layout.end_m, buffer, can_draw_up=True)
        room_m = layout.blocks[index].to_m - to_m
        if room_m >= _LEAST_BLOCK_BEYOND_LIMIT_M and not layout.needs_infill and one_in(below, 10):
            reach_m = to_m + BEYOND_LIMIT_M
            limit: Entry = {"V_EMA": speed_between(below, *_TARGET_KMH), "T_EMA": "infinite", "profiles_to_m": reach_m}
            return Ending(to_m, reach_m, limit, can_draw_up=True)
        if not layout.needs_infill and one_in(below, 10):
            return Ending(to_m, to_m, {}, can_draw_up=False)
        return self._stop(to_m, room_m, layout.blocks[index - 1].length_m >= _LEAST_TIMED_BLOCK_M)

    def _stop(self, to_m: int, room_m: int, may_be_timed: bool) -> Ending:
        below = self.below
        keys: Entry = {}
        reach_m = to_m
        has_overlap = one_in(below, 3)
        if not (has_overlap and one_in(below, 3)):
            reach_m += min(up_to_limits(below, *_DANGER_POINT_M), room_m // 4)
            keys |= {"danger_point_m": reach_m, "release": self._release()}
        if has_overlap:
            reach_m += min(between(below, *_OVERLAP_M), room_m // 4)
            keys |= {"overlap_m": reach_m, "overlap_release": self._release()}
        if has_overlap and may_be_timed and one_in(below, 2):
            keys |= self._timer("overlap_timer", to_m)
        if may_be_timed and one_in(below, 6):
            keys |= self._timer("end_timer", to_m)
        return Ending(to_m, reach_m, keys, can_draw_up="calculated" not in keys.values())

    def _release(self) -> int | str:
        if not self.layout.needs_infill and one_in(self.below, 4):
            return "calculated"
        return speed_between(self.below, *_RELEASE_KMH) if self.below(3) else "national"

    def _timer(self, key: str, to_m: int) -> Entry:
        before_m = between(self.below, *_TIMER_START_M)
        # It starts by the max safe front end, which may be as far ahead again.
        return {key: self._ample_time(2 * before_m), f"{key}_start_m": to_m - before_m}


def _with_sections(authority: PlannedAuthority, sections: list[Entry]) -> PlannedAuthority:
    if sections and "timer" not in sections[-1]:
        sections = sections[:-1]  # the end section goes without saying
    if sections:
        authority.entry["sections"] = sections
    return authority
