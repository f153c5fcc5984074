"""Exporting C, building it, and talking to its tool."""

import json
import os
import shutil
import subprocess

import pytest

from etcs_lang import DecodeError, decode
from etcs_lang.export.c.api import c_files
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from support import flat, json_lines

STRICT = ["-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror"]
SANITIZED = ["-g", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
SMALL = {"version": "2.1", "packets": [12, 21, 27, 44, 72], "messages": [24]}
"""A subset that is quick to build, with conditions, nested lists, text and opaque bits."""


def program(name):
    return shutil.which(name) or pytest.skip(f"needs {name}")


def export(folder, definitions=STANDARD_DEFINITIONS, **options):
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in c_files(definitions, **options).items():
        (folder / name).write_text(text, encoding="ascii")
    return folder


def compile_c(compiler, output, *arguments):
    """Any warning fails the test."""
    command = [program(compiler), *STRICT, *map(str, arguments), "-o", str(output)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=900)
    assert (done.returncode, done.stderr) == (0, ""), done.stderr[:4000]
    return output


def build_tool(folder, compiler="gcc", flags=()):
    return compile_c(compiler, folder / f"tool-{compiler}", *flags, *sorted(folder.glob("*.c")))


def run_tool(tool, text, *options, **environment):
    inherited = {name: value for name, value in os.environ.items() if name not in ("ETCS_KIND", "ETCS_VERSION")}
    command = [str(tool), *options]
    return subprocess.run(command, input=text, capture_output=True, text=True, timeout=300, env=inherited | environment)


def answers(tool, lines, *options, **environment):
    done = run_tool(tool, "".join(f"{line}\n" for line in lines), *options, **environment)
    assert (done.returncode, done.stderr) == (0, ""), done.stderr[:4000]
    found = json_lines(done.stdout)
    assert len(found) == len(lines)
    return found


def encoded(tool, documents, *options):
    return answers(tool, [json.dumps(document) for document in documents], "--encode", *options)


def expected_fields(data, **options):
    """What the tool has to list, or None where it has to refuse."""
    try:
        decode(data, **options)
    except DecodeError:
        return None
    return flat(data, **options)
