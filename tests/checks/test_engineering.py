"""The exemptions and boundaries of the engineering rules."""

import pytest

from check_parts import balise, down, found, lines, p


def test_message_28_may_list_balises_for_shunting_without_a_mode_profile():
    """SUBSET-040 4.2.4.3."""
    assert lines("shunting-list", down(28, p(49), T_TRAIN_REF=0), down(24, p(49))) == [2]


def test_too_many_packets_are_reported_once():
    """SUBSET-040 4.3.2.1 e."""
    restriction = p(65, NID_TSR=255, D_TSR=0, L_TSR=9, Q_FRONT=0, V_TSR=4)
    (finding,) = found("too-many", down(24, *[restriction] * 12))
    assert (finding["path"], finding["clause"]) == ("packets[10].NID_PACKET", "SUBSET-040 4.3.2.1 e")


@pytest.mark.parametrize(("q_dir", "is_conflict"), [(1, True), (0, False)])
def test_two_orders_for_an_rbc_transition(q_dir, is_conflict):
    """SUBSET-040 4.2.4.17."""
    rbc = {"D_RBCTR": 0, "NID_C": 1, "NID_RBC": 1, "Q_SLEEPSESSION": 0}
    orders = balise(p(31, **rbc), p(131, q_dir, NID_RADIO="1", **rbc), version="3.0")
    assert bool(found("conflicting-packets", orders)) == is_conflict


@pytest.mark.parametrize(
    "make",
    [lambda n: p(88, NID_LX=n, D_LX=20 * n, L_LX=10, Q_LXSTATUS=0), lambda n: p(6, Q_VBCO=0, NID_VBCMK=n, NID_C=1)],
    ids=["crossings", "covers"],
)
def test_ten_crossings_or_covers_are_the_most(make):
    """SUBSET-040 4.3.2.1 v and w."""
    assert [len(found("too-many", down(24, *map(make, range(count))))) for count in (10, 11)] == [0, 1]
