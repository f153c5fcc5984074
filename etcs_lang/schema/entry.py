"""One entry of a definition file, read key by key so that every complaint names file and line."""

import re
from collections.abc import Callable, Iterable
from keyword import iskeyword
from typing import Any, TypeVar

import msgspec

from etcs_lang.errors import DefinitionError, quoted, suggestion
from etcs_lang.schema import scalars
from etcs_lang.schema.tree import line_of
from etcs_lang.schema.variable import Ranges

T = TypeVar("T")
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]{0,63}")
_RANGE = re.compile(r"([0-9]{1,20})(?:-([0-9]{1,20}))?")
_SCALARS: dict[type, Callable[[object], object]] = {bool: scalars.truth, int: scalars.whole, str: scalars.text}


class Place(msgspec.Struct, frozen=True):
    file: str
    line: int | None
    subject: str

    def error(self, message: str) -> DefinitionError:
        where = f"{self.file}:{self.line}" if self.line else self.file
        return DefinitionError.of("definition", ": ".join(filter(None, [where, self.subject, message])))

    def at(self, node: object, key: object = None) -> "Place":
        return Place(self.file, line_of(node, key) or self.line, self.subject)

    def name(self, value: object) -> str:
        """Names end up in generated code, so nothing but a plain identifier gets through."""
        if not isinstance(value, str) or not _NAME.fullmatch(value) or iskeyword(value):
            raise self.error(f"{quoted(value)} is not a name; use letters, digits and _")
        return value

    def ranges(self, written: object, top: int) -> Ranges:
        runs = []
        items = written if isinstance(written, list) else str(written).split(", ")
        for item in items:
            match = _RANGE.fullmatch(str(item))
            if not match or not int(match[1]) <= int(match[2] or match[1]) <= top:
                raise self.error(f"{quoted(item)} is not a value or a range within 0-{top}")
            runs.append((int(match[1]), int(match[2] or match[1])))
        return tuple(sorted(runs))


class Entry:
    """A mapping whose keys may come from several files: a base, and the exceptions to it."""

    def __init__(self, node: object, place: Place) -> None:
        if not isinstance(node, dict):
            raise place.error(f"expected keys and values, not {quoted(node)}")
        self.place = place
        self.data: dict[Any, Any] = dict(node)
        self.sources = dict.fromkeys(node, (node, place))

    def over(self, base: "Entry") -> "Entry":
        merged = Entry({}, self.place)
        merged.data, merged.sources = base.data | self.data, base.sources | self.sources
        return merged

    def at(self, key: object) -> Place:
        node, place = self.sources.get(key, (None, self.place))
        return place.at(node, key)

    def allow(self, keys: Iterable[str]) -> None:
        for key in self.data.keys() - set(keys):
            raise self.at(key).error(f"unknown key {quoted(key)}{suggestion(key, keys)}")

    def get(self, key: str, kind: type[T], default: T) -> T:
        return default if self.data.get(key) is None else self.need(key, kind)

    def need(self, key: str, kind: type[T]) -> T:
        value: Any = self.data.get(key)
        if value is None:
            raise self.place.error(f"the key {key} is missing")
        if kind in _SCALARS and (meant := _SCALARS[kind](value)) is not None:
            value = meant
        if not isinstance(value, kind):
            wanted = {int: "a whole number", str: "text", bool: "true or false", list: "a list", dict: "a mapping"}
            raise self.at(key).error(f"{key} must be {wanted[kind]}, not {quoted(value)}")
        return value

    def text(self, key: str) -> str | None:
        return self.get(key, str, "") or None

    def child(self, key: str) -> "Entry":
        return Entry(self.data[key], self.at(key))
