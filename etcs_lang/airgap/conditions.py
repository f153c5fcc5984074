"""The four conditions that a telegram must meet before it may be sent (SUBSET-036 4.3.2.5). All are cyclic."""

from collections.abc import Iterator

from etcs_lang.airgap.alphabet import WORD_BITS, valid_starts
from etcs_lang.airgap.coding import LONG, SHORT, Format, clause
from etcs_lang.errors import Finding

ONE_BIT_OFF_RUN = 2
"""The longest run of valid words that may be read one bit out of step (4.3.2.5.2)."""
MOST_SLIP = 3
"""The bits by which the comparison of 4.3.2.5.3 slips to either side."""
UNDER_SAMPLED_RUN = 30
"""The longest run of valid words in a telegram that is sampled too slowly (4.3.2.5.4)."""

# A lane of three words holds a pair of words and, above them, a guard bit.
_LANES = sum(1 << shift for shift in range(0, LONG.bits, 3 * WORD_BITS))
_GUARDS = _LANES << 2 * WORD_BITS


def broken_conditions(form: Format, telegram: int) -> Iterator[Finding]:
    for condition in (alphabet, off_synch, aperiodicity, under_sampling):
        if finding := condition(form, telegram):
            yield finding


def alphabet(form: Format, telegram: int) -> Finding | None:
    """Every word has to be valid."""
    words = valid_starts(f"{telegram:0{form.bits}b}")[::WORD_BITS]
    if b"0" not in words:
        return None
    message = f"{words.count(b'0')} of the {len(words)} words are not in the alphabet; this is the first"
    return Finding(rule="alphabet", bit=words.index(b"0") * WORD_BITS, clause=clause("4.3.2.5.1"), message=message)


def off_synch(form: Format, telegram: int) -> Finding | None:
    """Read out of step, it must not look like valid words for long."""
    valid = valid_starts(f"{telegram:0{form.bits}b}") * 2
    for phase in range(1, WORD_BITS):
        slip = min(phase, WORD_BITS - phase)
        longest = ONE_BIT_OFF_RUN if slip == 1 else form.off_synch
        if b"1" * (longest + 1) in valid[phase::WORD_BITS]:
            message = f"read {slip} bits out of step, it has more than {longest} valid words in a row"
            return Finding(rule="off-synch", clause=clause("4.3.2.5.2"), message=message)
    return None


def aperiodicity(form: Format, telegram: int) -> Finding | None:
    """A long telegram must not look like a short one that repeats, even after a few bit errors or slips."""
    if form is not LONG:
        return None
    thrice = (telegram << form.bits | telegram) << form.bits | telegram
    for slip in range(-MOST_SLIP, MOST_SLIP + 1):
        differing = thrice ^ thrice >> form.bits - SHORT.bits - slip
        least = 2 if slip else 3
        for shift in (0, WORD_BITS, 2 * WORD_BITS):
            # Every third pair of words at once. Subtracting one clears a pair's lowest set bit, or borrows its guard.
            pairs = differing >> shift & _GUARDS - _LANES
            for _ in range(least - 1):
                pairs &= (pairs | _GUARDS) - _LANES
            if ((pairs | _GUARDS) - _LANES) & _GUARDS != _GUARDS:
                message = f"two words differ in fewer than {least} bits from those {SHORT.bits + slip} bits later"
                return Finding(rule="aperiodicity", clause=clause("4.3.2.5.3"), message=message)
    return None


def under_sampling(form: Format, telegram: int) -> Finding | None:
    """With only every 2nd, 4th, 8th or 16th bit taken, it must not look like valid words for long."""
    lowest_first = f"{telegram:0{form.bits}b}"[::-1]
    for factor in (2, 4, 8, 16):
        lowest_first = lowest_first[::2] + lowest_first[1::2]
        valid = valid_starts(lowest_first[::-1]) * 2
        if any(b"1" * (UNDER_SAMPLED_RUN + 1) in valid[phase::WORD_BITS] for phase in range(WORD_BITS)):
            message = f"sampled at one bit in {factor}, it has more than {UNDER_SAMPLED_RUN} valid words in a row"
            return Finding(rule="under-sampling", clause=clause("4.3.2.5.4"), message=message)
    return None
