"""`etcs coverage`."""

import json
from collections import Counter
from typing import Any

import click

from etcs_lang.cli.narrowing import narrowing_options
from etcs_lang.cli.options import Inputs, format_option, input_options, output_option
from etcs_lang.cli.output import output_to
from etcs_lang.codec.writer import system_of
from etcs_lang.errors import printable
from etcs_lang.reports.text import counted, percent
from etcs_lang.testing.coverage import CATEGORIES, Coverage
from etcs_lang.testing.selection import Selection

_SHOWN = 10


@click.command("coverage", short_help="Tell how much of the language a suite reaches.")
@click.argument("arguments", metavar="[INPUT]...", nargs=-1)
@click.option(
    "--all", "every", is_flag=True, help=f"List all that is lacking, not only the first {_SHOWN} of each sort."
)
@narrowing_options(kinds=False)
@format_option("text", "json")
@output_option
@input_options
def command(
    arguments: tuple[str, ...], every: bool, narrowing: dict[str, Any], form: str, output: str | None, inputs: Inputs
) -> None:
    """Tell how much of the language a suite of records reaches, and what it lacks.

    Each system version in the suite is measured by itself. Records that do not decode count for nothing.

    \b
    Example:
      etcs coverage suite.txt --kind balise
    """
    narrowing["kinds"] = [inputs.settings.kind] if inputs.settings.kind else []
    measures: dict[str, Coverage] = {}
    records: Counter[str] = Counter()

    def measure(version: str) -> Coverage:
        if version not in measures:
            measures[version] = Coverage(Selection(version=version, definitions=inputs.definitions, **narrowing))
        return measures[version]

    with output_to(output) as out:
        for reading in inputs.readings(arguments, out):
            out.report(reading.findings, reading.record.source)
            if message := reading.valid_message:
                version = system_of(message, inputs.definitions).name
                measure(version).add(message)
                records[version] += 1
        for version in sorted(measures) or [inputs.definitions.version(inputs.settings.version).name]:
            coverage = measure(version)
            reached, goals, missing = len(coverage.reached), len(coverage.goals), coverage.missing()
            if form == "json":
                tally = {name: {"reached": done, "of": total} for name, (done, total) in coverage.tally().items()}
                out.write(
                    json.dumps(
                        {
                            "version": version,
                            "records": records[version],
                            "percent": 100 * reached / goals,
                            **tally,
                            "missing": [goal.text for goal in missing],
                        }
                    )
                )
                continue
            out.write(
                f"Version {version}: {percent(reached / goals)} of the language "
                f"in {counted(records[version], 'record')} ({reached} of {goals} goals)"
            )
            for name in CATEGORIES:
                lacking = [goal.text for goal in missing if goal.category == name]
                out.write(f"  {name:<11}{coverage.tally()[name][0]:>4} of {coverage.tally()[name][1]}")
                for text in lacking if every else lacking[:_SHOWN]:
                    out.write(f"      lacks {printable(text)}")
                if len(lacking) > _SHOWN and not every:
                    out.write(f"      and {len(lacking) - _SHOWN} more; --all lists them")
