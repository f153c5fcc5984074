"""Writes packets.pyi and messages.pyi from the definitions: `python -m etcs_lang.codec.stubs`."""

import textwrap
from collections.abc import Iterator
from pathlib import Path

from etcs_lang.codec.classes import (
    base_of,
    class_for,
    default_of,
    definition_of,
    plain_type,
    standard_names,
    standard_structures,
)
from etcs_lang.codec.docstrings import attribute_notes, docstring_lines
from etcs_lang.schema.model import Member, Repeat, Structure

PACKAGE = Path(__file__).parent.parent


def stub(*, messages: bool) -> str:
    names = standard_names(messages=messages)
    bases = "RadioMessage, Telegram" if messages else "Element, Packet"
    lines = ["# Written by `python -m etcs_lang.codec.stubs` from packet_defs/. Do not edit.", ""]
    lines += [
        f"from etcs_lang.codec.classes import {bases}",
        "",
        "__all__ = [",
        *(f'    "{name}",' for name in names),
        "]",
    ]
    for name in names:
        lines += ["", *_class(standard_structures()[name])]
    return "\n".join(lines) + "\n"


def _class(structure: Structure) -> Iterator[str]:
    yield f"class {structure.name}({base_of(structure).__name__}, kw_only=True):"
    _, version = definition_of(class_for(structure))
    yield from _docstring(docstring_lines(structure, version), "    ")
    notes = attribute_notes(structure)
    for member in structure.members:
        yield f"    {member.attribute}: {_annotation(structure, member)}"
        yield from _docstring(notes[member.attribute], "    ")
    for row in structure.fields:
        if row.role in ("announcer", "constant") and not row.attribute.startswith("NID_"):
            yield "    @property"
            yield f"    def {row.attribute}(self) -> int:"
            yield from _docstring(notes[row.attribute], "        ")


def _docstring(lines: list[str], indent: str) -> Iterator[str]:
    text = "\n".join(lines).replace("\\", "\\\\").replace('"', '\\"')
    closing = '\n"""' if len(lines) > 1 else '"""'
    yield textwrap.indent(f'"""{text}{closing}', indent)


def _annotation(structure: Structure, member: Member) -> str:
    """The member's type, and its default if it may be left out."""
    if isinstance(member, Repeat):
        elements = f"list[{member.element.name}]"
        is_never_empty = member.first and structure.always_has(member)
        return elements if is_never_empty else f"{elements} = ..."
    plain = plain_type(member).__name__
    if not structure.always_has(member):
        return f"{plain} | None = None"
    default = default_of(structure, member)
    return plain if default is None else f"{plain} = {default}"


if __name__ == "__main__":
    (PACKAGE / "packets.pyi").write_text(stub(messages=False), encoding="utf-8")
    (PACKAGE / "messages.pyi").write_text(stub(messages=True), encoding="utf-8")
