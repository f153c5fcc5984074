"""`decode`, `encode` and `explain`: the compiled path first, and a slow one to say why it refused (see `refusals`)."""

from typing import TYPE_CHECKING, Literal, TypeAlias, overload

import msgspec

from etcs_lang.codec import framing
from etcs_lang.codec.classes import Message, RadioMessage, Telegram, has_plain_types
from etcs_lang.codec.compiled import compiled
from etcs_lang.codec.complaints import SOFT_RULES, TOLERATED_RULES
from etcs_lang.codec.refusals import Decline, Declined, FastPathFault, Refused
from etcs_lang.codec.trace import Explanation
from etcs_lang.errors import DecodeError, Finding, InputError, UsageError, errors_in
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions
from etcs_lang.schema.version import M_VERSIONS

if TYPE_CHECKING:
    from bitstring import Bits

    from etcs_lang.messages import BaliseTelegram, LoopMessage

Data: TypeAlias = "bytes | bytearray | memoryview | str | Bits"

_SIGNS_OF_A_WRONG_TYPE = (TypeError, ValueError, AttributeError, OverflowError)
"""What the generated encoders, which test no types, run into. A fault of ours looks the same."""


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
    and keeps unknown packets and messages as opaque bits. A shaped telegram is refused as such.
    """
    if type(data) is not bytes:
        data = framing.as_bytes(data)
    definitions = definitions or STANDARD_DEFINITIONS
    message = try_decode(data, kind, version, strict, definitions)
    if message is not None:
        # Shaped bits can decode by chance, but then into opaque data or with an odd fill.
        is_doubtful = len(data) in framing.SHAPED_SIZES and (not strict or message.fill is not None)
        if is_doubtful and (shaped := _shaped_finding(data, kind, version, definitions)):
            raise DecodeError([shaped])
        return message
    explanation = explain(data, kind=kind, version=version, definitions=definitions)
    if explanation.message is None or (strict and errors_in(explanation.findings)):
        raise DecodeError(explanation.findings)
    if strict and any(finding.rule in TOLERATED_RULES for finding in explanation.findings):
        return explanation.message
    raise FastPathFault("the compiled decoder", data)


def encode(message: Message, *, strict: bool = True, definitions: Definitions | None = None) -> bytes:
    """The bits of `message`, padded to whole bytes, or an EncodeError with all that is wrong."""
    definitions = definitions or STANDARD_DEFINITIONS
    try:
        return encode_compiled(message, strict, definitions)
    except Declined:
        failure = None
    except (Refused, *_SIGNS_OF_A_WRONG_TYPE) as error:
        failure = error
    from etcs_lang.codec.writer import write

    data = write(message, definitions, strict=strict)  # raises if the message is at fault
    if failure is not None:
        raise FastPathFault("the compiled encoder", data) from failure
    return data


def encode_compiled(message: Message, strict: bool, definitions: Definitions) -> bytes:
    """The compiled path alone. It raises `Declined` for the cases that it leaves to the writer."""
    try:
        if not isinstance(message, Telegram):
            system = definitions.version(message.version)
        elif not 0 <= message.M_VERSION < len(M_VERSIONS):
            raise Refused
        elif found := definitions.find(message.M_VERSION):
            system = found
        else:
            raise Declined(Decline.UNKNOWN_VERSION)
        return compiled(system, strict).encode(message)
    except UsageError:  # a radio message names a version that there is not
        raise Refused from None
    except (Refused, *_SIGNS_OF_A_WRONG_TYPE):
        if has_plain_types(message):
            raise
        raise Declined(Decline.OTHER_TYPES) from None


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
    if shaped := _shaped_finding(data, kind, version, definitions):
        return Explanation(None, None, [], [shaped])
    errors = errors_in(explanation.findings)
    if all(error.rule in SOFT_RULES for error in errors) and len(data) <= framing.MAX_BYTES:
        # The tracer has found the layout clear, so the strictest decoder that suits its findings has to read it.
        strict = not any(finding.rule in SOFT_RULES for finding in explanation.findings)
        explanation.message = try_decode(data, kind, version, strict, definitions)
        if explanation.message is None:
            raise FastPathFault("the compiled decoder", data)
    if errors and explanation.kind == "radio":
        others = [name for name in definitions.versions if try_decode(data, "radio", name, True, definitions)]
        if others:
            hint = f"; it reads without error as version {', '.join(others)}"
            explanation.findings[explanation.findings.index(errors[0])] = msgspec.structs.replace(
                errors[0], message=errors[0].message + hint
            )
    return explanation


def _shaped_finding(data: bytes, kind: str | None, version: str | None, definitions: Definitions) -> Finding | None:
    """What to say if this is a shaped telegram. A caller who says "radio" is believed, as by the commands."""
    if len(data) not in framing.SHAPED_SIZES or kind == "radio":
        return None
    from etcs_lang.airgap.recognition import shaped_finding

    is_framed_as_radio = framing.states_its_size(data) and data[0] in definitions.version(version).messages
    return shaped_finding(data, is_framed_as_radio=is_framed_as_radio)


def try_decode(
    data: bytes, kind: str | None, version: str | None, strict: bool, definitions: Definitions
) -> Message | None:
    """The compiled path alone: None where it refuses."""
    system, layout = framing.identify(data, kind, version, definitions)
    if not 0 < len(data) <= framing.MAX_BYTES:
        return None
    if layout.kind != "radio" and definitions.find(data[0] & framing.M_VERSION_MASK) is None:
        return None
    try:
        return compiled(system, strict).decode(data, layout, version)
    except Refused:
        return None
