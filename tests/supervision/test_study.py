import json
from bisect import bisect_left

import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from etcs_lang.supervision import Train
from etcs_lang.supervision.braking import emergency_brake, service_brake
from etcs_lang.supervision.conversion import basic_deceleration, emergency_time, service_time
from etcs_lang.supervision.units import step_at
from support import EXAMPLES, etcs, vectors

GAMMA = {
    "model": "gamma",
    "brake_position": "passenger_p",
    "length_m": 200,
    "rotating_mass_percent": 10,
    "T_traction_cut_off_s": 1.5,
    "antenna_to_front_m": 5,
    "A_brake_emergency_ms2_steps": [[0, 1.2], [100, 0.9]],
    "Kdry_rst_steps": [[0, 0.8]],
    "Kwet_rst_steps": [[0, 0.9]],
    "A_brake_service_ms2_steps": [[0, 0.9], [80, 0.7]],
    "A_brake_normal_service_ms2_steps": [[0, 0.5], [60, 0.4]],
    "Kn_plus_ms2_steps": [[0, 2]],
    "Kn_minus_ms2_steps": [[0, 3]],
    "T_brake_emergency_s": 3,
    "T_brake_service_s": 4,
}
LAMBDA = {"model": "lambda", "brake_position": "passenger_p", "length_m": 400, "brake_percentage": 100}
GRADIENTS = [[0, 0], [3500, -12], [4300, 6], [5050, -4]]
STOP = {"type": "EOA_SVL", "location_m": 5000}


def run(train=GAMMA, target=STOP, speeds=(0, 40, 90, 140), values=None, odometry=None, **track):
    case = {
        "train": train,
        "national_values": values or {},
        "odometry": odometry or {},
        "track": {"line_speed_kmh": 160, "gradients": GRADIENTS, "target": target, **track},
    }
    return etcs("curves", "--format", "json", "--speeds", ",".join(map(str, speeds)), stdin=json.dumps(case))


def curves(*arguments, **options):
    result = run(*arguments, **options)
    assert result.exit_code == 0, result.stderr
    document = json.loads(result.stdout)
    return {**document, **{name: dict(points) for name, points in document["curves"].items()}}


def test_reference_cases():
    for case in vectors("braking-curves"):
        expected = case["expected"]["curves"]
        speeds = sorted({kmh for points in expected.values() for kmh, _ in points})
        ours = json.loads(
            etcs("curves", "--format", "json", "--speeds", ",".join(map(str, speeds)), stdin=json.dumps(case)).stdout
        )["curves"]
        for name, points in expected.items():
            assert [dict(ours[name])[kmh] for kmh, _ in points] == pytest.approx(
                [metres for _, metres in points], abs=case["tolerance_m"]
            ), (case["id"], name)


# An independent reading of the formulas for GAMMA on GRADIENTS, integrated in 2 cm steps.


def gradient_under_train(front):
    return min([value for start, value in GRADIENTS if start <= place][-1] for place in (front - 200, front))


def on_slope(permille):
    return 9.81 * permille / 1100


def safe(kmh, place):
    return 0.8 * 0.9 * (1.2 if kmh <= 100 else 0.9) + on_slope(gradient_under_train(place))


def expected(kmh, place):
    return (0.9 if kmh <= 80 else 0.7) + on_slope(gradient_under_train(place))


def normal(kmh, place):
    permille = gradient_under_train(place)
    return (0.5 if kmh <= 60 else 0.4) + on_slope(permille) - (2 if permille > 0 else 3) * permille / 1000


def integrated(deceleration, place, kmh=0.0):
    """Location by speed in km/h, going back from a point."""
    places, speeds = [place], [kmh]
    while speeds[-1] < 175:
        square = (speeds[-1] / 3.6) ** 2 + 2 * deceleration(speeds[-1] + 1e-9, places[-1] - 0.01) * 0.02
        places.append(places[-1] - 0.02)
        speeds.append(square**0.5 * 3.6)
    return lambda wanted: places[bisect_left(speeds, wanted)]


def f41(kmh):
    return 2 + max(kmh - 30, 0) * 10 / 470


def test_svl_beyond_the_eoa_with_acceleration_position_error_and_guidance():
    odometry = {"acceleration_ms2": 0.6, "position_error_m": 25}
    found = curves(target={**STOP, "svl_beyond_eoa_m": 150}, odometry=odometry, values={"Q_NVGUIPERM": True})
    ebd, sbd, gui_eoa, gui_svl = (
        integrated(safe, 5150),
        integrated(expected, 5000),
        integrated(normal, 5000),
        integrated(normal, 5150),
    )
    for kmh in (40, 90, 140):
        v, read = kmh / 3.6, (kmh + f41(kmh)) / 3.6
        # Traction lasts 1.5 s at 0.6 m/s², and the other 1.5 s of the brake's 3 s at the most of 0.4 m/s².
        ebi = ebd((read + 0.9 + 0.6) * 3.6) - (read + 0.45) * 1.5 - (read + 0.9 + 0.3) * 1.5 - 25
        sbi1, sbi2 = sbd(kmh) - 4 * v, ebi - 4 * v
        permitted = min(sbi1 - 4 * v, sbi2 - 4 * v, gui_eoa(kmh), gui_svl(kmh) - 25)
        wanted = {"EBD": ebd(kmh), "SBD": sbd(kmh), "GUI": gui_eoa(kmh), "EBI": ebi, "SBI1": sbi1, "SBI2": sbi2}
        wanted |= {"W": min(sbi1, sbi2) - 2 * v, "P": permitted, "I": permitted - 9 * v}
        assert {name: 5000 - found[name][kmh] for name in wanted} == pytest.approx(wanted, abs=0.1)


def test_the_foot_of_guidance_to_a_speed():
    found = curves(
        target={"type": "LOA", "location_m": 5000, "speed_kmh": 60}, values={"Q_NVGUIPERM": True}, speeds=[67.5, 140]
    )
    assert found["EBD"][67.5] == 0  # it goes through the EBI ceiling, and is not the stopping curve shifted
    square = ((60 + f41(60)) / 3.6) ** 2
    past_target = ((67.5 / 3.6) ** 2 - square) / 2 / safe(60, 5010)
    foot = 5000 + past_target - square**0.5 * 3 - 60 / 3.6 * 8
    assert 5000 - found["GUI"][140] == pytest.approx(integrated(normal, foot, 60)(140), abs=0.1)


@pytest.mark.parametrize(("level", "trip"), [(1, 5000 + 5 + 64), (2, 5000 + 64)])
def test_calculated_release_speed(level, trip):
    found = curves(
        target={**STOP, "svl_beyond_eoa_m": 300, "release_speed_kmh": "calculated"}, reference_m=4700, level=level
    )
    ebd, kmh = integrated(safe, 5300), found["release_speed_kmh"]
    read = kmh + f41(kmh)
    assert ebd(read) == pytest.approx(trip + read / 3.6 * 3, abs=0.1)
    start = min(integrated(expected, 5000)(kmh), ebd(read) - read / 3.6 * 3) - kmh / 3.6 * 4
    assert found["start_RSM_m"] == pytest.approx(5000 - start, abs=0.1)


def test_given_and_national_release_speeds():
    assert "start_RSM_m" not in curves()
    assert (
        curves(target={**STOP, "release_speed_kmh": "national"}, values={"V_NVREL_kmh": 25})["release_speed_kmh"] == 25
    )
    assert curves(target={**STOP, "release_speed_kmh": 50}, line_speed_kmh=30)["release_speed_kmh"] == 30
    assert curves(target={**STOP, "release_speed_kmh": "calculated"})["release_speed_kmh"] == 0


def test_a_special_brake_is_left_out_from_its_inhibition_on():
    train = {**GAMMA, "special_brakes": [{"without": ["regenerative"], "A_brake_emergency_ms2_steps": [[0, 0.7]]}]}
    found = curves(train, brake_inhibitions=[[4700, "powerless"]])
    ebd = integrated(
        lambda kmh, place: 0.72 * 0.7 + on_slope(gradient_under_train(place)) if place > 4700 else safe(kmh, place),
        5000,
    )
    assert 5000 - found["EBD"][140] == pytest.approx(ebd(140), abs=0.1)
    assert found["SBD"] == curves()["SBD"]


def test_correction_factors():
    def ebd(train, **values):
        return (30 / 3.6) ** 2 / 2 / curves(train, speeds=[30], gradients=[], values=values)["EBD"][30]

    assert ebd(GAMMA, M_NVAVADH=0.5) == pytest.approx(1.2 * 0.8 * 0.95, rel=1e-4)
    assert ebd(
        {**GAMMA, "Kdry_rst_steps_by_EBCL": [[[0, 1 - n / 20]] for n in range(10)]}, M_NVEBCL=2
    ) == pytest.approx(1.2 * 0.9 * 0.9, rel=1e-4)
    blend = {"A_NVP12_ms2": 0.726, "A_NVP23_ms2": 1.126, "low_steps": [[0, 0.6]], "high_steps": [[0, 1.0]]}
    assert ebd(LAMBDA, Kv_int_passenger=blend, Kr_int_steps=[[0, 0.5], [400, 1.0]]) == pytest.approx(
        0.826 * 0.7 * 0.5, rel=1e-4
    )


def test_the_conversion_model():
    assert step_at(basic_deceleration(50), 95) == pytest.approx(0.376, abs=0.0005)
    strong = Train(**{**LAMBDA, "brake_percentage": 200})
    assert (emergency_brake(strong)[0][1], service_brake(strong)[0][1]) == pytest.approx((1.576, 1.0885))
    times = [
        function(position, length)
        for function in (emergency_time, service_time)
        for position in ("passenger_p", "freight_p", "freight_g")
        for length in (100, 900)
    ]
    assert times == pytest.approx([5.02, 16.07, 5.02, 16.07, 12.05, 16.05, 4.6, 24.6, 5.77, 27.93, 14.08, 27.93])
    assert (emergency_time("freight_p", 1000), service_time("freight_g", 1000)) == pytest.approx((18.6, 31.7))


def test_guidance_below_the_other_limits_changes_nothing():
    strong = {**GAMMA, "A_brake_normal_service_ms2_steps": [[0, 2.5]]}
    assert curves(strong, values={"Q_NVGUIPERM": True})["P"] == curves(strong)["P"]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"train": {**LAMBDA, "lenght_m": 1}}, "did you mean length_m"),
        ({"train": {**LAMBDA, "brake_percentage": 29}}, "from 30 to 250"),
        ({"train": {**LAMBDA, "length_m": 901}}, "from 0 to 900"),
        ({"train": {**LAMBDA, "max_speed_kmh": 201}}, "from 0 to 200"),
        ({"train": {**LAMBDA, "model": "gamma"}}, "a gamma train needs"),
        ({"train": {**GAMMA, "Kwet_rst_steps": [[5, 1]]}}, "must start at 0"),
        ({"train": {**GAMMA, "length_m": "nan"}}, "length_m"),
        ({"gradients": [[0, 0], [4500, -120]]}, "cannot stop the train before 5000 m"),
        ({"gradients": [[9, 0], [3, 1]]}, "further on"),
        ({"target": {"type": "MRSP", "location_m": 1, "speed_kmh": 160}}, "below the line speed"),
    ],
)
def test_clear_errors(options, words):
    result = run(**options)
    assert (result.exit_code, result.stdout) == (1, "")
    assert words in result.stderr


def test_an_unknown_key_names_its_line():
    text = (EXAMPLES / "curves.yaml").read_text().replace("position_error_m", "position_eror_m")
    assert etcs("curves", stdin=text).stderr.startswith(
        "line 16: error: odometry: unknown key 'position_eror_m'; did you mean position_error_m?"
    )


cases = st.fixed_dictionaries(
    {
        "percentage": st.integers(70, 250),
        "length": st.integers(0, 900),
        "slopes": st.lists(st.integers(-15, 30), min_size=4, max_size=4),
        "target": st.sampled_from(
            [STOP, {**STOP, "svl_beyond_eoa_m": 200}, {"type": "MRSP", "location_m": 5000, "speed_kmh": 40}]
        ),
    }
)


def limits(case, weaker=1.0, steeper=0):
    train = {**LAMBDA, "brake_percentage": case["percentage"], "length_m": case["length"]}
    gradients = [[start, permille - steeper] for (start, _), permille in zip(GRADIENTS, case["slopes"], strict=True)]
    return curves(train, case["target"], (50, 100, 160), {"Kv_int_steps": [[0, 0.8 * weaker]]}, gradients=gradients)


@given(cases)
def test_limits_keep_their_order(case):
    found = limits(case)
    for kmh in (50, 100, 160):
        sbi = max(found[name][kmh] for name in ("SBI1", "SBI2") if name in found)
        order = [found["EBD"][kmh], found["EBI"][kmh], sbi, *(found[name][kmh] for name in "WPI")]
        assert order == sorted(order)


@given(cases, st.floats(0.8, 1), st.integers(0, 8))
def test_worse_braking_never_moves_a_limit_closer(case, weaker, steeper):
    before, after = limits(case), limits(case, weaker, steeper)
    assert all(after[name][kmh] >= metres - 0.002 for name in before["curves"] for kmh, metres in before[name].items())


def test_yaml_and_csv():
    case = yaml.safe_load((EXAMPLES / "curves.yaml").read_text())
    from_json = etcs("curves", "--format", "csv", stdin=json.dumps(case, indent=1)).stdout
    assert from_json == etcs("curves", EXAMPLES / "curves.yaml", "--format", "csv").stdout
    assert len(from_json.splitlines()) == 1 + 33
