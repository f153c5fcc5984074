"""A deceleration curve as exact arcs of parabolas (3.13.8.1.3). Speeds are m/s here."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from math import inf, sqrt
from typing import NamedTuple

from etcs_lang.supervision.units import KMH, SupervisionError

_TOP_SQUARED = (700 * KMH) ** 2


class Deceleration(NamedTuple):
    """Constant between neighbouring `places` and between neighbouring `speeds`; `value` takes the two indices."""

    name: str
    places: list[float]
    """Where each zone starts; the first is minus infinity."""
    speeds: list[float]
    """Where each band starts, squared; the first is 0."""
    value: Callable[[int, int], float]


class Curve:
    """Through one point, back to any speed and on down to standstill. The square of the speed is linear along an arc."""

    def __init__(self, deceleration: Deceleration, location: float, speed: float) -> None:
        self.name = deceleration.name
        self.obstacles: list[float | None] = []
        """Where the train stops slowing down, if it does: behind the point, and ahead of it."""
        points = [
            *reversed(self._walk(deceleration, location, speed**2, -1)),
            (location, speed**2),
            *self._walk(deceleration, location, speed**2, 1),
        ]
        self.locations = [place for place, _ in points]
        self.falling = [-square for _, square in points]

    def _walk(self, deceleration: Deceleration, place: float, square: float, way: int) -> list[tuple[float, float]]:
        _, places, speeds, value = deceleration
        find_zone, find_band = (bisect_left, bisect_right) if way < 0 else (bisect_right, bisect_left)
        points: list[tuple[float, float]] = []
        while square < _TOP_SQUARED if way < 0 else square > 0:
            zone, band = find_zone(places, place) - 1, find_band(speeds, square) - 1
            rate = 2 * value(zone, band)
            if rate <= 0:
                self.obstacles.append(place)
                return points
            if way < 0:
                zone_edge, band_edge = places[zone], speeds[band + 1] if band + 1 < len(speeds) else _TOP_SQUARED
            else:
                zone_edge, band_edge = places[zone + 1] if zone + 1 < len(places) else inf, speeds[band]
            reach = place + (square - band_edge) / rate
            if (reach - zone_edge) * way <= 0:
                place, square = reach, band_edge
            else:
                place, square = zone_edge, max(0.0, square + (place - zone_edge) * rate)
            points.append((place, square))
        self.obstacles.append(None)
        return points

    def location(self, speed: float) -> float:
        wanted, falling = -(speed**2), self.falling
        if not falling[0] <= wanted <= falling[-1]:
            obstacle = self.obstacles[wanted > falling[-1]]
            where = (
                "at all"
                if obstacle is None
                else f"{'after' if wanted > falling[-1] else 'before'} {obstacle:.0f} m: the slope there outweighs it"
            )
            raise SupervisionError.of(
                "cannot-stop",
                f"from {speed / KMH:.0f} km/h, the {self.name} cannot stop the train {where}",
                clause="3.13.6",
            )
        index = bisect_left(falling, wanted)
        return self.locations[0] if index == 0 else _between(wanted, falling, self.locations, index)

    def speed(self, location: float) -> float:
        index = bisect_left(self.locations, location)
        if 0 < index < len(self.locations):
            return sqrt(max(0.0, -_between(location, self.locations, self.falling, index)))
        return sqrt(-self.falling[-1 if index else 0])


def _between(x: float, xs: list[float], ys: list[float], index: int) -> float:
    return ys[index - 1] + (ys[index] - ys[index - 1]) * (x - xs[index - 1]) / (xs[index] - xs[index - 1])
