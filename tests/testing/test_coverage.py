import pytest

from etcs_lang import load_definitions
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.testing import cover, invalid
from support import DEFAULT_VERSION, EXAMPLES, VERSIONS, etcs, flat, json_lines, packet, slow_unless, telegram


@pytest.mark.parametrize("version", slow_unless([DEFAULT_VERSION], VERSIONS))
def test_the_covering_suite(version):
    suite = etcs("generate", "--cover", "--system-version", version).stdout
    assert etcs("check", "--each", stdin=suite).exit_code == 0
    (report,) = json_lines(etcs("coverage", "--format", "json", stdin=suite).stdout)
    assert (report["version"], report["percent"], report["missing"]) == (version, 100, [])
    # Measured again without the coverage code, so that a goal that it forgets shows.
    seen = {(name, value) for line in suite.split() for name, value in flat(line, version=version)}
    system = STANDARD_DEFINITIONS.version(version)
    assert {n for name, n in seen if name == "NID_MESSAGE"} == set(system.messages) - {None}
    allowed = {each.number for way in ("track", "train") for each in system.packet_layouts(way) if not each.forbidden}
    assert {n for name, n in seen if name == "NID_PACKET"} == allowed - {None} | {255}
    used = {name for name, _ in seen} - {
        "DATA",
        "X_TEXT",
        "L_PACKET",
        "L_MESSAGE",
        "NID_MESSAGE",
        "NID_PACKET",
        "Q_UPDOWN",
        "M_VERSION",
    }
    for variable in map(system.variable, used):
        ends = [] if variable.is_bcd else [variable.valid[0][0], variable.valid[-1][1]]
        assert {(variable.name, value) for value in [*variable.values, *ends]} - seen <= (
            {("Q_SUITABILITY", 0)} if version == "1.0" else set()
        )


def test_coverage_names_what_is_lacking():
    text = etcs(
        "coverage", "--kind", "balise", "--packet", "21", "--all", telegram(packet(21, "1:2 0:15 1:1 4:8 0:5")).hex()
    ).stdout
    assert "lacks packet 21: gradients with N_ITER 29, the most that fits" in text
    assert "lacks G_A = 255 (end of profile)" in text
    assert "N_ITER 0" not in text


def test_own_packets_are_covered():
    own = load_definitions(EXAMPLES / "hot-box.yaml")
    suite = cover(packets=["HotBoxReport"], definitions=own)
    assert {-256, 255} <= {
        box.M_TEMPERATURE for message in suite for each in message.packets for box in getattr(each, "boxes", [])
    }
    assert any(fault.path.endswith("boxes[1].Q_SIDE") for fault in invalid(packets=["HotBoxReport"], definitions=own))
