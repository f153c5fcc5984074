"""One fault in its place, and the words and expectations that are the same for many."""

from collections.abc import Mapping
from math import ceil, floor
from typing import NamedTuple

from etcs_lang.language.values import ErrorCode
from etcs_lang.onboard import events
from etcs_lang.onboard.terms import Level
from etcs_lang.trials.course import Course, Grant, Sender, Site, grant_of

ANTENNA_M = 5.0
"""Behind the front of the train. Expectations are about the front, and all else about the antenna."""
LATITUDE_M = 60.0
"""How much later than its cause a reaction may come: about a second at the train's top speed."""


class Demand(NamedTuple):
    """Something that must happen, or must not."""

    words: str
    clause: str
    expectation: Mapping[str, object]
    """An entry of a scenario's `expect`."""


class Case(NamedTuple):
    sound: Sender
    faulty: Sender | None
    """What stands in its place."""
    change: str
    """What was done, and where."""
    demands: list[Demand]
    """The first has the clause that the fault is about."""
    end_m: float | None
    """Where all is decided. None if the train has to come to a stand."""
    loses_group: bool = False
    """The group does not become the LRBG."""


def fronts(from_m: float, to_m: float) -> list[int]:
    """Where the front may be at a reaction to what the antenna meets on this stretch."""
    return [floor(from_m + ANTENNA_M), ceil(to_m + ANTENNA_M + LATITUDE_M)]


def in_words(place_m: float) -> str:
    return f"{round(place_m, 1):.10g} m"


def named(sender: Sender) -> str:
    if isinstance(sender, Site):
        return f"{sender} at {in_words(sender.reference_m)}"
    return f"{sender} at {in_words(sender.at_m + ANTENNA_M)}"


def authority_unused(course: Course, sender: Sender, clause: str, at_m: list[int]) -> list[Demand]:
    """For a rejected message that holds an authority, unless another authority comes on the same stretch."""
    grant = grant_of(sender)
    others = [each.sender.at_m + ANTENNA_M for each in course.grants if each.sender is not sender]
    if grant is None or any(at_m[0] - LATITUDE_M <= place <= at_m[1] for place in others):
        return []
    expectation = {"never": events.INFORMATION, "what": authority_name(grant), "outcome": "accepted", "at_m": at_m}
    return [Demand("The authority in the message is not used.", clause, expectation)]


def authority_name(grant: Grant) -> str:
    """As a trace has it."""
    return f"movement authority (packet {grant.packet})"


def report_to_rbc(level: Level, error: ErrorCode, at_m: list[int]) -> list[Demand]:
    if level != 2:
        return []
    expectation = {"event": events.TO_RBC, "M_ERROR": int(error), "at_m": at_m}
    return [Demand(f"The error is reported to the RBC, with M_ERROR {int(error)}.", "3.16.4.1", expectation)]
