"""Step functions, bounded numbers for the file schemas, and the fixed values of A.3.1."""

from itertools import pairwise
from typing import Annotated

import msgspec

from etcs_lang.errors import EtcsError

KMH = 1 / 3.6
"""One km/h in m/s."""
TOP_KMH = 600.0
"""The highest speed that the language can state."""
GRAVITY = 9.81  # 3.13.4.3.2
T_WARNING, T_DRIVER = 2.0, 4.0
"""How many seconds before the SBI the warning limit and the permitted limit lie."""
M_ROTATING_MIN, M_ROTATING_MAX = 2.0, 15.0
"""In per cent of the train's weight."""

Speed = Annotated[float, msgspec.Meta(ge=0, le=600)]
Location = Annotated[float, msgspec.Meta(ge=-1e8, le=1e8)]
Length = Annotated[float, msgspec.Meta(ge=0, le=1e8)]
Seconds = Annotated[float, msgspec.Meta(ge=0, le=1e7)]
Factor = Annotated[float, msgspec.Meta(ge=0, le=10)]
Steps = tuple[tuple[Length, Factor], ...]
"""(from, value) pairs. A step covers from < x <= next, and the first includes 0."""


class SupervisionError(EtcsError):
    """The train or the track is one that the standard gives no answer for."""


def check_steps(name: str, steps: Steps | None) -> None:
    if steps is None:
        return
    starts = [start for start, _ in steps]
    is_rising = all(before < after for before, after in pairwise(starts))
    if not starts or starts[0] != 0 or not is_rising:
        raise SupervisionError.of("value", f"{name} must start at 0, and each step further on than the one before")


def step_at(steps: Steps, x: float) -> float:
    for start, value in reversed(steps):
        if x > start:
            return value
    return steps[0][1]


def step_above(steps: Steps, x: float) -> float:
    """The value just above `x`: where a step starts at `x`, that step's."""
    return step_at(steps, x + 1e-9)


def _ramp(x: float, start: float, end: float, low: float, high: float) -> float:
    """`low` up to `start`, `high` from `end`, and a straight line between them."""
    if x <= start:
        return low
    if x >= end:
        return high
    return low + (high - low) * (x - start) / (end - start)


def dv_ebi(kmh: float) -> float:
    """How far the EBI lies above a ceiling speed (3.13.9.2.3). The next two are the same for the SBI and the warning."""
    return _ramp(kmh, 110, 210, 7.5, 15)


def dv_sbi(kmh: float) -> float:
    return _ramp(kmh, 110, 210, 5.5, 10)


def dv_warning(kmh: float) -> float:
    return _ramp(kmh, 110, 140, 4, 5)


def f41(kmh: float) -> float:
    """The accuracy of speed measurement that SUBSET-041 5.3.1.2 demands."""
    return _ramp(kmh, 30, 500, 2, 12)
