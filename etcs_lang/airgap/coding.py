"""The two telegram formats, and the arithmetic between user bits and shaped bits (SUBSET-036 4.3.1, 4.3.2).

A bit string is an integer whose highest bit is sent first. The same integers are polynomials over GF(2).
"""

from functools import cached_property, reduce
from operator import getitem, itemgetter, xor
from struct import Struct

from etcs_lang.airgap import alphabet
from etcs_lang.airgap.alphabet import BLOCK_BITS, BLOCK_MASK, WORD_BITS
from etcs_lang.errors import DecodeError

CHECK_BITS = 85
E_SHIFT, B_SHIFT, CONTROL_SHIFT, DATA_SHIFT = 85, 95, 107, 110
"""Where the extra shaping bits E, the scrambling bits B, the control bits and the data begin, counted from the end."""
B_BITS, E_BITS = CONTROL_SHIFT - B_SHIFT, B_SHIFT - E_SHIFT
TAIL_WORDS = DATA_SHIFT // WORD_BITS
"""The words after the data."""
SEED_FACTOR, SEED_BITS = 2801775573, 32  # 4.3.2.2
CONTROL_MASK = 0b111
CONTROL = 0b001
INVERSION = 0b100
_EVERY_OTHER_BLOCK = int("003FF" * 42, 16)


def clause(number: str) -> str:
    return f"SUBSET-036 {number}"


def remainder(dividend: int, divisor: int) -> int:
    width = divisor.bit_length()
    while (excess := dividend.bit_length() - width) >= 0:
        dividend ^= divisor << excess
    return dividend


class Format:
    def __init__(self, name: str, bits: int, f: int, g: int, extra: int, off_synch: int) -> None:
        self.name = name
        self.bits = bits
        self.ones = (1 << bits) - 1
        self.user_bits = (bits - DATA_SHIFT) // WORD_BITS * BLOCK_BITS
        self.size, self.user_size = (bits + 7) // 8, (self.user_bits + 7) // 8
        self.f, self.g = f, g
        self.extra = extra
        """How many bits more than a telegram the receiver compares (4.3.4.1)."""
        self.off_synch = off_synch
        """The longest run of valid words that may be read two or more bits out of step (4.3.2.5.2)."""
        self.block_shifts = range(self.user_bits - BLOCK_BITS, -1, -BLOCK_BITS)
        self._words = Struct(f"{WORD_BITS}s" * (bits // WORD_BITS))

    @cached_property
    def _remainders(self) -> list[list[int]]:
        """For each byte of a telegram, first to last, the remainder that each of its values leaves."""
        product = 0
        for bit in range(self.f.bit_length()):
            if self.f >> bit & 1:
                product ^= self.g << bit
        tables, power = [], 1
        for _ in range(self.size):
            table = [0]
            for _ in range(8):
                table += [power ^ other for other in table]
                power = remainder(power << 1, product)
            tables.append(table)
        return tables[::-1]

    def syndrome(self, bits: int) -> int:
        """The remainder by f·g."""
        return reduce(xor, map(getitem, self._remainders, bits.to_bytes(self.size)))

    def has_check_bits(self, telegram: int) -> bool:
        # All ones are divisible by f·g, so an inverted telegram passes too.
        return self.syndrome(telegram) == self.g

    def from_bytes(self, data: bytes) -> int:
        return int.from_bytes(data) >> -self.bits % 8

    def to_bytes(self, telegram: int) -> bytes:
        return (telegram << -self.bits % 8).to_bytes(self.size)

    def with_sum(self, user: int, sign: int) -> int:
        """The first block with all the others added (4.3.2.2 step 1), or taken away again."""
        top = self.user_bits - BLOCK_BITS
        rest = user & (1 << top) - 1
        # Blocks in lanes of 20 bits add up under the remainder by 2^20 - 1, as digits do under 9.
        others = ((rest & _EVERY_OTHER_BLOCK) + (rest >> BLOCK_BITS & _EVERY_OTHER_BLOCK)) % 0xFFFFF
        return ((user >> top) + sign * others & BLOCK_MASK) << top | rest

    def seed(self, b: int) -> int:
        """The scrambler's start value, where it meets the data (4.3.2.2 step 2)."""
        return SEED_FACTOR * b % (1 << SEED_BITS) << self.user_bits - SEED_BITS

    def user_data(self, telegram: int) -> bytes:
        """The user bits of a telegram that is not inverted (4.3.4.1); a KeyError if any word is not in the alphabet."""
        words = self._words.unpack(f"{telegram:0{self.bits}b}".encode())
        scrambled = int(b"".join(itemgetter(*words)(alphabet.values())[:-TAIL_WORDS]), 2)
        b = telegram >> B_SHIFT & (1 << B_BITS) - 1
        user = self.with_sum(_taps(scrambled, 1) ^ self.seed(b), -1)
        return (user << -self.user_bits % 8).to_bytes(self.user_size)


LONG = Format("long", 1023, 0x6DF, 0xB88739A7A2ED523BA13, extra=77, off_synch=10)
SHORT = Format("short", 341, 0x5AB, 0x9F790C2FEF7CA4A3C4B, extra=121, off_synch=6)
FORMATS = (LONG, SHORT)
BY_SIZE = {form.size: form for form in FORMATS}
BY_USER_SIZE = {form.user_size: form for form in FORMATS}


def is_inverted(telegram: int) -> bool:
    return bool(telegram >> CONTROL_SHIFT & INVERSION)


def format_of(shaped: bytes) -> Format:
    if len(shaped) not in BY_SIZE:
        message = f"a shaped telegram has {SHORT.size} or {LONG.size} bytes, not {len(shaped)}"
        raise DecodeError.of("telegram-length", message, clause=clause("4.3.1.2"))
    return BY_SIZE[len(shaped)]


def _taps(bits: int, step: int) -> int:
    """Multiplication by the scrambler's polynomial, raised to the power `step` (a power of two)."""
    return (
        bits
        ^ bits >> step
        ^ bits >> 2 * step
        ^ bits >> 3 * step
        ^ bits >> 5 * step
        ^ bits >> 7 * step
        ^ bits >> 32 * step
    )


def scramble(bits: int) -> int:
    """Division by the scrambler's polynomial h. Within 1024 bits, 1/h is h^1023, which takes ten squarings."""
    for power in range(10):
        bits = _taps(bits, 1 << power)
    return bits
