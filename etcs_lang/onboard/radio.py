"""Messages from the RBC: consistency, sequence, and the supervision of the connection (3.16.3)."""

from typing import Any

from msgspec.structs import replace

from etcs_lang.checks.session import EMERGENCY_STOPS, is_later
from etcs_lang.codec.api import explain
from etcs_lang.errors import errors_in
from etcs_lang.language.values import UNKNOWN_TIME
from etcs_lang.onboard import events
from etcs_lang.onboard.delivery import deliver
from etcs_lang.onboard.state import Cycle
from etcs_lang.onboard.tables import WITH_AUTHORITY
from etcs_lang.supervision.context import Context
from etcs_lang.supervision.description import located
from etcs_lang.supervision.track import Reference, Track
from etcs_lang.supervision.updates import UPDATES

UNKNOWN_LRBG = 2**24 - 1
_INCONSISTENT, _SEQUENCE, _CONNECTION = 3, 4, 5  # M_ERROR
_RADIO_HOLE = 4  # M_TRACKCOND
CONTACT = "no radio message in time"


def _fault(cycle: Cycle, error: int, why: str, clause: str, reaction: str = "none") -> None:
    region, rbc = cycle.state.session.rbc if cycle.state.session else (0, 0)
    cycle.record(
        events.RADIO_ERROR, NID_C=region, NID_RBC=rbc, M_ERROR=error, reaction=reaction, cause=why, clause=clause
    )
    cycle.errors.append(error)


def receive(cycle: Cycle, bits: bytes) -> None:
    state, session = cycle.state, cycle.state.session
    region, rbc = session.rbc if session else (0, 0)
    cycle.record(events.FROM_RBC, NID_C=region, NID_RBC=rbc, NID_MESSAGE=bits[0], hex=bits.hex().upper())
    if session is None or not (session.is_established or bits[0] == 32):
        cycle.note(f"message {bits[0]}", "rejected", "no session is established")
        return
    found = explain(bits, kind="radio", version=session.version, definitions=cycle.setup.definitions)
    message: Any = found.message
    errors = [error.message for error in errors_in(found.findings)]
    if errors or hasattr(message, "NID_ENGINE"):
        _fault(
            cycle, _INCONSISTENT, errors[0] if errors else "this message goes from the train to the track", "3.16.3.1.1"
        )
        return
    stamp, is_urgent = message.T_TRAIN, message.NID_MESSAGE in EMERGENCY_STOPS  # 3.16.3.1.4
    is_stamped = stamp != UNKNOWN_TIME
    if is_stamped and not is_urgent and session.stamp is not None and not is_later(stamp, session.stamp):
        _fault(cycle, _SEQUENCE, f"T_TRAIN is {stamp}, not later than the {session.stamp} before it", "3.16.3.3.3")
        return
    reference = next((each for each in state.groups if each.identity == divmod(message.NID_LRBG, 1 << 14)), None)
    if reference is None and message.NID_LRBG != UNKNOWN_LRBG and message.NID_MESSAGE not in (16, 32):
        why = "its LRBG {}/{} is not among the last groups read".format(*divmod(message.NID_LRBG, 1 << 14))
        _fault(cycle, _INCONSISTENT, why, "3.6.2.2.2")
        return
    sent = min(stamp / 100, cycle.time) if is_stamped else cycle.time
    if is_stamped and (session.stamp is None or is_later(stamp, session.stamp)):
        state.session = session._replace(stamp=stamp)
        state.contact_time = max(state.contact_time, sent)
    if message.M_ACK and not is_urgent:
        cycle.send(146, T_TRAIN_REF=stamp)
    deliver(cycle, [message], reference and _by_linking(cycle, message, reference), sent)


def _by_linking(cycle: Cycle, message: Any, reference: Reference) -> Reference:
    """The message's own linking gives the distance from its reference to the LRBG better than odometry does (3.6.4.3 a)."""
    lrbg = cycle.state.groups[-1]
    for packet, context in located([message], reference, cycle.state.track):
        if packet.NID_PACKET == 5 and isinstance(context, Context):
            for link in UPDATES[5](Track(), packet, context).links:
                if link.identity == lrbg.identity != reference.identity:
                    return replace(reference, position=reference.position + lrbg.position - link.position)
    return reference


def supervise_contact(cycle: Cycle) -> None:
    """3.16.3.4."""
    state, limit = cycle.state, cycle.values.T_NVCONTACT_s
    if state.level in (2, 3) and state.session and state.session.is_established:
        state.operated_x = int(state.session.version[0])  # 3.17.2.8
    if any(each.kind == _RADIO_HOLE and each.start <= cycle.front < each.end for each in state.track.conditions):
        state.contact_time = cycle.time
    is_watched = state.level in (2, 3) and state.mode in WITH_AUTHORITY
    is_lost = is_watched and limit is not None and cycle.time - state.contact_time > limit
    if is_lost and not state.is_contact_lost:
        reaction = cycle.values.M_NVCONTACT
        _fault(cycle, _CONNECTION, f"no consistent message for {limit:g} s", "3.16.3.4.1", reaction)
        if reaction == "trip":
            cycle.facts.add("contact_trip")
        elif reaction == "service_brake":
            state.reactions |= {CONTACT}
    elif not is_lost:
        state.reactions -= {CONTACT}
    state.is_contact_lost = is_lost
