"""One pass over the input that gathers all that the reports of `etcs check` need."""

import hashlib
import os
from collections.abc import Iterator, Sequence
from pathlib import Path

import click

from etcs_lang.checks.checker import Checker
from etcs_lang.cli.inputs import Inputs
from etcs_lang.cli.sources import one_file
from etcs_lang.inputs import Reader
from etcs_lang.inputs.sources import Source, file_source
from etcs_lang.records.reading import Reading
from etcs_lang.reports.assessment import Assessment, Fingerprint, Waiver
from etcs_lang.reports.gathering import Gatherer
from etcs_lang.reports.waivers import apply_waivers, read_waivers
from etcs_lang.schema.definition_file import files_at

_WITHOUT_BEARING = ("form", "output", "verbose")


class _Hashed:
    """The chunks of a source, summed as they pass, since standard input cannot be read twice."""

    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._chunks = chunks
        self._sum = hashlib.sha256()
        self._size = 0

    def __iter__(self) -> "_Hashed":
        return self

    def __next__(self) -> bytes:
        chunk = next(self._chunks)
        self._sum.update(chunk)
        self._size += len(chunk)
        return chunk

    def fingerprint(self, name: str) -> Fingerprint:
        """Of the whole source, even if its reader gave up early."""
        for _ in self:
            pass
        return Fingerprint(name, self._size, self._sum.hexdigest())


class _HashedInputs(Inputs):
    def __init__(self, inputs: Inputs, arguments: Sequence[str]) -> None:
        super().__init__(inputs.settings, is_verbose=inputs.is_verbose)
        self.fingerprints: list[Fingerprint] = []
        self._unnamed = (
            "standard input" if argument == "-" else f"argument {number}"
            for number, argument in enumerate(arguments or ["-"], 1)
            if argument == "-" or not os.path.exists(argument)
        )

    def in_turn(self, reader: Reader, found: Sequence[Source]) -> Iterator[Source]:
        for source in super().in_turn(reader, found):
            chunks = _Hashed(source.chunks)
            yield source._replace(chunks=chunks)
            self.fingerprints.append(chunks.fingerprint(source.name or next(self._unnamed)))


class Assessor:
    """With `is_full`, it also sums the inputs and builds the line, which only the HTML report shows."""

    def __init__(self, checker: Checker, ignored: set[str], *, is_full: bool) -> None:
        self.is_full = is_full
        self._gatherer = Gatherer(checker, ignored, builds_line=is_full)
        self.assessment, self.builder = self._gatherer.assessment, self._gatherer.builder
        self._waivers: list[Waiver] = []
        self._has_capture = False

    def read_waivers(self, path: str) -> None:
        name = "standard input" if path == "-" else path
        chunks = _Hashed(one_file(path).chunks)
        self._waivers = read_waivers(chunks, name)
        self.assessment.waiver_file = chunks.fingerprint(name)

    def assess(self, arguments: Sequence[str], inputs: Inputs) -> Assessment:
        assessment = self.assessment
        if self.is_full:
            inputs = _HashedInputs(inputs, arguments)
        self._gatherer.check(self._readings(arguments, inputs))
        self._gatherer.note_idle_rules(has_key=inputs.settings.key is not None, has_capture=self._has_capture)
        assessment.lapses = apply_waivers(self._waivers, assessment.items, assessment.idle_rules)
        if isinstance(inputs, _HashedInputs):
            assessment.inputs = [*inputs.fingerprints, *_definition_files()]
            assessment.options = list(_options())
        return assessment

    def _readings(self, arguments: Sequence[str], inputs: Inputs) -> Iterator[Reading]:
        reader = inputs.reader()
        for record in inputs.everything(arguments, reader, needs_content=True):
            self._has_capture = self._has_capture or reader.intake.traffic is not None
            yield reader.reading(record)


def _definition_files() -> Iterator[Fingerprint]:
    for path in click.get_current_context().params["paths"]:
        for file in files_at(Path(path)):
            yield _Hashed(file_source(str(file)).chunks).fingerprint(f"{file} (definitions)")


def _options() -> Iterator[str]:
    """The options that were given. Of a key, only that there was one."""
    context = click.get_current_context()
    for option in context.command.params:
        name = option.name or ""
        if not isinstance(option, click.Option) or name in _WITHOUT_BEARING:
            continue
        if context.get_parameter_source(name) is not click.core.ParameterSource.COMMANDLINE:
            continue
        value = context.params[name]
        if option.is_flag or name == "key":
            yield option.opts[-1]
        elif option.multiple:
            yield from (f"{option.opts[-1]} {each}" for each in sorted(value))
        else:
            yield f"{option.opts[-1]} {value}"
