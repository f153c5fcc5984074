"""What a definition is: structures made of rows, gathered into system versions."""

from collections.abc import Iterator, Mapping
from typing import Literal

import msgspec

from etcs_lang.schema.variable import Ranges, Variable
from etcs_lang.schema.version import Version

Kind = Literal["balise", "loop", "radio"]
Direction = Literal["track", "train"]
"""Where the data comes from."""

KINDS: tuple[Kind, ...] = ("balise", "loop", "radio")
END_OF_INFORMATION = 255  # 7.4.2.39
EXTERNAL_DATA = 44  # 7.4.2.11

# The widths that the framing depends on. They are the same in every version (7.3.3.2, 7.5.1, 8.4.4).
NUMBER_BITS = 8
"""Of NID_PACKET, and of NID_MESSAGE."""
Q_DIR_BITS = 2
L_PACKET_BITS = 13
L_MESSAGE_BITS = 10
NID_XUSER_BITS = 9
CHARACTER_BITS = 8


class _Node(msgspec.Struct, frozen=True, eq=False):
    """Compared and hashed by identity, so that back ends can key their caches on it."""


class Field(_Node, frozen=True):
    """One variable. Only the role `value` is stored in a message; the others are derived."""

    variable: Variable
    attribute: str
    role: Literal["value", "constant", "length", "announcer"] = "value"
    constant: int = 0
    """A constant's value, or an announcer's value when its witness is there."""
    witness: str = ""
    """For an announcer: the attribute whose presence settles it."""
    scale: "Field | None" = None
    """For a distance: the Q_SCALE that applies."""

    @property
    def key(self) -> str:
        """The name in documents and paths: the version's own name for the variable, unless the row chose one."""
        return self.variable.name if self.attribute in self.variable.aliases else self.attribute

    @property
    def names(self) -> tuple[str, ...]:
        """What a user may call it: its key and, unless the row chose that, the variable's names in other versions."""
        if self.key == self.variable.name:
            return (self.key, *self.variable.aliases)
        return (self.key,)


class When(_Node, frozen=True):
    """Rows that are present only for some values of an earlier field (7.3.3.9)."""

    subject: Field
    values: tuple[int, ...]
    negated: bool
    rows: "tuple[Row, ...]"

    def holds(self, value: object) -> bool:
        return (value in self.values) != self.negated

    @property
    def is_by_length(self) -> bool:
        """Readers go by the length. Writers, who derive it, go by whether the first of the rows is given."""
        return self.subject.role == "length"

    def __str__(self) -> str:
        return f"{self.subject.key} {'!=' if self.negated else '='} {' or '.join(map(str, self.values))}"


class Repeat(_Node, frozen=True):
    """An iteration (7.3.3.6). With `first`, one element stands before the counter and is not counted by it."""

    attribute: str
    element: "Structure"
    counter: Variable
    first: bool

    @property
    def least(self) -> int:
        """The elements that the counter does not count."""
        return 1 if self.first else 0

    @property
    def most(self) -> int:
        return self.least + self.counter.top


class Text(_Node, frozen=True):
    """A counter, then that many characters."""

    attribute: str
    variable: Variable
    counter: Variable


class Rest(_Node, frozen=True):
    """Opaque bits up to the stated length, held as a string of 0 and 1."""

    attribute: str


Row = Field | When | Repeat | Text | Rest
Member = Field | Repeat | Text | Rest


class Structure(_Node, frozen=True):
    """Rows that become one class: a list's element or, as a `Layout`, a packet or message."""

    name: str
    rows: tuple[Row, ...]

    @property
    def members(self) -> list[Member]:
        """What an instance stores, in wire order."""
        return stored(self.rows)

    @property
    def fields(self) -> list[Field]:
        """Its own fields, derived and conditional ones included."""
        return [row for row in leaves(self.rows) if isinstance(row, Field)]

    @property
    def lists(self) -> list[Repeat]:
        """Its own lists, conditional ones included."""
        return [row for row in leaves(self.rows) if isinstance(row, Repeat)]

    def always_has(self, member: Member) -> bool:
        """Whether this member of it stands under no condition."""
        return member in self.rows


class Repeats(_Node, frozen=True):
    """An exception to "one packet of a type per direction" (8.4.1.4)."""

    clause: str | None = None
    distinct: tuple[str, ...] = ()
    unless: int | None = None
    only: str | None = None


class Needs(_Node, frozen=True):
    packet: int
    clause: str | None = None


class Layout(Structure, frozen=True, kw_only=True):
    """A packet, a radio message, or the header of a telegram or loop message."""

    kind: Kind | Literal["packet"]
    direction: Direction
    number: int | None
    """None for telegrams, and for the layouts that stand in for unknown numbers."""
    title: str
    clause: str | None
    parties: tuple[str, ...]
    """Who may send it (from the track) or receive it (from the train)."""
    home: str
    """The version that introduced this class."""
    application: int | None = None
    """The NID_XUSER that selects this form of packet 44."""
    required: tuple[tuple[int, ...], ...] = ()
    optional: dict[str, tuple[int, ...]] = {}
    repeats: Repeats | None = None
    needs: Needs | None = None
    leads: str | None = None
    """The clause that puts this packet first."""
    forbidden: str | None = None
    """The clause that bars this packet from this version."""

    @property
    def heading(self) -> str:
        if self.number is None:
            return self.title
        noun = "Packet" if self.kind == "packet" else "Message"
        return f"{noun} {self.number}: {self.title}"

    @property
    def is_unknown(self) -> bool:
        """Whether it stands in for the numbers that its version does not define."""
        return self.number is None and self.kind in ("packet", "radio")

    @property
    def length(self) -> Field | None:
        """Its L_PACKET or L_MESSAGE. Telegrams have neither, nor has packet 0 from the track (7.3.3.5)."""
        return next((field for field in self.fields if field.role == "length"), None)

    @property
    def rows_by_length(self) -> list[When]:
        """The conditions on its own L_MESSAGE."""
        return [row for row in self.rows if isinstance(row, When) and row.is_by_length]


class Limit(_Node, frozen=True, kw_only=True):
    """Values of a variable that are out of place under some circumstances. Empty circumstances are any."""

    variable: str
    values: Ranges
    rule: str
    clause: str | None
    reason: str
    senders: tuple[str, ...]
    packets: tuple[int, ...]
    except_packets: tuple[int, ...]
    messages: tuple[int, ...]
    within: str
    """The list, or its element, that the variable is in: `sections`, `steps[0]`."""
    when: tuple[str, int] | None
    needs: int | None
    """With `needs` or `excludes`, the values are out of place only without, or with, that packet in the message."""
    excludes: int | None

    def applies(self, layout: Layout, path: str, sender: str, values: Mapping[str, object]) -> bool:
        packet = layout.number if layout.kind == "packet" and layout.direction == "track" else None
        return (
            (not self.senders or sender in self.senders)
            and (not self.packets or packet in self.packets)
            and packet not in self.except_packets
            and (not self.messages or (layout.kind == "radio" and layout.number in self.messages))
            and (not self.within or f".{path}".endswith(f".{self.within}.{self.variable}"))
            and (not self.when or values.get(self.when[0]) == self.when[1])
        )


class SystemVersion(_Node, frozen=True):
    """The whole language in one version. The key None holds the layout for unknown numbers."""

    name: str
    variables: dict[str, Variable]
    telegrams: dict[str, Layout]
    messages: dict[int | None, Layout]
    packets: dict[Direction, dict[int | None, Layout]]
    applications: dict[Direction, dict[int, Layout]]
    limits: dict[str, list[Limit]]
    """By variable."""
    companions: list[Limit]
    """The limits that depend on other packets."""

    @property
    def version(self) -> Version:
        return Version.named(self.name)

    def packet(self, direction: Direction, number: int, application: int | None = None) -> Layout:
        if number == EXTERNAL_DATA and application in self.applications[direction]:
            return self.applications[direction][application]
        return self.packets[direction].get(number) or self.packets[direction][None]

    def packet_layouts(self, direction: Direction) -> list[Layout]:
        return [*self.packets[direction].values(), *self.applications[direction].values()]

    def layouts(self) -> list[Layout]:
        return [
            *self.telegrams.values(),
            *self.messages.values(),
            *self.packet_layouts("track"),
            *self.packet_layouts("train"),
        ]

    def variable(self, name: str) -> Variable | None:
        """The variable of this name, or with it as an earlier or later name."""
        return self.variables.get(name) or next((v for v in self.variables.values() if name in v.aliases), None)


def leaves(rows: tuple[Row, ...]) -> Iterator[Member]:
    """The rows of one structure with the conditions opened up."""
    for row in rows:
        if isinstance(row, When):
            yield from leaves(row.rows)
        else:
            yield row


def stored(rows: tuple[Row, ...]) -> list[Member]:
    return [row for row in leaves(rows) if not isinstance(row, Field) or row.role == "value"]


def header_bits(direction: Direction) -> int:
    """The bits of a packet up to and including L_PACKET (7.3.3.2)."""
    if direction == "track":
        return NUMBER_BITS + Q_DIR_BITS + L_PACKET_BITS
    return NUMBER_BITS + L_PACKET_BITS


Record = Structure  # its earlier name, which stored pickles of an `Explanation` ask for
