"""SIGTERM and SIGHUP end the process as they always do, but not before its drafts are gone."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager

from etcs_lang.cli.drafts import remove_all_drafts

_ENDING = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


def _heeded() -> list[int]:
    """`nohup` has us ignore SIGHUP, and that stays so."""
    return [number for number in _ENDING if signal.getsignal(number) != signal.SIG_IGN]


def _end(number: int, _frame: object = None) -> None:
    remove_all_drafts()
    signal.signal(number, signal.SIG_DFL)
    signal.raise_signal(number)
    raise SystemExit(128 + number)  # the first process of a container does not die of it


def end_cleanly_on_signals() -> None:
    for number in _heeded():
        signal.signal(number, _end)


@contextmanager
def winding_up_on_signals() -> Iterator[None]:
    """For a command that has a child to stop and findings to keep: the block sees Ctrl-C, and the process ends after it."""
    received: list[int] = []

    def interrupt(number: int, _frame: object) -> None:
        received.append(number)
        if len(received) == 1:  # `timeout` sends its signal twice
            raise KeyboardInterrupt

    earlier = {number: signal.signal(number, interrupt) for number in _heeded()}
    try:
        yield
    finally:
        if received:
            _end(received[0])
        for number, handler in earlier.items():
            signal.signal(number, handler)
