"""How much a mapping looks like one of our documents. It may be misspelt, or a user's object with some of our names."""

import re
from collections.abc import Mapping
from enum import IntEnum
from functools import lru_cache
from typing import Any

from etcs_lang.documents.reader import FRAME_KEYS
from etcs_lang.schema.model import KINDS

_OWN_KEYS = frozenset([*FRAME_KEYS, "fill_to", "fields", "hex", "id", "DATA"])
_VARIABLE = re.compile(r"(?:[ADGLMNQTVX]|NC|NID)_[A-Z0-9]", re.IGNORECASE)
_ONLY_IN_HEADERS = frozenset(["NID_MESSAGE", "Q_UPDOWN", "Q_LINK", "Q_MEDIA", "NID_LOOP", "packets"])


class Signs(IntEnum):
    NONE = 0
    SOME = 1
    """It has names of ours, as the description of a balise group would."""
    CLEAR = 2


@lru_cache(maxsize=1024)
def _is_variable(key: object) -> bool:
    return isinstance(key, str) and bool(_VARIABLE.match(key))


def is_own_key(key: object) -> bool:
    return key in _OWN_KEYS or _is_variable(key)


def signs_of(mapping: object) -> Signs:
    if not isinstance(mapping, dict):
        return Signs.NONE
    has_kind = mapping.get("kind") in KINDS
    if "hex" in mapping:
        # A user's own object is as likely to call its bits `hex`.
        has_only_ours = _OWN_KEYS.issuperset(mapping) and (has_kind or mapping.get("kind") is None)
        is_ours = (has_kind or has_only_ours) and not isinstance(mapping["hex"], list | dict)
        return Signs.CLEAR if is_ours else Signs.NONE
    if not any(map(_is_variable, mapping)):
        return Signs.SOME if has_kind or "packets" in mapping or "fields" in mapping else Signs.NONE
    if has_kind or not _ONLY_IN_HEADERS.isdisjoint(mapping):
        return Signs.CLEAR
    return Signs.SOME


def is_surely_ours(mapping: Mapping[Any, object]) -> bool:
    """There is no need to look inside."""
    return signs_of(mapping) is Signs.CLEAR and all(map(is_own_key, mapping))
