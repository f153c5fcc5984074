import json

import msgspec
import pytest

from etcs_lang import EtcsError, encode
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.testing import cover
from etcs_lang.web import api, workspace
from etcs_lang.web.api import Api
from etcs_lang.web.outline import summary
from etcs_lang.web.workspace import Bits, Edits, Overtaken, UnknownInput, Workspace, Workspaces
from support import etcs

# The two balises of a group, and the same as no duplicates, with M_MCOUNT 3, 3 and 5.
FIRST, SECOND = "9002FFB540B00B501790210FFF80", "90137FB540B00B501790210FFF80"
OTHER_COUNT = "901201B540B00B501790210FFF80"
FIRST_COUNT = "900201B540B00B501790210FFF80"
CLASHING = "900202B540B00B501790210FFF80"


def log(*records):
    return "".join(f"pos={240 + 3 * index} {bits}\n" for index, bits in enumerate(records))


def checked(server, digest, **edits):
    answer = server.in_workspace("check", json.dumps({"input": digest, "edits": edits}).encode(), {})
    return [(index, finding.rule, finding.message) for index, found in answer["findings"] for finding in found]


def test_an_edit_is_checked_with_its_group_as_etcs_check_does():
    server = Api(STANDARD_DEFINITIONS)
    digest = server.read(log(FIRST_COUNT, OTHER_COUNT).encode(), {})["input"]
    found = checked(server, digest, changed=[[0, {"hex": CLASHING}]])
    lines = etcs("check", "--format", "json", stdin=log(CLASHING, OTHER_COUNT)).stdout.splitlines()
    assert found == [(each["line"] - 1, each["rule"], each["message"]) for each in map(json.loads, lines)]
    assert any("M_MCOUNT" in message for _, _, message in set(found) - set(checked(server, digest)))


def test_edits_keep_the_context_and_leave_the_input_alone():
    unedited = Workspace.of(log(FIRST, SECOND, FIRST).encode())
    edited = unedited.with_edits(Edits(changed=((2, Bits(CLASHING)),), removed=(0,), added=(Bits(SECOND),)))
    records = [(each.record.data.hex().upper(), each.record.position_m) for each in edited.readings]
    assert records == [(SECOND, 243), (CLASHING, 246), (SECOND, None)]
    assert edited.edited == {1, 2}
    assert [each.record.data.hex().upper() for each in unedited.readings] == [FIRST, SECOND, FIRST]


@pytest.mark.parametrize("index", [-1, 1])
def test_an_edit_of_no_record_is_refused(index):
    with pytest.raises(EtcsError, match=f"record {index}, which the input does not have"):
        Workspace.of(FIRST.encode()).with_edits(Edits(removed=(index,)))


def test_only_the_last_inputs_are_kept():
    server = Api(STANDARD_DEFINITIONS)
    sources = [log(*[FIRST] * count).encode() for count in range(1, workspace.KEPT_INPUTS + 2)]
    digests = [server.read(source, {})["input"] for source in sources]
    with pytest.raises(UnknownInput):
        checked(server, digests[0])
    assert server.read(sources[0], {})["input"] == digests[0]
    assert checked(server, digests[0])


def test_a_check_is_given_up_for_later_edits_and_can_be_asked_again(monkeypatch):
    monkeypatch.setattr(workspace, "ALWAYS_FINISHED", 0)
    cache = Workspaces(Workspace([]))
    cache.keep("log", Workspace.of(log(FIRST, SECOND).encode()))
    earlier = cache.get("log", Edits(removed=(0,)))
    cache.get("log", Edits(removed=(1,)))
    with pytest.raises(Overtaken):
        len(earlier.findings)
    assert len(cache.get("log", Edits(removed=(0,))).findings) == 1


def test_a_long_input_is_listed_unchecked_only_on_request(monkeypatch):
    monkeypatch.setattr(api, "CHECKED_AT_ONCE", 0)
    server = Api(STANDARD_DEFINITIONS)
    (now,) = server.read(FIRST.encode(), {})["records"]
    later = server.read(FIRST.encode(), {"findings": "later"})
    assert (later["unchecked"], later["records"][0]["findings"]) == (True, [])
    answer = server.in_workspace("check", json.dumps({"input": later["input"]}).encode(), {})
    assert msgspec.to_builtins(answer["findings"][0][1]) == now["findings"]


@pytest.mark.parametrize("version", ["1.0", "3.0"])
def test_a_summary_is_the_same_without_the_trace(version):
    source = "\n".join(encode(message).hex() for message in cover(version=version)[::3]).encode()
    for reading in Workspace.of(source, version=version).readings:
        quick = summary(reading)
        reading.valid_message = None
        assert quick == summary(reading)
