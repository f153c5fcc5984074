"""Packets that order or announce something, with values that let the run go on."""

from collections.abc import Callable
from functools import partial

from etcs_lang.language.numbers import TrackPacket
from etcs_lang.language.values import LevelCode, SessionOrder, SrAspect, TextMode
from etcs_lang.testing.lines.draws import up_to_limits
from etcs_lang.testing.lines.extras_senders import level_at
from etcs_lang.testing.lines.extras_writing import Draft, Needs, Recipe, among, metres
from etcs_lang.testing.lines.plan import Entry, PlannedGroup

_TEXTS = ("Works ahead", "Tunnel", "Slippery rail", "Call signaller", "!")
_FIRST_COVERED_MARKER = 32
"""Groups are marked below it and covers ordered from it on, so that no group of the line is hidden (3.15.9)."""
_RADIO_NUMBER = "4930123456"
_NETWORK = "26210"
_WITH_GSM_R = (2, 1)  # Q_NETWORKTYPE
_LONGEST_DISTANCE_M = 32_000
_NATIONAL_SYSTEM = 102  # NID_XUSER


def _cover_marker(number: int, draft: Draft) -> list[Entry]:
    return [draft.packet(number, NID_VBCMK=up_to_limits(draft.below, 0, _FIRST_COVERED_MARKER - 1))]


def _cover_order(draft: Draft) -> list[Entry]:
    marker = up_to_limits(draft.below, _FIRST_COVERED_MARKER, 2 * _FIRST_COVERED_MARKER - 1)
    packet = draft.packet(TrackPacket.VBC_ORDER, Q_VBCO=1, NID_VBCMK=marker, NID_C=draft.sender.group.NID_C)
    return [packet | {"T_VBC": f"{up_to_limits(draft.below, 1, 255)} d"}]


def _version_order(draft: Draft) -> list[Entry]:
    return [draft.packet(TrackPacket.SYSTEM_VERSION_ORDER, M_VERSION=draft.system.version.m_version)]


def _repositioning(draft: Draft) -> list[Entry]:
    return [draft.packet(TrackPacket.REPOSITIONING, L_SECTION=draft.length(200, 2000))]


def _rbc(draft: Draft, number: int) -> Entry:
    rbc: Entry = {"NID_C": draft.sender.group.NID_C, "NID_RBC": up_to_limits(draft.below, 1, 16382)}
    if draft.has(number, "NID_RADIO"):
        rbc["NID_RADIO"] = _RADIO_NUMBER
    return rbc | {"Q_SLEEPSESSION": draft.below(2)}


def _session(number: int, draft: Draft) -> list[Entry]:
    return [draft.packet(number, Q_RBC=int(SessionOrder.ESTABLISH), **_rbc(draft, number))]


def _handover(number: int, draft: Draft) -> list[Entry]:
    """The neighbouring RBC begins where the line ends."""
    group = draft.sender.group
    distance_m = draft.plan.end_m - group.at_m if draft.is_for_train else group.at_m
    return [draft.packet(number, D_RBCTR=metres(min(distance_m, _LONGEST_DISTANCE_M)), **_rbc(draft, number))]


def _external_data(draft: Draft) -> list[Entry]:
    taken = {_NATIONAL_SYSTEM, *draft.system.applications["track"]}
    free = [user for user in range(1, 512) if user not in taken]
    bits = 8 * (1 + draft.below(8))
    data = f"{draft.below(1 << bits):0{bits}b}"
    return [draft.packet(TrackPacket.EXTERNAL_DATA, NID_XUSER=draft.one_of(*free), DATA=data)]


def _network(draft: Draft) -> list[Entry]:
    packet = draft.packet(TrackPacket.RADIO_NETWORK_REGISTRATION)
    if draft.has(TrackPacket.RADIO_NETWORK_REGISTRATION, "Q_NETWORKTYPE"):
        packet["Q_NETWORKTYPE"] = draft.one_of(*_WITH_GSM_R)
    return [packet | {"NID_MN": _NETWORK}]


def _network_type(draft: Draft) -> list[Entry]:
    """The network that it calls for is named beside it."""
    return [draft.packet(TrackPacket.RADIO_NETWORK_TYPE, Q_NETWORKTYPE=draft.one_of(*_WITH_GSM_R)), *_network(draft)]


def _conditional_level(draft: Draft) -> list[Entry]:
    """It lists the level that the train is in, and so leaves it there (5.10.3.14.2)."""
    level = LevelCode.LEVEL_2 if level_at(draft.plan, draft.sender.at_m) == 2 else LevelCode.LEVEL_1
    return [draft.packet(TrackPacket.CONDITIONAL_LEVEL_TRANSITION, levels=[{"M_LEVELTR": int(level)}])]


def _request_parameters(draft: Draft) -> list[Entry]:
    packet = draft.packet(
        TrackPacket.MA_REQUEST_PARAMETERS,
        T_MAR=f"{up_to_limits(draft.below, 5, 60)} s",
        T_TIMEOUTRQST=f"{up_to_limits(draft.below, 5, 60)} s",
        T_CYCRQST=f"{up_to_limits(draft.below, 20, 254)} s",
    )
    return [packet]


def _report_parameters(draft: Draft) -> list[Entry]:
    packet = draft.packet(
        TrackPacket.POSITION_REPORT_PARAMETERS,
        T_CYCLOC=f"{up_to_limits(draft.below, 5, 254)} s",
        D_CYCLOC=draft.length(200, 3000),
        M_LOC=1,
        locations=[{"D_LOC": draft.ahead(), "Q_LGTLOC": draft.below(2)}],
    )
    return [packet]


def _revocation(draft: Draft) -> list[Entry]:
    """For a line that revokes none of its own: that of works which were over before this run."""
    taken = {restriction.get("NID_TSR") for restriction in draft.plan.restrictions}
    identity = among(draft.below, [each for each in draft.identities if each not in taken])
    return [draft.packet(TrackPacket.TSR_REVOCATION, NID_TSR=identity)]


def _text(number: int, draft: Draft) -> list[Entry]:
    no_level = max(draft.system.variables["M_LEVELTEXTDISPLAY"].values)
    packet = draft.packet(
        number,
        Q_TEXTCLASS=draft.below(2),
        Q_TEXTDISPLAY=0,
        D_TEXTDISPLAY=draft.ahead(),
        M_MODETEXTDISPLAY=int(TextMode.NO_MODE_CONDITION),
        M_LEVELTEXTDISPLAY=no_level,
        L_TEXTDISPLAY=draft.length(50, 1000),
        T_TEXTDISPLAY=f"{up_to_limits(draft.below, 5, 120)} s",
        M_MODETEXTDISPLAY_END=int(TextMode.NO_MODE_CONDITION),
        M_LEVELTEXTDISPLAY_END=no_level,
        Q_TEXTCONFIRM=0,
    )
    if draft.has(number, "Q_TEXT"):
        return [packet | {"Q_TEXT": draft.valid("Q_TEXT")}]
    return [packet | {"X_TEXT": draft.one_of(*_TEXTS)}]


def _next_group(draft: Draft, role: str) -> PlannedGroup:
    """The next with this role in the packet's direction; failing that, the last that there is."""
    groups, here_m = draft.plan.groups, draft.sender.group.at_m
    if draft.is_for_train:
        beyond = [group for group in groups if group.at_m > here_m]
    else:
        beyond = [group for group in reversed(groups) if group.at_m < here_m]
    return next((group for group in beyond if group.role == role), [draft.sender.group, *beyond][-1])


def _track_ahead_free(draft: Draft) -> list[Entry]:
    border = _next_group(draft, "border")
    return [draft.packet(TrackPacket.TRACK_AHEAD_FREE_TO_TRANSITION, NID_C=border.NID_C, NID_BG=border.NID_BG)]


def _radio_infill_area(draft: Draft) -> list[Entry]:
    signal, group = _next_group(draft, "signal"), draft.sender.group
    packet = draft.packet(
        TrackPacket.RADIO_INFILL_AREA,
        Q_RIU=int(SessionOrder.ESTABLISH),
        NID_C=group.NID_C,
        NID_RIU=up_to_limits(draft.below, 1, 16382),
        NID_RADIO=_RADIO_NUMBER,
        D_INFILL=metres(min(abs(signal.at_m - group.at_m) // 2, _LONGEST_DISTANCE_M)),
        NID_C_BG=signal.NID_C,
        NID_BG=signal.NID_BG,
    )
    return [packet]


def _loop_marker(draft: Draft) -> list[Entry]:
    packet = draft.packet(
        TrackPacket.END_OF_LOOP_MARKER,
        NID_LOOP=draft.valid("NID_LOOP"),
        D_LOOP=draft.length(5, 100),
        L_LOOP=draft.length(100, 800),
        Q_LOOPDIR=draft.below(2),
        Q_SSCODE=up_to_limits(draft.below, 0, 14),
    )
    return [packet]


def _go_if_in_staff_responsible(draft: Draft) -> list[Entry]:
    aspect = SrAspect.GO_IF_IN_SR if draft.is_for_train else SrAspect.STOP_IF_IN_SR
    return [draft.packet(TrackPacket.STOP_IF_IN_STAFF_RESPONSIBLE, Q_SRSTOP=int(aspect))]


def _running_number(draft: Draft) -> list[Entry]:
    number = str(up_to_limits(draft.below, 1, 99_999_999))
    return [draft.packet(TrackPacket.TRAIN_RUNNING_NUMBER_FROM_RBC, NID_OPERATIONAL=number)]


def _lssma_order(draft: Draft) -> list[Entry]:
    return [draft.packet(TrackPacket.LSSMA_TOGGLE_ORDER, Q_LSSMA=1, T_LSSMA=f"{up_to_limits(draft.below, 0, 255)} s")]


def _each(make: Callable[[int, Draft], list[Entry]], needs: Needs, *numbers: int) -> dict[int, Recipe]:
    return {number: Recipe(partial(make, number), needs) for number in numbers}


def _bare(number: int, draft: Draft) -> list[Entry]:
    return [draft.packet(number)]


def _danger_for_shunting(draft: Draft) -> list[Entry]:
    return [draft.packet(TrackPacket.DANGER_FOR_SHUNTING, Q_ASPECT=draft.below(2))]


ORDER_RECIPES: dict[int, Recipe] = {
    TrackPacket.STOP_IF_IN_STAFF_RESPONSIBLE: Recipe(_go_if_in_staff_responsible, Needs.STAFF_RESPONSIBLE),
    TrackPacket.TRACK_AHEAD_FREE_TO_TRANSITION: Recipe(_track_ahead_free, Needs.LEVEL_2_ANNOUNCED),
    TrackPacket.CONDITIONAL_LEVEL_TRANSITION: Recipe(_conditional_level, Needs.NO_LEVEL_ORDER),
    TrackPacket.SYSTEM_VERSION_ORDER: Recipe(_version_order),
    TrackPacket.VBC_ORDER: Recipe(_cover_order, Needs.ANY_LEVEL),
    TrackPacket.REPOSITIONING: Recipe(_repositioning, Needs.OTHER_DIRECTION),
    TrackPacket.EXTERNAL_DATA: Recipe(_external_data, Needs.ANY_LEVEL),
    TrackPacket.RADIO_NETWORK_TYPE: Recipe(_network_type, Needs.ANY_LEVEL),
    TrackPacket.RADIO_NETWORK_REGISTRATION: Recipe(_network, Needs.ANY_LEVEL),
    TrackPacket.MA_REQUEST_PARAMETERS: Recipe(_request_parameters),
    TrackPacket.POSITION_REPORT_PARAMETERS: Recipe(_report_parameters),
    TrackPacket.TSR_REVOCATION: Recipe(_revocation, Needs.ANY_LEVEL),
    TrackPacket.DANGER_FOR_SHUNTING: Recipe(_danger_for_shunting, Needs.OTHER_DIRECTION),
    TrackPacket.RADIO_INFILL_AREA: Recipe(_radio_infill_area),
    TrackPacket.END_OF_LOOP_MARKER: Recipe(_loop_marker, Needs.ANY_LEVEL),
    TrackPacket.TRAIN_RUNNING_NUMBER_FROM_RBC: Recipe(_running_number),
    TrackPacket.LSSMA_TOGGLE_ORDER: Recipe(_lssma_order),
    **_each(_cover_marker, Needs.ANY_LEVEL, TrackPacket.VBC_MARKER, TrackPacket.VBC_MARKER_200),
    **_each(_session, Needs.OTHER_DIRECTION, TrackPacket.SESSION_MANAGEMENT, TrackPacket.FRMCS_SESSION_MANAGEMENT),
    **_each(_handover, Needs.RBC, TrackPacket.RBC_TRANSITION_ORDER, TrackPacket.FRMCS_RBC_TRANSITION_ORDER),
    **_each(_text, Needs.ANY_LEVEL, TrackPacket.PLAIN_TEXT, TrackPacket.PLAIN_TEXT_73),
    **_each(_text, Needs.ANY_LEVEL, TrackPacket.FIXED_TEXT, TrackPacket.FIXED_TEXT_74),
    **_each(_bare, Needs.RBC, TrackPacket.TSR_INHIBITION),
    **_each(_bare, Needs.ANY_LEVEL, TrackPacket.CONSISTENCY_REACTION_INHIBITION, TrackPacket.GENERIC_LS_MARKER),
    **_each(_bare, Needs.OTHER_DIRECTION, TrackPacket.STOP_SHUNTING_ON_DESK_OPENING, TrackPacket.DEFAULT_INFORMATION),
}
