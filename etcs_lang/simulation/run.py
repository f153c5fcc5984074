"""Running a scenario."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from heapq import heappop, heappush
from typing import Any, NamedTuple

from msgspec.structs import replace

from etcs_lang.codec.api import encode, try_decode
from etcs_lang.onboard import events
from etcs_lang.onboard.events import Event
from etcs_lang.onboard.state import Action, Inputs, Session, Setup, StaffResponsible, State
from etcs_lang.onboard.step import step
from etcs_lang.onboard.tables import Level, Mode
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions
from etcs_lang.simulation.scenario import MAX_SECONDS, Cue, Scenario, Transmission
from etcs_lang.simulation.vehicle import Vehicle
from etcs_lang.supervision import Monitoring, Track

_GIVES_UP_AFTER_S = 120.0
_REQUEST_OF = {8: 129, 27: 130, 28: 130}


class Sample(NamedTuple):
    time: float
    at_m: float
    kmh: float
    mode: Mode
    level: Level
    monitoring: Monitoring
    track: Track
    offset: float
    """The on-board's position less the true one."""


class Trace(NamedTuple):
    events: list[Event]
    samples: list[Sample]


class _Cues:
    """Things that wait for a place, a time or both. A step looks only at those whose turn it may be."""

    def __init__(self, items: list[tuple[Cue, Any]]) -> None:
        numbered = [(cue, index, item) for index, (cue, item) in enumerate(items)]
        self.by_place = sorted(numbered, key=lambda each: (each[0].at_m is not None, each[0].at_m or 0.0), reverse=True)
        self.by_time: list[tuple[float, int, Any]] = []

    def due(self, front: float, time: float) -> Iterator[Any]:
        while self.by_place and self.by_place[-1][0].is_reached(front, MAX_SECONDS):
            cue, index, item = self.by_place.pop()
            heappush(self.by_time, (max(cue.at_s or 0.0, time), index, item))
        while self.by_time and self.by_time[0][0] <= time:
            yield heappop(self.by_time)[2]


class _Trackside:
    def __init__(self, scenario: Scenario, definitions: Definitions) -> None:
        self.balises = sorted((each for group in scenario.groups for each in group), key=lambda each: each.at_m)
        self.places = [each.at_m for each in self.balises]
        self.waiting = _Cues([(each.cue, each) for each in scenario.transmissions])
        self.under_way: list[tuple[float, int, bool, bytes]] = []
        self.version, self.definitions, self.stamp, self.sent = scenario.version, definitions, -1, 0
        self.requests: dict[int, int] = {}

    def passed(self, before: float, now: float) -> list[tuple[float, bytes | None]]:
        if now >= before:
            return list(self.balises[bisect_left(self.places, before) : bisect_left(self.places, now)])
        return list(reversed(self.balises[bisect_right(self.places, now - 1e-9) : bisect_left(self.places, before)]))

    def arrivals(self, front: float, time: float) -> Iterator[tuple[bool, bytes]]:
        for each in self.waiting.due(front, time):
            bits = self._stamped(each, time) if each.is_stamped_when_sent else each.bits
            for delay in each.delays:
                self.sent += 1
                heappush(self.under_way, (time + delay, self.sent, each.is_loop, bits))
        while self.under_way and self.under_way[0][0] <= time:
            yield heappop(self.under_way)[2:]

    def _stamped(self, transmission: Transmission, time: float) -> bytes:
        message: Any = try_decode(transmission.bits, "radio", self.version, False, self.definitions)
        if message is None:
            return transmission.bits
        self.stamp = message.T_TRAIN = max(round(time * 100), self.stamp + 1)
        if message.NID_MESSAGE in _REQUEST_OF:
            message.T_TRAIN_REF = self.requests.get(_REQUEST_OF[message.NID_MESSAGE], 0)
        return encode(message, strict=False, definitions=self.definitions)


def _first_state(scenario: Scenario) -> State:
    start = scenario.start
    has_session = start.level in (2, 3) if start.session is None else start.session
    distance = start.national_values.D_NVSTFF_m
    return State(
        mode=start.mode,
        level=start.level,
        operated_x=min(int(scenario.version[0]), scenario.equipment.highest_x),
        track=Track(national_values=start.national_values),
        has_train_data=start.train_data,
        origin=start.position_m,
        mode_origin=start.position_m,
        session=Session(scenario.version) if has_session else None,
        staff_responsible=StaffResponsible(None if distance is None else start.position_m + distance)
        if start.mode == "SR"
        else None,
    )


def run(scenario: Scenario, definitions: Definitions = STANDARD_DEFINITIONS) -> Trace:
    setup = Setup(scenario.train, scenario.odometry, scenario.equipment, definitions)
    state, vehicle, trackside = _first_state(scenario), Vehicle(scenario), _Trackside(scenario, definitions)
    moves, movement, end = _Cues([(each, each) for each in scenario.moves]), scenario.movement, scenario.end
    signals, pressure, trace = scenario.start.signals, movement.pressure_kpa, Trace([], [])
    origin, antenna = vehicle.position, scenario.train.antenna_to_front_m
    before, asked, busy = origin, None, 0.0

    def odometer(front: float) -> float:
        return origin + (front - origin) * (1 + movement.odometer_error_percent / 100)

    for count in range(int((MAX_SECONDS if end.at_s is None else end.at_s) / scenario.step_s) + 1):
        time, front = round(count * scenario.step_s, 6), vehicle.position
        actions = []
        for move in moves.due(front, time):
            actions += [Action(move.do, move.level, move.kmh, move.distance_m)] if move.do else []
            vehicle.wanted_kmh = vehicle.wanted_kmh if move.wanted_kmh is None else move.wanted_kmh
            pressure = pressure if move.pressure_kpa is None else move.pressure_kpa
            signals = replace(signals, **move.signals)
        asked = None if not state.requests else time if asked is None else asked
        if (
            asked is not None
            and movement.acknowledges_after_s is not None
            and time - asked >= movement.acknowledges_after_s
        ):
            actions, asked = [*actions, Action("acknowledge")], None
        arrivals = list(trackside.arrivals(front, time))
        balises = tuple(
            (odometer(place + antenna), bits) for place, bits in trackside.passed(before - antenna, front - antenna)
        )
        loops, radio = (tuple(bits for is_loop, bits in arrivals if is_loop == wanted) for wanted in (True, False))
        inputs = Inputs(
            time,
            odometer(front),
            vehicle.kmh,
            vehicle.acceleration,
            balises,
            loops,
            radio,
            tuple(actions),
            signals,
            pressure,
        )
        state, happened = step(setup, state, inputs)
        for event in happened:
            trace.events.append(event._replace(at_m=front))
            if event.name == events.TO_RBC:
                trackside.requests[event.values["NID_MESSAGE"]] = int(event.values["hex"][:14], 16) >> 6 & 0xFFFFFFFF
        offset = inputs.odometer + state.offset - front
        trace.samples.append(
            Sample(time, front, vehicle.kmh, state.mode, state.level, state.monitoring, state.track, offset)
        )
        busy = time if vehicle.kmh or actions or moves.by_time or trackside.waiting.by_time else busy
        if (end.at_m is not None and front >= end.at_m) or (end.at_s is None and time - busy > _GIVES_UP_AFTER_S):
            break
        before = front
        vehicle.advance(state, scenario.step_s)
    return trace
