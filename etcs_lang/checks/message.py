"""What SUBSET-026 demands of one telegram or message beyond its bits. The tables behind these rules are in packet_defs/."""

from collections.abc import Iterator
from itertools import combinations, pairwise

from etcs_lang.checks.subject import INFILL_REFERENCE, Item, Report, Subject
from etcs_lang.schema.model import Layout, Limit
from etcs_lang.schema.variable import within

DUPLICATES_NEXT, DUPLICATES_PREVIOUS = 1, 2  # 7.5.1.63


def check_record(subject: Subject) -> Iterator[Report]:
    """The rules that concern one record, even where it is only a part of a group's message."""
    frame = subject.frame
    if frame.kind == "radio" and frame.number is None:
        return
    if frame.kind == "balise" and (
        fault := header_fault(*(subject.header[name] for name in ("N_PIG", "N_TOTAL", "M_DUP")))
    ):
        yield subject.report("header", *fault)
    if frame.kind != "radio" and "01" in (subject.message.fill or "").lstrip("0"):
        yield subject.report(
            "unusual-fill", "the bits after packet 255 are neither ones nor zeros; is something lost there?"
        )
    senders = _likely_senders(subject)
    yield from _allowed(subject, senders)
    yield from _required(subject) if frame.kind == "radio" else _leading(subject)
    yield from _values(subject, senders)


def check_content(items: list[Item], *, is_whole: bool) -> Iterator[Report]:
    """The rules on the packets of a message; `is_whole` is false if other telegrams of the group may add to them."""
    yield from _duplicates(items)
    numbers = {item.number for item in items}
    for item in items:
        needs = item.layout.needs
        if needs and is_whole and needs.packet not in numbers:
            yield item.subject.report(
                "missing-packet", f"packet {item.number} needs packet {needs.packet} with it", item.path, needs.clause
            )
        for limit in item.subject.system.companions:
            if item.number in limit.packets and within(limit.values, getattr(item.packet, limit.variable, -1)):
                if is_whole and limit.needs is not None and limit.needs not in numbers:
                    yield item.report(
                        limit.rule, f"packet {limit.needs} is missing: {limit.reason}", limit.variable, limit.clause
                    )
                if limit.excludes in numbers:
                    yield item.report(
                        limit.rule,
                        f"packet {limit.excludes} may not come with this: {limit.reason}",
                        limit.variable,
                        limit.clause,
                    )


def header_fault(n_pig: int, n_total: int, m_dup: int) -> tuple[str, str, str] | None:
    """The complaint, its variable and its clause, if these cannot stand in one balise header."""
    if n_pig > n_total:
        return f"this is balise {n_pig + 1} of a group of {n_total + 1}", "N_PIG", "7.5.1.81"
    if (m_dup, n_pig) in ((DUPLICATES_NEXT, n_total), (DUPLICATES_PREVIOUS, 0)):
        return (
            f"the balise duplicates the {'next' if m_dup == DUPLICATES_NEXT else 'previous'} one, but there is none",
            "M_DUP",
            "7.5.1.63",
        )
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
    fits = {party: sum(may_carry(frame, party, item.layout) for item in subject.items) for party in frame.parties}
    return [party for party, count in fits.items() if count == max(fits.values())]


def _allowed(subject: Subject, senders: list[str]) -> Iterator[Report]:
    frame = subject.frame
    for item in subject.items:
        packet = item.layout
        if may_carry(frame, senders[0], packet):
            continue
        if packet.forbidden:
            reason, clause = f"version {subject.system.name} may not use it", packet.forbidden
        elif frame.kind != "radio":
            reason, clause = f"a {frame.kind} may not send it; {', '.join(packet.parties)} may", packet.clause or ""
        else:
            mixed = (
                f" from an {senders[0].upper()}"
                if any(may_carry(frame, party, packet) for party in frame.parties)
                else ""
            )
            reason, clause = (
                f"message {frame.number}{mixed} may not carry it",
                "6.5.1.6" if subject.system.name < "2" else "8.4.4.4",
            )
        yield item.report("packet-not-allowed", f"packet {item.number} is not allowed: {reason}", clause=clause)


def _required(subject: Subject) -> Iterator[Report]:
    frame, items = subject.frame, subject.items
    places = []
    for slot in frame.required:
        found = [index for index, item in enumerate(items) if item.number in slot]
        names = " or ".join(map(str, slot))
        if not found:
            yield subject.report(
                "missing-packet", f"message {frame.number} needs packet {names}", "packets", frame.clause
            )
        places += found[:1]
        for index in found[1:]:
            if items[index].number != items[found[0]].number:
                yield items[index].report(
                    "duplicate-packet", f"message {frame.number} takes packet {names}, not both", clause=frame.clause
                )
    # A packet that is not allowed at all has its own finding, so only optional ones can displace a required one.
    optional = [
        index for index, item in enumerate(items) if any(item.number in numbers for numbers in frame.optional.values())
    ]
    for before, index in pairwise([-1, *places]):
        if index < before or (optional and optional[0] < index):
            order = ", then ".join(" or ".join(map(str, slot)) for slot in frame.required)
            yield items[index].report("packet-order", f"message {frame.number} must begin with packet {order}")
            break


def _leading(subject: Subject) -> Iterator[Report]:
    for item in subject.items:
        if (
            item.layout.leads
            and item.path != "packets[0]"
            and subject.frame.kind == "balise"
            and not item.layout.forbidden
        ):
            yield item.report(
                "packet-order", f"packet {item.number} must be the first of its telegram", clause=item.layout.leads
            )


def _duplicates(items: list[Item]) -> Iterator[Report]:
    by_number: dict[int, list[Item]] = {}
    for item in items:
        by_number.setdefault(item.number, []).append(item)
    for same in by_number.values():
        reported = set()
        for first, second in combinations(same, 2):
            if id(second) not in reported and first.directions & second.directions and (clash := _clash(first, second)):
                reported.add(id(second))
                yield clash


def _clash(first: Item, second: Item) -> Report | None:
    repeats, kind = second.layout.repeats, second.subject.frame.kind
    if second.number == INFILL_REFERENCE and first.subject is not second.subject:
        same = (first.packet.NID_C, first.packet.NID_BG) == (second.packet.NID_C, second.packet.NID_BG)
        return (
            None
            if same
            else second.report(
                "duplicate-packet", "the group gives two different infill references", clause="8.4.1.4.4"
            )
        )
    if repeats is None or repeats.only not in (None, kind):
        from_track = second.layout.direction == "track"
        message = f"packet {second.number} occurs twice{' for the same direction' * from_track}"
        return second.report("duplicate-packet", message, clause="8.4.1.4" if from_track else "8.4.1.5")
    identity = [getattr(second.packet, name) for name in repeats.distinct]
    if (
        identity
        and identity == [getattr(first.packet, name) for name in repeats.distinct]
        and identity[0] != repeats.unless
    ):
        named = ", ".join(f"{name} {value}" for name, value in zip(repeats.distinct, identity, strict=True))
        return second.report(
            "duplicate-packet", f"two packets {second.number} have {named}", repeats.distinct[0], repeats.clause
        )
    return None


def _values(subject: Subject, senders: list[str]) -> Iterator[Report]:
    limits = subject.system.limits
    for span in subject.spans:
        for field in span.fields:
            for limit in limits.get(field.name, ()):
                if not (span.layout and isinstance(field.value, int) and within(limit.values, field.value)):
                    continue
                values = {each.name: each.value for each in span.fields} if limit.when else {}
                if field.meaning != "spare" and all(
                    limit.applies(span.layout, field.path, sender, values) for sender in senders
                ):
                    yield subject.report(limit.rule, _complaint(limit, field.value), field.path, limit.clause)


def _complaint(limit: Limit, value: int) -> str:
    return f"{limit.variable} is {value}; {limit.reason or f'the most is {limit.values[0][0] - 1}'}"
