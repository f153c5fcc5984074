"""Trackside data of version X = 1 in the words of version 2.1 (6.6.3).

Version 1.1 added packets 200 to 239, which say in advance what version 2 says in its own packets. Where one of them
stands beside its older counterpart, it wins. The numbers in brackets are the notes to the table of 6.6.3.2.3.
No rule changes the packet that it is given.
"""

from copy import copy, deepcopy

from msgspec.structs import replace

from etcs_lang import messages
from etcs_lang import packets as p
from etcs_lang.codec.classes import Packet, RadioMessage
from etcs_lang.language.numbers import TrackPacket
from etcs_lang.language.values import NOW, UNKNOWN_LRBG, ConditionKind, SpeedCategory, Validity
from etcs_lang.translation.parts import Setting, recast

# The packets that give way to one of version 1.1 in the same message ([9], [11] to [13]).
_SUCCESSORS: dict[int, int] = {
    TrackPacket.TRACTION_CHANGE: TrackPacket.TRACTION_CHANGE_239,
    TrackPacket.TRACK_CONDITIONS: TrackPacket.TRACK_CONDITIONS_206,
    TrackPacket.ROUTE_SUITABILITY: TrackPacket.ROUTE_SUITABILITY_207,
}
NATIONAL_SYSTEM_USER, _NID_NTC_BITS = 102, 8  # NID_XUSER, and what follows it in version 2
_NO_POSITION_V1, _NO_POSITION = 2**20 - 1, 2**24 - 1  # M_POSITION
_NON_STOPPING_AREAS_V1 = (1, 2)  # M_TRACKCOND; version 2 gives these two values other meanings
_RUNNING_NUMBER_DIGITS = 8
_LONGEST_DISTANCE = 2**15 - 1  # D_SUITABILITY
# [3]: NC_DIFF to NC_CDDIFF, and to the new NC_DIFF
_CANT_DEFICIENCY = {0: 9, 1: 0, 2: 1, 3: 2, 4: 3, 5: 4, 6: 5, 7: 7, 8: 10, 12: 8, 13: 6}
_OTHER_CATEGORY = {9: 0, 10: 1, 11: 2}
# [5]: the greatest M_AXLELOAD, in half tonnes, of A, HS17, B1, C2, D2 and E4, and their M_AXLELOADCAT
_AXLE_LOAD = [(32, 0), (34, 1), (36, 2), (40, 4), (45, 7), (127, 11)]
# [13]: M_TRACTION to M_VOLTAGE and NID_CTRACTION
_TRACTION: dict[int, tuple[int, int | None]] = {
    0: (0, None),
    1: (3, 10),
    2: (1, 12),
    3: (1, 13),
    5: (4, 14),
    6: (4, 1),
    7: (1, 2),
    8: (1, 3),
    11: (2, 19),
    12: (2, 20),
    13: (2, 21),
    15: (2, 22),
    26: (1, 11),
    31: (1, 18),
    32: (3, 15),
    33: (3, 16),
    34: (1, 17),
    41: (2, 4),
    42: (2, 5),
    43: (2, 6),
    44: (2, 7),
    45: (2, 8),
    46: (2, 9),
}


def radio_from_x1(message: RadioMessage) -> RadioMessage:
    """The message apart from its packets: two gain a D_REF of 0, and two lose their LRBG (6.6.3.3.2)."""
    match message:
        case messages.ConditionalEmergencyStopV1():
            stop = recast(message, messages.ConditionalEmergencyStop)
            stop.D_REF = 0
            return stop
        case messages.TrackAheadFreeRequestV1():
            request = recast(message, messages.TrackAheadFreeRequest)
            request.D_REF = 0
            return request
        case messages.TrainAccepted() | messages.TrainRejected():
            answer = copy(message)
            answer.NID_LRBG = UNKNOWN_LRBG
            return answer
    return message


def from_x1(packet: Packet, setting: Setting) -> Packet | None:
    """One packet for one direction; None if it is ignored, or has become part of another."""
    if successor := _SUCCESSORS.get(packet.NID_PACKET):
        if setting.has(successor):
            return None
        setting.go_without(successor)
    if packet.NID_PACKET == TrackPacket.FIXED_TEXT:
        setting.lose("it is left out: an on-board rejects a fixed text of version 1 (6.6.3.2.3)")
        return None
    match packet:
        case p.NationalValuesV1():
            return _national_values(packet, setting)
        case p.BrakingNationalValues():
            if not setting.has(TrackPacket.NATIONAL_VALUES):
                setting.lose("it is left out: there is no packet 3 for it to join (6.6.3.2.3 [16])")
            return None
        case p.StaticSpeedProfileV1():
            return _speed_profile(packet)
        case p.TractionChangeV1():
            return _traction_change(packet, setting)
        case p.ExternalDataV1():
            return _external_data(packet, setting)
        case p.AxleLoadSpeedProfileV1():
            return _axle_load_profile(packet)
        case p.TrackConditions():
            return _track_conditions(packet)
        case p.RouteSuitabilityV1():
            return _route_suitability(packet, setting)
        case p.PlainTextV1():
            return _plain_text(packet)
        case p.GeographicalPosition():
            return _geographical_position(packet)
        case p.ModeProfileV1():
            return _mode_profile(packet)
        case p.TrainRunningNumberFromRbc():
            return _running_number(packet, setting)
        case p.VbcMarker200():  # [15]
            return recast(packet, p.VbcMarker)
        case p.TrackConditions206():
            return _track_conditions_206(packet)
        case p.RouteSuitability207():  # [18]
            return recast(packet, p.RouteSuitability)
        case p.TractionChange239():  # [19]
            return recast(packet, p.TractionChange)
    return packet


def _national_values(old: p.NationalValuesV1, setting: Setting) -> p.NationalValues:
    """Packet 203 joins packet 3 ([16]). What neither says stays as stored, or else takes its default ([1], [2])."""
    new = recast(old, p.NationalValues)
    if old.D_VALIDNV == NOW:
        new.D_VALIDNV = NOW - 1
        setting.lose(f'D_VALIDNV {NOW} becomes {NOW - 1}: it is a distance in version 1, but later means "now"')
    if not old.regions:
        new.regions = [p.Region(NID_C=setting.region)]
        setting.lose(f"the empty list of regions becomes the sender's, {setting.region}: later versions need one")
    stored = setting.stored
    new.V_NVLIMSUPERV = stored.V_NVLIMSUPERV if stored else 20  # 100 km/h (A.3.2)
    new.Q_NVLOCACC = stored.Q_NVLOCACC if stored else 12  # metres (A.3.2)
    source = _braking_values(setting)
    new.Q_NVGUIPERM = source.Q_NVGUIPERM
    new.Q_NVSBFBPERM = source.Q_NVSBFBPERM
    new.Q_NVINHSMICPERM = source.Q_NVINHSMICPERM
    new.A_NVMAXREDADH1 = source.A_NVMAXREDADH1
    new.A_NVMAXREDADH2 = source.A_NVMAXREDADH2
    new.A_NVMAXREDADH3 = source.A_NVMAXREDADH3
    new.M_NVAVADH = source.M_NVAVADH
    new.M_NVEBCL = source.M_NVEBCL
    new.kv_sets = source.kv_sets
    new.kr_steps = source.kr_steps
    new.M_NVKTINT = source.M_NVKTINT
    return new


def _braking_values(setting: Setting) -> p.BrakingNationalValues | p.NationalValues:
    if sent := TrackPacket.BRAKING_NATIONAL_VALUES.among(setting.companions):
        first, *others = sent
        if any(replace(other, Q_DIR=first.Q_DIR) != first for other in others):
            setting.lose("it is joined by the first packet 203, and one with other values is left out")
        return first
    setting.go_without(TrackPacket.BRAKING_NATIONAL_VALUES)
    if setting.stored:
        return setting.stored
    setting.lose(
        "with no packet 203 and no `stored`, the default braking values replace those on board (6.6.3.2.3 [2])"
    )
    return _default_braking_values()


def _default_braking_values() -> p.BrakingNationalValues:
    """Those of A.3.2, raw."""
    return p.BrakingNationalValues(
        Q_DIR=Validity.BOTH,
        Q_NVGUIPERM=0,
        Q_NVSBFBPERM=0,
        Q_NVINHSMICPERM=0,
        A_NVMAXREDADH1=20,
        A_NVMAXREDADH2=14,
        A_NVMAXREDADH3=14,
        M_NVAVADH=0,
        M_NVEBCL=9,
    )


def _speed_profile(old: p.StaticSpeedProfileV1) -> p.StaticSpeedProfile:
    new = recast(old, p.StaticSpeedProfile)
    new.segments = [_speed_segment(each) for each in old.segments]
    return new


def _speed_segment(old: p.SpeedSegmentV1) -> p.SpeedSegment:
    new = recast(old, p.SpeedSegment)
    new.categories = [_category(each) for each in old.categories]
    return new


def _category(old: p.CategorySpeedV1) -> p.CategorySpeed:
    """Version 1 has one list of categories, which version 2 parts into cant deficiencies and others ([3])."""
    if old.NC_DIFF in _CANT_DEFICIENCY:
        kind = SpeedCategory.CANT_DEFICIENCY
        return p.CategorySpeed(Q_DIFF=kind.value, NC_CDDIFF=_CANT_DEFICIENCY[old.NC_DIFF], V_DIFF=old.V_DIFF)
    kind = SpeedCategory.REPLACING_CANT_DEFICIENCY
    return p.CategorySpeed(Q_DIFF=kind.value, NC_DIFF=_OTHER_CATEGORY.get(old.NC_DIFF, old.NC_DIFF), V_DIFF=old.V_DIFF)


def _traction_change(old: p.TractionChangeV1, setting: Setting) -> p.TractionChange | None:
    """A traction system that the table lacks is ignored ([13])."""
    if old.M_TRACTION not in _TRACTION:
        setting.lose(f"it is left out: M_TRACTION {old.M_TRACTION} has no translation (6.6.3.2.3 [13])")
        return None
    new = recast(old, p.TractionChange)
    new.M_VOLTAGE, new.NID_CTRACTION = _TRACTION[old.M_TRACTION]
    return new


def _external_data(old: p.ExternalDataV1, setting: Setting) -> p.ExternalData | None:
    """The bits are unchanged, but version 2 reads the first eight of a national system's data as NID_NTC."""
    new = recast(old, p.ExternalData)
    if old.NID_XUSER == NATIONAL_SYSTEM_USER:
        if len(old.DATA) < _NID_NTC_BITS:
            setting.lose(f"it is left out: its data is too short for the NID_NTC of NID_XUSER {old.NID_XUSER}")
            return None
        new.NID_NTC = int(old.DATA[:_NID_NTC_BITS], 2)
        new.DATA = old.DATA[_NID_NTC_BITS:]
    return new


def _axle_load_profile(old: p.AxleLoadSpeedProfileV1) -> p.AxleLoadSpeedProfile:
    """A packet without segments restores the initial state from the reference on ([4])."""
    new = recast(old, p.AxleLoadSpeedProfile)
    new.segments = [_axle_load_segment(each) for each in old.segments]
    new.D_TRACKINIT = None if old.segments else 0
    return new


def _axle_load_segment(old: p.AxleLoadSegmentV1) -> p.AxleLoadSegment:
    new = recast(old, p.AxleLoadSegment)
    new.speeds = [_axle_load_speed(each) for each in old.speeds]
    return new


def _axle_load_speed(old: p.AxleLoadSpeedV1) -> p.AxleLoadSpeed:
    """A load becomes the lightest category that reaches it ([5])."""
    category = next(category for most, category in _AXLE_LOAD if most >= old.M_AXLELOAD)
    return p.AxleLoadSpeed(M_AXLELOADCAT=category, V_AXLELOAD=old.V_AXLELOAD)


def _track_conditions(old: p.TrackConditions) -> p.TrackConditions:
    """The kinds of non-stopping area become one ([8])."""
    new = deepcopy(old)
    for condition in new.conditions:
        if condition.M_TRACKCOND in _NON_STOPPING_AREAS_V1:
            condition.M_TRACKCOND = ConditionKind.NON_STOPPING_AREA.value
    return new


def _track_conditions_206(old: p.TrackConditions206) -> p.TrackConditions:
    """Its values are those of version 2 already, under another name ([17])."""
    new = recast(old, p.TrackConditions)
    new.conditions = [
        p.TrackCondition(D_TRACKCOND=each.D_TRACKCOND, L_TRACKCOND=each.L_TRACKCOND, M_TRACKCOND=each.M_TRACKCONDBC)
        for each in old.conditions
    ]
    return new


def _route_suitability(old: p.RouteSuitabilityV1, setting: Setting) -> p.RouteSuitability | None:
    """Only traction systems survive, and an order to restore the initial state ([11], [12]).

    Distances are increments, so those of dropped elements pass to the next.
    """
    new = recast(old, p.RouteSuitability)
    new.requirements = []
    distance = 0
    for index, requirement in enumerate(old.requirements):
        distance += requirement.D_SUITABILITY
        if requirement.M_TRACTION not in _TRACTION:
            setting.lose(f"requirements[{index}] is left out: only listed traction systems are kept (6.6.3.2.3 [12])")
        elif distance > _LONGEST_DISTANCE:
            setting.lose(
                f"requirements[{index}] is left out: its D_SUITABILITY would be {distance}, which is too large"
            )
        else:
            kept = recast(requirement, p.RouteRequirement)
            kept.D_SUITABILITY = distance
            kept.M_VOLTAGE, kept.NID_CTRACTION = _TRACTION[requirement.M_TRACTION]
            new.requirements.append(kept)
            distance = 0
    return new if new.requirements or old.Q_TRACKINIT else None


def _plain_text(old: p.PlainTextV1) -> p.PlainText:
    """A text that needs confirming gets 0 for the qualifiers that version 2 adds to it ([6])."""
    new = recast(old, p.PlainText)
    if old.Q_TEXTCONFIRM:
        new.Q_CONFTEXTDISPLAY = 0
    return new


def _geographical_position(old: p.GeographicalPosition) -> p.GeographicalPosition:
    """M_POSITION is wider in version 2, which moves its special value ([14])."""
    new = deepcopy(old)
    for reference in new.references:
        if reference.M_POSITION == _NO_POSITION_V1:
            reference.M_POSITION = _NO_POSITION
    return new


def _mode_profile(old: p.ModeProfileV1) -> p.ModeProfile:
    """The start of each area is an SvL as well as an EOA ([7])."""
    new = recast(old, p.ModeProfile)
    new.areas = [recast(area, p.ModeArea) for area in old.areas]
    for area in new.areas:
        area.Q_MAMODE = 1
    return new


def _running_number(old: p.TrainRunningNumberFromRbc, setting: Setting) -> p.TrainRunningNumberFromRbc | None:
    """The digits move to the left, and the fill of F follows them ([10]). Version 2 cannot say "unknown"."""
    digits = f"{old.NID_OPERATIONAL:0{_RUNNING_NUMBER_DIGITS}X}".replace("F", "")
    if not digits:
        setting.lose("it is left out: later versions cannot say that the train running number is unknown")
        return None
    new = copy(old)
    new.NID_OPERATIONAL = int(digits.ljust(_RUNNING_NUMBER_DIGITS, "F"), 16)
    return new
