"""Holding a trace to a scenario's expectations."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from etcs_lang.onboard.events import KEYS, MONITORING, OnboardEvent
from etcs_lang.onboard.speeds import displayed
from etcs_lang.simulation.run import Sample, Trace
from etcs_lang.simulation.scenario import Expectation

_SHOWN = 3  # events in the explanation of one failure
_PROSE_KEYS = ("what", "cause", "reason")  # for these, a part of the text is enough
MOMENT_KEYS = ("at_m", "at_s", "kmh", "mode", "level")
"""What every event and every state has."""
STATE_KEYS = (*MOMENT_KEYS, "slippery", *KEYS[MONITORING])


class UnmetExpectation(NamedTuple):
    expectation: Expectation
    instead: list[str]


def facts(event: OnboardEvent) -> dict[str, Any]:
    """An event as the JSON trace shows it, and as expectations see it."""
    return {"event": event.name, **_common(event), **event.values}


def _common(at: OnboardEvent | Sample) -> dict[str, Any]:
    return {"at_s": at.time, "at_m": round(at.at_m, 2), "kmh": round(at.kmh, 2), "level": at.level, "mode": at.mode}


def described(values: dict[str, Any]) -> str:
    return ", ".join(f"{key} {_value_text(value)}" for key, value in values.items())


def _value_text(value: object) -> str:
    if isinstance(value, list):
        return " to ".join(map(str, value))
    return str(value)


def _fits(key: str, wanted: Any, found: Any) -> bool:
    if isinstance(wanted, list):
        return isinstance(found, int | float) and wanted[0] <= found <= wanted[1]
    if key in _PROSE_KEYS:
        return isinstance(found, str) and str(wanted) in found
    return bool(wanted == found)


def _misfits(wanted: dict[str, Any], found: dict[str, Any]) -> int:
    return len([key for key, value in wanted.items() if not _fits(key, value, found.get(key))])


def _distance(wanted: dict[str, Any], found: dict[str, Any]) -> tuple[int, float]:
    """The right event at the wrong place is nearer than the wrong one at the right place."""
    place = wanted.get("at_m", 0)
    low = place[0] if isinstance(place, list) else place
    rest = {key: value for key, value in wanted.items() if key not in ("at_m", "at_s")}
    metres = abs(found["at_m"] - low) if isinstance(low, int | float) else 0
    return _misfits(rest, found), metres


def _shown(wanted: dict[str, Any], found: dict[str, Any]) -> str:
    keys = dict.fromkeys(["at_s", "at_m", *wanted, *(key for key in ("cause", "reason") if key in found)])
    return described({key: found.get(key, "absent") for key in keys})


def judge(expectations: Iterable[Expectation], trace: Trace) -> Iterator[UnmetExpectation]:
    """Expected events have to come in the order given. A `never` and a state stand outside that order."""
    seen = [facts(event) for event in trace.events]
    after = 0
    for expectation in expectations:
        if expectation.kind == "state":
            yield from _judge_state(expectation, trace.samples)
            continue
        wanted = expectation.values
        named = [index for index, each in enumerate(seen) if each["event"] == expectation.name]
        fitting = [index for index in named if not _misfits(wanted, seen[index])]
        in_order = [index for index in fitting if index >= after]
        if expectation.kind == "never":
            if fitting:
                lines = [f"it happened: {_shown(wanted, seen[index])}" for index in fitting[:_SHOWN]]
                yield UnmetExpectation(expectation, lines)
        elif in_order:
            after = in_order[0] + 1
        elif fitting:
            too_early = _shown(wanted, seen[fitting[-1]])
            yield UnmetExpectation(
                expectation, [f"it happened only before the event expected ahead of it: {too_early}"]
            )
        elif named:
            nearest = sorted((seen[index] for index in named), key=lambda each: _distance(wanted, each))
            yield UnmetExpectation(expectation, [f"instead: {_shown(wanted, each)}" for each in nearest[:_SHOWN]])
        else:
            yield UnmetExpectation(
                expectation, [f"no such event; the run ended: {described(_common(trace.samples[-1]))}"]
            )


def _judge_state(expectation: Expectation, samples: Sequence[Sample]) -> Iterator[UnmetExpectation]:
    wanted = dict(expectation.values)
    place, time = wanted.pop("at_m", None), wanted.pop("at_s", 0)
    sample = next((each for each in samples if (place is None or each.at_m >= place) and each.time >= time), None)
    if sample is None:
        yield UnmetExpectation(expectation, [f"the run ended before that: {described(_common(samples[-1]))}"])
        return
    is_slippery = any(each.start <= sample.at_m + sample.offset <= each.end for each in sample.track.slippery)
    found = {**_common(sample), **displayed(sample.monitoring), "slippery": is_slippery}
    if _misfits(wanted, found):
        yield UnmetExpectation(expectation, [f"instead: {_shown(wanted, found)}"])
