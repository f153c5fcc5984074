"""`etcs encode`."""

from collections.abc import Iterator, Sequence

import click

from etcs_lang.cli.capture import Capture, capturing, pcap_options
from etcs_lang.cli.inputs import Inputs, reader_options
from etcs_lang.cli.options import bits_text, hex_output_option
from etcs_lang.cli.output import Output, output_to
from etcs_lang.errors import EncodeError, errors_in
from etcs_lang.inputs.shaped import shaped_if_balise
from etcs_lang.records.reading import Reading


@click.command("encode", short_help="Turn documents or variable tables into bits.")
@click.argument("files", metavar="[FILE]...", nargs=-1)
@click.option("--force", is_flag=True, help="Write spare values, unknown packets and wrong lengths as given.")
@click.option("--shaped", is_flag=True, help="Write balise telegrams as they go over the air gap.")
@hex_output_option
@pcap_options
@reader_options
def command(
    files: tuple[str, ...], force: bool, shaped: bool, output: str | None, capture: Capture | None, inputs: Inputs
) -> None:
    """Turn YAML or JSON documents, or variable tables, into bits: one hex line each.

    A value may be raw (V_MAIN: 32), physical (V_MAIN: 160 km/h) or named (Q_DIR: nominal).

    \b
    Examples:
      etcs encode signal.yaml --shaped
      etcs decode line.txt --format json | etcs encode
    """
    inputs.change(strict=not force)
    definitions = inputs.definitions
    with output_to(output, all_or_nothing=True) as out, capturing(capture, definitions, out) as send:
        for reading in _readings(files, inputs, out, force=force):
            record = reading.record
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
            out.report(findings, record.source)


def _readings(files: Sequence[str], inputs: Inputs, out: Output, *, force: bool) -> Iterator[Reading]:
    if not force:
        return inputs.readings(files, out, literals=False)
    # Bits that are broken on purpose must not be taken for a damaged shaped telegram.
    records = inputs.records(files, out, literals=False)
    return (Reading(record, record.kind, record.version, inputs.definitions) for record in records)
