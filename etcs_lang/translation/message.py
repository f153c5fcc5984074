"""One telegram or message in a newer version's words, with all that could not be carried over.

Each packet is translated once for each direction that it is valid in, since its companions may differ between them.
It stays one packet where the results agree, and is parted by direction where they do not.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from copy import deepcopy
from typing import TYPE_CHECKING, NamedTuple

from msgspec.structs import replace

from etcs_lang.codec.classes import Message, Packet, RadioMessage, Telegram
from etcs_lang.errors import errors_in
from etcs_lang.language.traits import is_radio_from_track, q_dir
from etcs_lang.language.values import Validity
from etcs_lang.line.identity import Identity
from etcs_lang.schema.version import Version, version_number
from etcs_lang.translation.parts import Companions, Setting, packets_for
from etcs_lang.translation.to_version_2 import from_x1, radio_from_x1
from etcs_lang.translation.to_version_3 import from_x2, from_x2_once_x1

if TYPE_CHECKING:
    from etcs_lang.packets import NationalValues


class Request(NamedTuple):
    """A message to translate, and all that its translation depends on."""

    message: Message
    group: Sequence[Message]
    """The telegrams that are read together with it, itself included."""
    is_whole: bool
    target: Version
    stored: "NationalValues | None"

    @property
    def source(self) -> Version:
        # A message that the caller built may have any text for its version.
        return Version.of(version_number(self.message.version) or 0)


class Translation(NamedTuple):
    message: Message
    losses: list[str]


class _Reading(NamedTuple):
    """What one packet becomes for one direction."""

    packet: Packet | None
    losses: list[str]


def translated(request: Request) -> Translation:
    """The result shares nothing with the request."""
    result = deepcopy(request.message)
    if request.source >= request.target:
        return Translation(result, [])
    result.packets = []
    losses: list[str] = []
    for index, by_way in sorted(_readings(request).items()):
        result.packets += deepcopy(_joined(by_way))
        place = f"packets[{index}], packet {request.message.packets[index].NID_PACKET}"
        losses += _placed_losses(place, by_way)
    result = _with_new_header(result, request)
    losses += _faults(request, result)
    return Translation(result, losses)


def _readings(request: Request) -> dict[int, dict[int, _Reading]]:
    """By the index of the packet, and then by direction."""
    message = request.message
    # A spare Q_DIR is a direction of its own, so that its packet is not lost.
    spare = {q_dir(packet) for packet in message.packets} - set(Validity)
    readings: dict[int, dict[int, _Reading]] = defaultdict(dict)
    for way in (Validity.NOMINAL.value, Validity.REVERSE.value, *spare):
        companions = Companions(request.group, way)
        for index, packet, is_infill in packets_for(message, way):
            if way in spare and way != q_dir(packet):
                continue
            setting = Setting(companions.part(is_infill=is_infill), _region(message), request.stored, request.is_whole)
            readings[index][way] = _Reading(_packet(packet, setting, request), setting.losses)
    return readings


def _packet(packet: Packet, setting: Setting, request: Request) -> Packet | None:
    is_to_x3 = request.target.x == 3
    if request.source.x != 1:
        return from_x2(packet, setting) if is_to_x3 else packet
    in_version_2 = from_x1(packet, setting)
    if in_version_2 is not None and is_to_x3:
        return from_x2_once_x1(in_version_2, setting)
    return in_version_2


def _joined(by_way: dict[int, _Reading]) -> list[Packet]:
    first, *others = (reading.packet for reading in by_way.values())
    if all(other == first for other in others):
        return [] if first is None else [first]
    return [replace(each.packet, Q_DIR=way) for way, each in by_way.items() if each.packet is not None]


def _placed_losses(place: str, by_way: dict[int, _Reading]) -> list[str]:
    """Each once, with its direction if it does not hold for all of the packet's."""
    placed = []
    for way, reading in by_way.items():
        for loss in reading.losses:
            if all(loss in other.losses for other in by_way.values()):
                placed.append(f"{place}: {loss}")
            else:
                placed.append(f"{place}, {Validity(way).name.lower()} direction: {loss}")
    return list(dict.fromkeys(placed))


def _with_new_header(message: Message, request: Request) -> Message:
    if isinstance(message, Telegram):
        message.M_VERSION = request.target.m_version
        message.fill_to = message.fill = None  # the length has changed, so the old fill no longer fits
    elif isinstance(message, RadioMessage):
        if request.source.x == 1:
            message = radio_from_x1(message)
        message.version = str(request.target)
    return message


def _faults(request: Request, result: Message) -> Iterator[str]:
    """What no rule for a packet sees: spare values, which may gain a meaning, and what the new version forbids."""
    from etcs_lang.checks.api import check  # here, so that `supervision` does not load the checks

    before = errors_in(check(request.message))
    for finding in before:
        if finding.rule == "spare-value":
            yield f"a spare value has no translation, so the result is not to be trusted: {finding}"
    known = {(finding.rule, finding.variable) for finding in before}
    for finding in errors_in(check(result)):
        if (finding.rule, finding.variable) not in known:
            yield f"the result cannot be sent as version {request.target}: {finding}"


def _region(message: Message) -> int:
    """That of the telegram, or of the group that a radio message refers to."""
    if isinstance(message, Telegram):
        return message.NID_C
    nid_lrbg = message.NID_LRBG if is_radio_from_track(message) else None
    return Identity.of_lrbg(nid_lrbg or 0).NID_C
