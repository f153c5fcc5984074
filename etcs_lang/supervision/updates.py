"""How a packet changes the track description: new data replaces old as 3.7.3 and 3.8.5 say.

The packets are in the words of version 2 or later, and already chosen for the running direction.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate
from math import inf
from typing import Any, Literal, NamedTuple, TypeVar

from msgspec.structs import replace

from etcs_lang.supervision import national
from etcs_lang.supervision.national import REACTIONS, physical
from etcs_lang.supervision.track import (
    Authority,
    AxleLoadLimit,
    Condition,
    Crossing,
    LineSpeed,
    Link,
    ModeArea,
    Release,
    Restriction,
    Slope,
    Stretch,
    Timer,
    Track,
)

S = TypeVar("S", bound=Stretch)
NOT_REVOCABLE = 255
_AREA_MODES: tuple[Literal["OS", "SH", "LS"], ...] = ("OS", "SH", "LS")  # 7.5.1.70


class Context(NamedTuple):
    origin: float
    """Where distances count from."""
    region: int
    version: str = "2.1"
    is_infill: bool = False
    time: float = 0.0
    has_braking_values: bool = True
    operates_x1: bool = False


def metres(packet: Any, raw: int) -> float:
    return float(raw * (1, 10, 100)[packet.Q_SCALE] / 10)


def cut(stretches: Iterable[S], start: float) -> tuple[S, ...]:
    """What lies before `start`."""
    return tuple(each if each.end <= start else replace(each, end=start) for each in stretches if each.start < start)


def _starts(packet: Any, context: Context, elements: list[Any], distance: str) -> list[float]:
    return [
        context.origin + metres(packet, raw) for raw in accumulate(getattr(element, distance) for element in elements)
    ]


def _continuous(
    packet: Any, context: Context, elements: list[Any], distance: str, value: str
) -> Iterator[tuple[float, float, float, Any]]:
    """Start, end, value and element. The last holds without limit, unless it marks the end (3.6.3.2.2 d)."""
    starts = _starts(packet, context, elements, distance)
    for start, end, element in zip(starts, [*starts[1:], inf], elements, strict=True):
        if (amount := physical(element, value)) is None:
            return
        yield start, end, amount, element


def _first(packet: Any, context: Context, elements: list[Any], distance: str) -> float:
    """From where the packet replaces what is stored."""
    return context.origin + metres(packet, getattr(elements[0], distance) if elements else packet.D_TRACKINIT)


def _national_values(track: Track, packet: Any, context: Context) -> Track:
    kept = track.national_values if context.version.startswith("1.") else None
    if kept and context.operates_x1:  # 6.6.3.2.3 [1a]
        kept = replace(
            kept,
            Q_NVLOCACC_m=national.NationalValues().Q_NVLOCACC_m,
            V_NVLIMSUPERV_kmh=national.NationalValues().V_NVLIMSUPERV_kmh,
        )
    values = national.from_packet(packet, kept, has_braking_values=context.has_braking_values)
    distance = physical(packet, "D_VALIDNV")
    announced = (
        -inf if distance is None else context.origin + distance,
        values,
        tuple(each.NID_C for each in packet.regions),
    )
    return replace(track, next_values=announced).at(-inf)


def _linking(track: Track, packet: Any, context: Context) -> Track:
    links, region = (
        [link for link in track.links if context.is_infill and link.position <= context.origin],
        context.region,
    )
    for position, link in zip(_starts(packet, context, packet.links, "D_LINK"), packet.links, strict=True):
        region = region if link.NID_C is None else link.NID_C
        links.append(
            Link(
                (region, link.NID_BG),
                position,
                bool(link.Q_LINKORIENTATION),
                REACTIONS[link.Q_LINKREACTION],
                link.Q_LOCACC,
            )
        )
    return replace(track, links=tuple(links))


def _release(packet: Any, name: str) -> Release:
    raw = getattr(packet, name)
    return "calculated" if raw == 126 else "national" if raw == 127 else physical(packet, name)


def _timers(packet: Any, context: Context, bounds: list[float]) -> Iterator[Timer]:
    end = bounds[-1]
    for section, start in zip([*packet.sections, packet], bounds, strict=False):
        if (seconds := physical(section, "T_SECTIONTIMER")) is not None:
            yield Timer("section", seconds, start + metres(packet, section.D_SECTIONTIMERSTOPLOC), context.time, start)
    if (seconds := physical(packet, "T_ENDTIMER")) is not None:
        yield Timer("end", seconds, end - metres(packet, packet.D_ENDTIMERSTARTLOC), None)
    if packet.D_OL is not None:
        seconds = physical(packet, "T_OL")
        yield Timer("overlap", inf if seconds is None else seconds, end - metres(packet, packet.D_STARTOL), None)
    if packet.V_EMA and (seconds := physical(packet, "T_EMA")) is not None:
        yield Timer("loa", seconds, inf, context.time)


def _authority(track: Track, packet: Any, context: Context) -> Track:
    lengths = [0, *(section.L_SECTION for section in packet.sections), packet.L_ENDSECTION]
    bounds = [context.origin + metres(packet, raw) for raw in accumulate(lengths)]
    end = bounds[-1]
    # Infill replaces only what lies beyond its reference (3.8.5.1, 3.12.4.3.1, 3.11.6.2).
    kept_until = context.origin if context.is_infill else -inf
    old = track.authority or Authority(end)
    authority = Authority(
        end,
        physical(packet, "V_EMA") or 0.0,
        None if packet.D_DP is None else (end + metres(packet, packet.D_DP), _release(packet, "V_RELEASEDP")),
        None if packet.D_OL is None else (end + metres(packet, packet.D_OL), _release(packet, "V_RELEASEOL")),
        (*(bound for bound in old.section_ends if bound < kept_until), *bounds[1 - context.is_infill :]),
        (*(timer for timer in old.timers if timer.falls_back_to < kept_until), *_timers(packet, context, bounds)),
    )
    signalled = cut(track.signalled, kept_until)
    if getattr(packet, "V_MAIN", 0):
        signalled += (Restriction(kept_until, inf, physical(packet, "V_MAIN") or 0.0),)
    elif context.is_infill:
        signalled = track.signalled  # 3.11.6.5
    return replace(track, authority=authority, signalled=signalled, mode_areas=cut(track.mode_areas, kept_until))


def _gradients(track: Track, packet: Any, context: Context) -> Track:
    found = _continuous(packet, context, packet.gradients, "D_GRADIENT", "G_A")
    slopes = [Slope(start, end, permille if element.Q_GDIR else -permille) for start, end, permille, element in found]
    return replace(
        track, gradients=(*cut(track.gradients, _first(packet, context, packet.gradients, "D_GRADIENT")), *slopes)
    )


def _line_speeds(track: Track, packet: Any, context: Context) -> Track:
    speeds = [
        LineSpeed(
            start,
            end,
            kmh,
            not segment.Q_FRONT,
            categories=tuple(
                (c.Q_DIFF, c.NC_DIFF if c.Q_DIFF else c.NC_CDDIFF, c.V_DIFF * 5.0) for c in segment.categories
            ),
        )
        for start, end, kmh, segment in _continuous(packet, context, packet.segments, "D_STATIC", "V_STATIC")
    ]
    return replace(
        track, line_speeds=(*cut(track.line_speeds, _first(packet, context, packet.segments, "D_STATIC")), *speeds)
    )


def _axle_loads(track: Track, packet: Any, context: Context) -> Track:
    limits = [
        AxleLoadLimit(
            start,
            start + metres(packet, segment.L_AXLELOAD),
            speed.V_AXLELOAD * 5.0,
            not segment.Q_FRONT,
            None,
            speed.M_AXLELOADCAT,
            context.version >= "3",
        )
        for start, segment in zip(_starts(packet, context, packet.segments, "D_AXLELOAD"), packet.segments, strict=True)
        for speed in segment.speeds
    ]
    return replace(
        track, axle_loads=(*cut(track.axle_loads, _first(packet, context, packet.segments, "D_AXLELOAD")), *limits)
    )


def _revocation(track: Track, packet: Any, _: Context) -> Track:
    return replace(
        track,
        temporary=tuple(
            each for each in track.temporary if each.identity != packet.NID_TSR or each.identity == NOT_REVOCABLE
        ),
    )


def _temporary(track: Track, packet: Any, context: Context) -> Track:
    start = context.origin + metres(packet, packet.D_TSR)
    new = Restriction(
        start, start + metres(packet, packet.L_TSR), packet.V_TSR * 5.0, not packet.Q_FRONT, packet.NID_TSR
    )
    return replace(
        track, temporary=tuple(dict.fromkeys([*_revocation(track, packet, context).temporary, new]))
    )  # 3.11.5.9


def _conditions(track: Track, packet: Any, context: Context) -> Track:
    starts = _starts(packet, context, packet.conditions, "D_TRACKCOND")
    new = [
        Condition(start, start + metres(packet, each.L_TRACKCOND), each.M_TRACKCOND)
        for start, each in zip(starts, packet.conditions, strict=True)
    ]
    return replace(
        track, conditions=(*cut(track.conditions, _first(packet, context, packet.conditions, "D_TRACKCOND")), *new)
    )


def _adhesion(track: Track, packet: Any, context: Context) -> Track:
    start = context.origin + metres(packet, packet.D_ADHESION)
    new = () if packet.M_ADHESION else (Stretch(start, start + metres(packet, packet.L_ADHESION)),)
    return replace(track, slippery=cut(track.slippery, start) + new)


def _mode_profile(track: Track, packet: Any, context: Context) -> Track:
    areas = []
    for start, area in zip(_starts(packet, context, packet.areas, "D_MAMODE"), packet.areas, strict=True):
        length = None if area.M_MAMODE == 1 else physical(area, "L_MAMODE", packet.Q_SCALE)  # 3.12.4.2
        mode = _AREA_MODES[area.M_MAMODE]
        end, acknowledgement = inf if length is None else start + length, metres(packet, area.L_ACKMAMODE)
        areas.append(ModeArea(start, end, mode, physical(area, "V_MAMODE"), acknowledgement, bool(area.Q_MAMODE)))
    return replace(track, mode_areas=(*cut(track.mode_areas, areas[0].start), *areas))


def _crossing(track: Track, packet: Any, context: Context) -> Track:
    crossings = [each for each in track.crossings if each.identity != packet.NID_LX]  # 3.12.5.3
    if packet.Q_LXSTATUS:
        start = context.origin + metres(packet, packet.D_LX)
        crossings.append(
            Crossing(
                start,
                start + metres(packet, packet.L_LX),
                packet.V_LX * 5.0,
                False,
                packet.NID_LX,
                physical(packet, "L_STOPLX"),
            )
        )
    return replace(track, crossings=tuple(crossings))


def _tsr_gradient(track: Track, packet: Any, _: Context) -> Track:
    return replace(track, tsr_gradient=packet.G_TSR if packet.Q_GDIR else -packet.G_TSR)


# In the order of use, since that in a message means nothing (8.4.1.3): an authority needs its profiles, and clears the mode profile.
UPDATES: dict[int, Callable[[Track, Any, Context], Track]] = {
    3: _national_values,
    5: _linking,
    21: _gradients,
    27: _line_speeds,
    51: _axle_loads,
    66: _revocation,
    65: _temporary,
    68: _conditions,
    71: _adhesion,
    88: _crossing,
    141: _tsr_gradient,
    12: _authority,
    15: _authority,
    80: _mode_profile,
}
