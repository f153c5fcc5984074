"""Shaped telegrams with one fault each."""

from collections.abc import Iterator
from itertools import islice

from etcs_lang.airgap import audit, shape
from etcs_lang.airgap.coding import CONTROL, DATA_SHIFT, format_of
from etcs_lang.airgap.shaping import candidates, user_bits
from etcs_lang.testing.faults import Fault

_TRIES = 600
_OTHER_CONTROL = 0b010
_WORD_MASK = (1 << 11) - 1


def air_gap_faults(user: bytes) -> Iterator[Fault]:
    """One for each test and condition that a search meets soon. Under-sampling practically never fails, so it has none."""
    sound = shape(user)
    form = format_of(sound)
    telegram, bits = form.from_bytes(sound), user_bits(user)[1]

    def with_check_bits(changed: int) -> int:
        return changed ^ form.syndrome(changed) ^ form.g

    searches = {
        "check-bits": (telegram ^ 1 << place for place in range(form.bits)),
        "alphabet": (
            with_check_bits(telegram & ~(_WORD_MASK << DATA_SHIFT) | word << DATA_SHIFT) for word in range(64)
        ),
        "unknown-format": (each for _, _, each in candidates(form, bits, control=_OTHER_CONTROL)),
        "off-synch": (each for _, _, each in candidates(form, bits, control=CONTROL)),
    }
    if form.name == "long":  # the condition does not apply to short telegrams
        searches["aperiodicity"] = (each for _, _, each in candidates(form, bits, control=CONTROL))
    for rule, search in searches.items():
        for candidate in islice(search, _TRIES):
            findings = audit(data := form.to_bytes(candidate))
            if [finding.rule for finding in findings] == [rule]:
                yield Fault(data, rule, None, findings[0].clause, None)
                break
