"""The test cases of SUBSET-076 feature 3130237 pass, and each of their runs depends on the national value that it is about."""

from itertools import product

import pytest

from support import EXAMPLES, etcs, slow_unless

CASES = sorted((EXAMPLES / "subset-076").glob("case-*.yaml"))
LEVELS = (1, 2, 3)
MODES = {
    **dict.fromkeys((1, 2, 3, 11), ("FS", "OS", "SR", "LS")),
    4: ("FS",),
    **dict.fromkeys((5, 8, 9), ("FS", "OS", "SR")),
    **dict.fromkeys((6, 7), ("FS", "OS")),
    10: ("FS", "OS", "LS"),
}
# The case, the value that it is not written for, and what else selects the run.
OTHER_VALUES = [
    (1, "confidence=1"),
    (1, "second_confidence=0"),
    (2, "adhesion=0.5"),
    (2, "second_adhesion=1.0"),
    (3, "cap_1=0.6 m/s2", "brakes=independent"),
    (3, "cap_2=0.5 m/s2", "brakes=passenger"),
    (3, "cap_3=0.7 m/s2", "brakes=freight"),
    (4, "no_compensation=0"),
    (5, "kv_low=0.7"),
    (5, "kv_high=0.9"),
    (5, "kr=0.9"),
    (5, "kt=1.1"),
    (6, "guidance=0"),
    (7, "guidance=1"),
    (8, "guidance=0"),
    (9, "guidance=1"),
    (10, "feedback=1"),
    (11, "feedback=1"),
]


def run(number, *settings):
    return etcs("run", *(word for setting in settings for word in ("--set", setting)), CASES[number - 1])


def test_there_is_one_scenario_for_each_case():
    assert [int(path.name.split("-")[1]) for path in CASES] == list(range(1, 12))


@pytest.mark.parametrize("number", sorted(MODES))
@pytest.mark.slow
def test_case_passes(number):
    result = run(number)
    assert result.exit_code == 0, result.output


@pytest.mark.parametrize(
    "row",
    slow_unless([(4, "no_compensation=0"), (6, "guidance=0")], OTHER_VALUES),
    ids=lambda row: f"{row[0]}-{row[1]}",
)
def test_every_run_fails_with_another_national_value(row):
    number, other, *selection = row
    for level, mode in product(LEVELS, MODES[number]):
        result = run(number, other, *selection, f"level={level}", f"mode={mode}")
        assert result.exit_code == 1, f"level {level}, {mode}: {result.output}"
        assert "error" not in result.output, "the run has to fail on an expectation, not on its input"
