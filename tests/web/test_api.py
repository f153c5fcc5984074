import json
import urllib.error
import urllib.request

import pytest

from etcs_lang import EtcsError, decode, encode
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.testing import cover
from etcs_lang.web.api import Api
from support import EXAMPLES

API = Api(STANDARD_DEFINITIONS)
OPENER = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def call(name, **request):
    return getattr(API, name)(json.dumps(request).encode(), {})


def fetch(url, body=None, **headers):
    try:
        with OPENER.open(urllib.request.Request(url, body, headers)) as response:
            return response.status, response.headers
    except urllib.error.HTTPError as error:
        return error.code, error.headers


def fields(nodes):
    for node in nodes:
        if "items" in node:
            yield from filter(None, [node["counter"]])
            for item in node["items"]:
                yield from fields(item["nodes"])
        else:
            yield node


def test_the_guards(address):
    status, headers = fetch(address)
    assert (status, headers["Content-Security-Policy"].split(";")[0]) == (200, "default-src 'none'")
    assert fetch(address, Host="other.invalid")[0] == 403
    assert fetch(address + "api/read", b"00", Origin="http://other.invalid")[0] == 403
    assert fetch(address + "api/read", b" " * ((16 << 20) + 1))[0] == 413
    assert fetch(address + "..%2Fapi.py")[0] == fetch(address + "trains.yaml")[0] == 404
    assert fetch(address + "api/inspect", b"[" * 5000)[0] == 422


def test_a_path_is_never_opened():
    (record,) = API.read(str(EXAMPLES / "signal.yaml").encode(), {})["records"]
    assert record["title"] == "Unreadable record"


@pytest.mark.parametrize("version", ["1.0", "2.1", "3.0"])
@pytest.mark.slow
def test_the_tree_holds_each_bit_once_and_takes_back_its_own_values(version):
    for message in cover(version=version)[::4]:
        record = {"hex": encode(message).hex().upper(), "version": version}
        outline = call("inspect", record=record)
        found = [each for part in outline["parts"] for each in fields(part["nodes"]) if each["bits"]]
        assert sorted(bit for each in found for bit in range(each["bit"], each["bit"] + each["bits"])) == list(
            range(outline["used"])
        )
        for each in [each for each in found if each["editable"]][-2:]:
            edited = call("inspect", record=record, edit={"do": "set", "path": each["path"], "value": each["value"]})
            assert edited["bits"][: outline["used"]] == outline["bits"][: outline["used"]]


@pytest.mark.parametrize("version", ["1.0", "2.1", "3.0"])
def test_every_blank_and_every_packet_decodes(version):
    for blank in API.choices(b"", {"version": version})["blanks"]:
        outline = call("new", kind=blank["kind"], number=blank["number"], version=version)
        assert outline["editable"]
        for key, title in outline["addable"] if blank["number"] in (None, 136) else ():
            added = call("inspect", record=outline["record"], edit={"do": "add", "path": "packets", "value": key})
            assert title in [part["title"] for part in added["parts"]]
            decode(added["record"]["hex"], version=version)


def test_a_qualifier_brings_its_fields_and_takes_them_away():
    record = call("new", kind="radio", number=3)["record"]
    for value, distance in [("1", 0), ("0", None)]:
        record = call("inspect", record=record, edit={"do": "set", "path": "packets[0].Q_DANGERPOINT", "value": value})[
            "record"
        ]
        assert distance == decode(record["hex"]).packets[0].D_DP


@pytest.mark.parametrize(
    "path", ["", "L_MESSAGE", "packets[7]", "packets[0].sections[3].L_SECTION", "__class__", "packets"]
)
@pytest.mark.parametrize("do", ["set", "add", "remove"])
def test_an_edit_of_nothing_is_refused(do, path):
    with pytest.raises(EtcsError, match="nothing to"):
        call(
            "inspect", record=call("new", kind="radio", number=3)["record"], edit={"do": do, "path": path, "value": "x"}
        )


def test_a_picture_without_a_target():
    record = {"hex": "A1007FB54032C5501B20002080FFFFFFFFFFFFFFFFFFFFFFFFFFC0"}
    picture = call("picture", record=record, train=API.choices(b"", {})["trains"][0])
    assert (picture["gradients"], picture["limits"]) == ([(0, 4), (100, 4)], {})


def test_context_goes_from_read_to_the_yaml_export():
    (entry,) = API.read(b"position_m;session;aspect;telegram\n1200;A;clear;1802800000190D502C20\n", {})["records"]
    context = {key: entry[key] for key in ("position_m", "time", "session", "aspect")}
    assert context == {"position_m": 1200, "time": None, "session": "A", "aspect": "clear"}
    text = call("export", record=entry["record"], form="yaml", **context)["text"]
    (again,) = API.read(text.encode(), {})["records"]
    assert {key: again[key] for key in context} == context


@pytest.mark.parametrize("half", [rb"\ud800", rb"\udc80", b"\xed\xa0\x80"])
def test_a_lone_surrogate_gets_a_clean_answer(address, half):
    record = b'{"hex": "1802800000190D502C20"}'
    message = b'"NID_MESSAGE": 24, "T_TRAIN": 1, "M_ACK": 0, "NID_LRBG": 1'
    requests = [
        ("read", b'{%s, "label": "?"}' % message),
        ("read", b'{%s, "?": 1}' % message),
        ("read", b'{%s, "version": "?"}' % message),
        ("read", b'NID_MESSAGE: "?"\nlabel: "?"'),
        ("read", "\ud800 1802800000190D502C20".encode("utf-16", "surrogatepass")),
        ("read?column=%ED%A0%80&version=%ED%A0%80", b"00"),
        ("inspect", b'{"record": {"hex": "?"}}'),
        ("new", b'{"kind": "radio", "?": 1}'),
        ("export", b'{"record": %s, "form": "yaml", "label": "?"}' % record),
        ("compare", b'{"old": %s, "new": {"hex": "00", "version": "?"}}' % record),
        ("picture", b'{"record": %s, "train": "?"}' % record),
        ("picture", rb'{"record": %s, "train": "{\"\\ud800\": 1}"}' % record),
        ("picture", rb'{"record": %s, "train": "{\"model\": \"\\ud800\"}"}' % record),
        ("picture", rb'{"record": %s, "train": "{\"length_m\": \"\\ud800\"}"}' % record),
    ]
    for route, body in requests:
        assert fetch(f"{address}api/{route}", body.replace(b"?", half))[0] in (200, 422), body
