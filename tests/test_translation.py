import pytest

from etcs_lang import decode, encode, explain
from etcs_lang.translation import translate
from support import packet, radio, telegram, vectors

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
def test_version_1_to_2(old, new):
    before, after = (radio(24, "0:1 1:24", *(packet(*each) for each in packets)) for packets in (old, new))
    assert encode(translate(decode(before, version="1.1"))) == after


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ([(46, "4:3 0:5")], [(46, "3:3 0:5")]),
        ([(45, "0x1FFFFF:24")], [(45, "2:2 0x1FFFFF:24")]),
        ([(45, "0x1FFFFF:24"), (245, "1:2")], [(45, "1:2 0x1FFFFF:24")]),
        ([(70, "1:2 0:1 1:15 1:2 3:7 0:5")], [(70, "1:2 0:1 1:15 1:2 15:16 0:5")]),
        ([(73, TEXT.format(4, 5) + "0:2 0:8")], [(73, TEXT.format(3, 4) + "0:2 0:8")]),
    ],
)
def test_version_2_to_3(old, new):
    before, after = (
        telegram(*(packet(*each) for each in packets), version=version) for packets, version in ((old, 35), (new, 48))
    )
    assert encode(translate(decode(before), to="3.0")) == after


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


def test_every_trackside_vector_translates_to_valid_values():
    for record in vectors("language"):
        message = decode(record["hex"], version=record["version"])
        if hasattr(message, "NID_ENGINE"):
            continue
        before = encode(message)
        translated = translate(message, to="3.0")
        assert encode(message) == before
        # A full telegram may outgrow 830 bits, so only its values are judged.
        findings = explain(encode(translated, strict=False), version="3.0").findings
        assert {finding.rule for finding in findings} <= {"telegram-length"}, record["id"]
