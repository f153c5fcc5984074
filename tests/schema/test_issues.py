import pytest

from etcs_lang import decode
from etcs_lang.cli import etcs as root
from etcs_lang.errors import UsageError
from support import etcs, radio


@pytest.mark.parametrize(
    ("names", "advice"),
    [
        (["2.3.0", "2.3.0d", "2.3.0 D", "2.2.2", "2.1.0", "BL2", "Baseline 2"], "give 1.0"),
        (["3.3.0", "3.4.0", "B3MR1", "BL3 MR1", "baseline 3 maintenance release 1"], "give 2.0 (or 1.1"),
        (["3.5.0", "3.6.0", "v3.6.0", "SRS 3.6.0", "SUBSET-026 3.6.0", "Baseline 3 R2", "B3R2"], "give 2.1"),
        (["BL3", "baseline-3", "B3"], "give 2.1 (release 2, issue 3.6.0) or 2.0"),
        (["4.0.0", "BL4", "B4R1"], "give 3.0 (or 2.2 or 2.3"),
        (["2.1.0"], "give 1.0; for system version 2.1, leave out the last .0"),
        (["3.0.0"], "give 2.0 as the nearest"),
        (["9.9.9", "BL5", "new"], "known are 1.0, 1.1"),
    ],
)
def test_issues_and_baselines_are_answered_with_their_version(names, advice):
    for name in names:
        with pytest.raises(UsageError) as raised:
            decode(radio(24), version=name)
        assert advice in str(raised.value), name


def test_every_command_with_the_option_answers(tmp_path):
    asked = []
    for name in root.list_commands(None):
        parameters = root.get_command(None, name).params
        if any("--system-version" in parameter.opts for parameter in parameters):
            required = [each for each in parameters if each.required and each.param_type_name == "argument"]
            values = [getattr(each.type, "choices", [tmp_path])[0] for each in required]
            result = etcs(name, "--system-version", "2.3.0", *values)
            assert (result.exit_code, "give 1.0" in result.stderr) == (2, True), (name, result.stderr)
            asked.append(name)
    assert {"decode", "encode", "check", "spec"} <= set(asked)


def test_a_document_is_answered_too():
    assert "give 2.1" in etcs("encode", stdin="version: 3.6.0\nNID_MESSAGE: 24").stderr
