"""The exported C: its speed as a ratio to construct, and its code size and worst stack use on a Cortex-M4.

Needs gcc and arm-none-eabi-gcc; clang is measured too if it is there.
"""

import re
import shutil
import statistics
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

from etcs_lang import explain
from etcs_lang.export.c.api import c_files
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from measure import BASELINE, each, seconds, telegrams

COUNT, REPEATS, ROUNDS = 2000, 100, 7
TARGET = 1000
CORTEX_M4 = ["arm-none-eabi-gcc", "-std=c99", "-Os", "-mcpu=cortex-m4", "-mthumb", "-ffreestanding"]
EXPORTS = {"everything": {}, "packets 5, 12, 21, 27 in 2.1": {"version": "2.1", "packets": [5, 12, 21, 27]}}
DECODING = ("etcs_decode", "etcs_packets_of", "etcs_next_", "etcs_read_", "etcs_text_at", "etcs_bit_at")
"""How the names of the decoder's functions begin."""


def run(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, **options).stdout.decode()


def export(folder, **options):
    folder.mkdir()
    for name, text in c_files(STANDARD_DEFINITIONS, **options).items():
        (folder / name).write_text(text, encoding="ascii")
    return folder


def speed(folder, compiler):
    """The library is a translation unit of its own, as in a user's build, so no call into it is inlined."""
    program = folder / compiler
    run(compiler, "-std=c99", "-O2", "-I", folder, Path(__file__).with_suffix(".c"), folder / "etcs.c", "-o", program)
    sample = list(telegrams(COUNT))
    expected = sum(field.value for data in sample for field in explain(data).fields)
    yardstick = sample[:150]
    ratios = []
    for _ in range(ROUNDS):
        theirs = seconds(each(BASELINE.parse, yardstick)) / len(yardstick)
        ours, total = run(program, str(REPEATS), input=b"".join(sample)).split()
        if int(total) != expected:
            sys.exit(f"the variables add up to {total} in C, and to {expected} in Python")
        ratios.append(theirs / (float(ours) / COUNT / REPEATS))
    return statistics.median(ratios)


def deepest_stacks(graph):
    """For each function in gcc's call graph, the bytes of its deepest chain of calls. The C library counts as 0."""
    frames, callees = {}, {}
    for name, size, kind in re.findall(r'node: \{ title: "([^"]+)" label: "[^"]*\\n(\d+) bytes \(([^)]+)\)', graph):
        if kind != "static":
            raise ValueError(f"{name} has a frame of no fixed size")
        frames[name] = int(size)
    for caller, callee in re.findall(r'edge: \{ sourcename: "([^"]+)" targetname: "([^"]+)"', graph):
        if callee == "__indirect_call":
            raise ValueError(f"{caller} calls through a pointer, so the graph sets no bound")
        callees.setdefault(caller, set()).add(callee)

    @cache
    def deepest(name):  # recursion in the C would be a RecursionError here
        return frames.get(name, 0) + max(map(deepest, callees.get(name, ())), default=0)

    return {name: deepest(name) for name in frames}


def footprint(folder):
    """Flash and worst stack in bytes, for the decoder alone and with the encoder. The linker drops what is unused."""
    library = folder / "etcs.o"
    sections = ["-ffunction-sections", "-fdata-sections"]
    run(*CORTEX_M4, *sections, "-fcallgraph-info=su", "-c", folder / "etcs.c", "-o", library)
    stacks = deepest_stacks((folder / "etcs.ci").read_text())
    public = run("arm-none-eabi-nm", "--defined-only", "--extern-only", "--format=just-symbols", library).split()
    figures = {}
    for part, names in {
        "decoder": [name for name in public if name.startswith(DECODING)],
        "decoder and encoder": public,
    }.items():
        kept = folder / "kept.o"
        run("arm-none-eabi-ld", "-r", "--gc-sections", *(f"--undefined={name}" for name in names), library, "-o", kept)
        text, data, bss = map(int, run("arm-none-eabi-size", kept).splitlines()[1].split()[:3])
        if data or bss:
            raise ValueError(f"the library has {data + bss} bytes of variables")
        figures[part] = text, max(stacks[name] for name in names)
    return figures


def main():
    with tempfile.TemporaryDirectory() as temporary:
        folders = {
            name: export(Path(temporary, str(i)), **options) for i, (name, options) in enumerate(EXPORTS.items())
        }
        for compiler in filter(shutil.which, ["gcc", "clang"]):
            ratio = speed(folders["everything"], compiler)
            print(f"validate and read every variable, {compiler} -O2: {ratio:,.0f}× construct (target {TARGET:,}×)")
        for name, folder in folders.items():
            for part, (flash, stack) in footprint(folder).items():
                print(f"Cortex-M4 -Os, {name}, {part}: {flash:,} bytes of flash, {stack} of stack")


if __name__ == "__main__":
    main()
