"""From decoded messages to a track description."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, groupby, repeat
from typing import Any, Literal

from msgspec.structs import replace

from etcs_lang.checks.api import assemble
from etcs_lang.codec.classes import Message
from etcs_lang.language.numbers import TrackPacket
from etcs_lang.language.values import Validity
from etcs_lang.schema.definitions import Definitions
from etcs_lang.supervision.national import NationalValues
from etcs_lang.supervision.track import Identity, Reference, Track
from etcs_lang.supervision.units import SupervisionError
from etcs_lang.supervision.updates import UPDATES, Context, metres
from etcs_lang.translation import from_x1

_ORDER = {number: place for place, number in enumerate(UPDATES)}


def origin_of(message: Any, reference: Reference) -> float:
    """Where the message's distances count from: its reference, shifted by D_REF if it has one."""
    shift = metres(message, message.D_REF) if hasattr(message, "D_REF") else 0.0
    return reference.position + (-shift if reference.is_nominal is False else shift)


def located(
    messages: Sequence[Any], reference: Reference, track: Track, time: float = 0.0
) -> Iterator[tuple[Any, Context | str]]:
    """The packets of one group's telegrams or of one radio message, in the order of use and in version 2's words.

    Each comes with its context, or with the reason why it does not count.
    """
    first = messages[0]
    wanted = (
        Validity.BOTH
        if reference.is_nominal is None
        else Validity.NOMINAL
        if reference.is_nominal
        else Validity.REVERSE
    )
    found: list[tuple[Any, Context | str]] = []
    ours = [
        [packet for packet in each.packets if getattr(packet, "Q_DIR", Validity.BOTH) in (wanted, Validity.BOTH)]
        for each in messages
    ]
    has_braking_values = any(packet.NID_PACKET == 203 for packet in chain(*ours))
    for message, packets in zip(messages, ours, strict=True):
        other_way = "the group's direction is not known" if wanted == Validity.BOTH else "it is for the other direction"
        found += [
            (packet, other_way)
            for packet in message.packets
            if getattr(packet, "Q_DIR", Validity.BOTH) not in (wanted, Validity.BOTH)
        ]
        is_x1 = message.version.startswith("1.")
        context: Context | str = Context(
            origin_of(first, reference),
            reference.identity[0],
            message.version,
            False,
            time,
            has_braking_values or not is_x1,
        )
        base = context
        for old in packets:
            if old.NID_PACKET == TrackPacket.INFILL_LOCATION_REFERENCE and isinstance(base, Context):
                identity = (reference.identity[0] if old.NID_C is None else old.NID_C, old.NID_BG)
                link = next((link for link in track.links if link.identity == identity), None)
                context = (
                    base._replace(origin=link.position, is_infill=True)
                    if link
                    else "its infill reference is not in the linking"
                )
                continue
            new = from_x1(old, list(chain(*ours)), reference.identity[0]) if is_x1 else old
            if new is not None or old.NID_PACKET != 203:
                found.append((new or old, context if new else "version 1 data that an on-board ignores"))
    yield from sorted(found, key=lambda pair: _ORDER.get(pair[0].NID_PACKET, len(_ORDER)))


def describe(
    messages: Iterable[Message],
    positions: Iterable[float | None] = (),
    *,
    direction: Literal["nominal", "reverse"] | None = None,
    national_values: NationalValues | None = None,
    definitions: Definitions | None = None,
) -> Track:
    """All that the messages say to a train that meets them in this order, with no check of mode or level.

    A group lies at its position if it has one, else where linking puts it, else, if it is the first, at 0. Its direction
    comes from the order of its balises, else from linking, else from `direction`, else from the packets that refer to it.
    """
    track, known = Track(national_values=national_values or NationalValues()), dict[Identity, Reference]()
    for parts, position, passed in _units(messages, positions, definitions):
        first = parts[0]
        identity = (
            divmod(first.NID_LRBG, 1 << 14) if first.kind == "radio" else (first.NID_C, getattr(first, "NID_BG", -1))
        )
        link = next((link for link in track.links if link.identity == identity), None)
        earlier = known.get(identity) or (link and Reference(identity, link.position, link.is_nominal, link.accuracy_m))
        if position is None:
            position = earlier.position if earlier else None if known else 0.0
        ways = [
            packet.Q_DIR
            for each in parts
            for packet in each.packets
            if packet.NID_PACKET in UPDATES and packet.Q_DIR != Validity.BOTH
        ]
        if position is None and any(packet.NID_PACKET in UPDATES for each in parts for packet in each.packets):
            raise SupervisionError.of(
                "position",
                f"the place of group {identity[0]}/{identity[1]} is not known: it has no position, and no linking announces it",
            )
        if position is None:
            continue
        if passed is None and earlier is None:
            passed = direction or ("reverse" if ways and Validity.NOMINAL not in ways else "nominal")
        is_nominal = earlier.is_nominal if earlier and passed is None else passed == "nominal"
        reference = known[identity] = Reference(
            identity, position, is_nominal, link.accuracy_m if link else track.national_values.Q_NVLOCACC_m
        )
        for packet, context in located(parts, reference, track):
            if isinstance(context, Context) and packet.NID_PACKET in UPDATES:
                track = UPDATES[packet.NID_PACKET](track, packet, context)
                if packet.NID_PACKET in (12, 15) or not track.authority:
                    track = replace(track, reference=reference)
        track = track.at(position)
    return track


def _units(
    messages: Iterable[Message], positions: Iterable[float | None], definitions: Definitions | None
) -> Iterator[tuple[list[Any], float | None, str | None]]:
    """Each group's telegrams together, with its position and passing direction; loop and radio messages by themselves."""

    def key(pair: tuple[Any, object]) -> object:
        return (pair[0].NID_C, pair[0].NID_BG) if pair[0].kind == "balise" else object()

    for _, group in groupby(zip(messages, chain(positions, repeat(None)), strict=False), key):
        pairs: list[tuple[Any, float | None]] = list(group)
        first = pairs[0][0]
        if first.kind == "balise":
            assembled = assemble([telegram for telegram, _ in pairs], definitions=definitions)
            yield assembled.telegrams, min(pairs, key=lambda pair: pair[0].N_PIG)[1], assembled.direction
        elif first.packets and not hasattr(first, "NID_ENGINE"):
            yield [first], None, None
