"""`etcs decode --format parquet`."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import BinaryIO

from etcs_lang.cli.inputs import Inputs
from etcs_lang.cli.ledger import current_ledger
from etcs_lang.cli.output import Progress, output_to
from etcs_lang.cli.sources import sources
from etcs_lang.errors import UsageError, errors_in, needing_extra, quoted
from etcs_lang.inputs.sources import Source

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
    meter = _Meter(found)
    ledger = current_ledger()
    with output_to(None) as out:

        def open_table(file: Path) -> BinaryIO:
            ledger.check_member(str(file))
            return out.open_file(str(file))

        reader = inputs.reader()
        batcher = Batcher(reader, lambda record: out.report(record.placed_findings(), record.source))
        batches = (
            placed
            for source in inputs.in_turn(reader, found)
            for placed in batcher.of_source(source.name, meter.counting(source.chunks))
        )
        count = 0
        with Progress() as progress, ExitStack() as closing:
            folder = Folder(path, inputs.definitions, open_table, closing)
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
        ledger.has_read_record = folder.has_records
        for file in folder.stale_files():
            ledger.check_member(str(file))
            out.drafts.remove_on_commit(file)
        if count > _MOST_SHOWN and folder.has_records:
            print(f"etcs: {count - _MOST_SHOWN:,} more findings are in {path / 'findings.parquet'}", file=sys.stderr)


class _Meter:
    """How much of the input has been read, if it is all files."""

    def __init__(self, found: list[Source]) -> None:
        sizes = [source.size for source in found if source.size is not None]
        self.total = sum(sizes) if len(sizes) == len(found) else 0
        self.done = 0

    def counting(self, chunks: Iterator[bytes]) -> Iterator[bytes]:
        for chunk in chunks:
            self.done += len(chunk)
            yield chunk

    @property
    def share(self) -> float | None:
        return self.done / self.total if self.done and self.total else None
