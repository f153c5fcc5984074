"""Boundaries and rare branches of SUBSET-026 3.13, on tracks simple enough to work out in closed form."""

from math import inf, sqrt

import msgspec
import pytest

from etcs_lang.supervision import Motion, NationalValues, SupervisionError, Supervisor, Target, Track, Train, units
from etcs_lang.supervision.braking import build_up_times, gradient_deceleration, safe_brake, service_brake
from etcs_lang.supervision.conversion import basic_deceleration, emergency_time, service_time
from etcs_lang.supervision.national import PassengerKv
from etcs_lang.supervision.profile import end_of_authority, line_speed_for, speed_profile
from etcs_lang.supervision.track import (
    Authority,
    AxleLoadLimit,
    Condition,
    Crossing,
    LineSpeed,
    ModeArea,
    Reference,
    Restriction,
    Slope,
    Stretch,
)
from etcs_lang.supervision.train import NormalServiceModels, ReducedBrakes

EOA, SVL = Target("EOA", 5000), Target("SvL", 5000)
GUIDED = NationalValues(Q_NVGUIPERM=True)


def level(value):
    return ((0, value),)


def gamma(**values):
    """A_safe is 1.25 m/s² and A_expected 0.5 m/s² on the level; T_be is 3 s and T_bs 4 s."""
    usual = {
        "model": "gamma",
        "brake_position": "passenger_p",
        "length_m": 200,
        "A_brake_emergency_ms2_steps": level(1.25),
        "A_brake_service_ms2_steps": level(0.5),
        "Kdry_rst_steps": level(1),
        "Kwet_rst_steps": level(1),
        "T_brake_emergency_s": 3,
        "T_brake_service_s": 4,
    }
    return Train(**usual | values)


def converted(**values):
    return Train(
        **{"model": "lambda", "brake_position": "passenger_p", "length_m": 400, "brake_percentage": 100} | values
    )


def supervise(train=None, options=None, **track):
    usual = {"authority": Authority(5000), "line_speeds": (LineSpeed(0, 9000, 160),)}
    return Supervisor(train or gamma(), Track(**usual | track), **options or {})


def deceleration(curve, start, end):
    return (curve.speed(start) ** 2 - curve.speed(end) ** 2) / 2 / (end - start)


@pytest.mark.parametrize(
    ("margin", "points"),
    [
        (units.dv_ebi, {0: 7.5, 110: 7.5, 160: 11.25, 210: 15, 300: 15}),
        (units.dv_sbi, {0: 5.5, 110: 5.5, 160: 7.75, 210: 10, 300: 10}),
        (units.dv_warning, {0: 4, 110: 4, 125: 4.5, 140: 5, 300: 5}),
        (units.f41, {0: 2, 30: 2, 265: 7, 500: 12, 600: 12}),
    ],
)
def test_the_ramps_of_the_fixed_values(margin, points):
    """A.3.1, and SUBSET-041 5.3.1.2."""
    assert {kmh: margin(kmh) for kmh in points} == pytest.approx(points)


@pytest.mark.parametrize(
    ("kind", "highest"), [(units.Speed, 600), (units.Factor, 10), (units.Length, 1e8), (units.Seconds, 1e7)]
)
def test_the_ranges_of_numbers_in_files(kind, highest):
    assert [msgspec.convert(value, kind) for value in (0, highest)] == [0, highest]
    for value in (-0.5, highest + 0.5):
        with pytest.raises(msgspec.ValidationError):
            msgspec.convert(value, kind)


def test_a_step_includes_its_upper_end():
    assert [units.step_at(((0, 1), (100, 2)), x) for x in (0, 100, 100.1)] == [1, 1, 2]


@pytest.mark.parametrize("steps", [(), ((1, 0),), ((0, 1), (0, 2)), ((0, 1), (9, 2), (8, 3))])
def test_steps_must_rise_from_zero(steps):
    with pytest.raises(SupervisionError):
        units.check_steps("steps", steps)


def test_the_polynomials_of_the_conversion_model():
    """A.3.7 for 50 %, where V_lim is below 100 km/h and so every polynomial takes part."""
    starts, values = zip(*basic_deceleration(50), strict=True)
    assert starts == pytest.approx((0, 16.85 * 50**0.428, 100, 120, 150, 180))
    assert values == pytest.approx((0.451, 0.37605, 0.409775, 0.328475, 0.318125, 0.31345375))
    assert service_brake(converted(brake_percentage=136)) == basic_deceleration(135)


def test_build_up_times_of_the_conversion_model():
    """A.3.8 and A.3.9."""
    assert emergency_time("freight_p", 901) == pytest.approx(-0.4 + 1.6 * 9.01 + 0.03 * 9.01**2)
    assert service_time("freight_p", 901) == pytest.approx(10.5 + 0.32 * 9.01 + 0.18 * 9.01**2)
    values = NationalValues()
    assert build_up_times(converted(), values, 0) == pytest.approx((1.1 * 5.02, 10.6))
    assert build_up_times(converted(T_brake_service_s=6), values, 40) == pytest.approx((1.1 * 1.2 * 5.02, 1.2 * 6))
    assert build_up_times(converted(brake_position="freight_g"), values, 40) == pytest.approx(
        (1.1 * 1.16 * 12.8, 1.16 * 14.08)
    )


@pytest.mark.parametrize(("permille", "divisor"), [(0.5, 1150), (10, 1150), (-0.5, 1020)])
def test_an_unknown_rotating_mass_is_taken_at_its_worst(permille, divisor):
    """3.13.4.3.2 a."""
    assert gradient_deceleration(gamma(), permille) == pytest.approx(9.81 * permille / divisor)


@pytest.mark.parametrize(
    ("pivots", "position", "kv"),
    [
        ((0.9, 1.1), "passenger_p", 0.6),
        ((0.726, 0.926), "passenger_p", 0.75),
        ((0.5, 0.7), "passenger_p", 0.9),
        ((0.5, 0.7), "freight_p", 0.7),
    ],
)
def test_kv_int_of_a_passenger_train(pivots, position, kv):
    """3.13.6.2.1.8.1. A_ebmax is 0.826 m/s² for 100 %."""
    values = NationalValues(Kv_int_passenger=PassengerKv(*pivots, level(0.6), level(0.9)))
    assert safe_brake(converted(brake_position=position), values)[0][1] == pytest.approx(kv * 0.9 * 0.826)


@pytest.mark.parametrize(
    ("train", "most"),
    [(gamma(adhesion_independent_brake=True), 0.9), (gamma(), 0.8), (gamma(brake_position="freight_p"), 0.7)],
)
def test_reduced_adhesion_lasts_a_train_length_longer(train, most):
    """3.13.5.3 and 3.13.6.2.1.6."""
    values = NationalValues(A_NVMAXREDADH_ms2=(0.9, 0.8, 0.7))
    ebd = supervise(train, national_values=values, slippery=(Stretch(4000, 4500),)).approaches[SVL].curve
    assert [deceleration(ebd, *zone) for zone in ((3900, 4000), (4000, 4700), (4700, 5000))] == pytest.approx(
        [1.25, most, 1.25]
    )


@pytest.mark.parametrize(
    ("brake", "in_emergency", "in_service"),
    [("regenerative", {3, 6, 9}, {3, 6, 9}), ("eddy_current", {10}, {7}), ("magnetic_shoe", {8}, set())],
)
def test_which_track_condition_takes_which_brake(brake, in_emergency, in_service):
    """7.5.1.77 and 3.13.2.3.4.1."""
    reduced = ReducedBrakes(
        without=frozenset([brake]), A_brake_emergency_ms2_steps=level(1), A_brake_service_ms2_steps=level(0.4)
    )
    for kind in range(11):
        found = supervise(gamma(special_brakes=(reduced,)), conditions=(Condition(4000, 4100, kind),)).approaches
        assert deceleration(found[SVL].curve, 4000, 5000) == pytest.approx(1 if kind in in_emergency else 1.25), kind
        assert deceleration(found[EOA].curve, 4000, 5000) == pytest.approx(0.4 if kind in in_service else 0.5), kind


@pytest.mark.parametrize(("front", "wanted"), [(4299, 1), (4301, 1.25)])
def test_an_inhibition_counts_until_the_rear_has_left_it(front, wanted):
    reduced = ReducedBrakes(without=frozenset(["regenerative"]), A_brake_emergency_ms2_steps=level(1))
    found = supervise(gamma(special_brakes=(reduced,)), {"front": front}, conditions=(Condition(4000, 4100, 6),))
    assert deceleration(found.approaches[SVL].curve, 4400, 5000) == pytest.approx(wanted)


@pytest.mark.parametrize(("pivots", "wanted"), [((0.5, 0.6), 0.1), ((0.4, 0.5), 0.2), ((0.3, 0.4), 0.3)])
def test_the_choice_of_the_normal_service_model(pivots, wanted):
    """3.13.2.2.3.1.10."""
    models = NormalServiceModels(*pivots, (level(0.1), level(0.2), level(0.3)))
    found = supervise(gamma(A_brake_normal_service_models=models), national_values=GUIDED)
    assert deceleration(found.approaches[EOA].guidance, 4000, 5000) == pytest.approx(wanted)


@pytest.mark.parametrize(("permille", "kn"), [(1, 2), (10, 2), (-10, 3)])
def test_guidance_on_a_slope(permille, kn):
    """3.13.6.4."""
    train = gamma(
        A_brake_normal_service_ms2_steps=level(0.3),
        Kn_plus_ms2_steps=level(2),
        Kn_minus_ms2_steps=level(3),
        rotating_mass_percent=0,
    )
    found = supervise(train, national_values=GUIDED, gradients=(Slope(0, 9000, permille),))
    assert deceleration(found.approaches[EOA].guidance, 4000, 5000) == pytest.approx(
        0.3 + (9.81 - kn) * permille / 1000
    )


@pytest.mark.parametrize(
    ("cut_off", "has_service_brake", "t_traction", "t_berem"),
    [(False, True, 1, 2), (True, False, 1, 2), (True, True, 0, 3)],
)
def test_limits_and_displayed_speeds_of_an_accelerating_train(cut_off, has_service_brake, t_traction, t_berem):
    """3.13.9.3, at 20 m/s, 0.6 m/s² and a V_ura of 1 m/s."""
    train = gamma(
        T_traction_cut_off_s=3 if cut_off else 1,
        traction_cut_off_interface=cut_off,
        service_brake_interface=has_service_brake,
    )
    found, motion = supervise(train), Motion(4500, 72, 0.6, ahead_m=30, v_ura_kmh=3.6)
    t_bs, v_delta1, v_delta2 = 4 * has_service_brake, 0.6 * t_traction, 0.4 * t_berem
    v_bec = 21 + v_delta1 + v_delta2
    d_bec = (21 + v_delta1 / 2) * t_traction + (21 + v_delta1 + v_delta2 / 2) * t_berem
    ebi = 5000 - v_bec**2 / 2.5 - d_bec
    assert found.limits(SVL, motion) == pytest.approx([ebi, *(ebi - 20 * (t_bs + time) for time in (0, 2, 4, 13))])
    assert found.approaches[SVL].displayed(motion) == pytest.approx(
        [3.6 * (sqrt(2.5 * (470 - 20 * (t_bs + time) - d_bec)) - (v_bec - 20)) for time in (4, 0)]
    )
    assert found.approaches[EOA].displayed(motion) == pytest.approx(
        [3.6 * sqrt(500 - 20 * (t_bs + time)) for time in (4, 0)]
    )


def test_displayed_speeds_with_guidance_and_past_the_target():
    """3.13.9.3.3.8 and 3.13.9.3.5.6 to .8."""
    guided = supervise(gamma(A_brake_normal_service_ms2_steps=level(0.2)), national_values=GUIDED)
    assert guided.approaches[EOA].displayed(Motion(4000, 36))[0] == pytest.approx(72)
    assert guided.approaches[SVL].displayed(Motion(5100, 36)) == (0, 0)
    loa = supervise(authority=Authority(5000, 60)).approaches[Target("LOA", 5000, 60)]
    assert loa.displayed(Motion(5100, 60)) == pytest.approx((60, 65.5))


@pytest.mark.parametrize(("share", "t_bs1", "t_bs2"), [(1, 10, 10), (0.5, 5, 5), (0, 0, 2)])
def test_feedback_shortens_the_service_brake_times(share, t_bs1, t_bs2):
    """3.13.9.3.3.4 and 3.13.9.3.6."""
    train = gamma(service_brake_feedback=True, T_brake_service_s=10)
    found = supervise(train, national_values=NationalValues(Q_NVSBFBPERM=True)).approaches
    eoa, svl = (found[target].limits(Motion(0, 72), share) for target in (EOA, SVL))
    assert pytest.approx([20 * t_bs1, 20 * t_bs2, 20 * 9]) == [4600 - eoa.SBI, svl.EBI - svl.SBI, svl.P - svl.I]


@pytest.mark.parametrize(
    ("categories", "kmh"),
    [
        (((0, 2, 130), (0, 3, 140)), 130),
        (((0, 0, 110), (0, 1, 120)), 120),
        (((0, 3, 140),), 100),
        (((1, 2, 150),), 150),
        (((2, 2, 150),), 100),
        (((2, 2, 90), (1, 0, 50), (1, 1, 50)), 90),
    ],
)
def test_the_line_speed_of_a_train_category(categories, kmh):
    """3.11.3.2.3 and 3.11.3.2.6."""
    assert line_speed_for(gamma(cant_deficiency_mm=130), LineSpeed(0, 9, 100, categories=categories)) == kmh


@pytest.mark.parametrize(("position", "category"), [("freight_p", 0), ("freight_g", 1), ("passenger_p", 2)])
def test_the_other_category_follows_the_brake_position(position, category):
    """7.5.1.83."""
    segment = LineSpeed(0, 9, 100, categories=((1, category, 70),))
    assert line_speed_for(gamma(brake_position=position), segment) == 70


@pytest.mark.parametrize(
    ("category", "exact", "kmh"), [(1, False, 50), (1, True, inf), (2, True, 50), (2, False, 50), (3, False, inf)]
)
def test_which_axle_load_limits_apply(category, exact, kmh):
    track = Track(axle_loads=(AxleLoadLimit(0, 9, 50, category=category, exact=exact),))
    assert min(value for _, value in speed_profile(gamma(axle_load_category="B1"), track)) == kmh


@pytest.mark.parametrize(
    ("track", "wanted"),
    [
        ({}, (5000, 5100, 20)),
        ({"mode_areas": (ModeArea(3000, 4000, "OS", None, 0, False),)}, (3000, 5100, None)),
        ({"mode_areas": (ModeArea(3000, 4000, "OS", None, 0, True),)}, (3000, 3000, None)),
        ({"mode_areas": (ModeArea(900, 4000, "OS", None, 0, True),)}, (5000, 5100, 20)),
        ({"crossings": (Crossing(3000, 3010, 20),)}, (3000, 3000, None)),
        ({"crossings": (Crossing(3000, 3010, 20, is_released=True),)}, (5000, 5100, 20)),
        ({"crossings": (Crossing(900, 910, 20),)}, (5000, 5100, 20)),
        ({"crossings": (Crossing(6000, 6010, 20),)}, (5000, 5100, 20)),
        ({"authority": Authority(5000, 60), "crossings": (Crossing(6000, 6010, 20),)}, (None, None, None)),
        (
            {"authority": Authority(5000, 60), "mode_areas": (ModeArea(3000, 4000, "OS", None, 0, False),)},
            (3000, 3000, None),
        ),
    ],
)
def test_a_temporary_end_of_authority(track, wanted):
    """3.12.4.7 and 3.12.5.8."""
    assert end_of_authority(Track(**{"authority": Authority(5000, danger_point=(5100, 20))} | track), 1000) == wanted


def test_a_drop_in_speed_is_a_target_until_the_max_safe_front_has_passed_it():
    """3.13.8.2.1 a and 3.13.8.2.3."""
    drop, track = Target("MRSP", 2000, 80), {"temporary": (Restriction(2000, 2100, 80),)}
    assert [drop in supervise(options={"front": front}, **track).targets for front in (1999, 2000)] == [True, False]
    found = supervise(**track)
    for position, wanted in ((1970, True), (1971, False)):
        motion = Motion(position, 100, ahead_m=30)
        assert found.is_supervised(drop, motion) == (drop in [each.target for each in found.near(motion)]) == wanted
    assert found.is_supervised(SVL, Motion(5100, 10))
    assert not found.is_supervised(None, Motion(0, 10))


@pytest.mark.parametrize(
    "motion", [Motion(0, 190, 1.5, v_ura_kmh=12), Motion(0, 260), Motion(0, 190, 9), Motion(0, 190, v_ura_kmh=60)]
)
def test_no_target_is_overlooked_past_its_indication_limit(motion):
    found = supervise(gamma(T_traction_cut_off_s=3))
    for target in found.targets:
        past = msgspec.structs.replace(motion, position=found.limits(target, motion).I + 0.1)
        assert target in [each.target for each in found.near(past)]


@pytest.mark.parametrize(
    ("reference", "options", "trip"),
    [
        (None, {}, 5000 + 24 + 10 + 500),
        (Reference((1, 1), 4700, True, 5), {}, 5000 + 10 + 10 + 30),
        (Reference((1, 1), 4700, True, 5), {"confidence_m": 90}, 5090),
    ],
)
def test_the_trip_location_of_a_calculated_release_speed(reference, options, trip):
    """3.13.9.4.8.2: v² = 2 × 1.25 × (SvL − trip − 3 v), with v the release speed plus V_ura."""
    authority = Authority(5000, danger_point=(5600, "calculated"))
    found = supervise(options={**options, "v_ura_kmh": 10}, authority=authority, reference=reference)
    assert found.release_kmh == pytest.approx(3.6 * (sqrt(3.75**2 + 2.5 * (5600 - trip)) - 3.75) - 10, abs=0.01)


@pytest.mark.parametrize(("start", "is_limited"), [(5150, True), (5700, False)])
def test_a_drop_in_speed_before_the_svl_limits_the_release_speed(start, is_limited):
    """3.13.9.4.8.2, for a trip location at 5050 m. The EBD of 20 km/h passes through 27.5 km/h."""
    found = supervise(
        options={"v_ura_kmh": 10},
        authority=Authority(5000, danger_point=(5600, "calculated")),
        reference=Reference((1, 1), 4700, True, 5),
        temporary=(Restriction(start, 5800, 20),),
    )
    square = 2.5 * 100 + (27.5 / 3.6) ** 2 if is_limited else 2.5 * 550
    assert found.release_kmh == pytest.approx(3.6 * (sqrt(3.75**2 + square) - 3.75) - 10, abs=0.01)


@pytest.mark.parametrize(("ahead", "start"), [(0, 4860), (200, 5100 - 10**2 / 2.5 - 30 - 40 - 200)])
def test_the_start_of_release_speed_monitoring(ahead, start):
    """3.13.9.4.7, at 10 m/s and without compensation of the speed measurement."""
    found = supervise(
        authority=Authority(5000, danger_point=(5100, 36)), national_values=NationalValues(Q_NVINHSMICPERM=True)
    )
    assert found.release_start(Motion(0, 10, ahead_m=ahead)) == pytest.approx(start)


def test_a_curve_does_not_rise_over_a_slope_that_outweighs_the_brake():
    """The descent is under the train until its front is at 4200 m, which leaves 800 m at 0.5 m/s²."""
    sbd = supervise(gradients=(Slope(0, 4000, -80),)).approaches[EOA].curve
    assert [sbd.speed(place) for place in (0, 4200, 4600, 5000, 5100)] == pytest.approx(
        [sqrt(800), sqrt(800), 20, 0, 0]
    )
    with pytest.raises(SupervisionError, match="before 4200 m"):
        sbd.location(29)


def test_the_ceiling_is_the_lowest_speed_between_two_places():
    """3.13.10.2.8."""
    found = supervise(temporary=(Restriction(2000, 2100, 80),))
    spans = [(1000, 1999), (1000, 2000), (1000, 3000), (2099, 3000), (2100, 3000)]
    assert [found.ceiling(*span) for span in spans] == [160, 80, 80, 80, 160]


def test_a_drop_in_speed_before_the_trip_location_does_not_bear_on_the_release_speed():
    """3.13.9.4.7 and 3.13.9.4.8.2 count only the targets between the trip location and the SvL."""
    authority = Authority(5000, danger_point=(5600, "calculated"))
    plain, restricted = (
        supervise(authority=authority, temporary=each) for each in ((), (Restriction(2000, 2100, 10),))
    )
    assert restricted.release_kmh == plain.release_kmh > 10
    assert restricted.release_start(Motion(0, 0)) == plain.release_start(Motion(0, 0))


@pytest.mark.parametrize(("max_speed", "kv"), [(100, 0.6), (160, 0.9)])
def test_a_ebmax_counts_only_speeds_that_the_train_reaches(max_speed, kv):
    """3.13.6.2.1.8.2. For 95 %, A.3.7 gives 0.7885 m/s² up to 118 km/h, and 0.811 m/s² from there to 120 km/h."""
    values = NationalValues(Kv_int_passenger=PassengerKv(0.79, 0.8, level(0.6), level(0.9)))
    train = converted(brake_percentage=95, max_speed_kmh=max_speed)
    assert safe_brake(train, values)[0][1] == pytest.approx(kv * 0.9 * 0.7885)
