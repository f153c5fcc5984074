"""The process's own streams, which may be closed or full, and the paths that stand for streams."""

import errno
import io
import os
import sys
from typing import TYPE_CHECKING, TextIO

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

STDIN, STDOUT, STDERR = range(3)
_MOST_LINKS = 40
_DESCRIPTOR_FOLDERS = ("/dev/fd", "/proc/self/fd", "/proc/thread-self/fd")


class Sink(io.FileIO):
    """A file whose failure names it, and is raised once: whoever flushes or closes it afterwards is not troubled."""

    def __init__(self, file: str | int, label: str, mode: str = "w", *, is_vital: bool = True) -> None:
        try:
            super().__init__(file, mode, closefd=isinstance(file, str))
        except OSError as error:
            raise OSError(error.errno, error.strerror, label) from None
        self.label = label
        self.is_vital = is_vital
        self.has_failed = False

    def write(self, data: "ReadableBuffer", /) -> int:
        size = memoryview(data).nbytes
        if self.has_failed or not size:
            return size
        try:
            return super().write(data)
        except OSError as error:
            self.has_failed = True
            if not self.is_vital and error.errno != errno.EPIPE:
                return size
            cause = "it is closed" if error.errno == errno.EBADF else error.strerror
            raise OSError(error.errno, f"cannot be written: {cause}", self.label) from None


def descriptor_named(path: str) -> int | None:
    """The open descriptor that `-`, /dev/stdout or /dev/fd/3 stands for. To open such a path anew would empty its file."""
    if path == "-":
        return STDOUT
    descriptor_folders = {os.path.realpath(folder) for folder in _DESCRIPTOR_FOLDERS}
    for _ in range(_MOST_LINKS):
        folder, name = os.path.split(path)
        if name.isdecimal() and os.path.realpath(folder) in descriptor_folders:
            return int(name)
        if not os.path.islink(path):
            break
        path = os.path.join(folder, os.readlink(path))
    return None


def is_stream(path: str) -> bool:
    """A descriptor, a pipe or a device is written as results come, and never replaced."""
    if descriptor_named(path) is not None:
        return True
    return os.path.exists(path) and not os.path.isfile(path) and not os.path.isdir(path)


def open_stream(path: str) -> io.BufferedWriter:
    descriptor = descriptor_named(path)
    return io.BufferedWriter(Sink(path if descriptor is None else descriptor, path))


def prepare_standard_streams() -> list[Sink]:
    """Gives the sinks under standard output and error, which know at the end whether anything was lost."""
    for descriptor, stream in enumerate((sys.stdin, sys.stdout, sys.stderr)):
        if stream is None:
            _occupy(descriptor)
    output = Sink(STDOUT, "standard output")
    diagnostics = Sink(STDERR, "standard error", is_vital=False)  # the results are still worth having
    sys.stdout = _text_over(output, sys.stdout)
    sys.stderr = _text_over(diagnostics, sys.stderr)
    return [output, diagnostics]


def _occupy(descriptor: int) -> None:
    """Or the next file to be opened would get this number, and with it our messages. Writing to it still fails."""
    placeholder = os.open(os.devnull, os.O_RDONLY)
    if placeholder != descriptor:
        os.dup2(placeholder, descriptor)
        os.close(placeholder)


def _text_over(sink: Sink, original: TextIO | None) -> TextIO:
    errors = "backslashreplace"  # a console that is not UTF-8 must not stop us
    if not isinstance(original, io.TextIOWrapper):
        return io.TextIOWrapper(io.BufferedWriter(sink), "utf-8", errors, line_buffering=True)
    if original.isatty():  # a Windows console is no ordinary file
        original.reconfigure(errors=errors)
        return original
    is_prompt = original.line_buffering or original.write_through
    return io.TextIOWrapper(io.BufferedWriter(sink), original.encoding, errors, line_buffering=is_prompt)
