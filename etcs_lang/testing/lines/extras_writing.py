"""What the makers of single packets work with: the sender, chance, and the places ahead that give notice enough."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple, TypeVar

from etcs_lang.schema.model import SystemVersion
from etcs_lang.testing.builder import Below, pick
from etcs_lang.testing.lines.draws import up_to_limits
from etcs_lang.testing.lines.extras_senders import Sender, braking_notice_m, run_in_m
from etcs_lang.testing.lines.plan import Entry, LinePlan

T = TypeVar("T")

_LONGEST_NOTICE_S = 18
"""No track condition needs more (SUBSET-040 4.2.4.7)."""
_MOST_PLAY_M = 400
BALISE_IDENTITIES, RBC_IDENTITIES = range(127), range(127, 255)
"""Of NID_TSR and NID_LX (7.5.1.99, 7.5.1.90.1)."""


@dataclass
class Draft:
    """Packets in the making, for one sender."""

    plan: LinePlan
    system: SystemVersion
    below: Below
    sender: Sender
    is_for_train: bool = True
    """Otherwise they are for the opposite direction."""

    def one_of(self, *options: T) -> T:
        return pick(self.below, options)

    def valid(self, variable: str) -> int:
        """Any raw value that is not spare."""
        low, high = pick(self.below, self.system.variables[variable].valid)
        return up_to_limits(self.below, low, high)

    @property
    def identities(self) -> range:
        return BALISE_IDENTITIES if self.sender.medium == "balise" else RBC_IDENTITIES

    def has(self, number: int, name: str) -> bool:
        """Whether this version of the packet has the variable, outside its lists."""
        return any(name in field.names for field in self.system.packet("track", number).fields)

    def packet(self, number: int, **content: object) -> Entry:
        packet: Entry = {"NID_PACKET": int(number)}
        if self.has(number, "Q_DIR"):
            is_nominal = self.is_for_train != self.sender.group.is_turned
            packet["Q_DIR"] = "nominal" if is_nominal else "reverse"
        return packet | content

    def ahead(self, notice_m: int = 50) -> str:
        """The distance to a place that lies this far, or somewhat farther, beyond where the train gets the packet.

        Only the notice itself takes it past the end of the line.
        """
        nearest_m = self.sender.at_m + notice_m
        play_m = max(1, min(_MOST_PLAY_M, self.plan.end_m - nearest_m))
        return metres(nearest_m + self.below(play_m) - self.sender.group.at_m)

    def ahead_to_switch(self) -> str:
        return self.ahead(run_in_m(self.plan, self.sender.at_m, _LONGEST_NOTICE_S))

    def ahead_to_brake(self) -> str:
        to_switch = run_in_m(self.plan, self.sender.at_m, _LONGEST_NOTICE_S)
        return self.ahead(max(braking_notice_m(self.plan, self.sender.at_m), to_switch))

    def length(self, least_m: int = 20, most_m: int = 600) -> str:
        return metres(up_to_limits(self.below, least_m, most_m))


class Needs(Enum):
    """Where an on-board in Full Supervision accepts a packet (4.8.3, 4.8.4). From an RBC, that is in level 2."""

    ANY_LEVEL = auto()
    LEVEL_OF_MEDIUM = auto()
    """From a balise in level 1, from an RBC in level 2."""
    RBC = auto()
    NO_LEVEL_ORDER = auto()
    """No transition is announced."""
    LEVEL_2_ANNOUNCED = auto()
    STAFF_RESPONSIBLE = auto()
    OTHER_DIRECTION = auto()
    """It is not for such a train, or it would end the run."""


class Recipe(NamedTuple):
    make: Callable[[Draft], list[Entry]]
    """The packet, and those that must come with it."""
    needs: Needs = Needs.LEVEL_OF_MEDIUM
    is_early: bool = False
    """It changes how the train is supervised, and so comes before the train has gathered speed."""


def among(below: Below, values: Sequence[int]) -> int:
    return values[up_to_limits(below, 0, len(values) - 1)]


def metres(distance: int) -> str:
    return f"{distance} m"


def kmh(speed: int) -> str:
    return f"{speed} km/h"
