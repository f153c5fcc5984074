"""The C view of a structure: one struct for all the versions in which it has the same rows.

A variable may still differ between those versions in its name, width and spare values, so a field keeps one for each.
"""

from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field
from typing import TypeVar

from etcs_lang.schema.model import Field, Layout, Structure
from etcs_lang.schema.variable import Variable

_Key = TypeVar("_Key", bound=Hashable)

_INTEGER_BITS = (8, 16, 32, 64)


@dataclass(eq=False)
class CField:
    name: str
    """Of the member."""
    row: Field
    """In the first version. Its role and constant are the same in all."""
    variables: dict[str, Variable] = field(default_factory=dict)
    """By version."""
    is_outer: bool = False
    """Whether it belongs to a structure around this element, whose conditions depend on it."""

    @property
    def type_bits(self) -> int:
        widest = max(variable.bits for variable in self.variables.values())
        return next(bits for bits in _INTEGER_BITS if bits >= widest)

    @property
    def c_type(self) -> str:
        return f"int{self.type_bits}_t" if self.row.variable.signed else f"uint{self.type_bits}_t"

    def variants(self, key: Callable[[Variable], _Key]) -> list[tuple[list[str], Variable]]:
        """The versions, grouped by what matters to the caller, each group with its first variable."""
        groups: dict[_Key, tuple[list[str], Variable]] = {}
        for version, variable in self.variables.items():
            groups.setdefault(key(variable), ([], variable))[0].append(version)
        return list(groups.values())


@dataclass(eq=False)
class CWhen:
    subject: CField
    values: tuple[int, ...]
    negated: bool
    rows: "list[CRow]"

    def test(self, subject: str) -> str:
        """The condition in C, given an expression for the subject."""
        if self.negated:
            return " && ".join(f"{subject} != {literal(value)}" for value in self.values)
        return " || ".join(f"{subject} == {literal(value)}" for value in self.values)


@dataclass(eq=False)
class CList:
    name: str
    element: "CStruct"
    counter: Variable
    first: bool
    arguments: list[CField]
    """What stands here for each of the element's `outer` fields."""


@dataclass(eq=False)
class CText:
    name: str
    variable: Variable
    counter: Variable


@dataclass(eq=False)
class CRest:
    name: str
    attribute: str


CMember = CField | CList | CText | CRest
CRow = CMember | CWhen


@dataclass(eq=False)
class CStruct:
    name: str
    """What follows `etcs_`, `etcs_read_`, `etcs_next_` and `ETCS_TYPE_`."""
    rows: list[CRow]
    outer: list[CField]
    """For an element: the fields outside it that its conditions, or those of its own lists, depend on."""
    sources: dict[str, Structure] = field(default_factory=dict)
    """By version, oldest first."""

    @property
    def versions(self) -> list[str]:
        return list(self.sources)

    @property
    def is_element(self) -> bool:
        return not isinstance(next(iter(self.sources.values())), Layout)

    @property
    def layout(self) -> Layout:
        """For what is no element: its layout in the newest version. Kind, direction and number are the same in all."""
        layout = self.sources[self.versions[-1]]
        assert isinstance(layout, Layout)
        return layout

    @property
    def heading(self) -> str:
        """For what is no element: its number, title, clause and direction, as text for a comment."""
        layout = self.layout
        heading = f"{layout.heading} ({layout.clause})" if layout.clause else layout.heading
        if layout.application is not None:
            heading += f", with NID_XUSER {layout.application}"
        return heading if layout.number is None else f"{heading}, from the {layout.direction}"

    @property
    def c_type(self) -> str:
        return f"etcs_{self.name}"

    @property
    def list_type(self) -> str:
        return f"etcs_{self.name}_list"

    @property
    def enumerator(self) -> str:
        return f"ETCS_TYPE_{self.name}"

    @property
    def members(self) -> list[CMember]:
        """In wire order, with the constants and lengths."""
        return [row for row in all_rows(self.rows) if not isinstance(row, CWhen)]

    @property
    def length(self) -> CField | None:
        """Its L_PACKET or L_MESSAGE."""
        return next((row for row in self.rows if isinstance(row, CField) and row.row.role == "length"), None)


def all_rows(rows: list[CRow]) -> Iterator[CRow]:
    """The rows of one struct, each condition before the rows under it. Lists are not entered."""
    for row in rows:
        yield row
        if isinstance(row, CWhen):
            yield from all_rows(row.rows)


def literal(value: int) -> str:
    """An unsigned constant. C gives it the first unsigned type that it fits, whatever the width of int."""
    return f"{value}u" if value <= 0xFFFF else f"0x{value:X}u"


def version_macro(version: str) -> str:
    return f"ETCS_VERSION_{version.replace('.', '_')}"
