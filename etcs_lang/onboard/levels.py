"""Level transitions (5.10)."""

from math import inf

from etcs_lang.onboard import events
from etcs_lang.onboard.state import T_ACK, Cycle, Delivery, Item, LevelOrder
from etcs_lang.onboard.tables import LEVELS, Level
from etcs_lang.supervision.national import physical


def take_order(cycle: Cycle, item: Item, _: Delivery) -> None:
    """Packets 41 and 46."""
    state, packet = cycle.state, item.content
    state.level_table = tuple(LEVELS[each.M_LEVELTR] for each in packet.levels)
    if packet.NID_PACKET == 46 and state.level in state.level_table:  # 5.10.3.14.2
        return
    available = (0, 1, *cycle.setup.equipment.levels)
    chosen = next(
        (each for each in packet.levels if LEVELS[each.M_LEVELTR] in available), packet.levels[-1]
    )  # 5.10.2.7
    distance = physical(packet, "D_LEVELTR")
    border = -inf if distance is None else item.context.origin + distance
    reach = physical(chosen, "L_ACKLEVELTR", getattr(packet, "Q_SCALE", None)) or 0.0
    order = LevelOrder(LEVELS[chosen.M_LEVELTR], border, reach, chosen.NID_NTC)
    if state.level_order and state.level_order.level != order.level:  # 4.8.5.4 a)
        drop_buffer(cycle, "another level is ordered")
    is_known = state.level_order is not None and state.level_order.level == order.level
    state.is_level_asked &= is_known
    state.level_order = order


def drop_buffer(cycle: Cycle, why: str, keep: int = 0) -> None:
    dropped = len(cycle.state.buffer) - keep
    for delivery in cycle.state.buffer[: max(dropped, 0)]:
        for item in delivery.items:
            cycle.note(item.information.name if item.information else "", "deleted", why)
    cycle.state.buffer = cycle.state.buffer[max(dropped, 0) :]


def _needs_acknowledgement(cycle: Cycle, order: LevelOrder) -> bool:
    """5.10.4.4."""
    state = cycle.state
    is_change = order.level != state.level or (order.level == "NTC" and order.NID_NTC != state.NID_NTC)
    return is_change and state.mode not in ("NL", "SL") and (order.level in (0, "NTC") or state.level == "NTC")


def execute_order(cycle: Cycle) -> tuple[Delivery, ...]:
    """Changes the level if its time has come, and then gives back what waited for that (4.8.5.5)."""
    state, order = cycle.state, cycle.state.level_order
    if order is None or state.mode in ("SH", "PS"):  # 4.8.4 [7]
        return ()
    is_due = cycle.front >= order.border
    if _needs_acknowledgement(cycle, order):
        is_open = any(each.subject == "level" for each in state.requests)
        if is_due and (is_open or not state.is_level_asked):
            cycle.ask("level", cycle.time + T_ACK)
        elif (
            not state.is_level_asked and state.mode != "SB" and cycle.max_front > order.border - order.acknowledgement_m
        ):
            cycle.ask("level")
            state.is_level_asked = True
    if not is_due:
        return ()
    released, state.buffer, state.level_order = state.buffer, (), None
    state.NID_NTC = state.NID_NTC if order.NID_NTC is None else order.NID_NTC
    switch(cycle, order.level, "ordered by the trackside")
    return released


def switch(cycle: Cycle, level: Level, why: str) -> None:
    state, old = cycle.state, cycle.state.level
    if level == old:
        return
    state.level = level
    cycle.facts.add(f"enters_level_{level}" if level in (0, "NTC") else "enters_etcs_level")
    if old == "NTC":
        cycle.facts.add("leaves_level_NTC")
    if level not in (2, 3):  # 4.9.1.3
        state.ignores_balise_tsrs = False
        state.reporting = None if level == 1 else state.reporting
    elif not (state.session and state.session.is_established):  # 3.16.3.4.1.1
        state.contact_time = cycle.time
    cycle.must_report = True
    cycle.record(events.GENERAL, change="level", previous=old, cause=why)
