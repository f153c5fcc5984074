"""Writes packets.pyi and messages.pyi from the definitions: `python -m etcs_lang.codec.stubs`."""

from collections.abc import Iterator
from pathlib import Path
from typing import assert_never

from etcs_lang.codec.classes import base_of, default_of, standard_names, standard_structures
from etcs_lang.schema.model import Field, Layout, Member, Repeat, Rest, Structure, Text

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
    if isinstance(structure, Layout):
        yield f'    """{structure.heading} ({structure.clause})."""'
    for member in structure.members:
        yield f"    {member.attribute}: {_annotation(structure, member)}"
    for row in structure.fields:
        if row.role in ("announcer", "constant") and not row.attribute.startswith("NID_"):
            yield "    @property"
            yield f"    def {row.attribute}(self) -> int: ..."


def _annotation(structure: Structure, member: Member) -> str:
    """The member's type, and its default if it may be left out."""
    if isinstance(member, Repeat):
        elements = f"list[{member.element.name}]"
        is_never_empty = member.first and structure.always_has(member)
        return elements if is_never_empty else f"{elements} = ..."
    if isinstance(member, Field):
        plain = "int"
    elif isinstance(member, Text | Rest):
        plain = "str"
    else:
        assert_never(member)
    if not structure.always_has(member):
        return f"{plain} | None = None"
    default = default_of(structure, member)
    return plain if default is None else f"{plain} = {default}"


if __name__ == "__main__":
    (PACKAGE / "packets.pyi").write_text(stub(messages=False), encoding="utf-8")
    (PACKAGE / "messages.pyi").write_text(stub(messages=True), encoding="utf-8")
