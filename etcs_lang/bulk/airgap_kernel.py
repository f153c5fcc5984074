"""`airgap` for machine words (SUBSET-036 4.3.2, 4.3.4), since numba has no integers of a thousand bits.

A telegram is an array of 11-bit words, and user data one of 10-bit blocks, first sent first. The data's words are
followed by ten more: one with the control bits and the high part of B, then nine with the rest of B, with E and with
the check bits.

Shaping is a search for scrambling bits B and extra shaping bits E. It is fast because scrambling and check bits are
linear, so that their parts can be looked up and combined by XOR:

1. The data is scrambled once, as if B were 0. Each B adds its row of `patterns`.
2. Most B are dropped while their words are made, for too many valid words one bit out of step.
3. For a B that is left, the check bits are worked out once, with E = 0. Each E adds its row of `changes` to the last
   nine words, and `keeping` tells for 32 values of E at a time which of them leave all nine valid.
4. The few candidates that remain are put to the other three conditions, the cheapest first.

Invariants:
- The result is that of `airgap.shape`: the least B that works, then the least E.
- Every condition is cyclic: a run of words goes on across the end of the telegram.
- Unshaping accepts only sound telegrams that are not inverted. `bulk/airgap.py` gives the others to `airgap.unshape`.
- A kernel allocates nothing. `scratch` is cut into blocks, words and single bits, and nothing in it outlives a record.
- An index is cast to uint64 in the inner loops only to spare numba its test for a negative one.
"""

from typing import NamedTuple

from numpy import uint64

from etcs_lang.airgap.alphabet import BLOCK_BITS, BLOCK_MASK, WORD_BITS, WORD_MASK
from etcs_lang.airgap.coding import CONTROL, E_BITS, LONG, SEED_BITS, SEED_FACTOR, SHORT, TAIL_WORDS
from etcs_lang.airgap.conditions import MOST_SLIP, ONE_BIT_OFF_RUN, UNDER_SAMPLED_RUN
from etcs_lang.airgap.shaping import HIGH_B_BITS, LOW_B_BITS
from etcs_lang.bulk.machine import Array, int64, kernel

E_WORDS = TAIL_WORDS - 1
"""The last words, which depend on E."""
_HALF_WORDS = 4
HALF_BITS = _HALF_WORDS * WORD_BITS
"""The check bits are too many for one machine word, so they are held in two halves."""
LOW_PART_BITS = 6
"""A word's remainder is looked up in two parts, which keeps the tables in the processor's cache."""

_LOW_PARTS = 1 << LOW_PART_BITS
_LONG_WORDS, _SHORT_WORDS = LONG.bits // WORD_BITS, SHORT.bits // WORD_BITS
_PAIR_MASK = (1 << 2 * WORD_BITS) - 1
_REGISTER_MASK = (1 << SEED_BITS) - 1
_SEED_BLOCKS = 4  # that the 32 bits of the seed reach into
_HELD_MASK = 0xFFFFFF  # enough for a word and a byte
_LOW_B_SHIFT = WORD_BITS - LOW_B_BITS
_E_AT_ONCE = 32
_E_GROUPS = (1 << E_BITS) // _E_AT_ONCE
_TOO_LONG_A_RUN = (1 << ONE_BIT_OFF_RUN + 1) - 1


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
    """Fills `items` with numbers of `width` bits, from the byte `start` on."""
    held = count = 0
    for index in range(len(items)):
        while count < width:
            held = (held << 8 | int64(data[start])) & _HELD_MASK
            start += 1
            count += 8
        count -= width
        items[index] = held >> count & (1 << width) - 1


@kernel
def _pack(items: Array, width: int, data: Array) -> None:
    held = count = place = 0
    for index in range(len(items)):
        held = (held << width | items[index]) & _HELD_MASK
        count += width
        while count >= 8:
            count -= 8
            data[place] = held >> count & 0xFF
            place += 1
    if count:
        data[place] = held << 8 - count & 0xFF


@kernel
def _taps(bits: int) -> int:
    """The last block of the bits times the scrambler's polynomial. That undoes the scrambling."""
    return (bits ^ bits >> 1 ^ bits >> 2 ^ bits >> 3 ^ bits >> 5 ^ bits >> 7 ^ bits >> 32) & BLOCK_MASK


@kernel
def _seed_block(b: int, index: int) -> int:
    """The part of the scrambler's start value that meets this block of the data (4.3.2.2)."""
    if index >= _SEED_BLOCKS:
        return 0
    seed = SEED_FACTOR * b & _REGISTER_MASK
    in_blocks = seed << _SEED_BLOCKS * BLOCK_BITS - SEED_BITS
    return in_blocks >> (_SEED_BLOCKS - 1 - index) * BLOCK_BITS & BLOCK_MASK


@kernel
def _scramble(quotients: Array, blocks: Array) -> None:
    """Division by the scrambler's polynomial, in place and a block at a time. `history` is the output so far."""
    history = 0
    for index in range(len(blocks)):
        history = (history & _REGISTER_MASK) << BLOCK_BITS
        blocks[index] = quotients[blocks[index] ^ _taps(history)]
        history |= int64(blocks[index])


@kernel
def fill_patterns(quotients: Array, patterns: Array) -> None:
    """What each B adds to the scrambled data."""
    for b in range(len(patterns)):
        for index in range(_SEED_BLOCKS):
            patterns[b, index] = _seed_block(b, index)
        _scramble(quotients, patterns[b])


@kernel
def _check_bits(code: Code, words: Array) -> tuple[int, int]:
    """What must be added to make the check bits right."""
    high, low, remainders = code.g[0], code.g[1], code.remainders
    for place in range(len(words)):
        tail, head = words[place] & _LOW_PARTS - 1, _LOW_PARTS + (words[place] >> LOW_PART_BITS)
        high ^= remainders[place, tail, 0] ^ remainders[place, head, 0]
        low ^= remainders[place, tail, 1] ^ remainders[place, head, 1]
    return high, low


@kernel
def _is_off_synch(valid: Array, words: Array, phase: int, longest: int) -> bool:
    """Whether, read `phase` bits out of step, more than `longest` words in a row are valid (4.3.2.5.2)."""
    count, run = len(words), 0
    word = words[count - 1]
    for index in range(count + longest):
        word = (word & WORD_MASK) << WORD_BITS | words[uint64(index if index < count else index - count)]
        # An invalid word ends the run. Half of all words are, so an `if` here would slow all shaping by a third.
        is_valid = valid[uint64(word >> WORD_BITS - phase & WORD_MASK)]
        run = (run + 1) * is_valid
        if run > longest:
            return True
    return False


@kernel
def _is_periodic(words: Array) -> bool:
    """Whether a long telegram has two words that are too like those a short telegram's length later (4.3.2.5.3)."""
    for index in range(_LONG_WORDS):
        pair = words[index] << WORD_BITS | words[(index + 1) % _LONG_WORDS]
        later = 0  # the pair to compare with, and a word on either side to slip into
        for step in range(_SHORT_WORDS - 1, _SHORT_WORDS + 3):
            later = later << WORD_BITS | words[(index + step) % _LONG_WORDS]
        for slip in range(-MOST_SLIP, MOST_SLIP + 1):
            differing = (pair ^ later >> WORD_BITS - slip) & _PAIR_MASK
            # Two bits have to differ, and three without a slip. Each step clears one, and one must be left.
            differing &= differing - 1
            if slip == 0:
                differing &= differing - 1
            if differing == 0:
                return True
    return False


@kernel
def _is_under_sampled(valid: Array, words: Array, bits: Array) -> bool:
    """Whether every 2nd, 4th, 8th or 16th bit makes too long a run of valid words (4.3.2.5.4).

    A long run has to include its own last word, so the search looks there first and mostly skips ahead.
    """
    count, size = len(words), len(words) * WORD_BITS
    for index in range(count):
        for bit in range(WORD_BITS):
            bits[uint64(index * WORD_BITS + bit)] = words[count - 1 - index] >> bit & 1
    for power in range(1, 5):
        for phase in range(WORD_BITS):
            first, last = 0, UNDER_SAMPLED_RUN
            while first < count:
                place, word = ((last * WORD_BITS + phase) << power) % size, 0
                for bit in range(WORD_BITS):
                    word |= bits[uint64(place)] << bit
                    place += 1 << power
                    if place >= size:
                        place -= size
                if not valid[word]:
                    first, last = last + 1, last + 1 + UNDER_SAMPLED_RUN
                elif last == first:
                    return True
                else:
                    last -= 1
    return False


@kernel
def _meets_conditions(code: Code, words: Array, bits: Array) -> bool:
    """The three conditions after the alphabet, which the caller has seen to."""
    for phase in (1, WORD_BITS - 1):
        if _is_off_synch(code.valid, words, phase, ONE_BIT_OFF_RUN):
            return False
    for phase in range(2, WORD_BITS - 1):
        if _is_off_synch(code.valid, words, phase, code.off_synch):
            return False
    if len(words) == _LONG_WORDS and _is_periodic(words):
        return False
    return not _is_under_sampled(code.valid, words, bits)


@kernel
def _data_words(code: Code, blocks: Array, patterns: Array, b: int, words: Array) -> bool:
    """False as soon as the words break the off-synch condition one bit out of step. That rules out most B."""
    valid, alphabet = code.valid, code.words
    early = late = 0  # a bit for each word so far: whether it is valid when read one bit early, or late
    pair = words[0] = alphabet[blocks[0] ^ patterns[b, 0]]
    for index in range(1, len(blocks)):
        word = alphabet[uint64(blocks[uint64(index)] ^ patterns[uint64(b), uint64(index)])]
        words[uint64(index)] = word
        pair = pair << WORD_BITS | word
        early = early << 1 | valid[uint64(pair >> 1 & WORD_MASK)]
        late = late << 1 | valid[uint64(pair >> WORD_BITS - 1 & WORD_MASK)]
        # `|` and not `or`: one branch that is hard to predict is cheaper than two.
        if (early & _TOO_LONG_A_RUN == _TOO_LONG_A_RUN) | (late & _TOO_LONG_A_RUN == _TOO_LONG_A_RUN):
            return False
    return True


@kernel
def _search(
    code: Code, patterns: Array, changes: Array, keeping: Array, blocks: Array, words: Array, bits: Array
) -> bool:
    """The least B, then the least E. `keeping` has, by place and word, a bit for each E that makes that word valid."""
    tail, base = words[len(blocks) + 1 :], bits[len(bits) - E_WORDS :]
    for b in range(len(patterns)):
        control_word = CONTROL << HIGH_B_BITS | b >> LOW_B_BITS
        if not code.valid[control_word] or not _data_words(code, blocks, patterns, b, words):
            continue
        words[len(blocks)] = control_word
        for place in range(E_WORDS):
            tail[place] = 0
        tail[0] = b << _LOW_B_SHIFT & WORD_MASK
        # `base` becomes the last words as they are with E = 0.
        high, low = _check_bits(code, words)
        base[0] = tail[0]
        for place in range(_HALF_WORDS):
            shift = (_HALF_WORDS - 1 - place) * WORD_BITS
            base[1 + place] = high >> shift & WORD_MASK
            base[1 + _HALF_WORDS + place] = low >> shift & WORD_MASK
        for group in range(_E_GROUPS):
            usable = (1 << _E_AT_ONCE) - 1
            for place in range(E_WORDS):
                usable &= int64(keeping[place, base[place], group])
            e = group * _E_AT_ONCE
            while usable:
                if usable & 1:
                    for place in range(E_WORDS):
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
    blocks, words, bits = scratch[: count - TAIL_WORDS], scratch[count : 2 * count], scratch[2 * count :]
    for record in range(len(starts)):
        _unpack(data, starts[record], BLOCK_BITS, blocks[:given])
        for index in range(1, len(blocks)):
            if index >= given:
                blocks[index] = BLOCK_MASK
            blocks[0] = blocks[0] + blocks[index] & BLOCK_MASK  # the first block becomes the sum of all (4.3.2.2)
        _scramble(code.quotients, blocks)
        done[record] = _search(code, patterns, changes, keeping, blocks, words, bits)
        if done[record]:
            _pack(words, WORD_BITS, results[record])


@kernel
def unshape_all(code: Code, data: Array, starts: Array, scratch: Array, results: Array, done: Array) -> None:
    """Only sound telegrams that are not inverted are `done`."""
    count = len(code.remainders)
    blocks, words = scratch[: count - TAIL_WORDS], scratch[count : 2 * count]
    for record in range(len(starts)):
        _unpack(data, starts[record], WORD_BITS, words)
        high, low = _check_bits(code, words)
        is_sound = high == 0 and low == 0 and words[len(blocks)] >> HIGH_B_BITS == CONTROL
        for index in range(count):
            is_sound &= code.valid[words[index]] == 1
        done[record] = is_sound
        if is_sound:
            high_b = words[len(blocks)] & (1 << HIGH_B_BITS) - 1
            b = high_b << LOW_B_BITS | words[len(blocks) + 1] >> _LOW_B_SHIFT
            history = 0
            for index in range(len(blocks)):
                history = (history & _REGISTER_MASK) << BLOCK_BITS | code.values[words[index]]
                blocks[index] = _taps(history) ^ _seed_block(b, index)
                if index:
                    blocks[0] = blocks[0] - blocks[index] & BLOCK_MASK
            _pack(blocks, BLOCK_BITS, results[record])
