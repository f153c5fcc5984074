"""Speed of decode and encode, start-up time of the command, and its memory on long files."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from etcs_lang import decode, encode
from measure import each, telegrams, times_construct

ETCS = str(Path(sys.executable).with_name("etcs"))
SHORT = "90137FB540B5FFC0"


def run(*command):
    """Wall time, and peak memory in MiB."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    usage = os.wait4(process.pid, 0)[2]
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def memory(lines):
    with tempfile.NamedTemporaryFile("w") as file:
        file.writelines(f"{SHORT}\n" for _ in range(lines))
        file.flush()
        return run(ETCS, "decode", "--format", "json", file.name)[1]


if __name__ == "__main__":
    print(f"memory, 1,000,000 lines over 10,000: {memory(1_000_000) / memory(10_000):.2f}x")
    data = list(telegrams(4000))
    messages = [decode(item) for item in data]
    print(f"decode {times_construct(each(decode, data), len(data)):.1f}x construct")
    print(f"encode {times_construct(each(encode, messages), len(data), building=True):.1f}x construct")
    start_up = statistics.median(
        run(ETCS, "decode", SHORT)[0] / run(sys.executable, "-c", "import construct")[0] for _ in range(21)
    )
    print(f"etcs decode HEX takes {start_up:.1f}x as long as importing construct")
