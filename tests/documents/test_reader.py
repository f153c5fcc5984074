import pytest

from support import etcs, hex_line, packet, radio, telegram

HEAD = "version: '2.1'\nNID_C: 426\nNID_BG: 1\nQ_LINK: linked\npackets:\n"
MA = "- NID_PACKET: 12\n  Q_DIR: nominal\n  Q_SCALE: 10 m\n  V_MAIN: 160 km/h\n  V_LOA: 0\n  T_LOA: infinite\n  L_ENDSECTION: 1.2 km\n"
MA_BODY = "2:2 32:7 0:7 1023:10 0:5 120:15 0:4"


@pytest.mark.parametrize("more", ["", "  L_PACKET: 73\n  N_ITER: 0\n  Q_OVERLAP: 0\n- NID_PACKET: 255\n"])
def test_physical_values_and_earlier_names(more):
    assert etcs("encode", stdin=HEAD + MA + more).stdout == hex_line(telegram(packet(12, MA_BODY)))


@pytest.mark.parametrize(
    ("old", "new", "number", "words"),
    [
        ("160 km/h", "163 km/h", 9, "160 km/h and 165 km/h"),
        ("1.2 km", "1205 m", 12, "1200 m and 1210 m"),
        ("V_MAIN", "V_MAINE", 9, "did you mean V_MAIN?"),
        ("160 km/h", "121", 9, "spare value"),
        ("  V_LOA: 0\n", "  V_LOA: 0\n  L_PACKET: 74\n", 11, "given as 74, but the content makes it 73"),
        ("  V_LOA: 0\n", "  V_LOA: 0\n  Q_OVERLAP: 1\n", 11, "Q_OVERLAP is given as 1"),
        ("  V_LOA: 0\n", "  V_LOA: 0\n  V_RELEASEDP: 1\n", 11, "together with D_DP"),
        ("  V_LOA: 0\n", "  V_LOA: 0\n  L_SECTION: 1\n", 11, "the list sections"),
        ("  V_LOA: 0\n", "  V_LOA: 0\n  V_EMA: 0\n", 11, "same variable"),
        ("  V_LOA: 0\n", "", 6, "V_EMA is missing"),
        ("NID_PACKET: 12", "NID_PACKET: 99", 6, "no packet 99"),
        ("NID_C: 426", "NID_C: 426\nM_VERSION: 32", 1, "M_VERSION says 2.0"),
        ("NID_C: 426", "NID_C: 426\nNID_C: 1", 3, "given twice"),
    ],
)
def test_one_error_with_its_line(old, new, number, words):
    result = etcs("encode", stdin=(HEAD + MA).replace(old, new))
    (error,) = result.stderr.splitlines()
    assert error.startswith(f"line {number}: error")
    assert words in error
    assert (result.exit_code, result.stdout) == (1, "")


def test_force_writes_invalid_values_and_lengths():
    text = (HEAD + MA).replace("160 km/h", "121") + "  L_PACKET: 74\n"
    assert etcs("encode", "--force", stdin=text).stdout == hex_line(
        telegram(packet(12, MA_BODY.replace("32:7", "121:7"), length=74))
    )
    assert etcs(
        "encode", "--force", stdin="{NID_MESSAGE: 24, L_MESSAGE: 3, T_TRAIN: 1 s, NID_LRBG: 0/1}"
    ).stdout == hex_line(radio(24, length=3))
