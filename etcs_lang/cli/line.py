"""`etcs line`: what the input says about the line, at absolute places."""

import json
import os
from collections.abc import Iterator, Sequence
from math import inf, isfinite

import click

from etcs_lang.cli.file_kinds import PLOT
from etcs_lang.cli.inputs import Inputs, input_options
from etcs_lang.cli.options import format_option, report_option, writing_option
from etcs_lang.cli.output import Output, output_to
from etcs_lang.cli.places import place_in_metres
from etcs_lang.errors import errors_in
from etcs_lang.line_view.builder import view_of
from etcs_lang.line_view.model import LineView
from etcs_lang.line_view.window import Window, within
from etcs_lang.records.reading import Reading
from etcs_lang.reports.line_document import line_document
from etcs_lang.reports.line_rows import group_names, line_csv
from etcs_lang.reports.line_text import LineText


@click.command("line", short_help="Show what the input says about the line, at absolute places.")
@click.argument("arguments", metavar="[INPUT]...", nargs=-1)
@click.option("--at", metavar="M", callback=place_in_metres, help="Only what holds at this place, in metres.")
@click.option("--from", "start", metavar="M", callback=place_in_metres, help="Only from this place on.")
@click.option("--to", "end", metavar="M", callback=place_in_metres, help="Only up to this place.")
@writing_option("--plot", kind=PLOT, help="Also draw a track diagram, as .svg, .png or .pdf.")
@format_option("text", "json", "csv")
@report_option
@input_options
def command(
    arguments: tuple[str, ...],
    at: float | None,
    start: float | None,
    end: float | None,
    plot: str | None,
    form: str,
    output: str | None,
    inputs: Inputs,
) -> None:
    """Show groups, speeds, gradients, authorities, restrictions, levels, modes and track conditions.

    INPUT is a line file, or any telegrams and messages that have places or linking. Each entry names the record that
    says it. Holes and contradictions are listed, and do not change the exit status.

    \b
    Examples:
      etcs line run.log --from 12km --to 15km --plot station.svg
      etcs line line.yaml --at 4500
    """
    window = _window(at, start, end)
    if plot:
        from etcs_lang.pictures.shapes import image_format

        plot_format = image_format(plot)
    with output_to(output, for_spreadsheet=form == "csv") as out:
        view = view_of(_readings(arguments, inputs, out))
        names_files = len(arguments) > 1 or any(map(os.path.isdir, arguments))
        _write(view, window, form, out, names_files=names_files)
        if plot:
            from etcs_lang.pictures.track_diagram import track_plot

            low, high = (None, None) if at is not None else window
            title = os.path.basename(inputs.source_name) if not names_files else ""
            out.write_file(plot, track_plot(view, title or "Line", plot_format, _finite(low), _finite(high)))


def _finite(place: float | None) -> float | None:
    return place if place is not None and isfinite(place) else None


def _window(at: float | None, start: float | None, end: float | None) -> Window:
    """--from may be the higher place, as it is for a train towards falling places."""
    if at is not None:
        if start is not None or end is not None:
            raise click.UsageError("give --at, or --from and --to, but not both")
        return Window(at, at)
    if start is not None and end is not None:
        return Window(min(start, end), max(start, end))
    return Window(-inf if start is None else start, inf if end is None else end)


def _readings(arguments: Sequence[str], inputs: Inputs, out: Output) -> Iterator[Reading]:
    """Warnings about the bits are for `etcs check`. Those about the input may explain a missing place."""
    reader = inputs.reader()
    for record in inputs.everything(arguments, reader, needs_content=True):
        reading = reader.reading(record)
        if reading.valid_message is None and errors_in(reading.findings):
            out.report(reading.findings, record.source)
        else:
            out.report(record.placed_findings(), record.source)
        if record.data is not None or record.line is not None:
            yield reading


def _write(view: LineView, window: Window, form: str, out: Output, *, names_files: bool) -> None:
    if form == "json":
        out.write(json.dumps(line_document(view, window)))
    elif form == "csv":
        out.write(line_csv(within(view, window), group_names(view)))
    else:
        text = LineText(group_names(view), names_files=names_files, colour=out.colour)
        for line in text.lines(within(view, window), window):
            out.write(line)
