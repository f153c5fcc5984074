"""`shape` and `unshape` for many telegrams at once."""

from collections.abc import Callable, Iterable
from functools import cache, partial

import numpy as np

from etcs_lang.airgap import unshape
from etcs_lang.airgap.alphabet import ALL_WORDS, BLOCK_BITS, VALID, WORD_BITS, WORD_MASK, WORDS
from etcs_lang.airgap.coding import E_SHIFT, FORMATS, LONG, Format, is_inverted, scramble
from etcs_lang.airgap.shaping import B_VALUES, E_VALUES
from etcs_lang.bulk.airgap_kernel import E_WORDS, HALF_BITS, LOW_PART_BITS, Code, fill_patterns, shape_all, unshape_all
from etcs_lang.bulk.batch import Batch
from etcs_lang.bulk.machine import Array, in_shares
from etcs_lang.codec.api import Data
from etcs_lang.codec.refusals import FastPathFault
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
                results[index] = _left_by_kernel(form, batch.record(index))
    return results


def _left_by_kernel(form: Format, shaped: bytes) -> bytes | None:
    """The kernel refuses damaged telegrams, and declines inverted ones, whose warning it cannot give."""
    try:
        user = unshape(shaped)
    except DecodeError:
        return None
    if not is_inverted(form.from_bytes(shaped)):
        raise FastPathFault("the air-gap kernel", shaped)
    return user


def _shape(
    form: Format, tables: tuple[Array, Array, Array], given: Format, data: Array, starts: Array, *outputs: Array
) -> None:
    shape_all(_code(form), *tables, data, starts, given.user_bits // BLOCK_BITS, *outputs)


def _run(job: Callable[..., None], batch: Batch, chosen: Array, size: int, results: list[bytes | None]) -> list[int]:
    """Puts the kernel's answers for the chosen records among the results, and gives the records that have none."""
    starts, answers, done = batch.starts[chosen], np.zeros((len(chosen), size), np.uint8), np.zeros(len(chosen), bool)

    def share(start: int, stop: int) -> None:
        job(starts[start:stop], np.zeros(_SCRATCH, np.int64), answers[start:stop], done[start:stop])

    in_shares(share, len(chosen), _LEAST_SHARE)
    for index, answer in zip(chosen[done].tolist(), answers[done].view(f"V{size}").ravel().tolist(), strict=True):
        results[index] = answer
    return list(chosen[~done].tolist())


def _word_shifts(count: int) -> range:
    """Where each of the last `count` words of a telegram lies, first sent first."""
    return range(0, count * WORD_BITS, WORD_BITS)[::-1]


def _halves(remainder: int) -> tuple[int, int]:
    return divmod(remainder, 1 << HALF_BITS)


@cache
def _code(form: Format) -> Code:
    values = np.full(len(ALL_WORDS), -1, np.int64)
    values[WORDS] = range(len(WORDS))
    parts = [*ALL_WORDS[: 1 << LOW_PART_BITS], *ALL_WORDS[:: 1 << LOW_PART_BITS]]
    remainders = [
        [_halves(form.syndrome(part << shift)) for part in parts] for shift in _word_shifts(form.bits // WORD_BITS)
    ]
    return Code(
        np.array(list(VALID), np.uint8),
        np.array(WORDS, np.int64),
        values,
        np.array([scramble(block) for block in range(len(WORDS))], np.int64),
        np.array(remainders, np.int64),
        np.array(_halves(form.g), np.int64),
        form.off_synch,
    )


@cache
def _search_tables(form: Format) -> tuple[Array, Array, Array]:
    """What each B does to the data, what each E does to the last nine words, and which E make each of those valid."""
    code = _code(form)
    patterns = np.zeros((len(B_VALUES), form.user_bits // BLOCK_BITS), np.int16)
    fill_patterns(code.quotients, patterns)
    differences = [e << E_SHIFT | form.syndrome(e << E_SHIFT) for e in E_VALUES]
    changes = np.array(
        [[bits >> shift & WORD_MASK for shift in _word_shifts(E_WORDS)] for bits in differences], np.int16
    )
    every_word = np.array(ALL_WORDS, np.int16)[:, None]
    keeping = [np.packbits(code.valid[every_word ^ change], axis=1, bitorder="little") for change in changes.T]
    return patterns, changes, np.ascontiguousarray(keeping).view(np.uint32)
