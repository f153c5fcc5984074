"""Holding a trace to a scenario's expectations."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from etcs_lang.onboard.events import KEYS, MONITORING, Event
from etcs_lang.onboard.protection import displayed
from etcs_lang.simulation.run import Sample, Trace
from etcs_lang.simulation.scenario import Expectation

_SHOWN = 3
STATE_KEYS = ("at_m", "at_s", "kmh", "mode", "level", "slippery", *KEYS[MONITORING])


class Failure(NamedTuple):
    expectation: Expectation
    instead: list[str]


def facts(event: Event) -> dict[str, Any]:
    """An event as the JSON trace shows it, and as expectations see it."""
    return {"event": event.name, **_common(event), **event.values}


def _common(at: Event | Sample) -> dict[str, Any]:
    return {"at_s": at.time, "at_m": round(at.at_m, 2), "kmh": round(at.kmh, 2), "level": at.level, "mode": at.mode}


def described(values: dict[str, Any]) -> str:
    return ", ".join(
        f"{key} {' to '.join(map(str, value)) if isinstance(value, list) else value}" for key, value in values.items()
    )


def _fits(key: str, wanted: Any, found: Any) -> bool:
    if isinstance(wanted, list):
        return isinstance(found, int | float) and wanted[0] <= found <= wanted[1]
    if key in ("what", "cause", "reason"):
        return isinstance(found, str) and str(wanted) in found
    return bool(wanted == found)


def _misfits(wanted: dict[str, Any], found: dict[str, Any]) -> int:
    return sum(not _fits(key, value, found.get(key)) for key, value in wanted.items())


def _distance(wanted: dict[str, Any], found: dict[str, Any]) -> tuple[int, float]:
    """The right event at the wrong place is nearer than the wrong one at the right place."""
    place = wanted.get("at_m", 0)
    low = place[0] if isinstance(place, list) else place
    rest = {key: value for key, value in wanted.items() if key not in ("at_m", "at_s")}
    return _misfits(rest, found), abs(found["at_m"] - low) if isinstance(low, int | float) else 0


def _shown(wanted: dict[str, Any], found: dict[str, Any]) -> str:
    keys = dict.fromkeys(["at_s", "at_m", *wanted, *(key for key in ("cause", "reason") if key in found)])
    return described({key: found.get(key, "absent") for key in keys})


def judge(expectations: Iterable[Expectation], trace: Trace) -> Iterator[Failure]:
    seen, after = [facts(event) for event in trace.events], 0
    for expectation in expectations:
        wanted = expectation.values
        if expectation.kind == "state":
            yield from _judge_state(expectation, trace.samples)
            continue
        named = [(index, each) for index, each in enumerate(seen) if each["event"] == expectation.name]
        fitting = [index for index, each in named if not _misfits(wanted, each)]
        if expectation.kind == "never":
            if fitting:
                yield Failure(
                    expectation, [f"it happened: {_shown(wanted, seen[index])}" for index in fitting[:_SHOWN]]
                )
        elif later := [index for index in fitting if index >= after]:
            after = later[0] + 1
        elif fitting:
            yield Failure(
                expectation,
                [f"it happened only before the event expected ahead of it: {_shown(wanted, seen[fitting[-1]])}"],
            )
        else:
            nearest = sorted(named, key=lambda pair: _distance(wanted, pair[1]))[:_SHOWN]
            lines = [f"instead: {_shown(wanted, each)}" for _, each in nearest]
            yield Failure(
                expectation, lines or [f"no such event; the run ended: {described(_common(trace.samples[-1]))}"]
            )


def _judge_state(expectation: Expectation, samples: Sequence[Sample]) -> Iterator[Failure]:
    wanted = dict(expectation.values)
    place, time = wanted.pop("at_m", None), wanted.pop("at_s", 0)
    sample = next((each for each in samples if (place is None or each.at_m >= place) and each.time >= time), None)
    if sample is None:
        yield Failure(expectation, [f"the run ended before that: {described(_common(samples[-1]))}"])
        return
    is_slippery = any(each.start <= sample.at_m + sample.offset <= each.end for each in sample.track.slippery)
    found = {**_common(sample), **displayed(sample.monitoring), "slippery": is_slippery}
    if _misfits(wanted, found):
        yield Failure(expectation, [f"instead: {_shown(wanted, found)}"])
