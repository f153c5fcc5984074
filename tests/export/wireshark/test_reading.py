"""The dissector reads what `decode` reads: the same variables, meanings and findings, on every Lua and in tshark."""

import pytest

from dissector_parts import LUAS, Case, assert_as_decode, case_of, damaged, exported, in_tshark, under_mock
from etcs_lang import airgap, explain
from etcs_lang.errors import UsageError
from etcs_lang.export.wireshark.api import lua_text
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions
from support import packet, radio, telegram, vectors
from tshark_parts import Tshark

SHAPED = airgap.shape(telegram())
LONG_SHAPED = airgap.shape(telegram(fill=830))
NEWER = 0x2F  # version 2.15
LINKING = packet(5, "1:2 100:15 0:1 7:14 1:1 0:2 5:6 1:5 200:15 0:1 8:14 1:1 0:2 5:6")
SESSION = "1:1 1:10 1:14 {:#x}:64 0:1"

FAULTS = {
    "error.truncated": [Case(b""), Case(b"", "balise"), Case(telegram(LINKING)[:12]), Case(telegram()[:4])],
    "error.spare_value": [Case(telegram(packet(254, q_dir=3))), Case(telegram(packet(42, SESSION.format(0xA))))],
    "error.packet_length": [
        Case(telegram(packet(254, "0:3"), LINKING)),
        Case(telegram(packet(44, "1:9", length=8000))),
        Case(telegram(packet(254, length=0))),
    ],
    "error.message_length": [Case(radio(24, length=11)), Case(radio(24) + bytes(2000))],
    "error.telegram_length": [Case(telegram(fill=840)), Case(telegram(packet(44, "1:9 0:742")))],
    "error.unknown_packet": [Case(telegram(packet(99, "5:3")))],
    "error.unknown_message": [Case(radio(99))],
    "error.unknown_version": [Case(telegram(version=0x70), "balise"), Case(telegram(version=0x12), "balise")],
    "error.no_end_packet": [Case(telegram(end="", fill=0))],
    "error.packet_not_allowed": [Case(radio(24, "0:1 1:24", "1" * 8))],
    "error.header": [Case(telegram(), "loop")],
    "error.input": [Case(SHAPED), Case(LONG_SHAPED, "balise")],
    "error.check_bits": [Case(SHAPED[:9] + bytes([SHAPED[9] ^ 1]) + SHAPED[10:])],
    "warning.newer_version": [Case(telegram(version=NEWER))],
    "warning.unknown_packet": [Case(telegram(packet(99), version=NEWER))],
    "warning.bcd_fill": [Case(telegram(packet(42, SESSION.format(0x1F2FFFFFFFFFFFFF))))],
}
FAULTY = [case for cases in FAULTS.values() for case in cases]


def all_vectors():
    return [case_of(vector) for name in ("language", "language-invalid", "field-reports") for vector in vectors(name)]


@pytest.mark.slow
def test_each_fault_has_its_expert_finding_in_tshark(tmp_path):
    assert_as_decode(FAULTY, in_tshark(tmp_path, FAULTY))


@pytest.mark.parametrize("lua", LUAS)
def test_every_lua_reads_as_decode_does(tmp_path, lua):
    newer_radio = Case(radio(99), "radio", "2.15")
    cases = [*FAULTY, newer_radio, *all_vectors()[::40], *damaged(30, seed=1)]
    dissections = under_mock(tmp_path, cases, lua=lua)
    assert_as_decode(cases, dissections)
    experts = [name for name, alike in FAULTS.items() for _ in alike] + ["warning.unknown_message"]
    for name, dissection in zip(experts, dissections, strict=False):
        assert dissection.labels(name), name


@pytest.mark.slow
@pytest.mark.parametrize("lua", LUAS)
def test_every_lua_reads_all_vectors_and_damaged_ones(tmp_path, lua):
    cases = [*all_vectors(), *damaged(1500, seed=lua)]
    assert_as_decode(cases, under_mock(tmp_path, cases, lua=lua))


@pytest.mark.slow
def test_tshark_reads_every_vector_as_the_flat_format_lists_it(tmp_path):
    cases = all_vectors()
    dissections = in_tshark(tmp_path, cases)
    assert_as_decode(cases, dissections)
    for vector, dissection in zip(vectors("language"), dissections, strict=False):
        assert [[item.name, item.value] for item in dissection.variables] == [[n, str(v)] for n, v in vector["fields"]]
        assert not [item for item in dissection.findings if item.name.startswith("error.")]


@pytest.mark.slow
def test_tshark_reads_damaged_input_as_decode_does(tmp_path):
    cases = [case._replace(version=None) for case in damaged(1500, seed=2)]
    assert_as_decode(cases, in_tshark(tmp_path, cases))


@pytest.mark.slow
def test_variables_and_findings_are_filters(tmp_path):
    tshark = Tshark(tmp_path, exported())
    capture = [telegram(LINKING), telegram(packet(42, SESSION.format(2**64 - 1))), telegram(packet(254, q_dir=3))]
    wanted = {
        "etcslang.NID_BG == 8 && etcslang.record.packet == 5": "1",
        "etcslang.NID_RADIO == 0xFFFFFFFFFFFFFFFF": "2",
        'etcslang.error.spare_value && etcslang.record.finding == "spare-value"': "3",
    }
    for condition, frame in wanted.items():
        assert tshark.run(capture, "-Y", condition, "-T", "fields", "-e", "frame.number").split() == [frame]


@pytest.mark.slow
def test_packets_lists_and_elements_are_subtrees_over_their_bytes(tmp_path):
    (tree,) = Tshark(tmp_path, exported()).trees([telegram(LINKING)])
    linking = tree.find(".//field[@name='etcslang.record.packet']")
    links = linking.find("field[@name='etcslang.record.list']")
    assert (linking.get("showname"), links.get("showname")) == ("Packet 5: Linking", "links: 2 elements")
    assert [child.get("showname") for child in links] == ["links[0]", "N_ITER: 1", "links[1]"]
    d_link = links[2].find("field[@name='etcslang.D_LINK']")
    assert (d_link.get("showname"), d_link.get("pos"), d_link.get("size")) == ("D_LINK: 200 m (200)", "14", "3")


@pytest.mark.slow
def test_packets_that_overlap_are_read_only_up_to_a_limit(tmp_path):
    widths = range(1, 30, 3)
    overlapping = [[packet(27, f"{2**width - 1}:{width}")] * (8000 // (23 + width)) for width in widths]
    dissections = under_mock(tmp_path, [Case(radio(24, "0:1 1:24", *packets)) for packets in overlapping])
    assert max(len(dissection.items) for dissection in dissections) < 4 * 1023 * 8  # an item for each bit allowed
    findings = [label for dissection in dissections for label in dissection.labels("error.packet_length")]
    assert any("too many packets overlap" in label for label in findings)


@pytest.mark.slow
def test_it_gives_up_on_overlapping_packets_where_decode_does(tmp_path):
    cases = [Case(radio(24, "0:1 1:24", *[packet(27, "")] * 352))]
    assert_as_decode(cases, under_mock(tmp_path, cases))


@pytest.mark.slow
def test_filters_and_findings_are_the_same_where_the_tree_is_hidden(tmp_path):
    tshark = Tshark(tmp_path, exported())
    records = [telegram(packet(254)), telegram(LINKING), telegram(packet(254, q_dir=3))]
    for display_filter, frames in {
        "etcslang.D_LINK == 200 && count(etcslang.NID_BG) == 3": ["2"],
        "etcslang.record.packet == 254": ["1", "3"],
        'etcslang.error.spare_value && etcslang.record.finding == "spare-value"': ["3"],
    }.items():
        assert [line.split()[0] for line in tshark.run(records, "-Y", display_filter).splitlines()] == frames
    assert "Q_DIR is 3, a spare value" in tshark.run(records, "-q", "-z", "expert")


def test_the_comparison_notices_a_difference(tmp_path):
    read = Case(telegram(packet(254)))
    dissections = under_mock(tmp_path, [read])
    for other in (telegram(packet(254, q_dir=0)), telegram(packet(254), fill=840)):
        assert explain(other).kind == "balise"
        with pytest.raises(AssertionError):
            assert_as_decode([Case(other)], dissections)


@pytest.mark.slow
def test_the_output_is_the_same_every_time():
    assert lua_text(Definitions()) == exported()


def test_a_version_that_there_is_not_is_refused():
    with pytest.raises(UsageError, match="there is no system version"):
        lua_text(STANDARD_DEFINITIONS, version="9.9")
