import json

import pytest

from support import etcs, packet, telegram

OWN = """
variables:
  N_PARTS: {bits: 2, title: How many}
track_applications:
  300:
    name: Listed
    title: Listed
    senders: any
    fields: [N_PARTS, {list: parts, of: Part, count: N_PARTS, each: [V_TSR]}]
  301: {name: Worded, title: Worded, senders: any, fields: [N_PARTS, {text: X_TEXT, count: N_PARTS}]}
"""


@pytest.mark.parametrize("content", ["300:9 3:2 1:2 8:7", "301:9 3:2 1:2 65:8"])
def test_a_field_is_not_taken_for_the_counter_of_the_same_variable(tmp_path, content):
    path = tmp_path / "own.yaml"
    path.write_text(OWN)
    written = telegram(packet(44, content)).hex().upper()
    document = etcs("decode", written, "--definitions", path, "--format", "json", "--units").stdout
    assert json.loads(document)["packets"][0]["N_PARTS"] == 3
    assert etcs("encode", "--definitions", path, stdin=document).stdout.split() == [written]
