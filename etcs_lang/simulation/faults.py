"""The transmission faults that can befall a balise group or a message, each as a changed copy of the scenario."""

from collections.abc import Iterator
from typing import NamedTuple

from etcs_lang.airgap import shape, unshape
from etcs_lang.errors import EtcsError
from etcs_lang.simulation.run import Trace
from etcs_lang.simulation.scenario import PlacedBalise, Scenario, Transmission

_DELAY_S = 20.0
_REPEAT_S = 1.0
_SHIFT_M = 50.0
# Bits whose flipping makes a telegram or message that is sound, but names another group.
_NID_BG_BIT = 35
_NID_LRBG_BIT = 61
_NOISY_BIT = 100  # of the shaped telegram
_SHORT_BYTES, _LONG_BYTES = 27, 104  # the user data of a telegram
_FILL = b"\xff"

_Group = tuple[PlacedBalise, ...]


class FaultyScenario(NamedTuple):
    subject: str
    fault: str
    scenario: Scenario


def faulty_scenarios(scenario: Scenario, sound: Trace) -> Iterator[FaultyScenario]:
    """Each fault of each group, then of each message that the fault-free run got to."""
    groups, messages = scenario.groups, scenario.transmissions
    for index, group in enumerate(groups):
        for fault, changed in _group_faults(group):
            faulty = scenario._replace(groups=(*groups[:index], changed, *groups[index + 1 :]))
            yield FaultyScenario(f"group at {group[0].at_m:g} m", fault, faulty)

    sent = [(time, index) for index, each in enumerate(messages) if (time := _time_sent(each, sound)) is not None]
    for time, index in sent:
        message = messages[index]
        gaps = [other - time for other, other_index in sent if (other, other_index) > (time, index)]
        name = "loop message" if message.is_loop else f"message {message.bits[0]}"
        for fault, instead in _message_faults(message, min(gaps, default=None)):
            faulty = scenario._replace(transmissions=(*messages[:index], *instead, *messages[index + 1 :]))
            yield FaultyScenario(f"{name} at {time:g} s", fault, faulty)


def _time_sent(message: Transmission, sound: Trace) -> float | None:
    return next((each.time for each in sound.samples if message.cue.is_reached(each.at_m, each.time)), None)


def _group_faults(group: _Group) -> Iterator[tuple[str, _Group]]:
    first, others = group[0], group[1:]
    bits = first.bits or b"\0"
    later = tuple(each._replace(at_m=each.at_m + _SHIFT_M) for each in group)
    stranger = tuple(each._replace(bits=each.bits and _flipped(each.bits, _NID_BG_BIT)) for each in later)
    yield "corruption", (first._replace(bits=_through_noise(bits)), *others)
    yield "corruption behind the code", (first._replace(bits=_flipped(bits, _late_bit(bits.rstrip(_FILL)))), *others)
    yield "missed group", ()
    yield "repetition", group + later
    yield "insertion", group + stranger
    yield "delay", later
    if others:
        turned = tuple(each._replace(bits=other.bits) for each, other in zip(group, reversed(group), strict=True))
        yield "deletion", others
        yield "reversed group", turned


def _message_faults(message: Transmission, until_next: float | None) -> Iterator[tuple[str, tuple[Transmission, ...]]]:
    yield "corruption behind the code", (message._replace(bits=_flipped(message.bits, _late_bit(message.bits))),)
    yield "deletion", ()
    yield "repetition", (message._replace(delays=(0.0, _REPEAT_S)),)
    yield "insertion", (message, message._replace(bits=_flipped(message.bits, _NID_LRBG_BIT), delays=(_REPEAT_S,)))
    yield "delay", (message._replace(delays=(_DELAY_S,)),)
    if until_next is not None:
        yield "resequencing", (message._replace(delays=(until_next + _REPEAT_S,)),)


def _late_bit(bits: bytes) -> int:
    """Three quarters of the way in, where the packets are."""
    return len(bits) * 8 * 3 // 4


def _flipped(bits: bytes, bit: int) -> bytes:
    """With that bit inverted, or the last one if there are not so many."""
    last = len(bits) * 8 - 1
    mask = 1 << (last - min(bit, last))
    return (int.from_bytes(bits) ^ mask).to_bytes(len(bits))


def _through_noise(bits: bytes) -> bytes | None:
    """One bit is flipped in the air gap, and the receiver has its say."""
    size = _SHORT_BYTES if len(bits) <= _SHORT_BYTES else _LONG_BYTES
    try:
        return unshape(_flipped(shape(bits[:size].ljust(size, _FILL)), _NOISY_BIT))
    except EtcsError:
        return None
