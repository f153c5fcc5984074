"""Traces a run of wrong values back to the one variable that was given a wrong width.

The first value that differs need not be that variable: among zeros, a slip of a bit shows only some fields later. So a
record may leave several suspects, and it takes one that leaves a single suspect to settle the matter.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from etcs_lang.codec.trace import TracedField

_MOST_SLIP = 8
"""Bits by which a width is taken to be wrong, unless the variable is left out altogether."""
LOOK_BACK, LOOK_AHEAD = 24, 12
"""Variables around the first difference that are looked at."""
PATIENCE = 40
"""Records with one doubtful cause that are put off before it is believed."""
_PROOF_FIELDS, _PROOF_FLIPS = 2, 5
"""How many variables and bits that differ a slip has to explain before it counts as more than chance."""
_PROOF_BITS = 10
"""How much has to agree after a wrong value to show that the other side is still in step."""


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
    """What one campaign has learnt about the places at which the other side loses its step."""

    def __init__(self) -> None:
        self.takes_nearest = False
        """Whether, of several suspects, the nearest will do; no more records will come."""
        self.must_decide = False
        self.wrong_turns: set[tuple[str, object]] = set()
        """The qualifiers, with their values, after which it goes on with other variables than we do."""
        self._proven: set[tuple[str, int]] = set()
        self._wrong_by_themselves: set[str] = set()
        self._put_off: Counter[str] = Counter()

    def put_off(self, cause: str) -> None:
        """Raises `Undecided`, unless there have been enough records to show a better cause."""
        if not self.takes_nearest:  # else it has been counted before
            self._put_off[cause] += 1
        if self._put_off[cause] <= PATIENCE and not self.must_decide:
            raise Undecided(cause)

    def proven_among(self, fields: Iterable[TracedField]) -> Slip | None:
        widths = dict(sorted(self._proven))
        return next((Slip(field, widths[field.name]) for field in fields if field.name in widths), None)

    def behind(self, bits: Bits, run: Sequence[Seen], first: int) -> Slip | None:
        """The slip that explains `run[first]` and all that follows it; None if that value is wrong by itself."""
        suspects = _suspects(bits, run, first)
        for suspect in suspects:
            if suspect.key in self._proven:
                return suspect
        name = run[first].field.name
        is_known = name in self._wrong_by_themselves
        if suspects and (len(suspects) == 1 or self.takes_nearest):
            nearest = suspects[0]
            if _is_beyond_chance(bits, run[first:]) and (not is_known or nearest.field.name == name):
                self._proven.add(nearest.key)
                return nearest
        if not is_known and (suspects or not _is_in_step(bits, run[first + 1 :])):
            before = [each.field for each in run[: first + 1]]
            if slip := self.proven_among(before):
                return slip
            if any((field.name, field.value) in self.wrong_turns for field in before):
                raise Undecided(name)  # for good: that turn has a report of its own
            self.put_off(name)
        self._wrong_by_themselves.add(name)
        return None


def _is_beyond_chance(bits: Bits, run: Sequence[Seen]) -> bool:
    flipped = [(bits.read(field.bit, field.bits) ^ value).bit_count() for field, value in run if isinstance(value, int)]
    return len(flipped) - flipped.count(0) >= _PROOF_FIELDS and sum(flipped) >= _PROOF_FLIPS


def _is_in_step(bits: Bits, run: Sequence[Seen]) -> bool:
    """All zeros and all ones read the same at any offset, so they show nothing."""
    if any(_differs(bits, each) for each in run):
        return False
    telling = [field for field, value in run if isinstance(value, int) and 0 < value < (1 << field.bits) - 1]
    return sum(field.bits for field in telling) >= _PROOF_BITS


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
    start, width = run[0].field.bit, slip.width
    for field, value in run:
        if field.name == slip.field.name:
            width = slip.width
        elif width or value is not None:  # else it is left out too, as the rows of one condition are
            width = field.bits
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
