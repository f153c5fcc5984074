"""A mutator for coverage-guided fuzzers, which knows the language."""

import random
from contextlib import suppress
from functools import cache

from etcs_lang.codec import framing
from etcs_lang.codec.api import encode, try_decode
from etcs_lang.codec.classes import Message
from etcs_lang.codec.tracer import trace
from etcs_lang.errors import EncodeError
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.testing.faults import overwritten, random_attempt, written
from etcs_lang.testing.fuzzing import damage
from etcs_lang.testing.selection import Selection

_MOVES = ["fault", "value", "value", "packet", "packet", "damage", "start afresh"]
_FRAMING = ("L_PACKET", "L_MESSAGE", "NID_PACKET")


@cache
def selection_of(version: str | None, kind: str | None) -> Selection:
    return Selection(version=version, kinds=[kind] if kind else [])


def _read(data: bytes, version: str | None, kind: str | None) -> Message | None:
    return try_decode(data, kind, version, False, STANDARD_DEFINITIONS)


def mutate(data: bytes, max_size: int, seed: int, *, version: str | None = None, kind: str | None = None) -> bytes:
    """A `custom_mutator` for atheris: changes a value or a packet and keeps the lengths right, or does damage.

    Bits that do not decode are replaced by a valid record.
    """
    rng = random.Random(seed)
    message = _read(data, version, kind)
    mutant = None
    if message:
        with suppress(EncodeError):
            mutant = _mutant(bytes(data), message, rng)
    return (mutant or encode(selection_of(version, kind).message(rng.randrange)))[:max_size]


def _mutant(data: bytes, message: Message, rng: random.Random) -> bytes | None:
    move = rng.choice(_MOVES)
    if move == "fault":
        return random_attempt(message, STANDARD_DEFINITIONS, rng)
    if move == "value":
        return _with_another_value(data, message, rng)
    if move == "packet":
        start, replaced = rng.randint(0, len(message.packets)), rng.randrange(2)
        message.packets[start : start + replaced] = _another_like(message, rng).packets[-1:]
        return written(message, STANDARD_DEFINITIONS, message.packets)
    if move == "damage":
        return _damaged(data, message, rng)
    return None


def _another_like(message: Message, rng: random.Random) -> Message:
    """Of the same kind and version, so that its packets mostly fit."""
    return selection_of(message.version, message.kind).message(rng.randrange)


def _with_another_value(data: bytes, message: Message, rng: random.Random) -> bytes:
    fields = trace(data, message.kind, message.version, STANDARD_DEFINITIONS).fields
    field = rng.choice([field for field in fields if field.name not in _FRAMING])
    all_ones = (1 << field.bits) - 1
    return overwritten(data, field, rng.choice([0, all_ones, rng.getrandbits(field.bits)]))


def _damaged(data: bytes, message: Message, rng: random.Random) -> bytes:
    way = rng.choice(["cut", "splice", "noise", "oversize"])
    if way == "cut":
        changed = damage.cut(data, rng)
    elif way == "splice":
        changed = damage.spliced(data, encode(_another_like(message, rng)), rng)
    elif way == "noise":
        changed = damage.with_noise(data, rng)
    else:
        changed = damage.lengthened(data, len(data) + rng.randint(1, framing.MAX_BYTES), rng)
    return damage.with_true_length(changed) if message.kind == "radio" else changed


def packet_count(data: bytes, version: str | None, kind: str | None) -> int:
    """0 for bits that do not decode."""
    message = _read(data, version, kind)
    return len(message.packets) if message else 0


def without_packet(data: bytes, index: int, version: str | None, kind: str | None) -> bytes:
    """With the lengths put right. The same bits where that would not be shorter."""
    message = _read(data, version, kind)
    if message is None:
        return data
    shorter = written(message, STANDARD_DEFINITIONS, message.packets[:index] + message.packets[index + 1 :])
    return shorter if shorter and len(shorter) < len(data) else data
