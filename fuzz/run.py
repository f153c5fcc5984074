"""python fuzz/run.py NAME [libFuzzer options]: runs one harness under atheris, from fresh seeds."""

import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path

import atheris

# The definition model is data that every input walks alike; following it would only slow the others down.
# numba cannot compile instrumented code, so the kernels are fuzzed by way of the decoder that they are compared with.
folders = ["bulk"]
if sys.argv[1:2] != ["definitions"]:
    folders.append("schema")
package = Path(find_spec("etcs_lang").origin).parent
left_out = [f"etcs_lang.{folder}.{path.stem}" for folder in folders for path in (package / folder).glob("*.py")]
with atheris.instrument_imports(include=["etcs_lang"], exclude=left_out):
    from harnesses import HARNESSES, seeds

if len(sys.argv) < 2 or sys.argv[1] not in HARNESSES:
    sys.exit(f"{__doc__}\nNAME is one of: {', '.join(HARNESSES)}")

with tempfile.TemporaryDirectory() as corpus:
    for number, seed in enumerate(seeds(sys.argv[1])):
        Path(corpus, f"seed-{number}").write_bytes(seed)
    HARNESSES[sys.argv[1]](b"")  # what is compiled on first use must not count against an input's time
    atheris.Setup([sys.argv[0], corpus, "-seed=1", "-timeout=20", *sys.argv[2:]], HARNESSES[sys.argv[1]])
    atheris.Fuzz()
