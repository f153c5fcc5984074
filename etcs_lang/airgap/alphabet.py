"""The 1024 valid 11-bit words (SUBSET-036 4.3.2.3, annex B2)."""

from functools import cache

WORD_BITS, BLOCK_BITS = 11, 10
"""A block of scrambled data is sent as a word."""
WORD_MASK, BLOCK_MASK = (1 << WORD_BITS) - 1, (1 << BLOCK_BITS) - 1
ALL_WORDS = range(1 << WORD_BITS)

# Bit w is set if the word w is valid. This is the lower half; the complement of a valid word is valid (A1.1.2).
_LOWER_HALF = int(
    "3ffffff0000100027403ff382f7ffffa40cf9f500c11c03e7005c0283a31f0ca"
    "5f33ef3c340380ee7c03f8380fff900240d1fefc0ffff10e600790f83f3fc032"
    "4cf3fffc3f0fcc0274cffff031ffff364a0ffff03f3fc0fe7733c02c0cf1cffa"
    "50018c5e1403a00a7c0388700a7dd2427ffffffe3ffffffe0000000000000000",
    16,
)

VALID = bytes(_LOWER_HALF >> min(word, WORD_MASK - word) & 1 for word in ALL_WORDS)
WORDS = [word for word in ALL_WORDS if VALID[word]]
"""The word for each 10-bit value."""


@cache
def values() -> dict[bytes, bytes]:
    """The 10-bit value of each valid word, both as text of 0 and 1: cutting up text is faster than shifting."""
    return {f"{word:011b}".encode(): f"{value:010b}".encode() for value, word in enumerate(WORDS)}


_BIT_VALUES = bytes.maketrans(b"01", b"\0\1")
_ENDINGS = bytes(sum(VALID[head << 3 | tail] << tail for tail in range(8)) for head in range(256))
_ENDING = bytes(1 << (byte & 7) for byte in range(256))
_IS_SET = b"0" + b"1" * 255


def valid_starts(bits: str) -> bytes:
    """For each place in a cyclic string of bits, b"1" if a valid word starts there, else b"0".

    All places are tested at once, a byte for each. One product gathers the eight bits from every place. One table
    gives the three-bit endings that make those eight a valid word, and another the ending that is there.
    """
    spread = (bits + bits[: WORD_BITS - 1]).encode().translate(_BIT_VALUES)
    eights = (int.from_bytes(spread) * 0x0102040810204080).to_bytes(len(spread) + 7)[7:-7]
    return are_valid(eights[:-3], eights[3:])


def are_valid(heads: bytes, tails: bytes) -> bytes:
    """b"1" or b"0" for each word, given its first eight bits and a byte that ends in its last three."""
    valid = int.from_bytes(heads.translate(_ENDINGS)) & int.from_bytes(tails.translate(_ENDING))
    return valid.to_bytes(len(heads)).translate(_IS_SET)
