"""Telling the kinds apart, and the bounds of size and fill."""

import pytest

from etcs_lang import DecodeError, EncodeError, decode, encode, explain
from etcs_lang import messages as m
from support import bits, packet, radio, rules, telegram, to_bytes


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


def test_a_fill_pattern_may_be_as_long_as_the_longest_message():
    def message(size):
        return m.GeneralMessage(T_TRAIN=100, NID_LRBG=1, M_ACK=0, fill="0" * size)

    assert encode(message(1023 * 8)) == radio(24)
    with pytest.raises(EncodeError):
        encode(message(1023 * 8 + 1))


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
