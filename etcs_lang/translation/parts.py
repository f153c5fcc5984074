"""What both translations need: a packet's companions and setting, and a copy in another class.

Several rules ask what else is "in the same message". For balises that is the whole group, as a train passing one way
reads it. Infill counts from another place, so it keeps company with infill alone.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, TypeVar

from msgspec.structs import asdict

from etcs_lang.codec.classes import Element, Message, Packet
from etcs_lang.language.numbers import TrackPacket
from etcs_lang.language.traits import q_dir
from etcs_lang.language.values import Validity

if TYPE_CHECKING:
    from etcs_lang.packets import NationalValues

E = TypeVar("E", bound=Element)


@dataclass
class Setting:
    """What the translation of one packet depends on besides the packet, and what it could not carry over."""

    companions: Sequence[Packet]
    region: int
    """NID_C of the sender."""
    stored: "NationalValues | None" = None
    is_whole: bool = True
    """False if a balise of the group is not at hand."""
    losses: list[str] = field(default_factory=list)

    def has(self, partner: int) -> bool:
        return any(partner == each.NID_PACKET for each in self.companions)

    def lose(self, what: str) -> None:
        self.losses.append(what)

    def go_without(self, partner: int) -> None:
        """For a rule that goes on as if the message had no such packet, which only a whole group can show."""
        if not self.is_whole:
            self.lose(f"the group is not whole, and a packet {partner} in another balise would change the result")


def packets_for(message: Message, way: int) -> Iterator[tuple[int, Packet, bool]]:
    """The index of each packet that is valid for this Q_DIR, the packet, and whether it is infill.

    Infill runs from a packet 136 to the end of its own telegram (8.4.1.4.4).
    """
    is_infill = False
    for index, packet in enumerate(message.packets):
        if q_dir(packet) in (way, Validity.BOTH):
            is_infill = is_infill or TrackPacket.INFILL_LOCATION_REFERENCE.matches(packet)
            yield index, packet, is_infill


class Companions:
    """The packets of a group's telegrams, or of one other message, for a train that passes one way."""

    def __init__(self, messages: Iterable[Message], way: int) -> None:
        self._parts: dict[bool, list[Packet]] = {False: [], True: []}
        for message in messages:
            for _, packet, is_infill in packets_for(message, way):
                self._parts[is_infill].append(packet)

    def part(self, *, is_infill: bool) -> Sequence[Packet]:
        return self._parts[is_infill]


def recast(source: Element, cls: type[E]) -> E:
    """An instance of `cls` with all that it has in common with `source`.

    The caller then assigns the rest, attribute by attribute, so that mypy checks each name.
    """
    return cls(**{name: value for name, value in asdict(source).items() if name in cls.__struct_fields__})
