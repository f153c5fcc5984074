import pytest

from scenario_parts import UNFITTED_RUN
from support import etcs


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("expect: [{never: RADIO EROR}]", "RADIO ERROR"),
        ("expect: [{never: RADIO ERROR, M_EROR: 1}]", "M_ERROR"),
        ("expect: [{at_m: 5}]", "the state to find there"),
        ("track: [{at_m: 1}]", "exactly one of"),
        ("track: [{at_s: 1, balises: [A000]}]", "no time"),
        ("track: [{at_m: 1, balises: []}]", "`group` is a telegram's document"),
        ("track: [{at_m: 1, radio: XYZ}]", "hex"),
        ("track: [{at_m: 1, group: {NID_C: 1, NID_BG: 99999}}]", "NID_BG"),
        ("driver: [{do: jump}]", "'jump' is not one of acknowledge, "),
        ("kind: balise", "unknown key 'kind'; "),
        ("driver: [{signals: {desk: true}}]", "desk_open"),
        ("title: $missing", "no value is named"),
        ("values: {a: [$a]}\ntitle: $a", "refer to themselves"),
        ("variants: {a: 1}", "lists"),
        ("variants: {a: [1]}\ntitle: {$a: {2: x}}", "no choice"),
        ("include: nowhere.yaml", "not a file"),
        ("system_version: 9.9", "9.9"),
    ],
)
def test_a_bad_scenario(text, complaint):
    result = etcs("run", stdin=UNFITTED_RUN + text)
    assert result.exit_code == 1
    assert complaint in result.stderr
    assert "line 4" in result.stderr or "line 5" in result.stderr


def test_an_error_in_another_file_points_at_the_line_that_names_it(tmp_path):
    (tmp_path / "base.yaml").write_text("\n" * 30 + UNFITTED_RUN + "step_s: 9\n")
    (tmp_path / "run.yaml").write_text("title: Two files\ninclude: base.yaml\n")
    assert "run.yaml:2: error: step_s" in etcs("run", tmp_path / "run.yaml").stderr
