"""Each record gets its own position, or none and a finding."""

import json

import pytest

from etcs_lang.inputs import Reader, Settings
from input_parts import LONG, RADIO, SHORT, A, B, R, outcomes, records


def places(text):
    return [(each.position_m, [finding.rule for finding in each.findings]) for each in records(text)]


BOTH_PLACED = {
    "kilometre post": f"08:15:00 km 12,750 {A}\n08:15:01 (PK 12+753) {B}",
    "unit in the mark": f"position_km=12.750 {A}\nposition_km=12.753 {B}",
    "centimetres": f"pos=1275000 cm {A}\npos=1275300 cm {B}",
    "json in a log": f'rx {{"hex": "{A}", "pos": 12750}}\nrx {{"hex": "{B}", "pos": 12753}}',
    "post beside a mark": f"pos=12750 to km 13,100 {A}\npos=12753 to km 13,100 {B}",
    "metres": f"metres;hex\n12750;{A}\n12753;{B}",
    "odometer": f"odometer [m];hex\n12750;{A}\n12753;{B}",
    "unit in words": f"Location (kilometres);hex\n12,750;{A}\n12,753;{B}",
    "distance beside a position": f"distance_m;pos;hex\n1;12750;{A}\n3;12753;{B}",
    "named row of units": f"n;pos;hex\nUnit;km;hex string\na;12.750;{A}\nb;12.753;{B}",
    "other units later": f"pos;hex\n12750;{A}\n\npos;hex\nkm;\n12.753;{B}",
    "metres again": f"pos;hex\nkm;\n12.75;{A}\n\npos;hex\nm;\n12753;{B}",
    "wiki": f"||n||pos||hex||\n|a|12750|{A}|\n|b|12753|{B}|",
    "lists side by side": json.dumps({"pos": [12750, 12753], "data": [A, B]}),
    "unit beside": json.dumps([{"pos": 12.75, "unit": "km", "data": A}, {"pos": 12753, "unit": "cab 1", "data": B}]),
    "named unit": json.dumps([{"pos": 12.75, "posUnit": "km", "data": A}, {"pos": 12753, "posUnit": "m", "data": B}]),
}


@pytest.mark.parametrize("form", BOTH_PLACED)
def test_positions_as_people_write_them(form):
    assert places(BOTH_PLACED[form]) == [(12750, []), (12753, [])]


@pytest.mark.parametrize(
    "text",
    [
        f"distance_m;hex\n3;{A}\n900;{B}\n3;{A}",
        f"moved from km 12,750 {A}\nrx {B}\nrx {A}",
        json.dumps({"pos": [1, 2], "data": [A, B, A]}),
    ],
    ids=["spacings", "remark", "uneven lists"],
)
def test_other_numbers_are_no_positions(text):
    assert places(text) == [(None, [])] * 3


def test_doubtful_positions_get_a_warning():
    assert places(f"pos=100 yd {A}") == [(None, ["position"])]
    assert places(f"pos=12 750 {A}") == [(12, ["position"])]
    assert places(f"pos;hex\n1;{A}\n\npos,hex\n2,{B}") == [(1, []), (None, ["row-shape"])]


@pytest.mark.parametrize(
    "text",
    [
        f"# Balises\n\n- B1: `{A}`\n- B2: `{R}`",
        f"Position: 1\nTelegram: {A}\n\nPosition: 2\nTelegram: {R}",
        f"{SHORT.hex(' ')} OK\n{RADIO.hex(' ')} OK",
        f"<table>\n<tr><td>B1</td><td>1</td><td>{A}</td></tr><tr><td>B2</td><td>2</td><td>{R}</td></tr></table>",
        f'["B1", 1, "{A}"]\n["B2", 2.5, "{R}"]\n',
    ],
    ids=["markdown list", "blocks", "verdict", "html", "json rows"],
)
def test_words_around_records_are_no_damage(text):
    assert outcomes(text) == [SHORT, RADIO]


def test_entries_without_their_record_get_one_warning():
    entries = [{"n": 1}, {"n": 2, "data": A}, {"n": 3}, {"door": "shut"}, {"n": 4, "data": B}]
    text = "\n".join(map(json.dumps, entries))
    assert outcomes(text) == [SHORT, LONG, "1: warning input"]
    assert records(text)[-1].findings[0].message.endswith("has no 'data'; there are 2 such entries")


JURIDICAL = bytes.fromhex("0104FFFC00024120080020AF9401A8035140FCFCFCFCFCFCFCFCFCFCFCFCFCFCFCFC0000050B40")


@pytest.mark.parametrize("form", ["{}", "08:15:00 {}", "time;data\n08:15:00;{}"])
def test_juridical_hex_names_its_option(form):
    assert "--kind jru" in records(form.format(JURIDICAL.hex(" ")))[0].findings[0].message


def test_a_running_number_is_no_byte_of_a_juridical_record():
    text = f"11 {JURIDICAL.hex(' ')}\n12 {JURIDICAL.hex(' ')}"
    found = Reader(Settings(jru_issue="4.0.0")).as_written([text.encode()])
    assert [(each.label, each.data) for each in found] == [("11", JURIDICAL), ("12", JURIDICAL)]
