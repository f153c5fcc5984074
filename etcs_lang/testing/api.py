"""Generation and fuzzing from Python."""

import random
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache
from typing import TypedDict, Unpack

from etcs_lang.codec.api import encode, try_decode
from etcs_lang.codec.classes import Message
from etcs_lang.errors import EncodeError
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions
from etcs_lang.testing.campaign import Campaign, MessageRules, Outcome
from etcs_lang.testing.coverage import Coverage
from etcs_lang.testing.decoders import Decoder, FunctionDecoder, LineDecoder
from etcs_lang.testing.faults import Fault, judge, overwritten, sample_attempts, sample_faults, suite_faults
from etcs_lang.testing.selection import Choice, Selection


class Narrowing(TypedDict, total=False):
    version: str | None
    kinds: Iterable[str]
    packets: Choice
    messages: Choice
    definitions: Definitions | None


def generate(
    count: int, *, seed: int = 0, pins: Mapping[str, object] | None = None, **narrowing: Unpack[Narrowing]
) -> Iterator[Message]:
    """Random valid messages, the same for the same seed."""
    selection, rng = Selection(pins=pins, **narrowing), random.Random(seed)
    return (selection.message(rng.randrange) for _ in range(count))


def cover(**narrowing: Unpack[Narrowing]) -> list[Message]:
    """A small valid suite that reaches every message, packet, branch, iteration count and boundary value."""
    return Coverage(Selection(**narrowing)).suite()


def invalid(samples: Iterable[Message] | None = None, **narrowing: Unpack[Narrowing]) -> Iterator[Fault]:
    """Records with exactly one fault each: over the whole language, or made from the given valid samples."""
    if samples is None:
        return suite_faults(Selection(**narrowing))
    definitions = narrowing.get("definitions") or STANDARD_DEFINITIONS
    return (fault for sample in samples for fault in sample_faults(sample, definitions))


def fuzz(
    decoder: Callable[[bytes], object] | Sequence[str],
    *,
    count: int = 5000,
    seed: int = 0,
    timeout: float = 2.0,
    message_rules: MessageRules = "auto",
    ignore: Iterable[str] = (),
    **narrowing: Unpack[Narrowing],
) -> Outcome:
    """Tests a decoder: a function of bytes, or a command line that speaks the line protocol."""
    target: Decoder
    if callable(decoder):
        target = FunctionDecoder(decoder, timeout)
    elif isinstance(decoder, str):
        target = LineDecoder([decoder], timeout)
    else:
        target = LineDecoder(decoder, timeout)
    campaign = Campaign(target, Selection(**narrowing), message_rules=message_rules, ignore=ignore)
    return campaign.run(campaign.inputs(seed), count)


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
