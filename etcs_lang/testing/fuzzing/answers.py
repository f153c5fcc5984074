"""What a decoder says about one input."""

import json
from contextlib import suppress
from typing import Literal, NamedTuple

import msgspec

from etcs_lang.errors import quoted

MAX_DETAIL = 200


class Answer(NamedTuple):
    status: Literal["accepted", "rejected", "crash", "hang", "protocol"]
    detail: str = ""
    fields: list[tuple[str, object]] | None = None
    cause: str = ""
    """The kind of a crash and its function, which stay the same across inputs, runs and most edits."""
    frame: str = ""
    """The line or offset of a crash, which tells two in one function apart. Empty if there is no stack."""
    stderr: str = ""
    encoded: bytes | None = None
    """What an encoder answers in place of fields."""

    @property
    def is_verdict(self) -> bool:
        return self.status in ("accepted", "rejected")


class _OnlyFields(msgspec.Struct, forbid_unknown_fields=True):
    fields: list[tuple[str, object]]


_ONLY_FIELDS = msgspec.json.Decoder(_OnlyFields)


def answer_from_line(line: bytes) -> Answer:
    # The usual answer, and the only long one, is read in a single pass.
    with suppress(ValueError, RecursionError, msgspec.DecodeError):
        return Answer("accepted", fields=_ONLY_FIELDS.decode(line).fields)
    try:
        return answer_from(json.loads(line))
    except (ValueError, RecursionError):
        return Answer("protocol", f"the answer is not JSON: {quoted(line.decode(errors='replace').strip())}")


def answer_from(reply: object) -> Answer:
    if not isinstance(reply, dict):
        return _with_fields(reply)
    accepted = reply.get("accepted")
    if accepted is False:
        return Answer("rejected", str(reply.get("error") or "")[:MAX_DETAIL])
    if accepted is True:
        if reply.get("error"):
            return Answer("protocol", 'the answer has both "accepted": true and an "error"')
        if reply.get("fields") is None:
            return Answer("accepted")
    elif "error" in reply and (reply["error"] is not None or reply.get("fields") is None):
        return Answer("rejected", str(reply["error"])[:MAX_DETAIL])
    return _with_fields(reply.get("fields"))


def _with_fields(fields: object) -> Answer:
    if isinstance(fields, list | tuple) and all(isinstance(pair, list | tuple) and len(pair) == 2 for pair in fields):
        return Answer("accepted", fields=[(str(name), value) for name, value in fields])
    return Answer(
        "protocol",
        'the answer has neither "fields", a list of [name, value], nor "accepted", true or false, nor "error"',
    )
