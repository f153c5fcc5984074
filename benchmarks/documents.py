"""Memory and time for long lists in JSON, YAML and XML: a list four times as long, as a multiple of the short one.

Arguments name the forms to measure; without any, all are.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from etcs_lang import decode
from etcs_lang.documents.writer import to_document
from measure import telegrams

SHORT, LONG = 1000, 4000
OWN_PER_DOCUMENT = 30
"""The user's own objects are smaller, so it takes more of them to fill the few batches that are held at a time."""


def forms(data):
    """Each as its start, an item, what parts the items, and its end."""
    document, bits = to_document(decode(data)), data.hex()
    line = json.dumps(document)
    own = json.dumps({"name": "B1", "km": 1.5, "telegram": bits})
    return {
        "JSON lines": ("", line, "\n", "\n"),
        "JSON list, indented": ("[\n", json.dumps(document, indent=1), ",\n", "\n]\n"),
        "JSON list on one line": ("[", line, ", ", "]"),
        "YAML list": ("", f"- {line}", "\n", "\n"),
        "own JSON": ('{"line": "A", "balises": [', ", ".join([own] * OWN_PER_DOCUMENT), ", ", "]}"),
        "own XML": ("<line>", f'<balise name="B1" km="1.5">{bits}</balise>' * OWN_PER_DOCUMENT, "\n", "</line>"),
    }


def usage(path, form, count):
    start, item, between, end = form
    with path.open("w") as file:
        file.write(start + item)
        file.writelines(between + item for _ in range(count - 1))
        file.write(end)
    process = subprocess.Popen([sys.executable, "-m", "etcs_lang", "encode", path], stdout=subprocess.DEVNULL)
    _, status, used = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"encoding failed with status {status}")
    return used.ru_maxrss, used.ru_utime + used.ru_stime


def main():
    with tempfile.TemporaryDirectory() as folder:
        for name, form in forms(next(telegrams(1))).items():
            if sys.argv[1:] and name not in sys.argv[1:]:
                continue
            (small, quick), (large, slow) = (usage(Path(folder, "list"), form, count) for count in (SHORT, LONG))
            print(f"{name:<24} memory x{large / small:.2f}   time x{slow / quick:.1f}", flush=True)


if __name__ == "__main__":
    main()
