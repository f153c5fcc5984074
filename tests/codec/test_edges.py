"""Boundaries of the framing, recovery after a wrong length, and the compiled path without its fallback."""

import pytest

from etcs_lang import DecodeError, EncodeError, decode, encode, explain, load_definitions
from etcs_lang import messages as m
from etcs_lang.codec.api import try_decode
from etcs_lang.codec.compiled import compiled
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from support import EXAMPLES, bits, flat, packet, radio, rules, telegram, to_bytes

GRADIENT = "1:2 0:15 1:1 4:8 0:5"


@pytest.mark.parametrize("strict", [True, False])
@pytest.mark.parametrize(
    "data",
    [
        telegram(packet(21, GRADIENT)),
        telegram(packet(21, GRADIENT), fill=830),
        telegram(packet(5, "1:2 1200:15 0:1 7:14 1:1 2:2 5:6 1:5 1200:15 1:1 9:10 7:14 1:1 2:2 5:6")),
        to_bytes(bits("1:1 32:7 1:1 1:10 2:14 255:8")),
        radio(24, "0:1 1:24", packet(21, GRADIENT)),
        radio(15, "0:1 1:24 2:4 1:2 0xFFFE:16 1:2 70:15"),
        radio(146, "5:24 99:32"),
    ],
    ids=["short", "long", "conditions", "loop", "packets", "signed", "from-the-train"],
)
def test_sound_messages_need_no_fallback(data, strict):
    """`decode` and `encode` hide a refusal of the compiled path behind a slow one, so only the speed would show it."""
    message = try_decode(data, None, None, strict, STANDARD_DEFINITIONS)
    assert message is not None
    assert compiled(STANDARD_DEFINITIONS.version(message.version), strict).encode(message) == data


@pytest.mark.parametrize(("nid_xuser", "name"), [(300, "HotBoxReport"), (301, "ExternalData"), (44, "ExternalData")])
def test_all_nine_bits_of_nid_xuser_choose_the_application(nid_xuser, name):
    definitions = load_definitions(EXAMPLES / "hot-box.yaml")
    data = telegram(packet(44, f"{nid_xuser}:9 7:12 1:5 3:10 1:2 5:9"))
    message = decode(data, definitions=definitions)
    assert type(message.packets[0]).__name__ == name
    assert encode(message, definitions=definitions) == data


@pytest.mark.parametrize(
    ("data", "kind"),
    [
        (bytes([0xA1]), "balise"),
        (bytes([0xA1, 0x7F]), "balise"),
        (bytes([0xA1, 0x80]), "loop"),
        (radio(24, length=11).ljust(25, b"\0") + b"\xff\xc0", "balise"),
        (radio(24, length=11).ljust(25, b"\0") + b"\xff\xbf", "radio"),
        (radio(24, length=11).ljust(25, b"\0") + b"\xfe\xc0", "radio"),
        (radio(24, length=11).ljust(26, b"\0") + b"\xff\xc0", "radio"),
        (radio(24, length=27).ljust(25, b"\0") + b"\xff\xc0", "radio"),
    ],
    ids=range(8),
)
def test_the_kind_of_doubtful_data(data, kind):
    """Q_MEDIA is the ninth bit. 210 bits that are filled with ones end in FF C0."""
    assert explain(data).kind == kind


@pytest.mark.parametrize("version", [None, "2.1"])
def test_a_known_message_with_a_wrong_length_is_still_radio(version):
    explanation = explain(radio(146, "5:24 99:32", length=3), version=version)
    assert (explanation.kind, rules(explanation.findings)) == ("radio", ["message-length"])


def test_the_given_version_says_which_messages_are_known():
    """Message 131 is new in version 3."""
    data = radio(131, "5:24", length=3)
    assert [explain(data, version=version).kind for version in ("2.1", "3.0")] == ["balise", "radio"]


def test_a_telegram_is_not_radio_for_bits_that_look_like_its_length():
    """N_TOTAL 1 and M_DUP 2 put 12 where a radio message has L_MESSAGE."""
    data = to_bytes(bits("1:1 33:7 0:1 0:3 1:3 2:2 0:8 426:10 1:14 1:1 255:8").ljust(96, "1"))
    assert data[1] << 2 | data[2] >> 6 == len(data)
    assert explain(data).kind == "balise"


def test_ones_inside_a_packet_are_not_the_end_of_the_telegram():
    """The content of packet 21 ends early, at eight ones that are followed by more packets rather than by fill."""
    data = telegram(packet(21, GRADIENT + " 255:8"), packet(132, "1:1"))
    assert flat(data)[-2:] == [["Q_ASPECT", 1], ["NID_PACKET", 255]]


def test_seven_bits_of_padding_do_not_hide_the_end_of_a_telegram():
    data = telegram(packet(21, GRADIENT + " 0:9"), packet(132, "1:1"), fill=209)
    assert rules(explain(data).findings) == ["packet-length"]
    assert flat(data)[-2:] == [["Q_ASPECT", 1], ["NID_PACKET", 255]]


@pytest.mark.parametrize("sound", [radio(24), radio(24, "0:1 1:24", packet(44, "1:9 0:5"))], ids=["padded", "exact"])
def test_bytes_after_the_stated_end_are_not_read_as_a_packet(sound):
    data = sound + b"\x05\x05\x05\x05"
    assert rules(explain(data).findings) == ["message-length"]
    assert flat(data) == flat(sound)


def test_a_whole_byte_within_the_stated_length_is_not_padding():
    """Padding is less than a byte (8.4.4.5)."""
    data = radio(24, "0:1 1:24", packet(44, "1:9 0:5"), bits("21:8"))
    assert len(data) * 8 == 75 + 37 + 8
    assert rules(explain(data).findings) == ["truncated"]


def test_a_fill_pattern_may_be_as_long_as_the_longest_message():
    def message(size):
        return m.GeneralMessage(T_TRAIN=100, NID_LRBG=1, M_ACK=0, fill="0" * size)

    assert encode(message(1023 * 8)) == radio(24)
    with pytest.raises(EncodeError):
        encode(message(1023 * 8 + 1))


def test_an_unknown_message_is_named_by_its_first_byte():
    (finding,) = explain(radio(77)).findings
    assert (finding.path, finding.bit) == ("NID_MESSAGE", 0)
    assert "has no message 77" in finding.message


def test_a_version_that_does_not_fit_seven_bits_is_only_out_of_range():
    for version, rule in ((127, "unknown-version"), (128, "value"), (-1, "value")):
        with pytest.raises(EncodeError) as caught:
            encode(m.BaliseTelegram(M_VERSION=version, NID_C=1, NID_BG=1, Q_LINK=1))
        assert rules(caught.value.findings) == [rule]


def test_content_and_fill_together_must_fit_a_long_telegram():
    """Header and packet 255 take 58 of the 832 bits in 104 bytes."""

    def message(size):
        return m.BaliseTelegram(M_VERSION=33, NID_C=1, NID_BG=1, Q_LINK=1, fill_to=0, fill="1" * size)

    assert len(encode(message(832 - 58))) == 104
    with pytest.raises(EncodeError) as caught:
        encode(message(833 - 58))
    assert rules(caught.value.findings) == ["telegram-length"]


@pytest.mark.parametrize(
    ("data", "size"), [(telegram(fill=840), 840), (telegram(packet(44, "1:9 0:741")), 831)], ids=["fill", "content"]
)
def test_more_than_a_long_telegram_decodes_only_on_request(data, size):
    """SUBSET-036 4.3.1.2."""
    with pytest.raises(DecodeError) as caught:
        decode(data)
    assert rules(caught.value.findings) == ["telegram-length"]
    assert caught.value.findings[0].message.startswith(f"{size} bits are more than the 830")
    assert encode(decode(data, strict=False), strict=False) == data


def test_reading_does_not_resume_inside_the_header_of_a_truncated_packet():
    """An L_PACKET below 23 may point at the last bits of the data, which look like padding."""
    for length in range(23):
        data = radio(24, "0:1 1:24", packet(44, "1:9 0:6"), packet(21, length=length))
        assert rules(explain(data).findings) == ["truncated"], length


def test_own_applications_leave_other_packets_alone():
    """The last packet ends before the place where a packet 44 has its NID_XUSER."""
    data = radio(24, "0:1 1:24", packet(64))
    assert decode(data, definitions=load_definitions(EXAMPLES / "hot-box.yaml")) == decode(data)
