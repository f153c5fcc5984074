"""The way of a consistent message through the filters to its effects. Every part of it leaves a line in the trace.

A message is taken apart, and what is not meant for this train is ignored. The other parts are then judged one by one,
each against the state that those before it left. So their order matters, and is ours, not the message's (8.4.1.3).
"""

from collections.abc import Sequence
from math import inf

from etcs_lang.codec.classes import Element, Message, Packet, RadioMessage, definition_of
from etcs_lang.language.numbers import TrackMessage, TrackPacket
from etcs_lang.language.traits import is_scaled, q_dir
from etcs_lang.language.values import NOW, Validity
from etcs_lang.line.identity import Identity
from etcs_lang.onboard import levels, relocation
from etcs_lang.onboard.acceptance import refusal
from etcs_lang.onboard.cycle import Cycle
from etcs_lang.onboard.effects import effect_of
from etcs_lang.onboard.events import Fate
from etcs_lang.onboard.facts import Fact
from etcs_lang.onboard.information import INFORMATION, SIGNALLED_SPEED, TRIP_ORDER, Information
from etcs_lang.onboard.reasons import Why
from etcs_lang.onboard.reasons.balises import BaliseReason
from etcs_lang.onboard.reasons.filters import FilterReason
from etcs_lang.onboard.reasons.radio import RadioReason
from etcs_lang.onboard.received import Arrival, Delivery, Received
from etcs_lang.onboard.terms import RADIO_LEVELS
from etcs_lang.schema.model import Layout
from etcs_lang.supervision.context import Context, Unused, context_of
from etcs_lang.supervision.order import located
from etcs_lang.supervision.track import Reference

_PARTS_OF_AUTHORITY: dict[int, str] = {
    TrackPacket.MODE_PROFILE: "mode profile",
    TrackPacket.SHUNTING_AREA_BALISES: "list of balises for the SH area",
}
"""The tables of 4.8 judge these in the row of the movement authority, but they have names of their own."""
_BUFFER_SIZE = 3  # 4.8.5.1
_NOWHERE = Reference(Identity(0, 0), 0.0, None)
_ENVELOPES = (  # messages that say nothing but what their packets say
    TrackMessage.MOVEMENT_AUTHORITY,
    TrackMessage.GENERAL_MESSAGE,
    TrackMessage.SHIFTED_MOVEMENT_AUTHORITY,
)
_MARKERS = (  # used in reading the group, and ignored from then on (4.8.2.2, 4.8.2.3)
    TrackPacket.VBC_MARKER,
    TrackPacket.VBC_MARKER_200,
    TrackPacket.CONSISTENCY_REACTION_INHIBITION,
)
_USABLE_WITHOUT_LRBG = (TrackPacket.NATIONAL_VALUES, TrackPacket.POSITION_REPORT_PARAMETERS)
_TEXTS = (TrackPacket.PLAIN_TEXT, TrackPacket.PLAIN_TEXT_73, TrackPacket.FIXED_TEXT, TrackPacket.FIXED_TEXT_74)
_TEXT_WITHOUT_PLACE = 32767  # D_TEXTDISPLAY
_PART_OF_MESSAGE: dict[int, tuple[int, ...]] = {  # the tables of 4.8 have one row for the message and these packets
    TrackMessage.SR_AUTHORISATION: (TrackPacket.SR_AUTHORITY_BALISES,),
    TrackMessage.SHUNTING_AUTHORISED: (TrackPacket.SHUNTING_AREA_BALISES,),
    TrackMessage.SHORTEN_MA_REQUEST: (
        TrackPacket.LEVEL2_MOVEMENT_AUTHORITY,
        TrackPacket.MODE_PROFILE,
        TrackPacket.SHUNTING_AREA_BALISES,
    ),
}
_TURN: dict[int, int] = {  # all else has 0, and keeps the order that `located` gives
    TrackPacket.LEVEL_TRANSITION_ORDER: -2,  # 4.8.1.3
    TrackPacket.CONDITIONAL_LEVEL_TRANSITION: -1,
    TrackPacket.REVERSING_SUPERVISION: 1,  # it counts from the reversing area
}
_REASON_OF = {each: BaliseReason[each.name] for each in Unused}


def deliver(cycle: Cycle, messages: Sequence[Message], reference: Reference | None, time: float) -> None:
    """The telegrams of one group, or one loop or radio message. `time` is when its timers start."""
    first = messages[0]
    radio = first if isinstance(first, RadioMessage) else None
    place = reference or _NOWHERE
    base = context_of(first, place, time)
    parts: list[Received[Element]] = []
    if radio is not None and radio.NID_MESSAGE not in _ENVELOPES:
        order = Received[Element](INFORMATION.by_message.get(radio.NID_MESSAGE), radio, base)
        if TrackMessage.INFILL_MOVEMENT_AUTHORITY.matches(radio):
            cycle.note(_name(order), "not acted on", FilterReason.NOT_MODELLED.detailed(function="radio infill"))
            return
        if _is_for_our_direction(radio, place):
            parts.append(order)
        else:
            cycle.note(_name(order), "ignored", BaliseReason.OTHER_DIRECTION)
    for packet, context in located(messages, place, cycle.state.track, time):
        if not isinstance(context, Context):
            cycle.note(_name(_part(packet, base, radio)), "ignored", _REASON_OF[context])
        elif reference is None and _needs_reference(packet):
            cycle.note(_name(_part(packet, base, radio)), "ignored", FilterReason.NO_REFERENCE)
        elif packet.NID_PACKET not in _MARKERS:
            parts += _parts(packet, context._replace(operates_x1=cycle.state.operated_x == 1), radio)
    _evaluate(cycle, Delivery(tuple(sorted(parts, key=_turn)), reference, radio, cycle.min_front - place.position))
    change_level(cycle)


def change_level(cycle: Cycle) -> None:
    """Executes a level transition that is due, and judges anew what waited for it."""
    state = cycle.state
    old, order = state.level, state.level_order
    released = levels.execute_order(cycle)
    if order is not None and old in RADIO_LEVELS and state.level not in RADIO_LEVELS and state.has_session:
        state.exit_border = order.border if order.border > -inf else cycle.front  # 3.6.5.1.4 f)
    for delivery in released:
        _evaluate(cycle, delivery)


def _is_for_our_direction(message: RadioMessage, reference: Reference) -> bool:
    validity = q_dir(message)
    if validity == Validity.BOTH:
        return True
    if reference.is_nominal is None:
        return False
    return validity == (Validity.NOMINAL if reference.is_nominal else Validity.REVERSE)


def _needs_reference(packet: Packet) -> bool:
    """With its position unknown, the train can still use what names no place (3.6.3.1.3.1)."""
    if TrackPacket.LEVEL_TRANSITION_ORDER.matches(packet):
        return packet.D_LEVELTR != NOW
    if packet.NID_PACKET in _TEXTS:
        return getattr(packet, "D_TEXTDISPLAY", None) != _TEXT_WITHOUT_PLACE
    return packet.NID_PACKET not in _USABLE_WITHOUT_LRBG and is_scaled(packet)


def _parts(packet: Packet, context: Context, radio: RadioMessage | None) -> list[Received[Element]]:
    """A level 1 authority is two parts, since its V_MAIN has rows of its own."""
    part = _part(packet, context, radio)
    if TrackPacket.LEVEL1_MOVEMENT_AUTHORITY.matches(packet) and packet.V_MAIN > 0:
        return [Received(SIGNALLED_SPEED, packet, context), part]
    return [part]


def _part(packet: Packet, context: Context, radio: RadioMessage | None) -> Received[Element]:
    if radio is not None and TrackPacket.BIG_METAL_MASSES.matches(packet):
        # Only from version 3.0 may an RBC send it, so the blank row in our table of 4.8.3 is no reason to reject it.
        return Received(None, packet, context)
    is_at_stop = TrackPacket.LEVEL1_MOVEMENT_AUTHORITY.matches(packet) and packet.V_MAIN == 0
    if is_at_stop and not context.is_infill:
        return Received(TRIP_ORDER, packet, context)
    if radio is not None and packet.NID_PACKET in _PART_OF_MESSAGE.get(radio.NID_MESSAGE, ()):
        return Received(INFORMATION.by_message[radio.NID_MESSAGE], packet, context)
    return Received(INFORMATION.by_packet.get(packet.NID_PACKET), packet, context)


def _turn(part: Received[Element]) -> tuple[bool, int]:
    """Infill comes after all else (4.8.1.5)."""
    turn = _TURN.get(part.content.NID_PACKET, 0) if isinstance(part.content, Packet) else 0
    return part.context.is_infill, turn


def _name(part: Received[Element]) -> str:
    """That of its rows in the tables; failing those, the title of its definition."""
    content, information = part.content, part.information
    if information is SIGNALLED_SPEED:
        return f"{information.name} (V_MAIN)"
    if isinstance(content, RadioMessage):
        number = f"message {content.NID_MESSAGE}"
    else:
        assert isinstance(content, Packet)
        number = f"packet {content.NID_PACKET}"
        information = information if information is TRIP_ORDER else INFORMATION.by_packet.get(content.NID_PACKET)
        if content.NID_PACKET in _PARTS_OF_AUTHORITY:
            return f"{_PARTS_OF_AUTHORITY[content.NID_PACKET]} ({number})"
    if information is not None:
        return f"{information.name} ({number})"
    layout, _ = definition_of(type(content))
    if isinstance(layout, Layout) and layout.number is not None:
        return f"{layout.title} ({number})"
    return number


def _evaluate(cycle: Cycle, delivery: Delivery) -> None:
    delivery = relocation.placed(cycle, delivery)
    cycle.facts.discard(Fact.NEW_AUTHORITY)
    waiting = []
    rejected_message: Information | None = None
    for part in delivery.parts:
        why: Why | None = None
        if part.information is not None and part.information is rejected_message:
            why = RadioReason.GOES_WITH_MESSAGE
        elif part.information is not None:
            why = refusal(cycle, part.information, part, delivery)
        fate, why = _fate(cycle, part, delivery, why)
        cycle.note(_name(part), fate, why)
        if fate == "stored":
            waiting.append(part)
        elif fate == "rejected" and part.content is delivery.message:
            rejected_message = part.information
    if waiting:
        levels.drop_buffer(cycle, FilterReason.BUFFER_FULL, keep=_BUFFER_SIZE - 1)
        cycle.state.buffer += (delivery._replace(parts=tuple(waiting)),)


def _fate(cycle: Cycle, part: Received[Element], delivery: Delivery, refused: Why | None) -> tuple[Fate, Why | None]:
    """Gives the part its effect, unless the filters have refused it."""
    if refused is FilterReason.AWAITS_LEVEL:
        return "stored", refused
    if refused is not None:
        return "rejected", refused
    effect = effect_of(part)
    if effect is None:
        return "not acted on", None
    why = effect(cycle, part.content, Arrival(part.context, delivery))
    if why is None:
        return "accepted", None
    if why.reason is FilterReason.NOT_MODELLED:
        return "not acted on", why
    return "rejected", why
