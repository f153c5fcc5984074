"""The safe, expected and normal decelerations of a train along a track (3.13.4 to 3.13.6).

The track is cut into zones, within which gradient, adhesion and the usable brakes stay the same, and speed is cut into
bands, within which each brake model does. A deceleration is then one number for a zone and a band, worked out when a
curve first passes through them.
"""

from collections.abc import Callable
from functools import cache
from math import inf
from typing import NamedTuple

from etcs_lang.language.values import ConditionKind
from etcs_lang.supervision.braking import Lost, normal_brake, safe_brake, service_brake
from etcs_lang.supervision.curve import Deceleration
from etcs_lang.supervision.national import NationalValues
from etcs_lang.supervision.profile import LEAST_LENGTH_M, Profile, lowest, spans, value_at
from etcs_lang.supervision.track import Track
from etcs_lang.supervision.train import SpecialBrake, Train
from etcs_lang.supervision.units import GRAVITY, KMH, M_ROTATING_MAX, M_ROTATING_MIN, Steps, step_above

# Without power there is nowhere to feed energy back to (3.13.2.3.4.1).
_LOST_IN_BOTH: dict[int, SpecialBrake] = {
    ConditionKind.LOWER_PANTOGRAPH: "regenerative",
    ConditionKind.MAIN_SWITCH_OFF: "regenerative",
    ConditionKind.NO_REGENERATIVE_BRAKE: "regenerative",
}
_LOST_IN_EMERGENCY: dict[int, SpecialBrake] = {
    **_LOST_IN_BOTH,
    ConditionKind.NO_MAGNETIC_SHOE_BRAKE: "magnetic_shoe",
    ConditionKind.NO_EDDY_CURRENT_BRAKE_IN_EMERGENCY_BRAKING: "eddy_current",
}
_LOST_IN_SERVICE: dict[int, SpecialBrake] = {
    **_LOST_IN_BOTH,
    ConditionKind.NO_EDDY_CURRENT_BRAKE_IN_SERVICE_BRAKING: "eddy_current",
}
# Guidance is only advice. On a descent that the normal service brake cannot hold, its curve stays level.
_LEAST_GUIDANCE = 1e-6


class Decelerations(NamedTuple):
    safe: Deceleration
    expected: Deceleration
    normal: Deceleration | None
    """None if guidance curves are inhibited, or the train has no model for them."""


class _Zone(NamedTuple):
    start: float
    permille: float
    is_slippery: bool
    lost_in_emergency: Lost
    lost_in_service: Lost


def decelerations(train: Train, track: Track, front: float, elsewhere: float = 0.0) -> Decelerations:
    """`elsewhere` is the gradient where the track gives none."""
    zones = _zones(train, track, front, elsewhere)
    values = track.national_values
    normal = _normal(train, zones) if values.Q_NVGUIPERM else None
    return Decelerations(_safe(train, values, zones), _expected(train, zones), normal)


def gradient_deceleration(train: Train, permille: float) -> float:
    """A_gradient. An unknown rotating mass is taken at its worst for the slope (3.13.4.3.2)."""
    rotating = train.rotating_mass_percent
    if rotating is None:
        rotating = M_ROTATING_MAX if permille > 0 else M_ROTATING_MIN
    return GRAVITY * permille / (1000 + 10 * rotating)


def compensated_gradients(train: Train, track: Track, elsewhere: float = 0.0) -> Profile:
    """The lowest gradient under the train, by the place of its front (3.13.4.2).

    `elsewhere` holds where none is known (3.13.4.1.3).
    """
    slopes = [(each.start, max(each.end, each.start + LEAST_LENGTH_M), each.permille) for each in track.gradients]
    on_the_ground = lowest(slopes, elsewhere)
    return lowest([(start, end + train.length_m, permille) for start, end, permille in spans(on_the_ground)], elsewhere)


def _zones(train: Train, track: Track, front: float, elsewhere: float) -> list[_Zone]:
    gradients = compensated_gradients(train, track, elsewhere)
    # Adhesion is reduced until the rear has left the stretch (3.13.5.3).
    slippery = lowest([(each.start, each.end + train.length_m, 1.0) for each in track.slippery], 0.0)
    inhibitions = _inhibitions(train, track, front)

    def lost(brake_by_kind: dict[int, SpecialBrake], place: float) -> Lost:
        begun = [kind for kind, start in inhibitions.items() if start <= place]
        return frozenset(brake_by_kind[kind] for kind in begun if kind in brake_by_kind)

    starts = sorted({start for start, _ in (*gradients, *slippery)} | set(inhibitions.values()))
    return [
        _Zone(
            start,
            value_at(gradients, start),
            bool(value_at(slippery, start)),
            lost(_LOST_IN_EMERGENCY, start),
            lost(_LOST_IN_SERVICE, start),
        )
        for start in starts
    ]


def _inhibitions(train: Train, track: Track, front: float) -> dict[int, float]:
    """Where each kind of track condition first starts, of those that the train has not left.

    Their ends do not matter: a brake is left out from there to the foot of the curve (3.13.5.1).
    """
    starts: dict[int, float] = {}
    if train.special_brakes:
        for each in track.conditions:
            if each.end + train.length_m > front:
                starts[each.kind] = min(each.start, starts.get(each.kind, inf))
    return starts


def _adhesion_limit(train: Train, values: NationalValues) -> float | None:
    """A_MAXREDADH, the most that this kind of train may count on where the rail is slippery (3.13.6.2.1.6)."""
    with_independent_brake, other_passenger, freight = values.A_NVMAXREDADH_ms2
    if train.brake_position != "passenger_p":
        return freight
    return with_independent_brake if train.adhesion_independent_brake else other_passenger


def _safe(train: Train, values: NationalValues, zones: list[_Zone]) -> Deceleration:
    """A_safe, for the EBD (3.13.6.2.1)."""
    models = {lost: safe_brake(train, values, lost) for lost in {zone.lost_in_emergency for zone in zones}}
    limit = _adhesion_limit(train, values)

    def a_safe(zone: _Zone, kmh: float) -> float:
        brake = step_above(models[zone.lost_in_emergency], kmh)
        if zone.is_slippery and limit is not None:
            brake = min(brake, limit)
        return brake + gradient_deceleration(train, zone.permille)

    return _tabulated("emergency brake", a_safe, zones, list(models.values()))


def _expected(train: Train, zones: list[_Zone]) -> Deceleration:
    """A_expected, for the SBD (3.13.6.3.1)."""
    models = {lost: service_brake(train, lost) for lost in {zone.lost_in_service for zone in zones}}

    def a_expected(zone: _Zone, kmh: float) -> float:
        return step_above(models[zone.lost_in_service], kmh) + gradient_deceleration(train, zone.permille)

    return _tabulated("service brake", a_expected, zones, list(models.values()))


def _normal(train: Train, zones: list[_Zone]) -> Deceleration | None:
    """A_normal_service, for the guidance curve (3.13.6.4)."""
    models = {lost: normal_brake(train, lost) for lost in {zone.lost_in_service for zone in zones}}
    if not all(models.values()):
        return None
    uphill, downhill = train.Kn_plus_ms2_steps, train.Kn_minus_ms2_steps

    def a_normal(zone: _Zone, kmh: float) -> float:
        brake = step_above(models[zone.lost_in_service], kmh)
        kn = step_above(uphill if zone.permille > 0 else downhill, kmh)
        return max(_LEAST_GUIDANCE, brake + gradient_deceleration(train, zone.permille) - kn * zone.permille / 1000)

    return _tabulated("normal service brake", a_normal, zones, [*models.values(), uphill, downhill])


def _tabulated(
    name: str, in_band_from: Callable[[_Zone, float], float], zones: list[_Zone], models: list[Steps]
) -> Deceleration:
    """A band starts at each speed at which one of `models` has a step."""
    band_starts = sorted({start for steps in models for start, _ in steps})

    @cache
    def value(zone: int, band: int) -> float:
        return in_band_from(zones[zone], band_starts[band])

    return Deceleration(name, [zone.start for zone in zones], [(kmh * KMH) ** 2 for kmh in band_starts], value)
