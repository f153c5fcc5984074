"""What the tests share: reference vectors, bits written out by hand, and the command line."""

import json
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest
from click.testing import CliRunner

from etcs_lang import explain
from etcs_lang.cli import etcs as command
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
VERSIONS = STANDARD_DEFINITIONS.versions
DEFAULT_VERSION = STANDARD_DEFINITIONS.version().name
ETCS = [sys.executable, "-P", "-m", "etcs_lang"]


def slow_unless(quick, cases):
    """Parameters for a long test: those in `quick` always run, and the others are marked slow."""
    assert set(quick) <= set(cases)
    return [case if case in quick else pytest.param(case, marks=pytest.mark.slow) for case in cases]


def shared(name):
    path = ROOT.parent / "shared" / name
    if not path.exists():
        pytest.skip(f"needs the reference material ../shared/{name}, which is not part of the project")
    return path


@cache
def vectors(name):
    """The project's own vectors, or else those of the reference material."""
    own = ROOT / "tests" / "vectors" / f"{name}.jsonl"
    path = own if own.exists() else shared(f"vectors/{name}.jsonl")
    return json_lines(path.read_text(encoding="utf-8"))


def bits(text):
    """'5:8 1:2' as a string of bits: value, colon, width."""
    return "".join(format(int(value, 0), f"0{width}b") for value, width in (item.split(":") for item in text.split()))


def to_bytes(string):
    string += "0" * (-len(string) % 8)
    return int("0" + string, 2).to_bytes(len(string) // 8)


def packet(number, body="", *, length=None, q_dir=1):
    body = bits(body)
    return bits(f"{number}:8 {q_dir}:2 {23 + len(body) if length is None else length}:13") + body


def telegram(*packets, version=33, end="1" * 8, fill=210):
    header = bits(f"1:1 {version}:7 0:1 0:3 0:3 0:2 255:8 426:10 1:14 1:1")
    return to_bytes((header + "".join(packets) + end).ljust(fill, "1"))


def radio(number, body="0:1 1:24", *packets, length=None, time=100):
    content = bits(f"{time}:32 {body}") + "".join(packets)
    return to_bytes(bits(f"{number}:8 {(18 + len(content) + 7) // 8 if length is None else length}:10") + content)


def hex_line(data):
    return data.hex().upper() + "\n"


def rules(findings):
    return [finding.rule for finding in findings]


def flat(data, **options):
    return [[field.name, field.value] for field in explain(data, **options).fields]


def values_of(data, name, **options):
    return [value for key, value in flat(data, **options) if key == name]


def etcs(*arguments, stdin=None):
    """Runs the command in this process. An exception that reaches the top fails the test."""
    return CliRunner().invoke(command, [str(argument) for argument in arguments], input=stdin, catch_exceptions=False)


def spawn(*arguments, **options):
    return subprocess.run([*ETCS, *map(str, arguments)], capture_output=True, text=True, timeout=300, **options)


def json_lines(text):
    return [json.loads(line) for line in text.splitlines()]
