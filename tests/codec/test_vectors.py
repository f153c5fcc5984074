"""Reference records: every reader must give exactly their fields, and every writer exactly their bits."""

import pytest

from etcs_lang import DecodeError, decode, encode, explain
from etcs_lang.codec.writer import write
from etcs_lang.interop import message_construct
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from support import VERSIONS, etcs, flat, json_lines, rules, vectors

SETS = [("language", version) for version in VERSIONS] + [("amsterdam-utrecht", "1.0"), ("field-reports", "2.0")]


def sound(name, version):
    records = [record for record in vectors(name) if record["version"] == version and "fields" in record]
    assert records
    return records


@pytest.mark.parametrize(("name", "version"), SETS)
def test_three_readers_and_three_writers(name, version):
    formats = {kind: message_construct(kind, version=version) for kind in ("balise", "loop", "radio")}
    for record in sound(name, version):
        data = bytes.fromhex(record["hex"])
        message = decode(data, version=version)
        assert flat(data, version=version) == record["fields"], record["id"]
        assert (message.kind, message.version) == (record["kind"], version)
        assert formats[message.kind].parse(data) == message
        assert encode(message) == data
        assert write(message, STANDARD_DEFINITIONS, strict=True) == data
        assert formats[message.kind].build(message) == data


@pytest.mark.parametrize("form", ["json", "yaml"])
@pytest.mark.parametrize(("name", "version"), SETS)
def test_documents_give_the_same_hex(name, version, form):
    lines = "".join(record["hex"] + "\n" for record in sound(name, version))
    documents = etcs("decode", "--system-version", version, "--format", form, stdin=lines)
    assert documents.exit_code == 0
    assert etcs("encode", stdin=documents.stdout).stdout == lines


def test_field_reports_show_their_point():
    for record in vectors("field-reports"):
        text = etcs("decode", record["hex"], "--system-version", record["version"]).stdout
        assert [shown for shown in record["text_shows"] if shown not in text] == []


def test_flaws_of_the_real_line_are_named():
    named = {
        "no packet 255": {"no-end-packet"},
        "L_PACKET 142": {"packet-length"},
        "NID_RADIO": {"bcd-fill"},
        "dropped the NID_C": {"spare-value"},
    }
    flawed = [record for record in vectors("amsterdam-utrecht") if "flaw" in record]
    assert len(flawed) == 14
    for record in flawed:
        expected = set().union(*(names for words, names in named.items() if words in record["flaw"]))
        assert expected
        assert expected <= set(rules(explain(record["hex"], version="1.0").findings))
        assert explain(record["repaired_hex"], version="1.0").findings == []


def test_broken_records_keep_their_bits_through_documents():
    lines = "".join(record["hex"] + "\n" for record in vectors("amsterdam-utrecht"))
    for form in ("json", "yaml"):
        documents = etcs("decode", "--system-version", "1.0", "--format", form, stdin=lines).stdout
        assert etcs("encode", "--force", stdin=documents).stdout == lines
        assert len(etcs("encode", stdin=documents).stdout.split()) == 246 - 10
    assert len(json_lines(etcs("decode", "--format", "flat", stdin=lines).stdout)) == 246


def test_faults_of_the_bits_are_refused_under_their_name():
    structural = [
        "spare-value",
        "packet-length",
        "message-length",
        "truncated",
        "no-end-packet",
        "unknown-packet",
        "unknown-message",
    ]
    records = [record for record in vectors("language-invalid") if record["defect"] in structural]
    assert len(records) > 400
    for record in records:
        with pytest.raises(DecodeError) as caught:
            decode(record["hex"], version=record["version"])
        first = caught.value.findings[0]
        assert first.rule == record["defect"], record["id"]
        assert first.variable == record.get("variable", first.variable)
        assert None not in (first.path, first.bit, first.clause)
