"""Mode areas. The train runs through those for On Sight and Limited Supervision, and never enters one for shunting."""

from dataclasses import replace

from etcs_lang.errors import UsageError
from etcs_lang.language.numbers import TrackPacket
from etcs_lang.testing.builder import Below, pick
from etcs_lang.testing.lines.draws import between, one_in, speed_between, up_to_limits
from etcs_lang.testing.lines.extras_senders import braking_notice_m, is_at_start
from etcs_lang.testing.lines.plan import Entry, LinePlan, PlannedAuthority, PlannedGroup, PlannedRadio, Stretch

_FIRST_X_WITH_LIMITED_SUPERVISION = 2
"""It also brought Q_MAMODE (6.5.1.5.18)."""
_AREA_M = (50, 400)
_LEAST_ACK_M = 200
_DOUBT_M, _DOUBT_SHARE = 100, 0.15
"""The confidence interval is below their sum, where the share is of the way from the last group."""
_SPEEDS_KMH = {"OS": (15, 40), "LS": (40, 160), "SH": (10, 40)}
_SHUNTING_AREA_M = 60
_MOST_SHUNTING_GROUPS = 3


def add_mode_areas(plan: LinePlan, below: Below) -> None:
    """An authority meets one area at most."""
    is_wanted = TrackPacket.MODE_PROFILE in plan.order.packets
    authorities = plan.authorities()
    taken = [Stretch(each.start_m, each.to_m) for each in authorities if "modes" in each.entry]
    for track in plan.open_track:
        if not (one_in(below, 6) or (is_wanted and not plan.modes)):
            continue
        ack_m = _LEAST_ACK_M + round(_DOUBT_SHARE * (track.to_m - track.from_m))
        length_m = up_to_limits(below, *_AREA_M)
        # An authority that came once the driver has acknowledged would put the train back into Full Supervision,
        # too close to the area. So the request comes only beyond the signal.
        earliest_m, latest_m = track.from_m + ack_m, track.to_m - length_m - _DOUBT_M
        if latest_m < earliest_m:
            continue
        from_m = between(below, earliest_m, latest_m)
        to_m = from_m + length_m
        if any(_overlap(each, from_m, to_m) for each in taken) or _has_infill(plan, from_m - 2 * ack_m, to_m + ack_m):
            continue
        plan.modes.append(_area(plan, from_m, to_m, ack_m, below))
        ways = [Stretch(each.start_m, each.to_m) for each in authorities]
        taken += [way for way in ways if _overlap(way, from_m, to_m)]


def _overlap(stretch: Stretch, from_m: int, to_m: int) -> bool:
    return stretch.from_m <= to_m and from_m <= stretch.to_m


def _has_infill(plan: LinePlan, from_m: int, to_m: int) -> bool:
    """A train in On Sight rejects infill (4.8.4)."""
    return any(group.role == "infill" and from_m <= group.at_m <= to_m for group in plan.groups)


def _area(plan: LinePlan, from_m: int, to_m: int, ack_m: int, below: Below) -> Entry:
    is_recent = plan.version.x >= _FIRST_X_WITH_LIMITED_SUPERVISION
    mode = "LS" if is_recent and one_in(below, 3) else "OS"
    area: Entry = {"from_m": from_m, "to_m": to_m, "mode": mode, "ack_length_m": ack_m}
    if one_in(below, 2):
        area["speed"] = speed_between(below, *_SPEEDS_KMH[mode])
    if is_recent and one_in(below, 4):
        area["svl_at_start"] = True
    return area


def add_shunting_area(plan: LinePlan, below: Below, *, for_packet: int | None = None) -> None:
    """Shunting would end the mission, so it is offered by an aspect that the run does not meet, or taken back at once.

    A line without room for it does without, unless the area is there for a packet that was asked for.
    """
    signals = [group for group in plan.groups if group.aspects]
    if signals:
        _add_shunting_aspect(plan, pick(below, signals), below)
        return
    radio = [each for each in plan.radio if each.authority][-1]
    if _leaves_room_to_brake(plan, radio):
        _offer_shunting_by_radio(plan, radio, below)
    elif for_packet is not None:
        cause = f"a line of {plan.end_m} m has no room to brake for a shunting area; make it longer"
        raise UsageError.of("value", f"packet {int(for_packet)} cannot stand on this line: {cause}")


def _leaves_room_to_brake(plan: LinePlan, radio: PlannedRadio) -> bool:
    """The area's start is supervised as an end of authority, with no release speed.

    A train that has an authority is already held to a nearer end. One in Staff Responsible is not.
    """
    assert radio.authority is not None
    room_m = radio.authority.to_m - _SHUNTING_AREA_M - radio.at_m
    return not is_at_start(plan, radio.at_m) or room_m >= braking_notice_m(plan, radio.at_m)


def _add_shunting_aspect(plan: LinePlan, signal: PlannedGroup, below: Below) -> None:
    proceeding = [each for each in signal.aspects.values() if "authority_to_m" in each.entry]
    shortest = min(proceeding, key=lambda each: each.to_m)
    signal.aspects["shunt"] = shunt = _into_shunting(shortest, below)
    if packets := _shunting_groups(plan, signal, shunt.to_m, below):
        shunt.entry["packets"] = packets


def _offer_shunting_by_radio(plan: LinePlan, radio: PlannedRadio, below: Below) -> None:
    """The next authority deletes the mode profile (3.12.4.3). Here that is the same one again, a metre further on."""
    assert radio.authority is not None
    again = PlannedRadio(radio.group, radio.at_m + 1, radio.authority)
    radio.authority = _into_shunting(radio.authority, below)
    radio.packets += _shunting_groups(plan, radio.group, radio.authority.to_m, below)
    plan.radio.append(again)
    plan.radio.sort(key=lambda each: each.at_m)


def _into_shunting(authority: PlannedAuthority, below: Below) -> PlannedAuthority:
    area: Entry = {"from_m": authority.to_m - _SHUNTING_AREA_M, "to_m": authority.to_m, "mode": "SH"}
    area["ack_length_m"] = up_to_limits(below, 0, _SHUNTING_AREA_M)
    if one_in(below, 2):
        area["speed"] = speed_between(below, *_SPEEDS_KMH["SH"])
    return replace(authority, entry=authority.entry | {"modes": [area]})


def _shunting_groups(plan: LinePlan, sender: PlannedGroup, at_m: int, below: Below) -> list[Entry]:
    """Packet 49 for an area at this place, which an area may also do without."""
    if TrackPacket.SHUNTING_AREA_BALISES not in plan.order.packets and not one_in(below, 2):
        return []
    nearest = sorted(plan.groups, key=lambda group: abs(group.at_m - at_m))[:_MOST_SHUNTING_GROUPS]
    groups = [{"NID_C": group.NID_C, "NID_BG": group.NID_BG} for group in nearest]
    return [{"NID_PACKET": int(TrackPacket.SHUNTING_AREA_BALISES), "Q_DIR": sender.direction, "groups": groups}]
