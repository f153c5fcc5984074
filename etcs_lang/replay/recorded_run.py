"""A juridical recording as a run of the on-board, held against what the train itself did."""

from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from math import ceil
from typing import Literal

from msgspec.structs import asdict, replace

from etcs_lang.inputs.juridical import Entry
from etcs_lang.onboard import events
from etcs_lang.onboard.cycle import Cycle
from etcs_lang.onboard.events import OnboardEvent
from etcs_lang.onboard.interface import Equipment, OdometerAccuracy, Setup, Signals, StepInputs
from etcs_lang.onboard.state import State
from etcs_lang.onboard.terms import NEWEST_VERSIONS
from etcs_lang.records.record import RawRecord
from etcs_lang.replay.comparison import Comparison
from etcs_lang.replay.notes import Notes, refusal
from etcs_lang.replay.recorded_inputs import RecordedCab, RecordedRadio, balise_odometer
from etcs_lang.replay.recorded_moments import Moments
from etcs_lang.replay.recorded_movement import Fix, Leg, Recorded, placed, with_following
from etcs_lang.replay.recording import Report
from etcs_lang.replay.rounding import Rounding
from etcs_lang.replay.start import checked, settled_start
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions
from etcs_lang.simulation.loop import Moment, Origin, Step, steps_in
from etcs_lang.simulation.proprietary import Proprietary
from etcs_lang.simulation.run import first_state
from etcs_lang.simulation.scenario import Scenario, Start
from etcs_lang.supervision import Train
from etcs_lang.supervision.track import Reference
from etcs_lang.supervision.units import KMH

_STEP_S, _STANDING_STEP_S = 0.1, 0.5
_MOST_STEPS_IN_A_LEG = 3000
_ACCELERATION_OVER_S = 2.0
"""Speeds are whole km/h, so a slope over a shorter time is mostly rounding."""
_GROWTH_SHOWS_M = 50.0
"""Nearer to the LRBG, a wider interval is put down to the fixed part of the odometer's error."""
_ROUNDING = 1e-6
_FROM_BALISE, _FROM_LOOP, _FROM_RBC, _TO_RBC = (
    events.NUMBERS[name] for name in (events.FROM_BALISE, events.FROM_LOOP, events.FROM_RBC, events.TO_RBC)
)


class RecordedRun:
    """Iterate once for the steps. `assumptions`, `findings` and `divergences` are complete after that."""

    movement = "the speeds of the juridical records, and their distances from the LRBG"
    mirrored = False
    is_driven = False

    def __init__(
        self,
        entries: Iterable[Entry],
        issue_name: str,
        train: Train,
        start: Mapping[str, object] | None = None,
        definitions: Definitions = STANDARD_DEFINITIONS,
        *,
        name: str = "",
    ) -> None:
        notes = Notes()
        self._assume = notes.assume
        self.assumptions, self.findings = notes.assumptions, notes.findings
        self._comparison = Comparison(is_continuous=True)
        self.divergences = self._comparison.divergences
        moments = Moments(entries, issue_name, notes.assume, notes.find)
        stream = iter(moments)
        first = next(stream, None)
        if first is None:
            cause = f": {self.findings[0][1].message}" if self.findings else ""
            raise refusal(f"there is no sound juridical record with a time, so nothing gives the movement{cause}")
        self.clock = moments.clock
        opening = first.records[0]
        untold = next((each.untold for each in first.records if each.untold != Proprietary()), Proprietary())
        self.start = self._settled_start(opening.report, untold, checked(start or {}))
        self.start_origin = f"level {self.start.level}, mode {self.start.mode}, from the first record"
        highest_x: Literal[2, 3] = 3 if opening.operated_x == max(NEWEST_VERSIONS) else 2
        equipment = untold.equipment or Equipment(NID_ENGINE=moments.engine, highest_x=highest_x)
        self.setup = Setup(train, untold.odometry or OdometerAccuracy(), equipment, definitions)
        self._follows_doubts = untold.odometry is None
        self._pressure_kpa: float | None = None
        version = str(NEWEST_VERSIONS[opening.operated_x])
        self.scenario = Scenario(name, train, self.start, self.setup.odometry, equipment, version=version)
        self.state = first_state(self.scenario._replace(start=replace(self.start, session=bool(self.start.session))))
        self._moments = self._all_moments(placed(chain([first], stream), self.start.position_m))
        self._cab = RecordedCab(self.start.signals, self._assume)
        self._radio = RecordedRadio(self.setup, self._assume)
        self._rounding = Rounding()
        self._due: list[Report] = []
        self._origins: list[Origin] = []
        self._speeds: deque[tuple[float, float]] = deque()

    def __iter__(self) -> Iterator[Step]:
        for done in steps_in(self, self.setup, self.state, self._step):
            yield done._replace(origins=tuple(self._origins))
        self._comparison.finish()
        if self._comparison.count > len(self.divergences):
            self._assume(f"of {self._comparison.count} differences, the first {len(self.divergences)} are enough")

    def next_moment(self, onboard: State) -> Moment | None:
        self._due, self._origins = [], []
        return next(self._moments, None)

    def react(self, onboard: State, done: Step) -> None:
        self.state = onboard
        self._radio.hear(done.events)

    def _step(self, _setup: Setup, _state: State, inputs: StepInputs) -> tuple[State, list[OnboardEvent]]:
        """From our own state, which may have been given an LRBG or a session since the last step."""
        setup = self.setup = self._follow_doubt(self.setup, inputs)
        outcome = self._rounding.step(setup, self.state, inputs, self._due)
        return self._comparison.see(setup, inputs, outcome, inputs.odometer, self._due)

    def _settled_start(self, first: Report, untold: Proprietary, given: Mapping[str, object]) -> Start:
        if untold.start:
            return settled_start(asdict(untold.start), given, {}, self._assume)
        if "national_values" not in given:
            self._assume("the default national values hold until the track gives others; no record tells them")
        return settled_start(_told(first), given, {}, self._assume)

    def _follow_doubt(self, setup: Setup, inputs: StepInputs) -> Setup:
        """The odometer's accuracy is not recorded, but the confidence interval is. The model's is kept equal to it."""
        told = self._due[0].whereabouts if self._due else None
        if told is None or told.doubt_m is None or not self._follows_doubts:
            return setup
        cycle = Cycle(setup, self.state, inputs)
        position, odometry = cycle.position, setup.odometry
        if position.lrbg is None or position.lrbg.identity != told.lrbg or inputs.balises:
            return setup
        excess = told.doubt_m - told.unit_m / 2 - position.half_interval_m  # it is recorded rounded up
        if abs(excess) <= told.unit_m:
            return setup
        self._assume("the odometer is as accurate as the recorded confidence interval says")
        percent = odometry.percent
        if told.distance_m >= _GROWTH_SHOWS_M:
            percent = max(percent + 100 * excess / told.distance_m, 0.0)
        fixed_m = odometry.fixed_m + excess - (percent - odometry.percent) / 100 * told.distance_m
        return setup._replace(odometry=replace(odometry, fixed_m=max(fixed_m, 0.0), percent=percent))

    def _all_moments(self, fixes: Iterable[Fix]) -> Iterator[Moment]:
        for index, (fix, following) in enumerate(with_following(fixes)):
            if index == 0:
                self._take_first_lrbg(fix)
            yield self._recorded_moment(fix, following)
            if following:
                yield from self._moments_between(fix, following)

    def _take_first_lrbg(self, fix: Fix) -> None:
        """A recording may begin anywhere, and what the RBC sends then counts from a group that was passed before."""
        where = fix.records[0].report.whereabouts
        if where and where.lrbg == fix.lrbg:
            self.state.groups = (Reference(where.lrbg, fix.lrbg_m, where.faces_nominal),)
            self.state.origin = fix.lrbg_m
            self._assume(f"nothing is stored on board at the start but the LRBG, {where.lrbg}")

    def _moments_between(self, fix: Fix, following: Sequence[Fix]) -> Iterator[Moment]:
        end = following[0]
        leg, seconds = Leg(fix, end), end.time - fix.time
        step_s = _STEP_S if fix.kmh or end.kmh else _STANDING_STEP_S
        count = min(ceil(seconds / step_s - _ROUNDING), _MOST_STEPS_IN_A_LEG)
        for index in range(1, count):
            time = round(fix.time + seconds * index / count, 6)
            yield self._moment(time, *leg.at(time), following)

    def _moment(self, time: float, at_m: float, kmh: float, following: Sequence[Fix]) -> Moment:
        actions = self._cab.actions(self._due, self.state, time, following)
        acceleration = self._acceleration(time, abs(kmh))
        inputs = StepInputs(time, at_m, kmh, acceleration, actions=tuple(actions), signals=self._cab.signals)
        return Moment(inputs._replace(pressure_kpa=self._pressure_kpa), at_m, kmh)

    def _acceleration(self, time: float, kmh: float) -> float:
        speeds = self._speeds
        speeds.append((time, kmh))
        while len(speeds) > 1 and time - speeds[1][0] >= _ACCELERATION_OVER_S:
            speeds.popleft()
        then, earlier_kmh = speeds[0]
        if kmh == 0 or then == time:
            return 0.0
        return (kmh - earlier_kmh) * KMH / (time - then)

    def _recorded_moment(self, fix: Fix, following: Sequence[Fix]) -> Moment:
        self._due = [each.report for each in fix.records]
        for each in fix.records:
            self._cab.signals = each.untold.signals or self._cab.signals
            if each.untold.pressure_kpa is not None:
                self._pressure_kpa = each.untold.pressure_kpa
        moment = self._moment(fix.time, fix.at_m, fix.kmh, following)
        balises: list[tuple[float, bytes | None]] = []
        loops, radio = [], []
        for each in fix.records:
            if each.untold.unread_balises:
                balises += [(fix.at_m, None)] * each.untold.unread_balises
            carried = each.carried
            if carried is None or not carried.data:
                continue
            bits = carried.data
            if each.number in (_FROM_RBC, _TO_RBC):
                self._find_session(each, carried)
            if each.number == _FROM_BALISE:
                balises.append((balise_odometer(bits, fix, following, self.setup), bits))
            elif each.number == _FROM_LOOP:
                loops.append(bits)
            elif each.number == _FROM_RBC:
                bits = self._radio.received(bits, carried.version, fix.time)
                radio.append(bits)
            elif each.number == _TO_RBC:
                self._radio.sent(bits, fix.time)
                continue
            else:
                self._assume("radio infill is left out, since the model has none")
                continue
            self._origins.append(Origin(bits, carried.source, carried.line, each.report.where, carried.time))
        inputs = moment.inputs._replace(balises=tuple(balises), loops=tuple(loops), radio=tuple(radio))
        return moment._replace(inputs=inputs)

    def _find_session(self, recorded: Recorded, carried: RawRecord) -> None:
        session = self._radio.missing_session(recorded, carried, self.state)
        if session and self.start.session is not False:
            self.state = self.state.copy()
            self.state.session = session
            self.start = replace(self.start, session=True, NID_C=session.NID_C, NID_RBC=session.NID_RBC)
            self.scenario = self.scenario._replace(start=self.start)


def _told(first: Report) -> dict[str, object]:
    told: dict[str, object] = {"mode": first.mode, "level": first.level, "kmh": first.kmh}
    if first.mode == "RV":
        told["signals"] = Signals(controller="backward")  # or the train would not have come into that mode
    return {name: value for name, value in told.items() if value is not None}
