"""`etcs unshape`."""

import click

from etcs_lang.airgap import audit
from etcs_lang.airgap.coding import format_of
from etcs_lang.airgap.reception import open_telegram
from etcs_lang.cli.inputs import Inputs, input_options
from etcs_lang.cli.options import base64_option, bits_text, hex_output_option
from etcs_lang.cli.output import output_to
from etcs_lang.errors import DecodeError


@click.command("unshape")
@click.argument("arguments", metavar="[INPUT]...", nargs=-1)
@click.option(
    "--audit",
    "audited",
    is_flag=True,
    help="Also test the four shaping conditions, and that each user;shaped pair agrees.",
)
@click.option(
    "--stream", is_flag=True, help="The input is an antenna's stream of bits; short for --input-format stream."
)
@base64_option
@hex_output_option
@input_options
def command(
    arguments: tuple[str, ...], audited: bool, stream: bool, as_base64: bool, output: str | None, inputs: Inputs
) -> None:
    """Turn air-gap telegrams into user bits, one hex line each.

    Without --audit, only the tests of a receiver are applied.

    \b
    Examples:
      etcs unshape shaped.txt
      etcs unshape --audit pairs.csv
    """
    if stream:
        inputs.change(form="stream")
    with output_to(output) as out:
        for record in inputs.records(arguments, out):
            shaped, findings = record.shaped or record.data, record.findings
            if shaped is not None:
                try:
                    form = format_of(shaped)
                    user, failures = open_telegram(form, form.from_bytes(shaped))
                except DecodeError as error:
                    user, failures = None, error.findings
                if audited:
                    stated_user = record.data if record.shaped else None
                    failures = audit(shaped, stated_user)
                findings = findings + failures
                if user is not None:
                    out.write(bits_text(user, as_base64))
            out.report([finding.at_line(record.line) for finding in findings], record.source)
