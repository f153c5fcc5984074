"""python fuzz/run.py NAME [libFuzzer options]: runs one harness under atheris, from fresh seeds."""

import sys
import tempfile
from pathlib import Path

import atheris

# The definition model is data that every input walks alike; following it would only slow the others down.
with atheris.instrument_imports(
    include=["etcs_lang"], exclude=[] if sys.argv[1:2] == ["definitions"] else ["etcs_lang.schema"]
):
    from harnesses import HARNESSES, seeds

if len(sys.argv) < 2 or sys.argv[1] not in HARNESSES:
    sys.exit(f"{__doc__}\nNAME is one of: {', '.join(HARNESSES)}")

with tempfile.TemporaryDirectory() as corpus:
    for number, seed in enumerate(seeds(sys.argv[1])):
        Path(corpus, f"seed-{number}").write_bytes(seed)
    atheris.Setup([sys.argv[0], corpus, "-seed=1", "-timeout=20", *sys.argv[2:]], HARNESSES[sys.argv[1]])
    atheris.Fuzz()
