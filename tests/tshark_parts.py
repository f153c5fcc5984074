"""tshark with the exported dissector. It only ever reads files, and anything that it says on standard error fails."""

import os
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest

from etcs_lang.testing.fuzzing.batch import pcap_file

_ROOT_NOTICE = re.compile(r'^Running as user "root" and group "[^"]*"\. This could be dangerous\.\n', re.MULTILINE)
_LUA_ERRORS = ("_ws.lua.error", "Lua Error")


class Tshark:
    """`scripts` are Lua texts, loaded in their order. `folder` takes the files, and stands in for the user's home."""

    def __init__(self, folder, *scripts):
        if not shutil.which("tshark"):
            pytest.skip("needs Wireshark's tshark")
        self._folder = folder
        self._loading = []
        for number, script in enumerate(scripts):
            path = folder / f"script{number}.lua"
            path.write_text(script, encoding="utf-8")
            self._loading += ["-X", f"lua_script:{path}"]

    def run(self, capture, *options, **preferences):
        """What tshark prints for a capture: the bytes of a file, or a list of records, one to a frame."""
        path = self._folder / "capture.pcap"
        path.write_bytes(capture if isinstance(capture, bytes) else pcap_file(capture))
        command = ["tshark", "-n", "-r", str(path), *self._loading, *options]
        for name, value in preferences.items():
            command += ["-o", f"etcslang.{name}:{value}"]
        # The user's own profile and plugins must not decide a test.
        home = {name: str(self._folder) for name in ("HOME", "XDG_CONFIG_HOME", "WIRESHARK_CONFIG_DIR")}
        done = subprocess.run(command, capture_output=True, encoding="utf-8", env=os.environ | home, timeout=600)
        # A script that fails to load leaves the exit code at 0, and one that fails later only says so in the tree.
        assert _ROOT_NOTICE.sub("", done.stderr) == "", done.stderr
        assert done.returncode == 0, f"tshark ended with {done.returncode}"
        errors = [line for line in done.stdout.splitlines() if any(sign in line for sign in _LUA_ERRORS)]
        assert not errors, errors[0]
        return done.stdout

    def fields(self, capture, names, *options, **preferences):
        """For each frame, a dict from each name to the list of its values as text."""
        separator = "\x1f"
        asked = [word for name in [*names, "_ws.lua.error"] for word in ("-e", name)]
        text = self.run(capture, "-T", "fields", "-E", f"aggregator={separator}", *asked, *options, **preferences)
        frames = []
        for line in text.split("\n")[:-1]:
            *columns, error = line.split("\t")
            assert error == "", f"a Lua error in frame {len(frames) + 1}"
            values = [column.split(separator) if column else [] for column in columns]
            frames.append(dict(zip(names, values, strict=True)))
        return frames

    def trees(self, capture, *options, **preferences):
        """For each frame, its `packet` element of PDML: `proto` and `field` elements with name, show and showname."""
        return ElementTree.fromstring(self.run(capture, "-T", "pdml", *options, **preferences)).findall("packet")
