"""`etcs decode`."""

import click

from etcs_lang.cli.inputs import Inputs, input_options
from etcs_lang.cli.options import format_option, output_option
from etcs_lang.cli.output import output_to
from etcs_lang.cli.sources import may_be_several
from etcs_lang.reports.views import VIEWS, view


@click.command("decode")
@click.argument("arguments", metavar="[INPUT]...", nargs=-1)
@format_option(*VIEWS, "parquet")
@click.option("--units", is_flag=True, help="Write physical and named values in JSON and YAML; add them to CSV.")
@click.option(
    "--where",
    "conditions",
    metavar="CONDITION",
    multiple=True,
    help='Only the records that meet it, such as NID_PACKET=41,65 or "V_TSR<=40 km/h". Repeat it for "and".',
)
@output_option
@input_options
def command(
    arguments: tuple[str, ...], form: str, units: bool, conditions: tuple[str, ...], output: str | None, inputs: Inputs
) -> None:
    """Show what telegrams and radio messages say.

    INPUT is a file, a telegram's own text, or - (the default) for standard input.

    \b
    Examples:
      etcs decode 1802800000190D502C20
      etcs decode line.txt --where NID_PACKET=65 --format summary
      etcs decode line.txt --format yaml -o line.yaml
      etcs decode fleet.txt --format parquet -o FOLDER
    """
    if units:
        _check_units_apply(form, inputs)
    wanted = None
    if conditions:
        from etcs_lang.cli.where import chosen_readings, filter_for

        wanted = filter_for(conditions, inputs)
    if form == "parquet":
        from etcs_lang.cli.parquet import write_tables

        write_tables(arguments, output, inputs, wanted)
        return
    if inputs.settings.jru_issue:
        from etcs_lang.cli.juridical import show_records

        show_records(arguments, form, output, inputs, wanted)
        return
    with output_to(output, for_spreadsheet=form == "csv") as out:
        render = view(form, colour=out.colour, units=units, names_files=may_be_several(arguments))
        readings = chosen_readings(arguments, inputs, out, wanted) if wanted else inputs.readings(arguments, out)
        for reading in readings:
            out.write(render(reading))
            out.report(reading.findings, reading.record.source, shown=True)


def _check_units_apply(form: str, inputs: Inputs) -> None:
    """The formats that are for reading show units in any case."""
    if form in ("flat", "table", "parquet"):
        raise click.UsageError(f"--units is for --format json, yaml and csv; {form} holds raw values")
    if inputs.settings.jru_issue and form not in ("text", "summary"):
        raise click.UsageError("--units is not for juridical records; --format text and csv show what values mean")
