import pytest

from etcs_lang import UsageError
from etcs_lang.testing import generate
from support import etcs, values_of


@pytest.mark.parametrize(
    ("setting", "name", "raw"),
    [
        ("V_LOA=40 km/h", "V_EMA", 8),
        ("D_DP=0.5 m", "D_DP", 5),
        ("NID_TSR=200", "NID_TSR", 200),
        ("A_NVP12=3", "A_NVP12", 3),
        ("N_PIG=7", "N_PIG", 7),
        ("Q_OVERLAP=1", "Q_OVERLAP", 1),
        ("N_ITER=2", "N_ITER", 2),
        ("Q_DIR=both", "Q_DIR", 2),
    ],
)
def test_a_set_value_is_in_every_record(setting, name, raw):
    lines = etcs("generate", "--count", 40, "--set", setting).stdout
    assert [set(values_of(line, name)) for line in lines.split()] == [{raw}] * 40
    assert etcs("check", "--each", stdin=lines).exit_code == 0


@pytest.mark.parametrize(
    "options",
    [
        {"pins": {"V_MAIN": 121}},
        {"pins": {"V_MIAN": 1}},
        {"kinds": ["loop"], "packets": [15]},
        {"messages": [77]},
        {"pins": {"NID_TSR": 200}, "kinds": ["balise"]},
    ],
)
def test_an_impossible_selection_is_refused(options):
    with pytest.raises(UsageError):
        list(generate(1, **options))
