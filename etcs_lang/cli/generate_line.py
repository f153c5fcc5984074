"""`etcs generate --line`: made-up line files, and scenarios in which such a line has one fault."""

import json
import os
import random
from collections.abc import Iterator, Sequence
from functools import wraps
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import click

from etcs_lang.cli.file_kinds import GENERATED, GENERATED_MARK
from etcs_lang.cli.options import Command
from etcs_lang.cli.output import output_to, write_folder
from etcs_lang.cli.places import length_in_metres
from etcs_lang.errors import printable
from etcs_lang.schema.definitions import Definitions
from etcs_lang.testing.selection import track_packet_numbers

if TYPE_CHECKING:
    from etcs_lang.testing.lines.plan import LineOrder

_EVERY_FAULT = "all"


class LineOptions(NamedTuple):
    level: int | None
    length_m: int | None
    fault: str | None


class Batch(NamedTuple):
    """How many files of which sort, and where they go."""

    seed: int
    count_given: int | None
    invalid: bool
    form: str
    output: str | None

    @property
    def seeds(self) -> range:
        return range(self.seed, self.seed + (1 if self.count_given is None else self.count_given))


class _File(NamedTuple):
    name: str
    text: str


def line_options(command: Command) -> Command:
    """Gives the command `line`, which is None without --line."""

    @click.option("--line", "is_line", is_flag=True, help="A whole line that a train accepts, as a line file.")
    @click.option(
        "--level", type=click.Choice(["1", "2"]), help="With --line: its level.  [default: 1; 2 for a radio fault]"
    )
    @click.option("--length", metavar="M", callback=length_in_metres, help="With --line: its length, such as 20km.")
    @click.option(
        "--fault",
        metavar="NAME",
        help=f"With --line --invalid: this kind of fault, or {_EVERY_FAULT}.  [default: follows from the seed]",
    )
    @wraps(command)
    def wrapper(is_line: bool, level: str | None, length: int | None, fault: str | None, **others: Any) -> Any:
        if is_line:
            return command(line=LineOptions(int(level) if level else None, length, fault), **others)
        for option, value in {"--level": level, "--length": length, "--fault": fault}.items():
            if value is not None:
                raise click.UsageError(f"{option} needs --line")
        return command(line=None, **others)

    return wrapper


def write_lines(
    options: LineOptions, packets: Sequence[str], version: str | None, definitions: Definitions, batch: Batch
) -> None:
    from etcs_lang.testing.lines.plan import LineOrder

    _refuse_mixtures(options, batch)
    order = LineOrder(
        version=definitions.version(version).name,
        level=options.level or _usual_level(options.fault),
        length_m=options.length_m,
        packets=track_packet_numbers(packets, version, definitions),
        definitions=definitions,
    )
    files = (file for seed in batch.seeds for file in _files(order, options, batch, seed))
    is_one_file = len(batch.seeds) <= 1 and options.fault != _EVERY_FAULT
    if batch.output and (not is_one_file or batch.output.endswith(os.sep) or os.path.isdir(batch.output)):
        write_folder(Path(batch.output), ((file.name, f"{file.text}\n") for file in files), GENERATED)
    elif is_one_file:
        with output_to(batch.output) as out:
            for file in files:
                out.write(file.text)
    else:
        raise click.UsageError("this makes several files; name a folder for them with -o")


def _usual_level(fault: str | None) -> int:
    if fault is None:
        return 1
    from etcs_lang.trials.api import usual_level

    return usual_level(fault)


def _refuse_mixtures(options: LineOptions, batch: Batch) -> None:
    if options.fault is not None and not batch.invalid:
        raise click.UsageError("--fault needs --invalid")
    if batch.form not in ("yaml", "json"):
        raise click.UsageError(
            "--line writes yaml or json; for the telegrams, pass it on to etcs encode or etcs decode"
        )
    if batch.invalid and batch.form != "yaml":
        raise click.UsageError("--line --invalid writes yaml, whose comments explain the fault")


def _files(order: "LineOrder", options: LineOptions, batch: Batch, seed: int) -> Iterator[_File]:
    from etcs_lang.testing.lines.making import line_document
    from etcs_lang.testing.lines.writing import line_text

    below = random.Random(seed).randrange
    if batch.invalid:
        from etcs_lang.trials.api import line_faults

        is_every = options.fault == _EVERY_FAULT
        trials = line_faults(order, below, seed=seed, fault=None if is_every else options.fault)
        for trial in islice(trials, None if is_every else 1):
            heading = f"{_heading(order, seed)} --invalid --fault {trial.name}"
            yield _File(f"{seed}-{trial.name}.yaml", f"{heading}\n{trial.text.rstrip()}")
    elif batch.form == "json":
        yield _File(f"line-{seed}.json", json.dumps(line_document(order, below)))
    else:
        text = line_text(line_document(order, below))
        yield _File(f"line-{seed}.yaml", f"{_heading(order, seed)}\n{text.rstrip()}")


def _heading(order: "LineOrder", seed: int) -> str:
    """The command that makes the file again."""
    words = [GENERATED_MARK, f"--system-version {order.version}", f"--level {order.level}", f"--seed {seed}"]
    if order.length_m is not None:
        words.append(f"--length {order.length_m}")
    words += [f"--packet {packet}" for packet in order.packets]
    return printable(" ".join(words))
