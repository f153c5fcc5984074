import os
import random
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

import etcs_lang
from etcs_lang import decode, encode, explain, messages, packets
from etcs_lang.testing import afl

# It walks the packets of a telegram by L_PACKET. The bug lies behind a sound chain of them, which blind changes rarely make.
DECODER = r"""
#include <stdio.h>
#include <stdlib.h>
static unsigned char data[104];
static unsigned size, at;
static unsigned take(unsigned bits) {
    unsigned value = 0;
    if (at + bits > size * 8) exit(1);
    for (; bits; bits--, at++) value = value << 1 | (data[at / 8] >> (7 - at % 8) & 1);
    return value;
}
int main(void) {
    unsigned number, links = 0;
    size = fread(data, 1, sizeof data, stdin);
    if (take(9) != 0x142) return 1;
    at = 50;
    while ((number = take(8)) != 255) {
        unsigned start = at - 8, length;
        if (number == 0) { take(6); continue; }
        take(2);
        if ((length = take(13)) < 23) return 1;
        if (number == 5) links++;
        at = start + length;
    }
    if (links) abort();
    return 0;
}
"""


def telegram(*content):
    return encode(messages.BaliseTelegram(M_VERSION=33, NID_C=1, NID_BG=2, Q_LINK=1, packets=list(content)))


@pytest.fixture
def for_balises(monkeypatch):
    monkeypatch.setenv("ETCS_KIND", "balise")
    monkeypatch.setenv("ETCS_VERSION", "2.0")
    monkeypatch.setattr(afl, "_state", afl._State())
    afl.init(1)


def test_any_bits_give_a_bytearray_within_the_size(for_balises, capsys):
    rng, data = random.Random(0), bytearray()
    for turn in range(300):
        most = rng.choice([1, 30, 1 << 20, 1 << 20, 1 << 20])
        data = afl.fuzz(data if turn % 10 else bytearray(rng.randbytes(turn)), None, most)
        assert type(data) is bytearray
        assert 0 < len(data) <= most
    assert capsys.readouterr().err == ""


def test_the_environment_gives_kind_and_version(for_balises):
    fresh = [explain(afl.fuzz(bytearray(), None, 999)) for _ in range(20)]
    assert {(each.kind, each.version) for each in fresh} == {("balise", "2.0")}


def test_a_wrong_environment_is_refused_at_the_start(for_balises, monkeypatch):
    monkeypatch.setenv("ETCS_KIND", "balisse")
    with pytest.raises(SystemExit, match=r"ETCS_KIND.*balisse"):
        afl.init(1)


def test_a_fault_of_ours_is_told_once_and_not_raised(for_balises, monkeypatch, capsys):
    monkeypatch.setattr(afl, "mutate", lambda *_, **__: 1 / 0)
    assert [afl.fuzz(bytearray(b"abc"), None, 2) for _ in range(2)] == [b"ab", b"ab"]
    assert capsys.readouterr().err.count("Traceback") == 1


def test_trimming_drops_whole_packets(for_balises):
    gradients = packets.GradientProfile(Q_DIR=1, gradients=[packets.Gradient(D_GRADIENT=1, Q_GDIR=1, G_A=2)] * 9)
    needed = packets.DefaultInformation(Q_DIR=1)
    data = bytearray(telegram(needed, gradients))
    steps, step = afl.init_trim(data), 0
    while step < steps:
        offered = afl.trim()
        assert type(offered) is bytearray
        success = needed in decode(offered).packets
        data = offered if success else data
        step = afl.post_trim(success)
    assert data == telegram(needed)
    assert afl.init_trim(bytearray(b"\xa0")) == 0


@pytest.mark.slow
def test_afl_finds_a_bug_with_the_mutator_alone(tmp_path):
    if not (shutil.which("afl-fuzz") and shutil.which("afl-cc")):
        pytest.skip("needs afl++")
    embedded = f"libpython{sys.version_info.major}.{sys.version_info.minor}."
    if embedded.encode() not in Path(shutil.which("afl-fuzz")).read_bytes():
        pytest.skip("afl-fuzz embeds another version of Python, or none")
    (tmp_path / "decoder.c").write_text(DECODER)
    subprocess.run(["afl-cc", "-o", "decoder", "decoder.c"], cwd=tmp_path, check=True, capture_output=True)
    (tmp_path / "corpus").mkdir()
    (tmp_path / "corpus" / "seed").write_bytes(telegram(packets.DefaultInformation(Q_DIR=1)))
    in_a_container = ["AFL_SKIP_CPUFREQ", "AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES", "AFL_NO_AFFINITY", "AFL_NO_UI"]
    environment = {
        **os.environ,
        **dict.fromkeys([*in_a_container, "AFL_CUSTOM_MUTATOR_ONLY", "AFL_BENCH_UNTIL_CRASH"], "1"),
        "AFL_PYTHON_MODULE": "etcs_lang.testing.afl",
        "PYTHONPATH": os.pathsep.join([str(Path(etcs_lang.__file__).parents[1]), sysconfig.get_path("platlib")]),
        "ETCS_KIND": "balise",
        "ETCS_VERSION": "2.1",
    }
    command = ["afl-fuzz", "-i", "corpus", "-o", "found", "-s", "1", "-t", "2000", "-E", "20000", "--", "./decoder"]
    run = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, timeout=120)
    assert (run.returncode, "Traceback" in run.stderr) == (0, False), run.stdout[-2000:] + run.stderr
    crashes = [path.read_bytes() for path in (tmp_path / "found/default/crashes").glob("id*")]
    assert any(field.name == "D_LINK" for crash in crashes for field in explain(crash, kind="balise").fields)
