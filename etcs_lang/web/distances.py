"""The fields of a packet that name a place, each with its distance from the packet's reference."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from etcs_lang.codec.classes import Packet
from etcs_lang.codec.trace import TracedField
from etcs_lang.language.numbers import TrackPacket
from etcs_lang.language.traits import Scaled, has_spare_scale, is_scaled, metres
from etcs_lang.language.values import AreaMode
from etcs_lang.line.coverage import AuthorityPacket, length_to_end
from etcs_lang.line.identity import Identity
from etcs_lang.line.places import announced_groups
from etcs_lang.line.profiles import starts_of
from etcs_lang.line_view.sendings import EVERYTHING

_STARTS = frozenset(
    {
        "D_ADHESION",
        "D_AXLELOAD",
        "D_CURRENT",
        "D_GRADIENT",
        "D_LEVELTR",
        "D_LX",
        "D_MAMODE",
        "D_PBDSR",
        "D_RBCTR",
        "D_STARTREVERSE",
        "D_STATIC",
        "D_SUITABILITY",
        "D_TRACKCOND",
        "D_TRACKINIT",
        "D_TRACTION",
        "D_TSR",
    }
)
"""The first in a packet counts from the reference, and each other from the start before it (3.6.3.2)."""
_LENGTHS = frozenset(
    {"L_ADHESION", "L_AXLELOAD", "L_LX", "L_MAMODE", "L_PBDSR", "L_REVERSEAREA", "L_TRACKCOND", "L_TSR"}
)
"""Each counts from the start that stands before it."""
_ANY_SENDER = Identity(0, 0)
"""Only the distances of links are wanted here, so it does not matter who sent them."""


class Distance(NamedTuple):
    path: str
    metres: float
    is_end: bool = False
    """The field is a length, and the place is where it ends."""


def distances_in(packet: Packet, path: str, fields: Sequence[TracedField]) -> list[Distance]:
    """Of a packet from the track. Only those that `etcs line` places have any: others may count from elsewhere."""
    if packet.NID_PACKET not in EVERYTHING or has_spare_scale(packet):
        return []
    return list(_distances(packet, path, fields))


def _distances(packet: Packet, path: str, fields: Sequence[TracedField]) -> Iterator[Distance]:
    if TrackPacket.LEVEL1_MOVEMENT_AUTHORITY.matches(packet):
        if packet.V_MAIN > 0:  # else it is an order to trip, whatever its lengths say (3.11.6.4)
            yield from _of_authority(packet, path)
    elif TrackPacket.LEVEL2_MOVEMENT_AUTHORITY.matches(packet):
        yield from _of_authority(packet, path)
    elif TrackPacket.LINKING.matches(packet):
        for index, group in enumerate(announced_groups(packet, _ANY_SENDER)):
            if group.identity.is_unknown:
                return  # it announces repositioning, so its distance is only a bound (3.4.4.2.2)
            yield Distance(f"{path}.links[{index}].D_LINK", group.distance)
    elif is_scaled(packet):
        yield from _of_stretches(packet, fields)


def _of_authority(ma: AuthorityPacket, path: str) -> Iterator[Distance]:
    for index, end in enumerate(starts_of(ma, (section.L_SECTION for section in ma.sections))):
        yield Distance(f"{path}.sections[{index}].L_SECTION", end, is_end=True)
    length = length_to_end(ma)
    yield Distance(f"{path}.L_ENDSECTION", metres(ma, length), is_end=True)
    if ma.V_EMA > 0:
        return  # a limit of authority has no SvL (3.8.4.5)
    if ma.D_DP is not None:
        yield Distance(f"{path}.D_DP", metres(ma, length + ma.D_DP))
    if ma.D_OL is not None:
        yield Distance(f"{path}.D_OL", metres(ma, length + ma.D_OL), is_end=True)


def _of_stretches(scale: Scaled, fields: Sequence[TracedField]) -> Iterator[Distance]:
    start = 0
    is_shunting_area = False
    for field in fields:
        if field.name == "M_MAMODE":
            is_shunting_area = field.value == AreaMode.SHUNTING  # of which only the entry counts (3.12.4.2)
        if _is_special(field):
            continue
        if field.name in _STARTS:
            start += int(field.value)
            yield Distance(field.path, metres(scale, start))
        elif field.name in _LENGTHS and not is_shunting_area:
            yield Distance(field.path, metres(scale, start + int(field.value)), is_end=True)


def _is_special(field: TracedField) -> bool:
    """Such as "now" or "infinite", which are no distances."""
    return field._variable is not None and field.value in field._variable.values
