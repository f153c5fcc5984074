from xml.etree import ElementTree

import pytest

from support import ROOT, etcs, json_lines

EXAMPLES = ROOT / "examples"
BASE = f"train: {EXAMPLES / 'passenger-train.yaml'}\nstart: {{mode: UN, level: 0, kmh: 36}}\nend: {{at_s: 10}}\n"


def test_a_run_is_deterministic_and_gives_its_files(tmp_path):
    first = etcs("run", EXAMPLES / "scenario.yaml", "--plot", tmp_path / "run.svg", "--junit", tmp_path / "run.xml")
    assert (first.exit_code, first.stdout) == (0, etcs("run", EXAMPLES / "scenario.yaml").stdout)
    assert "Permitted" in (tmp_path / "run.svg").read_text()
    assert ElementTree.parse(tmp_path / "run.xml").getroot().get("failures") == "0"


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
    result = etcs("run", "--junit", tmp_path / "run.xml", stdin=BASE + f"expect:\n  - {expectation}\n")
    assert result.exit_code == 1
    assert "line 5: expected" in result.stdout
    assert shown in result.stdout
    assert shown in (tmp_path / "run.xml").read_text()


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
    result = etcs("run", stdin=BASE + text)
    assert result.exit_code == 1
    assert complaint in result.stderr
    assert "line 4" in result.stderr or "line 5" in result.stderr


def test_set_names_a_value():
    assert etcs("run", EXAMPLES / "lost-restriction.yaml", "--set", "lnik=linked").exit_code == 2
    assert etcs("run", EXAMPLES / "lost-restriction.yaml", "--plot", "run.svg").exit_code == 2


def injected(name, *options):
    found = json_lines(etcs("run", EXAMPLES / name, "--inject", "--format", "json", *options).stdout)
    return {(each["subject"], each["fault"]): each for each in found}


def test_only_linking_shows_that_a_group_is_lost():
    unlinked, linked = (injected("lost-restriction.yaml", "--set", f"link={each}") for each in ("unlinked", "linked"))
    lost = "group at 500 m", "missed group"
    assert (unlinked[lost]["detected"], unlinked[lost]["exceeded"]) == (
        False,
        "120 km/h at 2003 m, where 40 km/h holds",
    )
    assert (linked[lost]["function"], linked[lost]["gates"], linked[lost]["exceeded"]) == (
        "1.1.1 linking consistency",
        "54, 56",
        None,
    )
    assert unlinked["group at 500 m", "corruption"]["function"].startswith("1.1.4")


def test_radio_faults():
    found = {
        fault: each["function"]
        for (subject, fault), each in injected("scenario.yaml").items()
        if "message 3" in subject
    }
    assert found["repetition"] == "1.2.2 radio sequence"
    assert found["insertion"] == "1.2.1 correctness of radio messages"


def test_an_error_in_another_file_points_at_the_line_that_names_it(tmp_path):
    (tmp_path / "base.yaml").write_text("\n" * 30 + BASE + "step_s: 9\n")
    (tmp_path / "run.yaml").write_text("title: Two files\ninclude: base.yaml\n")
    assert "run.yaml:2: error: step_s" in etcs("run", tmp_path / "run.yaml").stderr
