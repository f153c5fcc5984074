"""Writes packets.pyi and messages.pyi from the definitions: `python -m etcs_lang.codec.stubs`."""

from collections.abc import Iterator
from pathlib import Path

from etcs_lang.codec.classes import base_of, default_of, is_optional, standard_names, standard_structures
from etcs_lang.schema.model import Field, Layout, Repeat, Structure, leaves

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
        if isinstance(member, Repeat):
            annotation = f"list[{member.element.name}]" + (
                "" if member.first and member in structure.rows else " = ..."
            )
        else:
            annotation = "int" if isinstance(member, Field) else "str"
            if is_optional(structure, member):
                annotation += " | None = None"
            elif (default := default_of(structure, member)) is not None:
                annotation += f" = {default}"
        yield f"    {member.attribute}: {annotation}"
    for row in leaves(structure.rows):
        if isinstance(row, Field) and row.role in ("announcer", "constant") and not row.attribute.startswith("NID_"):
            yield "    @property"
            yield f"    def {row.attribute}(self) -> int: ..."


if __name__ == "__main__":
    (PACKAGE / "packets.pyi").write_text(stub(messages=False), encoding="utf-8")
    (PACKAGE / "messages.pyi").write_text(stub(messages=True), encoding="utf-8")
