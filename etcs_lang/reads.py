"""Which of the user's files are read, so that a caller who also writes can keep its hands off them.

Whatever opens a file that the user named, directly or inside another file, calls `announce` first.
"""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Listener = Callable[[str], None]
_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


def announce(path: str | os.PathLike[str]) -> None:
    """The listener may refuse the file by raising a `UsageError`."""
    if listener := _listener.get():
        listener(os.fspath(path))


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)
