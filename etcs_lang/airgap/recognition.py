"""Telling a shaped telegram from a message of the same size, for those who hand one to `decode`."""

from etcs_lang.airgap.alphabet import WORD_BITS, valid_starts
from etcs_lang.airgap.coding import BY_SIZE, Format, clause, is_inverted
from etcs_lang.errors import Finding

# Half of all words are valid, so two in a million random strings of 43 bytes have this share.
_SHARE_OF_VALID_WORDS = 0.9
# Scrambled words seldom repeat. Those of a fill pattern do, and may all be valid.
_SHARE_OF_DISTINCT_WORDS = 0.5


def shaped_finding(data: bytes, *, is_framed_as_radio: bool) -> Finding | None:
    """What to say of 43 or 128 bytes that are a shaped telegram; None if they are something else.

    Right check bits are proof. Valid words only suggest it, so a radio message's own number and length outweigh them.
    """
    form = BY_SIZE[len(data)]
    telegram = form.from_bytes(data)
    what = f"a {form.name} shaped telegram ({form.bits} bits as a balise sends them)"
    if form.has_check_bits(telegram):
        inverted = ", inverted" if is_inverted(telegram) else ""
        message = (
            f"this is {what}{inverted}, not user data; "
            "open it with etcs_lang.airgap.unshape and decode the result, or use etcs_lang.read"
        )
        return Finding(rule="input", clause=clause("4.3.1.2"), message=message)
    if is_framed_as_radio or not _has_shaped_words(form, telegram):
        return None
    message = (
        f"this looks like {what}, but damaged: its check bits are wrong; "
        "etcs_lang.airgap.unshape and etcs_lang.read open a sound one"
    )
    return Finding(rule="check-bits", clause=clause("4.3.2.4"), message=message)


def _has_shaped_words(form: Format, telegram: int) -> bool:
    bits = f"{telegram:0{form.bits}b}"
    validity = valid_starts(bits)[::WORD_BITS]
    if validity.count(b"1") < _SHARE_OF_VALID_WORDS * len(validity):
        return False
    distinct = {bits[start : start + WORD_BITS] for start in range(0, form.bits, WORD_BITS)}
    return len(distinct) >= _SHARE_OF_DISTINCT_WORDS * len(validity)
