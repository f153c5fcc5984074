"""Why the on-board does what it does. Code tells reasons apart by their members; the words are for people only."""

from enum import Enum, StrEnum, unique
from typing import NamedTuple

from etcs_lang.language.values import ErrorCode
from etcs_lang.supervision.context import Unused


@unique
class Reason(Enum):
    """Each value is the text of the trace. Where it has gaps, `detailed` fills them."""

    # A telegram or message is not read, or is at fault.
    NOTHING_IS_READ = "nothing is read in {mode}"
    MALFORMED = "{finding}"
    NO_TELEGRAM = "a balise was detected, but no telegram was read"
    UNSUPPORTED_TELEGRAM_VERSION = "system version X = {x} is not supported"
    MOVING_BACKWARDS = "the train is moving backwards"
    COVERED = "a virtual balise cover hides it"
    NOT_IN_LINKING = "it is marked as linked, but the linking does not list it"
    NOT_IN_WINDOW = "the group was not found in its expectation window"
    OVERTAKEN = "the group was not found before {group}"
    MISPLACED = "the group lies {metres:+.0f} m from its announced place, outside its expectation window"
    UNEXPECTED_DIRECTION = "the group was passed in the unexpected direction"
    TWO_GROUPS_MISSED = "two linked groups in a row were missed"
    NO_GROUP_READ = "no balise group has been read"
    NO_SESSION = "no session is established"
    NOT_FROM_TRACK = "this message goes from the train to the track"
    OUT_OF_SEQUENCE = "T_TRAIN is {stamp}, not later than the {before} before it"
    LRBG_NOT_READ = "its LRBG {group} is not among the last groups read"
    RADIO_SILENCE = "no consistent message for {seconds:g} s"

    # Information does not apply to this train.
    DIRECTION_UNKNOWN = Unused.DIRECTION_UNKNOWN.value
    OTHER_DIRECTION = Unused.OTHER_DIRECTION.value
    INFILL_NOT_LINKED = Unused.INFILL_NOT_LINKED.value
    IGNORED_VERSION_1 = Unused.IGNORED_VERSION_1.value
    NO_REFERENCE = "it refers to no known balise group"
    SHORTENING_NOT_MODELLED = "co-operative shortening is not modelled"

    # The filters of 4.8.
    AWAITS_LEVEL = "it waits for the level transition"
    NOT_FROM_RBC_IN_LEVEL = "not accepted from the RBC in level {level}"
    NOT_FROM_BALISE_IN_LEVEL = "not accepted from a balise or loop in level {level}"
    NOT_IN_MODE = "not accepted in {mode}"
    INFILL_NOT_USED = "infill counts only in level 1, in FS or LS"
    TRAIN_DATA_UNACKNOWLEDGED = "the train data are not yet acknowledged"
    EMERGENCY_STOP_STORED = "an emergency stop is not yet revoked"
    BALISE_TSRS_INHIBITED = "the RBC has inhibited revocable TSRs from balises"
    NO_RADIO_LEVEL_ANNOUNCED = "no transition to level 2 or 3 is announced"
    LEVEL_ALREADY_ORDERED = "a level transition is ordered"
    NO_IMMEDIATE_ORDER = "it lacks an immediate order to level 1, 2 or 3"
    TRIP_EXIT_UNRECOGNISED = "the RBC has not recognised the exit from Trip"
    NO_ACTIVE_CAB = "no cab is active"
    NO_TRAIN_DATA = "there are no valid train data"
    ONLY_ANNOUNCEMENTS = "only an announcement counts in this mode"
    OVERRIDE_ACTIVE = "override is active"
    NO_ANNOUNCEMENTS = "an announcement does not count in this mode"

    # Information passed the filters, but cannot take effect.
    AUTHORITY_NOT_COVERED = "speed and gradient profiles end {metres:.0f} m short of it"
    NEEDS_AUTHORITY = "it needs an accepted authority"
    REPOSITIONING_UNANNOUNCED = "linking has not announced an unknown group"
    NO_SECTION = "no section of an authority holds this group"
    SHUNTING_NOT_REQUESTED = "the driver has not asked for Shunting"
    NO_TRAIN_DATA_SENT = "no train data await it"
    STOP_LOCATION_PASSED = "the train has passed the stop location"
    UNSUPPORTED_RBC_VERSION = "version {version} is not supported"
    UNSUPPORTED_ORDERED_VERSION = "that version is not supported"
    NO_REVERSING_AREA = "no reversing area is stored"

    # Stored information is shortened or deleted.
    CONDITIONAL_STOP = "conditional emergency stop"
    SECTION_TIMER = "the section timer ran out"
    END_TIMER = "the end timer ran out"
    OVERLAP_TIMER = "the overlap timer ran out"
    LOA_TIMER = "the LOA speed timer ran out"
    STOPPED_BY_REACTION = "standstill after: {cause}"
    OTHER_REGION = "they do not hold for NID_C {region}"
    BUFFER_FULL = "the transition buffer is full"
    OTHER_LEVEL_ORDERED = "another level is ordered"
    LEVEL_ORDER_DELETED = "the level transition order is deleted"
    SESSION_ENDED = "the session has ended"

    # The level changes.
    ORDERED_BY_TRACKSIDE = "ordered by the trackside"
    SELECTED_BY_DRIVER = "selected by the driver"

    # The driver's action is refused.
    DESK_CLOSED = "the desk is closed"
    MOVING = "the train is not at standstill"
    NOTHING_TO_ACKNOWLEDGE = "nothing asks for it"
    START_NOT_OFFERED = "it needs valid train data, and SB, PT or SR"
    SESSION_NOT_YET_ESTABLISHED = "no session is established yet"
    TOO_FAST_FOR_OVERRIDE = "it is allowed up to {kmh:g} km/h"
    NOT_OFFERED_IN_MODE = "it is not offered in {mode}"
    LEVEL_NOT_OFFERED = "that level is not offered"
    NOT_IN_SR = "the mode is not SR"
    NOT_IN_SH = "the mode is not SH"
    FORBIDDEN_NATIONALLY = "the national values do not allow it"

    def detailed(self, **details: object) -> "DetailedReason":
        return DetailedReason(self, self.value.format(**details))

    @property
    def reason(self) -> "Reason":
        return self

    @property
    def text(self) -> str:
        return str(self.value)


class DetailedReason(NamedTuple):
    reason: Reason
    text: str


Why = Reason | DetailedReason
"""Both have `reason` and `text`."""


@unique
class Inconsistency(Enum):
    """The checks of 3.16 that trackside data can fail: the clause of each, and how it is reported to the RBC."""

    EXPECTATION_WINDOW = "3.16.2.3.1", ErrorCode.LINKING_ERROR
    PASSING_DIRECTION = "3.16.2.3.2", ErrorCode.LINKING_ERROR
    DOUBLE_LINKING = "3.16.2.7.1.1", ErrorCode.DOUBLE_LINKING_ERROR
    ANNOUNCED_GROUP = "3.16.2.4.1", ErrorCode.INCONSISTENT_LINKED_GROUP
    LINKED_GROUP_WITHOUT_LINKING = "3.16.2.4.4", ErrorCode.INCONSISTENT_LINKED_GROUP
    UNLINKED_GROUP = "3.16.2.5.1", ErrorCode.INCONSISTENT_UNLINKED_GROUP
    RADIO_MESSAGE = "3.16.3.1.1", ErrorCode.INCONSISTENT_RADIO_MESSAGE
    RADIO_REFERENCE = "3.6.2.2.2", ErrorCode.INCONSISTENT_RADIO_MESSAGE
    RADIO_SEQUENCE = "3.16.3.3.3", ErrorCode.RADIO_SEQUENCE_ERROR
    RADIO_CONTACT = "3.16.3.4.1", ErrorCode.SAFE_RADIO_CONNECTION_ERROR

    def __init__(self, clause: str, code: ErrorCode) -> None:
        self.clause = clause
        self.code = code


@unique
class BrakeCause(StrEnum):
    """What holds a brake until it is released (3.14.1). A trace lists several in the order of their texts."""

    GROUP_ERROR = "balise group error"
    RADIO_CONTACT = "no radio message in time"
    STANDSTILL_SUPERVISION = "standstill supervision"
    ROLL_AWAY = "roll away protection"
    REVERSE_MOVEMENT = "reverse movement protection"
    POST_TRIP_DISTANCE = "the distance to back in Post Trip is exceeded"
    REVERSING_DISTANCE = "the reversing distance is exceeded"
