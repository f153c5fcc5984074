"""Runs the examples of the README and of docs/: `console` blocks in a shell, `pycon` blocks as doctests."""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from support import EXAMPLES, ROOT, slow_unless

FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(console|pycon|python)\n(.*?)^```", re.MULTILINE | re.DOTALL)
TOOL = re.compile(r"(?:^\$|&&|[|;]) (cc|clang|tshark|afl-fuzz|arm-none-eabi-gcc) ", re.MULTILINE)
WITH_EXAMPLES = [page for page in PAGES if BLOCK.search(page.read_text(encoding="utf-8"))]
# The examples of these three run many scenarios, compile the bulk kernels, and generate whole suites.
QUICK_PAGES = [page for page in WITH_EXAMPLES if page.name not in ("scenarios.md", "bulk.md", "generating.md")]


@pytest.mark.parametrize("page", slow_unless(QUICK_PAGES, WITH_EXAMPLES), ids=lambda page: page.name)
@pytest.mark.slow
def test_examples(page, tmp_path, monkeypatch):
    for tool in TOOL.findall(page.read_text(encoding="utf-8")):
        if not shutil.which(tool):
            pytest.skip(f"needs {tool}")
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    names = {}
    for language, block in BLOCK.findall(page.read_text(encoding="utf-8")):
        if language == "pycon":
            test = doctest.DocTestParser().get_doctest(block, names, page.name, page.name, 0)
            assert doctest.DocTestRunner(optionflags=FLAGS).run(test, clear_globs=False).failed == 0
            names = test.globs
        elif language == "python":
            Path("example.py").write_text(block, encoding="utf-8")
            subprocess.run([sys.executable, "example.py"], check=True, timeout=300)
        else:
            for command, wanted in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
                got = subprocess.run(
                    command, shell=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", timeout=300
                ).stdout
                assert doctest.OutputChecker().check_output(wanted, got, FLAGS), f"$ {command}\n{got}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
