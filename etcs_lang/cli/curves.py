"""`etcs curves`."""

import json
from typing import Any, Literal

import click

from etcs_lang.cli.options import Inputs, format_option, input_options, listed, output_option
from etcs_lang.cli.output import Output, output_to, reporting, write_file
from etcs_lang.cli.sources import sources
from etcs_lang.documents.structured import read_one
from etcs_lang.records.positions import position_of
from etcs_lang.reports.curves import table_document, table_text, tables_csv, target_name
from etcs_lang.supervision import Track, describe
from etcs_lang.supervision.case_file import case_of
from etcs_lang.supervision.study import Study


def _speeds(_context: object, _option: object, values: tuple[str, ...]) -> list[float] | None:
    try:
        speeds = [float(item) for item in listed(values)]
    except ValueError:
        speeds = [-1]
    if not all(0 <= speed <= 600 for speed in speeds):
        raise click.BadParameter("expected speeds from 0 to 600 km/h, such as 0,5,10")
    return [int(speed) if speed.is_integer() else speed for speed in dict.fromkeys(speeds)] or None


@click.command("curves")
@click.argument("arguments", metavar="FILE | --train FILE [INPUT]...", nargs=-1)
@click.option("--train", metavar="FILE", help="The train; INPUT is then the telegrams or radio messages that it meets.")
@click.option(
    "--speeds",
    metavar="V,V,...",
    multiple=True,
    callback=_speeds,
    help="In km/h.  [default: every 5 up to the line speed]",
)
@click.option(
    "--direction",
    type=click.Choice(["nominal", "reverse"]),
    help="How the train passes a group whose direction the input does not show.",
)
@click.option("--plot", metavar="FILE", help="Also draw the curves, as .svg, .png or .pdf.")
@format_option("text", "csv", "json")
@output_option
@input_options
def command(
    arguments: tuple[str, ...],
    train: str | None,
    speeds: list[float] | None,
    direction: Literal["nominal", "reverse"] | None,
    plot: str | None,
    form: str,
    output: str | None,
    inputs: Inputs,
) -> None:
    """Work out braking curves and supervision limits.

    FILE has the sections train, national_values, track and odometry. An analysis tool, not a certified on-board unit.

    \b
    Examples:
      etcs curves examples/curves.yaml --speeds 0,80,160
      etcs curves --train examples/freight-train.yaml examples/signal.yaml --plot signal.svg
    """
    if not train and len(arguments) > 1:
        raise click.UsageError("give one FILE, or --train with the messages as INPUT")
    if plot:
        from etcs_lang.pictures import picture, plots

        image_format = plots.image_format(plot)
    (source,) = sources([train] if train else arguments, literals=False)
    with output_to(output, for_spreadsheet=form == "csv", all_or_nothing=True) as out, reporting(out, source.name):
        document = read_one(source.chunks)
        case = case_of(document)
        study = Study(case, _track(inputs, arguments, direction, case.national_values, out) if train else None)
        tables = [study.table(target, speeds) for target in study.targets]
        if form == "csv":
            out.write(tables_csv(tables))
        else:
            out.write(
                "\n".join(json.dumps(table_document(each, with_target=bool(train))) for each in tables)
                if form == "json"
                else "\n\n".join(map(table_text, tables))
            )
        if plot:
            about = f"{case.train.model} train, {case.train.length_m:g} m" + (
                f", {case.train.brake_percentage:g} %" if case.train.brake_percentage else ""
            )
            write_file(
                plot,
                plots.curves_plot(
                    picture.picture(study), f"{target_name(study.targets[-1])}  ·  {about}", image_format
                ),
            )


def _track(inputs: Inputs, arguments: tuple[str, ...], direction: Any, values: Any, out: Output) -> Track:
    messages, positions = [], []
    for reading in inputs.readings(arguments, out):
        position, doubt = position_of(reading.record)
        out.report([*reading.findings, *([doubt.at_line(reading.record.line)] if doubt else [])], reading.record.source)
        if reading.valid_message:
            messages.append(reading.valid_message)
            positions.append(position)
    return describe(messages, positions, direction=direction, national_values=values, definitions=inputs.definitions)
