"""Which files of a folder `etcs run` takes. Trains, definitions, shared parts and results lie beside the scenarios."""

import os
import re
import sys

from etcs_lang.cli.run_inputs import is_recording, is_trackside_data, peeked
from etcs_lang.documents.structured import read_one
from etcs_lang.errors import EtcsError, UsageError, printable, quoted
from etcs_lang.inputs.sources import file_source, files_in
from etcs_lang.records.lines import read_lines

_SUFFIXES = (".yaml", ".yml", ".json")
_SAMPLE_BYTES = 1 << 24
_OWN_KEYS = ("include", "variants", "start", "movement", "driver", "end", "expect")
"""No other file of ours has one of these at its top."""
_OWN_KEY = re.compile(rf"""(?:^["']?|")(?:{"|".join(_OWN_KEYS)})["']? ?:""")


def scenario_files(folder: str) -> list[str]:
    """A file that another includes is a part, not a scenario. Each YAML or JSON file that is left out is named."""
    candidates = [path for path in files_in(folder) if path.lower().endswith(_SUFFIXES)]
    found, included = [], set()
    for path in candidates:
        with open(path, "rb") as file:
            content = file.read(_SAMPLE_BYTES)
        try:
            document = read_one([content])
        except EtcsError:
            # A scenario with a slip in it must fail the run, not drop out of it.
            if any(_OWN_KEY.search(line.text) for line in read_lines([content])):
                found.append(path)
            continue
        if any(key in document for key in _OWN_KEYS):
            found.append(path)
        if isinstance(part := document.get("include"), str) and part.isprintable():
            part = os.path.realpath(os.path.join(os.path.dirname(path), part))
            if part != os.path.realpath(path):
                included.add(part)
    chosen = [path for path in found if os.path.realpath(path) not in included]
    if not chosen:
        raise _without_scenario(folder)
    for path in candidates:
        if path not in chosen:
            reason = "another scenario includes it" if path in found else "it is no scenario"
            print(printable(f"etcs: {path} is not run: {reason}"), file=sys.stderr)
    return chosen


def _without_scenario(folder: str) -> UsageError:
    message = f"the folder {quoted(folder)} holds no scenario"
    for path in files_in(folder):
        head, _ = peeked(file_source(path))
        if is_recording(head) or is_trackside_data(head):
            return UsageError.of("usage", f"{message}; to run a train over {quoted(path)}, give it with --train FILE")
    return UsageError.of("usage", message)
