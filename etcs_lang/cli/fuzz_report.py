"""What `etcs fuzz` prints and saves of a result."""

import shlex
import sys
from collections.abc import Callable
from pathlib import Path
from typing import get_args

from etcs_lang.cli.options import bits_text
from etcs_lang.cli.output import Output, add_to_folder
from etcs_lang.errors import UsageError, counted, printable
from etcs_lang.records.reading import Reading
from etcs_lang.records.record import RawRecord
from etcs_lang.reports.junit import Case, junit_xml
from etcs_lang.reports.text import paint, percent, record_text
from etcs_lang.testing.fuzzing.saved import file_name, file_text
from etcs_lang.testing.fuzzing.trial import Found, Result
from etcs_lang.testing.fuzzing.verdicts import FailureKind
from etcs_lang.testing.selection import Selection

ReplayWords = Callable[[str, Selection], list[str]]
"""The command that replays a file or a hex text."""


def report(result: Result, out: Output, folder: str | None, replay_words: ReplayWords, junit: str | None) -> None:
    """With a folder, the new failures are saved in it."""
    failed_kinds = {each.failure.kind for each in [*result.new, *result.known]}
    cases = [Case(kind, []) for kind in get_args(FailureKind) if kind not in failed_kinds]
    for number, found in enumerate(result.new, 1):
        failure = found.failure
        path = _save(found, Path(folder)) if folder else found.source
        lines = [
            f"{failure.kind} ({counted(failure.count, 'input')}): {failure.detail}",
            f"input:  {bits_text(failure.data) or '(empty)'}",
            f"replay: {shlex.join(replay_words(path or bits_text(failure.data), found.selection))}",
        ]
        out.write("\n  ".join([paint(printable(lines[0]), "error", out.colour), *map(printable, lines[1:])]))
        cases.append(Case(f"{failure.kind} {number}", [*lines, *failure.stderr.expandtabs().splitlines()]))
    for found, line in zip(result.known, result.known_lines(), strict=True):
        out.write(printable(line))
        cases.append(Case(f"known {Path(found.source).name}", [], skipped_because=printable(line)))
    for saved, line in zip(result.passing, result.passing_lines(), strict=True):
        out.write(printable(f"note: {line}"))
        cases.append(Case(f"known {Path(saved.source).name}", [], remark=line))
    _summarise(result, out)
    if junit:
        out.write_file(junit, junit_xml("etcs fuzz", cases).encode())


def _summarise(result: Result, out: Output) -> None:
    outcome = result.outcome
    for note in outcome.notes:
        out.write(printable(f"note: {note}"))
    if outcome.interrupted:
        out.write("note: interrupted")
    out.write(
        f"{counted(outcome.inputs, 'input')}, {counted(len(outcome.failures), 'failure')}, "
        f"{percent(outcome.coverage)} language coverage"
    )


def _save(found: Found, folder: Path) -> str | None:
    failure, selection, _ = found
    version = selection.system.name
    explained = ""
    if failure.data:
        explained = record_text(Reading(RawRecord(None, failure.data), selection.kind, version, selection.definitions))
    path = folder / file_name(failure, version)
    try:
        add_to_folder(path, file_text(failure, selection, explained).encode())
    except (OSError, UsageError) as error:
        cause = error.strerror if isinstance(error, OSError) else error
        print(printable(f"etcs: cannot save to {folder}: {cause}"), file=sys.stderr)
        return None
    return str(path)
