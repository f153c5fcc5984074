"""What is worth saying about each packet and message in a line, as data. `gists` fills it in.

`{V_TSR}` stands for that variable's meaning. A phrase is left out if one of its variables is absent, be it under a
condition or from a version. What has no entry here, and no function in `gists`, is known by its title.
"""

from typing import NamedTuple

from etcs_lang.codec.classes import Element
from etcs_lang.language.number import Number
from etcs_lang.language.numbers import TrackMessage, TrackPacket, TrainMessage, TrainPacket
from etcs_lang.schema.model import Layout


class Either(NamedTuple):
    """Two wordings, since a special value seldom fits the sentence of an ordinary one: "for infinite"."""

    variable: str
    ordinary: str
    special: str


class Each(NamedTuple):
    """Phrases for the elements of a list."""

    attribute: str
    phrases: tuple[str | Either, ...]
    increment: str = ""
    """The distance that counts from the start of the element before (3.6.3.2.4). It is shown from the reference."""
    separator: str = "; "
    """A comma would not do for elements of several words, whose names may have commas of their own."""


Phrase = str | Either | Each
Phrases = tuple[Phrase, ...]

_INITIAL_STATE = "back to initial state at {D_TRACKINIT}"
_EXTENT = "at {D_TRACKCOND} for {L_TRACKCOND}"
_LEVELS = Each("levels", ("{M_LEVELTR}", "{NID_NTC}"), separator=" or ")
_GROUP = ("region {NID_C}", "group {NID_BG}")
_GROUPS = Each("groups", _GROUP, separator=", ")
_RBC = Either("NID_RBC", "RBC {NID_C}/{NID_RBC}", "the {NID_RBC}")
_TRACTION: Phrases = ("traction", "{M_VOLTAGE}", "{M_TRACTION}", "at {D_TRACTION}")
_CONDITIONS: Phrases = (
    "track condition",
    _INITIAL_STATE,
    Each("conditions", ("{M_TRACKCOND}", "{M_TRACKCONDBC}", _EXTENT), "D_TRACKCOND"),
)
_SUITABILITY: Phrases = (
    "route suitability",
    _INITIAL_STATE,
    Each(
        "requirements",
        (
            "{Q_SUITABILITY}",
            "{M_LINEGAUGE}",
            "{M_AXLELOAD}",
            "{M_AXLELOADCAT}",
            "{M_LINEAXLELOADCAT}",
            "{M_VOLTAGE}",
            "{M_TRACTION}",
            "at {D_SUITABILITY}",
        ),
        "D_SUITABILITY",
    ),
)
_SESSION: Phrases = ("{Q_RBC} session with", _RBC)
_HANDOVER: Phrases = ("handover to", _RBC, "at {D_RBCTR}")
_PLAIN_TEXT: Phrases = ('text "{X_TEXT}"',)
_FIXED_TEXT: Phrases = ("fixed text: {Q_TEXT}",)
_EXTERNAL: Phrases = ("data for application {NID_XUSER}", "of NTC {NID_NTC}")
_REPORT: Phrases = (
    "{M_MODE}, {M_LEVEL}, {V_TRAIN},",
    Either("D_LRBG", "{D_LRBG}", "distance {D_LRBG}"),
    "from LRBG {NID_LRBG}",
)

_PHRASES: dict[tuple[int | None, str], Phrases] = {}
"""By number and class name."""


def phrases_of(layout: Layout) -> Phrases:
    return _PHRASES.get((layout.number, layout.name), ())


def _extent(variable: str) -> Either:
    """Of a length whose special value is "infinite"."""
    return Either(variable, f"for {{{variable}}}", "without end")


def _say(number: Number[Element], *phrases: Phrase) -> None:
    _PHRASES.update({(number, form): phrases for form in number.forms})


_say(TrackPacket.VBC_MARKER, "virtual cover marker {NID_VBCMK}")
_say(TrackPacket.VBC_MARKER_200, "virtual cover marker {NID_VBCMK}")
_say(TrackPacket.VBC_ORDER, "{Q_VBCO} virtual cover {NID_VBCMK} of region {NID_C}", "for {T_VBC}")
_say(TrackPacket.SYSTEM_VERSION_ORDER, "operate version {M_VERSION}")
_say(
    TrackPacket.NATIONAL_VALUES,
    "national values from {D_VALIDNV} for region",
    Each("regions", ("{NID_C}",), separator=", "),
)
_say(TrackPacket.SR_DISTANCE_FROM_LOOP, "SR distance", Each("references", ("{D_SR} from", *_GROUP)))
_say(TrackPacket.REPOSITIONING, "repositioning: section ends at {L_SECTION}")
_say(TrackPacket.TRACTION_CHANGE, *_TRACTION)
_say(TrackPacket.TRACTION_CHANGE_239, *_TRACTION)
_say(
    TrackPacket.CURRENT_CHANGE,
    Either("M_CURRENT", "current up to {M_CURRENT}", "current: {M_CURRENT}"),
    "at {D_CURRENT}",
)
_say(
    TrackPacket.LEVEL_TRANSITION_ORDER,
    "transition",
    Either("D_LEVELTR", "at {D_LEVELTR}", "{D_LEVELTR}"),
    "to",
    _LEVELS,
)
_say(TrackPacket.CONDITIONAL_LEVEL_TRANSITION, "conditional transition to", _LEVELS)
_say(TrackPacket.SESSION_MANAGEMENT, *_SESSION)
_say(TrackPacket.FRMCS_SESSION_MANAGEMENT, *_SESSION, "by FRMCS")
_say(TrackPacket.RIU_SESSION_MANAGEMENT, "{Q_RIU} session with RIU {NID_C}/{NID_RIU}")
_say(TrackPacket.RBC_TRANSITION_ORDER, *_HANDOVER)
_say(TrackPacket.FRMCS_RBC_TRANSITION_ORDER, *_HANDOVER, "by FRMCS")
_say(TrackPacket.EXTERNAL_DATA, *_EXTERNAL)
_say(TrackPacket.RADIO_NETWORK_REGISTRATION, "radio network", "{Q_NETWORKTYPE}", "{NID_MN}")
_say(TrackPacket.RADIO_NETWORK_TYPE, "radio network {Q_NETWORKTYPE}")
_say(TrackPacket.SHUNTING_AREA_BALISES, "shunting may pass", _GROUPS)
_say(TrackPacket.SR_AUTHORITY_BALISES, "SR may pass", _GROUPS)
_say(
    TrackPacket.AXLE_LOAD_SPEED_PROFILE,
    "axle load speeds",
    _INITIAL_STATE,
    Each("segments", ("at {D_AXLELOAD} for {L_AXLELOAD}",), "D_AXLELOAD"),
)
_say(
    TrackPacket.PERMITTED_BRAKING_DISTANCE,
    "permitted braking distance",
    _INITIAL_STATE,
    Each("restrictions", ("{D_PBD} at {D_PBDSR} for {L_PBDSR}",), "D_PBDSR"),
)
_say(
    TrackPacket.MA_REQUEST_PARAMETERS,
    "MA requests:",
    Either("T_MAR", "{T_MAR} ahead,", "none ahead,"),
    Either("T_CYCRQST", "repeated every {T_CYCRQST}", "not repeated"),
)
_say(
    TrackPacket.POSITION_REPORT_PARAMETERS,
    "position reports:",
    Either("T_CYCLOC", "every {T_CYCLOC},", ""),
    Either("D_CYCLOC", "every {D_CYCLOC},", ""),
    "{M_LOC}",
)
_say(
    TrackPacket.TEMPORARY_SPEED_RESTRICTION,
    "TSR {V_TSR} at {D_TSR} for {L_TSR}",
    Either("NID_TSR", "(id: {NID_TSR})", "({NID_TSR})"),
)
_say(TrackPacket.TSR_REVOCATION, "revoke TSR {NID_TSR}")
_say(TrackPacket.DEFAULT_GRADIENT_FOR_TSR, "default gradient for TSRs {G_TSR} {Q_GDIR}")
_say(TrackPacket.BIG_METAL_MASSES, "big metal mass", Each("masses", (_EXTENT,), "D_TRACKCOND"))
_say(TrackPacket.TRACK_CONDITIONS, *_CONDITIONS)
_say(TrackPacket.TRACK_CONDITIONS_206, *_CONDITIONS)
_say(
    TrackPacket.STATION_PLATFORMS,
    "platform",
    _INITIAL_STATE,
    Each("platforms", ("{Q_PLATFORM} {M_PLATFORM}", _EXTENT), "D_TRACKCOND"),
)
_say(TrackPacket.ROUTE_SUITABILITY, *_SUITABILITY)
_say(TrackPacket.ROUTE_SUITABILITY_207, *_SUITABILITY)
_say(TrackPacket.ADHESION_FACTOR, "rail {M_ADHESION} at {D_ADHESION} for {L_ADHESION}")
_say(TrackPacket.PLAIN_TEXT, *_PLAIN_TEXT)
_say(TrackPacket.PLAIN_TEXT_73, *_PLAIN_TEXT)
_say(TrackPacket.FIXED_TEXT, *_FIXED_TEXT)
_say(TrackPacket.FIXED_TEXT_74, *_FIXED_TEXT)
_say(
    TrackPacket.GEOGRAPHICAL_POSITION,
    "track position",
    Each("references", ("{M_POSITION} at {D_POSOFF} from", *_GROUP)),
)
_say(
    TrackPacket.MODE_PROFILE,
    "mode",
    Each("areas", ("{M_MAMODE} ({V_MAMODE}) at {D_MAMODE}", _extent("L_MAMODE")), "D_MAMODE"),
)
_say(TrackPacket.LEVEL_CROSSING, "level crossing {NID_LX} at {D_LX} for {L_LX}, {Q_LXSTATUS}", "({V_LX}, {Q_STOPLX})")
_say(TrackPacket.TRACK_AHEAD_FREE_TO_TRANSITION, "track ahead free up to", *_GROUP)
_say(TrackPacket.DANGER_FOR_SHUNTING, "{Q_ASPECT}")
_say(TrackPacket.STOP_IF_IN_STAFF_RESPONSIBLE, "{Q_SRSTOP}")
_say(TrackPacket.RADIO_INFILL_AREA, "radio infill: {Q_RIU} session with RIU {NID_C}/{NID_RIU} at {D_INFILL}")
_say(
    TrackPacket.END_OF_LOOP_MARKER,
    "loop {NID_LOOP}",
    Either("D_LOOP", "at {D_LOOP}", "at an unknown distance"),
    Either("L_LOOP", "for {L_LOOP}", "of unknown length"),
)
_say(TrackPacket.INFILL_LOCATION_REFERENCE, "what follows is infill from", *_GROUP)
_say(TrackPacket.REVERSING_AREA, "reversing area at {D_STARTREVERSE} for {L_REVERSEAREA}")
_say(TrackPacket.REVERSING_SUPERVISION, "reversing {V_REVERSE}", _extent("D_REVERSE"))
_say(TrackPacket.TRAIN_RUNNING_NUMBER_FROM_RBC, "train number {NID_OPERATIONAL}")
_say(TrackPacket.LSSMA_TOGGLE_ORDER, "LSSMA display {Q_LSSMA}", "after {T_LSSMA}")

_say(TrainPacket.POSITION_REPORT, *_REPORT)
_say(TrainPacket.TWO_GROUP_POSITION_REPORT, *_REPORT, "after {NID_PRVLRBG}")
_say(TrainPacket.SUPPORTED_VERSIONS, "supports", Each("versions", ("{M_VERSION}",), separator=", "))
_say(TrainPacket.TELEPHONE_NUMBERS, "telephone numbers", Each("numbers", ("{NID_RADIO}",), separator=", "))
_say(TrainPacket.ERROR_REPORT, "reports {M_ERROR}")
_say(TrainPacket.TRAIN_RUNNING_NUMBER, "train number {NID_OPERATIONAL}")
_say(TrainPacket.LEVEL_TRANSITION_INFORMATION, "level transition at group {NID_LTRBG}")
_say(TrainPacket.SAFE_CONSIST_LENGTH, "consist length {L_CONSISTFRONTENGINENOM} ahead, {L_CONSISTREARENGINENOM} behind")
_say(TrainPacket.TRAIN_DATA, "train", "{NID_OPERATIONAL},", "{L_TRAIN} long, up to {V_MAXTRAIN}")
_say(TrainPacket.DEFAULT_TRAIN_DATA, "default train up to {V_MAXTRAIN}")
_say(TrainPacket.EXTERNAL_DATA_FROM_TRAIN, "data for application {NID_XUSER}")

# The phrases of a message follow its title.
_SHIFT = "(reference shifted by {D_REF})"
_say(TrackMessage.SR_AUTHORISATION, _extent("D_SR"))
_say(TrackMessage.SM_AUTHORISATION, "{V_SM}", _SHIFT)
_say(TrackMessage.CONDITIONAL_EMERGENCY_STOP, "{NID_EM} at {D_EMERGENCYSTOP}", _SHIFT)
_say(TrackMessage.UNCONDITIONAL_EMERGENCY_STOP, "{NID_EM}")
_say(TrackMessage.EMERGENCY_STOP_REVOCATION, "(stop {NID_EM})")
_say(TrackMessage.TRACKSIDE_SYSTEM_VERSION, "{M_VERSION}")
_say(TrackMessage.SHIFTED_MOVEMENT_AUTHORITY, "(by {D_REF})")
_say(TrackMessage.TRACK_AHEAD_FREE_REQUEST, "at {D_TAFDISPLAY} for {L_TAFDISPLAY}", _SHIFT)
_say(TrackMessage.COORDINATE_SYSTEM_ASSIGNMENT, "({Q_ORIENTATION})")
_say(TrainMessage.MA_REQUEST, "({Q_MARQSTREASON})", "(track description {Q_TRACKDEL})")
_say(TrainMessage.EMERGENCY_STOP_ACKNOWLEDGEMENT, "(stop {NID_EM}: {Q_EMERGENCYSTOP})")
_say(TrainMessage.END_OF_MISSION, "(desk {Q_DESK})")
_say(TrainMessage.RADIO_INFILL_REQUEST, "({Q_INFILL}, group {NID_C}/{NID_BG})")
_say(TrainMessage.SOM_POSITION_REPORT, "({Q_STATUS})")
_say(TrainMessage.TEXT_ACKNOWLEDGED, "(text {NID_TEXTMESSAGE})")
