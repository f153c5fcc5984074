import pytest

from scenario_parts import UNFITTED_RUN
from support import etcs


@pytest.mark.parametrize(
    ("expectation", "shown"),
    [
        ("{at_m: 50, V_PERM: 90}", "instead: at_s 5.0, at_m 50.0, V_PERM 100"),
        ("{at_m: 500, mode: UN}", "the run ended before that"),
        ("{event: radio error}", "no such event"),
        ("{never: SPEED AND DISTANCE MONITORING INFORMATION}", "it happened: at_s 0.0"),
        (
            "{event: SPEED AND DISTANCE MONITORING INFORMATION, V_PERM: [1, 2]}",
            "instead: at_s 0.0, at_m 0.0, V_PERM 100",
        ),
    ],
)
def test_a_failure_shows_what_happened_instead(expectation, shown, tmp_path):
    result = etcs("run", "--junit", tmp_path / "run.xml", stdin=UNFITTED_RUN + f"expect:\n  - {expectation}\n")
    assert result.exit_code == 1
    assert "line 5: expected" in result.stdout
    assert shown in result.stdout
    assert shown in (tmp_path / "run.xml").read_text()
