from math import inf

import pytest

from etcs_lang import decode
from etcs_lang.supervision import SupervisionError, Supervisor, Target, Train, describe
from etcs_lang.supervision.decelerations import compensated_gradients
from support import packet, radio, telegram

TRAIN = {
    "model": "lambda",
    "brake_position": "freight_p",
    "length_m": 100,
    "brake_percentage": 100,
    "axle_load_category": "C2",
    "cant_deficiency_mm": 150,
}
LRBG = f"0:1 {426 << 14 | 1}:24"


def track(*messages):
    return describe([decode(radio(24, LRBG, *packets)) for packets in messages], direction="nominal")


def supervisor(described, **train):
    return Supervisor(Train(**TRAIN | train), described, front=0)


def profile(*messages, **train):
    return list(supervisor(track(*messages), **train).speed_profile[1:])


def speeds(*segments, scale=1):
    first, *more = (
        f"{distance}:15 {kmh // 5}:7 {front}:1 {categories or '0:5'}" for distance, kmh, front, categories in segments
    )
    return packet(27, f"{scale}:2 {first} {len(more)}:5 {' '.join(more)}")


def tsr(identity, start, length, kmh):
    return packet(65, f"1:2 {identity}:8 {start}:15 {length}:15 1:1 {kmh // 5}:7")


def authority(length, rest="0:4"):
    return packet(15, f"1:2 0:7 1023:10 0:5 {length}:15 {rest}")


LINE = speeds((0, 100, 0, ""))


def test_train_length_delay_and_scale():
    assert profile([speeds((0, 60, 0, ""), (50, 80, 1, ""), (50, 120, 0, ""), (50, 635, 1, ""), scale=2)]) == [
        (0, 60),
        (600, 80),
        (1000, 120),
        (1600, inf),
    ]


@pytest.mark.parametrize(
    ("categories", "kmh"),
    [
        ("2:5 0:2 2:4 24:7 0:2 4:4 28:7", 120),
        ("1:5 0:2 4:4 28:7", 100),
        ("2:5 0:2 3:4 24:7 1:2 0:4 26:7", 130),
        ("2:5 0:2 3:4 24:7 2:2 0:4 26:7", 120),
        ("1:5 1:2 2:4 10:7", 100),
    ],
)
def test_speed_by_train_category(categories, kmh):
    assert profile([speeds((0, 100, 0, categories))]) == [(0, kmh)]


def test_new_profiles_replace_from_their_start():
    assert profile([speeds((0, 100, 1, ""), (900, 40, 1, ""))], [speeds((500, 80, 1, ""))]) == [(0, 100), (500, 80)]


def test_temporary_restrictions_replace_and_revoke_by_identity():
    first = [LINE, tsr(130, 100, 50, 40), tsr(131, 300, 50, 40), tsr(255, 500, 50, 40)]
    later = [tsr(130, 200, 50, 60), packet(66, "131:8"), packet(66, "255:8")]
    assert profile(first, later) == [(0, 100), (200, 60), (250, 100), (500, 40), (550, 100)]


@pytest.mark.parametrize(("version", "kmh"), [("2.1", 50), ("3.0", 70)])
def test_axle_load_speeds(version, kmh):
    loads = packet(51, "1:2 0:1 200:15 100:15 0:1 3:5 2:7 10:7 4:7 14:7 9:7 2:7 0:5")
    described = describe([decode(radio(24, LRBG, LINE, loads), version=version)])
    assert supervisor(described).speed_profile[2:] == ((200, kmh), (400, 100))


def test_the_last_gradient_ends_with_the_profile():
    described = track([packet(21, "1:2 0:15 0:1 10:8 2:5 500:15 1:1 20:8 500:15 1:1 255:8")])
    assert compensated_gradients(Train(**TRAIN), described) == ((-inf, 0), (0, -10), (600, 20), (1000, 0))


def test_the_default_gradient_is_for_temporary_restrictions_only():
    def ebd(*packets):
        built = supervisor(describe([decode(telegram(*packets, fill=830))]))
        return built.approaches[Target("MRSP", 900, 40)].curve.location(25)

    steep = packet(141, "0:1 30:8")
    assert (
        ebd(LINE, tsr(1, 900, 9, 40), steep)
        < ebd(LINE, tsr(1, 900, 9, 40))
        == ebd(speeds((0, 100, 1, ""), (900, 40, 1, "")), steep)
    )


@pytest.mark.parametrize(
    ("packets", "eoa", "svl", "release"),
    [
        ([authority(900)], 900, 900, None),
        ([authority(900, "0:2 1:1 30:15 4:7 0:1")], 900, 930, 20),
        ([authority(900, "0:2 1:1 30:15 4:7 1:1 0:15 1023:10 200:15 127:7")], 900, 1100, 40),
        (
            [packet(80, "1:2 500:15 0:2 127:7 50:15 0:15 0:1 0:5"), authority(900, "0:2 1:1 30:15 4:7 0:1")],
            500,
            930,
            None,
        ),
        ([packet(80, "1:2 500:15 0:2 127:7 50:15 0:15 1:1 0:5"), authority(900)], 500, 500, None),
        ([packet(88, "1:2 200:8 400:15 10:15 1:1 2:7 0:1"), authority(900)], 400, 400, None),
        ([packet(88, "1:2 200:8 400:15 10:15 0:1"), authority(900)], 900, 900, None),
    ],
)
def test_where_the_authority_ends(packets, eoa, svl, release):
    built = supervisor(track([LINE, *packets]))
    assert (built.targets, built.release_kmh) == ((Target("EOA", eoa), Target("SvL", svl)), release)


def test_a_new_authority_drops_the_mode_profile():
    assert (
        track([authority(900), packet(80, "1:2 500:15 0:2 127:7 50:15 0:15 1:1 0:5")], [authority(950)]).mode_areas
        == ()
    )


def test_direction_shift_and_linking():
    back = packet(5, "1:2 700:15 0:1 2:14 1:1 0:2 5:6 0:5", q_dir=0)
    shifted = radio(
        33, f"{LRBG} 1:2 {-50 % 65536}:16", packet(15, "1:2 0:7 1023:10 0:5 100:15 0:4", q_dir=0), authority(5)
    )
    assert describe([decode(shifted)], direction="reverse").authority.end == 150
    from_next = decode(radio(3, f"0:1 {426 << 14 | 2}:24", authority(300)))
    assert describe([decode(telegram(back)), from_next], [1000]).authority.end == 2000
    with pytest.raises(SupervisionError, match="426/2"):
        describe([decode(telegram(LINE)), from_next])


def test_infill_counts_from_the_announced_group():
    level_1 = "1:2 {}:7 0:7 1023:10 0:5 {}:15 0:4"
    first = telegram(packet(5, "1:2 700:15 0:1 2:14 1:1 0:2 5:6 0:5"), packet(12, level_1.format(16, 690)), fill=830)
    infill = radio(37, LRBG, packet(136, "0:1 2:14"), packet(12, level_1.format(8, 500)))
    described = describe([decode(first), decode(infill)])
    assert (described.authority.end, supervisor(described).speed_profile) == (1200, ((-inf, 80), (700, 40)))


def test_national_values_of_both_versions_and_adhesion():
    old = "1:2 {}:15 1:5 426:10 6:7 8:7 6:7 20:7 5:7 32767:15 0:1 1:1 0:7 6:7 200:15 60:8 200:15 1:2 35:8 1:1 32767:15 0:1"
    braking = packet(203, "7:3 63:6 2:6 3:6 4:5 5:4 1:1 1:2 10:6 20:6 0:7 30:7 40:7 0:5 0:5 0:5 20:5 0:5 24:5")
    values = describe([decode(radio(24, LRBG, packet(3, old.format(0)), braking), version="1.1")]).national_values
    assert (values.V_NVREL_kmh, values.D_NVROLL_m, values.T_NVCONTACT_s, values.M_NVCONTACT, values.Q_NVGUIPERM) == (
        25,
        None,
        35,
        "service_brake",
        True,
    )
    assert (values.A_NVMAXREDADH_ms2, values.M_NVAVADH, values.Kt_int, values.Kv_int_passenger.high_steps) == (
        (None, 0.1, 0.15),
        0.2,
        1.2,
        ((0, 0.8),),
    )
    later = describe([decode(radio(24, LRBG, packet(3, old.format(500))), version="1.0")], national_values=values)
    assert (later.next_values[0], later.at(500).national_values.Kt_int) == (500, 1.2)
    assert [
        (each.start, each.end)
        for each in track([packet(71, "1:2 100:15 400:15 0:1")], [packet(71, "1:2 300:15 0:15 1:1")]).slippery
    ] == [(100, 300)]
