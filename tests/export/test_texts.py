import shutil
import subprocess

import pytest

from etcs_lang.export.texts import c_comment, c_string, lua_comment, lua_string

AWKWARD = ["*/ x /*", "/*/", "**//", "a??/", "???=", "end\\", 'q"\\n', "1\n2\r\x001", "]] [[ --", "é1\u202e‰", "%s%n"]


def test_known_spellings():
    assert c_comment("a */ b\n/* 5 ‰??/") == "a * / b / * 5 per mille? ?/"
    assert c_string('é1"?') == r'"\303\2511\"\?"'
    assert lua_string('é1"\n') == r'"\195\1691\"\010"'
    assert lua_comment("a\nb\\") == "a b<U+005C>"


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
def test_c_reads_each_text_back(tmp_path):
    lines = [f"/* {c_comment(text)} */ fwrite({c_string(text)}, 1, {len(text.encode())}, stdout);" for text in AWKWARD]
    (tmp_path / "a.c").write_text("\n".join(["#include <stdio.h>", "int main(void) {", *lines, "}\n"]), "ascii")
    subprocess.run(["cc", "-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror", "a.c"], cwd=tmp_path, check=True)
    assert subprocess.check_output([tmp_path / "a.out"]) == "".join(AWKWARD).encode()


@pytest.mark.parametrize("lua", ["lua5.2", "lua5.4"])
def test_lua_reads_each_text_back(lua):
    if not shutil.which(lua):
        pytest.skip(f"needs {lua}")
    script = "".join(f"-- {lua_comment(text)}\nio.write({lua_string(text)})\n" for text in AWKWARD)
    assert subprocess.check_output([lua, "-"], input=script.encode("ascii")) == "".join(AWKWARD).encode()
