"""Where passages begin and end, and what a passage says of its group."""

import pytest

from etcs_lang import messages, packets
from etcs_lang.line.assembly import in_running_order
from etcs_lang.line.identity import Identity


def balise(n_pig, *content, size=2, group=1, **header):
    return messages.BaliseTelegram(
        M_VERSION=33, N_PIG=n_pig, N_TOTAL=size - 1, NID_C=426, NID_BG=group, Q_LINK=1, packets=list(content), **header
    )


def indices(found):
    return [[each.source for each in item.balises] if hasattr(item, "balises") else item.kind for item in found]


@pytest.mark.parametrize(
    ("order", "wanted"),
    [
        ([0, 1], [[0, 1]]),
        ([0, 1, 0, 1], [[0, 1], [2, 3]]),
        ([0, 1, 1, 0], [[0, 1], [2, 3]]),
        ([0, 1, 1], [[0, 1, 2]]),
        ([0, 0, 1], [[0, 1, 2]]),
    ],
)
def test_a_repeated_balise_starts_a_passage_only_between_complete_ones(order, wanted):
    assert indices(in_running_order([balise(n_pig) for n_pig in order])) == wanted


def test_another_identity_or_a_far_place_ends_a_passage():
    assert indices(in_running_order([balise(0), balise(1, group=2)])) == [[0], [1]]
    assert indices(in_running_order([balise(0), balise(1)], [0, 96])) == [[0, 1]]
    assert indices(in_running_order([balise(0), balise(1)], [0, 96.1])) == [[0], [1]]


def test_a_radio_message_between_two_balises_does_not():
    radio = messages.GeneralMessage(T_TRAIN=1, NID_LRBG=0)
    assert indices(in_running_order([radio, balise(0), radio, balise(1), radio])) == ["radio", [1, 3], "radio", "radio"]


@pytest.mark.parametrize(
    ("order", "positions", "direction", "position", "faces_rising"),
    [
        ([0, 1], [100, 103], "nominal", 100, True),
        ([1, 0], [100, 103], "reverse", 103, False),
        ([0, 1], [None, 103], "nominal", 103, None),
        ([1], [], None, None, None),
    ],
)
def test_direction_and_place(order, positions, direction, position, faces_rising):
    (passage,) = in_running_order([balise(n_pig) for n_pig in order], positions)
    assert (passage.direction, passage.position, passage.faces_rising) == (direction, position, faces_rising)


def test_of_two_duplicates_the_later_counts_unless_it_has_failed():
    first, second, failed = (
        balise(0, M_DUP=1),
        balise(1, M_DUP=2),
        balise(1, packets.DefaultInformation(Q_DIR=2), M_DUP=2),
    )
    assert in_running_order([first, second])[0].telegrams() == [second]
    assert in_running_order([second, first])[0].telegrams() == [first]
    assert in_running_order([first, failed])[0].telegrams() == [first]
    assert (in_running_order([first])[0].is_whole, in_running_order([balise(0)])[0].is_whole) == (True, False)


def test_an_identity_is_its_nid_lrbg():
    assert (Identity.of_lrbg(6979937), Identity(426, 353).nid_lrbg, str(Identity(426, 353))) == (
        (426, 353),
        6979937,
        "426/353",
    )
