"""What accepted information does: the table from each packet and message to its effect.

An effect gets the step, its packet or message, and how that arrived. It may still reject it, by giving a reason.
To act on one more packet, write its effect in the module for its subject, and enter it below; mypy then checks that
the effect takes the packet in all its versions.
"""

from collections.abc import Callable
from typing import TypeVar

from etcs_lang.codec.classes import Element, Packet, RadioMessage
from etcs_lang.language.number import Number
from etcs_lang.language.numbers import TrackMessage, TrackPacket
from etcs_lang.onboard import levels
from etcs_lang.onboard.cycle import Cycle
from etcs_lang.onboard.effects import emergency, groups, movement, session, track
from etcs_lang.onboard.information import TRIP_ORDER
from etcs_lang.onboard.reasons import Why
from etcs_lang.onboard.received import Arrival, Received
from etcs_lang.supervision.updates import UPDATES

T = TypeVar("T", bound=Element)
Effect = Callable[[Cycle, T, Arrival], Why | None]


def _on(number: Number[T], effect: Effect[T]) -> dict[int, Effect[Element]]:
    def narrowed(cycle: Cycle, content: Element, arrival: Arrival) -> Why | None:
        assert number.matches(content)
        return effect(cycle, content, arrival)

    return {number: narrowed}


def _describe(cycle: Cycle, content: Element, arrival: Arrival) -> None:
    assert isinstance(content, Packet)
    track.store(cycle, content, arrival)


_OF_PACKETS: dict[int, Effect[Element]] = {
    **dict.fromkeys(UPDATES, _describe),  # unless more is said below
    **_on(TrackPacket.LINKING, track.linking),
    **_on(TrackPacket.LEVEL1_MOVEMENT_AUTHORITY, track.movement_authority),
    **_on(TrackPacket.LEVEL2_MOVEMENT_AUTHORITY, track.movement_authority),
    **_on(TrackPacket.MODE_PROFILE, track.mode_profile),
    **_on(TrackPacket.REPOSITIONING, track.repositioning),
    **_on(TrackPacket.TSR_INHIBITION, track.tsr_inhibition),
    **_on(TrackPacket.LEVEL_TRANSITION_ORDER, levels.take_order),
    **_on(TrackPacket.CONDITIONAL_LEVEL_TRANSITION, levels.take_conditional_order),
    **_on(TrackPacket.SYSTEM_VERSION_ORDER, groups.version_order),
    **_on(TrackPacket.VBC_ORDER, groups.cover_order),
    **_on(TrackPacket.SESSION_MANAGEMENT, session.session_order),
    **_on(TrackPacket.POSITION_REPORT_PARAMETERS, session.report_parameters),
    **_on(TrackPacket.SHUNTING_AREA_BALISES, movement.list_of_groups),
    **_on(TrackPacket.SR_AUTHORITY_BALISES, movement.list_of_groups),
    **_on(TrackPacket.DANGER_FOR_SHUNTING, movement.danger_for_shunting),
    **_on(TrackPacket.STOP_SHUNTING_ON_DESK_OPENING, movement.stop_on_desk_opening),
    **_on(TrackPacket.STOP_IF_IN_STAFF_RESPONSIBLE, movement.stop_if_in_sr),
    **_on(TrackPacket.REVERSING_AREA, movement.reversing_area),
    **_on(TrackPacket.REVERSING_SUPERVISION, movement.reversing_supervision),
}
_OF_MESSAGES: dict[int, Effect[Element]] = {
    **_on(TrackMessage.SR_AUTHORISATION, movement.sr_authorisation),
    **_on(TrackMessage.SHUNTING_REFUSED, movement.shunting_refused),
    **_on(TrackMessage.SHUNTING_AUTHORISED, movement.shunting_authorised),
    **_on(TrackMessage.CONDITIONAL_EMERGENCY_STOP, emergency.conditional_stop),
    **_on(TrackMessage.UNCONDITIONAL_EMERGENCY_STOP, emergency.unconditional_stop),
    **_on(TrackMessage.EMERGENCY_STOP_REVOCATION, emergency.revocation),
    **_on(TrackMessage.TRIP_EXIT_RECOGNITION, emergency.trip_exit_recognition),
    **_on(TrackMessage.TRAIN_DATA_ACKNOWLEDGEMENT, session.train_data_acknowledgement),
    **_on(TrackMessage.TRACKSIDE_SYSTEM_VERSION, session.system_version),
    **_on(TrackMessage.SESSION_TERMINATION_ACKNOWLEDGEMENT, session.termination),
    **_on(TrackMessage.COORDINATE_SYSTEM_ASSIGNMENT, groups.coordinate_system),
}


def effect_of(part: Received[Element]) -> Effect[Element] | None:
    """None for what this model does not act on."""
    if part.information is TRIP_ORDER:
        return emergency.trip_order
    if isinstance(part.content, RadioMessage):
        return _OF_MESSAGES.get(part.content.NID_MESSAGE)
    assert isinstance(part.content, Packet)
    return _OF_PACKETS.get(part.content.NID_PACKET)
