"""A deceleration curve as exact arcs of parabolas (3.13.8.1.3). Speeds are m/s here.

Under a constant deceleration the square of the speed is linear in the location. So a curve is kept as the points at
which the deceleration changes, and is read between them by interpolating that square. Along the points, locations never
fall and speeds never rise, which lets both be searched by bisection.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from math import inf, sqrt
from typing import NamedTuple

from etcs_lang.supervision.units import KMH, SupervisionError

_TOP_SQUARED = (700 * KMH) ** 2
"""Curves are built up to here: the highest speed of the language, with room for every margin."""


class Deceleration(NamedTuple):
    """Constant between neighbouring `places` and between neighbouring `speeds`; `value` takes the two indices."""

    name: str
    places: list[float]
    """Where each zone starts; the first is minus infinity."""
    speeds: list[float]
    """Where each band starts, squared; the first is 0."""
    value: Callable[[int, int], float]


class _Walk(NamedTuple):
    points: list[tuple[float, float]]
    """Location and squared speed, in the order of the walk."""
    obstacle: float | None
    """Where it ended early, because the slope there outweighs the brake."""


class Curve:
    """Through one point, back to any speed and on down to standstill."""

    def __init__(self, deceleration: Deceleration, location: float, speed: float) -> None:
        behind = _walk_back(deceleration, location, speed**2)
        ahead = _walk_on(deceleration, location, speed**2)
        points = [*reversed(behind.points), (location, speed**2), *ahead.points]
        self._name = deceleration.name
        self._obstacle_behind, self._obstacle_ahead = behind.obstacle, ahead.obstacle
        self._locations = [place for place, _ in points]
        self._negated_squares = [-square for _, square in points]  # bisection needs a rising list

    def location(self, speed: float) -> float:
        """Where the curve has this speed."""
        wanted, negated = -(speed**2), self._negated_squares
        if wanted > negated[-1]:
            raise self._cannot_stop(speed, "after", self._obstacle_ahead)
        if not wanted >= negated[0]:
            raise self._cannot_stop(speed, "before", self._obstacle_behind)
        index = bisect_left(negated, wanted)
        if index == 0:
            return self._locations[0]
        return _between(wanted, negated, self._locations, index)

    def speed(self, location: float) -> float:
        """Beyond either end, the speed of that end."""
        locations, negated = self._locations, self._negated_squares
        index = bisect_left(locations, location)
        if index == 0:
            return sqrt(-negated[0])
        if index == len(locations):
            return sqrt(-negated[-1])
        return sqrt(max(0.0, -_between(location, locations, negated, index)))

    def _cannot_stop(self, speed: float, side: str, obstacle: float | None) -> SupervisionError:
        where = "at all" if obstacle is None else f"{side} {obstacle:.0f} m: the slope there outweighs it"
        message = f"from {speed / KMH:.0f} km/h, the {self._name} cannot stop the train {where}"
        return SupervisionError.of("cannot-stop", message, clause="3.13.6")


def _walk_back(deceleration: Deceleration, place: float, square: float) -> _Walk:
    """Against the running direction, to ever higher speeds. An arc ends with its band or its zone."""
    _, places, speeds, value = deceleration
    points: list[tuple[float, float]] = []
    while square < _TOP_SQUARED:
        zone = bisect_left(places, place) - 1
        band = bisect_right(speeds, square) - 1
        rate = 2 * value(zone, band)
        if rate <= 0:
            return _Walk(points, obstacle=place)
        zone_start = places[zone]
        band_top = speeds[band + 1] if band + 1 < len(speeds) else _TOP_SQUARED
        leaves_band = place + (square - band_top) / rate
        if leaves_band >= zone_start:
            place, square = leaves_band, band_top
        else:
            place, square = zone_start, square + (place - zone_start) * rate
        points.append((place, square))
    return _Walk(points, obstacle=None)


def _walk_on(deceleration: Deceleration, place: float, square: float) -> _Walk:
    """In the running direction, down to standstill."""
    _, places, speeds, value = deceleration
    points: list[tuple[float, float]] = []
    while square > 0:
        zone = bisect_right(places, place) - 1
        band = bisect_left(speeds, square) - 1
        rate = 2 * value(zone, band)
        if rate <= 0:
            return _Walk(points, obstacle=place)
        zone_end = places[zone + 1] if zone + 1 < len(places) else inf
        band_bottom = speeds[band]
        leaves_band = place + (square - band_bottom) / rate
        if leaves_band <= zone_end:
            place, square = leaves_band, band_bottom
        else:
            place, square = zone_end, max(0.0, square + (place - zone_end) * rate)
        points.append((place, square))
    return _Walk(points, obstacle=None)


def _between(x: float, xs: list[float], ys: list[float], index: int) -> float:
    """The y for `x` on the straight line from point `index - 1` to point `index`."""
    return ys[index - 1] + (ys[index] - ys[index - 1]) * (x - xs[index - 1]) / (xs[index] - xs[index - 1])
