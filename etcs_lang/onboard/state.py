"""What the on-board knows between two steps. Every part of the state is immutable, so a step copies it cheaply.

Places are in metres along the line as the on-board believes it to be, and grow in the train's forward direction.
"""

from math import inf
from typing import TYPE_CHECKING, Literal, NamedTuple

import msgspec

from etcs_lang.line.balise import Header
from etcs_lang.line.identity import Identity
from etcs_lang.onboard.reasons import BrakeCause, Why
from etcs_lang.onboard.received import Delivery
from etcs_lang.onboard.terms import Level, Mode
from etcs_lang.schema.version import Version
from etcs_lang.supervision import Monitoring, NationalValues, Supervisor, Track
from etcs_lang.supervision.track import Link, Reference, Stretch

if TYPE_CHECKING:
    from etcs_lang.messages import BaliseTelegram

T_ACK = 5.0
"""The seconds that the driver has for an acknowledgement (A.3.1)."""
STAMPS_PER_SECOND = 100
"""T_TRAIN counts hundredths (7.5.1.154)."""
Acknowledgeable = Literal["TR", "SR", "OS", "LS", "SH", "UN", "SN", "RV", "level", "brake"]


class BaliseReading(NamedTuple):
    """A balise that was detected. Its telegram, or even its header, may be unreadable; `problem` then says why."""

    position: float
    header: Header | None
    telegram: "BaliseTelegram | None"
    problem: Why | None = None


class BaliseCover(NamedTuple):
    """A virtual balise cover (3.15.9)."""

    NID_C: int
    NID_VBCMK: int
    until_time: float


class LevelOrder(NamedTuple):
    level: Level
    border: float
    """Minus infinity for an immediate order."""
    acknowledgement_m: float
    NID_NTC: int | None = None


class DriverRequest(NamedTuple):
    """For the driver to acknowledge. After the deadline the service brake applies."""

    subject: Acknowledgeable
    deadline: float = inf


class StaffResponsible(NamedTuple):
    """The limits of Staff Responsible. None stands for no end, the national speed, and any group."""

    end: float | None
    kmh: float | None = None
    groups: frozenset[Identity] | None = None

    @classmethod
    def national(cls, values: NationalValues, front: float) -> "StaffResponsible":
        """The limits that hold from `front` when neither the driver nor the RBC gives any."""
        if values.D_NVSTFF_m is None:
            return cls(None)
        return cls(front + values.D_NVSTFF_m)


class Override(NamedTuple):
    """Override is active until the first of these is reached (5.8.4.1)."""

    until_time: float
    until_m: float
    sr_end: float | None
    """Where Staff Responsible ended before override was selected."""


class EmergencyStop(NamedTuple):
    NID_EM: int
    is_unconditional: bool


class ReversingLimits(NamedTuple):
    end: float
    """The train may back as far as this."""
    kmh: float


class RbcSession(NamedTuple):
    """The communication session with an RBC (3.5)."""

    version: Version
    is_established: bool = True
    NID_C: int = 0
    NID_RBC: int = 0
    stamp: int | None = None
    """T_TRAIN of the last consistent message."""
    awaited: frozenset[int] = frozenset()
    """NID_MESSAGE of the train's requests that have no answer yet."""


class ReportPlace(NamedTuple):
    position: float
    is_for_front: bool
    """The max safe front end triggers the report; else the min safe rear end does."""


class Reporting(NamedTuple):
    """When the RBC wants position reports (packet 58)."""

    every_s: float
    every_m: float
    at_each_group: bool
    places: tuple[ReportPlace, ...]


class SupervisionBasis(NamedTuple):
    """All that the braking curves depend on. They are built anew only when some of it changes."""

    track: Track
    mode: Mode
    level: Level
    ceiling_kmh: float | None
    sr_end: float | None
    areas_entered: int
    driver_says_slippery: bool


class State(msgspec.Struct, kw_only=True):
    mode: Mode = "SB"
    level: Level = 1
    NID_NTC: int = 0
    operated_x: int = 2
    """X of the operated system version (3.17.2)."""
    track: Track = Track()
    has_train_data: bool = True

    # Position and balise groups.
    offset: float = 0.0
    """The estimated front end less the odometer's reading. Relocation moves the train, and leaves the track data in place."""
    groups: tuple[Reference, ...] = ()
    """The last LRBGs, the newest last."""
    origin: float = 0.0
    """Where the confidence interval starts to grow."""
    passing: tuple[BaliseReading, ...] = ()
    """The balises so far of the group that is being passed."""
    expected: tuple[Link, ...] = ()
    """The announced groups that are still to come, the nearest first."""
    missed_groups: int = 0
    """How many announced groups in a row were not found."""
    covers: frozenset[BaliseCover] = frozenset()

    # Levels, and the driver.
    level_order: LevelOrder | None = None
    level_table: tuple[Level, ...] = ()
    """The levels that the trackside supports, by falling priority."""
    is_level_asked: bool = False
    """The driver was asked, ahead of the border, to acknowledge the ordered level."""
    buffer: tuple[Delivery, ...] = ()
    """What waits for the ordered level (4.8.5), the oldest first."""
    requests: tuple[DriverRequest, ...] = ()

    # Modes.
    mode_kmh: float | None = None
    """The speed of the area that brought the mode about."""
    mode_origin: float = 0.0
    """Where the mode was entered."""
    staff_responsible: StaffResponsible | None = None
    shunting_groups: frozenset[Identity] | None = None
    """The groups that may be passed in Shunting; None for any."""
    stops_on_desk_opening: bool = False
    continues_shunting: bool = False
    override: Override | None = None
    former_end: float | None = None
    """The end of the authority that override gave up."""
    emergencies: frozenset[EmergencyStop] = frozenset()
    is_trip_exit_recognised: bool = False
    ignores_balise_tsrs: bool = False
    driver_says_slippery: bool = False
    reversing_area: Stretch | None = None
    reversing: ReversingLimits | None = None

    # Radio.
    session: RbcSession | None = None
    contact_time: float = 0.0
    """T_NVCONTACT counts from this."""
    is_contact_lost: bool = False
    sent_stamp: int = -1
    """T_TRAIN of the last message to the RBC."""
    reporting: Reporting | None = None
    reported_time: float = 0.0
    reported_front: float = 0.0

    # Protection.
    was_moving: bool = False
    roll_origin: float | None = None
    """The odometer's reading where the train last moved as the controller says."""
    reverse_origin: float | None = None
    """The odometer's reading where the train last moved as the mode permits."""
    reactions: frozenset[BrakeCause] = frozenset()
    """The reasons for which a brake is held, apart from speed monitoring."""
    monitoring: Monitoring = Monitoring()
    supervisor: Supervisor | None = None
    supervisor_basis: SupervisionBasis | None = None
    traction_cut_off: bool = False
    service_brake: bool = False
    emergency_brake: bool = False

    @property
    def has_session(self) -> bool:
        return self.session is not None and self.session.is_established
