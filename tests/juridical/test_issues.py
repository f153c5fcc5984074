from importlib.resources import files

import pytest

from etcs_lang import DefinitionError
from etcs_lang.juridical.issues import issue, read_issue


@pytest.mark.parametrize(
    ("name", "sizes"),
    [
        ("4.0.0", {1: 0, 11: 8, 12: 32, 20: 64, 21: 110, 25: 27, 28: 24, 42: 9, 47: 12, 49: 32}),
        ("baseline-3", {20: 60, 21: 87, 23: 23}),
    ],
)
def test_the_sizes_of_bodies(name, sizes):
    assert {number: sum(row.variable.bits for row in issue(name).bodies[number].rows) for number in sizes} == sizes


@pytest.mark.parametrize(
    ("name", "right", "wrong", "words"),
    [
        ("4.0.0", "\nstrings:", "\nstrngs:", "did you mean strings?"),
        ("4.0.0", "\nbaseline-3:", "\nbaseline3:", "did you mean baseline-3?"),
        ("4.0.0", "  V_TRAIN: {", "  V_TRIAN: {", "no message uses the variable V_TRIAN"),
        ("4.0.0", "V_PERM: {like: speed}", "V_PERM: {like: sped}", "sped"),
        ("4.0.0", "fields: [M_COLD_MVT]", "fields: [M_COLD_MTV]", "did you mean M_COLD_MVT?"),
        ("4.0.0", "fields: [M_COLD_MVT]", "feilds: [M_COLD_MVT]", "did you mean fields?"),
        ("4.0.0", "carries: balise", "carrys: balise", "did you mean carries?"),
        ("4.0.0", "carries: balise", "carries: balsie", "did you mean balise?"),
        ("baseline-3", "  unconfirmed:", "  unconfirmd:", "did you mean unconfirmed?"),
        ("baseline-3", "    M_SDMTYPE:", "    M_SDMTYP:", "no message uses the variable M_SDMTYP"),
        ("baseline-3", "{DMI_SYMB_STATUS: 87}", "{DMI_SYM_STATUS: 87}", "did you mean DMI_SYMB_STATUS?"),
        ("baseline-3", "    position: [", "    postion: [", "did you mean position?"),
        ("baseline-3", "absent: [45,", "absent: [145,", "there is no message 145"),
    ],
)
def test_a_slip_in_the_definitions_fails_at_load(name, right, wrong, words):
    text = files("etcs_lang.juridical").joinpath("definitions.yaml").read_text(encoding="utf-8")
    assert text.count(right) == 1
    with pytest.raises(DefinitionError, match=r"definitions.yaml:[0-9]+") as refusal:
        read_issue(name, text.replace(right, wrong))
    assert words in str(refusal.value)
