"""Documents as YAML, with each value's meaning beside it."""

import re
from collections.abc import Iterator
from typing import Any

import msgspec

from etcs_lang.errors import printable

_UNSAFE = re.compile(r'["\\]|[^ -~]')
_WORDS = re.compile(r"(?:[A-Za-z]|-?[0-9][0-9.]*[ /]|[0-9](?=st|nd|rd|th))[A-Za-z0-9 ,.+/%-]*(?<! )")
"""Starts with a letter, or with a number that something follows, so that no YAML reader takes it for a number."""
_KEYWORDS = frozenset(["y", "n", "yes", "no", "on", "off", "true", "false", "null"])


class Noted(msgspec.Struct):
    """A value with a comment."""

    value: int | str
    note: str
    is_ours: bool = False
    """It is a name or a quantity, which needs quotes only where YAML would misread it. Users' text always has them."""


def yaml_text(document: dict[str, Any]) -> str:
    return "\n".join(["---", *yaml_lines(document)])


def yaml_lines(mapping: dict[str, Any]) -> Iterator[str]:
    for key, value in mapping.items():
        if not (isinstance(value, list) and value):
            yield f"{key}: {yaml_scalar(value)}"
            continue
        yield f"{key}:"
        for item in value:
            is_mapping = isinstance(item, dict) and item
            first, *others = yaml_lines(item) if is_mapping else [yaml_scalar(item)]
            yield f"  - {first}"
            for line in others:
                yield f"    {line}"


def yaml_scalar(value: object) -> str:
    if isinstance(value, Noted):
        is_bare = value.is_ours and _needs_no_quotes(str(value.value))
        text = str(value.value) if is_bare else yaml_scalar(value.value)
        return f"{text}  # {printable(value.note)}" if value.note else text
    if isinstance(value, list):
        return f"[{', '.join(map(yaml_scalar, value))}]"
    if isinstance(value, str):
        # Escaping all but ASCII keeps the text exact through any console or editor.
        return '"' + _UNSAFE.sub(lambda m: '\\"' if m[0] == '"' else ascii(m[0])[1:-1], value) + '"'
    return "null" if value is None else str(value)


def _needs_no_quotes(text: str) -> bool:
    return bool(_WORDS.fullmatch(text)) and text.lower() not in _KEYWORDS
