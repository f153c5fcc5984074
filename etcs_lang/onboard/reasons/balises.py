"""Why a telegram, a group or a loop message is not used, or is at fault."""

from enum import unique

from etcs_lang.onboard.reasons import Reason
from etcs_lang.supervision.context import Unused


@unique
class BaliseReason(Reason):
    NOTHING_IS_READ = "nothing is read in {mode}"
    MALFORMED = "{finding}"
    NO_TELEGRAM = "a balise was detected, but no telegram was read"
    UNSUPPORTED_TELEGRAM_VERSION = "system version X = {x} is not supported"
    DOWN_LINK = "Q_UPDOWN marks it as sent from the train to the track"
    MOVING_BACKWARDS = "the train is moving backwards"
    COVERED = "a virtual balise cover hides it"
    NOT_IN_LINKING = "it is marked as linked, but the linking does not list it"
    NOT_IN_WINDOW = "the group was not found in its expectation window"
    OVERTAKEN = "the group was not found before {group}"
    MISPLACED = "the group lies {metres:+.0f} m from its announced place, outside its expectation window"
    UNEXPECTED_DIRECTION = "the group was passed in the unexpected direction"
    TWO_GROUPS_MISSED = "two linked groups in a row were missed"
    OUT_OF_TURN = "it comes before the expectation window of {group}, which is announced first"
    SECOND_REPOSITIONING = "it fits the announced repositioning as well as balise group {first} did"
    DUPLICATE_WITHOUT_DIRECTION = "a balise is missed, and its duplicate alone gives its directional data no direction"
    AMBIGUOUS_APPROACH = "the group was reported with different previous LRBGs"
    LOOP_NOT_ANNOUNCED = "no end of loop marker has announced loop {NID_C}/{NID_LOOP}"
    MAIN_SIGNAL_PASSED = "the group at its main signal has been passed or missed"
    LRBG_NOT_A_REFERENCE = "the LRBG is not among its reference groups"
    VERSION_OF_RBC = "the RBC's version takes precedence"
    DIRECTION_UNKNOWN = Unused.DIRECTION_UNKNOWN.value
    OTHER_DIRECTION = Unused.OTHER_DIRECTION.value
    INFILL_NOT_LINKED = Unused.INFILL_NOT_LINKED.value
    IGNORED_VERSION_1 = Unused.IGNORED_VERSION_1.value
    UNSUPPORTED_ORDERED_VERSION = "that version is not supported"
