"""A file's messages as a train would meet them: one reception after another, each with the place of its group."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from etcs_lang.codec.classes import Message, Packet
from etcs_lang.errors import Finding, errors_in
from etcs_lang.language.traits import has_spare_scale, is_balise, is_loop, is_radio_from_track, q_dir
from etcs_lang.language.values import UNKNOWN_LRBG, Validity
from etcs_lang.line.assembly import in_running_order
from etcs_lang.line.identity import Identity
from etcs_lang.line.passage import Passage, Way
from etcs_lang.records.api import Record, reading_of
from etcs_lang.supervision.track import Link, Reference
from etcs_lang.supervision.units import SupervisionError
from etcs_lang.supervision.updates import UPDATES

_NO_GROUP = -1
"""Stands for NID_BG in the identity of a loop."""


class Placed(NamedTuple):
    """A message, with what its record says about it."""

    message: Message
    position: float | None = None
    source: str = ""
    line: int | None = None
    aspect: str = ""
    is_mirrored: bool = False
    """The file's positions fall as the train runs, so `position` is the negative of the file's."""


class Reception(NamedTuple):
    """The telegrams of one passage over a group, or one loop or radio message."""

    first: Placed
    identity: Identity | None
    """The group that distances count from; None for a radio message that names none."""
    passage: Passage[int] | None = None

    @property
    def messages(self) -> Sequence[Message]:
        return self.passage.telegrams() if self.passage else [self.first.message]

    def describing(self) -> list[Packet]:
        """The packets that can change a track description, for either direction."""
        return [packet for message in self.messages for packet in message.packets if packet.NID_PACKET in UPDATES]


def receptions(items: Iterable[Message | Record], positions: Iterable[float | None] = ()) -> Iterator[Reception]:
    """In running order. What the train sends is left out."""
    return receptions_of(_placed(items, positions))


def receptions_of(placed: Sequence[Placed]) -> Iterator[Reception]:
    """As `receptions`, of messages that are decoded already."""
    if _positions_fall(placed):
        placed = [_mirrored(each) for each in placed]
    # `in_running_order` keeps the order of the messages that are not balise telegrams.
    others = (each for each in placed if not is_balise(each.message))
    for each in _assembled(placed):
        if isinstance(each, Passage):
            yield Reception(placed[each.balises[0].source], each.identity, each)
            continue
        single = next(others)
        if is_loop(each):
            yield Reception(single, Identity(each.NID_C, _NO_GROUP))
        elif is_radio_from_track(each):
            nid_lrbg = each.NID_LRBG
            identity = None if nid_lrbg is None or nid_lrbg == UNKNOWN_LRBG else Identity.of_lrbg(nid_lrbg)
            yield Reception(single, identity)


def _assembled(placed: Sequence[Placed]) -> list[Passage[int] | Message]:
    """Of a group with several aspects, the train meets the first."""
    messages = [each.message for each in placed]
    met = in_running_order(messages, [each.position for each in placed], [each.aspect for each in placed])
    return [_as_passed(each) if isinstance(each, Passage) else each for each in met]


def _as_passed(passage: Passage[int]) -> Passage[int]:
    """The rows of an aspect are in no running order, so their places tell which balise the train meets first."""
    if not passage.aspect or passage.faces_rising is None:
        return passage
    balises = sorted(passage.balises, key=lambda balise: balise.header.N_PIG, reverse=not passage.faces_rising)
    return Passage(balises, passage.aspect)


def _positions_fall(placed: Sequence[Placed]) -> bool:
    """Whether the train sets off against the kilometrage. Tracks and curves know only rising places."""
    groups = [each.position for each in _assembled(placed) if isinstance(each, Passage) and each.position is not None]
    moves = (later - earlier for earlier, later in pairwise(groups) if later != earlier)
    return next(moves, 0.0) < 0


def _mirrored(placed: Placed) -> Placed:
    position = None if placed.position is None else 0.0 - placed.position  # never minus zero
    return placed._replace(position=position, is_mirrored=True)


def _placed(items: Iterable[Message | Record], positions: Iterable[float | None]) -> list[Placed]:
    """A position that the caller gives outranks a record's own."""
    given = iter(positions)
    placed: list[Placed] = []
    errors: list[Finding] = []
    for item in items:
        position = next(given, None)
        if not isinstance(item, Record):
            placed.append(Placed(item, position))
            continue
        reading = reading_of(item)
        errors += errors_in(reading.findings)
        if reading.message is not None:
            position = item.position_m if position is None else position
            placed.append(Placed(reading.message, position, item.source, item.line, item.aspect))
    if errors:
        advice = "records with errors describe no track; mend them, or leave them out"
        raise SupervisionError([*errors, Finding(rule="input", message=advice)])
    return placed


def reference_of(
    reception: Reception, link: Link | None, met: Mapping[Identity, Reference], direction: Way | None
) -> Reference | None:
    """The place and direction of the reception's group; None if it has none, or is of no use without one.

    A group lies at its position if it has one, else where it was met before or `link` puts it, else, if it is the first,
    at 0. Its direction comes from the order of its balises, else from linking, else from `direction`, else from the
    packets that refer to it.
    """
    if reception.identity is None:
        return None
    passage = reception.passage
    earlier = met.get(reception.identity) or link

    if passage and passage.position is not None:
        position = passage.position
    elif earlier:
        position = earlier.position
    elif not met:
        position = 0.0
    elif reception.describing():
        raise unplaced(reception.identity)
    else:
        return None

    is_nominal: bool | None
    if passage and passage.direction:
        is_nominal = passage.direction == "nominal"
    elif earlier:
        is_nominal = earlier.is_nominal
    elif direction:
        is_nominal = direction == "nominal"
    else:
        is_nominal = not _is_only_for_reverse(reception)
    return Reference(reception.identity, position, is_nominal)


def unplaced(identity: Identity) -> SupervisionError:
    cause = "it has no position, and no linking announces it"
    return SupervisionError.of("position", f"the place of group {identity} is not known: {cause}")


def require_scale(packet: Packet, reception: Reception) -> None:
    """Only a message that was decoded leniently can have a spare Q_SCALE."""
    if any(map(has_spare_scale, [packet, *reception.messages])):
        cause = "a spare Q_SCALE leaves its distances without a unit"
        raise SupervisionError.of(
            "spare-value", f"packet {packet.NID_PACKET} at group {reception.identity} cannot be placed: {cause}"
        )


def _is_only_for_reverse(reception: Reception) -> bool:
    validities = {q_dir(packet) for packet in reception.describing()}
    return Validity.REVERSE in validities and Validity.NOMINAL not in validities
