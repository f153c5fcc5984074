import subprocess
import sys

import pytest

from harnesses import HARNESSES, seeds
from support import ROOT, slow_unless


# The bulk harness has to compile its kernels first.
@pytest.mark.parametrize("name", slow_unless(HARNESSES.keys() - {"bulk"}, HARNESSES))
@pytest.mark.slow
def test_each_promise_holds_for_a_few_seeds_and_their_halves(name):
    """The harnesses assert their own promises."""
    samples = seeds(name)
    for seed in (samples[0], samples[-1]):
        HARNESSES[name](seed)
        HARNESSES[name](seed[: len(seed) // 2])


@pytest.mark.slow
@pytest.mark.parametrize("name", HARNESSES)
def test_a_short_run(name, tmp_path):
    pytest.importorskip("atheris", reason="atheris has no build for this platform")
    result = subprocess.run(
        [sys.executable, ROOT / "fuzz" / "run.py", name, "-runs=400"],
        cwd=tmp_path,
        capture_output=True,
        text=True,
        errors="replace",
    )
    assert result.returncode == 0, (result.stdout + result.stderr)[-3000:]
    assert "Done" in result.stderr
