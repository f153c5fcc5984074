"""Whether the aspects of a signal can be given in advance. Packet 136 and all that follows it share one telegram."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from etcs_lang.codec.framing import LONG_BITS
from etcs_lang.testing.lines.plan import (
    SPARE_MODE_AREAS,
    SPARE_RESTRICTIONS,
    LinePlan,
    PlannedAuthority,
    PlannedGroup,
    Step,
)

# The sizes in 7.4.2, of the version in which each is largest.
_FRAME_BITS = 58
_REFERENCE_BITS = 48
_RESTRICTION_BITS = 71
_MODE_AREA_BITS = 85
_AUTHORITY_BITS = 73
_PART_BITS = {"danger_point_m": 22, "overlap_m": 47, "end_timer": 25}
_TIMED_SECTION_BITS = 41
_GRADIENTS_BITS, _GRADIENT_BITS = 54, 24
_SPEEDS_BITS, _SPEED_BITS = 58, 28
_SPARE_BITS = SPARE_RESTRICTIONS * _RESTRICTION_BITS + SPARE_MODE_AREAS * _MODE_AREA_BITS
_ROOM_BITS = LONG_BITS - _FRAME_BITS - _REFERENCE_BITS - _SPARE_BITS


def fits_infill(plan: LinePlan, signal: PlannedGroup) -> bool:
    return all(_bits(plan, authority) <= _ROOM_BITS for authority in signal.aspects.values())


def _bits(plan: LinePlan, authority: PlannedAuthority) -> int:
    bits = _AUTHORITY_BITS + sum(size for key, size in _PART_BITS.items() if key in authority.entry)
    sections = authority.entry.get("sections")
    if isinstance(sections, list):
        bits += len(sections) * _TIMED_SECTION_BITS
    bits += _GRADIENTS_BITS + _GRADIENT_BITS * _values(plan.gradients, authority)
    return bits + _SPEEDS_BITS + _SPEED_BITS * _values(plan.speeds, authority)


def _values(steps: Sequence[Step], authority: PlannedAuthority) -> int:
    first = bisect_right(steps, authority.start_m, key=lambda step: step.from_m)
    return 1 + bisect_left(steps, authority.reach_m, key=lambda step: step.from_m) - first
