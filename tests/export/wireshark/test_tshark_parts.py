"""The harness must notice a broken script, of which tshark's exit code says nothing."""

import pytest

from tshark_parts import Tshark

pytestmark = pytest.mark.slow

SCRIPT = """
local probe = Proto("probe", "Probe")
local first = ProtoField.uint8("probe.first", "First")
probe.fields = { first }
function probe.dissector(tvb, pinfo, tree) tree:add(probe, tvb()):add(first, tvb(1, 1)) end
DissectorTable.get("wtap_encap"):add(wtap_encaps.USER0, probe)
"""


def test_a_sound_script_gives_its_fields(tmp_path):
    assert Tshark(tmp_path, SCRIPT).fields([b"\0\7"], ["probe.first"]) == [{"probe.first": ["7"]}]


def test_a_script_that_does_not_load_fails(tmp_path):
    with pytest.raises(AssertionError, match="syntax error"):
        Tshark(tmp_path, "this is no Lua").run([b"\0"])


def test_an_error_in_a_dissector_fails(tmp_path):
    tshark = Tshark(tmp_path, SCRIPT)
    with pytest.raises(AssertionError):
        tshark.fields([b"\0"], ["probe.first"])
    with pytest.raises(AssertionError):
        tshark.trees([b"\0"])
