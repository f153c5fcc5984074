"""Paths, folders, open files and bytes as named streams of chunks, which is what the `Reader` takes."""

import errno
import os
import re
import select
import time
from collections.abc import Iterator
from pathlib import Path
from typing import IO, NamedTuple

from etcs_lang import reads
from etcs_lang.errors import UsageError, quoted

CHUNK_BYTES = 1 << 16
SILENCE_S = 0.1
"""A pipe that is quiet for this long has said what it has to say for now."""
LONGEST_GATHERING_S = 2.0
"""A pipe that trickles without a pause must be answered too."""
_HIDDEN_PREFIXES = (".", "~$")  # Office keeps a lock file beside an open workbook
_HIDDEN_NAMES = ("thumbs.db", "desktop.ini", "__macosx")
_DIGITS = re.compile(r"([0-9]+)")

OpenFile = IO[bytes] | IO[str]
Origin = str | os.PathLike[str] | bytes | bytearray | memoryview | OpenFile


class Source(NamedTuple):
    name: str
    """For messages; empty where there is no file name."""
    chunks: Iterator[bytes]
    size: int | None = None
    """In bytes, if that is known beforehand."""


def sources_of(origin: Origin) -> list[Source]:
    """One source, or one for each file of a folder. A file is opened when its first chunk is asked for."""
    if isinstance(origin, bytes | bytearray | memoryview):
        data = bytes(origin)
        chunks = (data[start : start + CHUNK_BYTES] for start in range(0, len(data), CHUNK_BYTES))
        return [Source("", chunks, len(data))]
    if not isinstance(origin, str | os.PathLike):
        name = getattr(origin, "name", "")
        return [Source(name if isinstance(name, str) else "", stream_chunks(origin))]
    path = os.fspath(origin)
    if os.path.isdir(path):
        return [file_source(file) for file in files_in(path)]
    return [file_source(path)]


def file_source(path: str) -> Source:
    if not os.path.exists(path):
        raise UsageError.of("usage", f"there is no file {quoted(path)}")
    reads.announce(path)
    return Source(path, _file_chunks(path), os.path.getsize(path) if os.path.isfile(path) else None)


def files_in(folder: str) -> list[str]:
    """In natural order and at any depth. What links lead to is taken once, and a link back up is not followed."""
    reads.announce(folder)
    root = Path(os.path.realpath(folder))
    seen = {root, *root.parents}
    files = []
    waiting = _visible_entries(folder)[::-1]
    while waiting:
        path = waiting.pop()
        real = Path(os.path.realpath(path))
        if real in seen or _links_to_itself(path):
            continue
        seen.add(real)
        if real.is_dir():
            waiting += _visible_entries(path)[::-1]
        elif real.is_file():
            files.append(path)
        elif not real.exists():
            raise UsageError.of("usage", f"{quoted(path)} is a link to a file that is not there")
    if not files:
        raise UsageError.of("usage", f"the folder {quoted(folder)} is empty, or holds only hidden files")
    return files


def _visible_entries(folder: str) -> list[str]:
    names = [name for name in os.listdir(folder) if not _is_hidden(name)]
    return [os.path.join(folder, name) for name in sorted(names, key=_natural_order)]


def _is_hidden(name: str) -> bool:
    return name.startswith(_HIDDEN_PREFIXES) or name.casefold() in _HIDDEN_NAMES


def _natural_order(name: str) -> tuple[list[str | int], str]:
    """Numbers count by their value, so that ring_2 comes before ring_10."""
    parts = _DIGITS.split(name.casefold())
    return [int(part) if _DIGITS.fullmatch(part) else part for part in parts], name


def _links_to_itself(path: str) -> bool:
    try:
        os.stat(path)
    except OSError as error:
        return error.errno == errno.ELOOP
    return False


def _file_chunks(path: str) -> Iterator[bytes]:
    with open(path, "rb") as stream:
        yield from stream_chunks(stream)


def stream_chunks(stream: OpenFile) -> Iterator[bytes]:
    """The first chunk decides a file's shape, so it gathers what a pipe sends in one go. The rest come as they arrive."""
    head = piece = _arrived(stream, CHUNK_BYTES)
    deadline = time.monotonic() + LONGEST_GATHERING_S
    while piece and len(head) < CHUNK_BYTES and _has_more_soon(stream, deadline):
        piece = _arrived(stream, CHUNK_BYTES - len(head))
        head += piece
    if head:
        yield head
    # A terminal gives its end only once, so it must not be asked again.
    while piece and (piece := _arrived(stream, CHUNK_BYTES)):
        yield piece


def _arrived(stream: OpenFile, most: int) -> bytes:
    read = getattr(stream, "read1", stream.read)
    try:
        piece: bytes | str = read(most)
    except UnicodeDecodeError as error:
        cause = f"the file is open as {error.encoding} text, which it is not"
        raise UsageError.of("usage", f'{cause}; pass its path, or open it with "rb"') from None
    return piece.encode(errors="backslashreplace") if isinstance(piece, str) else piece


def _has_more_soon(stream: OpenFile, deadline: float) -> bool:
    if stream.seekable():
        return True
    if time.monotonic() > deadline:
        return False
    try:
        ready, _, _ = select.select([stream], [], [], SILENCE_S)
    except (OSError, ValueError):  # it has no descriptor, or this system cannot watch a pipe
        return False
    return bool(ready)
