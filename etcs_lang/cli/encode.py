"""`etcs encode`."""

import click

from etcs_lang.cli.capture import Capture, capturing, pcap_options
from etcs_lang.cli.options import bits_text, language_options, output_option
from etcs_lang.cli.output import output_to
from etcs_lang.cli.sources import sources
from etcs_lang.errors import EncodeError, errors_in
from etcs_lang.inputs import Settings, read_records
from etcs_lang.inputs.shaped import shaped_if_balise
from etcs_lang.records.reading import readings
from etcs_lang.schema.definitions import Definitions


@click.command("encode", short_help="Turn documents or variable tables into bits.")
@click.argument("files", metavar="[FILE]...", nargs=-1)
@click.option("--force", is_flag=True, help="Write spare values, unknown packets and wrong lengths as given.")
@click.option("--shaped", is_flag=True, help="Write balise telegrams as they go over the air gap.")
@click.option("--input-format", "form", type=click.Choice(["documents", "table"]), help="[default: recognised]")
@output_option
@pcap_options
@language_options
def command(
    files: tuple[str, ...],
    force: bool,
    shaped: bool,
    form: str | None,
    output: str | None,
    capture: Capture | None,
    version: str | None,
    definitions: Definitions,
) -> None:
    """Turn YAML or JSON documents, or variable tables, into bits: one hex line each.

    A value may be raw (V_MAIN: 32), physical (V_MAIN: 160 km/h) or named (Q_DIR: nominal).

    \b
    Examples:
      etcs encode signal.yaml --shaped
      etcs decode line.txt --format json | etcs encode
    """
    settings = Settings(form, version=version, definitions=definitions, expects_documents=True, strict=not force)
    with output_to(output, all_or_nothing=True) as out, capturing(capture, definitions, out) as send:
        for source in sources(files, literals=False):
            for reading in readings(read_records(source.chunks, settings), None, None, definitions):
                record = reading.record
                reading.version = record.version or version or reading.version
                findings = record.placed_findings() if force else reading.findings
                if record.data is not None and not errors_in(findings):
                    try:
                        data = shaped_if_balise(record.data, reading.kind, definitions) if shaped else record.data
                        if send:
                            send(data, reading.kind or reading.explanation.kind)
                        else:
                            out.write(bits_text(data))
                    except EncodeError as error:
                        findings += [finding.at_line(record.line) for finding in error.findings]
                out.report(findings, source.name)
