"""`decode_many` against `decode`."""

import random
from itertools import islice

import numba
import pytest

from bulk_harness import NEIGHBOUR, bulk, compare
from etcs_lang import encode
from etcs_lang.bulk import decode_many, decoding, kernel, machine
from etcs_lang.bulk.batch import Batch, kind_code, version_code
from etcs_lang.bulk.program import program_for
from etcs_lang.codec.api import try_decode
from etcs_lang.codec.refusals import FastPathFault
from etcs_lang.errors import UsageError
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, load_definitions
from etcs_lang.testing import generate, invalid
from support import EXAMPLES, VERSIONS, packet, radio, telegram, vectors


@pytest.mark.parametrize("name", ["language", "language-invalid", "amsterdam-utrecht", "field-reports"])
def test_vectors(name):
    for kind, version in {(vector["kind"], vector["version"]) for vector in vectors(name)}:
        records = [bytes.fromhex(v["hex"]) for v in vectors(name) if (v["kind"], v["version"]) == (kind, version)]
        compare(records, kind=kind, version=version if kind == "radio" else None)


@pytest.mark.parametrize("name", ["language", "language-invalid", "amsterdam-utrecht", "field-reports"])
def test_the_kernel_alone_refuses_what_the_compiled_decoder_does(name):
    records = [(bytes.fromhex(vector["hex"]), vector["kind"], vector["version"]) for vector in vectors(name)]
    batch = Batch.of([data for data, _, _ in records])
    batch.kinds[:] = [kind_code(kind) for _, kind, _ in records]
    batch.versions[:] = [version_code(version) for _, _, version in records]
    run = decoding._Run(batch, STANDARD_DEFINITIONS, 0)
    run.tables()
    refused = [try_decode(*record, True, STANDARD_DEFINITIONS) is None for record in records]
    assert (run.outcomes == kernel.REFUSED).tolist() == refused


@pytest.mark.parametrize("packets", [[], [packet(222, "5:3")]], ids=["strict", "tolerant"])
def test_a_kernel_that_refuses_sound_data_shows(monkeypatch, packets):
    program = program_for(STANDARD_DEFINITIONS)
    entries = program.entries.copy()
    entries[:, kernel.TRACK + 132] = kernel.NO_CODE
    monkeypatch.setattr(program, "entries", entries)
    with pytest.raises(FastPathFault, match="the bulk kernel"):
        decode_many([telegram(*packets, packet(132, "1:1"), version=37)])


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.slow
def test_generated_and_damaged(version):
    rng = random.Random(1)
    messages = list(generate(200, version=version))
    records = [encode(message) for message in messages]
    for data in records[:]:
        records.append((int.from_bytes(data) ^ 1 << rng.randrange(len(data) * 8)).to_bytes(len(data)))
        records.append(rng.choice([data[: rng.randrange(len(data))], rng.randbytes(1) + data[1:]]))
    records += [fault.data for fault in islice(invalid(messages, version=version), 100)]
    rng.shuffle(records)
    compare(records, version=version)


@pytest.mark.parametrize("kind", ["balise", "loop", "radio"])
def test_a_named_kind_overrides_the_bits(kind):
    compare([encode(message) for message in generate(40)], kind=kind)


def test_known_values():
    tables = decode_many([b"", telegram(packet(21, "1:2 300:15 1:1 5:8 0:5")).hex(), "no hex"], start=10)
    gradients = [{"D_GRADIENT": 300, "Q_GDIR": 1, "G_A": 5}]
    assert tables["packet_21"].to_pylist() == [
        {"record": 11, "position": 0, "Q_DIR": 1, "Q_SCALE": 1, "gradients": gradients}
    ]
    assert tables["findings"]["record"].to_pylist() == [10, 12]


def test_a_newer_version_may_hold_unknown_packets():
    records = [NEIGHBOUR, telegram(packet(222, "5:3"), version=37), telegram(packet(222, "5:3")), radio(99)]
    compare(records, version="2.5")
    assert decode_many(records)["packet_unknown"]["record"].to_pylist() == [1]


def test_own_definitions():
    definitions = load_definitions(EXAMPLES / "hot-box.yaml")
    records = [telegram(packet(44, f"{user}:9 7:12 1:5 3:10 1:2 500:9")) for user in (300, 301)]
    compare(records, definitions=definitions)
    assert decode_many(records, definitions=definitions)["packet_44_300"]["boxes"][0][0]["M_TEMPERATURE"].as_py() == -12


def test_shares_and_tapes_join_up(monkeypatch):
    monkeypatch.setattr(decoding, "_LEAST_SHARE", 10)
    monkeypatch.setattr(decoding, "_TAPE", decoding.kernel.RECORD_ROOM + 500)
    compare([encode(message) for message in generate(100)])


@pytest.mark.parametrize("data", [b"", b"\xa1", b"\xff" * 2000, radio(24, "0:1 1:24", packet(44, "0:8000"))], ids=len)
def test_extreme_sizes(data):
    bulk(data)


def test_no_records():
    assert {name: len(table) for name, table in decode_many([]).items()} == {
        "balise": 0,
        "loop": 0,
        "radio": 0,
        "findings": 0,
    }


@pytest.mark.parametrize("options", [{"kind": "tram"}, {"version": "9.9"}])
def test_wrong_calls(options):
    with pytest.raises(UsageError):
        decode_many([], **options)


def test_kernels_need_no_folder_for_a_cache(monkeypatch):
    monkeypatch.setattr(numba.core.caching.CacheImpl, "_locator_classes", [])
    assert machine.kernel(lambda number: number + 1)(1) == 2
