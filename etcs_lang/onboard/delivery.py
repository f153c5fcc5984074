"""The way of a consistent message through the filters to its effects. Every item leaves a line in the trace."""

from collections.abc import Sequence
from typing import Any

from etcs_lang.language.values import Validity
from etcs_lang.line.identity import Identity
from etcs_lang.onboard import levels
from etcs_lang.onboard.acceptance import BUFFERED, refusal
from etcs_lang.onboard.effects import effect_of
from etcs_lang.onboard.state import Cycle, Delivery, Item
from etcs_lang.onboard.tables import BY_MESSAGE, BY_PACKET, INFORMATION
from etcs_lang.supervision.context import Context, context_of
from etcs_lang.supervision.description import located
from etcs_lang.supervision.track import Reference

_BUFFER_SIZE = 3  # 4.8.5.1
_ENVELOPES = (3, 24, 33, 37)
_MARKERS = (0, 145, 200)  # used in reading the group, and ignored from then on (4.8.2.2, 4.8.2.3)
_FIRST = {41: -2, 46: -1, 139: 1}  # 4.8.1.3; reversing supervision counts from its area
_NOWHERE = Reference(Identity(0, 0), 0.0, None)


def _name(item: Item) -> str:
    content = item.content
    number = f"message {content.NID_MESSAGE}" if hasattr(content, "NID_MESSAGE") else f"packet {content.NID_PACKET}"
    name = "mode profile" if number == "packet 80" else item.information.name if item.information else None
    return f"{name} ({number})" if name else number


def _item(packet: Any, context: Context) -> Item:
    is_trip_order = getattr(packet, "V_MAIN", None) == 0 and not context.is_infill
    return Item(INFORMATION["trip order"] if is_trip_order else BY_PACKET.get(packet.NID_PACKET), packet, context)


def deliver(cycle: Cycle, messages: Sequence[Any], reference: Reference | None, time: float) -> None:
    """The telegrams of one group, or one loop or radio message. `time` is when its timers start."""
    radio = messages[0] if messages[0].kind == "radio" else None
    place = reference or _NOWHERE
    base = context_of(messages[0], place, time)
    items, refused = [], []
    if radio and radio.NID_MESSAGE not in _ENVELOPES:
        order = Item(BY_MESSAGE.get(radio.NID_MESSAGE), radio, base)
        if getattr(radio, "Q_DIR", Validity.BOTH) in (
            Validity.BOTH,
            {True: Validity.NOMINAL, False: Validity.REVERSE, None: Validity.BOTH}[place.is_nominal],
        ):
            items.append(order)
        else:
            refused.append((order, "it is for the other direction"))
    for packet, context in located(messages, place, cycle.state.track, time):
        if isinstance(context, str):
            refused.append((_item(packet, base), context))
        elif reference is None and hasattr(packet, "Q_SCALE") and packet.NID_PACKET not in (3, 58):
            refused.append((_item(packet, base), "it refers to no known balise group"))
        elif radio and radio.NID_MESSAGE == 9:
            refused.append((_item(packet, base), "co-operative shortening is not modelled"))
        elif packet.NID_PACKET not in _MARKERS:
            items.append(_item(packet, context._replace(operates_x1=cycle.state.operated_x == 1)))
    for item, reason in refused:
        cycle.note(_name(item), "ignored", reason)
    items.sort(key=lambda item: _FIRST.get(getattr(item.content, "NID_PACKET", -1), 0))
    _evaluate(cycle, Delivery(tuple(items), reference, radio))
    change_level(cycle)


def change_level(cycle: Cycle) -> None:
    for delivery in levels.execute_order(cycle):
        _evaluate(cycle, delivery)


def _evaluate(cycle: Cycle, delivery: Delivery) -> None:
    waiting = []
    cycle.facts.discard("new_authority")
    for item in delivery.items:
        reason = item.information and refusal(cycle, item.information, item, delivery)
        effect = effect_of(item)
        if reason == BUFFERED:
            waiting.append(item)
            cycle.note(_name(item), "stored", reason)
        elif not reason and effect is None:
            cycle.note(_name(item), "not acted on")
        else:
            reason = reason or (effect and effect(cycle, item, delivery))
            cycle.note(_name(item), "rejected" if reason else "accepted", reason or "")
    if waiting:
        levels.drop_buffer(cycle, "the transition buffer is full", keep=_BUFFER_SIZE - 1)
        cycle.state.buffer += (delivery._replace(items=tuple(waiting)),)
