"""Speed over distance as plain series of points, for the plot and for the inspector to draw."""

from collections.abc import Callable
from itertools import pairwise, takewhile
from math import inf
from typing import NamedTuple

from etcs_lang.supervision.profile import Profile, Target, lowest, speed_profile
from etcs_lang.supervision.study import Study
from etcs_lang.supervision.track import Track
from etcs_lang.supervision.train import Train
from etcs_lang.supervision.units import SupervisionError, dv_ebi, dv_sbi, dv_warning

Points = list[tuple[float, float]]
_MARGINS: dict[str, Callable[[float], float]] = {"EBI": dv_ebi, "SBI": dv_sbi, "W": dv_warning, "P": lambda _: 0.0}
_SAMPLES = 900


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


def _staircase(profile: Profile, start: float, end: float) -> Points:
    points = []
    for (here, value), (there, _) in pairwise([*profile, (inf, 0.0)]):
        if there > start and here < end and abs(value) < inf:
            points += [(max(here, start), value), (min(there, end), value)]
    return points


def _speed_at(points: Points, place: float) -> float:
    """Along points that run from the slowest, and nearest the target, to the fastest."""
    if place >= points[0][0]:
        return points[0][1]
    for (near, slow), (far, fast) in pairwise(points):
        if far <= place < near:
            return fast + (slow - fast) * (place - far) / (near - far)
    return inf


def picture(study: Study) -> Picture:
    supervisor, track = study.supervisor, study.supervisor.track
    runs: dict[Target, dict[str, Points]] = {}
    for target in study.targets:
        top = study.top_speed(target)
        top += dv_ebi(top)
        curves = study.table(target, [target.kmh + (top - target.kmh) * step / 80 for step in range(81)]).curves
        curves["SBI"] = [max(pair) for pair in zip(curves.get("SBI1", curves["SBI2"]), curves["SBI2"], strict=True)]
        runs[target] = {
            name: [(target.location - metres, kmh) for kmh, metres in points] for name, points in curves.items()
        }
    last = max(each.location for each in supervisor.targets if each.kind == "SvL" or each in runs)
    start = study.start if study.start > -inf else min(run["I"][-1][0] for run in runs.values())
    start, end = start - (last - start) * 0.05 * (study.start == -inf), last + (last - start) * 0.04
    release = supervisor.release_kmh
    rsm = supervisor.release_start(study.odometry.motion(0))
    edges = [place + side for place, _ in supervisor.speed_profile if start < place < last for side in (-0.01, 0.01)]
    places = sorted({*edges, *(start + (last - start) * step / _SAMPLES for step in range(_SAMPLES + 1))})
    eoa = min((each.location for each in runs if each.kind == "EOA"), default=last)
    limits: dict[str, Points] = {}
    for name, margin in _MARGINS.items():
        limits[name] = []
        for place in (
            place
            for place in places
            if place <= min(eoa, inf if name == "P" else rsm) or (name == "EBI" and release is None)
        ):
            ceiling = supervisor.ceiling(place, place)
            speeds = [ceiling + margin(ceiling)]
            for target, run in runs.items():
                floor = (release or 0.0) * (name != "P") if target.is_stop else target.kmh + margin(target.kmh)
                speeds += [max(_speed_at(run[name], place), floor)] * (target.is_stop or place <= target.location)
            limits[name] += [(place, min(speeds))] * (min(speeds) < inf)

    def visible(name: str, run: dict[str, Points]) -> Points:
        margin = dv_ebi if name == "EBD" else _MARGINS["P"]

        def is_below_ceiling(point: tuple[float, float]) -> bool:
            ceiling = supervisor.ceiling(point[0] - 1e-6, point[0] - 1e-6)
            return point[0] >= start and point[1] <= ceiling + margin(ceiling)

        return list(takewhile(is_below_ceiling, run.get(name, [])))

    reach = last if track.authority and not track.authority.target_kmh else end
    ground = _ground(track, start, end, last)
    return ground._replace(
        groups=ground.groups if study.start > -inf else [],
        speed_profile=_staircase(supervisor.speed_profile, start, reach),
        limits=limits,
        curves={
            name: [points for run in runs.values() if (points := visible(name, run))] for name in ("EBD", "SBD", "I")
        },
        marks=[(each.kind, each.location) for each in supervisor.targets if each.kind != "MRSP"],
        release=None if release is None else (rsm, eoa, release),
    )


def track_picture(train: Train, track: Track) -> Picture:
    """For a description that has no target, and so no curves."""
    stretches = (*track.gradients, *track.line_speeds, *track.temporary, *track.slippery, *track.crossings)
    places = [
        *(place for each in stretches for place in (each.start, each.end) if abs(place) < inf),
        *(each.position for each in track.links),
    ]
    if not places:
        raise SupervisionError.of("value", "this data describes no track for the running direction")
    start = min(0.0, *places)
    end = start + max((max(places) - start) * 1.1, 100.0)
    return _ground(track, start, end, end)._replace(speed_profile=_staircase(speed_profile(train, track), start, end))


def _ground(track: Track, start: float, end: float, last: float) -> Picture:
    """Gradients, areas and groups. A lack of line speed is shown up to `last`."""
    areas = [(f"TSR {each.kmh:g}", each.start, each.end) for each in track.temporary]
    areas += [("slippery", each.start, each.end) for each in track.slippery] + [
        ("LX", each.start, each.end) for each in track.crossings
    ]
    areas += [(each.mode, each.start, each.end) for each in track.mode_areas]
    described = [*lowest(((each.start, each.end, 0.0) for each in track.line_speeds), 1.0), (inf, 0.0)]
    areas += [
        ("no line speed given", left, right)
        for (left, is_gap), (right, _) in pairwise(described)
        if is_gap and left < last
    ]
    gradients = _staircase(lowest(((each.start, each.end, each.permille) for each in track.gradients), inf), start, end)
    shown = [(name, max(left, start), min(right, end)) for name, left, right in areas if right > start and left < end]
    groups = [
        (str(each.identity[1]), each.position)
        for each in (track.reference, *track.links)
        if each and start <= each.position <= end
    ]
    return Picture(start, end, [], gradients, {}, {}, [], None, shown, groups)
