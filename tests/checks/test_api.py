"""The checks on typed messages."""

import pytest

from check_parts import balise, down, messages
from etcs_lang import UsageError, assemble, check_all


def test_findings_count_messages_from_one():
    first, second = messages(balise(N_TOTAL=1, M_MCOUNT=1), balise(N_PIG=1, N_TOTAL=1, M_MCOUNT=2))
    for findings in (check_all([first, second]), assemble([first, second]).findings):
        assert [(finding.rule, finding.line) for finding in findings] == [("message-counter", 2)]


@pytest.mark.parametrize("documents", [[], [balise(), balise(NID_BG=2)], [balise(), balise(NID_C=2)], [down(24)]])
def test_only_telegrams_of_one_group_are_assembled(documents):
    with pytest.raises(UsageError):
        assemble(messages(*documents) if documents else [])


@pytest.mark.parametrize("order", [(0, 1), (1, 0)])
def test_of_two_duplicates_the_last_received_is_used(order):
    """3.16.2.4.8.2."""
    message = assemble(messages(*(balise(N_PIG=place, N_TOTAL=1, M_DUP=place + 1) for place in order)))
    assert [each.N_PIG for each in message.telegrams] == [order[-1]]
    assert message.direction == ("nominal" if order == (0, 1) else "reverse")


def test_one_balise_gives_no_direction():
    assert assemble(messages(balise())).direction is None
