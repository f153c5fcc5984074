import pytest

from juridical_parts import KNOWN, decoded
from support import etcs


@pytest.mark.parametrize(("name", "other"), [("4.0.0", "baseline-3"), ("baseline-3", "4.0.0")])
@pytest.mark.parametrize("form", [str, bytes.fromhex])
def test_the_error_names_the_issue_that_fits(name, other, form):
    (record,) = decoded(form(KNOWN[other]), name)
    assert record["findings"][0]["message"].endswith(f"--jru-issue {other}")


def test_naming_the_issue_is_enough():
    assert "Service brake command state" in etcs("decode", "--jru-issue", "baseline-3", KNOWN["baseline-3"]).stdout
    assert etcs("decode", "--jru-issue", "baseline-3", "--kind", "radio", KNOWN["baseline-3"]).exit_code == 2
