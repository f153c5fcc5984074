"""`etcs encode`."""

import click

from etcs_lang.cli.options import language_options, output_option
from etcs_lang.cli.output import output_to
from etcs_lang.cli.sources import sources
from etcs_lang.formats.document_stream import document_records
from etcs_lang.formats.lines import read_lines
from etcs_lang.schema.definitions import Definitions


@click.command("encode")
@click.argument("files", metavar="[FILE]...", nargs=-1)
@click.option("--force", is_flag=True, help="Write spare values, unknown packets and wrong lengths as given.")
@output_option
@language_options
def command(
    files: tuple[str, ...], force: bool, output: str | None, version: str | None, definitions: Definitions
) -> None:
    """Turn YAML or JSON documents into bits, one hex line each.

    A value may be raw (V_MAIN: 32), physical (V_MAIN: 160 km/h) or named (Q_DIR: nominal).

    \b
    Examples:
      etcs encode signal.yaml
      etcs decode line.txt --format json | etcs encode
    """
    with output_to(output, all_or_nothing=True) as out:
        for source in sources(files, literals=False):
            for record in document_records(read_lines(source.chunks), version, definitions, strict=not force):
                out.report(record.findings, source.name)
                if record.data is not None:
                    out.write(record.data.hex().upper())
