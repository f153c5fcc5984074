"""A program that was written against the exported C of a release."""

import shutil
import subprocess
from pathlib import Path

import pytest

from support import etcs

PROGRAM = Path(__file__).with_name("stored") / "slow_down.c"


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
def test_a_stored_program_builds_and_gives_the_same_bits(tmp_path):
    assert etcs("export", "c", "--packet", 27, "--system-version", "2.1", "-o", tmp_path).exit_code == 0
    subprocess.run(["cc", "-std=c99", "-Wall", "-Werror", "-I.", PROGRAM, "etcs.c"], cwd=tmp_path, check=True)
    telegram = "A1007FB54000C6D03FA00010421A41038420001F4FE07FFFFFFFC0"
    said = subprocess.check_output([tmp_path / "a.out", telegram, "100"], text=True)
    assert said.splitlines()[-1] == "A1007FB54000C6D03FA0000A421941038420001F4FE07FFFFFFFC0"
