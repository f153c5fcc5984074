"""Writes numbers.py, and the types of `find` that follow from it: `python -m etcs_lang.language.write_numbers`."""

import re
from collections.abc import Iterator
from pathlib import Path

from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.schema.model import Direction

TARGET = Path(__file__).with_name("numbers.py")

_OPENING = '''\
# Written by `python -m etcs_lang.language.write_numbers` from packet_defs/. Do not edit.
"""Every packet and radio message of the standard by name, with its classes in all versions."""

from typing import TYPE_CHECKING

from etcs_lang.language.number import Number

if TYPE_CHECKING:
    from etcs_lang import messages, packets'''

_NAMESPACES: list[tuple[str, str, Direction]] = [
    ("TrackPacket", "packet", "track"),
    ("TrainPacket", "packet", "train"),
    ("TrackMessage", "radio", "track"),
    ("TrainMessage", "radio", "train"),
]
_WORD_START = re.compile(r"(?<=[a-z0-9])(?=[A-Z])|(?<=[a-z])(?=[0-9]+$)")


def source() -> str:
    lines = [_OPENING]
    for name, kind, direction in _NAMESPACES:
        lines += ["", "", f"class {name}:", *_constants(kind, direction)]
    return "\n".join(lines) + "\n"


def _constants(kind: str, direction: Direction) -> Iterator[str]:
    module = "packets" if kind == "packet" else "messages"
    for number, forms in sorted(_forms(kind, direction).items()):
        name = _WORD_START.sub("_", forms[0]).upper()
        union = " | ".join(f"{module}.{form}" for form in forms)
        arguments = ", ".join(f'"{form}"' for form in forms)
        yield f'    {name}: "Number[{union}]" = Number({number}, {arguments})'


def _forms(kind: str, direction: Direction) -> dict[int, list[str]]:
    """The class names of each number, with that of the default version first."""
    forms: dict[int, list[str]] = {}
    for version in [None, *STANDARD_DEFINITIONS.versions]:
        for layout in STANDARD_DEFINITIONS.version(version).layouts():
            if (layout.kind, layout.direction) != (kind, direction) or layout.number is None:
                continue
            known = forms.setdefault(layout.number, [])
            if layout.name not in known:
                known.append(layout.name)
    return forms


if __name__ == "__main__":
    TARGET.write_text(source(), encoding="utf-8")
    from etcs_lang.language import write_finder  # only now, since it reads the numbers just written

    write_finder.TARGET.write_text(write_finder.source(), encoding="utf-8")
