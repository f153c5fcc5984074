"""From user bits to a telegram: the search for scrambling bits B and extra shaping bits E (SUBSET-036 4.3.2)."""

from array import array
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from etcs_lang.airgap.alphabet import BLOCK_MASK, VALID, WORD_BITS, WORD_MASK, WORDS, are_valid
from etcs_lang.airgap.coding import (
    B_BITS,
    B_SHIFT,
    BY_USER_SIZE,
    CONTROL,
    CONTROL_SHIFT,
    DATA_SHIFT,
    E_BITS,
    E_SHIFT,
    LONG,
    SHORT,
    Format,
    clause,
    scramble,
)
from etcs_lang.airgap.conditions import aperiodicity, off_synch, under_sampling
from etcs_lang.codec.api import Data
from etcs_lang.codec.framing import as_bytes
from etcs_lang.errors import EncodeError, UsageError, quoted

B_VALUES, E_VALUES = range(1 << B_BITS), range(1 << E_BITS)
LOW_B_BITS = 4
"""The word after the data holds the control bits and B, but for this many bits of B that begin the next word."""
HIGH_B_BITS = B_BITS - LOW_B_BITS
_EVERY_E = int.from_bytes(b"\1" * len(E_VALUES))


class Encoding(NamedTuple):
    b: int
    e: int
    telegram: bytes


def shape(user: Data, *, long: bool = False, b: int | None = None, e: int | None = None) -> bytes:
    """The canonical telegram for 27 or 104 bytes of user data: the least B that works, then the least E.

    `long` fills short user data with ones to a long telegram. `b` and `e` fix those bits.
    """
    for encoding in encodings(user, long=long, b=b, e=e):
        return encoding.telegram
    fixed = " and ".join(f"{name} = {value}" for name, value in (("B", b), ("E", e)) if value is not None)
    advice = f"with {fixed}" if fixed else "at all; change the user data slightly"
    raise EncodeError.of("shaping", f"no telegram meets the four conditions {advice}", clause=clause("4.3.2.5"))


def encodings(user: Data, *, long: bool = False, b: int | None = None, e: int | None = None) -> Iterator[Encoding]:
    """Every valid telegram for this user data, by B and then by E."""
    for name, value, allowed in (("B", b, B_VALUES), ("E", e, E_VALUES)):
        if value is not None and (type(value) is not int or value not in allowed):
            raise UsageError.of("usage", f"{name} must be 0 to {allowed[-1]}, not {quoted(value)}")
    form, bits = user_bits(as_bytes(user), long=long)
    return (
        Encoding(found_b, found_e, form.to_bytes(telegram))
        for found_b, found_e, telegram in candidates(form, bits, B_VALUES if b is None else range(b, b + 1), e)
        if not any(condition(form, telegram) for condition in (off_synch, aperiodicity, under_sampling))
    )


def user_bits(data: bytes, *, long: bool = False) -> tuple[Format, int]:
    if len(data) not in BY_USER_SIZE:
        message = f"user data has {SHORT.user_size} bytes (210 bits) or {LONG.user_size} (830 bits), not {len(data)}"
        raise EncodeError.of("telegram-length", message, clause=clause("4.3.1.2"))
    form = BY_USER_SIZE[len(data)]
    bits = int.from_bytes(data) >> -form.user_bits % 8
    added = LONG.user_bits - form.user_bits
    return (LONG, bits << added | (1 << added) - 1) if long else (form, bits)


def candidates(
    form: Format, user: int, b_values: range = B_VALUES, only_e: int | None = None, *, control: int = CONTROL
) -> Iterator[tuple[int, int, int]]:
    """B, E and the telegram, for those that meet the alphabet condition and are not plainly hopeless otherwise."""
    # Scrambling is linear, so the data is scrambled once and each B adds a fixed pattern.
    scrambled = _in_lanes(form, scramble(form.with_sum(user, 1)))
    for b in b_values:
        if not VALID[control << HIGH_B_BITS | b >> LOW_B_BITS]:
            continue
        blocks = array("H", (scrambled ^ _pattern(form, b)).to_bytes(2 * len(form.block_shifts)))
        if _fails_one_bit_off(blocks):
            continue
        data = int("".join(map(_word_texts().__getitem__, blocks)), 2)
        base = data << DATA_SHIFT | control << CONTROL_SHIFT | b << B_SHIFT
        base |= form.syndrome(base) ^ form.g
        # The values of E that are left, a bit each; -1 has every bit set.
        usable = -1 if only_e is None else 1 << only_e
        for shift in range(0, B_SHIFT, WORD_BITS):  # the words that E and the check bits reach into
            usable &= _keeping_valid(form, shift, base >> shift & WORD_MASK)
        while usable:
            e = (usable & -usable).bit_length() - 1
            usable &= usable - 1
            yield b, e, base ^ _changes(form)[e]


def _in_lanes(form: Format, bits: int) -> int:
    """The 10-bit blocks spread to 16 bits each, so that `array` can take them apart again."""
    return int.from_bytes(array("H", [bits >> shift & BLOCK_MASK for shift in form.block_shifts]))


@cache
def _pattern(form: Format, b: int) -> int:
    return _in_lanes(form, scramble(form.seed(b)))


@cache
def _word_texts() -> list[str]:
    return [f"{word:011b}" for word in WORDS]


@cache
def _edges() -> list[int]:
    """Six bits per block, lowest first: whether its word is valid when read one bit early after a 0, and after a 1;
    whether it is when read one bit late before a 0, and before a 1; its own last bit; its own first bit."""
    edges = []
    for word in WORDS:
        early, late = word >> 1, word << 1 & WORD_MASK
        highest = WORD_BITS - 1
        facts = (VALID[early], VALID[1 << highest | early], VALID[late], VALID[late | 1], word & 1, word >> highest)
        edges.append(sum(bit << place for place, bit in enumerate(facts)))
    return edges


def _fails_one_bit_off(blocks: "array[int]") -> bool:
    """Whether the data words alone break the off-synch condition one bit out of step. That rules out most B."""
    this = int.from_bytes(bytes(map(_edges().__getitem__, blocks)))
    previous = this >> 8
    pairs = int.from_bytes(b"\1" * (len(blocks) - 1))
    # All pairs of neighbours at once, a byte each: one word's edge bit chooses between two facts of the other.
    early = (this & ~(previous >> 4) | this >> 1 & previous >> 4) & pairs
    late = (previous >> 2 & ~(this >> 5) | previous >> 3 & this >> 5) & pairs
    # Three valid words in a row are too many.
    return bool(early & early >> 8 & early >> 16 or late & late >> 8 & late >> 16)


@cache
def _changes(form: Format) -> list[int]:
    """What each E does to a telegram with E = 0: the check bits are linear in it."""
    changes = [0]
    for bit in range(E_BITS):
        change = 1 << E_SHIFT + bit
        change |= form.syndrome(change)
        changes += [change ^ other for other in changes]
    return changes


@cache
def _word_changes(form: Format, shift: int) -> tuple[int, int]:
    """What each E, highest first, does to the head and to the tail of one word: a byte per E."""
    changes = _changes(form)[::-1]
    heads = [change >> shift + 3 & 0xFF for change in changes]  # eight bits and three, as `are_valid` takes them
    tails = [change >> shift & 0b111 for change in changes]
    return int.from_bytes(heads), int.from_bytes(tails)


@cache
def _keeping_valid(form: Format, shift: int, word: int) -> int:
    """The set of E, a bit each, that make a valid word of the one at `shift`."""
    heads, tails = _word_changes(form, shift)
    return int(
        are_valid(
            (heads ^ _EVERY_E * (word >> 3)).to_bytes(len(E_VALUES)),
            (tails ^ _EVERY_E * (word & 7)).to_bytes(len(E_VALUES)),
        ),
        2,
    )
