"""Balise groups and loops: putting a group's message together, linking, and the LRBG (3.4.4, 3.6.4, 3.16.2, 3.17)."""

from typing import Any

from etcs_lang.checks.api import assemble
from etcs_lang.codec.api import explain
from etcs_lang.errors import errors_in
from etcs_lang.line.identity import Identity
from etcs_lang.onboard import events
from etcs_lang.onboard.delivery import deliver
from etcs_lang.onboard.state import Balise, Cycle
from etcs_lang.onboard.tables import WITH_AUTHORITY
from etcs_lang.supervision.national import NationalValues
from etcs_lang.supervision.track import Link, Reference

MAX_SPACING_M = 12.0  # A.3.1
_KEPT_GROUPS = 8  # 3.6.2.2.2 c)
_UNKNOWN_GROUP = 16383
_LINKING, _LINKED_GROUP, _UNLINKED_GROUP, _DOUBLE_LINKING = 0, 1, 2, 7  # M_ERROR
_HEADER = ("M_VERSION", "N_PIG", "N_TOTAL", "NID_C", "NID_BG", "Q_LINK")


def read(cycle: Cycle) -> None:
    state, antenna = cycle.state, cycle.setup.train.antenna_to_front_m
    for odometer, bits in cycle.inputs.balises:
        balise = _decoded(cycle, bits)
        if balise is None:
            continue
        known = next((each.header for each in state.passing if each.header), None)
        if known and balise.header and _identity(known) != _identity(balise.header):
            _conclude(cycle)
        state.passing += (balise._replace(position=odometer + state.offset - antenna),)
        if balise.header and len(state.passing) > balise.header["N_TOTAL"]:
            _conclude(cycle)
    if state.passing:
        size = max(each.header.get("N_TOTAL", 1) for each in state.passing) + 1
        if abs(cycle.front - antenna - state.passing[-1].position) > MAX_SPACING_M * max(size - len(state.passing), 1):
            _conclude(cycle)
    while not state.passing and _uses_linking(cycle) and _side(cycle, state.expected[0], cycle.front - antenna) > 0:
        _miss(cycle, "was not found in its expectation window")
    for bits in cycle.inputs.loops:
        _read_loop(cycle, bits)


def _identity(header: dict[str, int]) -> Identity:
    return Identity(header["NID_C"], header["NID_BG"])


def _name(identity: Identity) -> str:
    return f"balise group {identity[0]}/{identity[1]}"


def _decoded(cycle: Cycle, bits: bytes | None) -> Balise | None:
    """None for a balise that does not count at all."""
    if bits is None:
        return Balise(0.0, {}, None, "a balise was detected, but no telegram was read")
    found = explain(bits, kind="balise", definitions=cycle.setup.definitions)
    header = {field.name: int(field.value) for field in reversed(found.fields) if field.name in _HEADER}
    cycle.record(
        events.FROM_BALISE,
        **{name: header[name] for name in ("NID_C", "NID_BG", "N_PIG") if name in header},
        hex=bits.hex().upper(),
    )
    x = (bits[0] >> 4) & 7 if bits else 1
    if x == 0 or x > cycle.setup.equipment.highest_x:  # 3.17.3.5
        cycle.note("telegram", "ignored", f"system version X = {x} is not supported")
        if x:
            cycle.facts.add("unsupported_version")
        return None
    if cycle.inputs.kmh < 0 and cycle.state.mode in (*WITH_AUTHORITY, "SR"):
        cycle.note("telegram", "ignored", "the train is moving backwards")  # 3.14.3.6
        return None
    errors = errors_in(found.findings)
    telegram: Any = None if errors else found.message
    covered = {(region, marker) for region, marker, until in cycle.state.covers if until > cycle.time}
    if telegram and any(
        (telegram.NID_C, packet.NID_VBCMK) in covered for packet in telegram.packets if packet.NID_PACKET in (0, 200)
    ):
        cycle.note("telegram", "ignored", "a virtual balise cover hides it")  # 4.8.2.3
        return None
    return Balise(0.0, header if len(header) == len(_HEADER) else {}, telegram, errors[0].message if errors else "")


def _uses_linking(cycle: Cycle) -> bool:
    return bool(cycle.state.expected) and cycle.state.mode in WITH_AUTHORITY


def _side(cycle: Cycle, link: Link, position: float) -> int:
    """Whether a place lies before (-1), in (0) or beyond (1) the expectation window (3.4.4.4.3, 3.4.4.4.4)."""
    margin = link.accuracy_m + cycle.doubt_at(position + cycle.setup.train.antenna_to_front_m)
    is_early = position < link.position - margin and link.identity[1] != _UNKNOWN_GROUP
    return -1 if is_early else int(position > link.position + margin)


def _fault(cycle: Cycle, identity: Identity, error: int, reaction: str, why: str, clause: str) -> None:
    cycle.record(
        events.GROUP_ERROR,
        NID_C=identity[0],
        NID_ERRORBG=identity[1],
        M_ERROR=error,
        reaction=reaction,
        cause=why,
        clause=clause,
    )
    cycle.errors.append(error)
    if reaction == "trip":
        cycle.facts.add("wrong_direction" if clause == "3.16.2.3.2" else "linking_trip")
    elif reaction == "service_brake":
        cycle.state.reactions |= {"balise group error"}


def _miss(cycle: Cycle, why: str) -> None:
    state, link = cycle.state, cycle.state.expected[0]
    state.expected, state.missed_groups = state.expected[1:], state.missed_groups + 1
    _fault(cycle, link.identity, _LINKING, link.reaction, f"the group {why}", "3.16.2.3.1")
    if state.missed_groups == 2:
        _fault(
            cycle,
            link.identity,
            _DOUBLE_LINKING,
            "service_brake",
            "two linked groups in a row were missed",
            "3.16.2.7.1.1",
        )
        state.missed_groups = 0


def _conclude(cycle: Cycle) -> None:
    state = cycle.state
    balises, state.passing = state.passing, ()
    heard = [each for each in balises if each.header]
    if not heard:
        _fault(
            cycle, Identity(0, _UNKNOWN_GROUP), _UNLINKED_GROUP, "service_brake", balises[0].problem, "3.16.2.5.1"
        )  # by 3.16.2.2.1
        return
    identity, is_linked = _identity(heard[0].header), heard[0].header["Q_LINK"]
    position = min(heard, key=lambda each: each.header["N_PIG"]).position
    places = [each.header["N_PIG"] for each in heard]
    is_nominal = (
        None
        if places[0] == places[-1]
        else (places[0] < places[-1]) != (cycle.inputs.kmh < 0 and state.mode not in ("SH", "PS", "SL"))
    )
    telegrams, problem = _message(cycle, balises)
    link = None
    if is_linked and _uses_linking(cycle):
        link = _expected(cycle, identity, position, is_nominal, telegrams)
        if link is None:
            return
        is_nominal = link.is_nominal
        if link.identity != identity:
            cycle.facts.add("repositioning_expected")
    if problem:
        is_excused = (
            not link
            and all(each.telegram for each in heard)
            and any(packet.NID_PACKET == 145 for each in heard for packet in each.telegram.packets)
            and len(heard) <= heard[0].header["N_TOTAL"]
        )  # 4.8.2.2
        reaction = link.reaction if link else "none" if is_excused else "service_brake"
        clause = "3.16.2.4.1" if link else "3.16.2.4.4" if is_linked else "3.16.2.5.1"
        _fault(cycle, identity, _LINKED_GROUP if is_linked else _UNLINKED_GROUP, reaction, problem, clause)
        return
    _note_region(cycle, telegrams[0])
    reference = Reference(identity, position, is_nominal, link.accuracy_m if link else cycle.values.Q_NVLOCACC_m)
    if is_linked:
        reference = _relocate(cycle, reference, link)
    _check_lists(cycle, identity)
    deliver(cycle, telegrams, reference, cycle.time)


def _message(cycle: Cycle, balises: tuple[Balise, ...]) -> tuple[list[Any], str]:
    """The telegrams that count, or what makes the group's message inconsistent."""
    telegrams = [each.telegram for each in balises if each.telegram]
    invalid = next((each.problem for each in balises if each.header and each.problem), "")
    if invalid or not telegrams:
        return [], invalid
    group = assemble(telegrams, definitions=cycle.setup.definitions)
    errors = errors_in(group.findings)
    return group.telegrams, errors[0].message if errors else ""


def _expected(
    cycle: Cycle, identity: Identity, position: float, is_nominal: bool | None, telegrams: list[Any]
) -> Link | None:
    """The link that this group fulfils; None if its message is rejected."""
    state = cycle.state
    repositions = any(packet.NID_PACKET == 16 for each in telegrams for packet in each.packets)

    def matches(link: Link) -> bool:
        return link.identity == identity or (
            link.identity[1] == _UNKNOWN_GROUP and repositions and is_nominal == link.is_nominal
        )

    if not any(map(matches, state.expected)):
        cycle.note(
            _name(identity), "rejected", "it is marked as linked, but the linking does not list it"
        )  # 3.16.2.4.3
        return None
    while not matches(state.expected[0]):
        _miss(cycle, f"was not found before {_name(identity)}")
    link, state.expected = state.expected[0], state.expected[1:]
    state.missed_groups = 0
    if _side(cycle, link, position):
        why = (
            f"the group lies {position - link.position:+.0f} m from its announced place, outside its expectation window"
        )
        _fault(cycle, identity, _LINKING, link.reaction, why, "3.16.2.3.1")
    elif is_nominal not in (None, link.is_nominal):
        _fault(cycle, identity, _LINKING, "trip", "the group was passed in the unexpected direction", "3.16.2.3.2")
    else:
        return link
    return None


def _relocate(cycle: Cycle, reference: Reference, link: Link | None) -> Reference:
    """The group becomes the LRBG; where linking gives its place, the train's position is corrected to that (3.6.4.3)."""
    state = cycle.state
    if link and link.identity == reference.identity:
        state.offset += link.position - reference.position
        reference = Reference(link.identity, link.position, link.is_nominal, link.accuracy_m)
    elif link is None:
        passed = [index for index, each in enumerate(state.expected) if each.identity == reference.identity]
        state.expected = state.expected[passed[0] + 1 :] if passed else state.expected
    state.groups = (
        *[each for each in state.groups if each.identity != reference.identity][1 - _KEPT_GROUPS :],
        reference,
    )
    state.origin = reference.position
    cycle.must_report |= state.reporting is None or state.reporting.at_each_group
    return reference


def _note_region(cycle: Cycle, telegram: Any) -> None:
    """The operated version (3.17.2.3, 3.17.2.6), and national values that do not hold in this region (3.18.2.5)."""
    state, x = cycle.state, telegram.M_VERSION >> 4
    is_abroad = bool(state.track.regions) and telegram.NID_C not in state.track.regions
    state.operated_x = x if is_abroad else max(x, state.operated_x)
    if is_abroad:
        cycle.change_track(national_values=NationalValues(), regions=())
        cycle.note("national values", "deleted", f"they do not hold for NID_C {telegram.NID_C}")


def _check_lists(cycle: Cycle, identity: Identity) -> None:
    state = cycle.state
    in_sr = state.staff_responsible.groups if state.staff_responsible else None
    listed = {"SR": in_sr, "SH": state.shunting_groups}.get(state.mode)
    if listed is not None and identity not in listed:
        cycle.facts.add(f"unlisted_in_{state.mode}")


def _read_loop(cycle: Cycle, bits: bytes) -> None:
    found = explain(bits, kind="loop", definitions=cycle.setup.definitions)
    cycle.record(events.FROM_LOOP, hex=bits.hex().upper())
    errors = errors_in(found.findings)
    if errors or not cycle.state.groups or found.message is None:
        cycle.note("loop message", "rejected", errors[0].message if errors else "no balise group has been read")
    else:
        deliver(cycle, [found.message], cycle.state.groups[-1], cycle.time)
