"""The kinds of fault, and a trial of each on a line."""

from collections.abc import Callable, Iterator, Sequence
from operator import attrgetter
from random import Random
from typing import NamedTuple, TypeVar

from etcs_lang.errors import UsageError, quoted, suggestion
from etcs_lang.line.file.loader import load_line
from etcs_lang.line.file.model import LineFile
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions
from etcs_lang.testing.builder import Below
from etcs_lang.testing.lines.making import line_document
from etcs_lang.testing.lines.plan import LineOrder
from etcs_lang.trials import group_faults, message_faults
from etcs_lang.trials.case import Case
from etcs_lang.trials.course import Call, Course, Sender, Site
from etcs_lang.trials.writing import trial_text

T = TypeVar("T")

_MOST_LINES = 12
"""About one line in seven has no place for the fault that is hardest to place, so twelve in a row are as good as never."""
_LONG_LINE_M = 50_000
"""If a longer line has no place for a fault, its level is the cause, and drawing again would only take time."""
_KEYS = 2**32


class Trial(NamedTuple):
    name: str
    clause: str
    summary: str
    """What was changed, and where."""
    version: str
    text: str
    """A scenario file that stands alone."""


class _Kind(NamedTuple):
    find: Callable[[Course, Below], Case | None]
    needs: str


def _shuffled(items: Sequence[T], below: Below) -> Iterator[T]:
    left = list(items)
    while left:
        yield left.pop(below(len(left)))


def _kind(
    among: Callable[[Course], Sequence[T]], befall: Callable[[Course, T, Below], Case | None], needs: str
) -> _Kind:
    def find(course: Course, below: Below) -> Case | None:
        cases = (befall(course, each, below) for each in _shuffled(among(course), below))
        return next((case for case in cases if case is not None), None)

    return _Kind(find, needs)


_SITES: Callable[[Course], Sequence[Site]] = attrgetter("sites")
_SENDERS: Callable[[Course], Sequence[Sender]] = attrgetter("senders")
_CALLS: Callable[[Course], Sequence[Call]] = attrgetter("calls")
_ANNOUNCED = "a group that linking announces, with room around it and well inside an authority"
_AUTHORITY = "an authority that comes with its profiles"
_KINDS = {
    "missing-balise": _kind(_SITES, group_faults.missing_balise, "a group of several balises without duplicates"),
    "wrong-counter": _kind(_SITES, group_faults.wrong_counter, "a group clear of level borders"),
    "missing-group": _kind(_SITES, group_faults.missing_group, _ANNOUNCED),
    "early-group": _kind(_SITES, group_faults.early_group, _ANNOUNCED),
    "late-group": _kind(_SITES, group_faults.late_group, _ANNOUNCED),
    "turned-group": _kind(_SITES, group_faults.turned_group, _ANNOUNCED),
    "short-speed-profile": _kind(_SENDERS, message_faults.short_speed_profile, _AUTHORITY),
    "short-gradient-profile": _kind(_SENDERS, message_faults.short_gradient_profile, _AUTHORITY),
    "stale-time-stamp": _kind(_CALLS, message_faults.stale_time_stamp, "two radio messages, as in level 2"),
}
FAULT_NAMES = tuple(_KINDS)


def usual_level(fault: str | None) -> int:
    """The level of the line for this fault, where none is asked for."""
    return 2 if fault == "stale-time-stamp" else 1


def line_faults(
    order: LineOrder, below: Below, *, seed: int | None = None, fault: str | None = None
) -> Iterator[Trial]:
    """The trials on the line that the same order and the same chance make without a fault.

    If that has no place for one, further lines are drawn. Each kind of fault has a chance of its own, so that its trial
    is the same whether it is asked for alone or among others.
    """
    names = _names(fault)
    is_long = order.length_m is not None and order.length_m > _LONG_LINE_M
    for _ in range(1 if is_long else _MOST_LINES):
        line = load_line(line_document(order, below), definitions=order.definitions)
        course = Course(line, order.definitions)
        key = below(_KEYS)
        has_any = False
        for name in _shuffled(names, Random(key).randrange):
            if trial := _trial(course, name, Random(f"{key} {name}").randrange, seed):
                has_any = True
                yield trial
        if has_any:
            return
    raise _no_place(fault)


def trials_on(
    line: LineFile,
    below: Below,
    definitions: Definitions = STANDARD_DEFINITIONS,
    *,
    seed: int | None = None,
    fault: str | None = None,
) -> Iterator[Trial]:
    """One for each kind of fault that the line has a place for, in an order drawn by chance; or only that of `fault`.

    The line is sound, and run towards rising places. `seed` is only written into the files.
    """
    names = _names(fault)
    course = Course(line, definitions)
    has_any = False
    for name in _shuffled(names, below):
        if trial := _trial(course, name, below, seed):
            has_any = True
            yield trial
    if not has_any:
        raise _no_place(fault)


def _names(fault: str | None) -> Sequence[str]:
    if fault is None:
        return FAULT_NAMES
    if fault not in _KINDS:
        known = ", ".join(FAULT_NAMES)
        raise UsageError.of(
            "usage", f"no fault is named {quoted(fault)}{suggestion(fault, FAULT_NAMES)}; there are {known}"
        )
    return [fault]


def _trial(course: Course, name: str, below: Below, seed: int | None) -> Trial | None:
    case = _KINDS[name].find(course, below)
    if case is None:
        return None
    text = trial_text(course, case, name, seed)
    return Trial(name, case.demands[0].clause, case.change, str(course.line.version), text)


def _no_place(fault: str | None) -> UsageError:
    if fault is None:
        return UsageError.of("usage", "this line has no place for any fault; a longer one will have")
    return UsageError.of("usage", f"this line has no place for the fault {fault}, which needs {_KINDS[fault].needs}")
