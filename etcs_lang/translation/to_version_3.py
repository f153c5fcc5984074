"""Trackside packets of version X = 2 in the words of version 3.0.

Clauses are those of issue 4.0.0, and the numbers in brackets are the notes to its table of 6.6.3.2.3. No rule changes
the packet that it is given.
"""

from copy import copy, deepcopy
from typing import TypeVar

from etcs_lang import packets as p
from etcs_lang.codec.classes import Packet
from etcs_lang.language.numbers import TrackPacket
from etcs_lang.language.values import LevelCode, SpeedCategory
from etcs_lang.translation.parts import Setting, recast
from etcs_lang.translation.to_version_2 import NATIONAL_SYSTEM_USER

Text = TypeVar("Text", bound="p.PlainText73 | p.FixedText74")

# [22], M_LEVELTEXTDISPLAY: level 3 becomes level 2, and "no condition on the level" takes its value.
_TEXT_LEVELS = {4: 3, 5: 4}
_FULL_SUPERVISION = 0  # M_MODETEXTDISPLAY
_FRMCS_ONLY, _GSM_R_ONLY = 0, 2  # Q_NETWORKTYPE
_FRMCS_IN_X1 = 0x901999  # [23]: NID_MN, in BCD
_NATIONAL_SYSTEMS = {13: 28, 39: 11}  # [20]: NID_XUSER to NID_NTC
_AXLE_LOAD_CATEGORIES = range(13)  # M_AXLELOADCAT, from A to E5
_LOWEST_CANT_DEFICIENCY = 0  # NC_CDDIFF


def from_x2(packet: Packet, setting: Setting) -> Packet | None:
    """One packet for one direction (6.6.5.2); None if it is left out, or has become part of another."""
    match packet:
        case p.LevelTransitionOrder() | p.ConditionalLevelTransition():
            order = deepcopy(packet)
            for level in order.levels:  # [21]: version 3 has merged level 3 into level 2
                level.M_LEVELTR = min(level.M_LEVELTR, LevelCode.LEVEL_2.value)
            return order
        case p.PlainText():
            _note_automatic_driving(packet, setting)
            return _with_merged_levels(recast(packet, p.PlainText73))
        case p.FixedText():
            _note_automatic_driving(packet, setting)
            return _with_merged_levels(recast(packet, p.FixedText74))
        case p.PlainText73() | p.FixedText74():
            return _with_merged_levels(copy(packet))
        case p.AxleLoadSpeedProfile():
            profile = deepcopy(packet)
            for segment in profile.segments:
                segment.speeds = _speed_of_each_category(segment.speeds)
            return profile
        case p.RouteSuitability():
            return _route_suitability(packet)
        case p.RadioNetworkType():
            return _network_of_type(packet, setting)
        case p.RadioNetworkRegistration():
            return _network_of_registration(packet, setting)
    return packet


def from_x2_once_x1(packet: Packet, setting: Setting) -> Packet | None:
    """As `from_x2`, for what `from_x1` gave. Issue 4.0.0 reads three packets of version 1 in a way of its own."""
    match packet:
        case p.StaticSpeedProfile():
            profile = deepcopy(packet)
            for index, segment in enumerate(profile.segments):
                _keep_cant_deficiency(segment, f"segments[{index}]", setting)
            return profile
        case p.ExternalData() if packet.NID_XUSER in _NATIONAL_SYSTEMS:
            data = copy(packet)
            data.NID_XUSER = NATIONAL_SYSTEM_USER
            data.NID_NTC = _NATIONAL_SYSTEMS[packet.NID_XUSER]
            return data
        case p.RadioNetworkRegistration():
            return _network_of_x1(packet, setting)
    return from_x2(packet, setting)


def _keep_cant_deficiency(segment: p.SpeedSegment, path: str, setting: Setting) -> None:
    """Another category's speed replaces that of the cant deficiency only for a train below all that are listed ([3]{1}).

    A packet is for all trains, so where any cant deficiency is listed, nothing replaces. A train below them all is then
    held to the basic speed as well, which makes a difference only if that is the lower one.
    """
    listed = [each.NC_CDDIFF for each in segment.categories if each.NC_CDDIFF is not None]
    if not listed:
        return
    others = [each for each in segment.categories if each.Q_DIFF != SpeedCategory.CANT_DEFICIENCY]
    for other in others:
        other.Q_DIFF = SpeedCategory.BESIDE_CANT_DEFICIENCY.value
    if min(listed) > _LOWEST_CANT_DEFICIENCY and any(other.V_DIFF > segment.V_STATIC for other in others):
        setting.lose(
            f"in {path}, Q_DIFF depends on the train; 2 is used, which also holds a train below "
            f"NC_CDDIFF {min(listed)} to V_STATIC (6.6.3.2.3 [3] of issue 4.0.0)"
        )


def _speed_of_each_category(speeds: list[p.AxleLoadSpeed]) -> list[p.AxleLoadSpeed]:
    """Each category gets the lowest speed that was given for it or for a lighter one (6.6.2.1.4, 6.6.4.1.3).

    In version 3 a speed is for its own category alone (3.11.4.3), so the heavier ones have to be spelt out.
    """
    spelt_out = []
    for category in _AXLE_LOAD_CATEGORIES:
        if binding := [each.V_AXLELOAD for each in speeds if category >= each.M_AXLELOADCAT]:
            spelt_out.append(p.AxleLoadSpeed(M_AXLELOADCAT=category, V_AXLELOAD=min(binding)))
    spare = [each for each in speeds if each.M_AXLELOADCAT not in _AXLE_LOAD_CATEGORIES]
    return spelt_out + spare


def _note_automatic_driving(text: p.PlainText | p.FixedText, setting: Setting) -> None:
    if _FULL_SUPERVISION in (text.M_MODETEXTDISPLAY, text.M_MODETEXTDISPLAY_END):
        setting.lose("its condition on mode FS no longer takes in mode AD (6.6.4.2.2 of issue 4.0.0)")


def _with_merged_levels(text: Text) -> Text:
    text.M_LEVELTEXTDISPLAY = _TEXT_LEVELS.get(text.M_LEVELTEXTDISPLAY, text.M_LEVELTEXTDISPLAY)
    text.M_LEVELTEXTDISPLAY_END = _TEXT_LEVELS.get(text.M_LEVELTEXTDISPLAY_END, text.M_LEVELTEXTDISPLAY_END)
    return text


def _route_suitability(old: p.RouteSuitability) -> p.RouteSuitabilityV3:
    new = recast(old, p.RouteSuitabilityV3)
    new.requirements = [_requirement(each) for each in old.requirements]
    return new


def _requirement(old: p.RouteRequirement) -> p.RouteRequirementV3:
    """The heaviest permitted axle load category becomes a set of bits: its own, and that of each lighter one ([18])."""
    new = recast(old, p.RouteRequirementV3)
    if old.M_AXLELOADCAT is not None:
        new.M_LINEAXLELOADCAT = (1 << (old.M_AXLELOADCAT + 1)) - 1
    return new


def _network_of_type(old: p.RadioNetworkType, setting: Setting) -> p.RadioNetworkTransitionOrder | None:
    """Packets 245 and 45 become one order. It names the network, unless that is FRMCS alone (6.6.5.2.5, 6.6.5.2.6)."""
    new = recast(old, p.RadioNetworkTransitionOrder)
    registrations = TrackPacket.RADIO_NETWORK_REGISTRATION.among(setting.companions)
    if old.Q_NETWORKTYPE == _FRMCS_ONLY:
        if registrations:
            setting.lose("the NID_MN of packet 45 is left out: an order for FRMCS alone names no network")
        return new
    if not registrations:
        setting.lose("it is left out: there is no packet 45 to name its network (6.6.5.2.6 of issue 4.0.0)")
        return None
    new.NID_MN = registrations[0].NID_MN
    return new


def _network_of_registration(old: p.RadioNetworkRegistration, setting: Setting) -> p.RadioNetworkTransitionOrder | None:
    """Without a packet 245 to say otherwise, the network is GSM-R (6.6.5.2.7)."""
    if setting.has(TrackPacket.RADIO_NETWORK_TYPE):
        return None
    setting.go_without(TrackPacket.RADIO_NETWORK_TYPE)
    return p.RadioNetworkTransitionOrder(Q_DIR=old.Q_DIR, Q_NETWORKTYPE=_GSM_R_ONLY, NID_MN=old.NID_MN)


def _network_of_x1(old: p.RadioNetworkRegistration, setting: Setting) -> p.RadioNetworkTransitionOrder:
    """One number stands for FRMCS ([23]). Whether GSM-R goes with it depends on the levels that the on-board knows."""
    if old.NID_MN != _FRMCS_IN_X1:
        return p.RadioNetworkTransitionOrder(Q_DIR=old.Q_DIR, Q_NETWORKTYPE=_GSM_R_ONLY, NID_MN=old.NID_MN)
    setting.lose(
        "NID_MN 901999 becomes FRMCS alone, but where level 2 is supported an on-board keeps "
        "its stored GSM-R network too (6.6.3.2.3 [23] of issue 4.0.0)"
    )
    return p.RadioNetworkTransitionOrder(Q_DIR=old.Q_DIR, Q_NETWORKTYPE=_FRMCS_ONLY)
