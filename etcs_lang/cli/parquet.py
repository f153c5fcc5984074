"""`etcs decode --format parquet`."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

from etcs_lang.cli.drafts import folder_for_drafts
from etcs_lang.cli.inputs import Inputs
from etcs_lang.cli.ledger import current_ledger
from etcs_lang.cli.output import Output, output_to
from etcs_lang.cli.sources import sources
from etcs_lang.errors import UsageError, errors_in, needing_extra, quoted
from etcs_lang.inputs.sources import Source

with needing_extra("bulk"):
    from etcs_lang.bulk.batches import Batcher, Placed, batches_of
    from etcs_lang.bulk.parquet import Folder

if TYPE_CHECKING:
    from etcs_lang.records.filters import Filter

_MOST_SHOWN = 20


def write_tables(arguments: Sequence[str], output: str | None, inputs: Inputs, wanted: "Filter | None" = None) -> None:
    if output is None or output == "-":
        raise UsageError.of("usage", "--format parquet writes several files; name a folder for them with -o")
    path = Path(output)
    if path.exists() and not path.is_dir():
        raise UsageError.of("usage", f"{quoted(output)} is a file; --format parquet needs a folder")
    found = sources(arguments)
    ledger = current_ledger()
    with folder_for_drafts(path), output_to(None) as out:

        def open_table(file: Path) -> BinaryIO:
            ledger.check_member(str(file))
            return out.open_file(str(file))

        batches = _chosen_batches(arguments, inputs, out, wanted) if wanted else _all_batches(found, inputs, out)
        count = 0
        with ExitStack() as closing:
            folder = Folder(path, inputs.definitions, open_table, closing)
            for placed in batches:
                findings = folder.add(placed)
                for source, finding in findings[: max(_MOST_SHOWN - count, 0)]:
                    out.report([finding], source)
                if errors_in(finding for _, finding in findings):
                    out.errors += 1
                count += len(findings)
                if any(source.size is None for source in found):  # files have their bar
                    out.progress.show(f"{folder.count:,} records, {count:,} findings")
        out.progress.clear()
        if folder.has_records:
            ledger.has_read_record = True
        for file in folder.stale_files():
            ledger.check_member(str(file))
            out.drafts.remove_on_commit(file)
        if count > _MOST_SHOWN and folder.has_records:
            print(f"etcs: {count - _MOST_SHOWN:,} more findings are in {path / 'findings.parquet'}", file=sys.stderr)


def _all_batches(found: Sequence[Source], inputs: Inputs, out: Output) -> Iterator[Placed]:
    reader = inputs.reader()
    batcher = Batcher(reader, lambda record: out.report(record.placed_findings(), record.source))
    for source in inputs.in_turn(reader, found):
        yield from batcher.of_source(source.name, source.chunks)
    reader.finish()


def _chosen_batches(arguments: Sequence[str], inputs: Inputs, out: Output, wanted: "Filter") -> Iterator[Placed]:
    from etcs_lang.cli.juridical import chosen_carried
    from etcs_lang.cli.where import chosen_readings

    choose = chosen_carried if inputs.settings.jru_issue else chosen_readings
    return batches_of(choose(arguments, inputs, out, wanted))
