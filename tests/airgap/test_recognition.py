"""`decode` and `explain` on shaped telegrams, and on messages of the same size."""

import random

import pytest

from etcs_lang import DecodeError, decode, encode, explain
from etcs_lang.airgap import shape
from etcs_lang.airgap.coding import BY_SIZE
from etcs_lang.codec.api import try_decode
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from support import packet, radio, rules, telegram

SHAPED = [shape(telegram(fill=210)), shape(telegram(fill=830))]


def flipped(data, mask):
    form = BY_SIZE[len(data)]
    return form.to_bytes(form.from_bytes(data) ^ mask & form.ones)


@pytest.mark.parametrize("strict", [True, False])
@pytest.mark.parametrize("shaped", SHAPED, ids=["short", "long"])
@pytest.mark.parametrize(
    ("mask", "rule", "said"),
    [
        (0, "input", "them\\), not user data"),
        (-1, "input", "inverted"),
        (1 << 300 | 1 << 200 | 1, "check-bits", "damaged"),
    ],
)
def test_it_says_what_it_is_and_what_opens_it(shaped, strict, mask, rule, said):
    data = flipped(shaped, mask)
    with pytest.raises(DecodeError, match=f"shaped telegram.*{said}.*etcs_lang.airgap.unshape") as caught:
        decode(data, strict=strict)
    assert rules(caught.value.findings) == [rule]
    assert (explain(data).findings, explain(data).message) == (caught.value.findings, None)


@pytest.mark.parametrize("strict", [True, False])
def test_shaped_bits_that_decode_by_chance(strict):
    shaped = bytes.fromhex("A16AC4C43B0C0B104D9517DA2E61F350BF69E41CAE7DADB1AAC7F8F1D44053BEA61A1BE96112E9C7799348")
    for data in (shaped, flipped(shaped, 1 << 100)):
        assert try_decode(data, None, None, strict, STANDARD_DEFINITIONS) is not None
        with pytest.raises(DecodeError, match="shaped telegram"):
            decode(data, strict=strict)


@pytest.mark.parametrize("size", [43, 128])
def test_messages_of_that_size_are_not_affected(size):
    chance = random.Random(size)
    patterns = [f"{word:011b}" * 100 for word in range(0, 2048, 7)]
    for filler in patterns + [f"{chance.getrandbits(1100):01100b}" for _ in range(300)]:
        balise = telegram(end="1" * 8 + filler[: size * 8 - 58])
        room = size * 8 - 75 - 32
        message = radio(24, "0:1 1:24", packet(44, f"1:9 0b{filler[:room]}:{room}"))
        for data in (balise, message):
            assert len(data) == size
            assert encode(decode(data, strict=False), strict=False) == data
