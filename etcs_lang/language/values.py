"""The values that rules and the on-board act on, by name. A test holds each to the definitions."""

from enum import IntEnum

NOW = 32767  # D_LEVELTR, D_VALIDNV
UNKNOWN_DISTANCE = 32767  # D_LRBG, L_DOUBTOVER, L_DOUBTUNDER
END_OF_GRADIENTS = 255  # G_A
END_OF_SPEEDS = 127  # V_STATIC
UNKNOWN_GROUP = 16383  # NID_BG
UNKNOWN_LRBG = 2**24 - 1  # NID_LRBG
LAST_KNOWN_RBC = 16383  # NID_RBC
UNKNOWN_TIME = 2**32 - 1  # T_TRAIN
NOT_REVOCABLE = 255  # NID_TSR
FITS_NO_MESSAGE = 254  # M_MCOUNT
FITS_EVERY_MESSAGE = 255  # M_MCOUNT
CALCULATED_RELEASE = 126  # V_RELEASEDP, V_RELEASEOL
NATIONAL_RELEASE = 127  # V_RELEASEDP, V_RELEASEOL
NO_CYCLIC_DISTANCE = 32767  # D_CYCLOC
NO_CYCLIC_TIME = 255  # T_CYCLOC
UNKNOWN_AXLES = 1023  # N_AXLE


class Validity(IntEnum):
    """Q_DIR (7.5.1.103)."""

    REVERSE = 0
    NOMINAL = 1
    BOTH = 2


class Orientation(IntEnum):
    """Q_DIRLRBG, Q_DLRBG and Q_DIRTRAIN (7.5.1.104 to 7.5.1.106)."""

    REVERSE = 0
    NOMINAL = 1
    UNKNOWN = 2


class Duplication(IntEnum):
    """M_DUP (7.5.1.63)."""

    NO_DUPLICATE = 0
    OF_NEXT = 1
    OF_PREVIOUS = 2


class AreaMode(IntEnum):
    """M_MAMODE (7.5.1.70)."""

    ON_SIGHT = 0
    SHUNTING = 1
    LIMITED_SUPERVISION = 2


class LevelCode(IntEnum):
    """M_LEVEL and M_LEVELTR (7.5.1.65, 7.5.1.67)."""

    LEVEL_0 = 0
    LEVEL_NTC = 1
    LEVEL_1 = 2
    LEVEL_2 = 3
    LEVEL_3 = 4


class TextMode(IntEnum):
    """M_MODETEXTDISPLAY (7.5.1.73), as far as a mode profile can bring it about."""

    ON_SIGHT = 1
    LIMITED_SUPERVISION = 12
    NO_MODE_CONDITION = 15


class ErrorCode(IntEnum):
    """M_ERROR (7.5.1.64)."""

    LINKING_ERROR = 0
    INCONSISTENT_LINKED_GROUP = 1
    INCONSISTENT_UNLINKED_GROUP = 2
    INCONSISTENT_RADIO_MESSAGE = 3
    RADIO_SEQUENCE_ERROR = 4
    SAFE_RADIO_CONNECTION_ERROR = 5
    SAFETY_CRITICAL_FAULT = 6
    DOUBLE_LINKING_ERROR = 7
    DOUBLE_REPOSITIONING_ERROR = 8


class StopAnswer(IntEnum):
    """Q_EMERGENCYSTOP (7.5.1.107)."""

    AUTHORITY_SHORTENED = 0
    AUTHORITY_UNCHANGED = 1
    UNCONDITIONAL_STOP = 2
    LOCATION_PASSED = 3


class StopAnswerV1(IntEnum):
    """Q_EMERGENCYSTOP in version 1 (6.5.1.5.34.3)."""

    ACCEPTED = 0
    REJECTED = 1
    UNCONDITIONAL_STOP = 2


class ReportAtGroups(IntEnum):
    """M_LOC (7.5.1.69)."""

    NOW = 0
    AT_EVERY_LRBG = 1
    NOT_AT_AN_LRBG = 2


class SpeedCategory(IntEnum):
    """Q_DIFF (7.5.1.102.1)."""

    CANT_DEFICIENCY = 0
    REPLACING_CANT_DEFICIENCY = 1
    BESIDE_CANT_DEFICIENCY = 2


class Suitability(IntEnum):
    """Q_SUITABILITY (7.5.1.135)."""

    LOADING_GAUGE = 0
    AXLE_LOAD = 1
    TRACTION_SYSTEM = 2


class ConditionKind(IntEnum):
    """M_TRACKCOND (7.5.1.77)."""

    NON_STOPPING_AREA = 0
    TUNNEL_STOPPING_AREA = 1
    SOUND_HORN = 2
    LOWER_PANTOGRAPH = 3
    RADIO_HOLE = 4
    AIR_TIGHTNESS = 5
    NO_REGENERATIVE_BRAKE = 6
    NO_EDDY_CURRENT_BRAKE_IN_SERVICE_BRAKING = 7
    NO_MAGNETIC_SHOE_BRAKE = 8
    MAIN_SWITCH_OFF = 9
    NO_EDDY_CURRENT_BRAKE_IN_EMERGENCY_BRAKING = 10


class ShuntingAspect(IntEnum):
    """Q_ASPECT (7.5.1.101)."""

    STOP_IF_IN_SH = 0
    GO_IF_IN_SH = 1


class SrAspect(IntEnum):
    """Q_SRSTOP (7.5.1.132)."""

    STOP_IF_IN_SR = 0
    GO_IF_IN_SR = 1


class SessionOrder(IntEnum):
    """Q_RBC and Q_RIU (7.5.1.127, 7.5.1.128)."""

    TERMINATE = 0
    ESTABLISH = 1
