"""Which of the user's files are read, so that a caller who also writes can keep its hands off them.

Whatever opens a file that the user named, directly or inside another file, calls `announce` first. A loader that
returns no findings passes its warnings to `warn`.
"""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from etcs_lang.errors import Finding

Listener = Callable[[str], None]
_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)
Warned = Callable[[str, Finding], None]
_warned: ContextVar[Warned | None] = ContextVar("warned", default=None)


def announce(path: str | os.PathLike[str]) -> None:
    """The listener may refuse the file by raising a `UsageError`."""
    if listener := _listener.get():
        listener(os.fspath(path))


def warn(path: str | os.PathLike[str], finding: Finding) -> None:
    if warned := _warned.get():
        warned(os.fspath(path), finding)


@contextmanager
def hearing_warnings(warned: Warned) -> Iterator[None]:
    token = _warned.set(warned)
    try:
        yield
    finally:
        _warned.reset(token)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)
