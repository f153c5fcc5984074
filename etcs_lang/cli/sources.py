"""INPUT arguments as sources: files, folders, standard input, or a telegram's own text."""

import os
import re
import sys
from collections.abc import Callable, Iterator, Sequence

from etcs_lang.cli.ledger import current_ledger
from etcs_lang.errors import UsageError, quoted
from etcs_lang.inputs.sources import Source, file_source, files_in, stream_chunks

_MEGA = 10**6
_LONGEST_LITERAL = 1 << 17
# What could be a telegram's text rather than a file's name. Base64 has slashes, but no short parts with dots.
_LITERAL = re.compile(
    r"(0[xX])?[0-9A-Fa-f]+|[^./\\]*[0-9][^./\\]*[ ,:][^.\\]*|(?=.*[0-9A-Z].*[0-9A-Z].*[0-9A-Z])[0-9A-Za-z+/=\s]{12,}",
    re.DOTALL,
)


def sources(
    arguments: Sequence[str], *, literals: bool = True, of_folder: Callable[[str], list[str]] = files_in
) -> list[Source]:
    """All arguments are looked at before any is read, so that a mistyped name stops the command at once."""
    found = []
    for argument in arguments or ["-"]:
        if argument == "-":
            found.append(_standard_input())
        elif os.path.isdir(argument):
            found += map(file_source, of_folder(argument))
        elif os.path.exists(argument) or not literals:
            found.append(file_source(argument))
        elif len(argument) < _LONGEST_LITERAL and _is_literal(argument):
            found.append(Source("", iter([argument.encode(errors="surrogateescape")])))
        else:
            raise UsageError.of("usage", f"there is no file {quoted(argument)}, and it is not a telegram's text")
    current_ledger().reads_records = True
    meter = _Meter(found)
    return [source._replace(chunks=meter.watching(source.chunks)) for source in found]


def may_be_several(arguments: Sequence[str]) -> bool:
    """Whether a line's number is not enough to say where a record is."""
    return len(arguments) > 1 or any(map(os.path.isdir, arguments))


def one_file(argument: str) -> Source:
    """A file that describes one thing, such as a train."""
    if os.path.isdir(argument):
        raise UsageError.of("usage", f"{quoted(argument)} is a folder, and one file is needed here")
    return _standard_input() if argument == "-" else file_source(argument)


def _is_literal(argument: str) -> bool:
    return bool(_LITERAL.fullmatch(argument[:200])) and not os.path.isdir(os.path.dirname(argument))


def _standard_input() -> Source:
    if sys.stdin is None:
        raise UsageError.of("usage", "standard input is closed; name a file to read")
    return Source("", stream_chunks(sys.stdin.buffer))


class _Meter:
    """Shows how much has been read. A pipe has no end to count to, and its reader may well be waiting, not working."""

    def __init__(self, found: list[Source]) -> None:
        sizes = [source.size for source in found if source.size is not None]
        self.total = sum(sizes) if len(sizes) == len(found) else 0
        self.done = 0

    def watching(self, chunks: Iterator[bytes]) -> Iterator[bytes]:
        ledger = current_ledger()
        for chunk in chunks:
            yield chunk
            # All that has come is answered before we wait for more, so `tail -f log | etcs decode` keeps up.
            ledger.flush_results()
            self.done += len(chunk)
            if self.total:
                ledger.progress.show(
                    f"{self.done / _MEGA:,.1f} of {self.total / _MEGA:,.1f} MB", self.done / self.total
                )
        ledger.progress.clear()
