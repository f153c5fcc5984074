"""Service brake feedback (A.3.10): brake pipe pressure shows that the brake is already building up."""

from typing import NamedTuple

from etcs_lang.supervision.limits import Motion
from etcs_lang.supervision.train import Train

_NOMINAL_KPA, _HIGHEST_KPA = 500.0, 550.0
_STARTS_BRAKING, _LOCKS, _FULL_SERVICE = 30.0, 60.0, 150.0
"""Drops below the reference pressure."""


class Feedback(NamedTuple):
    reference_kpa: float = _NOMINAL_KPA
    next_adaptation: float = 0.0
    is_active: bool = False
    share: float = 1.0
    """What is left of T_bs. It is 0 only when locked."""


def advance(state: Feedback, train: Train, motion: Motion, *, is_braking_to_target: bool) -> Feedback:
    reference, due, is_active, share = state
    if motion.pressure_kpa is None:
        return state if is_braking_to_target else Feedback(reference, due)
    pressure = (
        _NOMINAL_KPA - motion.pressure_kpa / train.brake_cylinder_k1 if train.brake_cylinder_k1 else motion.pressure_kpa
    )
    pressure = min(pressure, _HIGHEST_KPA)
    drop = reference - pressure
    if not is_braking_to_target:
        is_active, share = False, 1.0
    elif share == 0 or drop >= _LOCKS:
        is_active, share = True, 0.0
    elif is_active or drop >= _STARTS_BRAKING:
        is_active, share = True, min(1.0, 1 - drop / _FULL_SERVICE)
    if motion.time >= due:
        reference += 1.5 if drop < 0 else -0.5 if 0 < drop < _STARTS_BRAKING else 0.0
        due = motion.time + 1 - 1e-6
    return Feedback(reference, due, is_active, share)
