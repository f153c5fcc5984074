"""Trackside packets of version X = 2 in the words of version 3.0 (6.6.5 of issue 4.0.0)."""

from collections.abc import Sequence
from typing import TypeVar

from etcs_lang import packets as p
from etcs_lang.codec.classes import Packet
from etcs_lang.language.numbers import TrackPacket
from etcs_lang.language.values import LevelCode
from etcs_lang.translation.parts import beside, has_beside, recast

Text = TypeVar("Text", bound="p.PlainText73 | p.FixedText74")

# M_LEVELTEXTDISPLAY: level 3 becomes level 2, and "no condition on the level" takes its value.
_TEXT_LEVELS = {4: 3, 5: 4}
_GSM_R_ONLY = 2  # Q_NETWORKTYPE


def from_x2(packet: Packet, others: Sequence[Packet]) -> Packet | None:
    """One packet among the `others` of its message; None if it has become part of another.

    A packet whose class stays is changed in place.
    """
    match packet:
        case p.LevelTransitionOrder() | p.ConditionalLevelTransition():
            for level in packet.levels:  # version 3 has merged level 3 into level 2
                level.M_LEVELTR = min(level.M_LEVELTR, LevelCode.LEVEL_2.value)
        case p.PlainText() | p.PlainText73():
            return _with_merged_levels(recast(packet, p.PlainText73))
        case p.FixedText() | p.FixedText74():
            return _with_merged_levels(recast(packet, p.FixedText74))
        case p.RouteSuitability():
            return _route_suitability(packet)
        case p.RadioNetworkType():
            return _network_of_type(packet, others)
        case p.RadioNetworkRegistration():
            return _network_of_registration(packet, others)
    return packet


def _with_merged_levels(text: Text) -> Text:
    text.M_LEVELTEXTDISPLAY = _TEXT_LEVELS.get(text.M_LEVELTEXTDISPLAY, text.M_LEVELTEXTDISPLAY)
    text.M_LEVELTEXTDISPLAY_END = _TEXT_LEVELS.get(text.M_LEVELTEXTDISPLAY_END, text.M_LEVELTEXTDISPLAY_END)
    return text


def _route_suitability(old: p.RouteSuitability) -> p.RouteSuitabilityV3:
    new = recast(old, p.RouteSuitabilityV3)
    new.requirements = [_requirement(each) for each in old.requirements]
    return new


def _requirement(old: p.RouteRequirement) -> p.RouteRequirementV3:
    """The heaviest permitted axle load category becomes a set of bits: its own, and that of each lighter one."""
    new = recast(old, p.RouteRequirementV3)
    if old.M_AXLELOADCAT is not None:
        new.M_LINEAXLELOADCAT = (1 << (old.M_AXLELOADCAT + 1)) - 1
    return new


def _network_of_type(old: p.RadioNetworkType, others: Sequence[Packet]) -> p.RadioNetworkTransitionOrder:
    """Packets 245 and 45 become one order. It names the network, unless that is FRMCS alone."""
    new = recast(old, p.RadioNetworkTransitionOrder)
    registration = beside(old, TrackPacket.RADIO_NETWORK_REGISTRATION.among(others))
    if old.Q_NETWORKTYPE and registration:
        new.NID_MN = registration.NID_MN
    return new


def _network_of_registration(
    old: p.RadioNetworkRegistration, others: Sequence[Packet]
) -> p.RadioNetworkTransitionOrder | None:
    """Without a packet 245 to say otherwise, the network is GSM-R."""
    if has_beside(old, others, TrackPacket.RADIO_NETWORK_TYPE):
        return None
    new = recast(old, p.RadioNetworkTransitionOrder)
    new.Q_NETWORKTYPE = _GSM_R_ONLY
    return new
