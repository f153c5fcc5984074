"""Speed of the bulk functions and of hex to Parquet, and the command's memory on long files."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from etcs_lang.bulk import decode_many, shape_many, unshape_many
from etcs_lang.cli import etcs
from measure import telegrams, times_construct


def peak_memory(text, repeats, folder):
    """In MiB. The text comes through a pipe, to keep gigabytes of hex off the disk."""
    command = [sys.executable, "-m", "etcs_lang", "decode", "--format", "parquet", "-o", folder]
    with subprocess.Popen(command, stdin=subprocess.PIPE) as process:
        for _ in range(repeats):
            process.stdin.write(text)
        process.stdin.close()
        _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    return usage.ru_maxrss / 1024


if __name__ == "__main__":
    data = list(telegrams(50_000))
    text = "".join(f"{item.hex().upper()}\n" for item in data).encode()
    with tempfile.TemporaryDirectory() as folder:
        # First, because a child's peak counts the memory that its parent had at the fork.
        small, large = peak_memory(text, 20, folder), peak_memory(text, 200, folder)
        print(f"memory: {small:.0f} MiB for 1,000,000 telegrams, {large:.0f} MiB for 10,000,000")
        file = Path(folder, "telegrams.txt")
        file.write_bytes(text)
        arguments = ["decode", str(file), "--format", "parquet", "-o", folder]
        speed = times_construct(lambda: etcs.main(arguments, standalone_mode=False), len(data))
        print(f"hex file to Parquet, without start-up {speed:.0f}x construct")
    print(f"decode_many {times_construct(lambda: decode_many(data), len(data)):.0f}x construct")
    users = data[:5000]
    shaped = shape_many(users)
    print(f"shape_many {times_construct(lambda: shape_many(users), len(users)):.1f}x construct")
    print(f"unshape_many {times_construct(lambda: unshape_many(shaped), len(users)):.0f}x construct")
