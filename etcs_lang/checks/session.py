"""One radio session: time stamps and acknowledgements (3.16.3), and its opening and closing (3.5.3.7, 3.5.5)."""

from collections.abc import Iterator

from etcs_lang.checks.subject import Origin, Report, Subject, report
from etcs_lang.schema.version import version_name

UNKNOWN_TIME = 2**32 - 1
_INITIATION, _VERSION, _ESTABLISHED, _INCOMPATIBLE, _TERMINATION, _TERMINATED = 155, 32, 159, 154, 156, 39
EMERGENCY_STOPS = (15, 16)  # may go as high-priority data, which is outside the sequence (3.16.3.1.4)
_ACKNOWLEDGEMENT, _EMERGENCY_ACKNOWLEDGEMENT = 146, 147
_ANSWERS = {8: (129, 157), 27: (130,), 28: (130,), 137: (9,), 138: (9,), 4: (131,), 5: (131,), 7: (133,)}
_REQUESTS = {number for numbers in _ANSWERS.values() for number in numbers}


def is_later(stamp: int, earlier: int) -> bool:
    """Across the wrap-around of the clock (3.16.3.2.3): less than half a turn ahead."""
    return 0 < (stamp - earlier) % 2**32 < 2**31


class Session:
    """A log may hold one side only, or start in the middle; rules apply only where it shows enough."""

    def __init__(self) -> None:
        self.sides: set[str] = set()
        self._reset()

    def _reset(self) -> None:
        self.stamps: dict[int | None, int] = {}
        self.unacknowledged: dict[int, tuple[int, Origin]] = {}
        self.asked: set[tuple[int, int]] = set()
        self.stage: int | None = None
        """The last message of the opening or closing; None if the log did not show one."""
        self.version: int | None = None

    def take(self, subject: Subject) -> Iterator[Report]:
        message, side = subject.message, subject.frame.direction
        number = message.NID_MESSAGE
        if number == _INITIATION or (number == _VERSION and self.stage in (_TERMINATION, _TERMINATED)):
            yield from self.finish()
            self._reset()
        yield from self._time_stamp(subject, number)
        yield from self._answers(subject, number)
        self.sides.add(side)
        yield from self._procedure(subject, number, side)

    def finish(self) -> Iterator[Report]:
        for stamp, (number, origin) in self.unacknowledged.items() if "train" in self.sides else ():
            message = f"message {number} asks for an acknowledgement, but no message 146 names its T_TRAIN {stamp}"
            yield report(origin, "missing-acknowledgement", message, path="M_ACK", variable="M_ACK", bit=50)

    def _time_stamp(self, subject: Subject, number: int) -> Iterator[Report]:
        stamp, sender = subject.message.T_TRAIN, subject.header.get("NID_ENGINE")
        if stamp == UNKNOWN_TIME or number in EMERGENCY_STOPS:
            return
        if sender in self.stamps and not is_later(stamp, self.stamps[sender]):
            clause = "3.16.3.3.3" if sender is None else "3.16.3.3.2"
            yield subject.report(
                "time-stamp-order",
                f"T_TRAIN is {stamp}, not later than the {self.stamps[sender]} before it",
                "T_TRAIN",
                clause,
            )
        else:
            self.stamps[sender] = stamp

    def _answers(self, subject: Subject, number: int) -> Iterator[Report]:
        stamp, reference = subject.message.T_TRAIN, subject.header.get("T_TRAIN_REF")
        if subject.header.get("M_ACK") and self.stage != _TERMINATION:
            self.unacknowledged[stamp] = number, subject.origin
            self.asked.add((_ACKNOWLEDGEMENT, stamp))
        if number in _REQUESTS:
            self.asked.add((number, stamp))
        if number == _EMERGENCY_ACKNOWLEDGEMENT:
            self.unacknowledged = {
                key: value for key, value in self.unacknowledged.items() if value[0] not in EMERGENCY_STOPS
            }
        if reference is None:
            return
        if number == _ACKNOWLEDGEMENT:
            self.unacknowledged.pop(reference, None)
        other_side = "train" if subject.frame.direction == "track" else "track"
        if other_side in self.sides and not any(
            (request, reference) in self.asked for request in _ANSWERS.get(number, (number,))
        ):
            yield subject.report(
                "unknown-reference", f"no message that this could answer had T_TRAIN {reference}", "T_TRAIN_REF"
            )

    def _procedure(self, subject: Subject, number: int, side: str) -> Iterator[Report]:
        message, stage = subject.message, self.stage
        both_sides = len(self.sides) == 2
        if stage == _INITIATION and side == "track" and number not in (_VERSION, _TERMINATED):
            yield subject.report(
                "session-order", "the trackside must first send its system version, message 32", "NID_MESSAGE"
            )
        elif stage == _INITIATION and both_sides and number == _ESTABLISHED:
            yield subject.report("session-order", "the session cannot be established before message 32", "NID_MESSAGE")
        elif (
            stage == _VERSION
            and side == "train"
            and number not in (_ESTABLISHED, _INCOMPATIBLE, _ACKNOWLEDGEMENT, _TERMINATION)
        ):
            yield subject.report(
                "session-order", "the train must first answer message 32, with 159 or 154", "NID_MESSAGE"
            )
            self.stage = None
        elif stage in (_TERMINATION, _TERMINATED) and side == "train" and number != _TERMINATION:
            yield subject.report(
                "session-order", "the train may send nothing after message 156", "NID_MESSAGE", "3.5.5.3"
            )
        elif stage == _TERMINATED and side == "track" and number != _TERMINATED:
            yield subject.report(
                "session-order", "the trackside may send nothing after message 39", "NID_MESSAGE", "3.5.5.4"
            )
        elif stage == _INCOMPATIBLE and side == "train" and number != _TERMINATION:
            yield subject.report("session-order", "after message 154 the train must end the session", "NID_MESSAGE")
        if number == _VERSION:
            if self.version not in (None, message.M_VERSION):
                change = f"the version changes from {version_name(self.version or 0)} to {version_name(message.M_VERSION)} within a session"
                yield subject.report("version-negotiation", change, "M_VERSION", "3.17.3.2")
            is_repeat, self.version = self.version is not None, message.M_VERSION
            if is_repeat:
                return
        if number == _ESTABLISHED and self.version is not None:
            offered = [each.M_VERSION for packet in message.packets for each in getattr(packet, "versions", [])]
            if offered and self.version >> 4 not in {each >> 4 for each in offered}:
                names = ", ".join(map(version_name, offered))
                yield subject.report(
                    "version-negotiation",
                    f"the train supports {names}, but the trackside runs {version_name(self.version)}",
                    "NID_MESSAGE",
                )
        if number in (_INITIATION, _VERSION, _ESTABLISHED, _INCOMPATIBLE, _TERMINATION, _TERMINATED):
            self.stage = number
