import pytest

from support import etcs


@pytest.mark.parametrize(
    ("arguments", "shown"),
    [
        ([], "Level1MovementAuthority"),
        (["v_loa"], "7.5.1.157"),
        (["message", "3"], "required packets: 15"),
        (["27", "--system-version", "1.0"], "6.5.1.5.6"),
        (["255"], "7.4.2.39"),
        (["balise"], "N_PIG"),
    ],
)
def test_spec(arguments, shown):
    assert shown in etcs("spec", *arguments).stdout


@pytest.mark.parametrize(
    ("words", "found", "not_found"),
    [
        ("TSR", ["TemporarySpeedRestriction ", "Inhibition of revocable TSRs", "V_TSR", "G_TSR"], ["V_MAIN", "Staff"]),
        ("gradients", ["GradientProfile", "D_GRADIENT", "G_A"], ["V_TSR"]),
        ("Speed tsr", ["V_TSR"], ["D_TSR"]),
        ("ssp", ["StaticSpeedProfile"], ["Linking"]),
        ("end of profile", ["V_STATIC", "(127 = end of profile)"], ["V_MAIN"]),
        ("MA", ["Level1MovementAuthority"], ["V_MAIN"]),
    ],
)
def test_finding_by_words(words, found, not_found):
    result = etcs("spec", *words.split())
    assert result.exit_code == 0
    assert [text for text in found + not_found if text in result.stdout] == found


@pytest.mark.parametrize(
    ("words", "advice"),
    [
        ("gradeint", "did you mean gradient?"),
        ("V_MIAN", "did you mean V_MAIN?"),
        ("Q_DESK", "it is in version 2.3, 3.0: give --system-version 3.0"),
        ("packet 31", "it is in version 2.3, 3.0"),
        ("packet 222", "`etcs spec` lists"),
        ("???", "`etcs spec` lists"),
        ("--skeleton", "needs a packet"),
        ("TSR --skeleton", "give one of"),
        ("infinite --skeleton", "is no packet or message"),
    ],
)
def test_what_is_not_found_gets_advice(words, advice):
    result = etcs("spec", *words.split())
    assert (result.exit_code, result.stdout) == (2, "")
    assert advice in result.stderr
