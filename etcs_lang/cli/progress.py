"""How far a long job has come, on a terminal."""

import sys
import time

_DELAY_S = 0.5
"""A job that ends sooner shows nothing."""
_REDRAW_S = 0.1
_BAR_WIDTH = 30
_ERASE = "\x1b[K"


class Progress:
    """One line on standard error that rewrites itself; nothing unless that is a terminal.

    Whatever else may go to that terminal has to call `clear` first.
    """

    def __init__(self) -> None:
        self.is_drawn = False
        self._is_wanted = sys.stderr is not None and sys.stderr.isatty()
        self._next_time = time.monotonic() + _DELAY_S

    def show(self, text: str, share: float | None = None) -> None:
        if not self._is_wanted or time.monotonic() < self._next_time:
            return
        self._next_time = time.monotonic() + _REDRAW_S
        if share is not None:
            done = min(share, 1)
            text = f"[{'#' * int(done * _BAR_WIDTH):-<{_BAR_WIDTH}}] {done:4.0%}  {text}"
        self.is_drawn = True
        print(f"\r{text}{_ERASE}", end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self.is_drawn:
            self.is_drawn = False
            print(f"\r{_ERASE}", end="", file=sys.stderr, flush=True)
