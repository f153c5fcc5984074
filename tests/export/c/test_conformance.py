"""The whole export, built by both compilers with sanitizers, against the vectors, `decode` and `etcs fuzz`."""

import random

import pytest

from c_parts import answers, encoded, expected_fields
from etcs_lang import encode, explain
from etcs_lang.errors import errors_in
from etcs_lang.schema.model import KINDS
from etcs_lang.testing import fuzz, generate
from support import VERSIONS, flat, vectors

pytestmark = pytest.mark.slow


def of_version(version, *names):
    return [record for name in names for record in vectors(name) if record["version"] == version]


def bits_of(text, count):
    return format(int(text, 16), f"0{len(text) * 4}b")[:count]


@pytest.mark.parametrize("version", VERSIONS)
def test_every_vector_is_read(whole_tool, version):
    records = of_version(version, "language", "field-reports")
    assert len(records) > 100
    found = answers(whole_tool, [record["hex"] for record in records], "--system-version", version)
    for record, answer in zip(records, found, strict=True):
        assert answer == {key: record[key] for key in ("kind", "version", "fields")}, record["id"]


@pytest.mark.parametrize("version", VERSIONS)
def test_every_vector_is_written(whole_tool, version):
    records = of_version(version, "language", "field-reports")
    assert len(records) > 100
    for record, answer in zip(records, encoded(whole_tool, records), strict=True):
        assert "hex" in answer, (record["id"], answer)
        last = explain(record["hex"], kind=record["kind"], version=version).fields[-1]
        content = last.bit + last.bits
        assert bits_of(answer["hex"], content) == bits_of(record["hex"], content), record["id"]
        assert flat(answer["hex"], kind=record["kind"], version=version) == record["fields"], record["id"]


@pytest.mark.parametrize("version", ["1.0", "1.1", "2.0", "2.1"])
def test_invalid_vectors_are_judged_as_by_decode(whole_tool, version):
    records = of_version(version, "language-invalid")
    found = answers(whole_tool, [record["hex"] for record in records], "--system-version", version)
    for record, answer in zip(records, found, strict=True):
        assert answer.get("fields") == expected_fields(record["hex"], version=version), record["id"]
        if record["defect"] == "spare-value":
            first = errors_in(explain(record["hex"], version=version).findings)[0]
            assert (answer["error"], answer["variable"], answer["bit"]) == (first.rule, first.variable, first.bit)
    assert {"error" in answer for answer in found} == {True, False}  # rules on whole messages are for `check`


def damaged(data, rng):
    """One blind fault. Half of the flips are in the first bytes, which choose the kind and the version."""
    data = bytearray(data)
    fault = rng.choice(["flip", "flip", "flip early", "flip early", "cut", "extend", "version", "byte"])
    if fault == "cut":
        del data[rng.randrange(len(data)) :]
    elif fault == "extend":
        data += rng.choice([b"\0", b"\xff"]) * rng.choice([1, 2, 16, 77, 78, 101, 1100])
    elif fault == "version":
        data[0] = rng.choice([0, 0x80]) | rng.choice([0, 15, 16, 17, 18, 31, 32, 33, 35, 36, 47, 48, 49, 63, 64, 127])
    elif fault == "byte":
        data[rng.randrange(len(data))] = rng.choice([0, 0xFF, rng.randrange(256)])
    else:
        data[rng.randrange(3 if fault == "flip early" else len(data))] ^= 1 << rng.randrange(8)
    return bytes(data)


@pytest.mark.parametrize("kind", [None, *KINDS])
@pytest.mark.parametrize("version", VERSIONS)
def test_damaged_input_is_judged_as_by_decode(whole_tool, version, kind):
    rng = random.Random(f"{version} {kind}")
    sound = [encode(message) for message in generate(100, seed=3, version=version, kinds=[kind] if kind else [])]
    inputs = [damaged(data, rng) for data in sound for _ in range(5)]
    options = ["--kind", kind] if kind else []
    found = answers(whole_tool, [data.hex() for data in inputs], "--system-version", version, *options)
    for data, answer in zip(inputs, found, strict=True):
        assert answer.get("fields") == expected_fields(data, kind=kind, version=version), data.hex()
    assert 25 < sum("error" in answer for answer in found) < 475


@pytest.mark.parametrize("options", [[], ["--encode"]], ids=["decoder", "encoder"])
@pytest.mark.parametrize("version", VERSIONS)
def test_a_campaign_finds_nothing(whole_tool, version, options):
    outcome = fuzz([str(whole_tool), *options], count=3000, version=version, encoder=bool(options), timeout=20)
    assert [(failure.kind, failure.detail, failure.data.hex()) for failure in outcome.failures] == []
    assert outcome.inputs == 3000
