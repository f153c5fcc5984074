"""What the on-board knows and is told. Every part of the state is immutable, so a step copies it cheaply."""

from copy import copy
from math import inf
from typing import Annotated, Any, Literal, NamedTuple

import msgspec

from etcs_lang.line.identity import Identity
from etcs_lang.onboard import events
from etcs_lang.onboard.events import Event, Position
from etcs_lang.onboard.tables import LEVELS, Information, Level, Mode
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions
from etcs_lang.supervision import Monitoring, NationalValues, Supervisor, Track, Train
from etcs_lang.supervision.context import Context
from etcs_lang.supervision.track import Link, Reference, Stretch
from etcs_lang.supervision.units import Length, Speed

T_ACK = 5.0  # A.3.1
Doing = Literal[
    "start", "acknowledge", "override", "shunting", "exit_shunting", "continue_shunting", "non_leading", "isolation",
    "train_data", "sr_data", "level", "slippery", "not_slippery",
]  # fmt: skip


class Odometry(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """The accuracy that the on-board assumes; by default that of SUBSET-041."""

    fixed_m: Length = 5.0
    percent: Length = 5.0
    v_ura_kmh: Speed | None = None


class Equipment(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    NID_ENGINE: Annotated[int, msgspec.Meta(ge=0, lt=2**24)] = 1
    levels: tuple[Level, ...] = LEVELS
    """Those available for use (5.10.2.4.1)."""
    highest_x: Literal[1, 2, 3] = 2


class Setup(NamedTuple):
    train: Train
    odometry: Odometry = Odometry()
    equipment: Equipment = Equipment()
    definitions: Definitions = STANDARD_DEFINITIONS


class Signals(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """The train interface."""

    powered: bool = True
    desk_open: bool = True
    sleeping: bool = False
    non_leading: bool = False
    passive_shunting: bool = False
    fault: bool = False
    national_trip: bool = False
    controller: Literal["forward", "neutral", "backward"] = "forward"


class Action(NamedTuple):
    do: Doing
    level: Level | None = None
    kmh: float | None = None
    distance_m: float | None = None


class Inputs(NamedTuple):
    time: float
    odometer: float
    kmh: float
    """Below zero when the train moves backwards."""
    acceleration: float = 0.0
    balises: tuple[tuple[float, bytes | None], ...] = ()
    """The odometer's reading at each balise, and its user data; None if it was detected but not read."""
    loops: tuple[bytes, ...] = ()
    radio: tuple[bytes, ...] = ()
    actions: tuple[Action, ...] = ()
    signals: Signals = Signals()
    pressure_kpa: float | None = None


class Item(NamedTuple):
    """A packet, or a radio message that is an order in itself."""

    information: Information | None
    content: Any
    context: Context


class Delivery(NamedTuple):
    """One consistent message from a group, a loop or the RBC."""

    items: tuple[Item, ...]
    reference: Reference | None
    message: Any = None
    """The radio message, if it is one."""

    def find(self, number: int) -> Item | None:
        return next((item for item in self.items if getattr(item.content, "NID_PACKET", None) == number), None)


class Balise(NamedTuple):
    position: float
    header: dict[str, int]
    """Empty if it was not read."""
    telegram: Any
    problem: str = ""


class LevelOrder(NamedTuple):
    level: Level
    border: float
    acknowledgement_m: float
    NID_NTC: int | None = None


class Request(NamedTuple):
    """For the driver to acknowledge: a mode, `level`, or `brake`. After the deadline the service brake applies."""

    subject: str
    deadline: float = inf


class StaffResponsible(NamedTuple):
    end: float | None
    kmh: float | None = None
    groups: frozenset[Identity] | None = None


class Override(NamedTuple):
    until_time: float
    until_m: float
    sr_end: float | None


class Session(NamedTuple):
    version: str
    is_established: bool = True
    rbc: tuple[int, int] = (0, 0)
    stamp: int | None = None
    """Of the last consistent message."""
    awaited: frozenset[int] = frozenset()
    """The train's requests that have no answer yet."""


class Reporting(NamedTuple):
    """Packet 58."""

    every_s: float
    every_m: float
    at_each_group: bool
    places: tuple[tuple[float, bool], ...]


class State(msgspec.Struct, kw_only=True):
    mode: Mode = "SB"
    level: Level = 1
    NID_NTC: int = 0
    operated_x: int = 2
    track: Track = Track()
    has_train_data: bool = True

    offset: float = 0.0
    """The estimated front end less the odometer's reading. Relocation moves the train, and leaves the track data in place."""
    groups: tuple[Reference, ...] = ()
    """The last LRBGs, the newest last."""
    origin: float = 0.0
    """Where the confidence interval starts to grow."""
    passing: tuple[Balise, ...] = ()
    expected: tuple[Link, ...] = ()
    missed_groups: int = 0
    covers: frozenset[tuple[int, int, float]] = frozenset()

    level_order: LevelOrder | None = None
    level_table: tuple[Level, ...] = ()
    is_level_asked: bool = False
    buffer: tuple[Delivery, ...] = ()
    requests: tuple[Request, ...] = ()

    mode_kmh: float | None = None
    mode_origin: float = 0.0
    staff_responsible: StaffResponsible | None = None
    shunting_groups: frozenset[Identity] | None = None
    stops_on_desk_opening: bool = False
    continues_shunting: bool = False
    override: Override | None = None
    former_end: float | None = None
    emergencies: frozenset[tuple[int, bool]] = frozenset()
    """NID_EM, and whether the stop is unconditional."""
    is_trip_exit_recognised: bool = False
    ignores_balise_tsrs: bool = False
    driver_says_slippery: bool = False
    reversing_area: Stretch | None = None
    reversing: tuple[float, float] | None = None
    """The end of the distance to reverse, and the speed."""

    session: Session | None = None
    contact_time: float = 0.0
    is_contact_lost: bool = False
    sent_stamp: int = -1
    reporting: Reporting | None = None
    reported: tuple[float, float] = (0.0, 0.0)

    was_moving: bool = False
    roll_origin: float | None = None
    reverse_origin: float | None = None
    reactions: frozenset[str] = frozenset()
    """The reasons for which a brake is held, apart from speed monitoring."""
    monitoring: Monitoring = Monitoring()
    supervised: tuple[object, Supervisor] | None = None
    traction_cut_off: bool = False
    service_brake: bool = False
    emergency_brake: bool = False


class Cycle:
    """One step under way: its own copy of the state, the events so far, and the facts that hold for this step only."""

    def __init__(self, setup: Setup, state: State, inputs: Inputs) -> None:
        self.setup, self.state, self.inputs = setup, copy(state), inputs
        self.events: list[Event] = []
        self.facts: set[str] = set()
        self.outbox: list[tuple[int, dict[str, int]]] = []
        self.errors: list[int] = []
        self.must_report = False
        self.time, self.kmh, self.is_standing = inputs.time, abs(inputs.kmh), not inputs.kmh

    @property
    def values(self) -> NationalValues:
        return self.state.track.national_values

    @property
    def front(self) -> float:
        return self.inputs.odometer + self.state.offset

    def doubt_at(self, front: float) -> float:
        """Half the confidence interval (3.6.4.2)."""
        state, odometry = self.state, self.setup.odometry
        accuracy = state.groups[-1].accuracy_m if state.groups else 0.0
        return accuracy + odometry.fixed_m + odometry.percent / 100 * abs(front - state.origin)

    @property
    def max_front(self) -> float:
        return self.front + self.doubt_at(self.front)

    @property
    def min_front(self) -> float:
        return self.front - self.doubt_at(self.front)

    @property
    def position(self) -> Position:
        return Position(self.front, self.doubt_at(self.front), self.state.groups[-1] if self.state.groups else None)

    def change_track(self, **changes: Any) -> None:
        self.state.track = msgspec.structs.replace(self.state.track, **changes)

    def record(self, name: str, **values: Any) -> None:
        state = self.state
        self.events.append(
            Event(name, values, self.time, self.kmh, state.mode, state.level, self.position, state.operated_x)
        )

    def note(self, what: str, outcome: str, reason: str = "") -> None:
        self.record(events.INFORMATION, what=what, outcome=outcome, **({"reason": reason} if reason else {}))

    def ask(self, subject: str, deadline: float = inf) -> None:
        old = next((each for each in self.state.requests if each.subject == subject), None)
        if old is None:
            self.record(events.REQUEST, acknowledge=subject)
        if old is None or deadline < old.deadline:
            self.state.requests = (*(each for each in self.state.requests if each != old), Request(subject, deadline))

    def send(self, number: int, **values: int) -> None:
        """Messages go at the end of the step, so that their position report shows its consequences (3.6.5.1.4.1)."""
        self.outbox.append((number, values))
