from itertools import islice

import pytest

from etcs_lang import UsageError, explain
from etcs_lang.checks.checker import check_alone
from etcs_lang.checks.subject import Origin, Subject
from etcs_lang.errors import errors_in
from etcs_lang.testing.fuzzing.cases import Cases
from etcs_lang.testing.fuzzing.inputs import Reach, inputs
from etcs_lang.testing.selection import Selection


def sent(selection, count, seed=0):
    reach = Reach(selection)
    return list(islice(inputs(selection, reach, seed), count)), reach


def test_a_short_campaign_meets_every_sort():
    selection = Selection(kinds=["balise"], messages=[24], packets=[21])
    first, reach = sent(selection, 16)
    cases = list(map(Cases(selection).case, first))
    assert reach.notes() == []
    assert {0, 1, 1024} <= set(map(len, first))
    assert {"unknown-packet", "unknown-message"} <= {error.rule for case in cases for error in case.errors}
    assert any(case.is_valid and case.subject.message.version != "2.1" for case in cases)
    assert first == sent(selection, 16)[0] != sent(selection, 16, seed=1)[0]


def test_the_coverage_is_not_whole_while_a_sort_is_unsent():
    _, reach = sent(Selection(messages=[16]), 6)
    reach.reached = set(reach.goals)
    assert reach.share() < 1
    assert "oversize input" in reach.notes()[0]
    assert "newer" not in reach.notes()[0]  # a radio message states no version


def test_exclusion_takes_with_it_what_cannot_do_without():
    selection = Selection(excluded_packets=[15, 0])
    frames = {layout.number for layout in selection.layouts() if layout.kind == "radio"}
    assert 3 not in frames  # it needs packet 15
    assert 136 in frames  # packet 1 stands in for packet 0
    with pytest.raises(UsageError, match="message 3 needs a packet that is excluded"):
        Selection(messages=[3], excluded_packets=[15])
    with pytest.raises(UsageError, match="both asked for and excluded"):
        Selection(packets=[21], excluded_packets=[21])
    with pytest.raises(UsageError, match="no packet"):
        Selection(excluded_packets=[200])


@pytest.mark.slow
def test_an_excluded_packet_is_never_sent_nor_missed():
    excluded = {0, 12, 21, 44}
    selection = Selection(excluded_packets=excluded)
    everything, reach = sent(selection, 700)
    for data in everything:
        assert excluded.isdisjoint(field.value for field in explain(data).fields if field.name == "NID_PACKET")
    for case in map(Cases(selection).case, everything):
        if case.is_valid:
            reach.add(case.subject.message)
    assert reach.share() == 1


@pytest.mark.slow
@pytest.mark.parametrize(("version", "kind"), [("1.1", "balise"), ("2.1", "radio"), ("2.3", "loop"), ("3.0", "balise")])
def test_the_quick_reading_agrees_with_the_tracer_and_all_checks(version, kind):
    selection = Selection(version=version, kinds=[kind])
    everything, reach = sent(selection, 600)
    assert reach.notes() == []
    for case in map(Cases(selection).case, everything):
        explanation = explain(case.data, kind=kind, version=version)
        subject = Subject.traced(explanation, selection.definitions, Origin())
        expected = errors_in(report.finding for report in check_alone(subject))
        assert [error.rule for error in case.errors] == [error.rule for error in expected]
        assert case.is_decodable == (not errors_in(explanation.findings))
