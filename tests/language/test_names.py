"""The named packets, messages and values against the definitions."""

import re
from enum import IntEnum

import pytest

from etcs_lang import decode, packets
from etcs_lang.language import values, write_numbers
from etcs_lang.language.numbers import TrackPacket, TrainPacket
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.schema.version import Version
from support import packet, telegram

CONSTANTS = {
    "NO_CYCLIC_DISTANCE": ("D_CYCLOC", "no cyclic report"),
    "NO_CYCLIC_TIME": ("T_CYCLOC", "infinite"),
    "UNKNOWN_AXLES": ("N_AXLE", "unknown"),
    "NOW": ("D_LEVELTR D_VALIDNV", "now"),
    "UNKNOWN_DISTANCE": ("D_LRBG L_DOUBTOVER L_DOUBTUNDER", "unknown"),
    "END_OF_GRADIENTS": ("G_A", "end of profile"),
    "END_OF_SPEEDS": ("V_STATIC", "end of profile"),
    "UNKNOWN_GROUP": ("NID_BG", "unknown"),
    "UNKNOWN_LRBG": ("NID_LRBG", "unknown"),
    "LAST_KNOWN_RBC": ("NID_RBC", "last known RBC"),
    "UNKNOWN_TIME": ("T_TRAIN", "unknown"),
    "NOT_REVOCABLE": ("NID_TSR", "not revocable"),
    "FITS_NO_MESSAGE": ("M_MCOUNT", "fits no message"),
    "FITS_EVERY_MESSAGE": ("M_MCOUNT", "fits every message"),
    "CALCULATED_RELEASE": ("V_RELEASEDP V_RELEASEOL", "calculated on board"),
    "NATIONAL_RELEASE": ("V_RELEASEDP V_RELEASEOL", "national value"),
}
ENUMS = [each for each in vars(values).values() if isinstance(each, type) and each.__base__ is IntEnum]


def test_the_numbers_are_as_the_definitions_give_them():
    assert write_numbers.TARGET.read_text(encoding="utf-8") == write_numbers.source()


@pytest.mark.parametrize("name", [name for name in vars(values) if name.isupper()])
def test_a_constant_has_its_meaning(name):
    variables, meaning = CONSTANTS[name]
    for variable in variables.split():
        assert STANDARD_DEFINITIONS.version().variables[variable].meaning(getattr(values, name)) == meaning


@pytest.mark.parametrize("enum", ENUMS, ids=lambda enum: enum.__name__)
def test_a_member_is_named_after_its_meaning(enum):
    system = STANDARD_DEFINITIONS.version("1.0" if enum.__name__.endswith("V1") else "2.1")
    variables = re.findall(r"[A-Z]_[A-Z]+", enum.__doc__)
    assert variables
    for variable in variables:
        for member in enum:
            assert (
                system.variables[variable]
                .meaning(member)
                .upper()
                .replace(" ", "_")
                .replace("-", "_")
                .endswith(member.name)
            )


def test_a_number_matches_its_packet_in_any_version():
    old, new = packets.StaticSpeedProfileV1(), packets.StaticSpeedProfile()
    assert TrackPacket.STATIC_SPEED_PROFILE.among([old, packets.Linking(), new]) == [old, new]
    assert TrackPacket.STATIC_SPEED_PROFILE == 27


def test_the_same_number_elsewhere_is_no_match():
    assert TrainPacket.TRAIN_RUNNING_NUMBER == TrackPacket.LINKING
    assert not TrainPacket.TRAIN_RUNNING_NUMBER.matches(packets.Linking())
    (opaque,) = decode(telegram(packet(88, "0:4"), version=16), strict=False).packets
    assert (opaque.NID_PACKET, TrackPacket.LEVEL_CROSSING.matches(opaque)) == (88, False)


def test_versions_compare_as_numbers():
    assert Version(1, 1) < Version(2) < Version.named("2.2") < Version.named("2.10") < Version.of(48)
    assert (str(Version.of(33)), Version(2, 1).m_version) == ("2.1", 33)
