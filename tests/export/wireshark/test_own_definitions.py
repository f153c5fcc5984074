"""Users' definitions in the dissector: every kind of variable and row, and names and texts that look like code."""

import json
import random

import pytest

from dissector_parts import LUAS, Case, assert_as_decode, in_tshark, under_mock
from etcs_lang import load_definitions
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from support import bits, packet, radio, telegram

ODD = '"]] --[[ end %s %n %1 \\ \n\0\x1b é'
SHOWN = '"]] --[[ end %s %n %1 \\ \\n\\x00\\x1b é'
TOP = 2**64 - 1
VARIABLES = {
    "M_ODD": {"bits": 2, "title": ODD, "clause": "%d", "values": {0: ODD, 1: "‰" * 200}, "remarks": {2: ODD}},
    "M_UNIT": {"bits": 9, "signed": True, "unit": ODD, "step": "0.125"},
    "M_WIDE": {"bits": 64, "values": {TOP: "all ones", 0: "none"}, "spare": f"{2**63}-{TOP - 2}"},
    "M_SIGNED": {"bits": 64, "signed": True},
    "M_FINE": {"bits": 53, "signed": True, "unit": "s", "step": "0.000000000025"},
    "M_COARSE": {"bits": 32, "step": 1000000},
    "M_TABLE": {"bits": 2, "unit": "%", "table": ["-0.50", 100, 7]},
    "M_FLAGS": {"bits": 40, "flags": [ODD, "b", "c"]},
    "M_PARTS": {"bits": 60, "parts": {"end": 55, "local": 5}},
    "M_DIGITS": {"bits": 12, "form": "loose bcd"},
    "M_SHORT": {"bits": 3, "form": "version"},
    "D_FAR": {"bits": 33, "step": "Q_SCALE"},
    # Words of Lua, of the filter language, and of the dissector's own fields.
    **{name: {"bits": 3} for name in ("end", "nil", "record", "error", "contains", "etcs", "start", "m_odd")},
}
WIDE_CONDITION = {"if": f"M_WIDE != {TOP - 1} or 0", "then": ["M_ODD"]}
INNER = {"list": "inner", "of": "Inner", "count": "end", "first": True, "each": ["D_FAR", "M_ODD"]}
OUTER = {"list": "then", "of": "Outer", "count": "nil", "each": ["M_ODD", {"if": "M_ODD = 1 or 2", "then": [INNER]}]}
APPLICATIONS = {
    **{300 + index: ["Q_SCALE", name] for index, name in enumerate(VARIABLES)},
    400: ["M_WIDE", WIDE_CONDITION],
    401: ["Q_SCALE", OUTER],
    402: [{"text": "X_TEXT", "count": "end"}, {"rest": "M_ODD"}],
}


@pytest.fixture(scope="module")
def definitions(tmp_path_factory):
    applications = {
        number: {"name": f"Own{number}", "title": ODD, "senders": "any", "fields": fields}
        for number, fields in APPLICATIONS.items()
    }
    message = {"name": "OwnMessage", "title": ODD, "senders": ["rbc"], "fields": [{"use": "to_train"}, "M_UNIT"]}
    own = {"variables": VARIABLES, "track_applications": applications, "track_messages": {99: message}}
    path = tmp_path_factory.mktemp("definitions") / "own.json"
    path.write_text(json.dumps(own | {"versions": ["2.1"]}))
    return load_definitions(path)


def own_cases():
    chance = random.Random(1)
    for number, name in enumerate(VARIABLES, start=300):
        width = VARIABLES[name]["bits"]
        top = (1 << width) - 1
        for raw in {0, 1, 2, top // 2, top // 2 + 1, top - 1, top, chance.randint(0, top), chance.randint(0, top)}:
            yield Case(telegram(packet(44, f"{number}:9 {chance.randrange(4)}:2 {raw}:{width}")))
    for raw in (0, 1, TOP - 1, TOP):
        yield Case(telegram(packet(44, f"400:9 {raw}:64 2:2")))
    for number in (401, 402) * 15:
        yield Case(telegram(packet(44, f"{number}:9 {chance.getrandbits(400)}:400"), fill=830))
    yield Case(radio(99, "0:1 1:24 511:9"))


@pytest.mark.slow
@pytest.mark.parametrize("lua", LUAS)
def test_every_lua_reads_them_as_decode_does(tmp_path, definitions, lua):
    cases = list(own_cases())
    assert_as_decode(cases, under_mock(tmp_path, cases, definitions, lua), definitions)


@pytest.mark.slow
def test_tshark_reads_them_as_decode_does(tmp_path, definitions):
    cases = list(own_cases())
    assert_as_decode(cases, in_tshark(tmp_path, cases, definitions), definitions)


@pytest.mark.slow
def test_a_layout_with_a_standard_name_of_another_version_is_known_by_its_title(tmp_path):
    namesake = STANDARD_DEFINITIONS.version("2.1").packet("track", 69).name
    platforms = {"list": "platforms", "of": "OwnPlatform", "each": ["NID_C"]}
    own = {"name": namesake, "title": "Ours", "senders": "any", "fields": [{"use": "header"}, platforms]}
    (tmp_path / "own.json").write_text(json.dumps({"versions": ["1.0"], "track_packets": {69: own}}))
    case = Case(telegram(packet(69, "1:5 7:10"), version=16))
    (dissection,) = under_mock(tmp_path, [case], load_definitions(tmp_path / "own.json"))
    assert dissection.gist == "group 426/1 balise 1/1  [69] Ours"


@pytest.mark.slow
def test_their_texts_stay_text(tmp_path, definitions):
    text = " ".join(f"{byte}:8" for byte in b"%s\0\xe9")
    data = telegram(packet(44, "300:9 0:2 0:2"), packet(44, f"402:9 4:3 {text} 5:3"))
    (dissection,) = in_tshark(tmp_path, [Case(data)], definitions)
    assert dissection.labels("record.packet")[0] == f"Packet 44: {SHOWN}"
    assert dissection.labels("M_ODD") == [f"M_ODD: {SHOWN} (0)"]
    assert dissection.values("record.text") == ["%s\\x00é"]
    assert dissection.values("rest.M_ODD") == [bits("5:3")]
    assert dissection.gist.endswith(f"[44] {SHOWN}")
