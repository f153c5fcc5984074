"""What accepted information does. An effect may still return a reason to reject it."""

from collections.abc import Callable, Iterable
from itertools import accumulate
from math import inf

from msgspec.structs import replace

from etcs_lang.language.traits import metres
from etcs_lang.line.identity import Identity
from etcs_lang.onboard import authority, levels, sending
from etcs_lang.onboard.state import Cycle, Delivery, Item, Reporting, Session, StaffResponsible
from etcs_lang.schema.version import version_name
from etcs_lang.supervision.national import physical
from etcs_lang.supervision.track import Stretch
from etcs_lang.supervision.updates import UPDATES

Effect = Callable[[Cycle, Item, Delivery], str | None]
_DAY_S = 86400
_STORED_AS = {
    3: "next_values",
    5: "links",
    21: "gradients",
    27: "line_speeds",
    51: "axle_loads",
    68: "conditions",
    138: "reversing_area",
}


def _update(cycle: Cycle, item: Item, _: Delivery) -> None:
    cycle.state.track = UPDATES[item.content.NID_PACKET](cycle.state.track, item.content, item.context)


def _linking(cycle: Cycle, item: Item, delivery: Delivery) -> None:
    _update(cycle, item, delivery)
    state = cycle.state
    passed = {group.identity for group in state.groups if delivery.message or group.position > item.context.origin}
    behind = [link.position for link in state.track.links if link.identity in passed]
    start = max([item.context.origin if not item.context.is_infill else -inf, *behind])
    kept = [link for link in state.expected if item.context.is_infill and link.position <= item.context.origin]
    state.expected = (*kept, *(link for link in state.track.links if link.position > max(start, item.context.origin)))


def _authority(cycle: Cycle, item: Item, delivery: Delivery) -> str | None:
    state, old = cycle.state, cycle.state.track
    new = UPDATES[item.content.NID_PACKET](old, item.content, item.context)
    assert new.authority is not None
    end = new.authority.end if new.authority.target_kmh else new.authority.supervised[0]
    if new.described_from(cycle.front) < end:  # 3.7.2.3
        return f"speed and gradient profiles end {end - new.described_from(cycle.front):.0f} m short of it"
    state.track = replace(new, reference=delivery.reference)
    was = old.authority
    if was and not new.authority.target_kmh and (was.target_kmh or end < was.supervised[0]):
        authority.delete_beyond(
            cycle, end, [name for number, name in _STORED_AS.items() if delivery.find(number)]
        )  # 3.8.5.1.3
    authority.carry_timers(cycle, old.authority)
    authority.forget_rear(cycle)
    if not item.context.is_infill:
        state.override = None  # 5.8.4.1 e), f)
    state.shunting_groups = None
    cycle.facts.add("new_authority")
    return None


def _with_authority(effect: Effect) -> Effect:
    def guarded(cycle: Cycle, item: Item, delivery: Delivery) -> str | None:
        return effect(cycle, item, delivery) if "new_authority" in cycle.facts else "it needs an accepted authority"

    return guarded


def _groups(item: Item | None) -> frozenset[Identity] | None:
    if item is None:
        return None
    region, found = item.context.region, set()
    for group in item.content.groups:
        region = region if group.NID_C is None else group.NID_C
        found.add(Identity(region, group.NID_BG))
    return frozenset(found)


def _shunting_groups(cycle: Cycle, item: Item, _: Delivery) -> None:
    cycle.state.shunting_groups = _groups(item)


def _repositioning(cycle: Cycle, item: Item, _: Delivery) -> str | None:
    """The section that holds the group gets its true length; those after it move along."""
    if "repositioning_expected" not in cycle.facts:  # 3.8.5.2.2
        return "linking has not announced an unknown group"
    old = cycle.state.track.authority
    origin = item.context.origin
    current = next((end for end in old.section_ends if end > origin), None) if old else None
    if old is None or current is None:
        return "no section of an authority holds this group"
    shift = origin + metres(item.content, item.content.L_SECTION) - current

    def moved(place: float) -> float:
        return place + shift if place > origin else place

    cycle.change_track(
        authority=replace(
            old,
            end=moved(old.end),
            danger_point=old.danger_point and (moved(old.danger_point[0]), old.danger_point[1]),
            overlap=old.overlap and (moved(old.overlap[0]), old.overlap[1]),
            section_ends=tuple(map(moved, old.section_ends)),
            timers=tuple(
                each
                if each.falls_back_to <= origin
                else replace(each, location=moved(each.location), falls_back_to=moved(each.falls_back_to))
                for each in old.timers
            ),
        )
    )
    return None


def _fact(name: str) -> Effect:
    return lambda cycle, _item, _delivery: cycle.facts.add(name)


def _flag(name: str) -> Effect:
    return lambda cycle, _item, _delivery: setattr(cycle.state, name, True)


def _stop_if_sr(cycle: Cycle, item: Item, delivery: Delivery) -> None:
    limits = cycle.state.staff_responsible
    is_listed = limits and delivery.reference and delivery.reference.identity in (limits.groups or ())
    if not item.content.Q_SRSTOP:
        cycle.state.former_end = None  # 5.8.3.1.3
        cycle.facts.add("ends_override" if is_listed else "stop_if_SR")


def _danger_for_shunting(cycle: Cycle, item: Item, _: Delivery) -> None:
    if not item.content.Q_ASPECT:
        cycle.facts.add("stop_if_shunting")


def _sr_authorisation(cycle: Cycle, item: Item, delivery: Delivery) -> None:
    state, distance = cycle.state, physical(item.content, "D_SR")
    kmh = state.staff_responsible.kmh if state.staff_responsible else None
    state.staff_responsible = StaffResponsible(
        None if distance is None else cycle.front + distance, kmh, _groups(delivery.find(63))
    )
    if state.mode != "SR":
        cycle.ask("SR")


def _shunting_answer(cycle: Cycle, item: Item, delivery: Delivery) -> str | None:
    if not _answered(cycle, 130):
        return "the driver has not asked for Shunting"
    if item.content.NID_MESSAGE == 28:
        cycle.facts.add("shunting_granted")
        cycle.state.shunting_groups = _groups(delivery.find(49))
    return None


def _answered(cycle: Cycle, request: int) -> bool:
    session = cycle.state.session
    if session is None or request not in session.awaited:
        return False
    cycle.state.session = session._replace(awaited=session.awaited - {request})
    return True


def _emergency_stop(cycle: Cycle, item: Item, _: Delivery) -> str | None:
    """3.10.2."""
    state, message = cycle.state, item.content
    is_unconditional = message.NID_MESSAGE == 16
    answer = 2
    if is_unconditional:
        cycle.facts.add("emergency_stop")
    else:
        stop, old = item.context.origin + metres(message, message.D_EMERGENCYSTOP), state.track.authority
        answer = 3 if cycle.min_front > stop else 1
        if answer == 1 and old and stop <= old.end:
            authority.shorten(cycle, stop, "conditional emergency stop")
            answer = 0
    cycle.send(147, NID_EM=message.NID_EM, Q_EMERGENCYSTOP=answer)
    if answer == 3:
        return "the train has passed the stop location"
    state.emergencies = _without(state.emergencies, message.NID_EM) | {(message.NID_EM, is_unconditional)}
    return None


def _without(stops: Iterable[tuple[int, bool]], identity: int) -> frozenset[tuple[int, bool]]:
    return frozenset(each for each in stops if each[0] != identity)


def _revocation(cycle: Cycle, item: Item, _: Delivery) -> None:
    cycle.state.emergencies = _without(cycle.state.emergencies, item.content.NID_EM)


def _session_order(cycle: Cycle, item: Item, _: Delivery) -> None:
    packet = item.content
    if not packet.Q_RBC:
        if cycle.state.session and cycle.state.session.is_established:
            cycle.send(156)
    elif cycle.state.mode not in ("SH", "PS") and (cycle.state.mode != "SL" or packet.Q_SLEEPSESSION):
        sending.open_session(cycle, (packet.NID_C, packet.NID_RBC))


def _system_version(cycle: Cycle, item: Item, _: Delivery) -> str | None:
    """3.5.3.7 d)."""
    state, raw = cycle.state, item.content.M_VERSION
    system = cycle.setup.definitions.find(raw)
    if system is None or raw >> 4 > cycle.setup.equipment.highest_x:
        cycle.send(154)
        return f"version {version_name(raw)} is not supported"
    state.session = (state.session or Session(system.name))._replace(version=system.name, is_established=True)
    cycle.send(159)
    cycle.must_report = True  # 3.6.5.1.4 h)
    if state.has_train_data and state.mode not in ("SL", "NL"):
        cycle.send(129)
    return None


def _session_end(cycle: Cycle, _item: Item, _delivery: Delivery) -> None:
    cycle.state.session = None
    if any(each.message for each in cycle.state.buffer):  # 4.8.5.4 c)
        levels.drop_buffer(cycle, "the session has ended")


def _version_order(cycle: Cycle, item: Item, _: Delivery) -> str | None:
    if not 0 < item.content.M_VERSION >> 4 <= cycle.setup.equipment.highest_x:  # 3.17.2.7
        return "that version is not supported"
    cycle.state.operated_x = item.content.M_VERSION >> 4
    return None


def _report_parameters(cycle: Cycle, item: Item, _: Delivery) -> None:
    packet = item.content
    places = (item.context.origin + metres(packet, raw) for raw in accumulate(each.D_LOC for each in packet.locations))
    cycle.state.reporting = Reporting(
        physical(packet, "T_CYCLOC") or inf,
        physical(packet, "D_CYCLOC") or inf,
        packet.M_LOC == 1,
        tuple(zip(places, (bool(each.Q_LGTLOC) for each in packet.locations), strict=True)),
    )
    cycle.must_report |= packet.M_LOC == 0


def _reversing_area(cycle: Cycle, item: Item, _: Delivery) -> None:
    start = item.context.origin + metres(item.content, item.content.D_STARTREVERSE)
    cycle.state.reversing_area = Stretch(start, start + metres(item.content, item.content.L_REVERSEAREA))


def _reversing(cycle: Cycle, item: Item, _: Delivery) -> str | None:
    area, distance = cycle.state.reversing_area, physical(item.content, "D_REVERSE")
    if area is None:
        return "no reversing area is stored"
    cycle.state.reversing = (
        -inf if distance is None else area.end - distance,
        physical(item.content, "V_REVERSE") or 0.0,
    )
    return None


def _cover(cycle: Cycle, item: Item, _: Delivery) -> None:
    packet = item.content
    covers = {each for each in cycle.state.covers if each[:2] != (packet.NID_C, packet.NID_VBCMK)}
    if packet.Q_VBCO:
        covers.add((packet.NID_C, packet.NID_VBCMK, cycle.time + packet.T_VBC * _DAY_S))
    cycle.state.covers = frozenset(covers)


def _coordinates(cycle: Cycle, item: Item, delivery: Delivery) -> None:
    cycle.state.groups = tuple(
        replace(group, is_nominal=bool(item.content.Q_ORIENTATION))
        if delivery.reference and group.identity == delivery.reference.identity
        else group
        for group in cycle.state.groups
    )


def _read_with_message(cycle: Cycle, item: Item, delivery: Delivery) -> str | None:
    return (
        None
        if delivery.message and delivery.message.NID_MESSAGE in (2, 28)
        else _with_authority(_shunting_groups)(cycle, item, delivery)
    )


PACKETS: dict[int, Effect] = dict.fromkeys(UPDATES, _update) | {
    2: _version_order, 5: _linking, 6: _cover, 12: _authority, 15: _authority, 16: _repositioning, 41: levels.take_order,
    42: _session_order, 46: levels.take_order, 49: _read_with_message, 58: _report_parameters, 63: _read_with_message,
    64: _flag("ignores_balise_tsrs"), 80: _with_authority(_update), 132: _danger_for_shunting,
    135: _flag("stops_on_desk_opening"), 137: _stop_if_sr, 138: _reversing_area, 139: _reversing,
}  # fmt: skip
MESSAGES: dict[int, Effect] = {
    2: _sr_authorisation, 6: _flag("is_trip_exit_recognised"), 15: _emergency_stop, 16: _emergency_stop, 18: _revocation,
    8: lambda cycle, _item, _delivery: None if _answered(cycle, 129) else "no train data await it",
    27: _shunting_answer, 28: _shunting_answer, 32: _system_version, 39: _session_end, 45: _coordinates,
}  # fmt: skip


def effect_of(item: Item) -> Effect | None:
    content = item.content
    if getattr(content, "V_MAIN", None) == 0 and not item.context.is_infill:
        return _fact("trip_order")
    return MESSAGES.get(content.NID_MESSAGE) if hasattr(content, "NID_MESSAGE") else PACKETS.get(content.NID_PACKET)
