"""The choices that a skeleton is made of. For each, `below` giving 0 is the simplest outcome."""

from etcs_lang.testing.builder import Below

SPEED_STEP_KMH = 5
HIGHEST_KMH = 600
_AT_A_LIMIT = 8
"""One value in so many is the highest that is allowed, and one the lowest."""


def one_in(below: Below, times: int) -> bool:
    return below(times) == times - 1


def between(below: Below, low: int, high: int) -> int:
    return low + below(high - low + 1)


def up_to_limits(below: Below, low: int, high: int) -> int:
    """As `between`, but the two ends come often however wide the range is."""
    throw = below(_AT_A_LIMIT)
    if throw == 0:
        return low
    if throw == _AT_A_LIMIT - 1:
        return high
    return between(below, low, high)


def speed_between(below: Below, low_kmh: int, high_kmh: int) -> int:
    return SPEED_STEP_KMH * between(below, low_kmh // SPEED_STEP_KMH, high_kmh // SPEED_STEP_KMH)
