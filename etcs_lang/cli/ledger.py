"""What one call reads and writes, so that it never writes over a file that it needs or that is not its own.

Outputs are claimed as the options are parsed, and inputs announce themselves through `reads`. Whichever of two clashing
files comes second is refused. No file is replaced before the command ends, so a late refusal still harms nothing.
"""

import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import IO, NamedTuple, TextIO

from etcs_lang import reads
from etcs_lang.cli.file_kinds import FileKind, is_of_kind
from etcs_lang.cli.progress import Progress
from etcs_lang.cli.streams import descriptor_named, is_stream
from etcs_lang.errors import Finding, UsageError, quoted

_ANY_WRITE_BIT = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH

Identity = tuple[int, int] | str
"""Device and inode, which no spelling or link changes; for a file that is yet to be made, its real path."""


class _Claim(NamedTuple):
    what: str
    is_stream: bool


class Ledger:
    def __init__(self) -> None:
        self._inputs: dict[Identity, str] = {}
        self._outputs: dict[Identity, _Claim] = {}
        self._warnings: set[str] = set()
        self.reads_records = False
        """The command has asked for INPUT."""
        self.has_read_record = False
        self.results: TextIO | None = None
        self.progress = Progress()

    @property
    def has_read_nothing(self) -> bool:
        return self.reads_records and not self.has_read_record

    def flush_results(self) -> None:
        if self.results:
            self.results.flush()

    def note_input(self, path: str) -> None:
        self._add_input(_identity(path), f"the input {quoted(path)}")

    def show_warning(self, path: str, finding: Finding) -> None:
        """Once, although every variant of a scenario reads its train anew."""
        from etcs_lang.reports.text import finding_line

        line = finding_line(finding, path)
        if line not in self._warnings:
            self._warnings.add(line)
            print(line, file=sys.stderr)

    def note_standard_streams(self) -> None:
        self._add_input(_open_identity(sys.stdin), "the file on standard input")
        self._add_output(_open_identity(sys.stderr), _Claim("standard error", is_stream=True))

    def claim_standard_output(self) -> None:
        self._add_output(_open_identity(sys.stdout), _Claim("standard output", is_stream=True))

    def claim(self, option: str, path: str, kind: FileKind | None = None) -> None:
        """For a file or a folder that an option names. With a `kind`, a file of another kind is not replaced."""
        if not path:
            raise UsageError.of("usage", f"{option} takes a name, and this one is empty")
        what = f"{option} {quoted(path)}"
        descriptor = descriptor_named(path)
        if descriptor is not None:
            try:
                os.fstat(descriptor)
            except (OSError, OverflowError):
                raise UsageError.of("usage", f"{what} is not open") from None
            self._add_output(_identity(descriptor), _Claim(what, is_stream=True))
            return
        self._add_output(_identity(path), _Claim(what, is_stream(path)))
        if is_stream(path):
            return
        _refuse_read_only(path, what)
        if kind and os.path.isfile(path) and not is_of_kind(path, kind):
            raise UsageError.of(
                "usage", f"{what} would replace a file that is not {kind.noun}; name another, or remove it first"
            )

    def check_member(self, path: str) -> None:
        """For a file in a claimed folder, before it is written or removed."""
        claim = _Claim(quoted(path), is_stream=False)
        self._refuse_clash(_identity(path), claim)
        _refuse_read_only(path, claim.what)

    def _add_input(self, identity: Identity | None, what: str) -> None:
        if identity is None:
            return
        if identity in self._outputs:
            raise _clash(self._outputs[identity].what, what)
        self._inputs.setdefault(identity, what)

    def _add_output(self, identity: Identity | None, claim: _Claim) -> None:
        self._refuse_clash(identity, claim)
        if identity is not None:
            self._outputs.setdefault(identity, claim)

    def _refuse_clash(self, identity: Identity | None, claim: _Claim) -> None:
        if identity in self._inputs:
            raise _clash(claim.what, self._inputs[identity])
        if identity in self._outputs:
            other = self._outputs[identity]
            if not (claim.is_stream and other.is_stream):  # streams take turns, and lose nothing
                raise _clash(claim.what, other.what)


def _clash(output: str, other: str) -> UsageError:
    return UsageError.of("usage", f"{output} is the same file as {other}; write to another")


def _identity(file: str | int) -> Identity | None:
    """None for a terminal, a socket or another device, which can well be read and written at once."""
    try:
        status = os.stat(file)
    except FileNotFoundError:
        return os.path.realpath(str(file))
    except (OSError, ValueError):  # whoever opens it will say why it cannot be
        return None
    if stat.S_IFMT(status.st_mode) in (stat.S_IFREG, stat.S_IFDIR, stat.S_IFIFO) and status.st_ino:
        return status.st_dev, status.st_ino
    return None


def _open_identity(stream: IO[str] | None) -> Identity | None:
    try:
        return _identity(stream.fileno()) if stream else None
    except (OSError, ValueError):  # it is held in memory
        return None


def _refuse_read_only(path: str, what: str) -> None:
    if _is_read_only(path):
        raise UsageError.of("usage", f"{what} is read-only")
    if not os.path.isdir(path) and _is_read_only(os.path.dirname(os.path.realpath(path))):
        raise UsageError.of("usage", f"{what} is in a read-only folder")


def _is_read_only(path: str) -> bool:
    """The system would let a rename replace such a file, and lets root do anything; so the mode bits are asked too."""
    if not os.path.exists(path):
        return False
    return not os.stat(path).st_mode & _ANY_WRITE_BIT or not os.access(path, os.W_OK)


_current: ContextVar[Ledger] = ContextVar("ledger")


def current_ledger() -> Ledger:
    return _current.get()


@contextmanager
def keeping_ledger() -> Iterator[None]:
    """Around one call of a command, the parsing of its options included."""
    ledger = Ledger()
    token = _current.set(ledger)
    try:
        ledger.note_standard_streams()
        with reads.listening(ledger.note_input), reads.hearing_warnings(ledger.show_warning):
            yield
    finally:
        _current.reset(token)
