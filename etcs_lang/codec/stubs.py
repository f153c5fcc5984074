"""Writes packets.pyi and messages.pyi from the definitions: `python -m etcs_lang.codec.stubs`."""

from collections.abc import Iterator
from pathlib import Path

from etcs_lang.codec.classes import base_of, default_of, is_optional, standard_names, standard_records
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
        lines += ["", *_class(standard_records()[name])]
    return "\n".join(lines) + "\n"


def _class(record: Structure) -> Iterator[str]:
    yield f"class {record.name}({base_of(record).__name__}, kw_only=True):"
    if isinstance(record, Layout):
        yield f'    """{record.heading} ({record.clause})."""'
    for member in record.members:
        if isinstance(member, Repeat):
            annotation = f"list[{member.element.name}]" + ("" if member.first and member in record.rows else " = ...")
        else:
            annotation = "int" if isinstance(member, Field) else "str"
            if is_optional(record, member):
                annotation += " | None = None"
            elif (default := default_of(record, member)) is not None:
                annotation += f" = {default}"
        yield f"    {member.attribute}: {annotation}"
    for row in leaves(record.rows):
        if isinstance(row, Field) and row.role in ("announcer", "constant") and not row.attribute.startswith("NID_"):
            yield "    @property"
            yield f"    def {row.attribute}(self) -> int: ..."


if __name__ == "__main__":
    (PACKAGE / "packets.pyi").write_text(stub(messages=False), encoding="utf-8")
    (PACKAGE / "messages.pyi").write_text(stub(messages=True), encoding="utf-8")
