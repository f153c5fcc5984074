"""Service brake feedback (A.3.10): brake pipe pressure shows that the brake is already building up."""

from typing import NamedTuple

from etcs_lang.supervision.limits import Motion
from etcs_lang.supervision.train import Train

_NOMINAL_KPA, _HIGHEST_KPA = 500.0, 550.0
_STARTS_BRAKING, _LOCKS, _FULL_SERVICE = 30.0, 60.0, 150.0
"""Drops below the reference pressure."""
_RISE_KPA, _FALL_KPA = 1.5, 0.5
"""How far the reference pressure follows the measured one, each second."""
_ROUNDING_S = 1e-6
"""Steps that add up to a second may fall short of it by this much."""


class Feedback(NamedTuple):
    reference_kpa: float = _NOMINAL_KPA
    """The pressure when the train is not braking."""
    next_adaptation: float = 0.0
    """When the reference pressure is next adapted."""
    is_active: bool = False
    share: float = 1.0
    """What is left of T_bs. It is 0 only when locked."""


def advance(state: Feedback, train: Train, motion: Motion, *, is_braking_to_target: bool) -> Feedback:
    """The share falls with the pressure, and locks at 0 until ceiling monitoring is back (A.3.10.4)."""
    reference, due, is_active, share = state
    if motion.pressure_kpa is None:
        return state if is_braking_to_target else Feedback(reference, due)
    drop = reference - _pipe_pressure(train, motion.pressure_kpa)
    if not is_braking_to_target:
        is_active, share = False, 1.0
    elif share == 0 or drop >= _LOCKS:
        is_active, share = True, 0.0
    elif is_active or drop >= _STARTS_BRAKING:
        is_active, share = True, min(1.0, 1 - drop / _FULL_SERVICE)
    if motion.time >= due:
        reference = _adapted(reference, drop)
        due = motion.time + 1 - _ROUNDING_S
    return Feedback(reference, due, is_active, share)


def _pipe_pressure(train: Train, measured_kpa: float) -> float:
    """A brake cylinder's pressure is turned into that of a fictive brake pipe (A.3.10.3)."""
    pressure = measured_kpa
    if train.brake_cylinder_k1:
        pressure = _NOMINAL_KPA - measured_kpa / train.brake_cylinder_k1
    return min(pressure, _HIGHEST_KPA)


def _adapted(reference: float, drop: float) -> float:
    """The reference follows the pressure slowly, but not while the train brakes."""
    if drop < 0:
        return reference + _RISE_KPA
    if 0 < drop < _STARTS_BRAKING:
        return reference - _FALL_KPA
    return reference
