"""What surrounds the packets: which kind of data this is, how long it may be, and the fill after the end."""

from typing import Any

from etcs_lang.errors import InputError, UsageError, quoted
from etcs_lang.schema.definitions import Definitions, is_newer
from etcs_lang.schema.model import KINDS, L_MESSAGE_BITS, NUMBER_BITS, Layout, SystemVersion

SHORT_BITS, LONG_BITS = 210, 830  # SUBSET-036 4.3.1.2
SHORT_BYTES, LONG_BYTES = 27, 104
SHAPED_SIZES = frozenset([43, 128])
"""In bytes: 341 and 1023 bits, as a balise sends them."""
MAX_BYTES = 1023  # the most that L_MESSAGE can state
L_MESSAGE_END = NUMBER_BITS + L_MESSAGE_BITS
"""The bits of a radio message up to and including L_MESSAGE (8.4.4)."""

# A telegram's first byte is Q_UPDOWN and M_VERSION, and its second begins with Q_MEDIA (8.4.2.1, 8.4.3.1).
UP_LINK, M_VERSION_MASK = 0x80, 0x7F
_FROM_A_LOOP = 0x80
_END_OF_ONES = b"\xff\xc0"
"""The least that 210 bits end in when they are filled with ones and padded to whole bytes. 830 bits end higher."""
_SIZES = {SHORT_BYTES: SHORT_BITS, LONG_BYTES: LONG_BITS}


def as_bytes(data: Any) -> bytes:
    """Bytes from bytes, hex text or bitstring.Bits; a last part of a byte is padded with zeros."""
    if isinstance(data, bytes | bytearray | memoryview):
        return bytes(data)
    if isinstance(data, str):
        digits = "".join(data.split())
        digits = digits[2:] if digits[:2] in ("0x", "0X") else digits
        try:
            return bytes.fromhex(digits + "0" * (len(digits) % 2))
        except ValueError:
            column = next(i for i, char in enumerate(digits) if char not in "0123456789abcdefABCDEF")
            raise InputError.of("input", f"digit {column + 1} is {digits[column]!r}, which is not hex") from None
    from bitstring import Bits

    if isinstance(data, Bits):
        return data.to_bytes()
    raise TypeError(f"expected bytes, hex text or bitstring.Bits, not {type(data).__name__}")


def identify(
    data: bytes, kind: str | None, version: str | None, definitions: Definitions
) -> tuple[SystemVersion, Layout]:
    """The version and the layout by which to read the data. It may turn out not to fit them."""
    first = data[0] if data else 0
    radio = None if version is None else definitions.version(version)
    if kind is None:
        kind = _kind_of(data, first, radio, definitions)
    elif kind not in KINDS:
        raise UsageError.of("usage", f"there is no kind {quoted(kind)}; known are {', '.join(KINDS)}")
    if kind == "radio":
        radio = radio or definitions.version()
        return radio, radio.messages.get(first) or radio.messages[None]
    system = definitions.nearest(first & M_VERSION_MASK)
    return system, system.telegrams[kind]


def _kind_of(data: bytes, first: int, radio: SystemVersion | None, definitions: Definitions) -> str:
    telegram = "loop" if len(data) > 1 and data[1] & _FROM_A_LOOP else "balise"
    if first & UP_LINK:
        m_version = first & M_VERSION_MASK
        system = definitions.find(m_version)
        if system is not None and not is_newer(system, m_version):
            return telegram
    return "radio" if _is_radio(data, radio or definitions.version()) else telegram


def _is_radio(data: bytes, system: SystemVersion) -> bool:
    """For a first byte that is no up-link telegram of a defined version."""
    if not data:
        return True
    if states_its_size(data):
        return True
    if len(data) in _SIZES and data[-2:] >= _END_OF_ONES:
        return False  # the size and the fill of a telegram, and a wrong L_MESSAGE
    return not data[0] & UP_LINK or data[0] in system.messages


def states_its_size(data: bytes) -> bool:
    """Whether L_MESSAGE is right, if this is a radio message."""
    return len(data) > 2 and data[1] << 2 | data[2] >> 6 == len(data)


def usual_size(kind: str, content_bits: int) -> int:
    """What `fill_to=None` stands for."""
    if kind != "balise" or content_bits > LONG_BITS:
        return 0
    return SHORT_BITS if content_bits <= SHORT_BITS else LONG_BITS


def read_fill(kind: str, size: int, tail: int, tail_bits: int) -> tuple[int | None, str | None]:
    """`fill_to` and `fill` for a telegram of `size` bytes that ends in these bits; None for what is usual."""
    content_bits = size * 8 - tail_bits
    fill_to = _SIZES.get(size, 0)
    padding = size * 8 - fill_to
    fill = None
    if content_bits > fill_to or (kind == "loop" and tail_bits < 8 and not tail):
        fill_to = 0
        if tail or tail_bits >= 8:
            fill = f"{tail:0{tail_bits}b}"
    elif tail != (1 << tail_bits) - (1 << padding):
        fill = read_padding(tail, tail_bits) or "0"
    return (None if fill_to == usual_size(kind, content_bits) else fill_to), fill


def read_padding(tail: int, tail_bits: int) -> str | None:
    """The bits as a pattern whose last bit repeats; None for zeros."""
    if not tail:
        return None
    bits = f"{tail:0{tail_bits}b}"
    return bits.rstrip(bits[-1]) + bits[-1]


def fill_problem(
    kind: str, content_bits: int, fill_to: object, fill: object, *, strict: bool
) -> tuple[str, str] | None:
    """The rule and the complaint, if `finish` cannot or may not close this content."""
    if fill is not None and (not isinstance(fill, str) or fill.strip("01") or len(fill) > MAX_BYTES * 8):
        return "value", f"fill must be a string of 0 and 1, not {quoted(fill)}"
    if fill_to is not None and (type(fill_to) is not int or fill_to not in (0, SHORT_BITS, LONG_BITS)):
        return "value", f"fill_to must be {SHORT_BITS}, {LONG_BITS} or 0 for no fill, not {quoted(fill_to)}"
    if fill_to:
        limit = fill_to
    elif strict and kind != "radio":
        limit = LONG_BITS
    else:
        limit = MAX_BYTES * 8
    if content_bits > limit:
        rule = "message-length" if kind == "radio" else "telegram-length"
        return rule, f"the content takes {content_bits} bits; there is room for {limit}"
    if not fill or kind == "radio":
        return None
    # Without a size to fill to, the pattern itself adds to the length.
    if fill_to is None:
        fill_to = usual_size(kind, content_bits)
    most_bytes = LONG_BYTES if strict else MAX_BYTES
    if not fill_to and content_bits + len(fill) > most_bytes * 8:
        return "telegram-length", f"content and fill take {content_bits + len(fill)} bits; there is room for {limit}"
    return None


def finish(kind: str, content: int, bits: int, fill_to: int | None, fill: str | None) -> bytes:
    """The content, its fill, and padding to a whole byte (8.4.4.5)."""
    if fill_to is None:
        fill_to = usual_size(kind, bits)
    is_literal = not fill_to and kind != "radio"  # the fill is then no pattern: it is sent once, as it stands
    end = fill_to or bits
    if is_literal and fill:
        end += len(fill)
    size = (end + 7) // 8
    room = size * 8 - bits
    if fill is not None:
        repeated = "0" if is_literal or not fill else fill[-1]
        tail = int("0" + fill[:room].ljust(room, repeated), 2)
    elif fill_to:
        padding = size * 8 - fill_to
        tail = (1 << room) - (1 << padding)  # ones up to `fill_to`, then zeros
    else:
        tail = 0
    return (content << room | tail).to_bytes(size)
