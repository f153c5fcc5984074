"""`translate`, for one message or for the telegrams of a balise group."""

import warnings
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Literal, TypeVar, overload

from msgspec.structs import replace

from etcs_lang.codec.classes import Message
from etcs_lang.errors import UsageError, quoted
from etcs_lang.language.traits import is_balise, is_radio_from_train
from etcs_lang.line.balise import Balise, Header
from etcs_lang.line.passage import Passage
from etcs_lang.schema.version import Version
from etcs_lang.translation.message import Request, translated

if TYPE_CHECKING:
    from etcs_lang.checks.api import BaliseGroup
    from etcs_lang.packets import NationalValues

Target = Literal["2.1", "3.0"]
M = TypeVar("M", bound=Message)


class TranslationWarning(UserWarning):
    """Something could not be carried over into the newer version as it was. The text says where, and what was done."""


@overload
def translate(message: Message, *, to: Target = "2.1", stored: "NationalValues | None" = None) -> Message: ...
@overload
def translate(
    message: "BaliseGroup", *, to: Target = "2.1", stored: "NationalValues | None" = None
) -> "BaliseGroup": ...
@overload
def translate(message: Sequence[M], *, to: Target = "2.1", stored: "NationalValues | None" = None) -> list[M]: ...
def translate(
    message: "Message | BaliseGroup | Sequence[Message]", *, to: Target = "2.1", stored: "NationalValues | None" = None
) -> object:
    """A copy of trackside data as version `to` would say it; what is that new already stays as it is (6.6.3.2.3).

    Give one message, a group from `assemble`, or the telegrams of one group; the result has the same form. Packets
    that belong together may be in different balises, so give the whole group where there is one.
    `stored` are the national values on board, for those that a version 1 packet 3 leaves untouched.
    Whatever cannot be carried over gives a `TranslationWarning`.
    """
    from etcs_lang.checks.api import BaliseGroup  # here, so that `supervision` does not load the checks

    if to not in ("2.1", "3.0"):
        raise UsageError.of("usage", f"translation is to 2.1 or 3.0, not {quoted(to)}")
    given = message.telegrams if isinstance(message, BaliseGroup) else message
    results = []
    for request in _requests(given, Version.named(to), stored):
        result, losses = translated(request)
        results.append(result)
        for loss in losses:
            warnings.warn(f"{_name(request.message)}: {loss}", TranslationWarning, stacklevel=2)
    if isinstance(message, Message):
        return results[0]
    if isinstance(message, BaliseGroup):
        return replace(message, telegrams=results, findings=list(message.findings))
    return results


def _requests(given: object, target: Version, stored: "NationalValues | None") -> list[Request]:
    if isinstance(given, Message) and not is_balise(given):
        if is_radio_from_train(given):
            raise UsageError.of("usage", "only data from the track is translated")
        return [Request(given, [given], True, target, stored)]
    passage = _passage(given)
    return [
        Request(balise.source, _read_with(balise, passage), passage.is_whole, target, stored)
        for balise in passage.balises
    ]


def _passage(given: object) -> Passage[Message]:
    """The source of each balise is its telegram."""
    balises = []
    for each in given if isinstance(given, Iterable) else [given]:
        if not (isinstance(each, Message) and is_balise(each)):
            found = f"a {each.kind} message" if isinstance(each, Message) else type(each).__name__
            raise UsageError.of("usage", f"give one decoded message, or the balise telegrams of a group, not {found}")
        balises.append(Balise[Message](Header.of(each), each, None, each))
    if len({balise.header.identity for balise in balises}) != 1:
        raise UsageError.of("usage", "a group is made of one or more balise telegrams with the same NID_C and NID_BG")
    passage = Passage(balises)
    if len(passage.by_n_pig) < len(balises):
        raise UsageError.of("usage", f"two telegrams of group {passage.identity} have the same N_PIG; give one passage")
    return passage


def _read_with(balise: Balise[Message], passage: Passage[Message]) -> list[Message]:
    """The message that an on-board composes if it uses this balise, and so not its duplicate (3.16.2.4.8.2)."""
    used = passage.used()
    if balise not in used:
        twin = passage.duplicate_of(balise.header.N_PIG)
        used = [balise if each is twin else each for each in used]
    return [each.source for each in used]


def _name(message: Message) -> str:
    if is_balise(message):
        return f"balise {Header.of(message).identity}, N_PIG {message.N_PIG}"
    return f"{message.kind} message"
