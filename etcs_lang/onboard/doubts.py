"""Warnings for where a survey has to assume what a run would know: the place, the direction and the order of things."""

from copy import copy

from etcs_lang.checks.session import EMERGENCY_STOPS, is_later
from etcs_lang.codec.classes import RadioMessage
from etcs_lang.language.traits import is_radio_from_track
from etcs_lang.language.values import UNKNOWN_TIME
from etcs_lang.line.identity import Identity
from etcs_lang.line.passage import Passage
from etcs_lang.onboard.remarks import Remarks
from etcs_lang.supervision.receptions import Reception
from etcs_lang.supervision.track import Reference


class Doubts:
    def __init__(self, remarks: Remarks, *, is_direction_given: bool) -> None:
        self._remarks = remarks
        self._is_direction_given = is_direction_given
        self._met: set[Identity] = set()
        self._assumed_at_zero: Identity | None = None
        """The first group, if it had no position and distances were counted from it, until that has been said."""
        self._last_position: float | None = None
        self._stamp: int | None = None

    def copy(self, remarks: Remarks) -> "Doubts":
        twin = copy(self)
        twin._remarks = remarks
        twin._met = set(self._met)
        return twin

    def see(self, reception: Reception, reference: Reference | None, *, is_announced: bool) -> None:
        """`reference` is where the reception's group is taken to lie, if anywhere."""
        passage = reception.passage
        if passage is None:
            self._check_stamp(reception)
        elif reference is None:
            self._check_unplaced(reception, passage)
        else:
            self._check_position(reception, passage)
            if not is_announced:
                self._check_direction(reception, passage, reference)
        if reference is None:
            return
        has_position = passage is not None and passage.position is not None
        if not self._met and not has_position and reception.describing():
            self._assumed_at_zero = reference.identity
        self._met.add(reference.identity)

    def _check_stamp(self, reception: Reception) -> None:
        """Equal stamps pass, since a document that states none has 0."""
        message = reception.first.message
        is_urgent = isinstance(message, RadioMessage) and message.NID_MESSAGE in EMERGENCY_STOPS
        if not is_radio_from_track(message) or message.T_TRAIN == UNKNOWN_TIME:
            return
        if self._stamp is None or not is_later(self._stamp, message.T_TRAIN):
            self._stamp = message.T_TRAIN
        elif not is_urgent:  # an emergency stop is outside the sequence (3.16.3.1.4)
            text = "the message is older than an earlier one; it is used here, but an on-board would reject it"
            self._remarks.add("sequence", text, reception.first)

    def _check_unplaced(self, reception: Reception, passage: Passage[int]) -> None:
        if numbers := sorted({packet.NID_PACKET for packet in passage.packets()}):
            listed = ", ".join(map(str, numbers))
            text = f"group {passage.identity} (packet {listed}) is left out: it has no position, and no linking announces it"
            self._remarks.add("position", text, reception.first)

    def _check_position(self, reception: Reception, passage: Passage[int]) -> None:
        position = passage.position
        if position is None:
            return
        if reception.first.is_mirrored and self._last_position is None:
            text = "the positions fall as the train runs, so each place is given as the negative of its position"
            self._remarks.add("position", text, reception.first)
        if self._last_position is not None and position < self._last_position:
            text = f"group {passage.identity} lies behind the one before, but the train is not turned; split the input here"
            self._remarks.add("position", text, reception.first)
        if self._assumed_at_zero and passage.identity not in self._met:
            text = f"group {self._assumed_at_zero} has no position and is put at 0, although later groups have one"
            self._remarks.add("position", text, reception.first)
            self._assumed_at_zero = None
        self._last_position = position

    def _check_direction(self, reception: Reception, passage: Passage[int], reference: Reference) -> None:
        """Data for the reverse direction alone may as well be that of a signal which faces the other way."""
        is_known = passage.direction is not None or self._is_direction_given or passage.identity in self._met
        if self._met and not is_known and not reference.is_nominal:
            text = f"group {passage.identity} is taken to be passed in reverse, only because its data is for that direction"
            self._remarks.add("direction", text, reception.first)
