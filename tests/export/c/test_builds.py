"""Subsets, prefixes, users' definitions and targets: each export builds without a warning, and works."""

import json
import os
import subprocess

import pytest

import run_export
from c_parts import SANITIZED, build_tool, compile_c, export, program
from etcs_lang import load_definitions
from etcs_lang.testing import fuzz
from support import EXAMPLES, spawn

pytestmark = pytest.mark.slow


def assert_campaigns_pass(tool, count=1000, **narrowing):
    for options in ([], ["--encode"]):
        outcome = fuzz([str(tool), *options], count=count, encoder=bool(options), timeout=20, **narrowing)
        assert [(failure.kind, failure.detail, failure.data.hex()) for failure in outcome.failures] == []
        assert outcome.inputs > 100


@pytest.mark.parametrize(
    "narrowing",
    [
        {"packets": [254]},
        {"packets": [5, 12, 21, 27]},
        {"packets": [0, 3, 44], "version": "1.0"},
        {"packets": [72], "messages": [24]},
        {"messages": [3, 136], "packets": [15, 21, 4], "version": "3.0"},
        {"messages": [38], "version": "2.3"},
        {"messages": [155]},
    ],
    ids=json.dumps,
)
def test_a_subset_passes_the_campaign_that_is_narrowed_alike(tmp_path, narrowing):
    export(tmp_path, **narrowing)
    build_tool(tmp_path, "clang", ["-fsyntax-only", "-Wno-unused-command-line-argument"])
    assert_campaigns_pass(build_tool(tmp_path, "gcc", SANITIZED), **narrowing)


def test_the_example_of_own_definitions(tmp_path):
    narrowing = {"definitions": load_definitions(EXAMPLES / "hot-box.yaml"), "packets": [44]}
    assert_campaigns_pass(build_tool(export(tmp_path, **narrowing), "clang", SANITIZED), **narrowing)


TITLE = 'a */ b /* c "d" ??/ %s %n \\ é \u202e\n#error e \\'
NAMES = [
    "int",
    "EOF",
    "errno",
    "stdin",
    "NULL",
    "bool",
    "count",
    "items",
    "part",
    "ANY",
    "TELEGRAM",
    "MAX_BITS",
    "Y_COUNT",
]
NAMES += [
    "BAD_USAGE",
    "END_OF_INFORMATION",
    "ETCS_OK",
    "etcs_decode",
    "PRIu64",
    "UINT8_MAX",
    "linux",
    "writer",
    "N" * 64,
]
AWKWARD = {
    "variables": {
        **{name: {"bits": 3, "title": TITLE, "clause": "*/", "values": {0: TITLE}, "spare": 7} for name in NAMES},
        "M_WIDEST": {"bits": 64, "title": "64 bits"},
        "M_SIGNED": {"bits": 64, "signed": True, "title": "64 bits with a sign"},
        "M_ODD": {"bits": 33, "signed": True, "title": "33 bits with a sign"},
        "M_SIGN": {"bits": 1, "signed": True, "title": "Nothing but a sign"},
        "N_FEW": {"bits": 2, "title": "A short counter"},
        "N_MANY": {"bits": 8, "title": "A long counter"},
        "Q_MORE": {"bits": 1, "title": "Whether more follows"},
    },
    "track_packets": {
        210: {"name": "FILE", "title": TITLE, "senders": "any", "fields": [{"use": "header"}, *NAMES]},
        211: {"name": "Widths", "title": TITLE, "senders": "any", "fields": [{"use": "header"}, "M_SIGN", "M_WIDEST", "M_SIGNED", "M_ODD"]},
        212: {
            "name": "Nests",
            "title": TITLE,
            "senders": "any",
            "fields": [
                {"use": "header"},
                "Q_MORE",
                {
                    "list": "outer",
                    "of": "Outer",
                    "first": True,
                    "count": "N_FEW",
                    "each": [
                        "int",
                        {
                            "list": "middle",
                            "of": "Middle",
                            "count": "N_FEW",
                            "each": [
                                "EOF",
                                {"if": "Q_MORE = 1", "then": [{"list": "inner", "of": "Inner", "first": True, "count": "N_FEW", "each": ["M_SIGN", {"if": "int != 0 or 2", "then": ["bool"]}]}]},
                            ],
                        },
                        {"text": "X_TEXT", "count": "N_FEW"},
                    ],
                },
                {"list": "many", "of": "Many", "count": "N_MANY", "each": ["M_SIGN"]},
                {"rest": "DATA"},
            ],
        },
    },
}  # fmt: skip


@pytest.mark.parametrize(("compiler", "prefix"), [("gcc", "etcs"), ("clang", "ATP")])
def test_awkward_names_titles_and_layouts(tmp_path, compiler, prefix):
    (tmp_path / "own.json").write_text(json.dumps(AWKWARD))
    narrowing = {"definitions": load_definitions(tmp_path / "own.json"), "packets": [210, 211, 212], "version": "2.1"}
    export(tmp_path, prefix=prefix, **narrowing)
    assert_campaigns_pass(build_tool(tmp_path, compiler, SANITIZED), **narrowing)


@pytest.mark.parametrize("compiler", ["gcc", "clang"])
def test_optimising_brings_no_warning(whole_export, tmp_path, compiler):
    compile_c(compiler, tmp_path / "tool", "-O2", whole_export / "etcs.c", whole_export / "etcs_tool.c")


@pytest.mark.parametrize("processor", ["cortex-m0", "cortex-m4"])
def test_the_library_is_freestanding(whole_export, tmp_path, processor):
    compiler = program("arm-none-eabi-gcc")
    own_headers = subprocess.check_output([compiler, "-print-file-name=include"], text=True).strip()
    flags = ["-Os", f"-mcpu={processor}", "-mthumb", "-ffreestanding", "-nostdinc", "-isystem", own_headers]
    library = compile_c(compiler, tmp_path / "etcs.o", *flags, "-c", whole_export / "etcs.c")
    listing = subprocess.check_output([program("arm-none-eabi-nm"), "--portability", library], text=True)
    symbols = dict(line.split()[:2] for line in listing.splitlines())
    assert symbols["etcs_decode"] == "T"
    assert set(symbols.values()) <= set("TtRrU")  # code and constants, and no variable
    # gcc may call these in any freestanding program. Its helpers for floating point are not among them.
    compilers_own = ("memcpy", "memset", "__aeabi_l", "__aeabi_uidiv", "__aeabi_idiv", "__gnu_thumb1_case_")
    assert [name for name, kind in symbols.items() if kind == "U" and not name.startswith(compilers_own)] == []


def test_the_output_does_not_depend_on_the_hash_seed(tmp_path):
    outputs = []
    for seed in ("1", "2"):
        options = ["--definitions", EXAMPLES / "hot-box.yaml", "-o", tmp_path / seed]
        assert spawn("export", "c", *options, env=os.environ | {"PYTHONHASHSEED": seed}).returncode == 0
        outputs.append({path.name: path.read_bytes() for path in (tmp_path / seed).iterdir()})
    assert set(outputs[0]) == {"etcs.h", "etcs.c", "etcs_tool.c"}
    assert outputs[0] == outputs[1]


def test_libfuzzer_finds_nothing_in_a_short_run(whole_export, tmp_path):
    program("clang")
    command = [*run_export.command(whole_export, tmp_path), "-runs=200000"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stderr[-4000:]
    assert "Done 200000 runs" in done.stderr
