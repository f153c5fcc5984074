"""How kernels are compiled, and spread over the cores."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
int64: Callable[[Any], int] = np.int64  # type: ignore[assignment]
"""In a kernel this is the type of `int`; mixing it with unsigned 64-bit numbers would give floats."""
_Function = TypeVar("_Function", bound=Callable[..., Any])
_Result = TypeVar("_Result")


def kernel(function: _Function, **extra: bool) -> _Function:
    """Compiled on first use, with every index checked. A kernel allocates nothing: its caller brings the arrays."""
    # Without numba's runtime, arrays are passed between kernels without atomic reference counting.
    options = {"nogil": True, "boundscheck": True, "_nrt": False, **extra}
    compiler: Any = numba.njit
    try:
        return cast(_Function, compiler(cache=True, **options)(function))
    except RuntimeError:  # there is no folder to write the cache to
        return cast(_Function, compiler(**options)(function))


def inlined(function: _Function) -> _Function:
    """A part of a kernel's inner loop. Its bounds checks make it look too large for LLVM to inline unasked."""
    return kernel(function, forceinline=True)


def in_shares(job: Callable[[int, int], _Result], count: int, least: int) -> list[_Result]:
    """`job(start, stop)` over `count` items, in order: a share for each core, if that has at least `least` items."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    shares = min(cores, count // least)
    if shares < 2:
        return [job(0, count)]
    bounds = [count * share // shares for share in range(shares + 1)]
    # Plain threads, because numba's own pool is not safe on every platform after a fork or under Dask's threads.
    with ThreadPoolExecutor(shares) as pool:
        return list(pool.map(job, bounds[:-1], bounds[1:]))
