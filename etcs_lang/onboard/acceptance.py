"""The filters of 4.8: whether information is accepted, rejected, or kept for a level transition."""

from collections.abc import Callable

from etcs_lang.onboard.state import Cycle, Delivery, Item
from etcs_lang.onboard.tables import Information

BUFFERED = "it waits for the level transition"
_NOW = 32767  # 7.5.1.9
_TRAIN_DATA = 129


def _is_immediate(item: Item | None) -> bool:
    return item is not None and getattr(item.content, "D_LEVELTR", _NOW) == _NOW


def _announces(cycle: Cycle, *levels: int) -> bool:
    return cycle.state.level_order is not None and cycle.state.level_order.level in levels


_Exception = tuple[Callable[[Cycle, Item, Delivery], object], str]
# Exception 4, the coverage of an authority, is in effects.py: it needs the message's own profiles in place.
_BY_LEVEL: dict[int, _Exception] = {
    3: (lambda c, _i, _d: c.state.session and _TRAIN_DATA in c.state.session.awaited, "the train data are not yet acknowledged"),
    5: (lambda c, _i, _d: c.state.emergencies, "an emergency stop is not yet revoked"),
    8: (lambda c, i, _d: c.state.ignores_balise_tsrs and i.content.NID_TSR != 255, "the RBC has inhibited revocable TSRs from balises"),
    9: (lambda c, _i, _d: not _announces(c, 2, 3), "no transition to level 2 or 3 is announced"),
    11: (lambda c, _i, d: d.find(41) or (c.state.level_order and c.state.mode not in ("SH", "PS")), "a level transition is ordered"),
    13: (lambda c, _i, d: not (_is_immediate(d.find(41)) and _announces(c, 1, 2, 3)), "it lacks an immediate order to level 1, 2 or 3"),
}  # fmt: skip
_BY_MODE: dict[int, _Exception] = {
    1: (lambda c, _i, _d: not c.state.is_trip_exit_recognised, "the RBC has not recognised the exit from Trip"),
    2: (lambda c, _i, _d: not c.inputs.signals.desk_open, "no cab is active"),
    4: (lambda c, _i, _d: not c.state.has_train_data, "there are no valid train data"),
    5: (lambda _c, i, _d: _is_immediate(i), "only an announcement counts in this mode"),
    6: (lambda c, _i, _d: c.state.override, "override is active"),
    7: (lambda _c, i, _d: not _is_immediate(i), "an announcement does not count in this mode"),
}


def refusal(cycle: Cycle, information: Information, item: Item, delivery: Delivery) -> str | None:
    """Why the item is not accepted now, if it is not."""
    state, is_radio = cycle.state, delivery.message is not None
    by_level, by_mode = (
        (information.rbc if is_radio else information.direct)[state.level],
        information.modes[state.mode],
    )
    if not by_level.accepts:
        exceptions = by_level.exceptions
        if (1 in exceptions and _announces(cycle, 1)) or (2 in exceptions and _announces(cycle, 2, 3)):
            return BUFFERED
        return f"not accepted from {'the RBC' if is_radio else 'a balise or loop'} in level {state.level}"
    if item.context.is_infill and (state.level != 1 or state.mode not in ("FS", "LS")):  # 4.8.4.1.1
        return "infill counts only in level 1, in FS or LS"
    if not by_mode.accepts:
        return f"not accepted in {state.mode}"
    tests = [_BY_LEVEL.get(number) for number in by_level.exceptions] + [
        _BY_MODE.get(number) for number in by_mode.exceptions
    ]
    return next((reason for holds, reason in filter(None, tests) if holds(cycle, item, delivery)), None)
