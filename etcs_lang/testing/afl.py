"""The mutator as a Python module for AFL++: `AFL_PYTHON_MODULE=etcs_lang.testing.afl afl-fuzz ...`.

AFL++ calls these functions by name. It crashes on `bytes` in place of a `bytearray`, and ends on any exception.
ETCS_KIND and ETCS_VERSION in the environment say what the decoder reads.
"""

import os
import random
import traceback

from etcs_lang.errors import EtcsError
from etcs_lang.testing.fuzzing.mutator import mutate, packet_count, selection_of, without_packet

_SEED_BITS = 64


class _State:
    def __init__(self) -> None:
        self.rng = random.Random(0)
        self.kind: str | None = None
        self.version: str | None = None
        self.has_complained = False
        self.kept = b""
        """The shortest form so far of the input that is being trimmed."""
        self.offered = b""
        self.steps = self.step = 0

    def complain(self) -> None:
        """A fault of ours must not end a run of hours, nor flood its log."""
        if not self.has_complained:
            self.has_complained = True
            traceback.print_exc()


_state = _State()


def init(seed: int) -> None:
    """Ends AFL++ at its start, with the cause, if the environment names a kind or version that there is not."""
    _state.rng.seed(seed)
    _state.kind = os.environ.get("ETCS_KIND") or None
    _state.version = os.environ.get("ETCS_VERSION") or None
    try:
        selection_of(_state.version, _state.kind)
    except EtcsError as error:
        raise SystemExit(f"etcs: ETCS_KIND or ETCS_VERSION: {error}") from None


def fuzz(buf: bytearray, add_buf: bytearray | None, max_size: int) -> bytearray:
    seed = _state.rng.getrandbits(_SEED_BITS)
    try:
        return bytearray(mutate(bytes(buf), max_size, seed, version=_state.version, kind=_state.kind))
    except Exception:
        _state.complain()
        return bytearray(buf[:max_size])


def init_trim(buf: bytearray) -> int:
    """The number of steps: one for each packet. AFL++'s own trimming would cut bytes out of the middle of variables."""
    _state.kept, _state.step = bytes(buf), 0
    try:
        _state.steps = packet_count(_state.kept, _state.version, _state.kind)
    except Exception:
        _state.complain()
        _state.steps = 0
    return _state.steps


def trim() -> bytearray:
    index = _state.steps - 1 - _state.step  # from the last, so that the packets still to try keep their places
    try:
        _state.offered = without_packet(_state.kept, index, _state.version, _state.kind)
    except Exception:
        _state.complain()
        _state.offered = _state.kept
    return bytearray(_state.offered)


def post_trim(success: bool) -> int:
    """The next step. `success` says that the decoder took the same path without the packet."""
    if success:
        _state.kept = _state.offered
    _state.step += 1
    return _state.step


def deinit() -> None:
    """AFL++ requires it; there is nothing to release."""
