"""Balise groups and loops: from single telegrams to a group's consistent message (3.16.2, 3.17).

Balises come one at a time, over many steps, and gather in `state.passing`. Unlike the reader of a file, a train cannot
look ahead, so it concludes the passage as soon as one of these holds:

- it has as many balises as the group has, or the last one in its direction (3.16.2.2.2 b);
- a balise of another group is read;
- the antenna is too far past the last balise for the missing ones still to come.

`line/` then says what the passage amounts to: its identity, place, direction and the telegrams that count. In this
order, the group has to fit the linking (`linking.py`), be consistent in itself (`consistency.py`), becomes the LRBG if it is
linked, and has its message delivered.

Invariants:

- All readable headers in `state.passing` have one identity.
- A telegram that is ignored (unsupported version, down-link, moving backwards, covered) never enters `state.passing`.
- Nothing of a group is used before its passage is concluded, and nothing at all if it is inconsistent.
- No announced group is declared missed while a passage is open, since it may be that very group.
"""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from msgspec.structs import replace

from etcs_lang.codec.api import explain
from etcs_lang.codec.trace import Explanation, TracedField
from etcs_lang.language.numbers import TrackPacket
from etcs_lang.language.traits import is_balise, is_loop
from etcs_lang.line.assembly import MAX_SPACING_M
from etcs_lang.line.balise import Balise, Header, Source
from etcs_lang.line.identity import Identity
from etcs_lang.line.passage import Passage
from etcs_lang.line.places import infill_reference
from etcs_lang.onboard import consistency, events, linking, orientation, relocation, versions
from etcs_lang.onboard.consistency import Flaw
from etcs_lang.onboard.cycle import Cycle
from etcs_lang.onboard.delivery import deliver
from etcs_lang.onboard.facts import Fact
from etcs_lang.onboard.reasons import Why
from etcs_lang.onboard.reasons.balises import BaliseReason
from etcs_lang.onboard.reasons.stored import StoredReason
from etcs_lang.onboard.state.position import BaliseReading
from etcs_lang.onboard.terms import WITH_AUTHORITY, Mode
from etcs_lang.schema.version import Version
from etcs_lang.supervision.context import context_of, is_valid_for
from etcs_lang.supervision.track import Link, Reference

if TYPE_CHECKING:
    from etcs_lang.messages import BaliseTelegram, LoopMessage

_M_VERSION_MASK = 0x7F  # of the first byte of a telegram or loop message
_Q_UPDOWN_SHIFT = 7  # in the same byte
_DOWN_LINK = 0
_RECORDED = ("NID_C", "NID_BG", "N_PIG")
_ASSUMED_GROUP_SIZE = 2  # for a balise whose header was not read
_ROUNDING_M = 1e-6
_FORWARD_ONLY: tuple[Mode, ...] = (*WITH_AUTHORITY, "SR")
_COVER_MARKERS = (TrackPacket.VBC_MARKER, TrackPacket.VBC_MARKER_200)


def read(cycle: Cycle) -> None:
    for odometer, bits in cycle.inputs.balises:
        if reading := _reading(cycle, bits):
            _take(cycle, odometer, reading)
    if cycle.state.passing and _is_over(cycle.state.passing, _antenna(cycle, cycle.inputs.odometer)):
        _conclude(cycle)
    if not cycle.state.passing:
        linking.miss_overdue(cycle, _antenna(cycle, cycle.inputs.odometer))


def _antenna(cycle: Cycle, odometer: float) -> float:
    """Its place at that reading. A group that is concluded may correct it."""
    return odometer + cycle.state.offset - cycle.setup.train.antenna_to_front_m


def read_loop(cycle: Cycle, bits: bytes) -> None:
    """The version is checked before all else (3.17.3.3)."""
    found = explain(bits, kind="loop", definitions=cycle.setup.definitions)
    cycle.record(events.FROM_LOOP, hex=bits.hex().upper())
    if bits and (why := _why_loop_is_ignored(cycle, _m_version(bits), _q_updown(bits))):
        cycle.note("loop message", "ignored", why)
    elif problem := _first_error(cycle, found, bits):
        cycle.note("loop message", "rejected", problem)
    elif found.message is not None and is_loop(found.message):
        take_loop(cycle, found.message)


def _why_loop_is_ignored(cycle: Cycle, m_version: int, q_updown: int) -> Why | None:
    """Unlike a balise, a loop that is too new causes no reaction (3.17.3.6 c)."""
    x = Version.of(m_version).x
    if x > cycle.setup.equipment.highest_x:
        return BaliseReason.UNSUPPORTED_TELEGRAM_VERSION.detailed(x=x)
    return _check_up_link(q_updown)


def take_loop(cycle: Cycle, message: "LoopMessage") -> None:
    """A loop has no place of its own, so its message counts from the LRBG, in the orientation that its marker gave."""
    state, loop = cycle.state, cycle.state.loop
    if why := _why_loop_is_ignored(cycle, message.M_VERSION, message.Q_UPDOWN):
        cycle.note("loop message", "ignored", why)
        return
    if loop is None or not loop.is_named(message.NID_C, message.NID_LOOP):  # 3.9.2.6
        why = BaliseReason.LOOP_NOT_ANNOUNCED.detailed(NID_C=message.NID_C, NID_LOOP=message.NID_LOOP)
        cycle.note("loop message", "rejected", why)
        return
    versions.follow(cycle, Version.of(message.M_VERSION).x, message.NID_C)
    reference = replace(state.groups[-1] if state.groups else loop.marker, is_nominal=loop.is_nominal)
    deliver(cycle, [_without_late_infill(cycle, message, reference)], reference, cycle.time)


def _without_late_infill(cycle: Cycle, message: "LoopMessage", reference: Reference) -> "LoopMessage":
    """A loop goes on sending its infill when the train has the main signal behind it (3.9.2.11)."""
    state, sender = cycle.state, context_of(message, reference).sender
    for index, packet in enumerate(message.packets):
        is_for_us = is_valid_for(packet, is_nominal=reference.is_nominal)
        if is_for_us and TrackPacket.INFILL_LOCATION_REFERENCE.matches(packet):
            main_signal = infill_reference(packet, sender)
            if state.track.link_to(main_signal) and not linking.announcement_of(cycle, main_signal):
                cycle.note("infill of the loop", "ignored", BaliseReason.MAIN_SIGNAL_PASSED)
                return replace(message, packets=message.packets[:index])
    return message


def _m_version(bits: bytes) -> int:
    """It is read from the bits, since data of an unknown version does not decode."""
    return bits[0] & _M_VERSION_MASK


def _q_updown(bits: bytes) -> int:
    return bits[0] >> _Q_UPDOWN_SHIFT


def _check_up_link(q_updown: int) -> Why | None:
    """Down-link data is not meant for a train (8.4.2.1, 8.4.3.1).

    The standard names no reaction, and 0 is no spare value (3.16.1.1.1). So it counts as not sent: its balise is missed.
    """
    return BaliseReason.DOWN_LINK if q_updown == _DOWN_LINK else None


def _first_error(cycle: Cycle, found: Explanation, bits: bytes) -> Why | None:
    errors = [each for each in found.findings if not bits or versions.is_error(cycle, each, _m_version(bits))]
    return BaliseReason.MALFORMED.detailed(finding=errors[0].message) if errors else None


def _reading(cycle: Cycle, bits: bytes | None) -> BaliseReading | None:
    """The balise, as yet without its place; None if it does not count at all."""
    if bits is None:
        return None if _is_reverse_movement(cycle) else BaliseReading(0.0, None, None, BaliseReason.NO_TELEGRAM)
    found = explain(bits, kind="balise", definitions=cycle.setup.definitions)
    _record(cycle, found, bits)
    header = Header.among(found.fields)
    group = header.identity if header else None
    why = None
    if bits:
        why = _check_version(cycle, _m_version(bits), group) or _check_up_link(_q_updown(bits))
    if why is None and _is_reverse_movement(cycle):
        why = BaliseReason.MOVING_BACKWARDS
    if why is None and header is not None:
        why = _check_covers(cycle, header.NID_C, _markers_among(found.fields))
    if why:
        cycle.note("telegram", "ignored", why)
        return None
    problem = _first_error(cycle, found, bits)
    telegram = None
    if problem is None and found.message is not None and is_balise(found.message):
        telegram = found.message
    return BaliseReading(0.0, header, telegram, problem)


def _record(cycle: Cycle, found: Explanation, bits: bytes) -> None:
    """With as much of the header as there is."""
    read = {field.path: field.value for field in found.fields}
    cycle.record(events.FROM_BALISE, **{name: read[name] for name in _RECORDED if name in read}, hex=bits.hex().upper())


def why_ignored(cycle: Cycle, telegram: "BaliseTelegram") -> Why | None:
    """Why a decoded telegram is no part of any passage, if so. One that is too new also leaves its fact for a trip."""
    markers = {each.NID_VBCMK for each in TrackPacket.VBC_MARKER.among(telegram.packets)}
    markers |= {each.NID_VBCMK for each in TrackPacket.VBC_MARKER_200.among(telegram.packets)}
    group = Identity(telegram.NID_C, telegram.NID_BG)
    return (
        _check_version(cycle, telegram.M_VERSION, group)
        or _check_up_link(telegram.Q_UPDOWN)
        or _check_covers(cycle, telegram.NID_C, markers)
    )


def _check_version(cycle: Cycle, m_version: int, group: Identity | None) -> Why | None:
    """A telegram from before ETCS is ignored. So is one that is too new, which also trips in the levels 1 to 3 (3.17.3.5)."""
    x = Version.of(m_version).x
    is_too_new = x > cycle.setup.equipment.highest_x
    if is_too_new:
        sender = "" if group is None else f" in balise group {group}"
        cycle.establish(Fact.UNSUPPORTED_VERSION, f"X = {x}{sender}")
    return BaliseReason.UNSUPPORTED_TELEGRAM_VERSION.detailed(x=x) if is_too_new or x == 0 else None


def _is_reverse_movement(cycle: Cycle) -> bool:
    """Balises do not count while the train moves against the direction that its mode permits (3.14.3.6)."""
    return cycle.is_backing and cycle.state.mode in _FORWARD_ONLY


def _markers_among(fields: Sequence[TracedField]) -> set[int]:
    """From the trace, since a cover hides a telegram even if the rest of it does not decode (3.15.9.3 b)."""
    markers = set()
    is_in_marker = False
    for field in fields:
        if field.name == "NID_PACKET":
            is_in_marker = field.value in _COVER_MARKERS
        elif field.name == "NID_VBCMK" and is_in_marker:
            markers.add(int(field.value))
    return markers


def _check_covers(cycle: Cycle, region: int, markers: set[int]) -> Why | None:
    for cover in cycle.state.covers:
        if region == cover.NID_C and cover.NID_VBCMK in markers and cover.until_time > cycle.time:
            return BaliseReason.COVERED
    return None


def _take(cycle: Cycle, odometer: float, reading: BaliseReading) -> None:
    state, header = cycle.state, reading.header
    is_of_another = header and any(each.header and each.header.identity != header.identity for each in state.passing)
    if state.passing and (is_of_another or _is_over(state.passing, _antenna(cycle, odometer))):
        _conclude(cycle)
    state.passing += (reading._replace(position=_antenna(cycle, odometer), time=cycle.time),)
    if _still_to_come(state.passing) == 0:
        _conclude(cycle)


def _still_to_come(passing: Sequence[BaliseReading]) -> int:
    """How many more balises of the group there can be. Those with a number that the train is past are missed for good."""
    headers = [each.header for each in passing if each.header]
    if not headers:
        return max(_ASSUMED_GROUP_SIZE - len(passing), 1)
    first, last = headers[0], headers[-1]
    unread = max(last.group_size - len(passing), 0)
    above, below = max(last.N_TOTAL - last.N_PIG, 0), last.N_PIG
    if first.N_PIG == last.N_PIG:
        return min(unread, max(above, below))
    return min(unread, above if first.N_PIG < last.N_PIG else below)


def _is_over(passing: Sequence[BaliseReading], antenna: float) -> bool:
    """The antenna is beyond where the group's last balise could lie (3.16.2.2.2 a)."""
    return abs(antenna - passing[-1].position) > MAX_SPACING_M * _still_to_come(passing) + _ROUNDING_M


def _conclude(cycle: Cycle) -> None:
    readings, cycle.state.passing = cycle.state.passing, ()
    heard = [Balise(each.header, each.telegram, each.position, each) for each in readings if each.header]
    if heard:
        fault = next((each.source.problem for each in heard if each.source.problem), None)
        pass_group(cycle, Passage(heard), fault=fault, time=readings[0].time)
    else:
        consistency.reject_unidentified(cycle, readings[0].problem or BaliseReason.NO_TELEGRAM)


def pass_group(
    cycle: Cycle,
    passage: Passage[Source],
    *,
    fault: Why | None = None,
    time: float | None = None,
    assumed_nominal: bool | None = None,
    may_lack_balises: bool = False,
) -> Reference | None:
    """Takes a concluded passage, whose balises have their places, through linking, consistency and delivery.

    It gives the reference with which the message was delivered, or None if that was rejected. `fault` says why a
    telegram did not decode. `time` is when the first balise was passed, if not now: timers start then (3.8.4.2.1 b).

    A reader of a file may have only a part of what a train would see. `assumed_nominal` is the orientation to use if
    nothing else tells it, and `may_lack_balises` lets a message count whose only flaw is that balises are missing.
    """
    assert passage.position is not None
    seen = Reference(passage.identity, passage.position, orientation.shown_by(cycle, passage))
    offers = TrackPacket.REPOSITIONING.among(passage.packets())
    cycle.facts.discard(Fact.REPOSITIONING_EXPECTED)  # it may be left from an earlier group of this step
    _note_detection(cycle, seen.identity)
    linking.miss_overdue(cycle, seen.position, found=seen.identity)

    link = announced = None
    if passage.header.Q_LINK:
        if may_lack_balises and offers and seen.is_nominal is None and _is_unknown_expected(cycle):
            seen = replace(seen, is_nominal=cycle.state.expected[0].is_nominal)
        repositions = any(is_valid_for(each, is_nominal=seen.is_nominal) for each in offers)
        linking.watch_cross_talk(cycle, seen, repositions=repositions)
        if linking.is_used(cycle):
            link = linking.fulfilled_by(cycle, seen, repositions=repositions)
            if link is None:
                return None
        announced = link or linking.announcement_of(cycle, seen.identity)
        cycle.state.missed_groups = frozenset()

    is_nominal = _orientation(cycle, seen, announced, assumed=assumed_nominal)
    is_for_nominal = orientation.for_validity(cycle, is_nominal=is_nominal)
    flaw = Flaw(fault) if fault else consistency.flaw_of(cycle, passage, lacks_direction=is_nominal is None)
    if flaw and not (may_lack_balises and flaw.only_lacks_balises):
        consistency.reject(cycle, passage, flaw, link, is_nominal=is_for_nominal)
        return None

    _note_region(cycle, passage)
    # Read after `_note_region`, which may have brought back the default values (3.6.4.2.3).
    reference = replace(seen, is_nominal=is_nominal, accuracy_m=cycle.values.Q_NVLOCACC_m)
    if passage.header.Q_LINK:  # an unlinked group is never the LRBG (3.6.1.4)
        orientation.note_approach(cycle, reference)
        reference = relocation.relocate(cycle, reference, link)
    else:
        reference = relocation.pass_unlinked(cycle, reference)
    reference = replace(reference, is_nominal=is_for_nominal)
    deliver(cycle, passage.telegrams(), reference, cycle.time if time is None else time)
    return reference


def _is_unknown_expected(cycle: Cycle) -> bool:
    return linking.is_used(cycle) and cycle.state.expected[0].identity.is_unknown


def _orientation(cycle: Cycle, seen: Reference, announced: Link | None, *, assumed: bool | None) -> bool | None:
    """A single balise gets it from linking (3.4.2.3.2), or keeps the one that it has as the LRBG."""
    if seen.is_nominal is not None:
        return seen.is_nominal
    if announced is not None:
        return announced.is_nominal
    groups = cycle.state.groups
    if groups and groups[-1].identity == seen.identity and groups[-1].is_nominal is not None:
        return groups[-1].is_nominal
    return assumed


def _note_detection(cycle: Cycle, identity: Identity) -> None:
    """What follows from passing the group, whatever becomes of its message."""
    _check_lists(cycle, identity)
    loop = cycle.state.loop
    if loop is not None and loop.main_signal == identity:  # 4.4.11.1.6.7
        cycle.state.loop = loop._replace(is_main_signal_passed=True)


def _note_region(cycle: Cycle, passage: Passage[Source]) -> None:
    """The operated version, and what does not hold in this region: covers (3.15.9.5 d), national values (3.18.2.5)."""
    state, region = cycle.state, passage.identity.NID_C
    versions.follow(cycle, max(Version.of(each.header.M_VERSION).x for each in passage.balises), region)
    state.covers = frozenset(each for each in state.covers if region == each.NID_C)
    in_region = state.track.in_region(region)
    if in_region is not state.track:
        state.track = in_region
        cycle.note("national values", "deleted", StoredReason.OTHER_REGION.detailed(region=region))


def _check_lists(cycle: Cycle, identity: Identity) -> None:
    """In Staff Responsible and Shunting, the trackside may have listed the only groups that can be passed."""
    state = cycle.state
    if state.mode == "SR" and state.staff_responsible:
        listed, fact = state.staff_responsible.groups, Fact.UNLISTED_IN_SR
    elif state.mode == "SH":
        listed, fact = state.shunting_groups, Fact.UNLISTED_IN_SH
    else:
        return
    if listed is not None and identity not in listed:
        cycle.establish(fact, f"balise group {identity}")
