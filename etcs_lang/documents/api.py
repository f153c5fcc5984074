"""`to_dict` and `from_dict`: a message as the document that `etcs decode` writes and `etcs encode` reads."""

import operator
from collections.abc import Mapping
from typing import Any

from etcs_lang.codec.api import encode
from etcs_lang.codec.classes import Message, Packet
from etcs_lang.codec.complaints import SOFT_RULES
from etcs_lang.documents.reader import DocumentReader
from etcs_lang.documents.writer import to_document
from etcs_lang.errors import EncodeError
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions


def to_dict(message: Message, units: bool = False, *, definitions: Definitions | None = None) -> dict[str, Any]:
    """The message as a document of dicts, lists, strings and integers, from which `from_dict` makes it again.

    With `units`, values are written by name or in their unit, such as `"160 km/h"`. Spare values and unknown packets
    are kept. Any other fault of the message is an EncodeError.
    """
    if isinstance(message, Packet):
        advice = 'a packet does not know its version, so take it from to_dict(message)["packets"]'
        raise TypeError(f"expected a message, not {type(message).__name__}; {advice}")
    _check_that_it_reads_back(message, definitions)
    document = to_document(message, definitions, units=units)
    document["version"] = str(message.version)
    return {key: _plain(value) for key, value in document.items()}


def from_dict(
    document: Mapping[str, Any],
    *,
    version: str | None = None,
    strict: bool = True,
    definitions: Definitions | None = None,
) -> Message:
    """The message that a document describes, or an EncodeError with the path of all that is wrong.

    `version` is for a document that states none. `strict=False` lets through what it does in `encode`.
    """
    reader = DocumentReader(definitions or STANDARD_DEFINITIONS, version)
    return reader.checked_message(dict(document) if _is_other_mapping(document) else document, strict=strict)


def _is_other_mapping(document: object) -> bool:
    return isinstance(document, Mapping) and not isinstance(document, dict)


def _check_that_it_reads_back(message: Message, definitions: Definitions | None) -> None:
    try:
        encode(message, definitions=definitions)
    except EncodeError as error:
        strict_findings = error.findings
    else:
        return
    encode(message, strict=False, definitions=definitions)
    # Bits can be made of an UnknownPacket with a defined number, but its document would be taken for that packet.
    misleading = [each for each in strict_findings if each.rule not in (*SOFT_RULES, "unknown-version")]
    if misleading:
        raise EncodeError(misleading)


def _plain(value: Any) -> Any:
    """The encoder takes any kind of integer, such as numpy's, where JSON does not."""
    if isinstance(value, dict):
        return {key: _plain(each) for key, each in value.items()}
    if isinstance(value, list):
        return [_plain(each) for each in value]
    return value if isinstance(value, str) else int(operator.index(value))
