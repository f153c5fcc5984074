"""The real train and its driver. The track is taken as level, and the brakes as good as their nominal values."""

from math import copysign

from etcs_lang.onboard.state import State
from etcs_lang.simulation.scenario import Scenario
from etcs_lang.supervision import NationalValues
from etcs_lang.supervision.braking import build_up_times, emergency_brake, service_brake
from etcs_lang.supervision.units import KMH, step_at

_MARGIN_KMH, _STOPS_SHORT_M = 3.0, 20.0


class Vehicle:
    def __init__(self, scenario: Scenario) -> None:
        self.movement, train = scenario.movement, scenario.train
        self.position, self.kmh, self.acceleration = scenario.start.position_m, scenario.start.kmh, 0.0
        self.wanted_kmh = self.kmh
        self._speeds = sorted(self.movement.speeds, reverse=True)
        self._brakes = emergency_brake(train), service_brake(train)
        self._build_up = build_up_times(train, NationalValues(Kt_int=1.0), 0.0)
        self._commanded_for = [0.0, 0.0]

    def advance(self, onboard: State, seconds: float) -> None:
        while self._speeds and self._speeds[-1][0] <= self.position:
            self.wanted_kmh = self._speeds.pop()[1]
        speed, commands = abs(self.kmh), (onboard.emergency_brake, onboard.service_brake)
        way = copysign(1, self.kmh or self.wanted_kmh)
        wanted, braking = max(self.wanted_kmh * way, 0.0), self.movement.braking_ms2
        if self.movement.driver == "obeys" and (limit := _obeyed(onboard)) < wanted:
            wanted, braking = limit, max(braking, step_at(self._brakes[1], speed))
        has_traction = not (any(commands) or onboard.traction_cut_off)
        rate = min(max((wanted - speed) * KMH / seconds, -braking), self.movement.acceleration_ms2 * has_traction)
        for index, is_commanded in enumerate(commands):
            self._commanded_for[index] = (self._commanded_for[index] + seconds) * is_commanded
            if self._commanded_for[index] > self._build_up[index]:
                rate = min(rate, -step_at(self._brakes[index], speed))
        new = round(max(speed + rate * seconds / KMH, 0.0), 9)
        self.position += way * (speed + new) / 2 * KMH * seconds
        self.kmh, self.acceleration = way * new or 0.0, (new - speed) * KMH / seconds


def _obeyed(onboard: State) -> float:
    shown = onboard.monitoring
    has_arrived = shown.target is not None and shown.target.is_stop and (shown.target_distance_m or 0) < _STOPS_SHORT_M
    return 0.0 if has_arrived or onboard.mode in ("SB", "TR", "PT") else max(shown.permitted_kmh - _MARGIN_KMH, 0.0)
