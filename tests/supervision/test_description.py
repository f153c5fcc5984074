import pytest
from msgspec.structs import replace

from description_parts import LINE, LRBG, authority, tsr
from etcs_lang import check_all, decode
from etcs_lang.supervision import SupervisionError, describe
from support import packet, radio, telegram


def test_direction_shift_and_linking():
    back = packet(5, "1:2 700:15 0:1 2:14 1:1 0:2 5:6 0:5", q_dir=0)
    shifted = radio(
        33, f"{LRBG} 1:2 {-50 % 65536}:16", packet(15, "1:2 0:7 1023:10 0:5 100:15 0:4", q_dir=0), authority(5)
    )
    assert describe([decode(shifted)], direction="reverse").authority.end == 150
    from_next = decode(radio(3, f"0:1 {426 << 14 | 2}:24", authority(300)))
    assert describe([decode(telegram(back)), from_next], [1000]).authority.end == 2000
    with pytest.raises(SupervisionError, match="426/2"):
        describe([decode(telegram(LINE)), from_next])


def group_with_tsr(identity, n_pig=0, size=1):
    """The first balise holds the restriction."""
    held = [tsr(identity, 100 * identity, 50, 40)] if n_pig == 0 else []
    return replace(decode(telegram(*held)), N_PIG=n_pig, N_TOTAL=size - 1)


def from_the_rbc(time):
    """It revokes a restriction that nobody has sent."""
    return decode(radio(24, LRBG, packet(66, "200:8"), time=time))


@pytest.mark.parametrize(
    "passage",
    [
        lambda identity: [group_with_tsr(identity)],
        lambda identity: [group_with_tsr(identity, 0, 2), group_with_tsr(identity, 1, 2)],
        lambda identity: [group_with_tsr(identity, 0, 2), from_the_rbc(identity), group_with_tsr(identity, 1, 2)],
    ],
    ids=["one balise", "two balises", "a radio message between them"],
)
def test_both_passages_over_one_group_count(passage):
    messages = [*passage(1), *passage(2)]
    assert check_all(messages) == []
    assert [(each.identity, each.start) for each in describe(messages).temporary] == [(1, 100), (2, 200)]


def test_a_radio_message_between_two_balises_does_not_hide_their_direction():
    """Read in reverse, the group's restriction for the nominal direction does not count."""
    assert describe([group_with_tsr(1, 1, 2), from_the_rbc(1), group_with_tsr(1, 0, 2)]).temporary == ()


@pytest.mark.parametrize(
    "data",
    [telegram(packet(65, "3:2 1:8 100:15 50:15 1:1 8:7")), radio(33, f"{LRBG} 3:2 50:16", authority(300))],
    ids=["of the packet", "of a shifted reference"],
)
def test_a_spare_scale_is_refused_and_not_read_as_no_distance(data):
    with pytest.raises(SupervisionError, match="at group 426/1 cannot be placed: a spare Q_SCALE"):
        describe([decode(data, strict=False)])
