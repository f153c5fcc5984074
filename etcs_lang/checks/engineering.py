"""Engineering rules on the packets of one message (SUBSET-040 4.2.4 and 4.3.2).

Limits on a single value are data, in packet_defs/. Infill, mode changes and profiles have modules of their own.
"""

from collections.abc import Iterator
from itertools import combinations
from typing import TYPE_CHECKING

from etcs_lang.checks.infill import check_infill
from etcs_lang.checks.mode_changes import check_mode_profiles, check_texts, has_shunting_area
from etcs_lang.checks.profiles import check_advance, check_coverage
from etcs_lang.checks.rules import subset_040
from etcs_lang.checks.subject import Carried, Contents, Report, beside
from etcs_lang.codec.classes import Packet
from etcs_lang.language.numbers import TrackMessage, TrackPacket
from etcs_lang.language.traits import is_balise, metres

if TYPE_CHECKING:
    from etcs_lang.packets import LevelCrossing

_MOST_OF_A_KIND = 10
_COUNTED: dict[int, str] = {
    TrackPacket.TEMPORARY_SPEED_RESTRICTION: "4.3.2.1 e",
    TrackPacket.LEVEL_CROSSING: "4.3.2.1 v",
    TrackPacket.VBC_ORDER: "4.3.2.1 w",
}
_Pair = tuple[int, int]
_NOT_FOR_ONE_DIRECTION: dict[_Pair, str] = {
    (TrackPacket.FRMCS_SESSION_MANAGEMENT, TrackPacket.SESSION_MANAGEMENT): "4.2.4.16",
    (TrackPacket.FRMCS_RBC_TRANSITION_ORDER, TrackPacket.RBC_TRANSITION_ORDER): "4.2.4.17",
}
_LEVEL_ORDERS: _Pair = (TrackPacket.LEVEL_TRANSITION_ORDER, TrackPacket.CONDITIONAL_LEVEL_TRANSITION)
_TSR_AND_REVOCATION: _Pair = (TrackPacket.TEMPORARY_SPEED_RESTRICTION, TrackPacket.TSR_REVOCATION)
_CROSSINGS: _Pair = (TrackPacket.LEVEL_CROSSING, TrackPacket.LEVEL_CROSSING)
_IN_A_PAIR = {
    number for pair in (*_NOT_FOR_ONE_DIRECTION, _LEVEL_ORDERS, _TSR_AND_REVOCATION, _CROSSINGS) for number in pair
}


def check_engineering(contents: Contents, *, is_whole: bool) -> Iterator[Report]:
    """`is_whole` is false if other telegrams of the group may add to the packets."""
    if not contents or contents[0].layout.direction == "train":
        return
    for rule in (_counts, check_infill, _pairs, check_mode_profiles, check_texts, check_coverage, check_advance):
        yield from rule(contents)
    frame = contents[0].subject.frame
    for each in contents:
        if TrackPacket.LINKING.matches(each.packet) and each.infill is None and _is_from_unlinked_group(each):
            yield each.report("linking-from-unlinked", "a group marked as unlinked may send linking only as infill")
        if TrackPacket.SHUNTING_AREA_BALISES.matches(each.packet) and is_whole and not _allows_shunting(each, contents):
            message = "a list of balises for shunting needs a mode profile with a shunting area"
            yield each.report("shunting-list", message)
        if frame.number == TrackMessage.SM_AUTHORISATION and len(each.directions | contents[0].directions) > 1:
            message = "all packets of message 4 must be for one and the same direction"
            yield each.report("mixed-directions", message, "Q_DIR")


def _is_from_unlinked_group(each: Carried[Packet]) -> bool:
    message = each.subject.message
    return message is not None and is_balise(message) and not message.Q_LINK


def _allows_shunting(one: Carried[Packet], contents: Contents) -> bool:
    if one.subject.frame.number == TrackMessage.SHUNTING_AUTHORISED:
        return True
    return any(has_shunting_area(profile.packet) for profile in beside(one, TrackPacket.MODE_PROFILE, contents))


def _counts(contents: Contents) -> Iterator[Report]:
    if len(contents) <= _MOST_OF_A_KIND:
        return
    for number, clause in _COUNTED.items():
        same = [each for each in contents if each.number == number]
        if len(same) > _MOST_OF_A_KIND:
            message = f"the message has {len(same)} packets {number}; the most is {_MOST_OF_A_KIND}"
            yield same[_MOST_OF_A_KIND].report("too-many", message, clause=subset_040(clause))


def _pairs(contents: Contents) -> Iterator[Report]:
    """The later packet of a pair gets the finding."""
    for first, second in combinations([each for each in contents if each.number in _IN_A_PAIR], 2):
        low, high = sorted([first.packet, second.packet], key=lambda packet: packet.NID_PACKET)
        numbers = low.NID_PACKET, high.NID_PACKET
        both = f"packets {numbers[0]} and {numbers[1]}"
        if numbers in _NOT_FOR_ONE_DIRECTION and first.directions & second.directions:
            clause = subset_040(_NOT_FOR_ONE_DIRECTION[numbers])
            yield second.report("conflicting-packets", f"{both} are for the same direction", clause=clause)
        elif numbers == _LEVEL_ORDERS and first.is_x1:
            message = f"in version 1, {both} may not be in one message"
            yield second.report("conflicting-packets", message, clause=subset_040("6.2.1.3.1"))
        elif TrackPacket.TEMPORARY_SPEED_RESTRICTION.matches(low) and TrackPacket.TSR_REVOCATION.matches(high):
            if low.NID_TSR == high.NID_TSR:
                message = f"TSR {low.NID_TSR} is both given and revoked"
                yield second.report("conflicting-packets", message, "NID_TSR", subset_040("4.2.4.9"))
        elif TrackPacket.LEVEL_CROSSING.matches(low) and TrackPacket.LEVEL_CROSSING.matches(high):
            overlaps = first.goes_with(second) and _share_a_location(low, high)
            if overlaps:
                message = f"crossings {low.NID_LX} and {high.NID_LX} share a location"
                yield second.report("crossings-overlap", message, "D_LX")


def _share_a_location(one: "LevelCrossing", other: "LevelCrossing") -> bool:
    (near_start, near_end), (far_start, _) = sorted(
        (metres(crossing, crossing.D_LX), metres(crossing, crossing.D_LX + crossing.L_LX)) for crossing in (one, other)
    )
    return far_start < near_end or far_start == near_start
