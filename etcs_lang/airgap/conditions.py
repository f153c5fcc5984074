"""The four conditions that a telegram must meet before it may be sent (SUBSET-036 4.3.2.5). All are cyclic."""

from collections.abc import Iterator

from etcs_lang.airgap.alphabet import valid_starts
from etcs_lang.airgap.coding import LONG, Format, clause
from etcs_lang.errors import Finding

_LANES = sum(1 << shift for shift in range(0, LONG.bits, 33))
_GUARDS = _LANES << 22
_UNDER_SAMPLED_RUN = 30


def broken_conditions(form: Format, telegram: int) -> Iterator[Finding]:
    for condition in (alphabet, off_synch, aperiodicity, under_sampling):
        if finding := condition(form, telegram):
            yield finding


def alphabet(form: Format, telegram: int) -> Finding | None:
    words = valid_starts(f"{telegram:0{form.bits}b}")[::11]
    if b"0" not in words:
        return None
    message = f"{words.count(b'0')} of the {len(words)} words are not in the alphabet; this is the first"
    return Finding(rule="alphabet", bit=words.index(b"0") * 11, clause=clause("4.3.2.5.1"), message=message)


def off_synch(form: Format, telegram: int) -> Finding | None:
    valid = valid_starts(f"{telegram:0{form.bits}b}") * 2
    for phase in range(1, 11):
        slip = min(phase, 11 - phase)
        longest = 2 if slip == 1 else form.off_synch
        if b"1" * (longest + 1) in valid[phase::11]:
            message = f"read {slip} bits out of step, it has more than {longest} valid words in a row"
            return Finding(rule="off-synch", clause=clause("4.3.2.5.2"), message=message)
    return None


def aperiodicity(form: Format, telegram: int) -> Finding | None:
    if form is not LONG:
        return None
    thrice = (telegram << form.bits | telegram) << form.bits | telegram
    for slip in range(-3, 4):
        differing = thrice ^ thrice >> form.bits - 341 - slip
        least = 2 if slip else 3
        for shift in (0, 11, 22):
            # Every third pair of words at once. Subtracting one clears a pair's lowest set bit, or borrows its guard.
            pairs = differing >> shift & _GUARDS - _LANES
            for _ in range(least - 1):
                pairs &= (pairs | _GUARDS) - _LANES
            if ((pairs | _GUARDS) - _LANES) & _GUARDS != _GUARDS:
                message = f"two words differ in fewer than {least} bits from those {341 + slip} bits later"
                return Finding(rule="aperiodicity", clause=clause("4.3.2.5.3"), message=message)
    return None


def under_sampling(form: Format, telegram: int) -> Finding | None:
    lowest_first = f"{telegram:0{form.bits}b}"[::-1]
    for factor in (2, 4, 8, 16):
        lowest_first = lowest_first[::2] + lowest_first[1::2]
        valid = valid_starts(lowest_first[::-1]) * 2
        if any(b"1" * (_UNDER_SAMPLED_RUN + 1) in valid[phase::11] for phase in range(11)):
            message = f"sampled at one bit in {factor}, it has more than {_UNDER_SAMPLED_RUN} valid words in a row"
            return Finding(rule="under-sampling", clause=clause("4.3.2.5.4"), message=message)
    return None
