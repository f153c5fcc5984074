"""Which packets `find` and `find_all` give. write_finder.py makes their types from the same tables.

A number is the one on the wire. A class stands for its packet in every version, under whatever number.
"""

from operator import index
from typing import Protocol, SupportsIndex

from etcs_lang.codec.classes import Packet, RadioMessage
from etcs_lang.errors import UsageError, quoted
from etcs_lang.language.numbers import TrackPacket, TrainPacket
from etcs_lang.language.traits import is_radio_from_train
from etcs_lang.schema.model import END_OF_INFORMATION, EXTERNAL_DATA, Direction

Forms = frozenset[str]
"""The names of a packet's classes."""

_OPAQUE = frozenset(["UnknownPacket", "UnknownTrainPacket"])
# Packets 206, 207 and 239 are not here: they are sent beside 68, 70 and 39, not in their place.
_RENUMBERED = [
    TrackPacket.PLAIN_TEXT.forms | TrackPacket.PLAIN_TEXT_73.forms,
    TrackPacket.FIXED_TEXT.forms | TrackPacket.FIXED_TEXT_74.forms,
    TrackPacket.VBC_MARKER.forms | TrackPacket.VBC_MARKER_200.forms,
]


def _by_number(namespace: type) -> dict[int, Forms]:
    return {int(number): number.forms for name, number in vars(namespace).items() if name.isupper()}


FORMS_BY_NUMBER: dict[Direction, dict[int, Forms]] = {
    "track": _by_number(TrackPacket),
    "train": _by_number(TrainPacket),
}
FORMS_BY_CLASS: dict[str, Forms] = {
    name: forms
    for forms in [*FORMS_BY_NUMBER["track"].values(), *FORMS_BY_NUMBER["train"].values(), *_RENUMBERED]
    for name in forms
}
TYPED_NUMBERS = frozenset([*FORMS_BY_NUMBER["track"], *FORMS_BY_NUMBER["train"]]) - {EXTERNAL_DATA}
"""The numbers that give nothing but classes of the standard. Packet 44 also has users' applications."""


class Holder(Protocol):
    @property
    def packets(self) -> list[Packet]: ...


def packets_like(wanted: object, holder: Holder) -> list[Packet]:
    packets = [packet for packet in holder.packets if isinstance(packet, Packet)]
    if isinstance(wanted, type) and issubclass(wanted, Packet):
        return _of_class(wanted, packets)
    is_from_train = isinstance(holder, RadioMessage) and is_radio_from_train(holder)
    return _with_number(_number(wanted), "train" if is_from_train else "track", packets)


def _of_class(wanted: type[Packet], packets: list[Packet]) -> list[Packet]:
    if "_shape" not in vars(wanted):  # `Packet` itself, or a subclass that the user wrote
        return [packet for packet in packets if isinstance(packet, wanted)]
    name = wanted._shape.name
    forms = FORMS_BY_CLASS.get(name, {name})
    return [packet for packet in packets if packet._shape.name in forms]


def _with_number(number: int, direction: Direction, packets: list[Packet]) -> list[Packet]:
    numbered = [packet for packet in packets if number == packet.NID_PACKET]
    if number not in TYPED_NUMBERS:
        return numbered
    for packet in numbered:
        name = packet._shape.name
        if name not in FORMS_BY_CLASS and name not in _OPAQUE:
            # To give it would belie the result's type, and to pass over it would hide it.
            message = (
                f"packet {number} here is your own {name}, but the standard has that number too, "
                "in another version or direction; find yours by its class"
            )
            raise UsageError.of("usage", message)
    forms = FORMS_BY_NUMBER[direction].get(number, frozenset())
    return [packet for packet in numbered if packet._shape.name in forms]


def _number(wanted: object) -> int:
    if isinstance(wanted, bool) or not isinstance(wanted, SupportsIndex) or isinstance(wanted, type):
        message = f"a packet is found by its number or by a class of etcs_lang.packets, not by {_described(wanted)}"
        raise UsageError.of("usage", message)
    number = index(wanted)
    if number == END_OF_INFORMATION:
        raise UsageError.of("usage", "packet 255 ends every telegram, and is not kept among its packets")
    if not 0 <= number < END_OF_INFORMATION:
        raise UsageError.of("usage", f"a packet's number is 0 to {END_OF_INFORMATION - 1}, not {quoted(number)}")
    return number


def _described(wanted: object) -> str:
    if isinstance(wanted, type):
        return f"the class {wanted.__name__}, which is no packet"
    if isinstance(wanted, Packet):
        return f"an instance of {type(wanted).__name__}"
    return quoted(wanted)
