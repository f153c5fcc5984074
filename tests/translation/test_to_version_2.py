import re

import pytest

from etcs_lang import decode, encode
from etcs_lang.translation import TranslationWarning, translate
from support import packet, radio

V1_VALUES = (
    "1:2 9:15 1:5 426:10 6:7 8:7 6:7 20:7 8:7 2:15 1:1 0:1 0:7 6:7 200:15 60:8 200:15 2:2 255:8 1:1 32767:15 0:1"
)
V2_VALUES = "1:2 9:15 426:10 0:5 6:7 8:7 6:7 20:7 20:7 8:7 2:15 1:1 0:1 {} 0:7 6:7 200:15 60:8 200:15 2:2 255:8 1:1 32767:15 0:1 {} 12:6 {} 0:1"
TEXT = "1:2 0:2 0:1 0:15 15:4 {}:3 0:15 0:10 15:4 {}:3 "


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ([(3, V1_VALUES)], [(3, V2_VALUES.format("0:3", "20:6 14:6 14:6", "0:5 9:4"))]),
        (
            [(203, "7:3 1:6 2:6 3:6 4:5 5:4 0:1"), (3, V1_VALUES)],
            [(3, V2_VALUES.format("7:3", "1:6 2:6 3:6", "4:5 5:4"))],
        ),
        (
            [(27, "1:2 0:15 9:7 0:1 3:5 0:4 1:7 10:4 2:7 13:4 3:7 0:5")],
            [(27, "1:2 0:15 9:7 0:1 3:5 0:2 9:4 1:7 1:2 1:4 2:7 0:2 6:4 3:7 0:5")],
        ),
        ([(39, "1:2 5:15 6:8")], [(39, "1:2 5:15 4:4 1:10")]),
        ([(39, "1:2 5:15 4:8")], []),
        ([(39, "1:2 5:15 6:8"), (239, "1:2 5:15 0:4")], [(39, "1:2 5:15 0:4")]),
        ([(44, "102:9 5:8 1:2")], [(44, "102:9 5:8 1:2")]),
        ([(51, "1:2 1:1")], [(51, "1:2 1:1 0:15")]),
        (
            [(51, "1:2 0:1 1:15 2:15 0:1 3:5 32:7 1:7 45:7 2:7 46:7 3:7 0:5")],
            [(51, "1:2 0:1 1:15 2:15 0:1 3:5 0:7 1:7 7:7 2:7 11:7 3:7 0:5")],
        ),
        ([(68, "1:2 0:1 1:15 2:15 2:4 0:5")], [(68, "1:2 0:1 1:15 2:15 0:4 0:5")]),
        ([(68, "1:2 1:1 7:15"), (206, "1:2 0:1 1:15 2:15 2:4 0:5")], [(68, "1:2 0:1 1:15 2:15 2:4 0:5")]),
        ([(70, "1:2 0:1 10:15 1:2 9:7 1:5 5:15 2:2 1:8")], [(70, "1:2 0:1 15:15 2:2 3:4 10:10 0:5")]),
        ([(70, "1:2 0:1 10:15 1:2 9:7 0:5")], []),
        ([(70, "1:2 1:1 3:15"), (207, "1:2 1:1 4:15")], [(70, "1:2 1:1 4:15")]),
        ([(72, TEXT.format(5, 5) + "1:2 0:8")], [(72, TEXT.format(5, 5) + "1:2 0:2 0:8")]),
        ([(79, "1:2 0:1 1:14 0:15 0:1 0xFFFFF:20 0:5")], [(79, "1:2 0:1 1:14 0:15 0:1 0xFFFFFF:24 0:5")]),
        ([(80, "1:2 1:15 0:2 1:7 1:15 1:15 0:5")], [(80, "1:2 1:15 0:2 1:7 1:15 1:15 1:1 0:5")]),
        ([(140, "0xFF12F034:32")], [(140, "0x12034FFF:32")]),
    ],
)
@pytest.mark.filterwarnings("ignore::etcs_lang.translation.TranslationWarning")
def test_version_1_to_2(old, new):
    before, after = (radio(24, "0:1 1:24", *(packet(*each) for each in packets)) for packets in (old, new))
    assert encode(translate(decode(before, version="1.1"))) == after


def test_radio_headers():
    assert encode(translate(decode(radio(15, "0:1 1:24 2:4 1:2 1:2 70:15"), version="1.0"))) == radio(
        15, "0:1 1:24 2:4 1:2 0:16 1:2 70:15"
    )
    assert translate(decode(radio(41), version="1.0")).NID_LRBG == 2**24 - 1


def test_stored_national_values_survive_a_version_1_packet():
    stored = decode(radio(24, "0:1 1:24", packet(3, V2_VALUES.format("7:3", "1:6 2:6 3:6", "4:5 5:4")))).packets[0]
    assert translate(decode(radio(24, "0:1 1:24", packet(3, V1_VALUES)), version="1.0"), stored=stored).packets == [
        stored
    ]


@pytest.mark.parametrize(
    ("number", "body", "loss"),
    [
        (3, V1_VALUES, "default braking values"),
        (3, V1_VALUES.replace("9:15", "32767:15"), "D_VALIDNV 32767 becomes 32766"),
        (3, V1_VALUES.replace("1:5 426:10", "0:5"), "empty list of regions"),
        (203, "7:3 1:6 2:6 3:6 4:5 5:4 0:1", "no packet 3"),
        (39, "1:2 5:15 4:8", "M_TRACTION 4 has no translation"),
        (44, "102:9 1:2", "too short for the NID_NTC"),
        (68, "1:2 0:1 1:15 2:15 10:4 0:5", "a spare value has no translation"),
        (70, "1:2 0:1 10:15 1:2 9:7 0:5", r"requirements\[0\] is left out"),
        (70, "1:2 0:1 32767:15 1:2 9:7 1:5 5:15 2:2 1:8", "D_SUITABILITY would be 32772"),
        (140, "0xFFFFFFFF:32", "running number is unknown"),
    ],
)
def test_what_cannot_be_carried_over_is_reported(number, body, loss):
    message = decode(radio(24, "0:1 1:24", packet(number, body)), version="1.1", strict=False)
    with pytest.warns(TranslationWarning) as caught:
        result = translate(message)
    assert [each.filename for each in caught if re.search(loss, str(each.message))] == [__file__]
    assert decode(encode(result)) == result
