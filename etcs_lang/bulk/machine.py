"""How kernels are compiled, and spread over the cores."""

import os
import pickle
import zlib
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any, Protocol, TypeVar, cast

import numba
import numpy as np
from numba.core.serialize import dumps
from numpy.typing import NDArray

Array = NDArray[Any]
int64: Callable[[Any], int] = np.int64  # type: ignore[assignment]
"""In a kernel this is the type of `int`; mixing it with unsigned 64-bit numbers would give floats."""
_Function = TypeVar("_Function", bound=Callable[..., Any])
_Result = TypeVar("_Result")


class _CacheFile(Protocol):
    def load(self, key: object) -> Any: ...
    def save(self, key: object, data: object) -> None: ...
    def flush(self) -> None: ...


class _CheckedCacheFile:
    """A kernel's cache files, for which any damage means only that the kernel is compiled again.

    Each entry has a checksum, because damaged machine code would load without complaint and then crash.
    """

    def __init__(self, files: _CacheFile) -> None:
        self.files = files

    def load(self, key: object) -> object:
        try:
            entry = self.files.load(key)
            if entry is None:
                return None
            checksum, content = entry
            return pickle.loads(content) if zlib.crc32(content) == checksum else None
        except Exception:  # a damaged pickle can raise anything
            self.flush()
            return None

    def save(self, key: object, data: object) -> None:
        content = dumps(data)  # type: ignore[no-untyped-call]
        with suppress(Exception):  # a full disk, or a damaged index that stays, costs only the next run's time
            self.files.save(key, (zlib.crc32(content), content))

    def flush(self) -> None:
        with suppress(OSError):
            self.files.flush()


def kernel(function: _Function, **extra: bool) -> _Function:
    """Compiled on first use, with every index checked. A kernel allocates nothing: its caller brings the arrays."""
    # Without numba's runtime, arrays are passed between kernels without atomic reference counting.
    options = {"nogil": True, "boundscheck": True, "_nrt": False, **extra}
    compiler: Any = numba.njit
    try:
        compiled = compiler(cache=True, **options)(function)
    except RuntimeError:  # there is no folder to write the cache to
        return cast(_Function, compiler(**options)(function))
    # numba has no public way to say what a damaged cache means. Where these names change, its own way stays.
    with suppress(AttributeError):
        compiled._cache._cache_file = _CheckedCacheFile(compiled._cache._cache_file)
    return cast(_Function, compiled)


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
