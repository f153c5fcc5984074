"""`etcs decode --format parquet`."""

import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from itertools import chain
from pathlib import Path

from etcs_lang.cli.inputs import Inputs
from etcs_lang.cli.output import Progress, output_to, replacing
from etcs_lang.cli.sources import sources
from etcs_lang.errors import UsageError, errors_in, needing_extra, quoted

with needing_extra("bulk"):
    from etcs_lang.bulk.batches import Batcher
    from etcs_lang.bulk.parquet import Folder

_MOST_SHOWN = 20


def write_tables(arguments: Sequence[str], output: str | None, inputs: Inputs) -> None:
    if output is None or output == "-":
        raise UsageError.of("usage", "--format parquet writes several files; name a folder for them with -o")
    path = Path(output)
    if path.exists() and not path.is_dir():
        raise UsageError.of("usage", f"{quoted(output)} is a file; --format parquet needs a folder")
    found = sources(arguments)
    path.mkdir(parents=True, exist_ok=True)
    meter = _Meter(arguments)
    with output_to(None) as out:
        reader = inputs.reader()
        batcher = Batcher(reader, lambda record: out.report(record.placed_findings(), record.source))
        batches = chain.from_iterable(
            batcher.of_source(name, meter.counting(chunks)) for name, chunks in reader.in_turn(found)
        )
        count = 0
        # All files are closed before the first takes its place, so that a full disk leaves the earlier ones whole.
        with Progress() as progress, ExitStack() as drafts, ExitStack() as closing:
            folder = Folder(path, inputs.definitions, lambda file: drafts.enter_context(replacing(file)), closing)
            for placed in batches:
                findings = folder.add(placed)
                for source, finding in findings[: max(_MOST_SHOWN - count, 0)]:
                    progress.clear()
                    out.report([finding], source)
                if errors_in(finding for _, finding in findings):
                    out.errors += 1
                count += len(findings)
                progress.show(f"{folder.count:,} records, {count:,} findings", meter.share)
            reader.finish()
        for file in folder.stale_files():
            file.unlink()
        if count > _MOST_SHOWN:
            print(f"etcs: {count - _MOST_SHOWN:,} more findings are in {path / 'findings.parquet'}", file=sys.stderr)


class _Meter:
    """How much of the input has been read, if it is all files."""

    def __init__(self, arguments: Sequence[str]) -> None:
        self.total = sum(map(os.path.getsize, arguments)) if all(map(os.path.isfile, arguments)) else 0
        self.done = 0

    def counting(self, chunks: Iterator[bytes]) -> Iterator[bytes]:
        for chunk in chunks:
            self.done += len(chunk)
            yield chunk

    @property
    def share(self) -> float | None:
        return self.done / self.total if self.done and self.total else None
