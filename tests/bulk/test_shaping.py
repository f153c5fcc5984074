"""`shape_many` and `unshape_many` against `shape` and `unshape`."""

import random
from contextlib import suppress

import numpy as np
import pytest

from etcs_lang.airgap import InversionWarning, shape, unshape
from etcs_lang.airgap.coding import format_of
from etcs_lang.airgap.conditions import aperiodicity, under_sampling
from etcs_lang.bulk import airgap, airgap_kernel, shape_many, unshape_many
from etcs_lang.codec.refusals import FastPathFault
from etcs_lang.errors import DecodeError
from support import vectors


@pytest.mark.parametrize("long", [False, True])
def test_random_user_data(long):
    rng = random.Random(1)
    users = [rng.randbytes(rng.choice([27, 104])) for _ in range(600)] + [bytes(27), b"\xff" * 104]
    shaped = [shape(user, long=long) for user in users]
    assert shape_many([b"short", *users], long=long) == [None, *shaped]
    assert unshape_many([*shaped, b""]) == [*map(unshape, shaped), None]


@pytest.mark.filterwarnings("ignore::etcs_lang.airgap.InversionWarning")
def test_vectors():
    for vector in vectors("air-gap") + vectors("air-gap-edges"):
        data, user = bytes.fromhex(vector["shaped_hex"]), None
        with suppress(DecodeError):
            user = unshape(data)
        assert unshape_many([data]) == [user]
        # Random data hardly ever breaks these two conditions.
        form = format_of(data)
        telegram = form.from_bytes(data)
        words = np.array([telegram >> shift & 2047 for shift in range(form.bits - 11, -1, -11)])
        is_under_sampled = airgap_kernel._is_under_sampled(airgap._code(form).valid, words, np.zeros(1023, np.int64))
        assert is_under_sampled == bool(under_sampling(form, telegram))
        assert (len(words) == 93 and airgap_kernel._is_periodic(words)) == bool(aperiodicity(form, telegram))


def test_inversion_is_reported():
    with pytest.warns(InversionWarning):
        assert unshape_many([bytes(255 - byte for byte in shape(bytes(27)))]) == [bytes(27)]


def test_a_kernel_that_refuses_a_sound_telegram_shows(monkeypatch):
    monkeypatch.setattr(airgap, "unshape_all", lambda *arrays: None)
    with pytest.raises(FastPathFault, match="the air-gap kernel"):
        unshape_many([shape(bytes(27))])
