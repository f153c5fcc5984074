"""The real train and its driver. The track is taken as level, and the brakes as good as their nominal values."""

from math import copysign, inf

from etcs_lang.onboard.state import State
from etcs_lang.simulation.scenario import Scenario
from etcs_lang.supervision import NationalValues
from etcs_lang.supervision.braking import build_up_times, emergency_brake, service_brake
from etcs_lang.supervision.units import KMH, Steps, step_at

# How a driver who obeys keeps clear of the limits.
_MARGIN_KMH = 3.0
_STOPS_SHORT_M = 20.0


class _Brake:
    """It does nothing until it has been commanded for its whole build-up time, and then acts in full."""

    def __init__(self, decelerations: Steps, build_up_s: float) -> None:
        self.decelerations = decelerations
        self._build_up_s = build_up_s
        self._commanded_s = 0.0

    def highest_rate(self, is_commanded: bool, kmh: float, seconds: float) -> float:
        """The acceleration that it leaves the train over the next step."""
        self._commanded_s = self._commanded_s + seconds if is_commanded else 0.0
        if self._commanded_s > self._build_up_s:
            return -step_at(self.decelerations, kmh)
        return inf


class Vehicle:
    """Speeds are below zero when it moves backwards. To turn, it first comes to a stand."""

    def __init__(self, scenario: Scenario) -> None:
        train = scenario.train
        self.movement = scenario.movement
        self.position = self._start = scenario.start.position_m
        self.kmh = self.wanted_kmh = scenario.start.kmh
        self.acceleration = 0.0
        self._speeds = sorted(self.movement.speeds, reverse=True)
        emergency_s, service_s = build_up_times(train, NationalValues(Kt_int=1.0), 0.0)
        self._emergency = _Brake(emergency_brake(train), emergency_s)
        self._service = _Brake(service_brake(train), service_s)

    def odometer_at(self, front: float) -> float:
        return self._start + (front - self._start) * (1 + self.movement.odometer_error_percent / 100)

    def advance(self, onboard: State, seconds: float) -> None:
        while self._speeds and self._speeds[-1][0] <= self.position:
            _, self.wanted_kmh = self._speeds.pop()
        speed = abs(self.kmh)
        way = copysign(1, self.kmh or self.wanted_kmh)
        rate = min(
            self._driver_rate(onboard, way, seconds),
            self._emergency.highest_rate(onboard.emergency_brake, speed, seconds),
            self._service.highest_rate(onboard.service_brake, speed, seconds),
        )
        new = round(max(speed + rate * seconds / KMH, 0.0), 9)
        self.position += way * (speed + new) / 2 * KMH * seconds
        self.kmh = way * new if new else 0.0  # never minus zero
        self.acceleration = (new - speed) * KMH / seconds

    def _driver_rate(self, onboard: State, way: float, seconds: float) -> float:
        """The acceleration that takes the train towards the speed that its driver wants."""
        speed = abs(self.kmh)
        wanted = max(self.wanted_kmh * way, 0.0)
        braking = self.movement.braking_ms2
        if self.movement.driver == "obeys" and (limit := _obeyed(onboard)) < wanted:
            wanted = limit
            braking = max(braking, step_at(self._service.decelerations, speed))
        is_cut_off = onboard.emergency_brake or onboard.service_brake or onboard.traction_cut_off
        traction = 0.0 if is_cut_off else self.movement.acceleration_ms2
        return min(max((wanted - speed) * KMH / seconds, -braking), traction)


def _obeyed(onboard: State) -> float:
    """The highest speed that a driver who obeys the display would hold."""
    shown = onboard.monitoring
    has_arrived = shown.target is not None and shown.target.is_stop and (shown.target_distance_m or 0) < _STOPS_SHORT_M
    if has_arrived or onboard.mode in ("SB", "TR", "PT"):
        return 0.0
    return max(shown.permitted_kmh - _MARGIN_KMH, 0.0)
