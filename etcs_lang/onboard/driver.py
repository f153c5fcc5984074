"""The driver's actions (5.4, 5.6, 5.8, 5.10.3.15, 5.11)."""

from collections.abc import Callable

from etcs_lang.onboard import events, levels, sending
from etcs_lang.onboard.state import Action, Cycle, Override, StaffResponsible
from etcs_lang.onboard.tables import WITH_AUTHORITY

_MOVING = "the train is not at standstill"


def act(cycle: Cycle, action: Action) -> None:
    if action.do == "acknowledge":
        _acknowledge(cycle)
        return
    details = zip(("do", "selected", "entered_kmh", "distance_m"), action, strict=True)
    cycle.record(events.DRIVER, **{name: value for name, value in details if value is not None})
    if not cycle.inputs.signals.desk_open and action.do != "isolation":
        refusal: str | None = "the desk is closed"
    else:
        refusal = _ACTIONS.get(action.do, _select)(cycle, action)
    if refusal:
        cycle.note(action.do, "refused", refusal)


def _select(cycle: Cycle, action: Action) -> None:
    cycle.facts.add(f"selects_{action.do}")


def _acknowledge(cycle: Cycle) -> None:
    """The oldest request."""
    state = cycle.state
    if not state.requests:
        cycle.note("acknowledge", "refused", "nothing asks for it")
        return
    subject, state.requests = state.requests[0].subject, state.requests[1:]
    level = {"selected": state.level_order.level if state.level_order else state.level} if subject == "level" else {}
    cycle.record(events.DRIVER, do="acknowledge", subject=subject, **level)
    cycle.facts.add(f"acknowledges_{subject}")


def _start(cycle: Cycle, _: Action) -> str | None:
    state = cycle.state
    if state.mode not in ("SB", "PT", "SR") or not state.has_train_data:
        return "it needs valid train data, and SB, PT or SR"
    if state.level not in (2, 3):
        cycle.ask({0: "UN", "NTC": "SN"}.get(state.level, "SR"))
    elif state.session and state.session.is_established:
        cycle.send(132)
    else:
        sending.open_session(cycle)
        return "no session is established yet"
    return None


def _override(cycle: Cycle, action: Action) -> str | None:
    """5.8.2.1 and 5.8.3."""
    state, values = cycle.state, cycle.values
    if cycle.kmh > values.V_NVALLOWOVTRP_kmh:
        return f"it is allowed up to {values.V_NVALLOWOVTRP_kmh:g} km/h"
    if state.mode not in (*WITH_AUTHORITY, "SR", "SH", "UN", "PT", "SN") and not (
        state.mode == "SB" and state.level in (2, 3)
    ):
        return f"it is not offered in {state.mode}"
    if not state.has_train_data and state.mode != "SH":
        return "there are no valid train data"
    if state.mode in ("SB", "PT"):
        state.former_end = cycle.front
    elif state.mode in WITH_AUTHORITY and state.track.authority:
        state.former_end = state.track.authority.end
    old = state.staff_responsible
    state.override = Override(
        cycle.time + values.T_NVOVTRP_s, cycle.front + values.D_NVOVTRP_m, old.end if old else None
    )
    state.staff_responsible = national_sr(cycle)._replace(groups=old.groups if old else None)  # 4.4.11.1.6.5
    _select(cycle, action)
    return None


def national_sr(cycle: Cycle) -> StaffResponsible:
    distance = cycle.values.D_NVSTFF_m
    return StaffResponsible(None if distance is None else cycle.front + distance)


def _shunting(cycle: Cycle, action: Action) -> str | None:
    if not cycle.is_standing:
        return _MOVING
    _select(cycle, action)
    if cycle.state.level in (2, 3):
        cycle.send(130)
    return None


def _level(cycle: Cycle, action: Action) -> str | None:
    state = cycle.state
    if not cycle.is_standing:
        return _MOVING
    if action.level is None or action.level not in (state.level_table or cycle.setup.equipment.levels):
        return "that level is not offered"
    levels.switch(cycle, action.level, "selected by the driver")
    if action.level in (2, 3):
        sending.open_session(cycle)
    return None


def _train_data(cycle: Cycle, _: Action) -> str | None:
    if not cycle.is_standing:
        return _MOVING
    cycle.state.has_train_data = True
    cycle.send(129)
    return None


def _sr_data(cycle: Cycle, action: Action) -> str | None:
    old = cycle.state.staff_responsible or national_sr(cycle)
    if cycle.state.mode != "SR":
        return "the mode is not SR"
    end = old.end if action.distance_m is None else cycle.front + action.distance_m
    cycle.state.staff_responsible = old._replace(end=end, kmh=old.kmh if action.kmh is None else action.kmh)
    return None


def _adhesion(cycle: Cycle, action: Action) -> str | None:
    if not cycle.values.Q_NVDRIVER_ADHES:
        return "the national values do not allow it"
    cycle.state.driver_says_slippery = action.do == "slippery"
    return None


def _continue_shunting(cycle: Cycle, _: Action) -> str | None:
    cycle.state.continues_shunting = cycle.state.mode == "SH"
    return None if cycle.state.continues_shunting else "the mode is not SH"


_ACTIONS: dict[str, Callable[[Cycle, Action], str | None]] = {
    "start": _start, "override": _override, "shunting": _shunting, "level": _level, "train_data": _train_data,
    "sr_data": _sr_data, "slippery": _adhesion, "not_slippery": _adhesion, "continue_shunting": _continue_shunting,
}  # fmt: skip
