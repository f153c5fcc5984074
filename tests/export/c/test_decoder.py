"""The exported decoder as its users meet it: subsets, prefixes, their own definitions, C++, and misuse."""

import random
import re
import subprocess
from pathlib import Path

import pytest

from c_parts import SANITIZED, SMALL, STRICT, answers, build_tool, compile_c, expected_fields, export, program
from etcs_lang import encode, load_definitions
from etcs_lang.errors import UsageError
from etcs_lang.export.c.api import c_files
from etcs_lang.export.c.names import member_names, with_prefix
from etcs_lang.export.c.plan import make_plan
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.testing import generate

HERE = Path(__file__).parent
AWKWARD = {"packets": [220, 221, 222, 44], "messages": [24, 136]}


def names(definitions=STANDARD_DEFINITIONS, **options):
    return {struct.name for struct in make_plan(definitions, **options).structs}


def check_syntax(compiler, *arguments):
    done = subprocess.run([program(compiler), "-fsyntax-only", *map(str, arguments)], capture_output=True, text=True)
    assert (done.returncode, done.stderr[:4000]) == (0, "")


def test_versions_share_a_struct_as_wide_as_the_widest():
    (position,) = (each for each in make_plan(STANDARD_DEFINITIONS).structs if each.name == "PositionReport")
    (mode,) = (member for member in position.members if member.name == "M_MODE")
    assert position.versions == STANDARD_DEFINITIONS.versions
    assert (mode.variables["2.1"].bits, mode.variables["3.0"].bits, mode.c_type) == (4, 5, "uint8_t")


def test_a_subset_has_what_was_named_and_what_that_requires():
    stand_ins = {"UnknownMessage", "UnknownPacket", "UnknownTrainPacket"}
    assert names(version="2.1", packets=["linking"], messages=[3]) - stand_ins == {
        *("BaliseTelegram", "LoopMessage", "MovementAuthority"),
        *("Linking", "Link", "Level2MovementAuthority", "Section"),
    }
    assert names(messages=[136]).isdisjoint(["BaliseTelegram", "Linking", "GeneralMessage"])


def test_the_order_of_the_options_does_not_show():
    one = c_files(STANDARD_DEFINITIONS, packets=[21, 5], messages=[24])
    assert one == c_files(STANDARD_DEFINITIONS, packets=["5", "21", 5], messages=["24"])
    assert "Only packets 5, 21" in " ".join(one["etcs.h"].replace(" * ", " ").split())


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"packets": [199]}, "there is no packet '199'"),
        ({"packets": ["Lnking"]}, "Linking"),
        ({"messages": [38], "version": "2.1"}, "there is no message '38' in version 2.1"),
        ({"prefix": "9x"}, "cannot begin a C name"),
        ({"prefix": "a b"}, "cannot begin a C name"),
    ],
)
def test_wrong_options_are_refused(options, complaint):
    with pytest.raises(UsageError, match=complaint):
        make_plan(STANDARD_DEFINITIONS, **options)


@pytest.mark.parametrize("prefix", ["m", "V", "nid_", "Q_DIR"])
def test_a_prefix_may_not_begin_like_the_standards_variables(prefix):
    with pytest.raises(UsageError, match="the standard's variables begin with"):
        make_plan(STANDARD_DEFINITIONS, prefix=prefix)


@pytest.mark.parametrize("prefix", ["put", "take", "list", "write", "print"])
def test_a_prefix_may_not_make_a_name_that_is_in_use(prefix):
    with pytest.raises(UsageError, match=f"has another use for {prefix}_"):
        c_files(STANDARD_DEFINITIONS, packets=[44, 72], messages=[24], prefix=prefix)


def test_the_prefix_is_changed_in_code_and_comments_but_not_in_strings():
    text = """/* it's "etcs_x */ etcs_f(ETCS_OK, '"', "ETCS_VERSION", my_etcs_x, etcs_y);"""
    assert with_prefix(text, "atp") == """/* it's "atp_x */ atp_f(ATP_OK, '"', "ETCS_VERSION", my_etcs_x, atp_y);"""


def test_members_keep_clear_of_c_and_of_each_other():
    found = member_names(["int", "int_", "NULL", "ATP_OK", "V_MAX", "INT8_MAX"], "atp")
    assert list(found.values()) == ["int__", "int_", "NULL_", "_aTP_OK", "V_MAX", "INT8_MAX_"]


def test_one_name_for_other_rows_in_another_version_is_another_struct(tmp_path):
    for version, variable in (("2.1", "NID_C"), ("3.0", "NID_BG")):
        packet = f"{{220: {{name: Own, fields: [{{use: header}}, {variable}]}}}}"
        (tmp_path / f"{version}.yaml").write_text(f'versions: ["{version}"]\ntrack_packets: {packet}\n')
    assert {"Own", "Own_v3_0"} <= names(load_definitions(tmp_path), packets=[220], messages=[24])


def test_what_is_outside_a_subset_is_named_as_such(small_tool):
    (with_linking,) = generate(1, kinds=["balise"], packets=[5])
    (other_message,) = generate(1, messages=[16])
    for answer in answers(small_tool, [encode(with_linking).hex(), encode(other_message).hex()]):
        assert "not-exported" in answer["error"]


@pytest.mark.slow
@pytest.mark.parametrize("prefix", ["etcs", "ATP"])
def test_awkward_definitions_are_read_as_decode_reads_them(tmp_path, prefix):
    definitions = load_definitions(HERE / "awkward.yaml")
    export(tmp_path, definitions, prefix=prefix, **AWKWARD)
    tool = build_tool(tmp_path, "gcc", SANITIZED)
    check_syntax("clang", *STRICT, "-Wconversion", "--target=msp430", "-ffreestanding", tmp_path / "etcs.c")
    check_syntax("clang++", "-std=c++11", *STRICT[1:], "-x", "c++", tmp_path / "etcs.h")
    rng = random.Random(1)
    sound = [encode(each, definitions=definitions) for each in generate(300, definitions=definitions, **AWKWARD)]
    flipped = [(int.from_bytes(data) ^ 1 << rng.randrange(len(data) * 8)).to_bytes(len(data)) for data in sound]
    records = [*sound, *flipped]
    for data, answer in zip(records, answers(tool, [data.hex() for data in records]), strict=True):
        if data in sound or "not-exported" not in answer.get("error", ""):
            assert answer.get("fields") == expected_fields(data, definitions=definitions), data.hex()


@pytest.mark.slow
def test_two_exports_link_into_one_cpp_program(tmp_path):
    objects = []
    for prefix in ("one", "two"):
        folder = export(tmp_path / prefix, prefix=prefix, messages=[16], packets=[5])
        assert not re.search(r"\b(etcs|ETCS)_(?!tool)", (folder / "etcs.h").read_text())
        objects.append(compile_c("gcc", folder / "etcs.o", "-c", "-Wconversion", folder / "etcs.c"))
    (tmp_path / "main.cpp").write_text(
        '#include "one/etcs.h"\n#include "two/etcs.h"\n'
        "int main() { return one_decode(0, 0, ONE_KIND_ANY, ONE_DEFAULT_VERSION, 0, 0) != ONE_ERROR_TRUNCATED\n"
        "                 || two_decode(0, 1, TWO_KIND_ANY, TWO_DEFAULT_VERSION, 0, 0) != TWO_ERROR_USAGE; }\n"
    )
    subprocess.run([program("g++"), *STRICT[1:], "main.cpp", *objects, "-o", "main"], cwd=tmp_path, check=True)
    assert subprocess.run([tmp_path / "main"]).returncode == 0


@pytest.mark.slow
def test_misuse_never_leaves_the_buffer(tmp_path):
    export(tmp_path, **SMALL)
    misuse = compile_c("gcc", tmp_path / "misuse", *SANITIZED, "-I", tmp_path, HERE / "misuse.c", tmp_path / "etcs.c")
    records = "\n".join(encode(message).hex() for message in generate(200, kinds=["balise", "radio"], **SMALL))
    done = subprocess.run([misuse], input=records, capture_output=True, text=True, timeout=300)
    assert (done.returncode, done.stdout, done.stderr[:4000]) == (0, "ok\n", "")
