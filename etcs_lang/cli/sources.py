"""INPUT arguments as streams of bytes: files, standard input, or a telegram's own text."""

import os
import re
import sys
from collections.abc import Iterator, Sequence
from io import BufferedIOBase
from typing import NamedTuple, cast

from etcs_lang.errors import UsageError, quoted

_CHUNK = 1 << 16
_LONGEST_LITERAL = 1 << 17
# What could be a telegram's text rather than a file's name. Base64 has slashes, but no short parts with dots.
_LITERAL = re.compile(
    r"(0[xX])?[0-9A-Fa-f]+|[^./\\]*[0-9][^./\\]*[ ,:][^.\\]*|(?=.*[0-9A-Z].*[0-9A-Z].*[0-9A-Z])[0-9A-Za-z+/=\s]{12,}",
    re.DOTALL,
)


class Source(NamedTuple):
    name: str
    """For messages; empty for standard input and for text on the command line."""
    chunks: Iterator[bytes]


def sources(arguments: Sequence[str], *, literals: bool = True) -> list[Source]:
    """All arguments are looked at before any is read, so that a mistyped name stops the command at once."""
    found = []
    for argument in arguments or ["-"]:
        if argument == "-":
            found.append(Source("", _standard_input()))
        elif os.path.isdir(argument):
            raise UsageError.of("usage", f"{quoted(argument)} is a folder; name the files in it")
        elif os.path.exists(argument):
            found.append(Source(argument, _file_chunks(argument)))
        elif literals and len(argument) < _LONGEST_LITERAL and _is_literal(argument):
            found.append(Source("", iter([argument.encode(errors="surrogateescape")])))
        else:
            raise UsageError.of(
                "usage",
                f"there is no file {quoted(argument)}" + (", and it is not a telegram's text" if literals else ""),
            )
    return found


def _is_literal(argument: str) -> bool:
    return bool(_LITERAL.fullmatch(argument[:200])) and not os.path.isdir(os.path.dirname(argument))


def _standard_input() -> Iterator[bytes]:
    if sys.stdin:  # None where it is closed
        yield from _chunks(cast(BufferedIOBase, sys.stdin.buffer))


def _file_chunks(path: str) -> Iterator[bytes]:
    with open(path, "rb") as stream:
        yield from _chunks(stream)


def _chunks(stream: BufferedIOBase) -> Iterator[bytes]:
    while chunk := stream.read1(_CHUNK):
        yield chunk
        # All that has come is answered before we wait for more, so `tail -f log | etcs decode` keeps up.
        sys.stdout.flush()
