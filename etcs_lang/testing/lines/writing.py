"""The plain data of a line file as YAML: what fits a line stands on one, and the rest is indented."""

import re
from collections.abc import Iterator, Mapping

from etcs_lang.documents.yaml_writer import yaml_scalar

_WIDTH = 120
_INDENT = "  "
_PLAIN = re.compile(r"[A-Za-z_][\w /.-]*(?<! )|-?[0-9][0-9.]* [A-Za-z][A-Za-z/]*", re.ASCII)
"""Words, or a number with its unit. No YAML reader takes either for anything but text, even between brackets."""
_KEYWORDS = frozenset(["y", "n", "yes", "no", "on", "off", "true", "false", "null"])


def line_text(document: Mapping[str, object]) -> str:
    lines: list[str] = []
    was_long = False
    for key, value in document.items():
        entry = list(_entry(key, value, ""))
        is_long = len(entry) > 1
        if lines and (is_long or was_long):
            lines.append("")
        lines += entry
        was_long = is_long
    return "\n".join(lines) + "\n"


def _entry(key: str, value: object, indent: str) -> Iterator[str]:
    head = f"{indent}{_flow(key)}:"
    line = f"{head} {_flow(value)}"
    is_table = not indent and isinstance(value, list) and any(isinstance(item, Mapping) for item in value)
    if not value or not isinstance(value, Mapping | list) or (len(line) <= _WIDTH and not is_table):
        yield line
        return
    yield head
    yield from _block(value, indent + _INDENT)


def _block(value: Mapping[str, object] | list[object], indent: str) -> Iterator[str]:
    if isinstance(value, Mapping):
        for key, inner in value.items():
            yield from _entry(key, inner, indent)
        return
    for item in value:
        line = f"{indent}- {_flow(item)}"
        if len(line) <= _WIDTH or not isinstance(item, Mapping | list):
            yield line
            continue
        first, *others = _block(item, indent + _INDENT)
        yield f"{indent}- {first.lstrip()}"
        yield from others


def _flow(value: object) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_flow(key)}: {_flow(inner)}" for key, inner in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_flow, value)) + "]"
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, int):
        return str(int(value))
    if isinstance(value, str) and _PLAIN.fullmatch(value) and value.lower() not in _KEYWORDS:
        return value
    return yaml_scalar(value)
