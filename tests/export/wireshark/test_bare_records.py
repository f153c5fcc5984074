"""Bare records in UDP and with link type USER0, and loading beside another ETCS plugin."""

from random import Random

import pytest

from support import etcs, telegram
from traffic_parts import announcement, capture, decoded, dissected, findings, generated, script, snapped, udp_frame
from tshark_parts import Tshark

pytestmark = pytest.mark.slow

MESSAGE = bytes.fromhex("9B02800000FA048D1580")
DECODE_AS = ("-d", "udp.port==50030,etcslang")
STAND_IN = """
local main = Proto("etcs", "European Train Control System")
local variable = ProtoField.uint8("etcs.var.NID_MESSAGE", "NID_MESSAGE")
main.fields = {variable}
for name, port in pairs({loop = 50020, balise = 50030, radio = 50040}) do
  local proto = Proto("etcs." .. name, "ETCS " .. name)
  function proto.dissector(tvb, pinfo, tree) tree:add(proto, tvb()):add(variable, tvb(0, 1)) end
  DissectorTable.get("udp.port"):add(port, proto)
end
"""
"""Registers the names of the plugin kosztadani/etcs-wireshark, on the ports of its profile."""


@pytest.fixture
def tshark(tmp_path):
    return Tshark(tmp_path, script())


def test_datagrams_are_cut_as_decode_cuts_them(tshark):
    random = Random(0)
    records = [*generated("radio", 60), *generated("balise", 40), *generated("loop", 10), *[telegram()] * 10]
    datagrams = [b"".join(random.choices(records, k=random.randint(1, 4))) for _ in range(150)]
    # A telegram without fill has no size to cut by. At 43 or 128 bytes the whole may then pass for a shaped one.
    file = capture(udp_frame(data, dport=50030) for data in datagrams if len(data) not in (43, 128))
    wanted = decoded(file, "--port", 50030)
    assert len(wanted) > 300
    assert dissected(tshark, file, *DECODE_AS) == wanted
    assert dissected(tshark, file) == []


def test_records_that_add_up_to_the_size_of_a_shaped_telegram_are_cut(tshark):
    acknowledgement = bytes.fromhex("0803800000002D502C2005548160")
    datagrams = [telegram(fill=830) + MESSAGE + acknowledgement, announcement("2.0") * 3 + MESSAGE]
    assert [len(data) for data in datagrams] == [128, 43]
    file = capture(udp_frame(data) for data in datagrams)
    assert [kind for kind, _, _ in decoded(file)] == ["balise", *["radio"] * 6]
    assert dissected(tshark, file) == decoded(file)


def test_a_message_is_found_behind_a_shaped_telegram(tshark):
    shaped = bytes.fromhex(etcs("shape", telegram().hex()).stdout.split()[0])
    file = capture([udp_frame(shaped + MESSAGE)])
    assert dissected(tshark, file) == decoded(file)[1:]
    assert findings(tshark, file) == ["input"]


@pytest.mark.parametrize("kind", ["balise", "loop", "radio"])
def test_the_kind_can_be_chosen(tshark, kind):
    file = capture([udp_frame(telegram()), udp_frame(MESSAGE)])
    assert [each for each, _, _ in dissected(tshark, file, kind=kind)] == [kind, kind]


@pytest.mark.parametrize("passes", [[], ["-2"]])
def test_a_session_is_a_pair_of_ends_with_its_answers(tshark, passes):
    frames = [
        udp_frame(MESSAGE, 40000),
        udp_frame(announcement("3.0") + announcement("2.0"), 41000, from_train=False),
        udp_frame(MESSAGE, 40000),
        udp_frame(MESSAGE, 40001),
    ]
    records = dissected(tshark, capture(frames), *passes)
    assert [version for _, version, _ in records] == ["2.1", "3.0", "2.0", "2.0", "2.1"]
    assert records == decoded(capture(frames))


def test_what_cannot_be_read_is_a_finding(tshark):
    assert findings(tshark, capture([udp_frame(MESSAGE + bytes(1100))])) == ["capture"]
    assert findings(tshark, snapped(udp_frame(MESSAGE), 3)) == ["capture"]


def test_the_inputs_of_the_fuzzer_are_one_record_to_a_frame(tshark, tmp_path):
    for name in ("inputs.pcap", "inputs.txt"):
        etcs("fuzz", "--count", 200, "--write-inputs", tmp_path / name)
    file, lines = (tmp_path / "inputs.pcap").read_bytes(), (tmp_path / "inputs.txt").read_bytes()
    assert len(tshark.fields(file, ["frame.number"], "-Y", "count(etcslang) == 1")) == 200
    wanted = decoded(lines, "--system-version", "2.1")
    assert [record for record in dissected(tshark, file) if record[2]] == [record for record in wanted if record[2]]
    assert dissected(tshark, file, user0="FALSE") == []


@pytest.mark.parametrize("order", [1, -1], ids=["after ours", "before ours"])
def test_it_loads_beside_another_plugin(tmp_path, order):
    tshark = Tshark(tmp_path, *[script(), STAND_IN][::order])
    file = capture([udp_frame(MESSAGE, dport=50040), udp_frame(MESSAGE, dport=50030)])
    frames = tshark.fields(file, ["etcs.var.NID_MESSAGE", "etcslang.NID_MESSAGE"], *DECODE_AS)
    assert [list(frame.values()) for frame in frames] == [[["155"], []], [[], ["155"]]]
