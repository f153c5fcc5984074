"""Older trackside data in the words of a newer version: X = 1 to 2.1 (6.6.3), and X = 2 to 3.0 (6.6.5 of issue 4.0.0).

The numbers in brackets are the notes to the table of 6.6.3.2.3.
"""

import copy
from collections.abc import Iterator, Sequence
from typing import Any, Literal, TypeVar

import msgspec

from etcs_lang import messages
from etcs_lang import packets as p
from etcs_lang.codec.classes import Message, Packet, RadioMessage, Telegram
from etcs_lang.errors import UsageError, quoted
from etcs_lang.schema.version import version_number

__all__ = ["translate"]

T = TypeVar("T")
_BOTH, _NOW, _UNKNOWN_LRBG = 2, 32767, 2**24 - 1

# [3]: NC_DIFF to NC_CDDIFF, and to the new NC_DIFF
_CANT_DEFICIENCY = {0: 9, 1: 0, 2: 1, 3: 2, 4: 3, 5: 4, 6: 5, 7: 7, 8: 10, 12: 8, 13: 6}
_OTHER_CATEGORY = {9: 0, 10: 1, 11: 2}
# [5]: the greatest M_AXLELOAD, in half tonnes, of A, HS17, B1, C2, D2 and E4
_AXLE_LOAD = [(32, 0), (34, 1), (36, 2), (40, 4), (45, 7), (127, 11)]
# [13]: M_TRACTION to M_VOLTAGE and NID_CTRACTION
_TRACTION: dict[int | None, tuple[int, int | None]] = {
    0: (0, None),
    1: (3, 10),
    2: (1, 12),
    3: (1, 13),
    5: (4, 14),
    6: (4, 1),
    7: (1, 2),
    8: (1, 3),
    11: (2, 19),
    12: (2, 20),
    13: (2, 21),
    15: (2, 22),
    26: (1, 11),
    31: (1, 18),
    32: (3, 15),
    33: (3, 16),
    34: (1, 17),
    41: (2, 4),
    42: (2, 5),
    43: (2, 6),
    44: (2, 7),
    45: (2, 8),
    46: (2, 9),
}
# A.3.2, raw: what version 1 leaves unsaid if nothing is stored
_DEFAULTS = {
    "V_NVLIMSUPERV": 20,
    "Q_NVLOCACC": 12,
    "Q_NVGUIPERM": 0,
    "Q_NVSBFBPERM": 0,
    "Q_NVINHSMICPERM": 0,
    "A_NVMAXREDADH1": 20,
    "A_NVMAXREDADH2": 14,
    "A_NVMAXREDADH3": 14,
    "M_NVAVADH": 0,
    "M_NVEBCL": 9,
}


def translate(
    message: Message, *, to: Literal["2.1", "3.0"] = "2.1", stored: p.NationalValues | None = None
) -> Message:
    """A copy of a trackside message as version `to` would say it; one that is that new already stays as it is.

    `stored` are the national values on board, for those that a version 1 packet 3 leaves untouched.
    """
    if to not in ("2.1", "3.0"):
        raise UsageError.of("usage", f"translation is to 2.1 or 3.0, not {quoted(to)}")
    if hasattr(message, "NID_ENGINE"):
        raise UsageError.of("usage", "only data from the track is translated")
    result: Any = copy.deepcopy(message)
    target = version_number(to) or 0
    if (version_number(message.version) or 0) >= target:
        return result  # type: ignore[no-any-return]
    if message.version.startswith("1."):
        region = message.NID_C if isinstance(message, Telegram) else getattr(message, "NID_LRBG", 0) >> 14
        result.packets = [
            new for old in result.packets if (new := from_x1(old, result.packets, region, stored)) is not None
        ]
        result = _radio_from_x1(result) if isinstance(message, RadioMessage) else result
    if to == "3.0":
        result.packets = list(_from_x2(result.packets))
    if isinstance(result, Telegram):
        result.M_VERSION, result.fill_to, result.fill = target, None, None
    else:
        result.version = to
    return result  # type: ignore[no-any-return]


def _as(cls: type[T], source: Any, **changes: Any) -> T:
    """An instance of `cls` with all that it has in common with `source`."""
    names: tuple[str, ...] = cls.__struct_fields__  # type: ignore[attr-defined]
    return cls(**{**{name: getattr(source, name) for name in names if name in source.__struct_fields__}, **changes})


def _radio_from_x1(message: Any) -> Any:
    """6.6.3.3.2."""
    if isinstance(message, messages.ConditionalEmergencyStopV1):
        return _as(messages.ConditionalEmergencyStop, message, D_REF=0)
    if isinstance(message, messages.TrackAheadFreeRequestV1):
        return _as(messages.TrackAheadFreeRequest, message, D_REF=0)
    if isinstance(message, messages.TrainAccepted | messages.TrainRejected):
        message.NID_LRBG = _UNKNOWN_LRBG
    return message


def _beside(packet: Any, others: Sequence[Packet], number: int) -> Any:
    """The packet of this number that the message has for the same direction."""
    candidates: list[Any] = [other for other in others if number == other.NID_PACKET]
    return next(
        (other for other in candidates if packet.Q_DIR == other.Q_DIR or _BOTH in (packet.Q_DIR, other.Q_DIR)), None
    )


def from_x1(
    packet: Any, others: Sequence[Packet], region: int, stored: p.NationalValues | None = None
) -> Packet | None:
    """One packet among the `others` of its message, which for balises is that of the group; None if it is to be ignored."""
    replace = msgspec.structs.replace
    match packet:
        case p.NationalValuesV1():
            return _national_values(packet, _beside(packet, others, 203), region, stored)
        case p.StaticSpeedProfileV1():
            segments = [
                _as(p.SpeedSegment, each, categories=list(map(_category, each.categories))) for each in packet.segments
            ]
            return _as(p.StaticSpeedProfile, packet, segments=segments)
        case p.TractionChangeV1() if packet.M_TRACTION in _TRACTION and not _beside(packet, others, 239):  # [13]
            return _as(p.TractionChange, packet, **_traction(packet.M_TRACTION))
        case p.ExternalDataV1() if packet.NID_XUSER == 102:
            # Unchanged bits: version 2 reads the first eight of them as NID_NTC.
            return (
                _as(p.ExternalData, packet, NID_NTC=int(packet.DATA[:8], 2), DATA=packet.DATA[8:])
                if len(packet.DATA) >= 8
                else None
            )
        case p.ExternalDataV1():
            return _as(p.ExternalData, packet)
        case p.AxleLoadSpeedProfileV1():  # [4], [5]
            loads = [
                _as(p.AxleLoadSegment, each, speeds=list(map(_axle_load, each.speeds))) for each in packet.segments
            ]
            return _as(p.AxleLoadSpeedProfile, packet, segments=loads, D_TRACKINIT=None if loads else 0)
        case p.TrackConditions() if not _beside(packet, others, 206):  # [8], [9]
            return replace(
                packet,
                conditions=[replace(c, M_TRACKCOND=0) if c.M_TRACKCOND in (1, 2) else c for c in packet.conditions],
            )
        case p.RouteSuitabilityV1() if not _beside(packet, others, 207):
            return _route_suitability(packet)
        case p.PlainTextV1():  # [6]
            return _as(p.PlainText, packet, Q_CONFTEXTDISPLAY=0 if packet.Q_TEXTCONFIRM else None)
        case p.GeographicalPosition():  # [14]
            return replace(
                packet,
                references=[
                    replace(r, M_POSITION=2**24 - 1) if r.M_POSITION == 2**20 - 1 else r for r in packet.references
                ],
            )
        case p.ModeProfileV1():  # [7]
            return _as(p.ModeProfile, packet, areas=[_as(p.ModeArea, area, Q_MAMODE=1) for area in packet.areas])
        case p.TrainRunningNumberFromRbc():  # [10]; version 2 cannot say "unknown"
            digits = f"{packet.NID_OPERATIONAL:08X}".replace("F", "")
            return replace(packet, NID_OPERATIONAL=int(digits.ljust(8, "F"), 16)) if digits else None
        case p.VbcMarker200():  # [15]
            return _as(p.VbcMarker, packet)
        case p.TrackConditions206():  # [17]
            conditions = [_as(p.TrackCondition, each, M_TRACKCOND=each.M_TRACKCONDBC) for each in packet.conditions]
            return _as(p.TrackConditions, packet, conditions=conditions)
        case p.RouteSuitability207():  # [18]
            return _as(p.RouteSuitability, packet)
        case p.TractionChange239():  # [19]
            return _as(p.TractionChange, packet)
    return None if packet.NID_PACKET in (39, 68, 70, 76, 203) else packet


def _national_values(packet: p.NationalValuesV1, braking: Any, region: int, stored: p.NationalValues | None) -> Packet:
    """[1], [2], [16]."""
    own = set(packet.__struct_fields__)
    values: dict[str, Any] = dict(_DEFAULTS)
    for source in filter(None, [stored, braking]):
        values |= {name: getattr(source, name) for name in source.__struct_fields__ if name not in own}
    # In version 1, 32767 is a distance and the list of regions may be empty; version 2 can say neither.
    return _as(
        p.NationalValues,
        packet,
        **values,
        D_VALIDNV=min(packet.D_VALIDNV, _NOW - 1),
        regions=packet.regions or [p.Region(NID_C=region)],
    )


def _category(old: p.CategorySpeedV1) -> p.CategorySpeed:
    if old.NC_DIFF in _CANT_DEFICIENCY:
        return p.CategorySpeed(Q_DIFF=0, NC_CDDIFF=_CANT_DEFICIENCY[old.NC_DIFF], V_DIFF=old.V_DIFF)
    return p.CategorySpeed(Q_DIFF=1, NC_DIFF=_OTHER_CATEGORY.get(old.NC_DIFF, old.NC_DIFF), V_DIFF=old.V_DIFF)


def _axle_load(old: p.AxleLoadSpeedV1) -> p.AxleLoadSpeed:
    return _as(
        p.AxleLoadSpeed, old, M_AXLELOADCAT=next(category for most, category in _AXLE_LOAD if most >= old.M_AXLELOAD)
    )


def _traction(m_traction: int | None) -> dict[str, int | None]:
    return dict(zip(("M_VOLTAGE", "NID_CTRACTION"), _TRACTION[m_traction], strict=True))


def _route_suitability(packet: p.RouteSuitabilityV1) -> Packet | None:
    """[11], [12]: only traction survives. Distances are increments, so those of dropped elements pass to the next."""
    kept, distance = [], 0
    for old in packet.requirements:
        distance += old.D_SUITABILITY
        if old.M_TRACTION in _TRACTION:
            kept.append(_as(p.RouteRequirement, old, D_SUITABILITY=distance, **_traction(old.M_TRACTION)))
            distance = 0
    return _as(p.RouteSuitability, packet, requirements=kept) if kept or packet.Q_TRACKINIT else None


def _from_x2(packets: Sequence[Any]) -> Iterator[Packet]:
    """Changes the packets in place where their class stays."""
    for packet in packets:
        for level in getattr(packet, "levels", []):
            level.M_LEVELTR = min(level.M_LEVELTR, 3)
        if packet.NID_PACKET in (72, 73, 74, 76):
            levels = {
                name: {4: 3, 5: 4}.get(value := getattr(packet, name), value)
                for name in ("M_LEVELTEXTDISPLAY", "M_LEVELTEXTDISPLAY_END")
            }
            yield _as(p.PlainText73 if packet.NID_PACKET in (72, 73) else p.FixedText74, packet, **levels)
        elif isinstance(packet, p.RouteSuitability):
            every_lighter = [
                None if each.M_AXLELOADCAT is None else (2 << each.M_AXLELOADCAT) - 1 for each in packet.requirements
            ]
            requirements = [
                _as(p.RouteRequirementV3, each, M_LINEAXLELOADCAT=bits)
                for each, bits in zip(packet.requirements, every_lighter, strict=True)
            ]
            yield _as(p.RouteSuitabilityV3, packet, requirements=requirements)
        elif isinstance(packet, p.RadioNetworkType):
            number = _beside(packet, packets, 45) if packet.Q_NETWORKTYPE else None
            yield _as(p.RadioNetworkTransitionOrder, packet, NID_MN=number and number.NID_MN)
        elif not isinstance(packet, p.RadioNetworkRegistration):
            yield packet
        elif not _beside(packet, packets, 245):
            yield _as(p.RadioNetworkTransitionOrder, packet, Q_NETWORKTYPE=2)
