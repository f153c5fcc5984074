"""Files that describe one thing, such as a train or a scenario: YAML or JSON, checked against a schema."""

import re
from collections.abc import Iterable
from typing import Any, TypeVar

import msgspec

from etcs_lang.documents.stream import read_documents
from etcs_lang.errors import EtcsError, InputError, quoted, suggestion
from etcs_lang.records.lines import read_lines
from etcs_lang.schema.tree import line_of

T = TypeVar("T")
FORMAT = 1
_PATH = re.compile(r" - at `\$(.*)`$")
_BOOLEANS = {"true": True, "false": False, "yes": True, "no": False}


def read_one(chunks: Iterable[bytes]) -> dict[Any, Any]:
    found: list[Any] = []
    for line, document, findings in read_documents(read_lines(chunks)):
        if document is None:
            raise InputError(findings)
        if found:
            raise InputError.of("document", "this file takes one document, and another starts here", line=line)
        found.append(document)
    if not found or not isinstance(found[0], dict):
        raise InputError.of("document", "expected a YAML or JSON document of names and values")
    if (stated := found[0].pop("format", FORMAT)) != FORMAT:
        raise InputError.of(
            "document",
            f"this release reads files of format {FORMAT}, not {quoted(stated)}",
            line=line_of(found[0], "format"),
        )
    return found[0]


def convert(document: object, schema: type[T]) -> T:
    """The document as an instance of the schema; an error names the line, the path and, for a misspelt key, the right one."""
    try:
        return msgspec.convert(plain(document), schema, strict=False)
    except msgspec.ValidationError as error:
        text = str(error)
    except EtcsError as error:
        raise InputError(finding.at_line(line_of(document)) for finding in error.findings) from None
    path = _PATH.search(text)
    message = _PATH.sub("", text).replace("`", "").replace("Object missing required field", "missing key")
    steps: list[Any] = [
        int(index) if index else key for key, index in re.findall(r"\.(\w+)|\[(\d+)\]", path[1] if path else "")
    ]
    info = _type_at(msgspec.inspect.type_info(schema), steps)
    if "Invalid enum value" in message:
        allowed = [str(value) for each in _members(info) for value in getattr(each, "values", ())]
        message = f"{message.removeprefix('Invalid enum value ')} is not one of {', '.join(allowed)}"
    if unknown := re.search("unknown field `(.*?)`", text):
        keys = [field.encode_name for each in _members(info) for field in getattr(each, "fields", ())]
        message = f"unknown key {quoted(unknown[1])}{suggestion(unknown[1], keys) or '; here are ' + ', '.join(keys)}"
        steps.append(unknown[1])
    node: Any = document
    line = line_of(node)
    for step in steps:
        line = line_of(node, step) or line
        node = (
            node[step]
            if (isinstance(node, dict) and step in node) or (isinstance(node, list) and isinstance(step, int))
            else None
        )
    if "got str" in message:
        message = message.replace("got str", f"got {quoted(node)}")
    raise InputError.of(
        "value", message[0].lower() + message[1:], line=line, path=(path[1].lstrip(".") if path else None)
    )


def plain(node: object) -> object:
    """Our YAML leaves all but integers as text; a schema's unions need the numbers and truth values told apart."""
    if isinstance(node, dict):
        return {key: plain(value) for key, value in node.items()}
    if isinstance(node, list):
        return [plain(item) for item in node]
    if isinstance(node, str) and re.fullmatch(r"[+-]?([0-9]{1,15}\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,2})?", node):
        return float(node)
    return _BOOLEANS.get(node.casefold(), node) if isinstance(node, str) else node


def _members(info: Any) -> tuple[Any, ...]:
    return tuple(getattr(info, "types", [info]))


def _type_at(info: Any, steps: list[Any]) -> Any:
    for step in steps:
        inner = (
            getattr(each, "item_type", None)
            if isinstance(step, int)
            else next((field.type for field in getattr(each, "fields", ()) if field.encode_name == step), None)
            for each in _members(info)
        )
        info = next(filter(None, inner), None)
    return info
