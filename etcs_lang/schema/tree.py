"""YAML and JSON as plain data that remembers its lines: the loader of every structured file.

Scalars are kept as `scalars.py` says, and no tag is ever acted on. Nothing here is recursive, and the limits are
applied while the text is parsed, so a file past them is refused at once.
"""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import yaml

from etcs_lang.errors import InputError, quoted
from etcs_lang.schema.scalars import unquoted

MAX_DEPTH = 32
TOO_DEEP = f"nested more than {MAX_DEPTH} levels deep"
MAX_NODES = 200_000
"""Per document, with every alias counted at the size of what it stands for."""
MAX_CHARACTERS = 8 << 20
"""Per document."""

_BATCH_NODES = MAX_NODES // 4
_BATCH_CHARACTERS = MAX_CHARACTERS // 4
_MOST_ALIASED_PER_NODE = 1000
"""Keeps the work on a long list in proportion to its text."""
_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_STARTS_AS_JSON = re.compile(r'\s*[\[{][\[{\s]*(?:"|$)')
# What a JSON string may hold and a YAML string may not: a pair of escaped surrogates, and some raw characters.
_ONLY_JSON = re.compile(r"\\\\|\\u[dD][89abAB][0-9a-fA-F]{2}\\u[dD][c-fC-F][0-9a-fA-F]{2}|[\x7f-\x9f\u2028\u2029]")


class Map(dict[Any, Any]):
    """A mapping with the line of each key."""

    __slots__ = ("is_split", "line", "lines")
    line: int
    lines: dict[Any, int]
    is_split: bool
    """Set only where some of its content has been handed over before it."""


class Seq(list[Any]):
    """A list with the line of each index."""

    __slots__ = ("line", "lines")
    line: int
    lines: dict[Any, int]


class Holder(NamedTuple):
    """An unfinished mapping or list, and the key under which the next one stands in it."""

    node: Map | Seq
    key: object


class Part(NamedTuple):
    """A document, an item of a list of documents, or a batch from a long list further down."""

    line: int
    value: Any
    holders: tuple[Holder, ...] = ()
    """Around a batch, from the outside in."""


def line_of(node: object, key: object = None) -> int | None:
    """The line of `node[key]`, or else of `node`; None for data that did not come from YAML."""
    return node.lines.get(key, node.line) if isinstance(node, Map | Seq) else None


def documents(text: str, first_line: int = 1) -> Iterator[Any]:
    """Each non-empty document in `text`."""
    return (part.value for part in parts([text], first_line, streams=False))


def parts(pieces: Iterable[str], first_line: int, *, streams: bool) -> Iterator[Part]:
    """The documents in text that arrives in pieces.

    With `streams`, a list at the top is given item by item and any other long list in batches, each to be used before
    the next is asked for. The limits then hold for what is kept at one time.
    """
    source = _Source(pieces, first_line)
    builder = _Builder(first_line, streams)
    try:
        for event in yaml.parse(source, _Loader):
            if part := builder.take(event):
                source.unused = 0
                yield part
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        problem = getattr(error, "problem", None) or getattr(error, "reason", "unreadable")
        language = "JSON" if source.is_json else "YAML"
        line = first_line + mark.line if mark else source.line
        if "nesting depth" in str(problem):  # the parser looks ahead, and has met its own, higher limit
            raise InputError.of("limit", TOO_DEEP, line=line) from None
        raise InputError.of("syntax", f"not valid {language}: {problem}", line=line) from None


class _Source:
    """The file that the YAML parser reads."""

    def __init__(self, pieces: Iterable[str], first_line: int) -> None:
        self.pieces = filter(None, pieces)
        self.line = self.next_line = first_line
        self.is_json: bool | None = None
        self.unused = 0
        """Characters since the last part."""

    def read(self, _size: int = -1, /) -> bytes:
        text = next(self.pieces, "")
        self.line, self.next_line = self.next_line, self.next_line + text.count("\n")
        self.unused += len(text)
        if self.unused > MAX_CHARACTERS:
            raise InputError.of("limit", f"a document may have {MAX_CHARACTERS} characters", line=self.line)
        if self.is_json is None:
            self.is_json = bool(_STARTS_AS_JSON.match(text))
        if self.is_json and ("\\u" in text or not text.isascii()):
            text = _ONLY_JSON.sub(_yaml_escape, text)
        return text.encode("utf-8", "replace")


def _yaml_escape(match: re.Match[str]) -> str:
    if match[0] == "\\\\":
        return match[0]
    character = json.loads(f'"{match[0]}"')
    return f"\\U{ord(character):08X}"


class _Anchored(NamedTuple):
    value: object
    nodes: int
    height: int


class _Open:
    """A mapping or list whose end is yet to come."""

    def __init__(self, node: Map | Seq, anchor: str | None, nodes_before: int, characters_before: int) -> None:
        self.node = node
        self.anchor = anchor
        self.nodes_before = nodes_before
        self.characters_before = characters_before
        self.height = 0
        self.key: str | int | None = None
        self.key_line = 0
        self.inherited: list[Map] = []


class _Builder:
    """Takes the parser's events, and gives each part when it is complete."""

    def __init__(self, first_line: int, streams: bool) -> None:
        self.first_line = first_line
        self.streams = streams
        self.open: list[_Open] = []
        self.anchors: dict[str, _Anchored] = {}
        self.anchored_nodes = 0
        self.alias_allowance = MAX_NODES
        self.nodes = 0
        self.characters = 0

    def take(self, event: Any) -> Part | None:
        kind = type(event)
        line = event.start_mark.line + self.first_line
        if kind is yaml.ScalarEvent:
            self.count(1, 0, line)
            self.characters += len(event.value)
            value = event.value if event.style or event.tag else unquoted(event.value)
            if event.anchor:
                self.remember(event.anchor, _Anchored(value, 1, 0))
            return self.add(value, 0, line)
        if kind is yaml.MappingStartEvent or kind is yaml.SequenceStartEvent:
            node = Map() if kind is yaml.MappingStartEvent else Seq()
            node.line, node.lines = line, {}
            self.count(1, 0, line)
            self.open.append(_Open(node, event.anchor, self.nodes - 1, self.characters))
        elif kind is yaml.MappingEndEvent or kind is yaml.SequenceEndEvent:
            return self.close()
        elif kind is yaml.AliasEvent:
            return self.alias(event.anchor, line)
        return None

    def count(self, nodes: int, height: int, line: int) -> None:
        self.nodes += nodes
        self.alias_allowance += _MOST_ALIASED_PER_NODE
        if len(self.open) + height > MAX_DEPTH:
            raise InputError.of("limit", TOO_DEEP, line=line)
        if self.nodes > MAX_NODES or self.alias_allowance < 0:
            raise InputError.of(
                "limit", f"one document holds more than {MAX_NODES} values, aliases included", line=line
            )

    def alias(self, name: str, line: int) -> Part | None:
        if name not in self.anchors:
            raise InputError.of("syntax", f"the alias *{name[:60]} has no finished anchor before it", line=line)
        value, nodes, height = self.anchors[name]
        self.alias_allowance -= nodes
        self.count(nodes, height, line)
        return self.add(value, height, line)

    def remember(self, name: str, anchored: _Anchored) -> None:
        """In a long list the oldest anchors are forgotten, or memory would grow with it."""
        if earlier := self.anchors.pop(name, None):
            self.anchored_nodes -= earlier.nodes
        self.anchors[name] = anchored
        self.anchored_nodes += anchored.nodes
        while self.streams and self.anchored_nodes > MAX_NODES:
            self.anchored_nodes -= self.anchors.pop(next(iter(self.anchors))).nodes

    def close(self) -> Part | None:
        closed = self.open.pop()
        node = closed.node
        if isinstance(node, Map):
            for parent in closed.inherited:
                for key in parent:
                    if key not in node:
                        node[key], node.lines[key] = parent[key], parent.lines[key]
        elif self.streams and not self.open:
            return None  # its items have been given
        if closed.anchor:
            self.remember(closed.anchor, _Anchored(node, self.nodes - closed.nodes_before, closed.height))
        return self.add(node, closed.height, node.line)

    def add(self, value: object, height: int, line: int) -> Part | None:
        """Puts a finished value in its place."""
        if not self.open:
            self.nodes = self.characters = self.anchored_nodes = 0
            self.anchors.clear()
            return None if value is None else Part(line, value)
        holder = self.open[-1]
        if height >= holder.height:
            holder.height = height + 1
        if isinstance(holder.node, Map):
            self.add_to_mapping(holder, holder.node, value, line)
        elif self.streams and len(self.open) == 1:
            self.nodes = self.characters = 0
            return Part(line, value)
        else:
            holder.node.lines[len(holder.node)] = line
            holder.node.append(value)
        is_long = (
            self.nodes - holder.nodes_before > _BATCH_NODES
            or self.characters - holder.characters_before > _BATCH_CHARACTERS
        )
        if is_long and self.streams and (isinstance(holder.node, Seq) or isinstance(value, Map | Seq)):
            return self.batch(holder)
        return None

    def add_to_mapping(self, holder: _Open, mapping: Map, value: object, line: int) -> None:
        key = holder.key
        if key is None:
            if not isinstance(value, str | int):
                raise InputError.of("syntax", "a key must be a name or a number", line=line)
            if value in mapping:
                message = f"{quoted(value)} is given twice, first on line {mapping.lines[value]}"
                raise InputError.of("syntax", message, line=line)
            holder.key, holder.key_line = value, line
            return
        holder.key = None
        if key == "<<":
            parents: list[Any] = value if isinstance(value, Seq) else [value]
            if all(isinstance(parent, Map) for parent in parents):
                holder.inherited += parents
                return
        mapping[key], mapping.lines[key] = value, holder.key_line

    def batch(self, holder: _Open) -> Part:
        """Hands over what a long list has so far. A mapping keeps its single values, which describe the rest."""
        node = holder.node
        holders = tuple(Holder(each.node, each.key) for each in self.open)
        batch: Map | Seq
        if isinstance(node, Seq):
            batch = Seq(node)
            batch.lines, node.lines = node.lines, {}
            node.clear()
        else:
            batch = Map((key, value) for key, value in node.items() if isinstance(value, Map | Seq))
            batch.lines = {key: node.lines.pop(key) for key in batch}
            for key in batch:
                del node[key]
        batch.line = node.line
        for each in self.open:
            each.anchor = None  # it no longer stands for all that was written
            if isinstance(each.node, Map):
                each.node.is_split = True
        # What stays still counts against the limit, but not towards the next batch.
        holder.nodes_before = self.nodes = holder.nodes_before + 2 * len(node)
        self.characters = holder.characters_before
        return Part(node.line, batch, holders)
