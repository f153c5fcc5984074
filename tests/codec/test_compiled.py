"""The compiled path by itself, with no slow one behind it."""

import pytest

from etcs_lang import decode, encode, load_definitions
from etcs_lang.codec.api import encode_compiled, try_decode
from etcs_lang.codec.compiled import compiled
from etcs_lang.codec.refusals import Refused
from etcs_lang.codec.tracer import trace
from etcs_lang.codec.writer import write
from etcs_lang.errors import errors_in
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from support import EXAMPLES, bits, packet, radio, telegram, to_bytes, vectors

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


def test_own_applications_leave_other_packets_alone():
    """The last packet ends before the place where a packet 44 has its NID_XUSER."""
    data = radio(24, "0:1 1:24", packet(64))
    assert decode(data, definitions=load_definitions(EXAMPLES / "hot-box.yaml")) == decode(data)


@pytest.mark.parametrize("strict", [True, False])
@pytest.mark.parametrize("name", ["language", "field-reports", "amsterdam-utrecht"])
def test_every_sound_vector_in_both_directions(name, strict):
    for vector in vectors(name):
        data, version = bytes.fromhex(vector.get("repaired_hex", vector["hex"])), vector["version"]
        message = try_decode(data, vector["kind"], version, strict, STANDARD_DEFINITIONS)
        # The writer shares no code with the decoder, and only the right values give these bits.
        assert write(message, STANDARD_DEFINITIONS, strict=True) == data, vector["id"]
        assert encode_compiled(message, strict, STANDARD_DEFINITIONS) == data, vector["id"]


def test_every_invalid_vector_is_refused_exactly_if_the_tracer_finds_a_fault():
    refused = 0
    for vector in vectors("language-invalid"):
        data, kind, version = bytes.fromhex(vector["hex"]), vector["kind"], vector["version"]
        message = try_decode(data, kind, version, True, STANDARD_DEFINITIONS)
        findings = trace(data, kind, version, STANDARD_DEFINITIONS).findings
        assert (message is None) == bool(errors_in(findings)), vector["id"]
        refused += message is None
    assert refused > 400


def test_every_spare_value_is_refused_by_the_strict_encoder_alone():
    spare = [vector for vector in vectors("language-invalid") if vector["defect"] == "spare-value"]
    assert len(spare) > 100
    for vector in spare:
        data = bytes.fromhex(vector["hex"])
        message = try_decode(data, vector["kind"], vector["version"], False, STANDARD_DEFINITIONS)
        assert encode_compiled(message, False, STANDARD_DEFINITIONS) == data, vector["id"]
        with pytest.raises(Refused):
            encode_compiled(message, True, STANDARD_DEFINITIONS)


def test_data_that_ends_anywhere_is_refused_without_another_exception():
    definitions = load_definitions(EXAMPLES / "hot-box.yaml")
    content = [packet(21, GRADIENT), packet(44, "300:9 7:12 1:5 3:10 1:2 5:9"), packet(44, "1:9 0:5")]
    for data in (telegram(*content, fill=0), radio(24, "0:1 1:24", *content)):
        assert try_decode(data, None, None, True, definitions)
        for size in range(len(data)):
            assert try_decode(data[:size], None, None, True, definitions) is None
