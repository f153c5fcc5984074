"""Faults in what a group or the RBC says: profiles that do not cover their authority, and time stamps out of sequence."""

from collections.abc import Sequence
from copy import deepcopy
from dataclasses import replace
from itertools import accumulate

import msgspec

from etcs_lang.codec.api import encode
from etcs_lang.codec.classes import Packet
from etcs_lang.language.numbers import TrackPacket
from etcs_lang.language.traits import Scaled, metres
from etcs_lang.language.values import END_OF_GRADIENTS, END_OF_SPEEDS, ErrorCode
from etcs_lang.onboard import events
from etcs_lang.onboard.state.radio import STAMPS_PER_SECOND
from etcs_lang.testing.builder import Below, pick
from etcs_lang.trials.case import (
    LATITUDE_M,
    Case,
    Demand,
    authority_name,
    authority_unused,
    fronts,
    in_words,
    named,
    report_to_rbc,
)
from etcs_lang.trials.course import Balise, Call, Course, Grant, Sender, Site, grant_of, level_served_by, origin_of

_SHORT_BY_M = (1, 10, 200)
_STALE_SECONDS = 10
"""A stale stamp is from these first seconds of the run, in which the train has not yet reached any group."""


def short_speed_profile(course: Course, sender: Sender, below: Below) -> Case | None:
    return _short_profile(course, sender, below, TrackPacket.STATIC_SPEED_PROFILE, "static speed profile")


def short_gradient_profile(course: Course, sender: Sender, below: Below) -> Case | None:
    return _short_profile(course, sender, below, TrackPacket.GRADIENT_PROFILE, "gradient profile")


def stale_time_stamp(course: Course, call: Call, below: Below) -> Case | None:
    level = course.level_over(call.at_m - LATITUDE_M, call.at_m + LATITUDE_M)
    if level is None or call is course.calls[0]:
        return None
    stamp = below(_STALE_SECONDS * STAMPS_PER_SECOND)
    message = msgspec.structs.replace(call.message, T_TRAIN=stamp)
    faulty = replace(call, bits=encode(message, definitions=course.definitions), is_stamped_when_sent=False)
    change = (
        f"The time stamp of {named(call)} is T_TRAIN {stamp}, on a clock that starts with the run. "
        "The message before it has a later one, since all others are stamped when they are sent."
    )
    at_m = fronts(call.at_m, call.at_m)
    error = {"event": events.RADIO_ERROR, "M_ERROR": int(ErrorCode.RADIO_SEQUENCE_ERROR), "at_m": at_m}
    demands = [Demand("The message is found to be out of sequence.", "3.16.3.3.3", error)]
    demands += authority_unused(course, call, "3.16.3.3.3", at_m)
    demands += report_to_rbc(level, ErrorCode.RADIO_SEQUENCE_ERROR, at_m)
    return Case(call, faulty, change, demands, at_m[1])


def _stands_alone(course: Course, sender: Sender) -> bool:
    """No other authority comes so near it that the two could be mistaken."""
    others = [each.sender for each in course.grants if each.sender is not sender]
    return all(abs(each.at_m - sender.at_m) > 2 * LATITUDE_M for each in others)


def _short_profile(course: Course, sender: Sender, below: Below, number: int, title: str) -> Case | None:
    """The new profile replaces what is stored (3.7.3.1 a, b), so no earlier one makes up for it."""
    grant, level = grant_of(sender), course.level_over(sender.at_m - LATITUDE_M, sender.at_m + LATITUDE_M)
    if grant is None or level != level_served_by(sender) or not _stands_alone(course, sender):
        return None
    origin, held = origin_of(sender), course.held_at(sender.at_m, level)
    if isinstance(sender, Site) and any(group.infill == sender.group.name for group in course.line.groups):
        return None  # the train has this authority already
    faulty = deepcopy(sender)
    wanted_m = grant.supervised_m - pick(below, _SHORT_BY_M) - origin.reference_m
    ends = [_cut(packet, wanted_m) for packet in faulty.packets if number == packet.NID_PACKET]
    if not ends or ends[0] is None:
        return None
    end_m = origin.reference_m + ends[0]
    if end_m <= (held.supervised_m if held else sender.at_m + LATITUDE_M):
        return None  # the authority that the train holds has to stay covered
    change = (
        f"The {title} (packet {int(number)}) of {named(sender)} ends at {in_words(end_m)}. "
        f"The authority that comes with it is supervised to {in_words(grant.supervised_m)}."
    )
    at_m = fronts(sender.first_m if isinstance(sender, Site) else sender.at_m, sender.at_m)
    return Case(sender, _encoded(course, sender, faulty), change, _refusal(course, grant, held, at_m), at_m[1])


def _refusal(course: Course, grant: Grant, held: Grant | None, at_m: list[int]) -> list[Demand]:
    authority = {"what": authority_name(grant), "at_m": at_m}
    words = "The authority is not accepted."
    if held:
        words += f" The train keeps the one that ends at {in_words(held.end_m)}."
    demands = [Demand(words, "3.7.2.3", {"event": events.INFORMATION, "outcome": "rejected", **authority})]
    if grant is course.grants[0]:
        demands.append(Demand("Without an authority the train stays in SR.", "4.6.3", {"at_m": at_m[1], "mode": "SR"}))
    return demands


def _cut(packet: Packet, length_m: float) -> float | None:
    """Ends the profile at this distance, or the nearest before it that its scale has. None if nothing would be left."""
    if TrackPacket.GRADIENT_PROFILE.matches(packet):
        distances = _shortened(packet, [each.D_GRADIENT for each in packet.gradients], length_m)
        if not distances:
            return None
        del packet.gradients[len(distances) :]
        packet.gradients[-1].D_GRADIENT = distances[-1]
        packet.gradients[-1].G_A = END_OF_GRADIENTS
    else:
        assert TrackPacket.STATIC_SPEED_PROFILE.matches(packet)
        distances = _shortened(packet, [each.D_STATIC for each in packet.segments], length_m)
        if not distances:
            return None
        del packet.segments[len(distances) :]
        packet.segments[-1].D_STATIC = distances[-1]
        packet.segments[-1].V_STATIC = END_OF_SPEEDS
    return metres(packet, sum(distances))


def _shortened(packet: Scaled, distances: Sequence[int], length_m: float) -> list[int]:
    """The raw distances of a profile whose last element is at that length; none if it cannot be."""
    end = int(length_m / metres(packet, 1))
    starts = [start for start in accumulate(distances) if start < end]
    if not starts or len(starts) == len(distances):
        return []
    return [*distances[: len(starts)], end - starts[-1]]


def _encoded(course: Course, sound: Sender, faulty: Sender) -> Sender:
    """With the bits of its changed messages. Telegrams that are as they were keep theirs."""
    if isinstance(faulty, Call):
        return replace(faulty, bits=encode(faulty.message, definitions=course.definitions))
    assert isinstance(sound, Site)
    balises = []
    for old, new in zip(sound.balises, faulty.balises, strict=True):
        bits = old.bits if new.telegram == old.telegram else encode(new.telegram, definitions=course.definitions)
        balises.append(Balise(new.at_m, bits, new.telegram))
    return replace(faulty, balises=tuple(balises))
