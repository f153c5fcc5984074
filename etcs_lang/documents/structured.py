"""Files that describe one thing, such as a train or a scenario: YAML or JSON, checked against a schema."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any, TypeVar

import msgspec
from msgspec import inspect

from etcs_lang import reads
from etcs_lang.documents.stream import read_documents
from etcs_lang.errors import EtcsError, InputError, quoted, suggestion
from etcs_lang.records.lines import read_lines
from etcs_lang.schema import scalars
from etcs_lang.schema.tree import line_of

T = TypeVar("T")
Step = str | int
"""A key, or the index in a list."""

FORMAT = 1
_PATH = re.compile(r" - at `\$(.*)`$")
_STEP = re.compile(r"\.(?P<key>\w+)|\[(?P<index>\d+)\]")
_UNKNOWN_KEY = re.compile("unknown field `(.*)`", re.DOTALL)
_INVALID_CHOICE = "Invalid enum value "
_type_of: Callable[[type], inspect.Type] = cache(inspect.type_info)


def read_one(chunks: Iterable[bytes], name: str | None = None) -> dict[Any, Any]:
    """Warnings are passed on under the file's `name`, if that is given."""
    document: object = None
    for parsed in read_documents(read_lines(chunks, cuts_long=True), streams=False):
        if parsed.part is None:
            raise InputError(parsed.findings)
        if document is not None:
            raise InputError.of("document", "this file takes one document, and another starts here", line=parsed.line)
        document = parsed.part.value
        if name is not None:
            for warning in parsed.findings:
                reads.warn(name, warning)
    if isinstance(document, list) and len(document) == 1:
        (document,) = document
    if not isinstance(document, dict):
        raise InputError.of("document", "expected one YAML or JSON document of names and values")
    return without_format(document)


def without_format(document: dict[Any, Any]) -> dict[Any, Any]:
    """Takes the key `format` out, once it is known to be one that we read."""
    stated = document.pop("format", FORMAT)
    if scalars.whole(stated) != FORMAT:
        message = f"this release reads files of format {FORMAT}, not {quoted(stated)}"
        raise InputError.of("document", message, line=line_of(document, "format"))
    return document


def convert(document: object, schema: type[T]) -> T:
    """The document as an instance of the schema; an error names the line, the path and, for a misspelt key, the right one."""
    wanted = _type_of(schema)
    try:
        return msgspec.convert(_as_wanted(document, [wanted]), schema, strict=False)
    except msgspec.ValidationError as error:
        raise _explained(str(error), document, wanted) from None
    except EtcsError as error:
        raise InputError(finding.at_line(line_of(document)) for finding in error.findings) from None


def _alternatives(types: Iterable[inspect.Type]) -> Iterator[inspect.Type]:
    for each in types:
        if isinstance(each, inspect.UnionType):
            yield from _alternatives(each.types)
        elif isinstance(each, inspect.Metadata):
            yield from _alternatives([each.type])
        else:
            yield each


def _types_under(types: Iterable[inspect.Type], step: Step) -> list[inspect.Type]:
    """What the schema allows under this key or index."""
    found: list[inspect.Type] = []
    for each in _alternatives(types):
        if isinstance(each, inspect.StructType):
            found += [field.type for field in each.fields if field.encode_name == step]
        elif isinstance(each, inspect.DictType):
            found.append(each.value_type)
        elif isinstance(each, inspect.CollectionType):
            found.append(each.item_type)
        elif isinstance(each, inspect.TupleType) and isinstance(step, int) and 0 <= step < len(each.item_types):
            found.append(each.item_types[step])
    return found


def _choices(types: Iterable[inspect.Type]) -> list[object]:
    """The values of a key that takes only some."""
    found: list[object] = []
    for each in _alternatives(types):
        if isinstance(each, inspect.LiteralType):
            found += each.values
        elif isinstance(each, inspect.EnumType):
            found += [member.value for member in each.cls]
    return found


def _as_wanted(node: object, types: list[inspect.Type]) -> object:
    """A copy in which each single value is what its key needs, where it can be."""
    if not types:
        return node
    if isinstance(node, dict):
        return {scalars.text(key): _as_wanted(value, _types_under(types, key)) for key, value in node.items()}
    if isinstance(node, list):
        return [_as_wanted(item, _types_under(types, index)) for index, item in enumerate(node)]
    text = scalars.text(node)
    if text is None:
        return node
    kinds, choices = {type(each) for each in _alternatives(types)}, _choices(types)
    if inspect.AnyType in kinds:
        return node
    if inspect.StrType in kinds or text in choices:
        return text
    if inspect.BoolType in kinds and (truth := scalars.truth(node)) is not None:
        return truth
    number = scalars.number(text.removesuffix("\n"))  # a block scalar ends with a line end
    if number is None:
        return text
    return int(number) if number == int(number) else float(number)


def _explained(complaint: str, document: object, wanted: inspect.Type) -> InputError:
    """msgspec's complaint in our words, and on its line."""
    located = _PATH.search(complaint)
    path = located[1] if located else ""
    complaint = _PATH.sub("", complaint)
    steps: list[Step] = [step["key"] or int(step["index"]) for step in _STEP.finditer(path)]
    types = [wanted]
    for step in steps:
        types = _types_under(types, step)
    line, value = _found_at(document, steps)
    if unknown := _UNKNOWN_KEY.search(complaint):
        message = _unknown_key(unknown[1], types)
        line = line_of(value, unknown[1]) or line
    elif complaint.startswith(_INVALID_CHOICE):
        message = f"{quoted(value)} is not one of {', '.join(map(str, _choices(types)))}"
    else:
        message = complaint.replace("`", "").replace("Object missing required field", "missing key")
        message = message[0].lower() + message[1:].replace("got str", f"got {quoted(value)}")
    return InputError.of("value", message, line=line, path=path.lstrip(".") or None)


def _unknown_key(key: str, types: list[inspect.Type]) -> str:
    structs = [each for each in _alternatives(types) if isinstance(each, inspect.StructType)]
    known = [field.encode_name for struct in structs for field in struct.fields]
    advice = suggestion(key, known) or f"; here are {', '.join(known)}"
    return f"unknown key {quoted(key)}{advice}"


def _found_at(node: object, steps: list[Step]) -> tuple[int | None, object]:
    """The nearest line that is known, and the value."""
    line = line_of(node)
    for step in steps:
        line = line_of(node, step) or line
        if isinstance(node, dict):
            node = node.get(step)
        elif isinstance(node, list) and isinstance(step, int):
            node = node[step]
        else:
            node = None
    return line, node
