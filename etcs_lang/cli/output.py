"""Where results and diagnostics go."""

import os
import shutil
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from etcs_lang.errors import DefinitionError, EtcsError, Finding, InputError, UsageError
from etcs_lang.reports.text import finding_line


@contextmanager
def replacing(path: str | Path) -> Iterator[Path]:
    """A path to write to, which takes the place of `path` only if the block completes."""
    if Path(path).exists() and not Path(path).is_file():
        yield Path(path)  # a device or a pipe cannot be replaced
        return
    target = Path(path).resolve()
    draft = target.with_name(f".{os.urandom(6).hex()}{target.suffix}")
    try:
        draft.touch(exist_ok=False)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    try:
        yield draft
        if target.exists():
            shutil.copymode(target, draft)
        os.replace(draft, target)
    finally:
        draft.unlink(missing_ok=True)


def write_file(path: str | Path, content: bytes) -> None:
    with replacing(path) as draft:
        draft.write_bytes(content)


class Progress:
    """One line on standard error that rewrites itself; nothing unless that is a terminal."""

    def __init__(self) -> None:
        self.is_shown = sys.stderr.isatty()
        self.next_time = 0.0

    def show(self, text: str, share: float | None = None) -> None:
        if self.is_shown and time.monotonic() >= self.next_time:
            self.next_time = time.monotonic() + 0.1
            bar = "" if share is None else f"[{'#' * int(min(share, 1) * 30):-<30}] {min(share, 1):4.0%}  "
            print(f"\r{bar}{text}\x1b[K", end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self.is_shown:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, *_: object) -> None:
        self.clear()


def wants_colour(stream: TextIO) -> bool:
    return stream.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


class Output:
    """Results go to a stream, findings to standard error; errors among them make the exit status 1."""

    def __init__(self, stream: TextIO) -> None:
        self.stream = stream
        self.colour = wants_colour(stream)
        self.errors = 0

    def write(self, text: str) -> None:
        self.stream.write(text + "\n")

    def report(self, findings: Iterable[Finding], source: str = "", *, shown: bool = False) -> None:
        """`shown` says that the results hold these findings too, so one screen need not get them twice."""
        for finding in findings:
            if finding.severity == "error":
                self.errors += 1
            if not (shown and self._shares_stderr()):
                self.stream.flush()
                print(finding_line(finding, source, colour=wants_colour(sys.stderr)), file=sys.stderr)

    def _shares_stderr(self) -> bool:
        try:
            return os.path.sameopenfile(self.stream.fileno(), sys.stderr.fileno())
        except OSError:
            return False


@contextmanager
def output_to(path: str | None, *, all_or_nothing: bool = False, for_spreadsheet: bool = False) -> Iterator[Output]:
    """Ends the command with status 1 if errors were reported. With `all_or_nothing`, a file is then left as it was."""
    if path in (None, "-"):
        yield (output := Output(sys.stdout))
    else:
        encoding = "utf-8-sig" if for_spreadsheet else "utf-8"  # without the mark, Excel assumes a code page
        with (
            replacing(str(path)) as draft,
            draft.open("w", encoding=encoding, errors="backslashreplace", newline="\n") as stream,
        ):
            yield (output := Output(stream))
            if output.errors and all_or_nothing:
                print(f"etcs: {path} was not written, because of these errors", file=sys.stderr)
                raise SystemExit(1)
    if output.errors:
        raise SystemExit(1)


@contextmanager
def reporting(out: Output, source: str) -> Iterator[None]:
    """Bad data is reported and the command goes on; a wrong call still ends it."""
    try:
        yield
    except (UsageError, DefinitionError):
        raise
    except EtcsError as error:
        out.report(error.findings, source if isinstance(error, InputError) else "")
