"""`decode`, `encode` and `explain`: the compiled path first, and a slow one to say why it refused."""

from typing import TYPE_CHECKING, Literal, TypeAlias, overload

import msgspec

from etcs_lang.codec import framing
from etcs_lang.codec.classes import Message, RadioMessage, Telegram
from etcs_lang.codec.compiled import DECODE_REFUSALS, ENCODE_REFUSALS, compiled
from etcs_lang.codec.complaints import SOFT_RULES
from etcs_lang.codec.trace import Explanation
from etcs_lang.errors import DecodeError, InputError, errors_in
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions

if TYPE_CHECKING:
    from bitstring import Bits

    from etcs_lang.messages import BaliseTelegram, LoopMessage

Data: TypeAlias = "bytes | bytearray | memoryview | str | Bits"


@overload
def decode(
    data: Data,
    *,
    kind: Literal["balise"],
    version: str | None = None,
    strict: bool = True,
    definitions: Definitions | None = None,
) -> "BaliseTelegram": ...
@overload
def decode(
    data: Data,
    *,
    kind: Literal["loop"],
    version: str | None = None,
    strict: bool = True,
    definitions: Definitions | None = None,
) -> "LoopMessage": ...
@overload
def decode(
    data: Data,
    *,
    kind: Literal["radio"],
    version: str | None = None,
    strict: bool = True,
    definitions: Definitions | None = None,
) -> RadioMessage: ...
@overload
def decode(
    data: Data,
    *,
    kind: str | None = None,
    version: str | None = None,
    strict: bool = True,
    definitions: Definitions | None = None,
) -> Message: ...
def decode(
    data: Data,
    *,
    kind: str | None = None,
    version: str | None = None,
    strict: bool = True,
    definitions: Definitions | None = None,
) -> Message:
    """The typed message in `data`, or a DecodeError with all that is wrong.

    `version` is for radio messages; telegrams carry their own. `strict=False` lets spare values through,
    and keeps unknown packets and messages as opaque bits.
    """
    if type(data) is not bytes:
        data = framing.as_bytes(data)
    definitions = definitions or STANDARD_DEFINITIONS
    message = try_decode(data, kind, version, strict, definitions)
    if message is None:
        explanation = explain(data, kind=kind, version=version, definitions=definitions)
        message = explanation.message
        if message is None or (strict and errors_in(explanation.findings)):
            raise DecodeError(explanation.findings)
    return message


def encode(message: Message, *, strict: bool = True, definitions: Definitions | None = None) -> bytes:
    """The bits of `message`, padded to whole bytes, or an EncodeError with all that is wrong."""
    definitions = definitions or STANDARD_DEFINITIONS
    try:
        if isinstance(message, Telegram):
            system = definitions.find(message.M_VERSION) if 0 <= message.M_VERSION < 128 else None
        else:
            system = definitions.version(message.version)
        if system is not None:
            return compiled(system, strict).encode(message)
    except ENCODE_REFUSALS:
        pass
    from etcs_lang.codec.writer import write

    return write(message, definitions, strict=strict)


def explain(
    data: Data, *, kind: str | None = None, version: str | None = None, definitions: Definitions | None = None
) -> Explanation:
    """Every variable that can be read, with offset and meaning, and the findings. Bad bits never raise."""
    from etcs_lang.codec.tracer import trace

    definitions = definitions or STANDARD_DEFINITIONS
    try:
        data = framing.as_bytes(data)
    except InputError as error:
        return Explanation(None, None, [], error.findings)
    explanation = trace(data, kind, version, definitions)
    errors = errors_in(explanation.findings)
    if all(error.rule in SOFT_RULES for error in errors):
        explanation.message = try_decode(data, kind, version, False, definitions)
    if errors and explanation.kind == "radio":
        others = [name for name in definitions.versions if try_decode(data, "radio", name, True, definitions)]
        if others:
            hint = f"; it reads without error as version {', '.join(others)}"
            explanation.findings[explanation.findings.index(errors[0])] = msgspec.structs.replace(
                errors[0], message=errors[0].message + hint
            )
    return explanation


def try_decode(
    data: bytes, kind: str | None, version: str | None, strict: bool, definitions: Definitions
) -> Message | None:
    """The compiled path alone: None where it refuses."""
    system, layout = framing.identify(data, kind, version, definitions)
    if not 0 < len(data) <= framing.MAX_BYTES or (layout.kind != "radio" and definitions.find(data[0] & 127) is None):
        return None
    try:
        return compiled(system, strict).decode(data, layout, version)
    except DECODE_REFUSALS:
        return None
