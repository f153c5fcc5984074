"""The careful writer's own judgements."""

import pytest

from etcs_lang import EncodeError, encode
from etcs_lang import messages as m
from support import rules


def test_a_version_that_does_not_fit_seven_bits_is_only_out_of_range():
    for version, rule in ((127, "unknown-version"), (128, "value"), (-1, "value")):
        with pytest.raises(EncodeError) as caught:
            encode(m.BaliseTelegram(M_VERSION=version, NID_C=1, NID_BG=1, Q_LINK=1))
        assert rules(caught.value.findings) == [rule]
