"""YAML as plain data that remembers its lines.

Only plain decimal numbers become integers. Every other scalar stays text, so that YAML cannot read
`010` as 8, `no` as false or `2.10` as 2.1 behind the user's back. No tag is ever acted on.
"""

import re
from collections.abc import Iterator
from typing import Any

import yaml

from etcs_lang.errors import InputError, quoted

MAX_DEPTH = 32
MAX_NODES = 200_000
"""Per document, with every alias counted at the size of what it stands for."""

_INTEGER = re.compile(r"-?[1-9][0-9]{0,29}|0")
_NULLS = frozenset(["", "~", "null", "Null", "NULL"])
_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


class Map(dict[Any, Any]):
    """A mapping with the line of each key."""

    __slots__ = ("line", "lines")
    line: int
    lines: dict[Any, int]


class Seq(list[Any]):
    """A list with the line of each index."""

    __slots__ = ("line", "lines")
    line: int
    lines: dict[Any, int]


def line_of(node: object, key: object = None) -> int | None:
    """The line of `node[key]`, or else of `node`; None for data that did not come from YAML."""
    return node.lines.get(key, node.line) if isinstance(node, Map | Seq) else None


def documents(text: str, first_line: int = 1) -> Iterator[Any]:
    """Each non-empty document in `text`."""
    events = yaml.parse(text, _Loader)
    try:
        for event in events:
            if isinstance(event, yaml.DocumentStartEvent):
                document = _Builder(events, first_line).node(next(events), 0)
                if document is not None:
                    yield document
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        problem = getattr(error, "problem", None) or getattr(error, "reason", "unreadable")
        raise InputError.of(
            "syntax", f"not valid YAML: {problem}", line=first_line + (mark.line if mark else 0)
        ) from None


def _plain_scalar(text: str) -> int | str | None:
    """What a scalar without quotes or a tag stands for."""
    if text in _NULLS:
        return None
    return int(text) if _INTEGER.fullmatch(text) else text


class _Builder:
    def __init__(self, events: Iterator[Any], first_line: int) -> None:
        self.events = events
        self.first_line = first_line
        self.anchors: dict[str, tuple[Any, int, int]] = {}
        self.nodes = 0
        self.deepest = 0

    def node(self, event: Any, depth: int) -> Any:
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise self.refuse(event, f"the alias *{event.anchor} has no finished anchor before it")
            value, size, height = self.anchors[event.anchor]
            self.count(event, size, depth + height)
            return value
        nodes_before, deepest_before, self.deepest = self.nodes, self.deepest, depth
        self.count(event, 1, depth)
        if isinstance(event, yaml.ScalarEvent):
            value = event.value
            if not event.style and event.tag is None:
                value = _plain_scalar(value)
        else:
            value = Map() if isinstance(event, yaml.MappingStartEvent) else Seq()
            value.line, value.lines = self.line(event), {}
            if isinstance(value, Map):
                self.fill_map(value, depth + 1)
            else:
                self.fill_seq(value, depth + 1)
        if event.anchor:
            self.anchors[event.anchor] = (value, self.nodes - nodes_before, self.deepest - depth)
        self.deepest = max(self.deepest, deepest_before)
        return value

    def fill_seq(self, seq: Any, depth: int) -> None:
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            seq.lines[len(seq)] = self.line(event)
            seq.append(self.node(event, depth))

    def fill_map(self, mapping: Any, depth: int) -> None:
        inherited: list[Map] = []
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            key, value = self.node(event, depth), self.node(next(self.events), depth)
            if not isinstance(key, str | int):
                raise self.refuse(event, "a key must be a name or a number")
            if key in mapping:
                raise self.refuse(event, f"{quoted(key)} is given twice, first on line {mapping.lines[key]}")
            parents = value if isinstance(value, Seq) else [value]
            if key == "<<" and all(isinstance(parent, Map) for parent in parents):
                inherited += parents
            else:
                mapping[key], mapping.lines[key] = value, self.line(event)
        for parent in inherited:
            for key in parent:
                if key not in mapping:
                    mapping[key], mapping.lines[key] = parent[key], parent.lines[key]

    def count(self, event: Any, nodes: int, depth: int) -> None:
        self.nodes += nodes
        if depth > self.deepest:
            self.deepest = depth
        if depth > MAX_DEPTH:
            raise self.refuse(event, f"nested more than {MAX_DEPTH} levels deep", "limit")
        if self.nodes > MAX_NODES:
            raise self.refuse(event, f"one document holds more than {MAX_NODES} values, aliases included", "limit")

    def line(self, event: Any) -> int:
        return int(event.start_mark.line) + self.first_line

    def refuse(self, event: Any, message: str, rule: str = "syntax") -> InputError:
        return InputError.of(rule, message, line=self.line(event))
