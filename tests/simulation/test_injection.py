from etcs_lang.onboard.reasons import Inconsistency
from etcs_lang.simulation.injection import FUNCTIONS
from support import EXAMPLES, etcs, json_lines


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


def test_every_check_on_trackside_data_has_its_function():
    assert set(Inconsistency) <= set(FUNCTIONS)
