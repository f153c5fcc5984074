"""The most restrictive speed profile (3.13.7), and the targets (3.13.8.2)."""

import heapq
from collections.abc import Iterable, Iterator
from itertools import pairwise
from math import inf
from typing import Literal, NamedTuple, get_args

from etcs_lang.supervision.track import LineSpeed, Release, Track
from etcs_lang.supervision.train import AxleLoad, CantDeficiency, Train

Profile = tuple[tuple[float, float], ...]
"""(from, value), each up to the next; the first is from minus infinity."""

_OTHER_CATEGORIES = {"freight_p": 0, "freight_g": 1, "passenger_p": 2}  # 7.5.1.83


class Target(NamedTuple):
    kind: Literal["MRSP", "LOA", "EOA", "SvL", "SR"]
    location: float
    kmh: float = 0.0

    @property
    def is_stop(self) -> bool:
        """It is judged by tables 9 and 11, against the release speed."""
        return self.kind not in ("MRSP", "LOA")


def lowest(stretches: Iterable[tuple[float, float, float]], elsewhere: float) -> Profile:
    """At each place the lowest value of the stretches that cover it."""
    waiting = sorted((each for each in stretches if each[0] < each[1]), reverse=True)
    places = sorted({-inf, *(place for start, end, _ in waiting for place in (start, end) if place < inf)})
    active: list[tuple[float, float]] = []
    profile: list[tuple[float, float]] = []
    for place in places:
        while waiting and waiting[-1][0] <= place:
            _, end, value = waiting.pop()
            heapq.heappush(active, (value, end))
        while active and active[0][1] <= place:
            heapq.heappop(active)
        value = active[0][0] if active else elsewhere
        if not profile or profile[-1][1] != value:
            profile.append((place, value))
    return tuple(profile)


def line_speed_for(train: Train, segment: LineSpeed) -> float:
    """3.11.3.2.3 and 3.11.3.2.6."""
    own = get_args(CantDeficiency).index(train.cant_deficiency_mm)
    _, cant = max(
        ((category, -kmh) for kind, category, kmh in segment.categories if kind == 0 and category <= own),
        default=(0, -segment.kmh),
    )
    belongs = {
        _OTHER_CATEGORIES[name]
        for name in ([train.brake_position] if train.other_categories is None else train.other_categories)
    }
    others = [(kind, kmh) for kind, category, kmh in segment.categories if kind and category in belongs]
    return min([kmh for _, kmh in others] + ([] if any(kind == 1 for kind, _ in others) else [-cant]))


def speed_profile(train: Train, track: Track, ceiling_kmh: float | None = None) -> Profile:
    """Infinite where nothing restricts the speed."""
    load = get_args(AxleLoad).index(train.axle_load_category)
    loads = [each for each in track.axle_loads if each.category == load or (each.category < load and not each.exact)]
    crossings = [each for each in track.crossings if each.is_released]
    limits = [(each, line_speed_for(train, each)) for each in track.line_speeds]
    restrictions = [*limits, *((each, each.kmh) for each in (*loads, *track.temporary, *track.signalled, *crossings))]
    # An element of no length still counts (3.6.3.2.2 e).
    stretches = [
        (each.start, max(each.end + train.length_m * each.delayed, each.start + 0.001), kmh)
        for each, kmh in restrictions
    ]
    stretches += [(-inf, inf, kmh) for kmh in (train.max_speed_kmh, ceiling_kmh) if kmh is not None]
    return lowest(stretches, inf)


def end_of_authority(track: Track, front: float) -> tuple[float | None, float | None, Release]:
    """EOA, SvL and release speed. A mode area ahead or an unprotected crossing may bring them nearer (3.12.4.7, 3.12.5.8)."""
    authority = track.authority
    if authority is None:
        return None, None, None
    svl, release = authority.supervised if not authority.target_kmh else (inf, None)
    eoa = inf if authority.target_kmh else authority.end
    stops = [(area.start, area.starts_svl or svl == inf) for area in track.mode_areas if area.start > front]
    stops += [
        (crossing.start, True) for crossing in track.crossings if not crossing.is_released and crossing.end > front
    ]
    for start, is_svl in stops:
        if start <= min(eoa, authority.end):
            eoa, release = start, None
        if is_svl and start < min(svl, inf if eoa < inf else -inf):
            svl = start
    return (None, None, None) if eoa == inf else (eoa, svl, release)


def targets(profile: Profile, track: Track, front: float, sr_end: float | None) -> Iterator[Target]:
    eoa, svl, _ = end_of_authority(track, front)
    for (_, before), (place, kmh) in pairwise(profile):
        if kmh < before and place > front:
            yield Target("MRSP", place, kmh)
    if track.authority and track.authority.target_kmh:
        yield Target("LOA", track.authority.end, track.authority.target_kmh)
    if eoa is not None and svl is not None:
        yield from (Target("EOA", eoa), Target("SvL", svl))
    if sr_end is not None:
        yield Target("SR", sr_end)
