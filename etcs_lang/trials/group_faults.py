"""Faults of a balise group, and the reactions of 3.16.2.

Each function gives the fault at one group, or None where the standard's answer would not be certain there: near a level
border, too near another group, or where the train may have to stop before the fault shows.
"""

from dataclasses import replace
from typing import NamedTuple

import msgspec

from etcs_lang.codec.api import encode
from etcs_lang.language.numbers import TrackPacket
from etcs_lang.language.values import FITS_EVERY_MESSAGE, FITS_NO_MESSAGE, Duplication, ErrorCode
from etcs_lang.line.assembly import MAX_SPACING_M
from etcs_lang.line.file.model import Reaction
from etcs_lang.onboard import events
from etcs_lang.onboard.interface import OdometerAccuracy
from etcs_lang.onboard.terms import Level
from etcs_lang.supervision import NationalValues
from etcs_lang.testing.builder import Below, pick
from etcs_lang.trials.case import LATITUDE_M, Case, Demand, authority_unused, fronts, in_words, named, report_to_rbc
from etcs_lang.trials.course import Balise, Course, Site

_ODOMETRY = OdometerAccuracy()
"""The worst that an on-board may assume. A better one has a narrower window, and must react all the same."""
_DRIFT = _ODOMETRY.percent / 100
_CLEARANCE_M = 2 * MAX_SPACING_M
"""Between a group that was moved and any other."""
_EARLY_M = (2, 10, 50)
_LATE_M = (15, 30, 60)
"""How far outside its window a group is put. A late one leaves the on-board a cycle in which to give it up first."""
_ORDINARY_COUNTERS = 253  # M_MCOUNT 0 to 252 (7.5.1.71)
_REACTION_NAMES = {Reaction.TRAIN_TRIP: "trip", Reaction.SERVICE_BRAKE: "service_brake", Reaction.NO_REACTION: "none"}


class Window(NamedTuple):
    """What linking says of a group, and the widest expectation window that follows (3.4.4.4.3)."""

    level: Level
    reaction: Reaction
    accuracy_m: int
    opens_m: float
    closes_m: float


class Detection(NamedTuple):
    """The error that the on-board must find, with the antenna between two places."""

    words: str
    clause: str
    error: ErrorCode
    reaction: Reaction
    from_m: float
    to_m: float


def missing_balise(course: Course, site: Site, below: Below) -> Case | None:
    """The location reference stays, since without it the fault could count as one of linking as well."""
    is_excused = any(map(TrackPacket.CONSISTENCY_REACTION_INHIBITION.matches, site.packets))
    options = [each for each in site.balises if each.telegram.N_PIG > 0 and not _is_duplicated(each)]
    if not options or is_excused:
        return None
    lost = pick(below, options)
    faulty = replace(site, balises=tuple(each for each in site.balises if each is not lost))
    change = f"The balise with N_PIG {lost.telegram.N_PIG} is taken out of {named(site)}. It has no duplicate."
    given_up_m = site.at_m + MAX_SPACING_M * (len(site.balises) - 1)  # 3.16.2.2.2 a)
    return _inconsistent(course, site, faulty, change, "a)", given_up_m)


def wrong_counter(course: Course, site: Site, below: Below) -> Case | None:
    """It befalls the last balise, whose telegram counts even if it is one of a pair (3.16.2.4.8.2)."""
    *others, last = site.balises
    compared = others[:-1] if _is_duplicated(last) else others
    counters = {each.telegram.M_MCOUNT for each in compared} - {FITS_EVERY_MESSAGE}
    if counters:
        right = min(counters)
        counter = (right + 1 + below(_ORDINARY_COUNTERS - 1)) % _ORDINARY_COUNTERS
        why = f"while the rest of the message has {right}"
    else:
        counter, why = FITS_NO_MESSAGE, "which fits no message"
    telegram = msgspec.structs.replace(last.telegram, M_MCOUNT=counter)
    changed = Balise(last.at_m, encode(telegram, definitions=course.definitions), telegram)
    change = f"In {named(site)}, the balise with N_PIG {telegram.N_PIG} has M_MCOUNT {counter}, {why}."
    return _inconsistent(course, site, replace(site, balises=(*others, changed)), change, "d)", site.at_m)


def missing_group(course: Course, site: Site, below: Below) -> Case | None:
    window = _window(course, site, site.first_m)
    if window is None or not _is_clear(course, site, site.first_m, window.closes_m):
        return None
    change = f"All of {named(site)} is taken away, though linking announces it."
    return _case(course, site, None, change, _not_found(site, window))


def late_group(course: Course, site: Site, below: Below) -> Case | None:
    window = _window(course, site, site.first_m)
    if window is None:
        return None
    faulty = _moved(site, round(window.closes_m + pick(below, _LATE_M) - site.first_m))
    # Once the last announced group is given up, no linking is used, and the late group would count (3.4.4.4.1).
    is_last = course.linking_at(site.first_m, window.level)[-1].identity == site.group.identity
    if is_last or not _is_clear(course, site, site.first_m, faulty.at_m):
        return None
    change = f"{_move(site, faulty)} Its expectation window closes by {in_words(window.closes_m)}."
    case = _case(course, site, faulty, change, _not_found(site, window))
    if case is None or window.reaction is not Reaction.NO_REACTION:
        return case  # a train that is braked may never come to the group
    passed_m = faulty.at_m + LATITUDE_M
    if course.level_over(site.first_m, passed_m) is None:
        return None
    if not _is_sure_to_reach(course, site, window.level, site.first_m, passed_m):
        return None
    at_m = fronts(faulty.first_m, faulty.at_m)
    rejection = {"event": events.INFORMATION, "what": str(site), "outcome": "rejected", "at_m": at_m}
    demand = Demand("When the group comes, its message is rejected.", "3.16.2.3.1.1", rejection)
    return case._replace(demands=[*case.demands, demand], end_m=at_m[1])


def early_group(course: Course, site: Site, below: Below) -> Case | None:
    window = _window(course, site, site.first_m)
    if window is None:
        return None
    faulty = _moved(site, round(window.opens_m - pick(below, _EARLY_M) - site.at_m))
    if _window(course, site, faulty.first_m) != window or not _is_clear(course, site, faulty.first_m, site.at_m):
        return None
    change = f"{_move(site, faulty)} Its expectation window does not open before {in_words(window.opens_m)}."
    words = "The group is found in rear of its window, and its message is rejected."
    detection = Detection(words, "3.16.2.3.1 a)", ErrorCode.LINKING_ERROR, window.reaction, faulty.first_m, faulty.at_m)
    return _case(course, site, faulty, change, detection)


def turned_group(course: Course, site: Site, below: Below) -> Case | None:
    """It is turned about its location reference, which so stays in the window."""
    mirrored = [each._replace(at_m=2 * site.reference_m - each.at_m) for each in reversed(site.balises)]
    faulty = replace(site, balises=tuple(mirrored))
    if len(mirrored) == 1 or _window(course, site, min(site.first_m, faulty.first_m)) is None:
        return None
    if not _is_clear(course, site, faulty.first_m, faulty.at_m):
        return None
    change = f"The balises of {named(site)} lie in the opposite order to that which linking announces."
    words = "The group is passed in the unexpected direction, and its message is rejected."
    detection = Detection(
        words, "3.16.2.3.2", ErrorCode.LINKING_ERROR, Reaction.TRAIN_TRIP, faulty.first_m, faulty.at_m
    )
    return _case(course, site, faulty, change, detection)


def _is_duplicated(balise: Balise) -> bool:
    return balise.telegram.M_DUP in (Duplication.OF_NEXT, Duplication.OF_PREVIOUS)


def _moved(site: Site, by_m: int) -> Site:
    return replace(site, balises=tuple(each._replace(at_m=each.at_m + by_m) for each in site.balises))


def _move(site: Site, faulty: Site) -> str:
    shift_m = faulty.at_m - site.at_m
    return f"Linking announces {named(site)}, but it lies at {in_words(site.reference_m + shift_m)}."


def _is_clear(course: Course, site: Site, from_m: float, to_m: float) -> bool:
    others = [each for each in course.sites if each is not site]
    return all(each.at_m < from_m - _CLEARANCE_M or each.first_m > to_m + _CLEARANCE_M for each in others)


def _window(course: Course, site: Site, place_m: float) -> Window | None:
    """As a train at this place has it; None unless it is sure to expect the group."""
    level, lrbg = course.level_over(place_m, site.at_m), course.lrbg_before(site)
    if level is None or lrbg is None or course.held_at(place_m, level) is None:
        return None
    links = [each.link for each in course.linking_at(place_m, level) if each.identity == site.group.identity]
    if not links:
        return None
    link = links[0]
    slack_m = link.Q_LOCACC + _worst_accuracy(course, lrbg) + _ODOMETRY.fixed_m
    distance_m = site.reference_m - lrbg.reference_m
    # The odometer's error grows with the way from the LRBG, which each end of the window has its own of.
    opens_m = lrbg.reference_m + (distance_m - slack_m) / (1 + _DRIFT)
    closes_m = lrbg.reference_m + (distance_m + slack_m) / (1 - _DRIFT)
    return Window(level, Reaction(link.Q_LINKREACTION), link.Q_LOCACC, opens_m, closes_m)


def _worst_accuracy(course: Course, lrbg: Site) -> float:
    """That of its link, or the national value if it had none (3.6.4.2.3)."""
    accuracies = [NationalValues().Q_NVLOCACC_m]
    for sender in course.senders:
        if sender.at_m > lrbg.at_m:
            break
        for values in TrackPacket.NATIONAL_VALUES.among(sender.packets):
            accuracies.append(getattr(values, "Q_NVLOCACC", 0))  # version 1 has none
        for linking in TrackPacket.LINKING.among(sender.packets):
            accuracies += [link.Q_LOCACC for link in linking.links if lrbg.group.identity.NID_BG == link.NID_BG]
    return max(accuracies)


def _not_found(site: Site, window: Window) -> Detection:
    words = "The window closes, and the group has not been found in it."
    earliest_m = site.reference_m + window.accuracy_m
    return Detection(words, "3.16.2.3.1 b)", ErrorCode.LINKING_ERROR, window.reaction, earliest_m, window.closes_m)


def _inconsistent(course: Course, site: Site, faulty: Site, change: str, item: str, to_m: float) -> Case | None:
    """Three clauses list the same faults under the same letters. Linking decides which of them applies."""
    error, reaction = ErrorCode.INCONSISTENT_LINKED_GROUP, Reaction.SERVICE_BRAKE
    if not site.group.is_linked:
        clause, kind, error = "3.16.2.5.1", "an unlinked group", ErrorCode.INCONSISTENT_UNLINKED_GROUP
    elif window := _window(course, site, site.first_m):
        clause, kind, reaction = "3.16.2.4.1", "an announced group", window.reaction
    elif site is course.sites[0]:
        clause, kind = "3.16.2.4.4", "a linked group, met without linking,"
    else:
        return None
    words = f"The message of {kind} is not consistent, and is rejected."
    return _case(
        course, site, faulty, change, Detection(words, f"{clause} {item}", error, reaction, site.first_m, to_m)
    )


def _case(course: Course, site: Site, faulty: Site | None, change: str, detection: Detection) -> Case | None:
    decided_m = detection.to_m + LATITUDE_M
    level = course.level_over(min(site.first_m, detection.from_m) - LATITUDE_M, decided_m)
    if level is None or not _is_sure_to_reach(course, site, level, detection.from_m, decided_m):
        return None
    at_m = fronts(detection.from_m, detection.to_m)
    region, number = site.group.identity
    error = {
        "event": events.GROUP_ERROR,
        "NID_C": region,
        "NID_ERRORBG": number,
        "M_ERROR": int(detection.error),
        "reaction": _REACTION_NAMES[detection.reaction],
        "at_m": at_m,
    }
    demands = [Demand(detection.words, detection.clause, error), *_reaction(detection, at_m)]
    if faulty and faulty.at_m <= detection.to_m:
        demands += authority_unused(course, site, detection.clause, at_m)
    demands += report_to_rbc(level, detection.error, at_m)
    if detection.reaction is Reaction.SERVICE_BRAKE:
        release = {"event": events.SERVICE_BRAKE, "M_BRAKE_COMMAND_STATE": 0, "kmh": 0}
        demands.append(Demand("The brake is released at standstill.", "3.14.1.6", release))
        return Case(site, faulty, change, demands, None, loses_group=True)
    return Case(site, faulty, change, demands, at_m[1], loses_group=True)


def _is_sure_to_reach(course: Course, site: Site, level: Level, from_m: float, to_m: float) -> bool:
    """Without the group's message, the authority must still reach that far, however little the train knows its place."""
    held, lrbg = course.held_at(min(from_m, site.first_m), level), course.lrbg_before(site)
    if held is None:
        return not course.grants or site.at_m <= course.grants[0].sender.at_m  # it needs none so far
    if lrbg is None:
        return False
    doubt_m = _worst_accuracy(course, lrbg) + _ODOMETRY.fixed_m + _DRIFT * (to_m - lrbg.reference_m)
    return to_m + doubt_m < min(held.end_m, course.horizon_m)


def _reaction(detection: Detection, at_m: list[int]) -> list[Demand]:
    def brake(kind: str, name: str) -> dict[str, object]:
        return {kind: name, "M_BRAKE_COMMAND_STATE": 1, "at_m": at_m}

    clause = detection.clause
    trip = {"change": "mode", "mode": "TR", "at_m": at_m}
    if detection.reaction is Reaction.TRAIN_TRIP:
        return [
            Demand("The train is tripped.", clause, {"event": events.GENERAL, **trip}),
            Demand("The emergency brake is commanded.", "4.4.13.1.2", brake("event", events.EMERGENCY_BRAKE)),
        ]
    no_trip = Demand("The train is not tripped.", clause, {"never": events.GENERAL, **trip})
    if detection.reaction is Reaction.SERVICE_BRAKE:
        return [Demand("The service brake is commanded.", clause, brake("event", events.SERVICE_BRAKE)), no_trip]
    words = "The link asks for no reaction, so the service brake is not commanded."
    return [Demand(words, "3.4.4.2.3 c)", brake("never", events.SERVICE_BRAKE)), no_trip]
