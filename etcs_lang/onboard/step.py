"""One cycle of the on-board."""

from etcs_lang.onboard import authority, balises, delivery, driver, modes, protection, radio, sending
from etcs_lang.onboard.events import Event
from etcs_lang.onboard.state import Cycle, Inputs, Setup, State


def step(setup: Setup, state: State, inputs: Inputs) -> tuple[State, list[Event]]:
    """The state that is given stays as it was."""
    cycle = Cycle(setup, state, inputs)
    if state.mode in ("NP", "SF", "IS"):
        for _ in (*inputs.balises, *inputs.loops, *inputs.radio):
            cycle.note("trackside data", "ignored", f"nothing is read in {state.mode}")
    else:
        balises.read(cycle)
        for bits in inputs.radio:
            radio.receive(cycle, bits)
    for action in inputs.actions:
        driver.act(cycle, action)
    delivery.change_level(cycle)
    cycle.state.track = cycle.state.track.at(cycle.front)
    authority.run_timers(cycle)
    radio.supervise_contact(cycle)
    modes.update(cycle)
    protection.command(cycle)
    sending.send_all(cycle)
    cycle.state.was_moving = not cycle.is_standing
    return cycle.state, cycle.events
