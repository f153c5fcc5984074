"""`etcs check`."""

import json
import os
import sys
from collections import Counter
from collections.abc import Iterator, Sequence

import click
import msgspec

from etcs_lang.checks.checker import Checker
from etcs_lang.checks.records import check_readings
from etcs_lang.checks.rules import RULES
from etcs_lang.checks.subject import Report
from etcs_lang.cli.inputs import Inputs, input_options
from etcs_lang.cli.options import format_option, ignore_option, report_option
from etcs_lang.cli.output import Output, output_to
from etcs_lang.errors import counted, printable
from etcs_lang.records.reading import Reading
from etcs_lang.reports.text import finding_line, paint

_LONGEST_LABEL = 80


@click.command("check", short_help="Find errors and likely slips, up to a whole line.")
@click.argument("arguments", metavar="[INPUT]...", nargs=-1)
@click.option("--each", is_flag=True, help="Take the records as unrelated: no group, session or line rules.")
@ignore_option
@click.option("--list", "list_rules", is_flag=True, help="Print the rules and stop.")
@format_option("text", "json")
@report_option
@input_options
def command(
    arguments: tuple[str, ...],
    each: bool,
    ignored: set[str],
    list_rules: bool,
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
    with output_to(output, holds_findings=True) as out:
        if list_rules:
            _list(out, form)
            return
        tally: Counter[str] = Counter()
        checker = Checker(each=each)
        names_files = len(arguments) > 1 or any(map(os.path.isdir, arguments))
        for report in check_readings(_readings(arguments, inputs, tally), checker):
            if report.finding.rule in ignored:
                continue
            tally[report.finding.severity] += 1
            out.write(_json(report, names_file=names_files) if form == "json" else _text(report, colour=out.colour))
        out.errors += tally["error"]
        if form == "json":
            for reason in checker.not_run():
                print(f"etcs: {reason}", file=sys.stderr)
            return
        for reason in checker.not_run():
            out.write(paint(reason, "dim", out.colour))
        totals = ", ".join(counted(tally[what], what) for what in ("record", "error", "warning"))
        out.write(paint(totals, "bold", out.colour))


def _readings(arguments: Sequence[str], inputs: Inputs, tally: Counter[str]) -> Iterator[Reading]:
    reader = inputs.reader()
    for record in inputs.everything(arguments, reader, needs_content=True):
        if record.data is not None or record.line is not None:
            tally["record"] += not record.is_remark
        yield reader.reading(record)


def _text(report: Report, *, colour: bool) -> str:
    origin, finding = report
    text = finding_line(finding, origin.source, colour=colour)
    if origin.label:
        text += paint(f"  <{printable(origin.label[:_LONGEST_LABEL])}>", "dim", colour)
    return text


def _json(report: Report, *, names_file: bool) -> str:
    origin, finding = report
    document = msgspec.to_builtins(finding)
    if names_file and origin.source:
        document["file"] = origin.source
    if origin.label:
        document["label"] = origin.label
    return json.dumps(document)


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
