"""One radio session: time stamps and acknowledgements (3.16.3), and its opening and closing (3.5.3.7, 3.5.5)."""

from collections.abc import Iterator
from enum import Enum, auto

from etcs_lang.checks.subject import Report, Spot, Subject
from etcs_lang.codec.classes import RadioMessage
from etcs_lang.language.numbers import TrackMessage, TrainMessage, TrainPacket
from etcs_lang.language.traits import is_radio_from_track, is_radio_from_train
from etcs_lang.language.values import UNKNOWN_TIME
from etcs_lang.schema.model import Direction
from etcs_lang.schema.version import Version

EMERGENCY_STOPS: tuple[int, ...] = (TrackMessage.CONDITIONAL_EMERGENCY_STOP, TrackMessage.UNCONDITIONAL_EMERGENCY_STOP)
"""They may go as high-priority data, which is outside the sequence (3.16.3.1.4)."""

_CLOCK_TURN = 2**32
_ANSWERS: dict[int, tuple[int, ...]] = {
    TrackMessage.TRAIN_DATA_ACKNOWLEDGEMENT: (TrainMessage.VALIDATED_TRAIN_DATA, TrainMessage.SOM_POSITION_REPORT),
    TrackMessage.SHUNTING_REFUSED: (TrainMessage.SHUNTING_REQUEST,),
    TrackMessage.SHUNTING_AUTHORISED: (TrainMessage.SHUNTING_REQUEST,),
    TrackMessage.SM_AUTHORISATION: (TrainMessage.SM_REQUEST,),
    TrackMessage.SM_REFUSED: (TrainMessage.SM_REQUEST,),
    TrackMessage.CONSIST_LENGTH_ACKNOWLEDGEMENT: (TrainMessage.CONSIST_LENGTH_INFORMATION,),
    TrainMessage.SHORTEN_MA_GRANTED: (TrackMessage.SHORTEN_MA_REQUEST,),
    TrainMessage.SHORTEN_MA_REJECTED: (TrackMessage.SHORTEN_MA_REQUEST,),
}
"""The requests whose time stamp each answer may name."""
_REQUESTS = {number for numbers in _ANSWERS.values() for number in numbers}
_AFTER_VERSION: tuple[int, ...] = (
    TrainMessage.SESSION_ESTABLISHED,
    TrainMessage.NO_COMPATIBLE_VERSION,
    TrainMessage.ACKNOWLEDGEMENT,
    TrainMessage.SESSION_TERMINATION,
)


class Stage(Enum):
    """How far the opening or the closing has come."""

    NOT_SHOWN = auto()
    INITIATED = auto()
    VERSION_SENT = auto()
    ESTABLISHED = auto()
    INCOMPATIBLE = auto()
    TERMINATING = auto()
    TERMINATED = auto()


_STAGE_AFTER: dict[int, Stage] = {
    TrainMessage.SESSION_INITIATION: Stage.INITIATED,
    TrackMessage.TRACKSIDE_SYSTEM_VERSION: Stage.VERSION_SENT,
    TrainMessage.SESSION_ESTABLISHED: Stage.ESTABLISHED,
    TrainMessage.NO_COMPATIBLE_VERSION: Stage.INCOMPATIBLE,
    TrainMessage.SESSION_TERMINATION: Stage.TERMINATING,
    TrackMessage.SESSION_TERMINATION_ACKNOWLEDGEMENT: Stage.TERMINATED,
}
_CLOSING = (Stage.TERMINATING, Stage.TERMINATED)


def is_later(stamp: int, earlier: int) -> bool:
    """Across the wrap-around of the clock (3.16.3.2.3): less than half a turn ahead."""
    return 0 < (stamp - earlier) % _CLOCK_TURN < _CLOCK_TURN // 2


class SessionRules:
    """A log may hold one side only, or start in the middle; rules apply only where it shows enough."""

    def __init__(self) -> None:
        self.sides: set[Direction] = set()
        self._start_anew()

    def _start_anew(self) -> None:
        self.stamps: dict[int | None, int] = {}
        """The latest T_TRAIN of each NID_ENGINE, and of the trackside under None."""
        self.unacknowledged: dict[int, tuple[int, Spot]] = {}
        """By T_TRAIN: the message's number, and its M_ACK."""
        self.asked: set[tuple[int, int]] = set()
        """The number and T_TRAIN of each request; M_ACK counts as one under the number of the acknowledgement."""
        self.stage = Stage.NOT_SHOWN
        self.version: Version | None = None

    def take(self, subject: Subject, message: RadioMessage) -> Iterator[Report]:
        is_reopening = TrackMessage.TRACKSIDE_SYSTEM_VERSION.matches(message) and self.stage in _CLOSING
        if TrainMessage.SESSION_INITIATION.matches(message) or is_reopening:
            yield from self.finish()
            self._start_anew()
        yield from self._time_stamp(subject, message)
        self._note_requests(subject, message)
        yield from self._answer(subject, message)
        self.sides.add(subject.frame.direction)
        yield from self._order(subject, message.NID_MESSAGE)
        yield from self._advance(subject, message)

    def finish(self) -> Iterator[Report]:
        if "train" not in self.sides:
            return
        for stamp, (number, spot) in self.unacknowledged.items():
            complaint = f"message {number} asks for an acknowledgement, but no message 146 names its T_TRAIN {stamp}"
            yield spot.report("missing-acknowledgement", complaint)

    def _time_stamp(self, subject: Subject, message: RadioMessage) -> Iterator[Report]:
        stamp = message.T_TRAIN
        if stamp == UNKNOWN_TIME or message.NID_MESSAGE in EMERGENCY_STOPS:
            return
        sender = message.NID_ENGINE if is_radio_from_train(message) else None
        if sender not in self.stamps or is_later(stamp, self.stamps[sender]):
            self.stamps[sender] = stamp
            return
        complaint = f"T_TRAIN is {stamp}, not later than the {self.stamps[sender]} before it"
        yield subject.report("time-stamp-order", complaint, "T_TRAIN", "3.16.3.3.3" if sender is None else "3.16.3.3.2")

    def _note_requests(self, subject: Subject, message: RadioMessage) -> None:
        number, stamp = message.NID_MESSAGE, message.T_TRAIN
        if is_radio_from_track(message) and message.M_ACK and self.stage is not Stage.TERMINATING:
            self.unacknowledged[stamp] = number, subject.spot("M_ACK")
            self.asked.add((TrainMessage.ACKNOWLEDGEMENT, stamp))
        if number in _REQUESTS:
            self.asked.add((number, stamp))

    def _answer(self, subject: Subject, message: RadioMessage) -> Iterator[Report]:
        number = message.NID_MESSAGE
        if TrainMessage.EMERGENCY_STOP_ACKNOWLEDGEMENT.matches(message):
            self.unacknowledged = {
                stamp: waiting for stamp, waiting in self.unacknowledged.items() if waiting[0] not in EMERGENCY_STOPS
            }
        if TrainMessage.ACKNOWLEDGEMENT.matches(message):
            self.unacknowledged.pop(message.T_TRAIN_REF, None)
        reference: int | None = getattr(message, "T_TRAIN_REF", None)
        shows_other_side = bool(self.sides - {subject.frame.direction})
        if reference is None or not shows_other_side:
            return
        if not any((request, reference) in self.asked for request in _ANSWERS.get(number, (number,))):
            complaint = f"no message that this could answer had T_TRAIN {reference}"
            yield subject.report("unknown-reference", complaint, "T_TRAIN_REF")

    def _order(self, subject: Subject, number: int) -> Iterator[Report]:
        is_from_track = subject.frame.direction == "track"
        fault = self._out_of_turn_from_track(number) if is_from_track else self._out_of_turn_from_train(number)
        if fault is None:
            return
        complaint, clause = fault
        yield subject.report("session-order", complaint, "NID_MESSAGE", clause)
        if self.stage is Stage.VERSION_SENT:
            self.stage = Stage.NOT_SHOWN  # the answer may just be missing from the log, so once is enough

    def _out_of_turn_from_track(self, number: int) -> tuple[str, str] | None:
        if number == TrackMessage.SESSION_TERMINATION_ACKNOWLEDGEMENT:
            return None
        if self.stage is Stage.INITIATED and number != TrackMessage.TRACKSIDE_SYSTEM_VERSION:
            return "the trackside must first send its system version, message 32", "3.5.3.7"
        if self.stage is Stage.TERMINATED:
            return "the trackside may send nothing after message 39", "3.5.5.4"
        return None

    def _out_of_turn_from_train(self, number: int) -> tuple[str, str] | None:
        if number == TrainMessage.SESSION_TERMINATION:
            return None
        if self.stage is Stage.INITIATED and "track" in self.sides and number == TrainMessage.SESSION_ESTABLISHED:
            return "the session cannot be established before message 32", "3.5.3.7"
        if self.stage is Stage.VERSION_SENT and number not in _AFTER_VERSION:
            return "the train must first answer message 32, with 159 or 154", "3.5.3.7"
        if self.stage in _CLOSING:
            return "the train may send nothing after message 156", "3.5.5.3"
        if self.stage is Stage.INCOMPATIBLE:
            return "after message 154 the train must end the session", "3.5.3.7"
        return None

    def _advance(self, subject: Subject, message: RadioMessage) -> Iterator[Report]:
        """Moves to the next stage, and follows the versions that the two sides name on the way."""
        if TrackMessage.TRACKSIDE_SYSTEM_VERSION.matches(message):
            earlier, self.version = self.version, Version.of(message.M_VERSION)
            if earlier not in (None, self.version):
                complaint = f"the version changes from {earlier} to {self.version} within a session"
                yield subject.report("version-negotiation", complaint, "M_VERSION", "3.17.3.2")
            if earlier is not None:
                return  # a repeat does not set the session back
        if TrainMessage.SESSION_ESTABLISHED.matches(message) and self.version is not None:
            lists = TrainPacket.SUPPORTED_VERSIONS.among(message.packets)
            offered = [Version.of(each.M_VERSION) for packet in lists for each in packet.versions]
            if offered and self.version.x not in {each.x for each in offered}:
                complaint = f"the train supports {', '.join(map(str, offered))}, but the trackside runs {self.version}"
                yield subject.report("version-negotiation", complaint, "NID_MESSAGE")
        self.stage = _STAGE_AFTER.get(message.NID_MESSAGE, self.stage)
