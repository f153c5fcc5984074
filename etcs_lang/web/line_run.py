"""A train's run over the whole input, as `etcs run --train` makes it, thinned for the Line tab."""

from collections.abc import Iterable
from time import monotonic
from typing import Annotated

import msgspec

from etcs_lang.errors import InputError
from etcs_lang.onboard import events
from etcs_lang.pictures.run_course import Course
from etcs_lang.pictures.thinning import Curve, Stretches
from etcs_lang.replay.run import Replay
from etcs_lang.simulation.loop import Sample
from etcs_lang.web.outline import Json
from etcs_lang.web.trains import case_for
from etcs_lang.web.workspace import Workspace

MOST_SECONDS = 20.0
"""A run takes about a second for each 5 km, and the page must not wait for ever."""
_BRAKES = {events.SERVICE_BRAKE: "service", events.EMERGENCY_BRAKE: "emergency"}


class RunRequest(msgspec.Struct, forbid_unknown_fields=True):
    train: Annotated[str, msgspec.Meta(max_length=100_000)]
    """A name, or the text of a train file."""


def run(workspace: Workspace, request: RunRequest) -> Json:
    deadline = monotonic() + MOST_SECONDS
    train = case_for(request.train).train
    replay = Replay(workspace.while_wanted(), train, definitions=workspace.definitions)
    course = Course(train)
    last, cut_short = _follow(replay, course, deadline)
    sign = -1 if replay.mirrored else 1
    return {
        "direction": "falling" if replay.mirrored else "rising",
        "curves": {
            "speed": _legs(course.speed, sign),
            "permitted": _legs(course.permitted, sign),
            "intervention": _legs(course.intervention, sign),
        },
        "modes": _stretches(course.modes.items(), sign),
        "levels": _stretches(((str(level), where) for level, where in course.levels.items()), sign),
        "brakes": _stretches(((_BRAKES[name], where) for name, where in course.brakes.items()), sign),
        "trips": [{"at": sign * trip.at_m, "kmh": trip.kmh, "cause": trip.cause} for trip in course.trips],
        "trip_count": course.trip_count,
        "end": {"at": sign * last.at_m, "seconds": last.time, "mode": last.mode, "level": last.level},
        "cut_short": cut_short,
        "movement": replay.movement,
        "is_driven": replay.is_driven,
        "start": replay.start_origin,
        "assumptions": replay.assumptions,
    }


def _follow(replay: Replay, course: Course, deadline: float) -> tuple[Sample, str]:
    """The last sample, and why the run stopped early, if it did. What came before a refusal is still worth seeing."""
    last = None
    try:
        for step in replay:
            course.see(step)
            last = step.sample
            if monotonic() > deadline:
                return last, f"the page computes for up to {MOST_SECONDS:g} s; etcs run --train has no such limit"
    except InputError as error:
        if last is None:
            raise
        return last, error.findings[0].message
    if last is None:
        raise InputError.of("replay", "the input gives the train no step to make")
    return last, ""


def _legs(curve: Curve, sign: int) -> list[list[tuple[float, float]]]:
    """Each by rising place, as the input counts places."""
    legs = []
    for leg in curve.legs():
        points = [(round(sign * point.place, 1), round(point.value, 1)) for point in leg]
        if points[-1][0] < points[0][0]:
            points.reverse()
        legs.append(points)
    return legs


def _stretches(named: Iterable[tuple[str, Stretches]], sign: int) -> list[Json]:
    return [
        {"name": name, "start": round(sign * low, 1), "end": round(sign * high, 1)}
        for name, where in named
        for low, high in where.spans
    ]
