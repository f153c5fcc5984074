import json
import random
import warnings

import pytest
from hypothesis import given
from hypothesis import strategies as st

from etcs_lang import DecodeError, EncodeError
from etcs_lang.airgap import InversionWarning, audit, encodings, receive, shape, unshape
from etcs_lang.airgap.alphabet import VALID, WORDS, valid_starts
from etcs_lang.airgap.coding import LONG
from etcs_lang.airgap.conditions import aperiodicity
from support import etcs, radio, rules, shared, telegram, vectors

ONES = {"short": b"\xff" * 26 + b"\xc0", "long": b"\xff" * 103 + b"\xfc"}
SHORT_ONES = bytes.fromhex("8361CF743443E1A95C3F2EA2DBF92D5F12F3E4D4A26349B1A460B71B204053810734FDA60797161FE203C8")
CONDITIONS = {"alphabet", "off-synch", "aperiodicity", "under-sampling"}
users = st.sampled_from([210, 830]).flatmap(
    lambda n: st.integers(0, 2**n - 1).map(lambda bits: (bits << -n % 8).to_bytes(n // 8 + 1))
)


def on_air(shaped):
    return f"{int.from_bytes(shaped):0{len(shaped) * 8}b}"[: 341 if len(shaped) == 43 else 1023]


def flipped(bits):
    return bits.translate(str.maketrans("01", "10"))


def test_the_alphabet_has_the_checksums_of_annex_b2():
    assert (len(WORDS), sum(WORDS[:512]), sum(WORDS)) == (1024, 267528, 1048064)
    assert [valid_starts(f"{word:011b}")[0] - ord("0") for word in range(2048)] == list(VALID)


def test_known_telegram():
    assert shape(ONES["short"]) == shape(b"\xff" * 27) == shape(ONES["short"], b=20, e=897) == SHORT_ONES
    assert unshape(SHORT_ONES) == ONES["short"]
    assert unshape(shape(ONES["short"], long=True)) == ONES["long"]
    with pytest.raises(EncodeError, match="with B = 20 and E = 1"):
        shape(ONES["short"], b=20, e=1)


def test_pairs_of_another_implementation():
    pairs = [(record["user_hex"], record["shaped_hex"]) for record in vectors("air-gap")]
    user, shaped = ("".join(line + "\n" for line in column) for column in zip(*pairs, strict=True))
    assert etcs("shape", stdin=user).stdout == shaped
    assert etcs("unshape", stdin=shaped).stdout == user
    assert etcs("unshape", "--audit", stdin="\n".join(map(";".join, pairs))).stderr == ""


def test_edges():
    for record in vectors("air-gap-edges"):
        found = rules(audit(record["shaped_hex"]))
        assert CONDITIONS.intersection(found) == set(record["fails"]) or record["decoder"] == "reject", record["id"]
        assert set(record["fails"]) <= set(found)
        if record["user_hex"] is None:
            with pytest.raises(
                DecodeError, match="unknown telegram format" if "unknown" in record["decoder"] else "damaged|alphabet"
            ):
                unshape(record["shaped_hex"])
            assert etcs("decode", record["shaped_hex"], "--format", "flat").stdout.count('"fields": []') == 1
            continue
        with warnings.catch_warnings(record=True, action="always") as caught:
            assert unshape(record["shaped_hex"]).hex().upper() == record["user_hex"]
        assert [each.category for each in caught] == [InversionWarning] * (record["decoder"] == "inverted")
        if "first-candidate" in record["id"]:
            assert shape(record["user_hex"]).hex().upper() == record["shaped_hex"]


@pytest.mark.parametrize("form", ["short", "long"])
def test_all_encodings_of_ones(form):
    expected = json.loads(shared("vectors/air-gap-all-ones.json").read_text())[form]
    assert [[each.b, each.e] for each in encodings(ONES[form])] == expected


def test_a_pair_that_disagrees():
    (finding,) = audit(SHORT_ONES, b"\xff\xef" + ONES["short"][2:])
    assert (finding.rule, finding.bit) == ("user-data", 11)


@given(users, st.integers(0, 1022), st.booleans(), st.text("01", max_size=300), st.text("01", max_size=300))
def test_reception_at_any_offset_and_polarity(user, offset, inverted, before, after):
    shaped = shape(user)
    assert audit(shaped, user) == []
    bits = on_air(shaped)
    window = (bits * 6)[offset : offset + (462 if len(bits) == 341 else 1100)]
    (reception,) = receive(before + (flipped(window) if inverted else window) + after)
    assert (reception.user, rules(reception.findings)) == (user, ["inverted"] * inverted)
    assert receive(window[:-1]) == []


def test_a_change_of_telegram():
    first, second = ONES["long"], telegram()
    stream = (on_air(shape(first)) * 3)[100:2500] + "0" * 90 + (on_air(shape(second)) * 4)[7:]
    assert [reception.user for reception in receive(stream)] == [first, second]
    assert etcs("unshape", "--stream", stdin=stream).stdout.split() == [first.hex().upper(), second.hex().upper()]


def test_after_7500_bits_the_whole_telegram_must_repeat():
    junk, bits = f"{random.Random(1).getrandbits(7600):07600b}", on_air(SHORT_ONES) * 2
    assert receive(junk + bits[:600]) == []
    assert len(receive(junk + bits)) == 1


@given(users, st.data())
def test_no_corruption_within_the_guarantees_is_accepted(user, data):
    shaped = shape(user)
    bits = on_air(shaped)
    n, padding = len(bits), -len(bits) % 8
    scattered = st.sets(st.integers(0, n - 1), min_size=1, max_size=14).map(
        lambda places: sum(1 << place for place in places)
    )
    burst = st.builds(lambda pattern, place: pattern << place, st.integers(1, 2**75 - 1), st.integers(0, n - 75))
    damaged = (int.from_bytes(shaped) ^ data.draw(scattered | burst) << padding).to_bytes(len(shaped))
    with pytest.raises(DecodeError):
        unshape(damaged)
    assert receive(on_air(damaged) * 3) == []
    assert etcs("decode", damaged.hex()).exit_code == 1
    slipped = list(bits * 2)[: n + (124 if n == 341 else 80)]
    for _ in range(data.draw(st.integers(1, 3))):
        place = data.draw(st.integers(130, n - 10))
        slipped[place : place + 1] = data.draw(st.sampled_from([[], [slipped[place], "0"], [slipped[place], "1"]]))
    assert {reception.user for reception in receive("".join(slipped))} <= {user}


@pytest.mark.parametrize("size", [43, 128])
def test_a_radio_message_of_a_telegrams_size_stays_one(size):
    spare = size * 8 - 75 - 32
    data = radio(24, f"0:1 1:24 44:8 1:2 {32 + spare}:13 1:9 {random.Random(size).getrandbits(spare)}:{spare}")
    assert len(data) == size
    assert etcs("decode", data.hex()).stdout.startswith("Message 24")


def test_encode_shaped_and_decode_it_again():
    shaped = etcs("encode", "--shaped", stdin="{NID_C: 426, NID_BG: 1, Q_LINK: 1, fill_to: 0}").stdout
    assert bytes.fromhex(shaped) == shape(telegram())
    assert (
        etcs("decode", "--format", "flat", stdin=shaped).stdout
        == etcs("decode", "--format", "flat", telegram().hex()).stdout
    )


@given(st.integers(0, 92), st.integers(-3, 3), st.sets(st.integers(0, 21), max_size=3))
def test_aperiodicity_at_every_word_and_slip(word, slip, flips):
    bits = list(on_air(shape(ONES["long"])))
    for i in range(22):
        bit = bits[(word * 11 + i) % 1023]
        bits[(word * 11 + i + 341 + slip) % 1023] = flipped(bit) if i in flips else bit

    def distance(start, k):
        return sum(bits[(start + i) % 1023] != bits[(start + i + 341 + k) % 1023] for i in range(22))

    broken = any(distance(start, k) < (2 if k else 3) for start in range(0, 1023, 11) for k in range(-3, 4))
    assert bool(aperiodicity(LONG, int("".join(bits), 2))) == broken
