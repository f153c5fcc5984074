"""How a fast path hands over to a slow one, such that a fault of ours cannot pass for bad input.

A fast path either answers, refuses or declines. To refuse is to claim that the input is wrong, and the slow path has to
confirm that by naming the cause. To decline is to leave a case to the slow path by design, and those cases are listed
here. If the slow path accepts anything else that the fast one did not, the caller gets a `FastPathFault`.
"""

from enum import Enum


class Refused(Exception):
    """The input is wrong. The fast path does not say why: the tracer or the writer finds that out."""


class Decline(Enum):
    """All that the compiled encoder leaves to the writer, although it may be sound."""

    UNKNOWN_VERSION = "a telegram whose M_VERSION no definition covers"
    UNKNOWN_NUMBER = "a packet or message whose number its version does not define"
    OPAQUE_APPLICATION = "a plain packet 44, whose NID_XUSER may belong to one of the user's applications"
    ROWS_BY_LENGTH = "a message with fields that depend on its L_MESSAGE"
    OTHER_TYPES = "stand-ins for the plain types, such as numpy's integers, tuples, or subclasses"


class Declined(Exception):
    def __init__(self, reason: Decline) -> None:
        super().__init__(reason.value)
        self.reason = reason


class FastPathFault(RuntimeError):
    """A fast path failed on input that the slow one accepts. It is no EtcsError, so no handler of bad data takes it."""

    def __init__(self, fast_path: str, data: bytes) -> None:
        super().__init__(f"a fault in etcs-lang, not in the data: {fast_path} failed on {data.hex().upper()}")
