"""Generation and fuzzing from Python."""

import os
import random
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, TypedDict, Unpack

from etcs_lang.codec.classes import Message
from etcs_lang.errors import UsageError, quoted
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions
from etcs_lang.testing.coverage import Coverage
from etcs_lang.testing.faults import Fault, sample_faults, suite_faults
from etcs_lang.testing.fuzzing.campaign import CampaignSettings, Outcome
from etcs_lang.testing.fuzzing.message_rules import MessageRules
from etcs_lang.testing.fuzzing.saved import Saved, folder_for_new, read_all, save_in
from etcs_lang.testing.fuzzing.targets import Target
from etcs_lang.testing.fuzzing.trial import Trial, selecting
from etcs_lang.testing.selection import Choice, Selection

StrPath = str | os.PathLike[str]


class Narrowing(TypedDict, total=False):
    version: str | None
    kinds: Iterable[str]
    packets: Choice
    messages: Choice
    definitions: Definitions | None


def generate(
    count: int, *, seed: int = 0, pins: Mapping[str, object] | None = None, **narrowing: Unpack[Narrowing]
) -> Iterator[Message]:
    """Random valid messages, the same for the same seed."""
    selection, rng = Selection(pins=pins, **narrowing), random.Random(seed)
    return (selection.message(rng.randrange) for _ in range(count))


def cover(**narrowing: Unpack[Narrowing]) -> list[Message]:
    """A small valid suite that reaches every message, packet, branch, iteration count and boundary value."""
    return Coverage(Selection(**narrowing)).suite()


def invalid(samples: Iterable[Message] | None = None, **narrowing: Unpack[Narrowing]) -> Iterator[Fault]:
    """Records with exactly one fault each: over the whole language, or made from the given valid samples."""
    if samples is None:
        return suite_faults(Selection(**narrowing))
    definitions = narrowing.get("definitions") or STANDARD_DEFINITIONS
    return (fault for sample in samples for fault in sample_faults(sample, definitions))


def fuzz(
    decoder: Callable[[Any], object] | Sequence[str],
    *,
    count: int = 5000,
    seed: int = 0,
    timeout: float = 2.0,
    message_rules: MessageRules = "auto",
    ignore: Iterable[str] = (),
    exclude_packets: Choice = (),
    rename: Mapping[str, str] | None = None,
    encoder: bool = False,
    isolate: bool = False,
    exit_status: bool = False,
    binary: bool = False,
    save: StrPath | None = None,
    replay: StrPath | Iterable[bytes] | None = None,
    known: StrPath | None = None,
    **narrowing: Unpack[Narrowing],
) -> Outcome:
    """Tests a decoder or an encoder: a function, or the words of a command. The keywords are those of `etcs fuzz`.

    `isolate` runs a function in a child process. With `known`, the failures are the new ones, and notes name the rest.
    """
    settings = CampaignSettings(
        message_rules=message_rules, ignore=frozenset(ignore), renames=dict(rename or {}), encoder=encoder
    )
    subject = [decoder] if isinstance(decoder, str) else decoder
    target = Target(subject, timeout, exit_status, binary, encoder, isolate, settings.renames)
    select = selecting(
        exclude_packets,
        kinds=narrowing.pop("kinds", ()),
        packets=narrowing.pop("packets", ()),
        messages=narrowing.pop("messages", ()),
        definitions=narrowing.pop("definitions", None),
    )
    version = narrowing.pop("version", None)
    for name in narrowing:
        raise TypeError(f"fuzz() got an unexpected keyword argument {name!r}")
    known_path = None if known is None else os.fspath(known)
    result = Trial(select, version, settings, target.start).run(
        seed=seed,
        count=count,
        replayed=None if replay is None else _replayed(replay),
        known=[] if known_path is None else read_all(known_path, is_known=True),
    )
    if save is not None:
        for failure, selection, _ in result.new:
            save_in(folder_for_new(os.fspath(save), known_path), failure, selection)
    result.outcome.notes += [*result.known_lines(), *result.passing_lines()]
    return result.outcome


def _replayed(replay: StrPath | Iterable[bytes]) -> list[Saved]:
    if isinstance(replay, str | os.PathLike):
        saved = read_all(os.fspath(replay))
        if not saved:
            raise UsageError.of("usage", f"there is nothing to replay in {quoted(os.fspath(replay))}")
        return saved
    if isinstance(replay, bytes):
        return [Saved(replay)]
    return [Saved(bytes(data)) for data in replay]
