"""A run's events and verdict as text."""

from collections.abc import Iterator

from etcs_lang.errors import printable
from etcs_lang.onboard.events import Event
from etcs_lang.simulation.verdict import Failure, described

HEADING = f"{'s':>7} {'m':>9} {'km/h':>5}  level mode"


def event_line(event: Event) -> str:
    values = {key: value for key, value in event.values.items() if key != "hex"}
    if "outcome" in values:
        details = f"{values['what']}: {values['outcome']}" + (f", {values['reason']}" if "reason" in values else "")
    else:
        details = described(values)
    return printable(
        f"{event.time:7.1f} {event.at_m:9.1f} {event.kmh:5.0f}  {event.level!s:<5} {event.mode:<4} {event.name}  {details}".rstrip()
    )


def failure_lines(failure: Failure) -> Iterator[str]:
    wanted = failure.expectation
    subject = {"event": wanted.name, "never": f"never {wanted.name}", "state": "the state"}[wanted.kind]
    yield printable(f"line {wanted.line}: expected {subject}{' with ' * bool(wanted.values)}{described(wanted.values)}")
    yield from (f"  {printable(line)}" for line in failure.instead)
