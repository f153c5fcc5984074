"""A driver who obeys is never over a limit, gets as far as the authority goes, and drives smoothly."""

from itertools import groupby, pairwise, product

import pytest

from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.simulation.run import run
from etcs_lang.simulation.scenario_file import scenarios
from scenario_parts import area, group, linking, packet
from support import EXAMPLES, slow_unless

GAMMA = {
    "model": "gamma", "brake_position": "passenger_p", "length_m": 200, "max_speed_kmh": 300, "T_traction_cut_off_s": 1,
    "A_brake_emergency_ms2_steps": [[0, 1.4], [150, 1.0]], "Kdry_rst_steps": [[0, 0.9]], "Kwet_rst_steps": [[0, 1.0]],
    "A_brake_service_ms2_steps": [[0, 0.6]], "T_brake_emergency_s": 1, "T_brake_service_s": 1,
}  # fmt: skip
TRAINS = {"passenger": "passenger-train.yaml", "freight": "freight-train.yaml", "gamma": GAMMA}


def line(length, speeds=((0, 160),), permille=0, **end):
    slope = {"D_GRADIENT": 0, "Q_GDIR": int(permille >= 0), "G_A": abs(permille)}
    segments = [{"D_STATIC": metres, "V_STATIC": kmh // 5, "Q_FRONT": 0} for metres, kmh in speeds]
    return [
        packet(12, V_MAIN=60, V_EMA=0, T_EMA=1023, L_ENDSECTION=length, **end),
        packet(21, gradients=[slope]),
        packet(27, segments=segments),
    ]


def driven(track, train="passenger", step_s=0.5, start=(), **movement):
    document = {
        "train": TRAINS[train],
        "step_s": step_s,
        "start": {"mode": "SR", "level": 1, **dict(start)},
        "movement": {"speeds": [[0, 300]], "driver": "obeys", "acknowledges_after_s": 1, **movement},
        "end": {"at_m": 100_000},
        "track": track,
    }
    (scenario,) = scenarios(document, "test", EXAMPLES, {}, STANDARD_DEFINITIONS)
    return run(scenario)


def turns(values, noise):
    """How often the values turn from rising to falling, or back."""
    changes = [after - before for before, after in pairwise(values)]
    return len(list(groupby(change > 0 for change in changes if abs(change) > noise))) - 1


def assert_is_good_driving(trace, targets):
    samples = trace.samples
    assert {each.monitoring.status for each in samples} <= {"normal", "indication"}
    assert not [each for each in trace.events if "COMMAND STATE" in each.name]
    assert turns([each.monitoring.permitted_kmh for each in samples], noise=0.05) <= 4 * targets
    assert turns([each.kmh for each in samples], noise=0.01) <= 3 * targets
    assert samples[-1].kmh == 0


@pytest.mark.parametrize(
    "row",
    slow_unless(
        [("passenger", -25, 1), ("freight", 0, 1), ("gamma", 20, 1)],
        [*product(TRAINS, (-25, 0, 20), (0.1, 1)), ("passenger", -40, 0.5), ("gamma", -40, 0.5)],
    ),
    ids=str,
)
def test_through_restrictions_to_a_release_speed(row):
    train, permille, step_s = row
    speeds = ((0, 200), (3000, 60), (300, 120), (1500, 10), (50, 80))
    packets = line(6000, speeds, permille, D_DP=200, V_RELEASEDP=4)
    trace = driven([group(1, 1, *packets)], train, step_s)
    assert_is_good_driving(trace, targets=3)
    assert 5990 < trace.samples[-1].at_m < 6001
    assert max(each.kmh for each in trace.samples) > 60


@pytest.mark.parametrize("train", TRAINS)
def test_without_a_release_speed_the_confidence_interval_decides(train):
    trace = driven([group(1, 1, *line(2000), linking((1800, 2))), group(1801, 2)], train)
    assert_is_good_driving(trace, targets=2)
    assert 1920 < trace.samples[-1].at_m < 2001 - 15


def test_to_the_end_of_the_staff_responsible_distance():
    trace = driven([], start={"national_values": {"D_NVSTFF_m": 600}})
    assert_is_good_driving(trace, targets=1)
    assert trace.samples[-1].mode == "SR"
    assert 520 < trace.samples[-1].at_m < 600


def test_through_an_on_sight_area():
    trace = driven([group(1, 1, *line(3000, D_DP=100, V_RELEASEDP=1), area("OS", 1200, 300))])
    assert_is_good_driving(trace, targets=2)
    assert [mode for mode, _ in groupby(each.mode for each in trace.samples)] == ["SR", "FS", "OS", "FS"]
    assert 2990 < trace.samples[-1].at_m < 3001


def test_into_a_slow_area_with_a_wide_confidence_interval():
    slow = area("OS", 2500, 200, kmh=15)
    trace = driven([group(1, 1, *line(3500, D_DP=400, V_RELEASEDP=1), slow)])
    assert_is_good_driving(trace, targets=2)
    assert [mode for mode, _ in groupby(each.mode for each in trace.samples)] == ["SR", "FS", "OS", "FS"]


def test_under_the_lowest_ceiling():
    trace = driven([group(1, 1, *line(150, ((0, 5),), -20))], start={"national_values": {"V_NVSTFF_kmh": 5}})
    assert_is_good_driving(trace, targets=1)
    assert max(each.kmh for each in trace.samples) == pytest.approx(4)
    assert trace.samples[-1].at_m > 90


@pytest.mark.slow
def test_to_the_end_of_a_long_line():
    speeds = ((0, 160), (1500, 80), (400, 140))
    groups = [
        group(1 + 3000 * n, n + 1, *line(6000, speeds, (-15, 10)[n % 2], D_DP=50, V_RELEASEDP=4)) for n in range(15)
    ]
    trace = driven(groups)
    assert_is_good_driving(trace, targets=16)
    assert 47_990 < trace.samples[-1].at_m < 48_001


@pytest.mark.parametrize("step_s", slow_unless([1], [0.1, 1]))
@pytest.mark.parametrize("permille", [0, -20])
def test_a_driver_who_ignores_the_limits_comes_to_rest(permille, step_s):
    trace = driven([group(1, 1, *line(600, ((0, 60),), permille))], step_s=step_s, driver="ignores", speeds=[[0, 30]])
    last = trace.samples[-1]
    assert (last.kmh, last.mode) == (0, "FS")
    assert last.at_m < 601
    assert last.time < 500
    assert not last.monitoring.emergency_brake


def test_a_driver_who_gave_up_goes_on_with_a_new_authority():
    def message(at_s, length):
        _, *profiles = line(length)
        authority = packet(15, V_EMA=0, T_EMA=1023, L_ENDSECTION=length)
        return {"at_s": at_s, "radio": {"NID_MESSAGE": 3, "NID_LRBG": 16385, "packets": [authority, *profiles]}}

    track = [group(1, 1), message(10, 400), message(400, 1000)]
    samples = driven(track, start={"level": 2}, driver="ignores", speeds=[[0, 30]]).samples
    assert {each.kmh for each in samples if 300 < each.time < 400} == {0}
    assert 850 < samples[-1].at_m < 1001


@pytest.mark.parametrize("train", ["passenger", "freight"])
def test_the_driver_brakes_only_after_the_indication(train):
    samples = driven([group(1, 1, *line(4000, ((0, 80),), D_DP=400, V_RELEASEDP=4))], train).samples
    braking = next(after for before, after in pairwise(samples) if after.kmh < before.kmh)
    assert braking.monitoring.type == "target"


def test_release_speed_monitoring_outlasts_a_relocation():
    packets = [*line(2500, ((0, 60),), D_DP=0, V_RELEASEDP=3), linking((2200, 2))]
    trace = driven([group(1, 1, *packets), group(2201, 2)], "freight", odometer_error_percent=3)
    assert_is_good_driving(trace, targets=2)
    assert trace.samples[-1].at_m > 2470
