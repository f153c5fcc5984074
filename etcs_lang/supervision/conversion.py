"""The conversion model for trains that know only their brake percentage (A.3.7 to A.3.9)."""

from etcs_lang.supervision.train import BrakePosition
from etcs_lang.supervision.units import Steps

SERVICE_BRAKE_PERCENTAGE = 135  # A.3.7.1

# A.3.7.6: from which speed, then a3, a2, a1, a0
_POLYNOMIALS = [
    (0, -6.30e-7, 6.10e-5, 4.72e-3, 0.0663),
    (100, 2.73e-7, -4.54e-6, 5.14e-3, 0.1300),
    (120, 5.58e-8, -6.76e-6, 5.81e-3, 0.0479),
    (150, 3.00e-8, -3.85e-6, 5.52e-3, 0.0480),
    (180, 3.23e-9, 1.66e-6, 5.06e-3, 0.0559),
]
_LONG_TRAIN_M = 900
_SHORTEST_COUNTED_M = 400
"""Some of the formulas take a shorter train to be this long."""


def basic_deceleration(percentage: float) -> Steps:
    """A_basic: constant up to the speed V_lim, and from there in steps given by polynomials (A.3.7)."""
    v_lim = 16.85 * percentage**0.428
    # Of the polynomials that start at or below V_lim, only the last takes part, and only from there.
    later = {
        max(start, v_lim): ((a3 * percentage + a2) * percentage + a1) * percentage + a0
        for start, a3, a2, a1, a0 in _POLYNOMIALS
    }
    return ((0, 0.0075 * percentage + 0.076), *later.items())


def _build_up(length: float, a: float, b: float, c: float) -> float:
    """The form that all build-up times share, with the length in hundreds of metres."""
    return a + b * length / 100 + c * (length / 100) ** 2


def emergency_time(position: BrakePosition, length: float) -> float:
    """The build-up time of the emergency brake, for a target speed of zero (A.3.8)."""
    if length > _LONG_TRAIN_M:
        return _build_up(length, -0.40, 1.60, 0.03)
    if position == "freight_g":
        return _build_up(length, 12, 0, 0.05)
    return _build_up(max(_SHORTEST_COUNTED_M, length), 2.30, 0, 0.17)


def service_time(position: BrakePosition, length: float) -> float:
    """The build-up time of the full service brake, for a target speed of zero (A.3.9)."""
    if position == "passenger_p":
        return _build_up(length, 3, 1.50, 0.10)
    if length > _LONG_TRAIN_M:
        return _build_up(length, 10.50, 0.32, 0.18)
    if position == "freight_g":
        return _build_up(max(_SHORTEST_COUNTED_M, length), 3, 2.77, 0)
    return _build_up(length, 3, 2.77, 0)


def kto(position: BrakePosition) -> float:
    """The factor on both times for a target speed above zero (A.3.8.5)."""
    return 1.16 if position == "freight_g" else 1.20
