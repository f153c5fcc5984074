"""One decoder on trial: campaigns and replays, and which of their failures are known already."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import islice
from typing import NamedTuple, TypeVar

import msgspec

from etcs_lang.codec.api import encode
from etcs_lang.codec.framing import MAX_BYTES
from etcs_lang.errors import UsageError, printable
from etcs_lang.schema.definitions import Definitions
from etcs_lang.testing.fuzzing.campaign import Campaign, CampaignSettings, Outcome
from etcs_lang.testing.fuzzing.cases import Case, Cases
from etcs_lang.testing.fuzzing.decoders import Decoder
from etcs_lang.testing.fuzzing.failures import Failure
from etcs_lang.testing.fuzzing.message_rules import MessageRules
from etcs_lang.testing.fuzzing.saved import Saved
from etcs_lang.testing.selection import Choice, Selection

T = TypeVar("T")
Progress = Callable[[Outcome], None]
Select = Callable[[str | None, tuple[str, ...]], Selection]
"""Takes a version and kinds. With no kinds it gives the user's selection; with some, all of those kinds."""

_JUDGED = ("accepts-invalid", "rejects-valid", "wrong-value")
_ALSO_AT = "; also at "
_SUBJECTS = {"wrong-value": re.compile(r"\b[A-Z]+_[A-Z0-9_]+\b"), "accepts-invalid": re.compile(r"\[[a-z-]+\]")}
"""What the detail of a failure is about: a variable, or a rule."""


def selecting(
    excluded: Choice,
    *,
    kinds: Iterable[str] = (),
    packets: Choice = (),
    messages: Choice = (),
    definitions: Definitions | None = None,
) -> Select:
    kinds = _lasting(kinds)
    packets, messages, excluded = map(_lasting, (packets, messages, excluded))

    def select(version: str | None, other_kinds: tuple[str, ...]) -> Selection:
        if other_kinds:
            return Selection(version=version, kinds=other_kinds, definitions=definitions)
        return Selection(
            version=version,
            kinds=kinds,
            packets=packets,
            messages=messages,
            excluded_packets=excluded,
            definitions=definitions,
        )

    return select


def _lasting(choice: Iterable[T]) -> Iterable[T]:
    """An iterator would serve the first selection only."""
    return list(choice) if isinstance(choice, Iterator) else choice


class Found(NamedTuple):
    failure: Failure
    selection: Selection
    source: str = ""
    """The file that it was replayed from, or is known by."""


class Result(msgspec.Struct):
    outcome: Outcome
    """Its failures are the new ones."""
    new: list[Found] = []
    known: list[Found] = []
    passing: list[Saved] = []
    """Known failures that no longer fail as they did."""

    def known_lines(self) -> list[str]:
        return [f"known {failure.kind}: {failure.detail} ({source})" for failure, _, source in self.known]

    def passing_lines(self) -> list[str]:
        return [
            f"no longer fails: {saved.source}" + (f" ({saved.kind})" if saved.kind else "") for saved in self.passing
        ]


class _Excuses:
    """The known causes, each with the frame that its input crashes in today.

    A saved cause has no line in it, so that it outlasts edits. The frame tells two bugs in one function apart.
    """

    def __init__(self) -> None:
        self._marks: set[tuple[str, str]] = set()

    def add(self, failure: Failure, saved: Saved) -> None:
        causes = [failure.cause, saved.cause or failure.cause]
        if failure.place:
            # Another campaign may meet the bug only at one of the other places that its report listed.
            other_places = saved.detail.partition(_ALSO_AT)[2].split("; ")
            causes += [failure.cause.replace(failure.place, place) for place in other_places if place]
        self._marks |= {(cause, failure.frame) for cause in causes}

    def causes(self) -> frozenset[str]:
        return frozenset(cause for cause, _ in self._marks)

    def cover(self, failure: Failure) -> bool:
        if (failure.cause, failure.frame) in self._marks:
            return True
        # A rule that is known to be missed throughout is known for each variable.
        return failure.kind == "accepts-invalid" and any(failure.cause.startswith(f"{c} ") for c in self.causes())


class Trial:
    def __init__(
        self, select: Select, version: str | None, settings: CampaignSettings, start: Callable[[Selection], Decoder]
    ) -> None:
        self.start, self.settings = start, settings
        self.selection = select(version, ())
        self._select, self._given_version = cache(select), version

    def batch_inputs(self, seed: int, count: int) -> list[bytes]:
        return list(islice(self._inputs(Campaign(Decoder(), self.selection, self.settings), seed), count))

    def _inputs(self, campaign: Campaign, seed: int) -> Iterator[bytes]:
        if self.settings.shrinks:
            return campaign.inputs(seed)
        # A reader of lines may skip an empty one or split a long one, which would shift all later answers of a batch.
        return (data for data in campaign.inputs(seed) if 0 < len(data) <= MAX_BYTES)

    def run(
        self,
        *,
        seed: int,
        count: int,
        replayed: Sequence[Saved] | None = None,
        known: Sequence[Saved] = (),
        progress: Progress | None = None,
    ) -> Result:
        """The known inputs go first, since a cause is excused only while its own input still shows it."""
        result = Result(Outcome())
        excuses = _Excuses()
        besides: list[Found] = []
        for saved in known:
            besides = _joined(besides, self._recall(saved, excuses, result))
            if result.outcome.interrupted:
                return result
        settings = msgspec.structs.replace(self.settings, known=excuses.causes())
        if replayed is None:
            campaign = Campaign(self.start(self.selection), self.selection, settings)
            result.outcome = campaign.run(self._inputs(campaign, seed), count, progress)
            found = [Found(failure, self.selection) for failure in result.outcome.failures]
        else:
            found = self._replay_all(replayed, settings, result.outcome, progress)
            if not result.outcome.inputs and not result.outcome.interrupted and settings.encoder and replayed:
                raise UsageError.of("usage", "there is nothing to replay: an encoder is only sent valid records")
        result.new = [each for each in _joined(found, besides) if not excuses.cover(each.failure)]
        result.outcome.failures = [each.failure for each in result.new]
        return result

    def _recall(self, saved: Saved, excuses: _Excuses, result: Result) -> list[Found]:
        """Notes the causes that a known input stands for. Returns what else it shows, which may be new."""
        selection = self._selection_for(saved)
        outcome = self._replay([saved], selection, self._rules_for(saved), self.settings, None)
        if outcome.interrupted:
            result.outcome.interrupted = True
            return []
        same = _same_as(saved, outcome.failures, is_blamed=self.settings.shrinks)
        if not same:
            result.passing.append(saved)
        for failure in same:
            if not excuses.cover(failure):
                result.known.append(Found(failure, selection, saved.source))
            excuses.add(failure, saved)
        if not set(selection.layouts()) <= set(self.selection.layouts()):
            return []  # of a version or a part of the language that is not under test
        return [Found(failure, selection) for failure in outcome.failures if failure not in same]

    def _replay_all(
        self, replayed: Sequence[Saved], settings: CampaignSettings, total: Outcome, progress: Progress | None
    ) -> list[Found]:
        """A decoder is started for one version and choice of kinds, so each of those has a run of its own."""
        runs: dict[tuple[Selection, MessageRules], list[Saved]] = {}
        for saved in replayed:
            runs.setdefault((self._selection_for(saved), self._rules_for(saved)), []).append(saved)
        found: list[Found] = []
        for (selection, rules), inputs in runs.items():
            outcome = self._replay(inputs, selection, rules, settings, progress)
            sources = {saved.data: saved.source for saved in inputs if saved.kind or saved.is_raw}
            found = _joined(found, (Found(each, selection, sources.get(each.data, "")) for each in outcome.failures))
            total.inputs += outcome.inputs
            total.coverage = max(total.coverage, outcome.coverage)
            total.notes += [note for note in outcome.notes if note not in total.notes]
            if outcome.interrupted:
                total.interrupted = True
                break
        return found

    def _replay(
        self,
        inputs: Sequence[Saved],
        selection: Selection,
        rules: MessageRules,
        settings: CampaignSettings,
        progress: Progress | None,
    ) -> Outcome:
        # The causes tell what the decoder reports as a rule, which these few inputs may not show.
        causes = settings.known | {each.cause for each in inputs if each.cause}
        settings = msgspec.structs.replace(settings, replays=True, message_rules=rules, known=causes)
        decoder = self.start(selection)
        if settings.shrinks and inputs[0].kind == "hang":
            _warm_up(decoder, selection)
        return Campaign(decoder, selection, settings).run([each.data for each in inputs], None, progress)

    def _rules_for(self, saved: Saved) -> MessageRules:
        """A few records cannot show whether a decoder has rules on whole messages.

        An input that was kept for a crash may break one by chance, and must pass once the crash is mended.
        """
        if self.settings.message_rules != "auto":
            return self.settings.message_rules
        if saved.is_raw or saved.kind not in (None, "accepts-invalid"):
            return "ignore"
        return "require"

    def _selection_for(self, saved: Saved) -> Selection:
        version = saved.version or self.selection.system.name
        if saved.cause is None and self._given_version:
            version = self._given_version  # an earlier release did not state it, but only explained the input in one
        try:
            chosen = self._closest_selection(version, saved.record_kinds)
        except UsageError as error:
            raise UsageError.of("usage", f"{printable(saved.source)}: {error}") from None
        if saved.kind in _JUDGED and not Case(saved.data, Cases(chosen)).is_judged:
            # It was judged when it was found, and must not pass because today's selection is narrower.
            return self._select(version, saved.record_kinds or tuple(chosen.kinds))
        return chosen

    def _closest_selection(self, version: str, kinds: tuple[str, ...]) -> Selection:
        """The user's, if that has the kinds that the input was found with."""
        try:
            chosen = self._select(version, ())
        except UsageError:
            if not kinds:
                raise
            return self._select(version, kinds)  # the user's names a packet that this version lacks
        if not kinds or set(kinds) == set(chosen.kinds):
            return chosen
        return self._select(version, kinds)


def _warm_up(decoder: Decoder, selection: Selection) -> None:
    """A program's first answer may take its start-up time too, which a hang would wait out in full."""
    least = selection.message(lambda _: 0)
    try:
        decoder.ask(encode(least, definitions=selection.definitions))
    except BaseException:
        decoder.close()
        raise


def _same_as(saved: Saved, failures: list[Failure], *, is_blamed: bool) -> list[Failure]:
    """Those of a saved input's failures that are the one it was saved for.

    `is_blamed` is false for a batch, which cannot narrow a failure down to its field.
    """
    if saved.kind is None:
        return [failure for failure in failures if not saved.is_raw or failure.kind in ("crash", "hang")]
    if exact := [failure for failure in failures if failure.cause == saved.cause]:
        return exact
    if saved.cause and saved.kind == "crash":
        return []
    # An earlier release saved no cause, and one input cannot show the cause of a report on many places.
    alike = [failure for failure in failures if failure.kind == saved.kind]
    pattern = _SUBJECTS.get(saved.kind)
    if saved.cause and pattern is None:
        if is_blamed:
            return [failure for failure in alike if _lists(saved.detail, failure.place)]
        return [failure for failure in alike if failure.place in saved.detail]
    subjects = pattern.findall(saved.detail)[:1] if pattern else []
    return [failure for failure in alike if all(subject in failure.detail for subject in subjects)]


def _lists(detail: str, place: str) -> bool:
    """A report on "packet 65, V_TSR" does not list "packet 65": that would excuse every other field of the packet."""
    return re.search(rf"(^|{_ALSO_AT}|; ){re.escape(place)}($|[:;]| \()", detail) is not None


def _joined(found: list[Found], later: Iterable[Found]) -> list[Found]:
    """One for each cause, however many runs met it. Within a run, the campaign has decided what is apart."""
    earlier = {(each.failure.cause, each.failure.frame): each.failure for each in found}
    joined = list(found)
    for each in later:
        if same := earlier.get((each.failure.cause, each.failure.frame)):
            same.count += each.failure.count
        else:
            joined.append(each)
    return joined
