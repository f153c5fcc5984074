"""Traces a run of wrong values back to the one variable that was given a wrong width.

The first value that differs need not be that variable: among zeros, a slip of a bit shows only some fields later. So a
record may leave several suspects, and it takes one that leaves a single suspect to settle the matter.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from etcs_lang.codec.trace import TracedField

_MOST_SLIP = 8
"""Bits by which a width is taken to be wrong, unless the variable is left out altogether."""
LOOK_BACK, LOOK_AHEAD = 24, 12
"""Variables around the first difference that are looked at."""
_PROOF_FIELDS, _PROOF_BITS = 2, 10
"""How much that differs a slip has to explain before it counts as more than chance."""


class Bits:
    def __init__(self, data: bytes, *, are_theirs: bool = False) -> None:
        self.are_theirs = are_theirs
        self._number, self.size = int.from_bytes(data), len(data) * 8

    def read(self, start: int, width: int) -> int:
        """Zeros stand in for what lies past the end."""
        after = self.size - start - width
        aligned = self._number >> after if after >= 0 else self._number << -after
        return aligned & (1 << width) - 1


class Seen(NamedTuple):
    """A variable at our offset, and the value that the bits should hold for it; None where that is not known."""

    field: TracedField
    value: object


class Slip(NamedTuple):
    field: TracedField
    width: int
    """What the other side takes it to be; 0 if it leaves the variable out."""

    @property
    def key(self) -> tuple[str, int]:
        return self.field.name, self.width


class Undecided(Exception):
    """The record shows a fault, but cannot tell whose it is. It is judged again when more is known."""


class Slips:
    """What one campaign has learnt about widths."""

    def __init__(self) -> None:
        self.must_decide = False
        self._proven: set[tuple[str, int]] = set()
        self._wrong_by_themselves: set[str] = set()

    def proven_among(self, fields: Iterable[TracedField]) -> Slip | None:
        widths = dict(sorted(self._proven))
        return next((Slip(field, widths[field.name]) for field in fields if field.name in widths), None)

    def behind(self, bits: Bits, run: Sequence[Seen], first: int) -> Slip | None:
        """The slip that explains `run[first]` and all that follows it; None if that value is wrong by itself."""
        suspects = _suspects(bits, run, first)
        for slip in suspects:
            if slip.key in self._proven:
                return slip
        differing = [each.field for each in run[first:] if _differs(bits, each)]
        is_beyond_chance = len(differing) >= _PROOF_FIELDS and sum(field.bits for field in differing) >= _PROOF_BITS
        name = run[first].field.name
        is_known = name in self._wrong_by_themselves
        if suspects and is_beyond_chance:
            is_clear = len({slip.key for slip in suspects}) == 1
            agrees = not is_known or suspects[0].field.name == name
            if agrees and (is_clear or self.must_decide):
                self._proven.add(suspects[0].key)
                return suspects[0]
        if suspects and not is_known and not self.must_decide:
            raise Undecided(name)
        self._wrong_by_themselves.add(name)
        return None


def _suspects(bits: Bits, run: Sequence[Seen], first: int) -> list[Slip]:
    """Those nearest to the difference come first."""
    if not isinstance(run[first].value, int):
        return []
    earliest: dict[str, int] = {}
    for index in range(first, max(first - LOOK_BACK, -1), -1):
        if isinstance(run[index].field.value, str):
            break  # opaque data has no width of its own
        earliest[run[index].field.name] = index
    suspects = []
    for index in earliest.values():
        field = run[index].field
        for width in _other_widths(field.bits):
            is_shown = width > 0 or index < len(run) - 1  # only what follows can show that it is left out
            if is_shown and _explains(bits, run[index:], Slip(field, width)):
                suspects.append(Slip(field, width))
    return suspects


def _explains(bits: Bits, run: Sequence[Seen], slip: Slip) -> bool:
    """In a list the slip comes again with each element."""
    start = run[0].field.bit
    for field, value in run:
        width = slip.width if field.name == slip.field.name else field.bits
        if width and isinstance(value, int):
            held = value & (1 << width) - 1 if bits.are_theirs else value  # an encoder cuts a value down to fit
            if bits.read(start, width) != held:
                return False
        start += width
    return True


def _differs(bits: Bits, seen: Seen) -> bool:
    return isinstance(seen.value, int) and bits.read(seen.field.bit, seen.field.bits) != seen.value


def _other_widths(bits: int) -> list[int]:
    near = range(max(1, bits - _MOST_SLIP), bits + _MOST_SLIP + 1)
    return [*sorted((width for width in near if width != bits), key=lambda width: abs(width - bits)), 0]
