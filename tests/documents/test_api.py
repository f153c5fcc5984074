"""`to_dict` and `from_dict`."""

import json
from types import MappingProxyType

import numpy as np
import pytest

from etcs_lang import DecodeError, EncodeError, decode, encode, from_dict, load_definitions, to_dict
from etcs_lang.messages import BaliseTelegram
from etcs_lang.packets import Gradient, GradientProfile, UnknownPacket
from etcs_lang.testing import generate
from support import EXAMPLES, VERSIONS, packet, rules, telegram, vectors

HEX = "A1007FB54032C5501B20002080FFFFFFFFFFFFFFFFFFFFFFFFFFC0"


def comes_back(message, **options):
    texts = [json.dumps(to_dict(message, units, definitions=options.get("definitions"))) for units in (False, True)]
    return all(from_dict(json.loads(text), **options) == message for text in texts)


def with_gradient(**values):
    profile = GradientProfile(Q_DIR=1, gradients=[Gradient(**{"D_GRADIENT": 0, "Q_GDIR": 1, "G_A": 4, **values})])
    return BaliseTelegram(M_VERSION=33, NID_C=426, NID_BG=101, Q_LINK=1, packets=[profile])


def test_a_known_document_in_both_directions():
    gradients = [{"D_GRADIENT": "0 m", "Q_GDIR": "uphill", "G_A": "4 permille"}]
    profile = {"NID_PACKET": 21, "Q_DIR": "nominal", "Q_SCALE": "1 m", "gradients": gradients}
    assert to_dict(decode(HEX), units=True)["packets"] == [profile]
    document = {"NID_C": 426, "NID_BG": 101, "Q_LINK": "linked", "packets": [profile], "label": "S1"}
    assert encode(from_dict(document)).hex().upper() == HEX
    assert from_dict(MappingProxyType(document), version="2.0").version == "2.0"


@pytest.mark.slow
def test_every_vector_comes_back():
    for vector in vectors("language"):
        assert comes_back(decode(vector["hex"], kind=vector["kind"], version=vector["version"])), vector["id"]


def test_what_only_a_lenient_decoder_reads_comes_back():
    count = 0
    for vector in vectors("language-invalid"):
        try:
            message = decode(vector["hex"], kind=vector["kind"], version=vector["version"], strict=False)
        except DecodeError:
            continue
        assert comes_back(message, strict=False), vector["id"]
        count += 1
    assert count > 100


@pytest.mark.parametrize("version", VERSIONS)
def test_generated_messages_come_back(version):
    assert all(comes_back(message) for message in generate(40, seed=1, version=version))


@pytest.mark.parametrize("fill", [{}, {"fill_to": 0}, {"fill_to": 210}, {"fill_to": 830}, {"fill": "0" * 3}])
def test_the_fill_comes_back_as_it_was_given(fill):
    assert comes_back(BaliseTelegram(M_VERSION=33, NID_C=1, NID_BG=2, Q_LINK=0, **fill))


def test_a_newer_version_and_own_definitions_come_back():
    assert comes_back(decode(telegram(packet(222, "5:3"), version=37)))
    definitions = load_definitions(EXAMPLES / "hot-box.yaml")
    assert comes_back(decode(telegram(packet(44, "300:9 7:12 0:5")), definitions=definitions), definitions=definitions)


def test_other_integers_become_plain():
    assert json.dumps(to_dict(with_gradient(G_A=np.uint8(4), Q_GDIR=True))) == json.dumps(to_dict(with_gradient()))


def test_to_dict_refuses_what_would_not_come_back():
    with pytest.raises(EncodeError, match=r"packets\[0\].gradients\[0\].G_A: G_A is 300"):
        to_dict(with_gradient(G_A=300))
    disguised = with_gradient()
    disguised.packets = [UnknownPacket(NID_PACKET=21, Q_DIR=1, DATA="")]
    with pytest.raises(EncodeError, match="number 21 is defined"):
        to_dict(disguised)
    with pytest.raises(TypeError, match="does not know its version"):
        to_dict(with_gradient().packets[0])


def test_errors_name_their_paths():
    document = to_dict(with_gradient())
    document["packets"][0]["gradients"][0] |= {"G_A": "steep"}
    document["NID_GB"] = document.pop("NID_BG")
    with pytest.raises(EncodeError, match="did you mean NID_BG") as refusal:
        from_dict(document)
    assert {each.path for each in refusal.value.findings} == {"NID_GB", "packets[0].gradients[0].G_A"}
    with pytest.raises(EncodeError, match="expected names and values"):
        from_dict([document])


def test_spare_values_need_a_lenient_reader_and_wrong_lengths_fit_no_message():
    document = to_dict(with_gradient())
    document["packets"][0]["Q_SCALE"] = 3
    with pytest.raises(EncodeError) as refusal:
        from_dict(document)
    assert rules(refusal.value.findings) == ["spare-value"]
    document["packets"][0]["L_PACKET"] = 54
    assert from_dict(document, strict=False).packets[0].Q_SCALE == 3
    document["packets"][0]["L_PACKET"] = 55
    with pytest.raises(EncodeError, match="L_PACKET is given as 55"):
        from_dict(document, strict=False)


@pytest.mark.parametrize("strict", [True, False])
def test_a_document_of_bare_hex(strict):
    assert from_dict({"hex": HEX}, strict=strict) == decode(HEX)
    with pytest.raises(EncodeError) as refusal:
        from_dict({"hex": HEX[:20]}, strict=strict)
    assert rules(refusal.value.findings) == ["truncated"]
