"""Long jobs on a file show how far they are, on a terminal only."""

import os
import subprocess
import sys

import pytest

from input_parts import B

pty = pytest.importorskip("pty", reason="needs a pseudo-terminal")
AT_ONCE = "from etcs_lang.cli import main, progress; progress._DELAY_S = progress._REDRAW_S = 0; main()"


def shown(*arguments, program=AT_ONCE):
    """All that reaches a terminal which is both standard output and standard error."""
    ours, theirs = pty.openpty()
    with subprocess.Popen([sys.executable, "-P", "-c", program, *map(str, arguments)], stdout=theirs, stderr=theirs):
        os.close(theirs)
        pieces = []
        try:
            while piece := os.read(ours, 1 << 16):
                pieces.append(piece)
        except OSError:  # how Linux says that the other side has closed
            pass
    os.close(ours)
    return b"".join(pieces).decode()


@pytest.fixture
def long_file(tmp_path):
    (tmp_path / "long.txt").write_text(f"{B}\n" * 700 + "tbd\n" + f"{B}\n" * 300)
    return tmp_path / "long.txt"


@pytest.mark.parametrize("command", [["decode", "-o", os.devnull], ["check", "--each"]])
def test_the_bar_grows_and_makes_way_for_other_lines(command, long_file):
    text = shown(*command, long_file)
    assert "[#########---------------------]  31%  0.1 of 0.2 MB" in text
    assert f"\r\x1b[K{long_file}:701: " in text
    assert text.rindex("\r\x1b[K") > text.rindex("MB")


def test_nothing_is_shown_without_a_terminal(long_file):
    done = subprocess.run(
        [sys.executable, "-P", "-c", AT_ONCE, "check", long_file], capture_output=True, text=True, timeout=300
    )
    assert (done.stderr, "MB" in done.stdout) == ("", False)
