"""Telling the two kinds of input of `etcs run` apart, so that one given for the other gets the right advice."""

from itertools import chain

from etcs_lang.cli.file_kinds import RECORDING, Existing
from etcs_lang.cli.sources import one_file
from etcs_lang.documents.structured import convert, read_one
from etcs_lang.errors import EtcsError, InputError, UsageError, quoted
from etcs_lang.inputs import Reader, Settings, magic
from etcs_lang.inputs.sources import Source
from etcs_lang.schema.tree import line_of
from etcs_lang.supervision import Train
from etcs_lang.supervision.case_file import case_of

_ONLY_IN_SCENARIOS = {"include", "variants", "expect"}
_IN_EVERY_SCENARIO = {"train", "end"}


def peeked(source: Source) -> tuple[Existing, Source]:
    """Its first bytes, and a source that still has them: a pipe can be read only once."""
    head = next(source.chunks, b"")
    return Existing(source.name, head, b""), source._replace(chunks=chain([head] if head else [], source.chunks))


def refuse_scenario(start: Existing) -> None:
    keys = start.top_keys
    if keys & _ONLY_IN_SCENARIOS or keys >= _IN_EVERY_SCENARIO:
        name = quoted(start.path) if start.path else "the input"
        raise UsageError.of("usage", f"{name} is a scenario, which names its own train; leave out --train")


def refuse_log(start: Existing) -> None:
    """A scenario with a slip in it is no log, and keeps its own error."""
    if start.top_keys & {*_ONLY_IN_SCENARIOS, *_IN_EVERY_SCENARIO, "track", "start"}:
        return
    if is_recording(start):
        raise InputError.of("scenario", "this is no scenario; to replay the recording, add --train FILE")
    if is_trackside_data(start):
        raise InputError.of("scenario", "this is no scenario; to run a train over what it holds, add --train FILE")


def is_trackside_data(start: Existing) -> bool:
    """A line file, a workbook, a capture, or any other input with a telegram or message near its start."""
    return "groups" in start.top_keys or magic.sniff(start.head) in ("xlsx", "capture") or _has_records(start.head)


def is_recording(start: Existing) -> bool:
    """Binary, and it starts with a sound juridical record."""
    return magic.is_binary(start.head) and RECORDING.matches(start)


def _has_records(head: bytes) -> bool:
    try:
        return any(record.data for record in Reader(Settings()).records([head]))
    except EtcsError:
        return False


def read_train(path: str) -> Train:
    """A train file, or the train that is written out in a braking case or a scenario."""
    source = one_file(path)
    document = read_one(source.chunks, source.name)
    train = document.get("train")
    if isinstance(train, str):
        message = f"this file only names a train; give {quoted(train)} itself"
        raise InputError.of("value", message, line=line_of(document, "train"))
    if "end" in document and train is not None:  # a scenario
        return convert(train, Train)
    return case_of(document).train
