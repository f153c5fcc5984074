"""What a message's distances count from, and the groups that its linking announces."""

from typing import TYPE_CHECKING, NamedTuple

from etcs_lang.codec.classes import Message
from etcs_lang.language.traits import is_scaled, metres
from etcs_lang.line.identity import Identity

if TYPE_CHECKING:
    from etcs_lang.packets import InfillLocationReference, Link, Linking


def reference_shift(message: Message) -> float:
    """D_REF in metres: how far the message moves its reference from the LRBG, in that group's nominal direction (7.5.1.22)."""
    d_ref: int | None = getattr(message, "D_REF", None)
    if d_ref is None or not is_scaled(message):
        return 0.0
    return metres(message, d_ref)


def shifted_reference(message: Message, position: float, *, faces_rising: bool) -> float:
    """Where the message's distances count from, if its group lies at `position`."""
    shift = reference_shift(message)
    return position + shift if faces_rising else position - shift


def infill_reference(packet: "InfillLocationReference", sender: Identity) -> Identity:
    """The group that the packets after packet 136 count from."""
    return sender.neighbour(packet.NID_C, packet.NID_BG)


class AnnouncedGroup(NamedTuple):
    identity: Identity
    distance: float
    """Metres from the reference."""
    is_nominal: bool
    """The train will pass it in its nominal direction."""
    link: "Link"


def announced_groups(packet: "Linking", sender: Identity) -> list[AnnouncedGroup]:
    """Each link counts from the one before, and takes its region. The first takes the sender's, even as infill (7.5.1.121)."""
    groups = []
    identity, raw_distance = sender, 0
    for link in packet.links:
        identity = identity.neighbour(link.NID_C, link.NID_BG)
        raw_distance += link.D_LINK
        groups.append(AnnouncedGroup(identity, metres(packet, raw_distance), bool(link.Q_LINKORIENTATION), link))
    return groups
