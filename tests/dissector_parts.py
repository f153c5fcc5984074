"""Records through the exported dissector, in tshark or under a mock of its API, and what `decode` says of the same."""

import random
import shutil
import subprocess
from collections import defaultdict
from functools import cache
from typing import NamedTuple

import pytest

from etcs_lang import explain
from etcs_lang.errors import printable
from etcs_lang.export.wireshark.api import lua_text
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from support import ROOT, VERSIONS, vectors
from tshark_parts import Tshark

LUAS = ["lua5.2", "lua5.3", "lua5.4"]
_MOCK = ROOT / "tests" / "export" / "wireshark" / "mock_wireshark.lua"
_MOST_LABEL_BYTES = 239


class Case(NamedTuple):
    data: bytes
    kind: str | None = None
    version: str | None = None


class Item(NamedTuple):
    name: str
    """Of the filter, without the protocol's."""
    value: str
    label: str


class Dissection(NamedTuple):
    items: list[Item]
    gist: str

    def values(self, name):
        return [item.value for item in self.items if item.name == name]

    def labels(self, name):
        return [item.label for item in self.items if item.name == name]

    @property
    def variables(self):
        return [item for item in self.items if "." not in item.name or item.name.startswith("rest.")]

    @property
    def findings(self):
        return [item for item in self.items if item.name.startswith(("error.", "warning."))]


@cache
def exported(definitions=STANDARD_DEFINITIONS):
    return lua_text(definitions)


def case_of(vector):
    return Case(bytes.fromhex(vector["hex"]), vector["kind"], vector["version"] if vector["kind"] == "radio" else None)


def damaged(count, seed):
    """Vectors with bits flipped, cut short, lengthened or spliced, and read as any kind and version."""
    chance = random.Random(seed)
    sound = [case_of(vector) for vector in vectors("language")]
    for _ in range(count):
        case = chance.choice(sound)
        data = bytearray(case.data)
        for _ in range(chance.choice([0, 1, 1, 2, 5])):
            data[chance.randrange(len(data))] ^= 1 << chance.randrange(8)
        cut = chance.randrange(len(data) + 1)
        other = chance.choice(sound).data
        data = chance.choice([data, data, data, data[:cut], data + other[:cut], data[:cut] + other[cut:]])
        kind = chance.choice([case.kind, None, None, chance.choice(["balise", "loop", "radio"])])
        yield Case(bytes(data), kind, chance.choice([case.version, case.version, chance.choice(VERSIONS)]))


def under_mock(folder, cases, definitions=STANDARD_DEFINITIONS, lua="lua5.4"):
    if not shutil.which(lua):
        pytest.skip(f"needs {lua}")
    script = folder / "etcslang.lua"
    script.write_text(exported(definitions), encoding="ascii")
    lines = "".join(f"{case.kind or '-'} {case.version or '-'} {case.data.hex()}\n" for case in cases)
    done = subprocess.run([lua, _MOCK, script], input=lines, capture_output=True, encoding="utf-8", timeout=600)
    assert (done.returncode, done.stderr) == (0, "")
    dissections, items = [], []
    for line in done.stdout.split("\n")[:-1]:
        name, value, label = line.split("\t")
        if name == "gist":
            dissections.append(Dissection(items, label))
            items = []
        elif name != "etcslang":
            is_wide = value.startswith("0x") and not name.startswith("etcslang.record.")
            items.append(Item(name.removeprefix("etcslang."), str(int(value, 16)) if is_wide else value, label))
    return dissections


def in_tshark(folder, cases, definitions=STANDARD_DEFINITIONS):
    """The kind and the version are preferences, so there is a run for each pair of them."""
    tshark = Tshark(folder, exported(definitions))
    runs = defaultdict(list)
    for case in dict.fromkeys(cases):
        runs[case.kind, case.version].append(case)
    dissections = {}
    for (kind, version), alike in runs.items():
        capture = [case.data for case in alike]
        preferences = {"kind": kind or "auto"} | ({"version": version} if version else {})
        trees = tshark.trees(capture, **preferences)
        columns = tshark.run(capture, "-o", 'gui.column.format:"Info","%i"', **preferences).split("\n")[:-1]
        for case, tree, info in zip(alike, trees, columns, strict=True):
            ours = [field for field in tree.iter("field") if field.get("name").startswith("etcslang.")]
            items = [Item(f.get("name").removeprefix("etcslang."), f.get("show"), f.get("showname")) for f in ours]
            dissections[case] = Dissection(items, info)
    return [dissections[case] for case in cases]


def assert_as_decode(cases, dissections, definitions=STANDARD_DEFINITIONS):
    """The same kind and version, variables in wire order, meanings and findings."""
    for case, dissection in zip(cases, dissections, strict=True):
        ours = explain(case.data, kind=case.kind, version=case.version, definitions=definitions)
        which = (case.data.hex(), case.kind, case.version)
        shown = [(item.name.removeprefix("rest."), item.value) for item in dissection.variables]
        assert shown == [(field.name, str(field.value)) for field in ours.fields], which
        for item, field in zip(dissection.variables, ours.fields, strict=True):
            _assert_label(item.label, field)
        found = sorted((item.name, item.label) for item in dissection.findings)
        if ours.kind is None:  # a shaped telegram, for which the advice differs
            assert [name for name, _ in found] == [_expert(finding) for finding in ours.findings], which
            continue
        assert found == sorted((_expert(finding), _text(finding)) for finding in ours.findings), which
        assert dissection.values("record.kind") == [ours.kind], which
        assert dissection.values("record.version") == [ours.version] or not case.data, which


def _assert_label(label, field):
    key, meaning = field.path.rpartition(".")[2], printable(field.meaning)
    if meaning == "1 bits" and isinstance(field.value, str):
        meaning = "1 bit"
    wanted = f"{key}: {field.value}" if meaning in ("", str(field.value)) else f"{key}: {meaning} ({field.value})"
    if len(wanted.encode()) <= _MOST_LABEL_BYTES:
        assert label == wanted
    else:
        assert label.endswith("...")
        assert wanted.startswith(label.removesuffix("..."))


def _expert(finding):
    return f"{finding.severity}.{finding.rule.replace('-', '_')}"


def _text(finding):
    place = f"{finding.path} at bit {finding.bit}" if finding.path else f"at bit {finding.bit}"
    return f"{place}: {finding.message}" + (f" ({finding.clause})" if finding.clause else "")
