"""What both translations need: a copy in another class, and the search for a packet's companion."""

from collections.abc import Iterable
from typing import TypeVar

from msgspec.structs import asdict

from etcs_lang.codec.classes import Element, Packet
from etcs_lang.language.traits import q_dir
from etcs_lang.language.values import Validity

E = TypeVar("E", bound=Element)
P = TypeVar("P", bound=Packet)


def recast(source: Element, cls: type[E]) -> E:
    """An instance of `cls` with all that it has in common with `source`.

    The caller then assigns the rest, attribute by attribute, so that mypy checks each name.
    """
    return cls(**{name: value for name, value in asdict(source).items() if name in cls.__struct_fields__})


def beside(packet: Packet, candidates: Iterable[P]) -> P | None:
    """The first candidate that is valid in a direction in which the packet is."""
    for other in candidates:
        if q_dir(packet) == q_dir(other) or Validity.BOTH in (q_dir(packet), q_dir(other)):
            return other
    return None


def has_beside(packet: Packet, others: Iterable[Packet], number: int) -> bool:
    return beside(packet, (other for other in others if number == other.NID_PACKET)) is not None
