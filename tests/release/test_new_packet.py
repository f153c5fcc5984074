"""One data file adds a packet, and everything else follows."""

import json

import pytest

from etcs_lang import decode, load_definitions
from etcs_lang.bulk import decode_many
from etcs_lang.web.api import Api
from support import etcs, json_lines

DEFINITION = """
variables:
  V_WIND: {bits: 6, unit: km/h, step: 5, spare: 60-63, title: Speed of the side wind}
track_packets:
  99:
    name: SideWind
    title: Side wind
    senders: [balise]
    fields: [use: header, Q_SCALE, {list: gusts, of: Gust, each: [D_LINK, V_WIND]}]
"""
DOCUMENT = "{NID_C: 1, NID_BG: 2, Q_LINK: 1, fill_to: 0, packets: [{NID_PACKET: 99, Q_DIR: both, Q_SCALE: 1 m, gusts: [{D_LINK: 5 m, V_WIND: 45 km/h}]}]}"
HEADER = "1 0100001 0 000 000 00 11111111 0000000001 00000000000010 1"


def telegram(wind="001001"):
    written = f"{HEADER} 01100011 10 0000000110011 01 00001 000000000000101 {wind} 11111111".replace(" ", "")
    return int(written.ljust(112, "0"), 2).to_bytes(14).hex().upper()


@pytest.fixture
def path(tmp_path):
    (tmp_path / "wind.yaml").write_text(DEFINITION)
    return tmp_path / "wind.yaml"


def test_the_commands(path):
    def run(*arguments, **options):
        return etcs(*arguments, "--definitions", path, **options).stdout

    assert run("encode", stdin=DOCUMENT) == telegram() + "\n"
    assert "45 km/h" in run("decode", telegram())
    assert "spare-value" in [each["rule"] for each in json_lines(run("check", "--format", "json", telegram("111111")))]
    assert "Speed of the side wind" in run("spec", "99")
    generated = run("generate", "--packet", "99", "--count", "5", "--seed", "1").split()
    definitions = load_definitions(path)
    assert [
        99 in [each.NID_PACKET for each in decode(line, definitions=definitions).packets] for line in generated
    ] == [True] * 5


def test_the_bulk_tables(path):
    table = decode_many([bytes.fromhex(telegram())], definitions=load_definitions(path))["packet_99"]
    assert table["gusts"].to_pylist() == [[{"D_LINK": 5, "V_WIND": 9}]]


def test_the_inspector(path):
    edit = {"do": "set", "path": "packets[0].gusts[0].V_WIND", "value": "50 km/h"}
    outline = Api(load_definitions(path)).inspect(
        json.dumps({"record": {"hex": telegram()}, "edit": edit}).encode(), {}
    )
    assert outline["record"]["hex"][:26] == telegram("001010")[:26]
    assert ["99", "Packet 99: Side wind"] in outline["addable"]
