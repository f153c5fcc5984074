"""INPUT arguments as sources: files, folders, standard input, or a telegram's own text."""

import os
import re
import sys
from collections.abc import Callable, Iterator, Sequence

from etcs_lang.cli.ledger import current_ledger
from etcs_lang.errors import UsageError, quoted
from etcs_lang.inputs.sources import Source, file_source, files_in, stream_chunks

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
    return [source._replace(chunks=_answered(source.chunks)) for source in found]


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


def _answered(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """All that has come is answered before we wait for more, so `tail -f log | etcs decode` keeps up."""
    ledger = current_ledger()
    for chunk in chunks:
        yield chunk
        ledger.flush_results()
