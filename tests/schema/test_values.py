import pytest

from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.schema.values import BadValue, parse_value, spell_value
from etcs_lang.schema.variable import Variable
from support import VERSIONS

VARIABLES = STANDARD_DEFINITIONS.version().variables


@pytest.mark.parametrize(
    ("name", "raw", "scale", "meaning"),
    [
        ("D_LINK", 100, 2, "1000 m"),
        ("D_LINK", 1234, 0, "123.4 m"),
        ("D_REF", 0xFFFE, 2, "-20 m"),
        ("D_REF", 0x8000, 1, "-32768 m"),
        ("D_LEVELTR", 32767, 1, "now"),
        ("L_TRAININT", 400, 2, "400 m"),
        ("V_MAIN", 32, None, "160 km/h"),
        ("T_TRAIN", 4294967294, None, "42949672.94 s"),
        ("A_NVP12", 13, None, "0.65 m/s²"),
        ("M_NVKVINT", 35, None, "0.7"),
        ("L_NVKRINT", 7, None, "300 m"),
        ("L_NVKRINT", 31, None, "2700 m"),
        ("NID_MN", 0x020421, None, "020421"),
        ("NID_RADIO", 2**64 - 1, None, "short number"),
        ("NID_LRBG", 6979937, None, "NID_C 426, NID_BG 353"),
        ("NC_TRAIN", 5, None, "freight in P + passenger"),
        ("M_VERSION", 33, None, "2.1"),
    ],
)
def test_meanings_in_both_directions(name, raw, scale, meaning):
    variable = VARIABLES[name]
    assert variable.meaning(raw, scale) == meaning
    assert parse_value(variable, meaning, scale) & variable.top == raw


@pytest.mark.parametrize(
    ("name", "written", "value"),
    [
        ("D_LINK", "1.2 km", 1200),
        ("D_LINK", "010", 10),
        ("D_LINK", "0x10", 16),
        ("V_MAIN", "0 km/h", 0),
        ("V_TSR", "25m/s", 18),
        ("Q_SCALE", "10 cm", 0),
        ("M_MAMODE", "os", 0),
        ("NID_LRBG", "426/353", 6979937),
        ("M_LINEGAUGE", ["GA", "GC"], 10),
        ("NID_MN", 0x20421F, 0x20421F),
    ],
)
def test_other_spellings(name, written, value):
    assert parse_value(VARIABLES[name], written, 1) == value


@pytest.mark.parametrize(
    ("name", "written", "words"),
    [
        ("V_MAIN", "162 km/h", "160 km/h and 165 km/h"),
        ("V_MAIN", "605 km/h", "0 km/h to 600 km/h"),
        ("V_STATIC", "635 km/h", "0 km/h to 600 km/h"),
        ("D_LEVELTR", "32767 m", "0 m to 32766 m"),
        ("D_LINK", "0.1 m", "0 m and 1 m"),
        ("D_LINK", "-1 m", "0 m to 32767 m"),
        ("D_REF", "-0.5 m", "-1 m and 0 m"),
        ("D_REF", "40 km", "-32768 m to 32767 m"),
        ("L_NVKRINT", "250 m", "200 m and 300 m"),
        ("D_LINK", "12 s", "measured in m"),
        ("D_LINK", "12.0", "write the unit"),
        ("D_LINK", "1,200 m", "cannot be"),
        ("Q_DIR", "nominl", "did you mean nominal"),
        ("Q_DIR", True, "number or a name"),
        ("NID_OPERATIONAL", 1234, "could be digits or a raw value"),
        ("NID_MN", "1234567", "6 digits"),
    ],
)
def test_nothing_is_rounded_or_guessed(name, written, words):
    with pytest.raises(BadValue, match=words):
        parse_value(VARIABLES[name], written, 1)


@pytest.mark.parametrize("version", VERSIONS)
def test_every_name_reads_back_as_its_value(version):
    for variable in STANDARD_DEFINITIONS.version(version).variables.values():
        assert variable.title
        assert variable.clause
        for raw, names in variable.values.items():
            assert [parse_value(variable, name) for name in names] == [raw] * len(names)


@pytest.mark.parametrize(
    ("name", "value", "scale", "words"),
    [
        ("V_MAIN", 32, None, "160 km/h"),
        ("V_STATIC", 127, None, "end of profile"),
        ("V_MAIN", 125, None, None),
        ("V_MAIN", 500, None, None),
        ("D_REF", -15, 0, "-1.5 m"),
        ("D_LINK", 15, 3, None),
        ("G_A", 5, None, "5 permille"),
        ("M_NVKVINT", 50, None, "1.0"),
        ("NC_CDTRAIN", 2, None, "130 mm"),
        ("M_LINEGAUGE", 6, None, "GA + GB"),
        ("NID_LRBG", 426 << 14 | 353, None, "426/353"),
        ("NID_RADIO", (1 << 64) - 1, None, "short number"),
        ("M_VERSION", 41, None, "2.9"),
        ("NID_C", 426, None, None),
    ],
)
def test_values_in_words(name, value, scale, words):
    assert spell_value(VARIABLES[name], value, scale) == words


@pytest.mark.parametrize("version", VERSIONS)
def test_every_special_value_of_the_standard_is_written_by_name(version):
    for variable in STANDARD_DEFINITIONS.version(version).variables.values():
        for raw, names in variable.values.items():
            if not variable.is_spare(raw):
                assert spell_value(variable, variable.from_wire(raw), 1) in names, variable.name


def test_words_that_would_come_back_as_another_value_are_not_used():
    names = {0: ("go on",), 1: ("Go-on", "second"), 2: ("GO ON",), 3: ("7",), 4: ("1e1",), 5: ("6 m",)}
    variable = Variable(name="X", bits=3, unit="m", values=names)
    assert [spell_value(variable, raw) for raw in range(8)] == ["go on", "second", None, None, None, "6 m", None, "7 m"]


@pytest.mark.parametrize("version", ["1.0", "2.1", "3.0"])
def test_words_read_back_at_every_scale(version):
    for variable in STANDARD_DEFINITIONS.version(version).variables.values():
        for raw in {0, 1, 10, 1000, variable.top // 2, variable.top // 2 + 1, variable.top - 1, variable.top}:
            value = variable.from_wire(raw & variable.top)
            for scale in range(4):
                words = spell_value(variable, value, scale)
                assert words is None or parse_value(variable, words, scale) == value, (variable.name, words)
