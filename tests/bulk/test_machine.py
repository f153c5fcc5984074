import os
import subprocess
import sys

import pytest

PROGRAM = """
from etcs_lang.bulk.machine import kernel

@kernel
def double(number):
    return 2 * number

print(double(21), len(double.stats.cache_hits))
"""


def zeroed_in_the_middle(data):
    return data[:500] + bytes(200) + data[700:]


@pytest.mark.parametrize(("pattern", "damage"), [("*.nbi", lambda data: data[:30]), ("*.nbc", zeroed_in_the_middle)])
@pytest.mark.slow
def test_a_damaged_cache_is_rebuilt(tmp_path, pattern, damage):
    (script := tmp_path / "program.py").write_text(PROGRAM)
    environment = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path)}

    def result_and_hits():
        return subprocess.check_output([sys.executable, script], env=environment, text=True).split()

    result_and_hits()
    (file,) = tmp_path.rglob(pattern)
    file.write_bytes(damage(file.read_bytes()))
    assert [result_and_hits(), result_and_hits()] == [["42", "0"], ["42", "1"]]
