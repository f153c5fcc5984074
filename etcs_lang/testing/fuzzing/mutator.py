"""A mutator for coverage-guided fuzzers, which knows the language."""

import random
from contextlib import suppress
from functools import cache

from etcs_lang.codec.api import encode, try_decode
from etcs_lang.errors import EncodeError
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.testing.faults import judge, overwritten, sample_attempts
from etcs_lang.testing.selection import Selection


@cache
def _everything(version: str | None) -> Selection:
    return Selection(version=version)


def mutate(data: bytes, max_size: int, seed: int, *, version: str | None = None) -> bytes:
    """A `custom_mutator` for atheris: changes a value or a packet and keeps the lengths right, or plants one fault."""
    rng = random.Random(seed)
    message = try_decode(data, None, version, False, STANDARD_DEFINITIONS)
    selection = _everything(message.version if message else version)
    fresh = selection.message(rng.randrange)
    move = rng.choice(["fault", "value", "packet", "start afresh"])
    with suppress(EncodeError):
        if message and move == "fault":
            attempts = [attempt for _, attempt in sample_attempts(message, STANDARD_DEFINITIONS) if attempt]
            return rng.choice(attempts)[:max_size]
        if message and move == "value":
            return _with_another_value(data, version, rng)[:max_size]
        if message and move == "packet":
            start, replaced = rng.randint(0, len(message.packets)), rng.randrange(2)
            message.packets[start : start + replaced] = fresh.packets[:1]
            return encode(message, strict=False)[:max_size]
    return encode(fresh)[:max_size]


def _with_another_value(data: bytes, version: str | None, rng: random.Random) -> bytes:
    fields = judge(data, version, STANDARD_DEFINITIONS).explanation.fields
    field = rng.choice(
        [field for field in fields if not field.name.startswith(("L_PACKET", "L_MESSAGE", "NID_PACKET"))]
    )
    all_ones = (1 << field.bits) - 1
    return overwritten(data, field, rng.choice([0, all_ones, rng.getrandbits(field.bits)]))
