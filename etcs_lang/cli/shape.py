"""`etcs shape`."""

import click

from etcs_lang.airgap import encodings, shape
from etcs_lang.cli.inputs import Inputs, input_options
from etcs_lang.cli.options import base64_option, bits_text, hex_output_option
from etcs_lang.cli.output import output_to
from etcs_lang.errors import EncodeError
from etcs_lang.inputs.shaped import filled


@click.command("shape")
@click.argument("arguments", metavar="[INPUT]...", nargs=-1)
@click.option("--long", is_flag=True, help="Make a long telegram even of short user data.")
@click.option("-b", "--scrambling-bits", "b", type=click.IntRange(0, 4095), metavar="B", help="Use this B.")
@click.option("-e", "--extra-bits", "e", type=click.IntRange(0, 1023), metavar="E", help="Use this E.")
@click.option("--all", "every", is_flag=True, help="List every valid encoding, as B;E;telegram.")
@base64_option
@hex_output_option
@input_options
def command(
    arguments: tuple[str, ...],
    long: bool,
    b: int | None,
    e: int | None,
    every: bool,
    as_base64: bool,
    output: str | None,
    inputs: Inputs,
) -> None:
    """Turn user bits into air-gap telegrams, one hex line each.

    The result is the canonical telegram: the least B that works, then the least E.

    \b
    Example:
      etcs shape A0007FB54000CB501790210FFFFFFFFFFFFFFFFFFFFFFFFFFFFFC0
    """
    with output_to(output, all_or_nothing=True) as out:
        for record in inputs.records(arguments, out):
            out.report(record.placed_findings(), record.source)
            if record.data is None:
                continue
            try:
                user = filled(record.data, inputs.definitions)
                first = shape(user, long=long, b=b, e=e)
            except EncodeError as error:
                out.report([finding.at_line(record.line) for finding in error.findings], record.source)
                continue
            if not every:
                out.write(bits_text(first, as_base64))
                continue
            for each in encodings(user, long=long, b=b, e=e):
                out.write(f"{each.b};{each.e};{bits_text(each.telegram, as_base64)}")
