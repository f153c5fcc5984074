"""Edits that change more than the field that they name."""

import pytest

from etcs_lang import EncodeError, decode
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.web.editing import Edit, apply
from support import packet, telegram

VERSION_1_0 = 16  # M_VERSION


def in_version_1(data):
    message = decode(data, strict=False)
    frame = STANDARD_DEFINITIONS.version(message.version).telegrams["balise"]
    return apply(Edit(do="set", path="M_VERSION", value=VERSION_1_0), message, frame, STANDARD_DEFINITIONS)


def test_another_version_keeps_the_packets_and_their_spare_values():
    data = telegram(packet(65, "3:2 1:8 10:15 10:15 0:1 8:7"))
    assert in_version_1(data) == bytes([0x80 | VERSION_1_0]) + data[1:]


def test_a_packet_that_the_other_version_cannot_say_is_refused():
    with pytest.raises(EncodeError, match="Q_MAMODE"):
        in_version_1(telegram(packet(80, "1:2 10:15 0:2 8:7 10:15 10:15 1:1 0:5")))
