"""Edits as the page makes them: physical values, Q_SCALE with its distances, and bits in place."""

import pytest

from etcs_lang import InputError, encode
from etcs_lang.codec.trace import TracedField
from etcs_lang.records.reading import Reading
from etcs_lang.records.record import RawRecord
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.schema.values import BadValue
from etcs_lang.testing import generate
from etcs_lang.web.boxes import box_of, typed_value
from etcs_lang.web.editing import Edit, edited
from support import packet, telegram

SCALE, SPEED, LENGTH = "packets[0].Q_SCALE", "packets[0].V_TSR", "packets[0].L_TSR"


def restriction(scale=1, start=100, length=250, speed=16):
    return telegram(packet(65, f"{scale}:2 1:8 {start}:15 {length}:15 0:1 {speed}:7"))


def reading_of(data, kind=None, version=None):
    return Reading(RawRecord(None, data), kind, version, STANDARD_DEFINITIONS)


def typed(data, path, text):
    return edited(reading_of(data), Edit("set", path, text, as_shown=True)).record.data


def variable(name):
    return STANDARD_DEFINITIONS.version().variables[name]


@pytest.mark.parametrize(
    ("text", "raw"), [("40", 8), ("40 km/h", 8), ("25 m/s", 18), ("raw 40", 40), ("0x28", 40), ("raw 125", 125)]
)
def test_a_bare_number_is_in_the_unit(text, raw):
    assert typed(restriction(), SPEED, text) == restriction(speed=raw)


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("V_TSR", "42", "neighbours are 40 km/h and 45 km/h"),
        ("V_TSR", "625", "ranges from 0 km/h to 600 km/h"),
        ("V_TSR", "fast", "write a number in km/h"),
        ("V_TSR", "raw 1.5", "whole number"),
        ("D_NVROLL", "32767", "to 32766 m"),
        ("NID_LRBG", "101", "NID_C/NID_BG; for the raw value, write raw 101"),
        ("M_VERSION", "2", "write raw 2"),
    ],
)
def test_what_cannot_be_sent_or_could_be_mistaken_is_refused(name, text, words):
    with pytest.raises(BadValue, match=words):
        typed_value(variable(name), text, 1)


@pytest.mark.parametrize("version", STANDARD_DEFINITIONS.versions)
def test_what_a_box_shows_reads_back(version):
    for each in STANDARD_DEFINITIONS.version(version).variables.values():
        raws = {*range(min(each.top, 20)), each.top // 2, each.top // 2 + 1, each.top - 1, each.top, *each.values}
        for raw in raws:
            for scale in range(4) if each.scaled else [None]:
                text = box_of(TracedField(each.name, raw, 0, each.bits, "", each, scale))["text"]
                assert typed_value(each, text, scale) == each.from_wire(raw), (each.name, text)


def test_without_as_shown_numbers_and_q_scale_stay_raw():
    reading = reading_of(restriction())
    assert edited(reading, Edit("set", SPEED, "40")).record.data == restriction(speed=40)
    assert edited(reading, Edit("set", SCALE, "2")).record.data == restriction(scale=2)


def test_q_scale_keeps_the_distances():
    assert typed(restriction(), SCALE, "10 m") == restriction(2, 10, 25)
    assert typed(restriction(), SCALE, "raw 0") == restriction(0, 1000, 2500)
    assert typed(restriction(), SCALE, "raw 3") == restriction(scale=3)


def test_q_scale_names_the_distance_that_it_cannot_keep():
    with pytest.raises(InputError, match=r"cannot keep packets\[0\].L_TSR.* 250 m and 260 m"):
        typed(restriction(length=255), SCALE, "10 m")


def distances(reading):
    return [each.meaning for each in reading.explanation.fields if each._variable and each._variable.scaled]


def test_q_scale_keeps_every_distance_of_any_message_or_refuses():
    kept = refused = 0
    for message in generate(400, seed=3):
        reading = reading_of(encode(message), message.kind, message.version)
        for field in reading.explanation.fields:
            if field.name != "Q_SCALE":
                continue
            try:
                after = edited(reading, Edit("set", field.path, f"raw {(field.value + 2) % 3}", as_shown=True))
            except InputError:
                refused += 1
                continue
            kept += 1
            assert distances(after) == distances(reading)
            assert after.record.data != reading.record.data
    assert kept > 10
    assert refused > 10


def test_a_broken_record_is_mended_in_place():
    broken = edited(reading_of(restriction()), Edit("overwrite", "packets[0].L_PACKET", "60"))
    assert broken.message is None
    with pytest.raises(InputError, match="could not be read"):
        typed(broken.record.data[:13], SCALE, "10 m")
    assert typed(broken.record.data, "packets[0].L_PACKET", "71") == restriction()


def test_a_row_without_bits_is_given_some():
    mended = edited(reading_of(None), Edit("hex", value=restriction().hex(" ")))
    assert mended.valid_message.packets[0].V_TSR == 16


@pytest.mark.parametrize(("text", "words"), [("", "1 to 1,023 bytes"), ("A1G0", "digit 3 is 'G'")])
def test_hex_that_is_no_record_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        edited(reading_of(restriction()), Edit("hex", value=text))
