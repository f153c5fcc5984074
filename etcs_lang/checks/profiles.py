"""Rules on profiles: they advance, and they cover the authority that they come with (3.6.3.2, 3.7.2.3)."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias, TypeGuard

from etcs_lang import packets
from etcs_lang.checks.subject import Carried, Contents, Report, carried
from etcs_lang.codec.classes import Packet
from etcs_lang.language.numbers import TrackPacket
from etcs_lang.language.values import END_OF_GRADIENTS, END_OF_SPEEDS
from etcs_lang.line.coverage import AuthorityPacket, Extent, covered_to, full_length
from etcs_lang.line.profiles import gradient_profile, speed_profile

_WithFactors: TypeAlias = "packets.NationalValues | packets.BrakingNationalValues"
_PROFILES = (TrackPacket.GRADIENT_PROFILE, TrackPacket.STATIC_SPEED_PROFILE)


class _Given(NamedTuple):
    """A gradient or speed profile in a message."""

    name: str
    start: float
    steps: Sequence[Extent]


def check_coverage(contents: Contents) -> Iterator[Report]:
    """A profile replaces all that is stored beyond its start, so nothing can make up for an early end."""
    for authority, profile in _authorities_with_profiles(contents):
        length, end = full_length(authority.packet), covered_to(profile.start, profile.steps)
        if end < length:
            message = f"the authority is supervised to {length:g} m, but the {profile.name} profile ends at {end:g} m"
            yield authority.report("ma-not-covered", message, "L_ENDSECTION")


class ProfileStarts:
    """Up to its start, a profile leaves the earlier one in force (3.6.3.2.2 b). The first of a run has none to lean on."""

    def __init__(self) -> None:
        self.first_given: dict[str, int] = {}
        """By the profile's name: the number of the first record that gave one."""

    def note(self, contents: Contents) -> None:
        if len(self.first_given) == len(_PROFILES):
            return
        for each in contents:
            if (profile := _given(each.packet)) and profile.steps:
                self.first_given.setdefault(profile.name, each.subject.origin.number)

    def check(self, contents: Contents) -> Iterator[Report]:
        here = min((each.subject.origin.number for each in contents), default=0)
        given_earlier = [name for name, first in self.first_given.items() if first < here]
        if len(given_earlier) == len(_PROFILES):
            return
        for authority, profile in _authorities_with_profiles(contents):
            if profile.start > 0 and profile.name not in given_earlier:
                message = (
                    f"the authority starts at 0 m, but the {profile.name} profile only at {profile.start:g} m, "
                    "and no earlier record gives one"
                )
                yield authority.report("ma-not-covered", message, "L_ENDSECTION")


def _authorities_with_profiles(contents: Contents) -> Iterator[tuple[Carried[AuthorityPacket], _Given]]:
    # A trip order needs no profiles.
    level_1 = [each for each in carried(TrackPacket.LEVEL1_MOVEMENT_AUTHORITY, contents) if each.packet.V_MAIN > 0]
    authorities: list[Carried[AuthorityPacket]] = [*level_1, *carried(TrackPacket.LEVEL2_MOVEMENT_AUTHORITY, contents)]
    for authority in sorted(authorities, key=contents.index):
        for other in contents:
            if other.number in _PROFILES and other.goes_with(authority) and (profile := _given(other.packet)):
                yield authority, profile


def _given(packet: Packet) -> _Given | None:
    if TrackPacket.GRADIENT_PROFILE.matches(packet):
        return _Given("gradient", *gradient_profile(packet))
    if TrackPacket.STATIC_SPEED_PROFILE.matches(packet):
        return _Given("speed", *speed_profile(packet, packet.segments))
    return None


def check_advance(contents: Contents) -> Iterator[Report]:
    for each in contents:
        packet = each.packet
        if TrackPacket.GRADIENT_PROFILE.matches(packet):
            changes = [(gradient.D_GRADIENT, gradient.G_A == END_OF_GRADIENTS) for gradient in packet.gradients]
            yield from _stalls(each, "gradients", "D_GRADIENT", changes)
        elif TrackPacket.STATIC_SPEED_PROFILE.matches(packet):
            changes = [(segment.D_STATIC, segment.V_STATIC == END_OF_SPEEDS) for segment in packet.segments]
            yield from _stalls(each, "segments", "D_STATIC", changes)
        elif TrackPacket.LINKING.matches(packet):
            yield from _stalls(each, "links", "D_LINK", [(link.D_LINK, False) for link in packet.links])
        elif _has_correction_factors(packet):
            yield from _correction_factors(each, packet)


def _stalls(each: Carried[Packet], name: str, variable: str, changes: list[tuple[int, bool]]) -> Iterator[Report]:
    """`changes` has each element's distance from the one before, and whether it marks the end."""
    for index, ((_, is_past_end), (distance, _)) in enumerate(pairwise(changes), 1):
        path = f"{name}[{index}].{variable}"
        if is_past_end:
            yield each.report("profile-stalls", "the profile goes on after its end", path)
        elif distance == 0:
            yield each.report("profile-stalls", "this element is at the same place as the one before", path)


def _has_correction_factors(packet: Packet) -> "TypeGuard[_WithFactors]":
    """Version 1 sends them in a packet of their own, and the later versions with the other national values."""
    if TrackPacket.NATIONAL_VALUES.matches(packet):
        return isinstance(packet, packets.NationalValues)
    return TrackPacket.BRAKING_NATIONAL_VALUES.matches(packet)


def _correction_factors(each: Carried[Packet], packet: _WithFactors) -> Iterator[Report]:
    for index, kv_set in enumerate(packet.kv_sets):
        yield from _unsorted(each, f"kv_sets[{index}].steps", "V_NVKVINT", [step.V_NVKVINT for step in kv_set.steps])
    yield from _unsorted(each, "kr_steps", "L_NVKRINT", [step.L_NVKRINT for step in packet.kr_steps])


def _unsorted(each: Carried[Packet], name: str, variable: str, starts: list[int]) -> Iterator[Report]:
    for index, (before, start) in enumerate(pairwise(starts), 1):
        if start <= before:
            message = "this step does not start above the one before"
            yield each.report("profile-stalls", message, f"{name}[{index}].{variable}", "7.4.2.1.1")
