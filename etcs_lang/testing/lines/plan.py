"""A line while it is being made up. Its skeleton is laid first, further data is added, and then it becomes a document.

The train runs towards rising places, and every place is a whole number of metres.
"""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions
from etcs_lang.schema.version import Version

Entry = dict[str, object]
"""A mapping of a line file, with the keys that the manual gives it."""
Role = Literal["signal", "infill", "border", "plain"]

OUTSIDE = 0
"""The level of track without ETCS authorities: level 0, or that of a national system."""

SPARE_BITS = 700
"""Of fixed packets that any group or radio message can take beyond those of the skeleton."""
SPARE_RESTRICTIONS = 2
"""How many restrictions the way of one authority may meet; infill has no room for more."""
SPARE_MODE_AREAS = 1
"""Likewise."""


@dataclass(frozen=True)
class LineOrder:
    version: str = "2.1"
    level: int = 1
    length_m: float | None = None
    """None leaves it to chance."""
    packets: tuple[int, ...] = ()
    """The numbers of packets that must appear."""
    definitions: Definitions = STANDARD_DEFINITIONS


class Step(NamedTuple):
    """A profile has this value from this place on."""

    from_m: int
    value: int


class Stretch(NamedTuple):
    from_m: int
    to_m: int


@dataclass
class PlannedAuthority:
    start_m: int
    """The place of the group from which it counts."""
    to_m: int
    reach_m: int
    """Where its profiles end."""
    entry: Entry
    """Its keys. Mode areas for it alone can be added as `modes`, and further packets as `packets`."""


@dataclass
class PlannedGroup:
    name: str
    NID_C: int
    NID_BG: int
    at_m: int
    role: Role
    level: int
    """In which the train leaves it."""
    is_turned: bool = False
    """It faces falling places, so that Q_DIR is `reverse` for the train."""
    is_linked: bool = True
    is_duplicated: bool = False
    least_balises: int = 2
    """It gets more if what it sends needs them."""
    options: Entry = field(default_factory=dict)
    """Further keys, such as Q_LOCACC."""
    aspects: dict[str, PlannedAuthority] = field(default_factory=dict)
    """The first is the one that a run meets."""
    packets: list[Entry] = field(default_factory=list)
    """Up to SPARE_BITS. An infill group takes none, since they would have to stand before its packet 136."""

    @property
    def direction(self) -> str:
        """The Q_DIR of a packet for the train."""
        return "reverse" if self.is_turned else "nominal"


@dataclass
class PlannedRadio:
    group: PlannedGroup
    """Its LRBG."""
    at_m: int
    authority: PlannedAuthority | None = None
    is_acknowledged: bool = False
    packets: list[Entry] = field(default_factory=list)


@dataclass
class PlannedBorder:
    at_m: int
    level: int
    """The level beyond it."""
    announced_m: int
    """The place of the first group that announces it."""
    entry: Entry


@dataclass
class LinePlan:
    """Each list is in the order of places."""

    order: LineOrder
    version: Version
    end_m: int
    speeds: list[Step] = field(default_factory=list)
    gradients: list[Step] = field(default_factory=list)
    groups: list[PlannedGroup] = field(default_factory=list)
    radio: list[PlannedRadio] = field(default_factory=list)
    borders: list[PlannedBorder] = field(default_factory=list)
    open_track: list[Stretch] = field(default_factory=list)
    """Parts of blocks that the train runs through under an authority, clear of borders and of its last stop."""
    restrictions: list[Entry] = field(default_factory=list)
    modes: list[Entry] = field(default_factory=list)
    spacing_m: int = 3
    """Between the balises of each group."""

    def authorities(self) -> list[PlannedAuthority]:
        """Of every aspect and every radio message, by the place from which they count."""
        by_balise = [authority for group in self.groups for authority in group.aspects.values()]
        by_radio = [radio.authority for radio in self.radio if radio.authority]
        return sorted([*by_balise, *by_radio], key=lambda authority: authority.start_m)
