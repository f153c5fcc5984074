"""The reports of a campaign. Groups that are one bug seen in several places are folded into one."""

import re
from collections.abc import Callable, Hashable, Iterable

import msgspec

from etcs_lang.testing.fuzzing.bench import MISREADINGS
from etcs_lang.testing.fuzzing.grouping import SHARED_CODE, Group, names_its_cause
from etcs_lang.testing.fuzzing.verdicts import FailureKind

_IN_MOST_PACKETS = ("N_ITER", "Q_DIR", "Q_SCALE")
"""That two packets fail on one of these may well be chance."""
_MANY_VARIABLES = 4
_MANY_LAYOUTS = 6
_MOST_LISTED = 80
_LENGTH_RULES = ("packet-length", "truncated")


class Failure(msgspec.Struct):
    """One cause, with its simplest input and how many inputs met it."""

    kind: FailureKind
    detail: str
    data: bytes
    count: int = 1
    cause: str = ""
    """One line that tells this bug from others, whatever the seed."""
    place: str = ""
    """The packet and the variable to blame."""
    stderr: str = ""
    frame: str = ""
    """Of a crash with a stack: the place in the decoder's code."""


Fold = list[Group]
"""The groups of one report. The first one speaks for them."""


def failures(groups: list[Group], known: frozenset[str], *, keeps_input: bool) -> list[Failure]:
    sound = _under_whole_parts([group for group in groups if not group.trigger.faults])
    folds = list(sound)
    for group in groups:
        if group.trigger.faults:
            # Shrinking cannot always repair an input, though its fault has nothing to do with the failure.
            fold = next((each for each in sound if _is_in_spite_of_fault(group, each[0])), None)
            if fold:
                fold.append(group)
            else:
                folds.append([group])
    folds = _joined(folds, _by_rule, lambda alike: len(alike) >= _MANY_VARIABLES)
    folds = _joined(folds, _by_gist, _is_one_bug)
    folds = _joined(folds, _by_whole_layout, lambda alike: len(_like_the_lead(alike)) >= _MANY_LAYOUTS)
    reports: list[Fold] = []
    for fold in sorted(folds, key=lambda each: len(each[0].trigger.faults)):
        leader = next((other for other in reports if _follows_from(fold, other[0])), None)
        if leader:
            leader += fold
        else:
            reports.append(fold)
    return [_failure(fold, known, keeps_input=keeps_input) for fold in reports]


def _under_whole_parts(groups: list[Group]) -> list[Fold]:
    """A packet that fails whatever its values explains an earlier group that blamed one of them."""
    whole = {(group.symptom, group.trigger.part): group for group in groups if group.trigger.is_whole}
    folds: dict[Group, Fold] = {}
    for group in groups:
        lead = whole.get((group.symptom, group.trigger.part), group)
        fold = folds.setdefault(lead, [lead])
        if group is not lead:
            fold.append(group)
    return list(folds.values())


def _is_in_spite_of_fault(group: Group, sound: Group) -> bool:
    anywhere = bool(sound.trigger.conditions) and sound.trigger.variable not in _IN_MOST_PACKETS
    return group.symptom == sound.symptom and sound.trigger.is_met_by(
        group.simplest.case, anywhere=anywhere or sound.is_anywhere
    )


def _joined(folds: list[Fold], key: Callable[[Group], Hashable], is_one: Callable[[Fold], bool]) -> list[Fold]:
    """Joins the folds with the same key, unless that is None."""
    result: list[Fold] = []
    done: set[Hashable] = set()
    for fold in folds:
        mine = key(fold[0])
        alike = [group for other in folds if key(other[0]) == mine for group in other]
        if mine is None or not is_one(alike):
            result.append(fold)
        elif mine not in done:
            done.add(mine)
            result.append(alike)
    return result


def _by_rule(group: Group) -> Hashable:
    return group.rule or None


def _by_gist(group: Group) -> Hashable:
    if names_its_cause(group.symptom) or not group.trigger.gist:
        return None
    # A table that is indexed by a spare value is a bug of that variable, so the gist keeps its name.
    return group.symptom, group.trigger.gist


def _is_one_bug(alike: Fold) -> bool:
    triggers = [group.trigger for group in _like_the_lead(alike)]
    layouts = {trigger.part for trigger in triggers}
    if triggers[0].faults or len(layouts) == 1 or len(layouts) >= SHARED_CODE:
        return True
    values = {trigger.conditions[-1].value for trigger in triggers}
    return len(values) == 1 and triggers[0].variable not in _IN_MOST_PACKETS


def _by_whole_layout(group: Group) -> Hashable:
    if names_its_cause(group.symptom) or group.trigger.gist:
        return None
    return group.symptom, re.sub(r"\d+", "", group.simplest.verdict.detail)


def _like_the_lead(fold: Fold) -> Fold:
    """Without those whose input has other faults, and so points to a place that is not to blame."""
    return [group for group in fold if group.trigger.faults == fold[0].trigger.faults]


def _is_noise(group: Group) -> bool:
    """With several faults left in its input, we cannot say what the decoder made of it."""
    return len(group.trigger.faults) > 1


def _follows_from(fold: Fold, lead: Group) -> bool:
    group = fold[0]
    if _is_noise(group):
        return group.symptom == lead.symptom
    if len(fold) > 1 or group.trigger.part != lead.trigger.part or lead.kind not in MISREADINGS:
        return False
    if group.rule in _LENGTH_RULES and not lead.rule:
        return len(group.places) == 1  # who reads a packet wrongly finds a wrong length right
    if group.simplest.verdict.is_in_step and lead.simplest.verdict.is_in_step:
        return False  # two variables that are each always wrong
    # Neither shows without the other, as when two variables are swapped.
    return group.kind == "wrong-value" and group.symptom in lead.beside and lead.symptom in group.beside


def _cause(group: Group) -> str:
    symptom, trigger = group.symptom, group.trigger
    parts = [symptom.cause]
    if not names_its_cause(symptom):
        parts.append(trigger.gist if trigger.faults else trigger.place)
    return ": ".join(filter(None, [symptom.kind, *(part.strip() for part in parts)]))


def _listed(names: Iterable[str]) -> str:
    distinct = list(dict.fromkeys(names))
    text = "; ".join(distinct[:_MOST_LISTED])
    return text if len(distinct) <= _MOST_LISTED else f"{text}; and {len(distinct) - _MOST_LISTED} more"


def _detail(fold: Fold) -> str:
    lead = fold[0]
    # The shrunk input of a hang was given less time than the user allows.
    detail = (lead.first if lead.kind == "hang" else lead.simplest).verdict.detail
    place = lead.trigger.place
    if lead.trigger.circumstances:
        place += f" ({lead.trigger.circumstances})"
    if place and not detail.startswith(place):
        detail = f"{place}: {detail}"
    if lead.rule and len(fold) > 1:
        return f"{detail}; it misses that rule for {_listed(sorted(group.trigger.variable for group in fold))}"
    others = [each for group in _like_the_lead(fold) for each in group.places if each != lead.trigger.place]
    return f"{detail}; also at {_listed(others)}" if others and not lead.rule else detail


def _failure(fold: Fold, known: frozenset[str], *, keeps_input: bool) -> Failure:
    lead = fold[0]
    causes = [_cause(group) for group in fold]
    if lead.rule and len(fold) > 1:
        causes = [f"{lead.kind}: {lead.rule}"]
    return Failure(
        kind=lead.symptom.kind,
        detail=_detail(fold),
        data=(lead.first if keeps_input else lead.simplest).case.data,
        count=sum(group.count for group in fold),
        # Which place is met first may depend on the seed, so a known one speaks for all.
        cause=next((cause for cause in causes if cause in known), causes[0]),
        place=lead.trigger.place,
        stderr=lead.simplest.answer.stderr,
        frame=lead.symptom.frame,
    )
