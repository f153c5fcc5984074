"""A file of documents, one at a time: JSON lines, JSON, or YAML with `---` between documents."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from etcs_lang.errors import Finding, InputError, quoted
from etcs_lang.records.lines import MAX_LINE, Line
from etcs_lang.schema import tree

MAX_DOCUMENT = 8 << 20
"""Characters."""

_SEPARATOR = re.compile(r"(---|\.\.\.)(\s|$)")


class Parsed(NamedTuple):
    """A document, or None where the findings say why there is none."""

    line: int
    document: Any
    findings: list[Finding]


def read_documents(lines: Iterable[Line]) -> Iterator[Parsed]:
    """Each document is parsed alone, so a broken one does not stop the next."""
    held: list[Line] = []
    size = 0
    for line in lines:
        text = line.text
        in_braces = bool(held) and held[0].text.startswith("{")
        if _SEPARATOR.match(text) or (in_braces and text.startswith("{")):
            yield from _parse(held, size)
            held, size, in_braces = [], 0, False
            text = _SEPARATOR.sub("", text, 1) if text[0] != "{" else text
        if not held and not line.too_long:
            if not text.strip() or text.lstrip().startswith(("#", "%")):
                continue
            if text.startswith("{") and (document := _json(text)) is not None:
                yield Parsed(line.number, document, _doubts([line]))
                continue
        size += MAX_DOCUMENT + 1 if line.too_long else len(text) + 1
        if size <= MAX_DOCUMENT or not held:
            held.append(line._replace(text="{" if line.too_long else text))
        if in_braces and text.startswith("}"):
            yield from _parse(held, size)
            held, size = [], 0
    yield from _parse(held, size)


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    mapping = dict(pairs)
    if len(mapping) < len(pairs):
        raise ValueError(quoted(pairs))
    return mapping


def _json(text: str) -> Any:
    """A short cut for the output of `decode`. What it cannot read goes to the YAML parser, which explains."""
    try:
        return json.loads(text, parse_float=str, parse_constant=str, object_pairs_hook=_unique)
    except (ValueError, RecursionError):
        return None


def _parse(lines: list[Line], size: int) -> Iterator[Parsed]:
    if not lines:
        return
    first = lines[0].number
    if size > MAX_DOCUMENT:
        message = f"a document may have {MAX_DOCUMENT} characters, and a line {MAX_LINE}; put --- between documents"
        yield Parsed(first, None, [Finding(rule="limit", line=first, message=message)])
        return
    doubts = _doubts(lines)
    try:
        for document in tree.documents("\n".join(line.text for line in lines), first):
            for index, item in enumerate(document if isinstance(document, list) else [document]):
                yield Parsed(tree.line_of(document, index) or first, {} if item is None else item, doubts)
                doubts = []
    except InputError as error:
        yield Parsed(first, None, error.findings)


def _doubts(lines: list[Line]) -> list[Finding]:
    message = "this line is not UTF-8 and was read as Windows-1252; save the file as UTF-8 to be sure of the text"
    return [
        Finding(rule="encoding", severity="warning", line=line.number, message=message)
        for line in lines
        if line.guessed and not line.text.partition("#")[0].isascii()
    ]
