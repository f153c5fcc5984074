"""`etcs coverage`."""

import json
from collections import Counter
from collections.abc import Iterator

import click

from etcs_lang.cli.inputs import Inputs, input_options
from etcs_lang.cli.narrowing import Narrowed, narrowing_options
from etcs_lang.cli.options import format_option, report_option
from etcs_lang.cli.output import output_to
from etcs_lang.codec.writer import system_of
from etcs_lang.errors import counted, printable
from etcs_lang.reports.text import percent
from etcs_lang.testing.coverage import Coverage

_SHOWN = 10


@click.command("coverage", short_help="Tell how much of the language a suite reaches.")
@click.argument("arguments", metavar="[INPUT]...", nargs=-1)
@click.option(
    "--all", "every", is_flag=True, help=f"List all that is lacking, not only the first {_SHOWN} of each sort."
)
@narrowing_options(kinds=False)
@format_option("text", "json")
@report_option
@input_options
def command(
    arguments: tuple[str, ...], every: bool, narrowed: Narrowed, form: str, output: str | None, inputs: Inputs
) -> None:
    """Tell how much of the language a suite of records reaches, and what it lacks.

    Each system version in the suite is measured by itself. Records that do not decode count for nothing, and
    neither do messages that --message leaves out.

    \b
    Example:
      etcs coverage suite.txt --kind balise
    """
    if inputs.settings.kind:
        narrowed = narrowed._replace(kinds=[inputs.settings.kind])
    measures: dict[str, Coverage] = {}
    records: Counter[str] = Counter()

    def measure(version: str) -> Coverage:
        if version not in measures:
            measures[version] = Coverage(narrowed.selection(version, inputs.definitions))
        return measures[version]

    with output_to(output) as out:
        for reading in inputs.readings(arguments, out):
            out.report(reading.findings, reading.record.source)
            if message := reading.valid_message:
                version = system_of(message, inputs.definitions).name
                measure(version).add(message)
                records[version] += 1
        for version in sorted(measures) or [inputs.definitions.version(inputs.settings.version).name]:
            if form == "json":
                out.write(json.dumps(_document(measure(version), records[version])))
            else:
                out.write("\n".join(_lines(measure(version), records[version], every)))


def _document(coverage: Coverage, records: int) -> dict[str, object]:
    return {
        "version": coverage.selection.system.name,
        "records": records,
        "percent": 100 * len(coverage.reached) / len(coverage.goals),
        **{name: {"reached": reached, "of": goals} for name, (reached, goals) in coverage.tally().items()},
        "missing": [goal.text for goal in coverage.missing()],
        "unreachable": [{"goal": each.text, "cause": each.cause} for each in coverage.unreachable],
    }


def _lines(coverage: Coverage, records: int, every: bool) -> Iterator[str]:
    reached, goals = len(coverage.reached), len(coverage.goals)
    yield (
        f"Version {coverage.selection.system.name}: {percent(reached / goals)} of the language "
        f"in {counted(records, 'record')} ({reached} of {goals} goals)"
    )
    missing = coverage.missing()
    for category, (done, total) in coverage.tally().items():
        yield f"  {category:<11}{done:>4} of {total}"
        yield from _listed([f"lacks {goal.text}" for goal in missing if goal.category == category], every)
    if coverage.unreachable:
        yield f"  out of reach, and not counted: {counted(len(coverage.unreachable), 'goal')}"
        yield from _listed([f"{each.text}: {each.cause}" for each in coverage.unreachable], every)


def _listed(texts: list[str], every: bool) -> Iterator[str]:
    shown = texts if every else texts[:_SHOWN]
    for text in shown:
        yield f"      {printable(text)}"
    if len(shown) < len(texts):
        yield f"      and {len(texts) - len(shown)} more; --all lists them"
