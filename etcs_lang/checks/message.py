"""What SUBSET-026 demands of one telegram or message beyond its bits. The tables behind these rules are in packet_defs/."""

from collections.abc import Iterator
from itertools import combinations, pairwise

from etcs_lang.checks.limits import check_limits, may_break_a_limit
from etcs_lang.checks.subject import Carried, Contents, Report, Subject
from etcs_lang.codec.classes import Message, Packet
from etcs_lang.language.numbers import TrackPacket
from etcs_lang.language.traits import is_balise
from etcs_lang.language.values import Duplication
from etcs_lang.schema.model import Layout, Limit, Repeats
from etcs_lang.schema.variable import within


def check_record(subject: Subject, message: Message) -> Iterator[Report]:
    """The rules that concern one record, even where it is only a part of a group's message."""
    frame = subject.frame
    if frame.kind == "radio" and frame.number is None:
        return
    if is_balise(message) and (fault := header_fault(message.N_PIG, message.N_TOTAL, message.M_DUP)):
        yield subject.report("header", *fault)
    if frame.kind != "radio" and "01" in (message.fill or "").lstrip("0"):
        complaint = "the bits after packet 255 are neither ones nor zeros; is something lost there?"
        yield subject.report("unusual-fill", complaint)
    senders = _likely_senders(subject)
    yield from _allowed(subject, senders[0])
    if frame.kind == "radio":
        yield from _required(subject)
    elif frame.kind == "balise":
        yield from _leading(subject)
    if may_break_a_limit(subject, message, senders):
        yield from check_limits(subject, senders)


def check_content(contents: Contents, *, is_whole: bool) -> Iterator[Report]:
    """The rules on the packets of a message; `is_whole` is false if other telegrams of the group may add to them."""
    numbers = {each.number for each in contents}
    if len(numbers) < len(contents):
        yield from _duplicates(contents)
    for each in contents:
        needs = each.layout.needs
        if needs and is_whole and needs.packet not in numbers:
            message = f"packet {each.number} needs packet {needs.packet} with it"
            yield each.subject.report("missing-packet", message, each.path, needs.clause)
        for limit in each.subject.system.companions:
            if each.number in limit.packets:
                yield from _companions(each, limit, numbers, is_whole=is_whole)


def _companions(each: Carried[Packet], limit: Limit, numbers: set[int], *, is_whole: bool) -> Iterator[Report]:
    value = each.value(limit.variable)
    if value is None or not within(limit.values, value):
        return
    if is_whole and limit.needs is not None and limit.needs not in numbers:
        yield each.report(limit.rule, f"packet {limit.needs} is missing: {limit.reason}", limit.variable, limit.clause)
    if limit.excludes in numbers:
        message = f"packet {limit.excludes} may not come with this: {limit.reason}"
        yield each.report(limit.rule, message, limit.variable, limit.clause)


def header_fault(n_pig: int, n_total: int, m_dup: int) -> tuple[str, str, str] | None:
    """The complaint, its variable and its clause, if these cannot stand in one balise header."""
    if n_pig > n_total:
        return f"this is balise {n_pig + 1} of a group of {n_total + 1}", "N_PIG", "7.5.1.81"
    if m_dup == Duplication.OF_NEXT and n_pig == n_total:
        return "the balise duplicates the next one, but there is none", "M_DUP", "7.5.1.63"
    if m_dup == Duplication.OF_PREVIOUS and n_pig == 0:
        return "the balise duplicates the previous one, but there is none", "M_DUP", "7.5.1.63"
    return None


def may_carry(frame: Layout, party: str, packet: Layout) -> bool:
    if packet.forbidden or (packet.application is not None and party not in packet.parties):
        return False
    if frame.kind != "radio":
        return party in packet.parties
    return packet.number in frame.optional[party] or any(packet.number in slot for slot in frame.required)


def _likely_senders(subject: Subject) -> list[str]:
    """Message 24 does not say whether an RBC or an RIU sent it; take those that explain the most packets."""
    frame = subject.frame
    if len(frame.parties) == 1:
        return list(frame.parties)
    fits = {party: sum(may_carry(frame, party, each.layout) for each in subject.contents) for party in frame.parties}
    return [party for party, count in fits.items() if count == max(fits.values())]


def _allowed(subject: Subject, sender: str) -> Iterator[Report]:
    for each in subject.contents:
        if not may_carry(subject.frame, sender, each.layout):
            reason, clause = _why_not_allowed(each, sender)
            yield each.report("packet-not-allowed", f"packet {each.number} is not allowed: {reason}", clause=clause)


def _why_not_allowed(each: Carried[Packet], sender: str) -> tuple[str, str | None]:
    frame, packet = each.subject.frame, each.layout
    if packet.forbidden:
        return f"version {each.subject.system.name} may not use it", packet.forbidden
    if frame.kind != "radio":
        return f"a {frame.kind} may not send it; {', '.join(packet.parties)} may", packet.clause
    carrier = f"message {frame.number}"
    if any(may_carry(frame, party, packet) for party in frame.parties):
        carrier += f" from an {sender.upper()}"
    return f"{carrier} may not carry it", "6.5.1.6" if each.is_x1 else "8.4.4.4"


def _required(subject: Subject) -> Iterator[Report]:
    """Each slot of a radio message takes one of its packets, and the slots come first, in their order."""
    frame, contents = subject.frame, subject.contents
    filled = []
    for slot in frame.required:
        found = [index for index, each in enumerate(contents) if each.number in slot]
        if not found:
            message = f"message {frame.number} needs packet {_either(slot)}"
            yield subject.report("missing-packet", message, "packets", frame.clause)
            continue
        filled.append(found[0])
        for index in found[1:]:
            if contents[index].number != contents[found[0]].number:
                message = f"message {frame.number} takes packet {_either(slot)}, not both"
                yield contents[index].report("duplicate-packet", message, clause=frame.clause)
    # A packet that is not allowed at all has its own finding, so only optional ones can displace a required one.
    optional = {number for numbers in frame.optional.values() for number in numbers}
    first_optional = next((index for index, each in enumerate(contents) if each.number in optional), len(contents))
    for before, index in pairwise([-1, *filled]):
        if index < before or index > first_optional:
            order = ", then ".join(map(_either, frame.required))
            yield contents[index].report("packet-order", f"message {frame.number} must begin with packet {order}")
            break


def _either(slot: tuple[int, ...]) -> str:
    return " or ".join(map(str, slot))


def _leading(subject: Subject) -> Iterator[Report]:
    for each in subject.contents:
        if each.layout.leads and each.path != "packets[0]" and not each.layout.forbidden:
            message = f"packet {each.number} must be the first of its telegram"
            yield each.report("packet-order", message, clause=each.layout.leads)


def _duplicates(contents: Contents) -> Iterator[Report]:
    by_number: dict[int, Contents] = {}
    for each in contents:
        by_number.setdefault(each.number, []).append(each)
    for same in by_number.values():
        reported = set()
        for (_, first), (index, second) in combinations(enumerate(same), 2):
            if index not in reported and first.directions & second.directions and (clash := _clash(first, second)):
                reported.add(index)
                yield clash


def _clash(first: Carried[Packet], second: Carried[Packet]) -> Report | None:
    """For two packets of one number and one direction."""
    one, other, reference = first.packet, second.packet, TrackPacket.INFILL_LOCATION_REFERENCE
    if reference.matches(one) and reference.matches(other) and first.subject is not second.subject:
        # Each telegram of a group needs its own packet 136.
        if (one.NID_C, one.NID_BG) == (other.NID_C, other.NID_BG):
            return None
        return second.report("duplicate-packet", "the group gives two different infill references", clause="8.4.1.4.4")
    repeats = second.layout.repeats
    if repeats is not None and repeats.only in (None, second.subject.frame.kind):
        return _same_identity(first, second, repeats)
    message = f"packet {second.number} occurs twice"
    if second.layout.direction == "train":
        return second.report("duplicate-packet", message, clause="8.4.1.5")
    return second.report("duplicate-packet", f"{message} for the same direction", clause="8.4.1.4")


def _same_identity(first: Carried[Packet], second: Carried[Packet], repeats: Repeats) -> Report | None:
    """The packet may be repeated, but the variables that identify it must differ."""
    identity = [second.value(name) for name in repeats.distinct]
    if not identity or identity[0] == repeats.unless or identity != [first.value(name) for name in repeats.distinct]:
        return None
    named = ", ".join(f"{name} {value}" for name, value in zip(repeats.distinct, identity, strict=True))
    message = f"two packets {second.number} have {named}"
    return second.report("duplicate-packet", message, repeats.distinct[0], repeats.clause)
