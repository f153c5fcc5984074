"""The first decisions about a line: its length, its kind of railway, its blocks and the level of each."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import ceil
from typing import NamedTuple

from etcs_lang.errors import UsageError, quoted
from etcs_lang.language.numbers import TrackPacket
from etcs_lang.line.packing import MOST_BALISES
from etcs_lang.testing.builder import Below, pick
from etcs_lang.testing.lines.draws import HIGHEST_KMH, between, one_in
from etcs_lang.testing.lines.plan import OUTSIDE, LineOrder

SHORTEST_M = 300
LONGEST_M = 1_000_000
"""A longer line could pass the limit on the size of a document."""
_USUAL_LENGTHS_M = range(1000, 25_001, 100)
_LENGTHS_FOR_PACKETS_M = range(12_000, 25_001, 100)
_SHORT_LINE_M = 4000
"""Up to here a line is of the plainest kind, whose groups and blocks take least room."""

_TOP_SPEEDS_KMH = (120, 160, 80, 100, 140, 160, 200, 230, 250, 300, 320, HIGHEST_KMH)
_SPACINGS_M = (3, 3, 3, 4, 4, 5, 6, 12)  # SUBSET-040 4.1.1.2 allows 12 m
_KMH_PER_SPACING_M = 100
"""Faster trains need balises further apart (SUBSET-036 5.6.3)."""
_READING_M_PER_KMH = 0.8 / 3.6
"""A train need read only 8 balises in 0.8 s (SUBSET-040 4.1.1.6)."""
_STEEPEST_PERMILLE = (4, 8, 12, 12, 18, 25, 35)
_USUAL_BLOCKS_M = (1500, 700, 1000, 1200, 2000, 2500, 4000)
_LEAST_PITCH_M = 100
_PITCHES_IN_A_BLOCK = 4
_MOST_USUAL_BLOCKS = 500
"""Blocks grow on a very long line, so that its document stays well within the limit."""
_ENTRY_BLOCK_M = 1200
"""Nothing supervises a train before it enters, so it needs this much to be brought under the first authority."""
_BEFORE_SIGNAL_M = 15
"""From the last balise. A train that draws up to the signal has then read it, wherever its antenna is."""
_BUFFER_GAPS_M = (0, 5, 10, 20)
_NEED_LEVEL_1 = frozenset(
    [TrackPacket.LEVEL1_MOVEMENT_AUTHORITY, TrackPacket.REPOSITIONING, TrackPacket.RADIO_INFILL_AREA]
)
_NEED_LEVEL_2 = frozenset(
    [
        TrackPacket.LEVEL2_MOVEMENT_AUTHORITY,
        TrackPacket.FRMCS_RBC_TRANSITION_ORDER,
        TrackPacket.SESSION_MANAGEMENT,
        TrackPacket.MA_REQUEST_PARAMETERS,
        TrackPacket.POSITION_REPORT_PARAMETERS,
        TrackPacket.SR_AUTHORITY_BALISES,
        TrackPacket.TSR_INHIBITION,
        TrackPacket.TRACK_AHEAD_FREE_TO_TRANSITION,
        TrackPacket.RBC_TRANSITION_ORDER,
        TrackPacket.TRAIN_RUNNING_NUMBER_FROM_RBC,
    ]
)
_BLOCKS_FOR_INFILL = 3
"""One with the infill group, one for its signal, and one that keeps a border out of that signal's authority."""


class Style(NamedTuple):
    """What is the same all along a line."""

    top_kmh: int = _TOP_SPEEDS_KMH[0]
    spacing_m: int = _SPACINGS_M[0]

    @property
    def span_m(self) -> int:
        """Of the largest group. It lies to either side of the group's place, as the group faces."""
        return (MOST_BALISES - 1) * self.spacing_m

    @property
    def pitch_m(self) -> int:
        """The least distance between the places of two groups."""
        return max(_LEAST_PITCH_M, 2 * self.span_m + ceil(self.top_kmh * _READING_M_PER_KMH))

    @property
    def setback_m(self) -> int:
        """From a group to its signal or marker board."""
        return self.span_m + _BEFORE_SIGNAL_M

    @property
    def least_block_m(self) -> int:
        return _PITCHES_IN_A_BLOCK * self.pitch_m


class Block(NamedTuple):
    """From the group of one signal or marker board to that of the next. The last ends where the train stops."""

    from_m: int
    to_m: int
    level: int

    @property
    def length_m(self) -> int:
        return self.to_m - self.from_m


@dataclass(frozen=True)
class Layout:
    style: Style
    end_m: int
    blocks: Sequence[Block]
    steepest_permille: int
    has_entry: bool
    """The line begins outside ETCS, one pitch before the first block."""
    needs_infill: bool

    def signal_m(self, index: int) -> int:
        """Where an authority up to this block ends. One past the last block is the end of the line."""
        if index == len(self.blocks):
            return self.blocks[-1].to_m
        return self.blocks[index].from_m + self.style.setback_m

    def is_border(self, index: int) -> bool:
        """Whether the level changes where this block begins."""
        if index == 0:
            return self.has_entry
        return index < len(self.blocks) and self.blocks[index].level != self.blocks[index - 1].level


def lay_out(order: LineOrder, below: Below) -> Layout:
    if order.level not in (1, 2):
        raise UsageError.of("value", f"a line is generated in level 1 or 2, not {quoted(order.level)}")
    end_m = _length(order, below)
    levels = _needed_levels(order)
    style = _style(end_m // len(levels), below)
    first_m = style.span_m + between(below, 0, style.span_m)
    last_m = end_m - pick(below, _BUFFER_GAPS_M)
    _refuse_too_short(order, end_m, len(levels))
    places = _block_ends(first_m, last_m, len(levels), style, below)
    has_entry = places[1] - places[0] >= _ENTRY_BLOCK_M + style.pitch_m and one_in(below, 4)
    if has_entry:
        places[0] += style.pitch_m
    levels = _spread(levels, len(places) - 1, order, below)
    blocks = [Block(from_m, to_m, level) for (from_m, to_m), level in zip(pairwise(places), levels, strict=True)]
    needs_infill = TrackPacket.INFILL_LOCATION_REFERENCE in order.packets
    return Layout(style, end_m, blocks, pick(below, _STEEPEST_PERMILLE), has_entry, needs_infill)


def _length(order: LineOrder, below: Below) -> int:
    length_m = order.length_m
    if length_m is None:
        return pick(below, _LENGTHS_FOR_PACKETS_M if order.packets else _USUAL_LENGTHS_M)
    if not SHORTEST_M <= length_m <= LONGEST_M:
        limits = f"from {SHORTEST_M} m to {LONGEST_M // 1000} km long"
        raise UsageError.of("value", f"a generated line is {limits}, not {length_m:.10g} m")
    if round(length_m, 6) % 1:  # a length in km may be a hair off as a float
        raise UsageError.of("value", f"a generated line is a whole number of metres long, not {length_m:.10g} m")
    return round(length_m)


def _needed_levels(order: LineOrder) -> list[int]:
    """Those of the fewest blocks that can carry the packets asked for."""
    packets = set(order.packets)
    levels = []
    if TrackPacket.INFILL_LOCATION_REFERENCE in packets:
        levels += [1] * _BLOCKS_FOR_INFILL
    elif order.level == 1 or packets & _NEED_LEVEL_1:
        levels.append(1)
    if order.level == 2 or packets & _NEED_LEVEL_2:
        levels.append(2)
    if TrackPacket.LEVEL_TRANSITION_ORDER in packets and len(set(levels)) == 1:
        levels.append(OUTSIDE)
    return levels


def _refuse_too_short(order: LineOrder, end_m: int, blocks: int) -> None:
    plain = Style()
    needed_m = blocks * plain.least_block_m + 2 * plain.span_m + max(_BUFFER_GAPS_M)
    if blocks > 1 and end_m < needed_m:
        packets = ", ".join(str(int(number)) for number in order.packets)
        message = f"a level {order.level} line with packet {packets} needs at least {needed_m} m, not {end_m} m"
        raise UsageError.of("value", message)


def _style(room_m: int, below: Below) -> Style:
    if room_m < _SHORT_LINE_M:
        return Style(pick(below, [kmh for kmh in _TOP_SPEEDS_KMH if Style(kmh).pitch_m == _LEAST_PITCH_M]))
    top_kmh = pick(below, _TOP_SPEEDS_KMH)
    return Style(top_kmh, max(pick(below, _SPACINGS_M), ceil(top_kmh / _KMH_PER_SPACING_M)))


def _block_ends(first_m: int, last_m: int, fewest: int, style: Style, below: Below) -> list[int]:
    least_m = style.least_block_m
    usual_m = max(pick(below, _USUAL_BLOCKS_M), last_m // _MOST_USUAL_BLOCKS)
    places = [first_m]
    while True:
        still_needed = fewest - len(places)
        length_m = max(least_m, between(below, usual_m * 2 // 3, usual_m * 4 // 3))
        left_m = last_m - places[-1]
        if still_needed > 0:
            length_m = min(length_m, left_m - still_needed * least_m)
        elif left_m - length_m < least_m:
            return [*places, last_m]
        places.append(places[-1] + length_m)


def _spread(needed: list[int], blocks: int, order: LineOrder, below: Below) -> list[int]:
    """The level of each block. Most are of the order's level, and other levels lie at the ends of the line."""
    spare = blocks - len(needed)
    head: list[int] = []
    tail: list[int] = []
    is_open_ended = needed[-1] == order.level
    if order.level == 2 and spare >= 2 and one_in(below, 3):
        head = [1] * between(below, 1, min(spare // 2, 3))
    if order.level == 2 and is_open_ended and spare - len(head) >= 2 and one_in(below, 4):
        tail = [1] * between(below, 1, min((spare - len(head)) // 2, 3))
    if is_open_ended and spare > len(head) + len(tail) and one_in(below, 4):
        tail.append(OUTSIDE)
    main = needed.index(order.level)
    more = [order.level] * (spare - len(head) - len(tail))
    return [*head, *needed[:main], *more, *needed[main:], *tail]
