"""`shape` and `unshape` for many telegrams at once."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache, partial

import numpy as np

from etcs_lang.airgap import unshape
from etcs_lang.airgap.alphabet import VALID, WORDS
from etcs_lang.airgap.coding import E_SHIFT, FORMATS, LONG, Format, scramble
from etcs_lang.airgap.shaping import B_VALUES, E_VALUES
from etcs_lang.bulk.airgap_kernel import Code, fill_patterns, shape_all, unshape_all
from etcs_lang.bulk.batch import Batch
from etcs_lang.bulk.machine import Array, in_shares
from etcs_lang.codec.api import Data
from etcs_lang.errors import DecodeError

_LEAST_SHARE = 256
_SCRATCH = 2 * LONG.bits


def shape_many(users: Iterable[Data], *, long: bool = False) -> list[bytes | None]:
    """What `shape` gives for each; None where it would raise."""
    batch = Batch.of(users)
    results: list[bytes | None] = [None] * len(batch)
    for given in FORMATS:
        if len(chosen := np.flatnonzero(batch.sizes == given.user_size)):
            form = LONG if long else given
            _run(partial(_shape, form, _search_tables(form), given, batch.data), batch, chosen, form.size, results)
    return results


def unshape_many(telegrams: Iterable[Data]) -> list[bytes | None]:
    """What `unshape` gives for each, with its InversionWarning; None where it would raise."""
    batch = Batch.of(telegrams)
    results: list[bytes | None] = [None] * len(batch)
    for form in FORMATS:
        if len(chosen := np.flatnonzero(batch.sizes == form.size)):
            for index in _run(partial(unshape_all, _code(form), batch.data), batch, chosen, form.user_size, results):
                with suppress(DecodeError):
                    results[index] = unshape(batch.record(index))
    return results


def _shape(
    form: Format, tables: tuple[Array, Array, Array], given: Format, data: Array, starts: Array, *outputs: Array
) -> None:
    shape_all(_code(form), *tables, data, starts, given.user_bits // 10, *outputs)


def _run(job: Callable[..., None], batch: Batch, chosen: Array, size: int, results: list[bytes | None]) -> list[int]:
    """Puts the kernel's answers for the chosen records among the results, and gives the records that have none."""
    starts, answers, done = batch.starts[chosen], np.zeros((len(chosen), size), np.uint8), np.zeros(len(chosen), bool)

    def share(start: int, stop: int) -> None:
        job(starts[start:stop], np.zeros(_SCRATCH, np.int64), answers[start:stop], done[start:stop])

    in_shares(share, len(chosen), _LEAST_SHARE)
    for index, answer in zip(chosen[done].tolist(), answers[done].view(f"V{size}").ravel().tolist(), strict=True):
        results[index] = answer
    return list(chosen[~done].tolist())


def _halves(remainder: int) -> tuple[int, int]:
    return divmod(remainder, 1 << 44)


@cache
def _code(form: Format) -> Code:
    values = np.full(2048, -1, np.int64)
    values[WORDS] = range(len(WORDS))
    parts = [*range(64), *range(0, 2048, 64)]
    remainders = [[_halves(form.syndrome(part << shift)) for part in parts] for shift in range(form.bits - 11, -1, -11)]
    return Code(
        np.array(list(VALID), np.uint8),
        np.array(WORDS, np.int64),
        values,
        np.array([scramble(block) for block in range(1024)], np.int64),
        np.array(remainders, np.int64),
        np.array(_halves(form.g), np.int64),
        form.off_synch,
    )


@cache
def _search_tables(form: Format) -> tuple[Array, Array, Array]:
    """What each B does to the data, what each E does to the last nine words, and which E make each of those valid."""
    code = _code(form)
    patterns = np.zeros((len(B_VALUES), form.user_bits // 10), np.int16)
    fill_patterns(code.quotients, patterns)
    differences = [e << E_SHIFT | form.syndrome(e << E_SHIFT) for e in E_VALUES]
    changes = np.array([[bits >> shift & 2047 for shift in range(88, -1, -11)] for bits in differences], np.int16)
    every_word = np.arange(2048, dtype=np.int16)[:, None]
    keeping = [np.packbits(code.valid[every_word ^ change], axis=1, bitorder="little") for change in changes.T]
    return patterns, changes, np.ascontiguousarray(keeping).view(np.uint32)
