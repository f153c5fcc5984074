"""Generation and fuzzing from Python."""

import random
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import TypedDict, Unpack

from etcs_lang.codec.classes import Message
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions
from etcs_lang.testing.coverage import Coverage
from etcs_lang.testing.faults import Fault, sample_faults, suite_faults
from etcs_lang.testing.fuzzing.campaign import Campaign, CampaignSettings, MessageRules, Outcome
from etcs_lang.testing.fuzzing.decoders import Decoder, FunctionDecoder, LineDecoder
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
    campaign = Campaign(
        target, Selection(**narrowing), CampaignSettings(message_rules=message_rules, ignore=frozenset(ignore))
    )
    return campaign.run(campaign.inputs(seed), count)
