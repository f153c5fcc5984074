import pytest

from etcs_lang import decode, encode
from etcs_lang.translation import TranslationWarning, translate
from support import packet, telegram

pytestmark = pytest.mark.filterwarnings("error::etcs_lang.translation.TranslationWarning")

TEXT = "1:2 0:2 0:1 0:15 15:4 {}:3 0:15 0:10 15:4 {}:3 "


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ([(46, "4:3 0:5")], [(46, "3:3 0:5")]),
        ([(45, "0x1FFFFF:24")], [(45, "2:2 0x1FFFFF:24")]),
        ([(45, "0x1FFFFF:24"), (245, "1:2")], [(45, "1:2 0x1FFFFF:24")]),
        (  # D4 and heavier at 80 km/h, E4 and heavier at 60, and a speed for E5 that the lower one overrules
            [(51, "1:2 0:1 1:15 2:15 0:1 3:5 11:7 12:7 9:7 16:7 12:7 14:7 0:5")],
            [(51, "1:2 0:1 1:15 2:15 0:1 4:5 9:7 16:7 10:7 16:7 11:7 12:7 12:7 12:7 0:5")],
        ),
        ([(44, "13:9 5:3")], [(44, "13:9 5:3")]),
        ([(45, "0x901999:24")], [(45, "2:2 0x901999:24")]),
        ([(245, "0:2")], [(45, "0:2")]),
        ([(70, "1:2 0:1 1:15 1:2 3:7 0:5")], [(70, "1:2 0:1 1:15 1:2 15:16 0:5")]),
        ([(73, TEXT.format(4, 5) + "0:2 0:8")], [(73, TEXT.format(3, 4) + "0:2 0:8")]),
    ],
)
def test_version_2_to_3(old, new):
    before, after = (
        telegram(*(packet(*each) for each in packets), version=version) for packets, version in ((old, 35), (new, 48))
    )
    assert encode(translate(decode(before), to="3.0")) == after


SEGMENT = "1:2 0:15 20:7 0:1 {} 0:5"  # at 100 km/h


def in_version_3(*packets, version=17):
    return encode(translate(decode(telegram(*packets, version=version)), to="3.0"))


@pytest.mark.parametrize(
    ("number", "old", "new"),
    [
        (27, SEGMENT.format("1:5 9:4 24:7"), SEGMENT.format("1:5 1:2 0:4 24:7")),
        (27, SEGMENT.format("2:5 9:4 24:7 1:4 22:7"), SEGMENT.format("2:5 2:2 0:4 24:7 0:2 0:4 22:7")),
        (27, SEGMENT.format("2:5 9:4 20:7 4:4 22:7"), SEGMENT.format("2:5 2:2 0:4 20:7 0:2 3:4 22:7")),
        (44, "13:9 5:3", "102:9 28:8 5:3"),
        (44, "39:9", "102:9 11:8"),
        (44, "14:9 5:3", "14:9 5:3"),
        (45, "0x1FFFFF:24", "2:2 0x1FFFFF:24"),
        (51, "1:2 0:1 1:15 2:15 0:1 1:5 50:7 8:7 0:5", "1:2 0:1 1:15 2:15 0:1 2:5 11:7 8:7 12:7 8:7 0:5"),
    ],
)
def test_version_1_to_3(number, old, new):
    assert in_version_3(packet(number, old)) == telegram(packet(number, new), version=48)


@pytest.mark.parametrize(
    ("version", "old", "new", "loss"),
    [
        (
            17,
            [(27, SEGMENT.format("2:5 9:4 24:7 4:4 22:7"))],
            [(27, SEGMENT.format("2:5 2:2 0:4 24:7 0:2 3:4 22:7"))],
            "Q_DIFF depends on the train",
        ),
        (17, [(45, "0x901999:24")], [(45, "0:2")], "901999 becomes FRMCS alone"),
        (35, [(245, "1:2")], [], "no packet 45"),
        (35, [(245, "0:2"), (45, "0x1FFFFF:24")], [(45, "0:2")], "NID_MN of packet 45 is left out"),
        (
            33,
            [(72, TEXT.format(5, 5).replace("15:4", "0:4") + "0:2 0:8")],
            [(73, TEXT.format(4, 4).replace("15:4", "0:4") + "0:2 0:8")],
            "mode AD",
        ),
    ],
)
def test_what_cannot_be_carried_over_is_reported(version, old, new, loss):
    with pytest.warns(TranslationWarning, match=loss):
        result = in_version_3(*(packet(*each) for each in old), version=version)
    assert result == telegram(*(packet(*each) for each in new), version=48)
