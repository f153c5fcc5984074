"""Speed over distance as plain series of points, for the plot and for the inspector to draw."""

from collections.abc import Callable
from itertools import pairwise, takewhile
from math import inf
from typing import NamedTuple

from etcs_lang.supervision.profile import Profile, Target, lowest, spans, speed_profile
from etcs_lang.supervision.study import Study
from etcs_lang.supervision.supervisor import Supervisor
from etcs_lang.supervision.track import Track
from etcs_lang.supervision.train import Train
from etcs_lang.supervision.units import SupervisionError, dv_ebi, dv_sbi, dv_warning

Points = list[tuple[float, float]]
_Curves = dict[str, Points]
"""One target's curves by name. Their points run from the slowest, and nearest the target, to the fastest."""

NO_LINE_SPEED = "no line speed given"
"""The name of an area that is a gap in the data."""
# How far each limit lies above a ceiling speed.
_MARGINS: dict[str, Callable[[float], float]] = {"EBI": dv_ebi, "SBI": dv_sbi, "W": dv_warning, "P": lambda _: 0.0}
_PLACES, _SPEEDS = 900, 80
"""Into how many steps the line is cut, and the speeds of a curve."""
_EDGE_M = 0.01
"""A step in the speed profile is sampled this far to either side, so that it is drawn upright."""
_ROOM_BEFORE, _ROOM_AFTER = 0.05, 0.04
"""As shares of the length shown."""
_SHORTEST_M = 100.0


class Picture(NamedTuple):
    start: float
    end: float
    speed_profile: Points
    gradients: Points
    limits: dict[str, Points]
    """EBI, SBI, W and P, ceilings and targets together, as the speed that a train may have at each place."""
    curves: dict[str, list[Points]]
    """EBD, SBD and I, one run of points for each target."""
    marks: list[tuple[str, float]]
    release: tuple[float, float, float] | None
    """From where, to where, and the speed."""
    areas: list[tuple[str, float, float]]
    groups: list[tuple[str, float]]


def picture(study: Study) -> Picture:
    supervisor, track = study.supervisor, study.supervisor.track
    curves = {target: _curves_of(study, target) for target in study.targets}
    last = max(each.location for each in supervisor.targets if each.kind == "SvL" or each in curves)
    is_train_placed = study.start > -inf
    # A train that has no place is shown from the earliest indication on.
    first = study.start if is_train_placed else min(each["I"][-1][0] for each in curves.values())
    start = first if is_train_placed else first - (last - first) * _ROOM_BEFORE
    end = last + (last - first) * _ROOM_AFTER

    release_kmh = supervisor.release_kmh
    release_start = supervisor.release_start(study.odometry.motion(0))
    eoa = min((each.location for each in curves if each.kind == "EOA"), default=last)
    # In release speed monitoring only the permitted speed is left. Without it, the EBI goes on to the SvL.
    intervention_end = min(eoa, release_start)
    drawn_to = {
        "EBI": inf if release_kmh is None else intervention_end,
        "SBI": intervention_end,
        "W": intervention_end,
        "P": eoa,
    }
    places = _sampled_places(supervisor.speed_profile, start, last)
    limits = {
        name: _limit(name, [place for place in places if place <= until], supervisor, curves)
        for name, until in drawn_to.items()
    }

    must_stop = track.authority is not None and not track.authority.target_kmh
    ground = _ground(track, start, end, last)
    return ground._replace(
        groups=ground.groups if is_train_placed else [],
        speed_profile=_staircase(supervisor.speed_profile, start, last if must_stop else end),
        limits=limits,
        curves={name: _below_ceiling(name, curves, supervisor, start) for name in ("EBD", "SBD", "I")},
        marks=[(each.kind, each.location) for each in supervisor.targets if each.kind != "MRSP"],
        release=None if release_kmh is None else (release_start, eoa, release_kmh),
    )


def track_picture(train: Train, track: Track) -> Picture:
    """For a description that has no target, and so no curves."""
    stretches = (*track.gradients, *track.line_speeds, *track.temporary, *track.slippery, *track.crossings)
    places = [place for each in stretches for place in (each.start, each.end) if abs(place) < inf]
    places += [each.position for each in track.links]
    if not places:
        raise SupervisionError.of("value", "this data describes no track for the running direction")
    start = min(0.0, *places)
    end = start + max((max(places) - start) * 1.1, _SHORTEST_M)
    return _ground(track, start, end, end)._replace(speed_profile=_staircase(speed_profile(train, track), start, end))


def _curves_of(study: Study, target: Target) -> _Curves:
    """Up to the EBI ceiling of the highest speed before the target. SBI is the earlier of SBI1 and SBI2."""
    top = study.top_speed(target)
    top += dv_ebi(top)
    speeds = [target.kmh + (top - target.kmh) * step / _SPEEDS for step in range(_SPEEDS + 1)]
    distances = study.table(target, speeds).curves
    sbi2 = distances["SBI2"]
    distances["SBI"] = [max(pair) for pair in zip(distances.get("SBI1", sbi2), sbi2, strict=True)]
    return {name: [(target.location - metres, kmh) for kmh, metres in points] for name, points in distances.items()}


def _sampled_places(profile: Profile, start: float, last: float) -> list[float]:
    places = {start + (last - start) * step / _PLACES for step in range(_PLACES + 1)}
    for place, _ in profile:
        if start < place < last:
            places |= {place - _EDGE_M, place + _EDGE_M}
    return sorted(places)


def _limit(name: str, places: list[float], supervisor: Supervisor, curves: dict[Target, _Curves]) -> Points:
    """At each place, the lowest that the ceiling and the targets allow."""
    points = []
    for place in places:
        ceiling = supervisor.ceiling(place, place)
        kmh = ceiling + _MARGINS[name](ceiling)
        for target, its_curves in curves.items():
            if target.is_stop or place <= target.location:
                floor = _floor(name, target, supervisor.release_kmh)
                kmh = min(kmh, max(_speed_at(its_curves[name], place), floor))
        if kmh < inf:
            points.append((place, kmh))
    return points


def _floor(name: str, target: Target, release_kmh: float | None) -> float:
    """The speed at which a limit levels out before its target."""
    if not target.is_stop:
        return target.kmh + _MARGINS[name](target.kmh)
    if name == "P":
        return 0.0
    return release_kmh or 0.0


def _speed_at(curve: Points, place: float) -> float:
    """Infinite before the curve begins."""
    foot, slowest = curve[0]
    if place >= foot:
        return slowest
    for (near, slow), (far, fast) in pairwise(curve):
        if far <= place < near:
            return fast + (slow - fast) * (place - far) / (near - far)
    return inf


def _below_ceiling(name: str, curves: dict[Target, _Curves], supervisor: Supervisor, start: float) -> list[Points]:
    """Each target's curve of this name, from its foot back to where it rises through the ceiling."""
    margin = _MARGINS["EBI" if name == "EBD" else "P"]

    def is_shown(point: tuple[float, float]) -> bool:
        place, kmh = point
        just_before = place - 1e-6  # at the foot, the ceiling has already dropped to the target's speed
        ceiling = supervisor.ceiling(just_before, just_before)
        return place >= start and kmh <= ceiling + margin(ceiling)

    shown = [list(takewhile(is_shown, each.get(name, []))) for each in curves.values()]
    return [points for points in shown if points]


def _staircase(profile: Profile, start: float, end: float) -> Points:
    """Both ends of each finite step between two places."""
    points = []
    for here, there, value in spans(profile):
        if there > start and here < end and abs(value) < inf:
            points += [(max(here, start), value), (min(there, end), value)]
    return points


def _ground(track: Track, start: float, end: float, last: float) -> Picture:
    """Gradients, areas and groups. A lack of line speed is shown up to `last`."""
    areas = [(f"TSR {each.kmh:g}", each.start, each.end) for each in track.temporary]
    areas += [("slippery", each.start, each.end) for each in track.slippery]
    areas += [("LX", each.start, each.end) for each in track.crossings]
    areas += [(each.mode, each.start, each.end) for each in track.mode_areas]
    areas += [(NO_LINE_SPEED, left, right) for left, right in _without_line_speed(track) if left < last]
    gradients = lowest([(each.start, each.end, each.permille) for each in track.gradients], inf)
    groups = [each for each in (track.reference, *track.links) if each and start <= each.position <= end]
    return Picture(
        start,
        end,
        speed_profile=[],
        gradients=_staircase(gradients, start, end),
        limits={},
        curves={},
        marks=[],
        release=None,
        areas=[
            (name, max(left, start), min(right, end)) for name, left, right in areas if right > start and left < end
        ],
        groups=[(str(each.identity.NID_BG), each.position) for each in groups],
    )


def _without_line_speed(track: Track) -> list[tuple[float, float]]:
    infinite_in_gaps = lowest([(each.start, each.end, 0.0) for each in track.line_speeds], inf)
    return [(start, end) for start, end, value in spans(infinite_in_gaps) if value == inf]
