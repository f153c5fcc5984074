"""The safe, expected and normal decelerations of a train on a track, and its brake build-up times (3.13.4 to 3.13.6)."""

from bisect import bisect_right
from collections.abc import Callable
from functools import cache
from math import inf
from typing import NamedTuple

from etcs_lang.supervision import conversion
from etcs_lang.supervision.curve import Deceleration
from etcs_lang.supervision.national import NationalValues
from etcs_lang.supervision.profile import Profile, lowest
from etcs_lang.supervision.track import Track
from etcs_lang.supervision.train import SpecialBrake, Train
from etcs_lang.supervision.units import GRAVITY, KMH, M_ROTATING_MAX, M_ROTATING_MIN, Steps, step_at

Lost = frozenset[SpecialBrake]
# By M_TRACKCOND. Without power there is nowhere to feed energy back to (3.13.2.3.4.1).
_LOST_IN_BOTH: dict[int, SpecialBrake] = {3: "regenerative", 9: "regenerative", 6: "regenerative"}
_LOST_IN_EMERGENCY: dict[int, SpecialBrake] = {**_LOST_IN_BOTH, 8: "magnetic_shoe", 10: "eddy_current"}
_LOST_IN_SERVICE: dict[int, SpecialBrake] = {**_LOST_IN_BOTH, 7: "eddy_current"}
# Guidance is only advice. On a descent that the normal service brake cannot hold, its curve stays level.
_LEAST_GUIDANCE = 1e-6


def combined(function: Callable[..., float], *functions: Steps) -> Steps:
    starts = sorted({start for steps in functions for start, _ in steps})
    return tuple((start, function(*(step_at(steps, start + 1e-9) for steps in functions))) for start in starts)


def gradient_deceleration(train: Train, permille: float) -> float:
    rotating = train.rotating_mass_percent
    if rotating is None:
        rotating = M_ROTATING_MAX if permille > 0 else M_ROTATING_MIN
    return GRAVITY * permille / (1000 + 10 * rotating)


def compensated_gradients(train: Train, track: Track, elsewhere: float = 0.0) -> Profile:
    """The lowest gradient under the train, by the place of its front (3.13.4.2). `elsewhere` holds where none is known (3.13.4.1.3)."""
    known = lowest(
        ((each.start, max(each.end, each.start + 0.001), each.permille) for each in track.gradients), elsewhere
    )
    ends = [*(start for start, _ in known[1:]), inf]
    return lowest(
        ((start, end + train.length_m, permille) for (start, permille), end in zip(known, ends, strict=True)), elsewhere
    )


def emergency_brake(train: Train, lost: Lost = frozenset()) -> Steps:
    """A_brake_emergency."""
    return train.brakes(lost).A_brake_emergency_ms2_steps or conversion.basic_deceleration(train.brake_percentage or 0)


def service_brake(train: Train, lost: Lost = frozenset()) -> Steps:
    """A_brake_service."""
    percentage = min(train.brake_percentage or 0, conversion.SERVICE_BRAKE_PERCENTAGE)
    return train.brakes(lost).A_brake_service_ms2_steps or conversion.basic_deceleration(percentage)


def _kv_int(train: Train, values: NationalValues) -> Steps:
    kv = values.Kv_int_passenger
    if train.brake_position != "passenger_p" or kv is None:
        return values.Kv_int_steps
    a_ebmax = max(value for start, value in emergency_brake(train) if start < (train.max_speed_kmh or inf))
    share = (
        0.0
        if a_ebmax <= kv.A_NVP12_ms2
        else 1.0
        if a_ebmax >= kv.A_NVP23_ms2
        else (a_ebmax - kv.A_NVP12_ms2) / (kv.A_NVP23_ms2 - kv.A_NVP12_ms2)
    )
    return combined(lambda low, high: low + share * (high - low), kv.low_steps, kv.high_steps)


def safe_brake(train: Train, values: NationalValues, lost: Lost = frozenset()) -> Steps:
    """A_brake_safe (3.13.6.2.1.4)."""
    if train.model == "lambda":
        kr = step_at(values.Kr_int_steps, train.length_m)
        return combined(lambda kv, a: kv * kr * a, _kv_int(train, values), emergency_brake(train))
    brakes = train.brakes(lost)
    kdry = brakes.Kdry_rst_steps_by_EBCL[values.M_NVEBCL] if brakes.Kdry_rst_steps_by_EBCL else brakes.Kdry_rst_steps
    return combined(
        lambda dry, wet, a: dry * (wet + values.M_NVAVADH * (1 - wet)) * a,
        kdry or (),
        brakes.Kwet_rst_steps or (),
        emergency_brake(train, lost),
    )


def _normal_brake(train: Train, lost: Lost) -> Steps:
    if (choice := train.A_brake_normal_service_models) is None:
        return train.A_brake_normal_service_ms2_steps or ()
    at_standstill = service_brake(train, lost)[0][1]
    return choice.models[(at_standstill > choice.A_SB01_ms2) + (at_standstill > choice.A_SB12_ms2)]


def build_up_times(train: Train, values: NationalValues, target_kmh: float) -> tuple[float, float]:
    """T_be and T_bs."""
    brakes = train.brakes(frozenset())
    if train.model == "gamma":
        return brakes.T_brake_emergency_s or 0.0, brakes.T_brake_service_s or 0.0
    kto = conversion.kto(train.brake_position) if target_kmh else 1.0
    service = min(
        conversion.service_time(train.brake_position, train.length_m),
        inf if train.T_brake_service_s is None else train.T_brake_service_s,
    )
    return values.Kt_int * kto * conversion.emergency_time(train.brake_position, train.length_m), kto * service


class _Zone(NamedTuple):
    permille: float
    is_slippery: bool
    lost_in_emergency: Lost
    lost_in_service: Lost


class Decelerations(NamedTuple):
    safe: Deceleration
    expected: Deceleration
    normal: Deceleration | None
    """None if guidance curves are inhibited, or the train has no model for them."""


def decelerations(train: Train, track: Track, front: float, elsewhere: float = 0.0) -> Decelerations:
    values = track.national_values
    gradients = compensated_gradients(train, track, elsewhere)
    slippery = lowest(((each.start, each.end + train.length_m, 1.0) for each in track.slippery), 0.0)  # 3.13.5.3
    # A brake is left out from the start of its inhibition to the foot of the curve (3.13.5.1).
    inhibitions: dict[int, float] = {}
    for each in track.conditions if train.special_brakes else ():
        if each.end + train.length_m > front:
            inhibitions[each.kind] = min(each.start, inhibitions.get(each.kind, inf))
    places = sorted({start for start, _ in (*gradients, *slippery)} | set(inhibitions.values()))

    def value_at(profile: Profile, place: float) -> float:
        return profile[bisect_right(profile, (place, inf)) - 1][1]

    def lost(table: dict[int, SpecialBrake], place: float) -> Lost:
        return frozenset(table[kind] for kind, start in inhibitions.items() if kind in table and start <= place)

    zones = [
        _Zone(
            value_at(gradients, at),
            bool(value_at(slippery, at)),
            lost(_LOST_IN_EMERGENCY, at),
            lost(_LOST_IN_SERVICE, at),
        )
        for at in places
    ]
    cap = values.A_NVMAXREDADH_ms2[
        2 if train.brake_position != "passenger_p" else 0 if train.adhesion_independent_brake else 1
    ]
    safe, service, normal = (
        cache(lambda lost: safe_brake(train, values, lost)),
        cache(lambda lost: service_brake(train, lost)),
        cache(lambda lost: _normal_brake(train, lost)),
    )

    def a_safe(zone: _Zone, kmh: float) -> float:
        brake = step_at(safe(zone.lost_in_emergency), kmh)
        return (min(brake, cap) if zone.is_slippery and cap is not None else brake) + gradient_deceleration(
            train, zone.permille
        )

    def a_expected(zone: _Zone, kmh: float) -> float:
        return step_at(service(zone.lost_in_service), kmh) + gradient_deceleration(train, zone.permille)

    def a_normal(zone: _Zone, kmh: float) -> float:
        kn = step_at(train.Kn_plus_ms2_steps if zone.permille > 0 else train.Kn_minus_ms2_steps, kmh)
        return max(
            _LEAST_GUIDANCE,
            step_at(normal(zone.lost_in_service), kmh)
            + gradient_deceleration(train, zone.permille)
            - kn * zone.permille / 1000,
        )

    def deceleration(name: str, function: Callable[[_Zone, float], float], models: list[Steps]) -> Deceleration:
        starts = sorted({start for steps in set(models) for start, _ in steps})
        return Deceleration(
            name,
            places,
            [(start * KMH) ** 2 for start in starts],
            cache(lambda zone, band: function(zones[zone], starts[band] + 1e-9)),
        )

    normals = [normal(zone.lost_in_service) for zone in zones]
    return Decelerations(
        deceleration("emergency brake", a_safe, [safe(zone.lost_in_emergency) for zone in zones]),
        deceleration("service brake", a_expected, [service(zone.lost_in_service) for zone in zones]),
        deceleration("normal service brake", a_normal, [*normals, train.Kn_plus_ms2_steps, train.Kn_minus_ms2_steps])
        if values.Q_NVGUIPERM and normals[0]
        else None,
    )
