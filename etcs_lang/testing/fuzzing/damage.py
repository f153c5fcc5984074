"""Ways to spoil the bits of a record. Each takes all its chance from the generator that it is given."""

from random import Random

from etcs_lang.codec import framing
from etcs_lang.schema.model import L_MESSAGE_BITS, NUMBER_BITS
from etcs_lang.schema.version import Version

_LONGEST_RUN = 64  # bits


def _with_bits(data: bytes, start: int, bits: int, value: int) -> bytes:
    shift = len(data) * 8 - start - bits
    mask = (1 << bits) - 1 << shift
    return (int.from_bytes(data) & ~mask | value << shift).to_bytes(len(data))


def with_version(telegram: bytes, version: Version) -> bytes:
    return bytes([telegram[0] & framing.UP_LINK | version.m_version]) + telegram[1:]


def with_true_length(message: bytes) -> bytes:
    """A radio message with L_MESSAGE put right where it can be, so that a decoder reads on to the damage."""
    if len(message) * 8 < framing.L_MESSAGE_END or len(message) > framing.MAX_BYTES:
        return message
    return _with_bits(message, NUMBER_BITS, L_MESSAGE_BITS, len(message))


def flipped(data: bytes, rng: Random) -> bytes:
    return _with_flip(data, rng.randrange(_content_bits(data)))


def _with_flip(data: bytes, bit: int) -> bytes:
    return (int.from_bytes(data) ^ 1 << len(data) * 8 - 1 - bit).to_bytes(len(data))


def _content_bits(data: bytes) -> int:
    """About where the fill of a telegram begins. Damage after that would test little."""
    content = data[:-1].rstrip(b"\xff")
    return min(len(data), len(content) + 2) * 8


def cut(data: bytes, rng: Random) -> bytes:
    """The start alone, of at least one byte."""
    return data[: rng.randrange(1, max(2, _content_bits(data) // 8))]


def spliced(data: bytes, other: bytes, rng: Random) -> bytes:
    """The start of one record and the end of another, joined at any bit."""
    head_bits = rng.randrange(1, _content_bits(data))
    tail_bits = len(other) * 8 - rng.randrange(_content_bits(other))
    head = int.from_bytes(data) >> len(data) * 8 - head_bits
    tail = int.from_bytes(other) & (1 << tail_bits) - 1
    joined = framing.finish("radio", head << tail_bits | tail, head_bits + tail_bits, None, None)
    return joined[: max(len(data), len(other))]


def with_noise(data: bytes, rng: Random) -> bytes:
    """A run of random bits, of zeros or of ones. Those two make lengths and counts extreme."""
    start = rng.randrange(_content_bits(data))
    bits = min(rng.randint(2, _LONGEST_RUN), len(data) * 8 - start)
    run = rng.choice([rng.getrandbits(bits), rng.getrandbits(bits), 0, (1 << bits) - 1])
    return _with_bits(data, start, bits, run)


def lengthened(data: bytes, size: int, rng: Random) -> bytes:
    """Brought to `size` bytes with ones, zeros, noise or copies of itself."""
    filler = rng.choice([b"\xff", b"\x00", rng.randbytes(size), data])
    return (data + filler * (size // len(filler) + 1))[:size]
