"""A run's events and verdict as text."""

from collections.abc import Iterator

from etcs_lang.errors import printable
from etcs_lang.onboard.events import INFORMATION, OnboardEvent
from etcs_lang.simulation.verdict import UnmetExpectation, described

HEADING = f"{'s':>7} {'m':>9} {'km/h':>5}  level mode"


def event_line(event: OnboardEvent) -> str:
    moment = f"{event.time:7.1f} {event.at_m:9.1f} {event.kmh:5.0f}  {event.level!s:<5} {event.mode:<4}"
    return printable(f"{moment} {event.name}  {_details(event)}".rstrip())


def _details(event: OnboardEvent) -> str:
    values = event.values
    if event.name != INFORMATION:
        return described({key: value for key, value in values.items() if key != "hex"})
    if "reason" in values:
        return f"{values['what']}: {values['outcome']}, {values['reason']}"
    return f"{values['what']}: {values['outcome']}"


def failure_lines(failure: UnmetExpectation) -> Iterator[str]:
    wanted = failure.expectation
    subject = {"event": wanted.name, "never": f"never {wanted.name}", "state": "the state"}[wanted.kind]
    if wanted.values:
        subject += f" with {described(wanted.values)}"
    place = f"line {wanted.line}: " if wanted.line else ""  # a mapping has no lines
    yield printable(f"{place}expected {subject}")
    yield from (f"  {printable(line)}" for line in failure.instead)
