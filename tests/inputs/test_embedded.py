import base64
import json

import pytest

from etcs_lang.errors import UsageError
from etcs_lang.inputs import xml
from etcs_lang.schema import tree
from input_parts import LONG, RADIO, SHORT, A, B, R, records

DOCUMENT = {"NID_MESSAGE": 24, "T_TRAIN": 100, "NID_LRBG": 1}
OBJECTS = [{"name": "B1", "km": 12.5, "data": A}, {"data": B, "name": "B2", "km": 12.503}]
SAME_TWO = {
    "list": json.dumps(OBJECTS),
    "indented": json.dumps(OBJECTS, indent=1),
    "not indented": json.dumps({"balises": OBJECTS}, indent=0),
    "tabs": json.dumps({"export": {"balises": OBJECTS}}, indent="\t"),
    "lines": "\n".join(map(json.dumps, OBJECTS)),
    "hex key": json.dumps(OBJECTS).replace("data", "hex"),
    "base64": json.dumps([each | {"data": base64.b64encode(bytes.fromhex(each["data"])).decode()} for each in OBJECTS]),
    "bytes": json.dumps([each | {"data": list(bytes.fromhex(each["data"]))} for each in OBJECTS], indent=1),
    "yaml": f"- name: B1\n  km: 12.5\n  data: {A}\n- name: B2\n  km: 12.503\n  data: {B}\n",
    "yaml documents": f"---\nname: B1\nkm: 12.5\ndata: {A}\n---\nname: B2\nkm: 12.503\ndata: {B}\n",
    "attributes": f'<l><b name="B1" km="12.5" t1="{A}"/><b name="B2" km="12.503" t1="{B}"/></l>',
    "text": f'<l xmlns="urn:x"><b name="B1" km="12.5">{A}</b>\n<b name="B2" km="12.503">\n {B[:99]}\n {B[99:]}\n</b></l>',
    "elements": f"<l><b><d><![CDATA[{A}]]></d><n>B1</n><km>12.5</km></b><b><n>B2</n><km>12.503</km><d>{B}</d></b></l>",
    "several at the top": f'<b name="B1" km="12.5">{A}</b>\n<b name="B2" km="12.503">{B}</b>\n',
}


def summary(found):
    return [(each.line, each.data, [finding.severity for finding in each.findings]) for each in found]


@pytest.mark.parametrize("form", SAME_TWO)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_other_values_are_label_and_context(form, encoding):
    found = records(SAME_TWO[form].encode(encoding))
    assert [(each.data, each.label, each.position_m, each.findings) for each in found] == [
        (SHORT, "B1; 12.5", 12500, []),
        (LONG, "B2; 12.503", 12503, []),
    ]


def test_ancestors_count_wherever_their_values_stand():
    group = {"telegrams": [A, B], "position_m": 100, "NID_BG": 5}
    found = records(json.dumps({"line": "West", "position_m": 0, "groups": [group]}))
    assert [(each.data, each.label, each.position_m) for each in found] == [
        (SHORT, "West; 0; 100; 5", 100),
        (LONG, "West; 0; 100; 5", 100),
    ]


def test_keys_that_tell_records_apart_are_labels():
    assert [each.label for each in records(json.dumps({"clear": A, "stop": B}))] == ["clear", "stop"]


def test_our_document_under_the_users_key():
    (record,) = records(json.dumps({"name": "RBC", "session": 7, "message": DOCUMENT}))
    assert (record.data, record.label, record.session) == (RADIO, "RBC; 7", "7")


@pytest.mark.parametrize(
    ("document", "words"),
    [
        ({"NID_MESSAGE": 24, "T_TRAN": 100, "NID_LRBG": 1}, "did you mean T_TRAIN"),
        ({"NID_C": 1, "NID_BG": 1, "Q_LNK": 1}, "did you mean Q_LINK"),
        ({"NID_C": 1, "NID_BG": 1, "Q_LINK": 1, "pakets": [{"NID_PACKET": 44, "DATA": A}]}, "did you mean packets"),
        ({"name": "B1", "telegram": {"NID_C": 1, "NID_BG": 1, "Q_LNK": 1}}, "did you mean Q_LINK"),
    ],
)
def test_a_misspelt_document_is_still_ours(document, words):
    (record,) = records(json.dumps(document))
    assert words in record.findings[0].message


@pytest.mark.parametrize(
    "text",
    [
        f'[{{"d": "tbd"}},\n{{"d": "{A}"}},\n{{"d": null}},\n{{"d": "{A[:-1]}X"}}]',
        f"<l><d>tbd</d>\n<d>{A}</d>\n<d/>\n<d>{A[:-1]}X</d></l>",
    ],
)
def test_a_bad_value_is_a_finding_on_its_line(text):
    assert summary(records(text)) == [
        (1, None, ["error"]),
        (2, SHORT, []),
        (3, None, ["warning"]),
        (4, None, ["error"]),
    ]


def test_a_checksum_is_no_telegram():
    objects = [{"sha1": start + "3F" * 19, "user": "ann", "data": R} for start in ("A0", "17")]
    assert [each.data for each in records(json.dumps(objects))] == [RADIO, RADIO]


def test_a_telegram_among_words():
    lines = [{"msg": "started"}, {"time": "08:15:00", "msg": f"rx {A} ok"}]
    (record,) = records("\n".join(map(json.dumps, lines)))
    assert (record.data, record.time) == (SHORT, "08:15:00")


@pytest.mark.parametrize("text", [json.dumps({"old": A, "new": B, "x": 7}), f'<b old="{A}" x="7"><new>{B}</new></b>'])
def test_options_name_keys(text):
    (record,) = records(text, column="new", position_column="x")
    assert (record.data, record.position_m) == (LONG, 7)
    with pytest.raises(UsageError, match="did you mean new"):
        records(text, column="nev")


@pytest.mark.parametrize("text", ['{"name": "B1"}', "<l><b>B1</b></l>"])
def test_a_file_without_records_says_so(text):
    (record,) = records(text)
    assert "no telegram or message was found" in record.findings[0].message


def test_long_lists_keep_their_ancestors(monkeypatch):
    monkeypatch.setattr(tree, "_BATCH_NODES", 20)
    monkeypatch.setattr(xml, "_BATCH_WEIGHT", 2000)
    items = [{"pos": at, "data": A} for at in range(50)]
    elements = "".join(f'<b pos="{at}">{A}</b>' for at in range(50))
    for text in (json.dumps({"line": "W", "all": items}, indent=1), f"<l><line>W</line>{elements}</l>"):
        assert [each.label for each in records(text)] == [f"W; {at}" for at in range(50)]
    *_, late = records(json.dumps({"all": items, "session": 1}, indent=1))
    assert "too late" in late.findings[0].message


def test_xml_honours_its_declared_encoding():
    (record,) = records(f'<?xml version="1.0" encoding="ISO-8859-2"?><b n="Łódź">{A}</b>'.encode("iso-8859-2"))
    assert (record.label, record.findings) == ("Łódź", [])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f'<!DOCTYPE a [<!ENTITY e "{A}">]><a>&e;</a>', "entities are not read"),
        ("<a>" * 100_000, "nested more than 32"),
        ('<?xml version="1.0" encoding="rot13"?><a/>', "encoding 'rot13' is not known"),
        ('<a b="' + "0" * (2 << 20), "a tag or a comment may have"),
    ],
    ids=["entity", "deep", "encoding", "long"],
)
def test_xml_that_is_refused(text, words):
    (record,) = records(text)
    assert words in record.findings[0].message


def test_what_precedes_broken_xml_is_read():
    assert summary(records(f"<l>\n<b>{A}</b>\n<b>{B[:40]}")) == [(2, SHORT, []), (3, None, ["error"])]


def test_an_element_with_a_record_on_each_line():
    assert [each.data for each in records(f"<all>\n  {A}\n  {R}\n  {B}\n</all>")] == [SHORT, RADIO, LONG]


@pytest.mark.parametrize(
    "text",
    [
        f'[\n// {{"d": "{B}"}},\n{{"d": "{A}"}}]',
        f"<l>\n<!-- <d>{B}</d> -->\n<d>{A}</d></l>",
        f"---\n# - d: {B}\n- d: {A}",
    ],
)
def test_a_record_in_a_comment_is_mentioned(text):
    assert summary(records(text)) == [(2, None, ["warning"]), (3, SHORT, [])]


@pytest.mark.parametrize("text", [json.dumps(DOCUMENT, indent=1), "NID_MESSAGE: 24\nT_TRAIN: 100\nNID_LRBG: 1"])
def test_a_document_copied_from_markdown(text):
    assert summary(records(f"```yaml\n{text}\n```\n")) == [(2, RADIO, [])]


def test_objects_with_our_names_at_every_level():
    nested = DOCUMENT
    for _ in range(30):
        nested = {"Q_LINK": 1, "inner": nested}
    assert [each.data for each in records(json.dumps(nested))] == [RADIO]
