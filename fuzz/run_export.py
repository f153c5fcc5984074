"""python fuzz/run_export.py [libFuzzer options]: fuzzes the exported C, from the vectors, with ASan and UBSan."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from etcs_lang.export.c.api import c_files
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.schema.version import Version

HERE = Path(__file__).parent
KINDS = [None, "balise", "loop", "radio"]
"""In the order of etcs_kind."""


def build(export, folder):
    fuzzer = folder / "fuzzer"
    flags = ["-std=c99", "-g", "-O1", "-fsanitize=fuzzer,address,undefined", "-fno-sanitize-recover=all"]
    sources = [HERE / "export_harness.c", export / "etcs.c"]
    subprocess.run(["clang", *flags, "-I", export, *sources, "-o", fuzzer], check=True)
    return fuzzer


def write_seeds(corpus):
    corpus.mkdir()
    for line in (HERE.parent / "tests" / "vectors" / "language.jsonl").read_text(encoding="utf-8").splitlines():
        record = json.loads(line)
        choice = Version.named(record["version"]).m_version * len(KINDS) + KINDS.index(record["kind"])
        (corpus / record["id"]).write_bytes(bytes([choice]) + bytes.fromhex(record["hex"]))
    return corpus


def command(export, folder):
    """Builds the harness in `folder`, for the C files in `export`."""
    return [build(export, folder), write_seeds(folder / "corpus"), "-seed=1", "-timeout=20", "-max_len=1100"]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        for name, text in c_files(STANDARD_DEFINITIONS).items():
            (folder / name).write_text(text, encoding="ascii")
        sys.exit(subprocess.run([*command(folder, folder), *sys.argv[1:]]).returncode)
