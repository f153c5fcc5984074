"""How an output format writes a variable, in a way that the compiled printer can put together from ready-made pieces."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from enum import Enum, auto

from etcs_lang.schema.model import Layout
from etcs_lang.schema.variable import Variable


class Slot(Enum):
    """A piece of a variable's line that changes from record to record."""

    PLACE = auto()
    """What the caller gave as `start`, then the path of the packet or element, such as `packets[0].links[1].`."""
    OFFSET = auto()
    """The result of `Form.offset`."""
    VALUE = auto()
    """The result of `Form.value`."""


Pieces = list[str | Slot]


class Form(ABC):
    """`depth` counts the packet and the elements that something is in. All results must depend on the arguments alone."""

    @abstractmethod
    def line(self, name: str, key: str, bits: int, depth: int) -> Pieces:
        """`key` is the last part of the variable's path."""

    @abstractmethod
    def opaque(self, name: str, bits: str, bit: int, depth: int, place: str) -> str:
        """For one or more bits that no definition covers."""

    def characters(self, variable: Variable, key: str, text: str, bit: int, depth: int, place: str) -> str:
        """For a text of one or more characters; here, a line for each."""
        return "".join(
            self.filled(variable, f"{key}[{index}]", ord(character), bit + index * variable.bits, depth, place)
            for index, character in enumerate(text)
        )

    def filled(self, variable: Variable, key: str, raw: int, bit: int, depth: int, place: str) -> str:
        """One line, for the few that are not generated."""
        slots = {
            Slot.PLACE: place,
            Slot.OFFSET: self.offset(bit),
            Slot.VALUE: self.value(raw, variable.meaning(raw), variable.bits),
        }
        pieces = self.line(variable.name, key, variable.bits, depth)
        return "".join(piece if isinstance(piece, str) else slots[piece] for piece in pieces)

    def offset(self, bit: int) -> str:
        return str(bit)

    @abstractmethod
    def value(self, raw: int, meaning: str, bits: int) -> str:
        """Never empty."""

    def value_writer(self, variable: Variable, scale: int) -> Callable[[int, str, int], str]:
        """`value` for a generated line. A form that needs more than the meaning of a value gives another function."""
        return self.value

    def packet(self, layout: Layout | None) -> str:
        """What stands before a packet; None is packet 255."""
        return ""

    def element(self, name: str, depth: int) -> str:
        """What stands before an element such as `links[1]`."""
        return ""
