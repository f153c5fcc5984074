"""`airgap` for machine words: a telegram is an array of 11-bit words, user data one of 10-bit blocks, first sent first."""

from typing import NamedTuple

from numpy import uint64

from etcs_lang.airgap.coding import CONTROL
from etcs_lang.bulk.machine import Array, int64, kernel

_TAIL = 10
"""The words after the data: control bits, B, E and check bits."""
_UNDER_SAMPLED_RUN = 30


class Code(NamedTuple):
    """One format's tables. A remainder by f·g is held as two halves of four words, the high half first."""

    valid: Array
    words: Array
    values: Array
    """By word; -1 outside the alphabet."""
    quotients: Array
    """Each block, scrambled with nothing before it."""
    remainders: Array
    """By a word's place, then by its low six bits, or by 64 plus its high five."""
    g: Array
    off_synch: int


@kernel
def _unpack(data: Array, start: int, width: int, items: Array) -> None:
    held = count = 0
    for index in range(len(items)):
        while count < width:
            held = (held << 8 | int64(data[start])) & 0xFFFFFF
            start += 1
            count += 8
        count -= width
        items[index] = held >> count & (1 << width) - 1


@kernel
def _pack(items: Array, width: int, data: Array) -> None:
    held = count = place = 0
    for index in range(len(items)):
        held = (held << width | items[index]) & 0xFFFFFF
        count += width
        while count >= 8:
            count -= 8
            data[place] = held >> count & 255
            place += 1
    if count:
        data[place] = held << 8 - count & 255


@kernel
def _taps(bits: int) -> int:
    return (bits ^ bits >> 1 ^ bits >> 2 ^ bits >> 3 ^ bits >> 5 ^ bits >> 7 ^ bits >> 32) & 1023


@kernel
def _seed_block(b: int, index: int) -> int:
    return (2801775573 * b & 0xFFFFFFFF) << 8 >> 30 - 10 * index & 1023 if index < 4 else 0


@kernel
def _scramble(quotients: Array, blocks: Array) -> None:
    history = 0
    for index in range(len(blocks)):
        history = (history & 0xFFFFFFFF) << 10
        blocks[index] = quotients[blocks[index] ^ _taps(history)]
        history |= int64(blocks[index])


@kernel
def fill_patterns(quotients: Array, patterns: Array) -> None:
    """What each B adds to the scrambled data."""
    for b in range(len(patterns)):
        for index in range(4):
            patterns[b, index] = _seed_block(b, index)
        _scramble(quotients, patterns[b])


@kernel
def _check_bits(code: Code, words: Array) -> tuple[int, int]:
    """What must be added to make the check bits right."""
    high, low, remainders = code.g[0], code.g[1], code.remainders
    for place in range(len(words)):
        tail, head = words[place] & 63, 64 + (words[place] >> 6)
        high ^= remainders[place, tail, 0] ^ remainders[place, head, 0]
        low ^= remainders[place, tail, 1] ^ remainders[place, head, 1]
    return high, low


@kernel
def _is_off_synch(valid: Array, words: Array, phase: int, longest: int) -> bool:
    count, run = len(words), 0
    word = words[count - 1]
    for index in range(count + longest):
        word = (word & 2047) << 11 | words[uint64(index if index < count else index - count)]
        run = (run + 1) * valid[uint64(word >> 11 - phase & 2047)]
        if run > longest:
            return True
    return False


@kernel
def _is_periodic(words: Array) -> bool:
    """4.3.2.5.3, for long telegrams: 341 bits are 31 words."""
    for index in range(93):
        pair, later = words[index] << 11 | words[(index + 1) % 93], 0
        for step in range(30, 34):
            later = later << 11 | words[(index + step) % 93]
        for slip in range(-3, 4):
            differing = (pair ^ later >> 11 - slip) & 0x3FFFFF
            differing &= differing - 1
            if not (differing if slip else differing & differing - 1):
                return True
    return False


@kernel
def _is_under_sampled(valid: Array, words: Array, bits: Array) -> bool:
    """4.3.2.5.4. A long run has to include its own last word, so the search looks there first and mostly skips ahead."""
    count, size = len(words), len(words) * 11
    for index in range(count):
        for bit in range(11):
            bits[uint64(index * 11 + bit)] = words[count - 1 - index] >> bit & 1
    for power in range(1, 5):
        for phase in range(11):
            first, last = 0, _UNDER_SAMPLED_RUN
            while first < count:
                place, word = ((last * 11 + phase) << power) % size, 0
                for bit in range(11):
                    word |= bits[uint64(place)] << bit
                    place += 1 << power
                    place -= size if place >= size else 0
                if not valid[word]:
                    first, last = last + 1, last + 1 + _UNDER_SAMPLED_RUN
                elif last == first:
                    return True
                else:
                    last -= 1
    return False


@kernel
def _meets_conditions(code: Code, words: Array, bits: Array) -> bool:
    if _is_off_synch(code.valid, words, 1, 2) or _is_off_synch(code.valid, words, 10, 2):
        return False
    for phase in range(2, 10):
        if _is_off_synch(code.valid, words, phase, code.off_synch):
            return False
    return not (len(words) == 93 and _is_periodic(words)) and not _is_under_sampled(code.valid, words, bits)


@kernel
def _data_words(code: Code, blocks: Array, patterns: Array, b: int, words: Array) -> bool:
    """False as soon as the words break the off-synch condition one bit out of step. That rules out most B."""
    valid, alphabet = code.valid, code.words
    early = late = 0
    pair = words[0] = alphabet[blocks[0] ^ patterns[b, 0]]
    for index in range(1, len(blocks)):
        word = alphabet[uint64(blocks[uint64(index)] ^ patterns[uint64(b), uint64(index)])]
        words[uint64(index)] = word
        pair = pair << 11 | word
        early = early << 1 | valid[uint64(pair >> 1 & 2047)]
        late = late << 1 | valid[uint64(pair >> 10 & 2047)]
        if (early & 7 == 7) | (late & 7 == 7):
            return False
    return True


@kernel
def _search(
    code: Code, patterns: Array, changes: Array, keeping: Array, blocks: Array, words: Array, bits: Array
) -> bool:
    """The least B, then the least E. `keeping` has, by place and word, a bit for each E that makes that word valid."""
    tail, base = words[len(blocks) + 1 :], bits[len(bits) - 9 :]
    for b in range(len(patterns)):
        if not code.valid[CONTROL << 8 | b >> 4] or not _data_words(code, blocks, patterns, b, words):
            continue
        words[len(blocks)] = CONTROL << 8 | b >> 4
        for place in range(9):
            tail[place] = 0 if place else (b & 15) << 7
        high, low = _check_bits(code, words)
        base[0] = tail[0]
        for place in range(4):
            base[1 + place], base[5 + place] = high >> 33 - 11 * place & 2047, low >> 33 - 11 * place & 2047
        for group in range(32):
            usable = 0xFFFFFFFF
            for place in range(9):
                usable &= int64(keeping[place, base[place], group])
            e = group * 32
            while usable:
                if usable & 1:
                    for place in range(9):
                        tail[place] = base[place] ^ changes[e, place]
                    if _meets_conditions(code, words, bits):
                        return True
                usable >>= 1
                e += 1
    return False


@kernel
def shape_all(
    code: Code,
    patterns: Array,
    changes: Array,
    keeping: Array,
    data: Array,
    starts: Array,
    given: int,
    scratch: Array,
    results: Array,
    done: Array,
) -> None:
    """Each record has `given` blocks; ones fill the rest."""
    count = len(code.remainders)
    blocks, words, bits = scratch[: count - _TAIL], scratch[count : 2 * count], scratch[2 * count :]
    for record in range(len(starts)):
        _unpack(data, starts[record], 10, blocks[:given])
        for index in range(1, len(blocks)):
            blocks[index] = blocks[index] if index < given else 1023
            blocks[0] = blocks[0] + blocks[index] & 1023
        _scramble(code.quotients, blocks)
        done[record] = _search(code, patterns, changes, keeping, blocks, words, bits)
        if done[record]:
            _pack(words, 11, results[record])


@kernel
def unshape_all(code: Code, data: Array, starts: Array, scratch: Array, results: Array, done: Array) -> None:
    """Only sound telegrams that are not inverted are `done`."""
    count = len(code.remainders)
    blocks, words = scratch[: count - _TAIL], scratch[count : 2 * count]
    for record in range(len(starts)):
        _unpack(data, starts[record], 11, words)
        high, low = _check_bits(code, words)
        is_sound = high == 0 and low == 0 and words[len(blocks)] >> 8 == CONTROL
        for index in range(count):
            is_sound &= code.valid[words[index]] == 1
        done[record] = is_sound
        if is_sound:
            b, history = (words[len(blocks)] & 255) << 4 | words[len(blocks) + 1] >> 7, 0
            for index in range(len(blocks)):
                history = (history & 0xFFFFFFFF) << 10 | code.values[words[index]]
                blocks[index] = _taps(history) ^ _seed_block(b, index)
                if index:
                    blocks[0] = blocks[0] - blocks[index] & 1023
            _pack(blocks, 10, results[record])
