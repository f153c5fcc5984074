"""`etcs check`."""

import json
from collections import Counter
from collections.abc import Iterator

import click
import msgspec

from etcs_lang.checks.records import check_readings
from etcs_lang.checks.rules import RULES
from etcs_lang.cli.options import Inputs, format_option, ignore_option, input_options, output_option
from etcs_lang.cli.output import Output, output_to
from etcs_lang.errors import printable
from etcs_lang.records.reading import Reading
from etcs_lang.reports.text import counted, finding_line, paint


@click.command("check", short_help="Find errors and likely slips, up to a whole line.")
@click.argument("arguments", metavar="[INPUT]...", nargs=-1)
@click.option("--each", is_flag=True, help="Take the records as unrelated: no group, session or line rules.")
@ignore_option
@click.option("--list", "list_rules", is_flag=True, help="Print the rules and stop.")
@click.option(
    "--position-column", metavar="NAME", help="The column with the positions.  [default: one headed position or km]"
)
@format_option("text", "json")
@output_option
@input_options
def command(
    arguments: tuple[str, ...],
    each: bool,
    ignored: set[str],
    list_rules: bool,
    position_column: str | None,
    form: str,
    output: str | None,
    inputs: Inputs,
) -> None:
    """Find what an on-board unit would reject, and what a reviewer would flag.

    The records are taken in running order: telegrams form groups, radio messages a session, and, where they have
    positions, all form a line.

    \b
    Examples:
      etcs check line.csv
      etcs check suite.txt --each --ignore too-many --format json
    """
    with output_to(output) as out:
        if list_rules:
            _list(out, form)
            return
        tally: Counter[str] = Counter()

        def readings() -> Iterator[Reading]:
            for reading in inputs.readings(arguments, out):
                tally["record"] += 1
                yield reading

        for origin, finding in check_readings(readings(), each=each, position_column=position_column):
            if finding.rule in ignored:
                continue
            tally[finding.severity] += 1
            if form == "json":
                extra = {"file": origin.source if len(arguments) > 1 else "", "label": origin.label}
                out.write(
                    json.dumps(msgspec.to_builtins(finding) | {key: value for key, value in extra.items() if value})
                )
            else:
                label = paint(f"  <{printable(origin.label[:80])}>", "dim", out.colour) if origin.label else ""
                out.write(finding_line(finding, origin.source, colour=out.colour) + label)
        out.errors += tally["error"]
        if form == "text":
            out.write(
                paint(
                    ", ".join(counted(tally[what], what) for what in ("record", "error", "warning")), "bold", out.colour
                )
            )


def _list(out: Output, form: str) -> None:
    scope = None
    for rule in RULES.values():
        if form == "json":
            out.write(
                json.dumps(
                    {
                        "rule": rule.name,
                        "scope": rule.scope,
                        "severity": rule.severity,
                        "clause": rule.clause or None,
                        "summary": rule.summary,
                    }
                )
            )
            continue
        if rule.scope != scope:
            out.write(paint(scope := rule.scope, "bold", out.colour))
        out.write(f"  {rule.name:<24} {rule.severity:<8} {rule.clause:<25} {rule.summary}")
