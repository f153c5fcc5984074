"""Where results and diagnostics go."""

import io
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, TextIO

from etcs_lang.cli.drafts import Drafts, folder_for_drafts
from etcs_lang.cli.file_kinds import FileKind
from etcs_lang.cli.ledger import current_ledger
from etcs_lang.cli.streams import STDOUT, descriptor_named, is_stream
from etcs_lang.errors import DefinitionError, EtcsError, Finding, InputError, UsageError, printable, quoted
from etcs_lang.reports.text import finding_line


def add_to_folder(path: Path, content: bytes) -> None:
    """For a file that is named after its content. It is in place at once, whatever becomes of the command."""
    if path.is_file() and path.read_bytes() == content:
        return
    current_ledger().check_member(str(path))
    path.parent.mkdir(parents=True, exist_ok=True)
    with Drafts() as drafts:
        drafts.open(str(path)).write(content)
        drafts.commit()


def wants_colour(stream: TextIO) -> bool:
    return stream.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


class Output:
    """Results go to a stream, findings to standard error; errors among them make the exit status 1."""

    def __init__(self, stream: TextIO, drafts: Drafts) -> None:
        self.stream = stream
        self.drafts = drafts
        self.colour = wants_colour(stream)
        self.errors = 0
        self.progress = current_ledger().progress
        self._is_terminal = stream.isatty()

    def write(self, text: str) -> None:
        if self._is_terminal:
            self.progress.clear()
        self.stream.write(text + "\n")

    def open_file(self, path: str) -> BinaryIO:
        """Another file of the command, which takes its place together with the results."""
        self.stream.flush()  # the two may be one stream
        return self.drafts.open(path)

    def write_file(self, path: str, content: bytes) -> None:
        file = self.open_file(path)
        file.write(content)
        file.flush()

    def report(self, findings: Iterable[Finding], source: str = "", *, shown: bool = False) -> None:
        """`shown` says that the results hold these findings too, so one screen need not get them twice."""
        for finding in findings:
            if finding.severity == "error":
                self.errors += 1
            if not (shown and self._shares_stderr()):
                self.progress.clear()
                self.stream.flush()
                print(finding_line(finding, source, colour=wants_colour(sys.stderr)), file=sys.stderr)

    def _shares_stderr(self) -> bool:
        try:
            return os.path.sameopenfile(self.stream.fileno(), sys.stderr.fileno())
        except OSError:
            return False


@contextmanager
def output_to(
    path: str | None, *, all_or_nothing: bool = False, for_spreadsheet: bool = False, holds_findings: bool = False
) -> Iterator[Output]:
    """Around all that a command writes. Ends it with status 1 if errors were reported.

    Files are left as they were if the block fails, if no record was read, or with `all_or_nothing` after any error.
    `holds_findings` says that only the results tell what is wrong; if they are held back, they go to standard error.
    """
    ledger = current_ledger()
    with Drafts() as drafts:
        output = Output(_results_stream(path, drafts, for_spreadsheet=for_spreadsheet), drafts)
        ledger.results = output.stream
        try:
            yield output
        finally:
            ledger.results = None
            ledger.progress.clear()
            output.stream.flush()
        reason = None
        if all_or_nothing and output.errors and drafts.names:
            reason = "because of these errors"
        elif ledger.has_read_nothing and drafts.would_replace_content:
            reason = "because no record was read"
        if reason is None:
            drafts.commit()
        else:
            if holds_findings and path in drafts.names:
                sys.stderr.write(drafts.content(path).decode("utf-8-sig"))
            print(printable(f"etcs: {_not_written(drafts.names)}, {reason}"), file=sys.stderr)
    if output.errors or reason:
        raise SystemExit(1)


def write_folder(folder: Path, files: Iterable[tuple[str, str]], kind: FileKind) -> None:
    """Texts by their names, all or none. Other files in the folder stay, and only files of `kind` are replaced."""
    if folder.is_file():
        raise UsageError.of(
            "usage", f"this makes several files, so -o takes a folder, and {quoted(str(folder))} is a file"
        )
    with folder_for_drafts(folder), output_to(None) as out:
        for name, text in files:
            path = str(folder / name)
            current_ledger().claim("the file", path, kind)
            with out.open_file(path) as draft:
                draft.write(text.encode())


def _results_stream(path: str | None, drafts: Drafts, *, for_spreadsheet: bool) -> TextIO:
    if path is None or descriptor_named(path) == STDOUT:
        current_ledger().claim_standard_output()
        return sys.stdout
    has_mark = for_spreadsheet and not is_stream(path)  # without the mark, Excel assumes a code page
    encoding = "utf-8-sig" if has_mark else "utf-8"
    return io.TextIOWrapper(drafts.open(path), encoding, errors="backslashreplace", newline="\n")


def _not_written(names: list[str]) -> str:
    if len(names) == 1:
        return f"{names[0]} was not written"
    return f"{', '.join(names)} were not written"


@contextmanager
def reporting(out: Output, source: str) -> Iterator[None]:
    """Bad data is reported and the command goes on; a wrong call still ends it."""
    try:
        yield
    except (UsageError, DefinitionError):
        raise
    except EtcsError as error:
        out.report(error.findings, source if isinstance(error, InputError) else "")
