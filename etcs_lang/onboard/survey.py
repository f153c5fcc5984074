"""What an on-board makes of a file's messages, without a run: the train is set down at one group after another.

Reading, filters and updates are those of a run. What depends on how the train moves is left out: no time passes, no
limit is overrun, and a linking reaction is reported but not carried out, since a file may hold only some of the groups.
The train stays in the mode that makes most use of the data, and takes it up again after a trip.
A file that ends with the exit from ETCS gives the track as it stood at the border.
"""

from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import dataclass

from msgspec.structs import replace

from etcs_lang.codec.classes import Message, RadioMessage
from etcs_lang.errors import Finding
from etcs_lang.language.numbers import TrackPacket
from etcs_lang.language.traits import is_loop, version_of
from etcs_lang.line.balise import Balise
from etcs_lang.line.identity import Identity
from etcs_lang.line.passage import Passage, Way
from etcs_lang.onboard import balises, delivery, radio, relocation
from etcs_lang.onboard.cycle import Cycle
from etcs_lang.onboard.doubts import Doubts
from etcs_lang.onboard.facts import Fact
from etcs_lang.onboard.forgetting import forget
from etcs_lang.onboard.interface import Equipment, Setup, StepInputs
from etcs_lang.onboard.remarks import Remarks
from etcs_lang.onboard.state import State
from etcs_lang.onboard.terms import Level, Mode
from etcs_lang.records.api import Record
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions
from etcs_lang.supervision import NationalValues, Track, Train
from etcs_lang.supervision.moving import moved
from etcs_lang.supervision.receptions import Reception, receptions, reference_of, require_scale
from etcs_lang.supervision.track import Reference

_MODE_IN: dict[Level, Mode] = {0: "UN", "NTC": "SN", 1: "FS", 2: "FS", 3: "FS"}
_SNAPSHOTS = 100
"""About so many are kept of a long input."""
_LEAST_SNAPSHOT_SPACING = 50
_TRIPS = {Fact.TRIP_ORDER: "a signal at danger (V_MAIN is 0)", Fact.EMERGENCY_STOP: "an unconditional emergency stop"}


@dataclass(frozen=True)
class Survey:
    """The track that the on-board holds in the end, and a warning for all that it did not use."""

    track: Track
    by_input: list[tuple[str, Finding]]
    """Each warning after the name of the input that it is about."""
    front: float = 0.0
    """Where the train was last set down."""

    @property
    def findings(self) -> list[Finding]:
        return [finding for _, finding in self.by_input]


def survey(
    messages: Iterable[Message | Record],
    train: Train,
    positions: Iterable[float | None] = (),
    *,
    direction: Way | None = None,
    national_values: NationalValues | None = None,
    definitions: Definitions | None = None,
) -> Survey:
    """Takes the messages through the on-board of `etcs run`. They are placed as by `supervision.describe`."""
    surveys = Surveys(train, direction=direction, national_values=national_values, definitions=definitions)
    return surveys.of(list(receptions(messages, positions)))


class Surveys:
    """Surveys for one train, of inputs that begin alike. Each goes on from a snapshot of what they have in common."""

    def __init__(
        self,
        train: Train,
        *,
        direction: Way | None = None,
        national_values: NationalValues | None = None,
        definitions: Definitions | None = None,
    ) -> None:
        self._train = train
        self._direction = direction
        self._national_values = national_values or NationalValues()
        self._definitions = definitions or STANDARD_DEFINITIONS
        self._start: tuple[Equipment, Level] | None = None
        self._met: Sequence[Reception] = []
        self._snapshots: dict[int, _Surveyor] = {}
        """By how many receptions of `_met` they have taken."""

    def of(self, met: Sequence[Reception]) -> Survey:
        taken = self._keep_what_fits(met)
        surveyor = self._snapshots[taken].copy()
        spacing = max(_LEAST_SNAPSHOT_SPACING, len(met) // _SNAPSHOTS)
        last_snapshot = taken
        for count, reception in enumerate(met[taken:], taken + 1):
            surveyor.take(reception)
            if count - last_snapshot >= spacing:
                self._snapshots[count] = surveyor.copy()
                last_snapshot = count
        return surveyor.result()

    def _keep_what_fits(self, met: Sequence[Reception]) -> int:
        """Drops the snapshots that `met` contradicts. Gives the count of the latest one that it can go on from."""
        start = _equipment_for(met), _first_level(met)
        if start != self._start:
            self._start, self._met = start, []
            self._snapshots = {0: self._set_down(*start)}
        alike = _alike_at_start(self._met, met)
        if alike < len(met):
            self._met = met
            self._snapshots = {count: each for count, each in self._snapshots.items() if count <= alike}
        return max(count for count in self._snapshots if count <= alike)

    def _set_down(self, equipment: Equipment, level: Level) -> "_Surveyor":
        setup = Setup(self._train, equipment=equipment, definitions=self._definitions)
        state = State(mode="FS", level=level, track=Track(national_values=self._national_values))
        return _Surveyor(setup, state, self._direction)


def _alike_at_start(ones: Sequence[Reception], others: Sequence[Reception]) -> int:
    for count, (one, other) in enumerate(zip(ones, others, strict=False)):
        if one.first != other.first or _heard(one) != _heard(other):
            return count
    return min(len(ones), len(others))


def _heard(reception: Reception) -> list[tuple[Message | None, float | None]]:
    if reception.passage is None:
        return []
    return [(balise.telegram, balise.position) for balise in reception.passage.balises]


def _equipment_for(met: Sequence[Reception]) -> Equipment:
    """Version 3 only if the data needs it, since unknown packets are excused in the highest X alone (3.17.3.11)."""
    if any(version_of(message).x == 3 for reception in met for message in reception.messages):
        return Equipment(highest_x=3)
    return Equipment(highest_x=2)


def _first_level(met: Sequence[Reception]) -> Level:
    """That of the first authority, so that it counts. Without any, level 2 if an RBC speaks."""
    for reception in met:
        for packet in reception.describing():
            if packet.NID_PACKET == TrackPacket.LEVEL1_MOVEMENT_AUTHORITY:
                return 1
            if packet.NID_PACKET == TrackPacket.LEVEL2_MOVEMENT_AUTHORITY:
                return 2
    return 2 if any(isinstance(each.first.message, RadioMessage) for each in met) else 1


def _in_file_metres(state: State) -> Track:
    return moved(state.track, -state.offset)


class _Surveyor:
    """Its own places are the file's. The on-board's differ from them by `state.offset`, once linking has relocated it."""

    def __init__(self, setup: Setup, state: State, direction: Way | None) -> None:
        self._setup = setup
        self._state = state
        self._direction = direction
        self._met: dict[Identity, Reference] = {}
        self._latest: Reference | None = None
        """The group of the latest track description."""
        self._at_exit: Track | None = None
        """What the train held when it left ETCS, until more of the track is described."""
        self._front = 0.0
        self._has_positions = False
        self._remarks = Remarks()
        self._doubts = Doubts(self._remarks, is_direction_given=direction is not None)

    def copy(self) -> "_Surveyor":
        """The state is shared, since each cycle works on its own copy of it."""
        twin = copy(self)
        twin._met = dict(self._met)
        twin._remarks = self._remarks.copy()
        twin._doubts = self._doubts.copy(twin._remarks)
        return twin

    def take(self, reception: Reception) -> None:
        message = reception.first.message
        for packet in reception.describing():
            require_scale(packet, reception)
        reference = None if is_loop(message) else self._reference(reception)
        is_announced = bool(reception.identity and self._state.track.link_to(reception.identity))
        self._doubts.see(reception, reference, is_announced=is_announced)
        self._move_to(reception, reference)
        if reception.describing():
            self._at_exit = None

        cycle = Cycle(self._setup, self._state, StepInputs(time=0.0, odometer=self._front, kmh=0.0))
        self._settle(cycle, reception)  # a border may lie between the last place and this one
        if is_loop(message):
            balises.take_loop(cycle, message)
        elif isinstance(message, RadioMessage):
            self._hear(cycle, message, reference)
        elif reception.passage and reference:
            self._pass(cycle, reception, reception.passage, reference)
        self._settle(cycle, reception)

        self._state = cycle.state
        self._remarks.take(cycle.events, reception.first)
        if reference:
            self._met[reference.identity] = reference
            self._latest = reference if reception.describing() else self._latest

    def result(self) -> Survey:
        track = self._at_exit or _in_file_metres(self._state)
        if track.authority is None:
            track = replace(track, reference=self._latest)
        return Survey(track, self._remarks.all(is_still_waiting=bool(self._state.buffer)), self._front)

    def _reference(self, reception: Reception) -> Reference | None:
        link = self._state.track.link_to(reception.identity) if reception.identity else None
        if link is not None:
            link = link.moved(-self._state.offset)
        return reference_of(reception, link, self._met, self._direction)

    def _move_to(self, reception: Reception, reference: Reference | None) -> None:
        """To a group that is passed, or that the RBC shows to have been passed; and to where a radio message came."""
        if reference and (reception.passage or reference.identity not in self._met):
            self._front = reference.position + self._setup.train.antenna_to_front_m
        position = reception.first.position
        if position is None:
            return
        if reception.passage:
            self._has_positions = True
        elif self._has_positions:  # otherwise the groups' places and the record's count from different origins
            self._front = max(self._front, position)

    def _pass(self, cycle: Cycle, reception: Reception, passage: Passage[int], reference: Reference) -> None:
        place = reference.position + cycle.state.offset
        heard = []
        for balise in passage.balises:
            why = balises.why_ignored(cycle, balise.telegram) if balise.telegram else None
            if why:
                cycle.note("telegram", "ignored", why)
            else:
                heard.append(Balise(balise.header, balise.telegram, place, balise.source))
        if not heard:
            return
        used = balises.pass_group(cycle, Passage(heard), assumed_nominal=reference.is_nominal, may_lack_balises=True)
        if used and not passage.is_whole:
            text = f"group {passage.identity} lacks a balise; it is used here, but an on-board would reject it"
            self._remarks.add("incomplete-group", text, reception.first)

    def _hear(self, cycle: Cycle, message: RadioMessage, reference: Reference | None) -> None:
        """The RBC refers only to groups that the train has reported, so one that the file lacks counts as passed."""
        state = cycle.state
        if reference and reference.identity not in self._met:
            link = state.track.link_to(reference.identity)
            accuracy = link.accuracy_m if link else cycle.values.Q_NVLOCACC_m
            passed = replace(reference, position=reference.position + state.offset, accuracy_m=accuracy)
            relocation.relocate(cycle, passed, None)
        radio.deliver_message(cycle, message, cycle.time)

    def _settle(self, cycle: Cycle, reception: Reception) -> None:
        """What a step does after reading: the level, the national values and the mode follow."""
        state = cycle.state
        delivery.change_level(cycle)
        state.track = state.track.at(cycle.front)
        for fact, cause in _TRIPS.items():
            if fact in cycle.facts:
                cycle.facts.discard(fact)
                forget(cycle, state.mode, "TR")
                text = f"{cause} trips the train, which deletes its authority and track description"
                self._remarks.add("tripped", text, reception.first)
        mode = _MODE_IN[state.level]
        if mode != state.mode:
            self._at_exit = _in_file_metres(state) if state.track.authority and mode != "FS" else None
            forget(cycle, state.mode, mode)
            state.mode = mode
