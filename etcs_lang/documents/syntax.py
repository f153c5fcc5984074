"""The punctuation of JSON and YAML, for writers that put a document together from pieces of text."""

import json
from abc import ABC, abstractmethod

from etcs_lang.documents.yaml_writer import yaml_lines, yaml_scalar, yaml_text

EMPTY_LIST = " []"
_YAML_INDENT = "    "


class Syntax(ABC):
    """`depth` counts the lists that something is in. A list starts straight after the colon of its key."""

    has_notes = False
    list_start = ""
    between_items = ""
    item_end = ""
    list_end = ""

    @abstractmethod
    def item_start(self, depth: int) -> str: ...

    @abstractmethod
    def separator(self, depth: int) -> str:
        """What stands before each entry of a mapping but the first."""

    @abstractmethod
    def key(self, name: str) -> str:
        """With its colon. The name is an identifier, so it needs no escaping."""

    @abstractmethod
    def scalar(self, value: object) -> str: ...

    @abstractmethod
    def whole(self, document: dict[str, object]) -> str: ...

    @abstractmethod
    def around(self, entries: str, others: dict[str, object]) -> str:
        """The document of these entries, and then those of `others`."""

    def item_body(self, entries: str, depth: int) -> str:
        """For entries that all have a separator, of which there may be none."""
        return entries.removeprefix(self.separator(depth))


class Json(Syntax):
    list_start = " ["
    between_items = ", "
    item_end = "}"
    list_end = "]"

    def item_start(self, depth: int) -> str:
        return "{"

    def separator(self, depth: int) -> str:
        return ", "

    def key(self, name: str) -> str:
        return f'"{name}":'

    def scalar(self, value: object) -> str:
        return json.dumps(value)

    def whole(self, document: dict[str, object]) -> str:
        return json.dumps(document)

    def around(self, entries: str, others: dict[str, object]) -> str:
        end = ", " + json.dumps(others).removeprefix("{") if others else "}"
        return "{" + entries + end


class Yaml(Syntax):
    has_notes = True

    def item_start(self, depth: int) -> str:
        return self.separator(depth - 1) + "  - "

    def separator(self, depth: int) -> str:
        return "\n" + _YAML_INDENT * depth

    def key(self, name: str) -> str:
        return f"{name}:"

    def scalar(self, value: object) -> str:
        return yaml_scalar(value)

    def whole(self, document: dict[str, object]) -> str:
        return yaml_text(document)

    def around(self, entries: str, others: dict[str, object]) -> str:
        return "\n".join(["---", entries, *yaml_lines(others)])

    def item_body(self, entries: str, depth: int) -> str:
        return super().item_body(entries, depth) or "{}"
