"""Transmission faults, applied to each message of a scenario in turn, and traced to the fault tree of SUBSET-088."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from msgspec.structs import replace

from etcs_lang.airgap import shape, unshape
from etcs_lang.errors import EtcsError
from etcs_lang.onboard import events
from etcs_lang.onboard.events import Event
from etcs_lang.schema.definitions import Definitions
from etcs_lang.simulation.run import Trace, run
from etcs_lang.simulation.scenario import Balise, Scenario, Transmission
from etcs_lang.supervision.profile import speed_profile
from etcs_lang.supervision.units import dv_ebi

_DELAY_S, _REPEAT_S, _SHIFT_M = 20.0, 1.0, 50.0
_NID_BG_BIT, _NID_LRBG_BIT = 35, 61
# By the clause that an error event cites: the function of SUBSET-088 part 1, appendix C, and its gates.
_FUNCTIONS = {
    "3.16.2.3": ("1.1.1 linking consistency", "54, 56"),
    "3.16.2.7": ("1.1.1 linking consistency", "54, 56"),
    "3.16.2.4.1": ("1.1.2 group consistency, with linking", "54, 56"),
    "3.16.2.4.4": ("1.1.3 group consistency, without linking", "54, 56"),
    "3.16.2.5": ("1.1.4 unlinked group consistency", "54, 56"),
    "3.16.3.1": ("1.2.1 correctness of radio messages", "76, 110"),
    "3.6.2.2": ("1.2.1 correctness of radio messages", "76, 110"),
    "3.16.3.3": ("1.2.2 radio sequence", "76, 110"),
    "3.16.3.4": ("1.2.3 radio link supervision", "76, 110"),
}
_BY_REASON = {
    "linking does not list it": ("1.1.2 group consistency, with linking", "54, 56"),
    "is not supported": ("1.1.5 system version", "54, 56"),
    "m short of it": ("6.1.1 acceptance of an authority", "Kernel-17"),
}


class Outcome(NamedTuple):
    subject: str
    fault: str
    function: str | None
    """The one that detected the fault."""
    gates: str | None
    exceeded: str | None
    """How the train broke the limits of the fault-free run."""


def inject(scenario: Scenario, definitions: Definitions) -> Iterator[Outcome]:
    scenario = scenario._replace(movement=replace(scenario.movement, driver="ignores"))
    sound = run(scenario, definitions)
    known, tolerated = Counter(_detections(sound)), _excess(scenario, sound, sound)
    for subject, fault, changed in _faults(scenario, sound):
        trace = run(changed, definitions)
        new = next(iter(Counter(_detections(trace)) - known), (None, None))
        excess = _excess(scenario, sound, trace)
        yield Outcome(subject, fault, new[0], new[1], None if excess == tolerated else excess)


def _detections(trace: Trace) -> Iterator[tuple[str, str]]:
    for event in trace.events:
        yield from _functions(event)


def _functions(event: Event) -> Iterator[tuple[str, str]]:
    if event.name in (events.GROUP_ERROR, events.RADIO_ERROR):
        yield from (function for clause, function in _FUNCTIONS.items() if event.values["clause"].startswith(clause))
    elif event.name == events.INFORMATION:
        yield from (function for words, function in _BY_REASON.items() if words in event.values.get("reason", ""))


def _excess(scenario: Scenario, sound: Trace, trace: Trace) -> str | None:
    """The first step at which the train is beyond the SvL, or above the speed at which ceiling supervision brakes.

    The limits are those that the fault-free run held when it was at the same place or time, whichever came later.
    """
    index, held, profile = 0, None, ()
    for sample in trace.samples:
        while index + 1 < len(sound.samples) and (
            sound.samples[index].at_m < sample.at_m or sound.samples[index].time < sample.time
        ):
            if sound.samples[index + 1].mode == "TR" or (
                sound.samples[index].at_m >= sample.at_m and sound.samples[index].kmh
            ):
                break
            index += 1
        given = sound.samples[index]
        if given.track is not held:
            held, profile = given.track, speed_profile(scenario.train, given.track)  # type: ignore[assignment]
        place, authority = sample.at_m + given.offset, given.track.authority
        limit = next(kmh for start, kmh in reversed(profile) if start <= place)  # type: ignore[var-annotated]
        if abs(sample.kmh) > limit + dv_ebi(limit):
            return f"{abs(sample.kmh):.0f} km/h at {sample.at_m:.0f} m, where {limit:.0f} km/h holds"
        if authority and not authority.target_kmh and place > authority.supervised[0]:
            return f"past the supervised location at {authority.supervised[0] - given.offset:.0f} m"
    return None


def _flipped(bits: bytes, bit: int) -> bytes:
    size = len(bits) * 8
    return (int.from_bytes(bits) ^ (1 << (size - 1 - min(bit, size - 1)))).to_bytes(len(bits))


def _through_noise(bits: bytes) -> bytes | None:
    """One bit is flipped in the air gap, and the receiver has its say."""
    size = 27 if len(bits) <= 27 else 104
    try:
        return unshape(_flipped(shape(bits[:size].ljust(size, b"\xff")), 100))
    except EtcsError:
        return None


def _group_faults(group: tuple[Balise, ...]) -> Iterator[tuple[str, tuple[Balise, ...]]]:
    first, bits = group[0], group[0].bits or b"\0"
    yield "corruption", (first._replace(bits=_through_noise(bits)), *group[1:])
    yield "corruption behind the code", (first._replace(bits=_flipped(bits, len(bits.rstrip(b"\xff")) * 6)), *group[1:])
    yield "missed group", ()
    later = tuple(each._replace(at_m=each.at_m + _SHIFT_M) for each in group)
    yield "repetition", group + later
    yield (
        "insertion",
        group + tuple(each._replace(bits=each.bits and _flipped(each.bits, _NID_BG_BIT)) for each in later),
    )
    yield "delay", later
    if len(group) > 1:
        yield "deletion", group[1:]
        yield (
            "reversed group",
            tuple(each._replace(bits=other.bits) for each, other in zip(group, group[::-1], strict=True)),
        )


def _radio_faults(message: Transmission, until_next: float | None) -> Iterator[tuple[str, tuple[Transmission, ...]]]:
    yield "corruption behind the code", (message._replace(bits=_flipped(message.bits, len(message.bits) * 6)),)
    yield "deletion", ()
    yield "repetition", (message._replace(delays=(0.0, _REPEAT_S)),)
    yield "insertion", (message, message._replace(bits=_flipped(message.bits, _NID_LRBG_BIT), delays=(_REPEAT_S,)))
    yield "delay", (message._replace(delays=(_DELAY_S,)),)
    if until_next is not None:
        yield "resequencing", (message._replace(delays=(until_next + _REPEAT_S,)),)


def _faults(scenario: Scenario, sound: Trace) -> Iterator[tuple[str, str, Scenario]]:
    groups, messages = scenario.groups, scenario.transmissions
    for index, group in enumerate(groups):
        for fault, changed in _group_faults(group):
            yield (
                f"group at {group[0].at_m:g} m",
                fault,
                scenario._replace(groups=(*groups[:index], changed, *groups[index + 1 :])),
            )
    times = [
        next((each.time for each in sound.samples if message.cue.is_reached(each.at_m, each.time)), None)
        for message in messages
    ]
    for index, (message, time) in enumerate(zip(messages, times, strict=True)):
        if time is None:
            continue
        later = [
            other - time for place, other in enumerate(times) if other is not None and (other, place) > (time, index)
        ]
        subject = f"{'loop message' if message.is_loop else f'message {message.bits[0]}'} at {time:g} s"
        for fault, instead in _radio_faults(message, min(later, default=None)):
            yield subject, fault, scenario._replace(transmissions=(*messages[:index], *instead, *messages[index + 1 :]))
