"""Python values as Lua literals."""

import re
from collections.abc import Iterable, Mapping, Sequence

from etcs_lang.errors import printable
from etcs_lang.export.texts import lua_string


class Code(str):
    """Lua that is written as it stands, where any other string becomes a literal."""


Value = bool | int | str | Sequence["Value"] | Mapping[int, "Value"] | Mapping[str, "Value"]

INDENT = "  "
_PLAIN_KEY = re.compile(r"[A-Z]\w*", re.ASCII)
"""No keyword of Lua begins with a capital."""


def literal(value: Value) -> str:
    """Texts are made printable, since tshark writes them to a terminal."""
    if isinstance(value, Code):
        return value
    if isinstance(value, str):
        return lua_string(printable(value))
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, int):
        return str(value)
    if isinstance(value, Mapping):
        return _braced(f"[{literal(key)}] = {literal(item)}" for key, item in value.items())
    return _braced(map(literal, value))


def record(**members: Value | None) -> Code:
    """A table with named members, without those that Lua can take as nil: None, False, and what is empty."""
    given = {name: value for name, value in members.items() if value is not None and not _is_blank(value)}
    return _braced(f"{name} = {literal(value)}" for name, value in given.items())


def column(items: Iterable[str]) -> Code:
    """A table with a line for each item, which is Lua already."""
    lines = "".join(INDENT + item.replace("\n", "\n" + INDENT) + ",\n" for item in items)
    return Code(f"{{\n{lines}}}")


def member(table: str, key: str) -> Code:
    if _PLAIN_KEY.fullmatch(key):
        return Code(f"{table}.{key}")
    return Code(f"{table}[{literal(key)}]")


def _is_blank(value: Value) -> bool:
    if isinstance(value, int):
        return value is False
    return len(value) == 0


def _braced(items: Iterable[str]) -> Code:
    return Code("{" + ", ".join(items) + "}")
