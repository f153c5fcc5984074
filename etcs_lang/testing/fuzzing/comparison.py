"""How much a decoder may differ from us: in its names, in what it reports at all, and in how it reads the standard.

What a decoder reports is learnt from its answers. So an answer that lacks a variable is no fault until another answer
has it; the first such answer is kept, and judged again at the end.
"""

from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from operator import itemgetter

from etcs_lang.errors import quoted
from etcs_lang.testing.fuzzing.answers import Answer
from etcs_lang.testing.fuzzing.cases import Case
from etcs_lang.testing.fuzzing.differences import END_NAME, Alignment, Difference
from etcs_lang.testing.fuzzing.encodings import encoding_differences
from etcs_lang.testing.fuzzing.names import checked_renames, spellings
from etcs_lang.testing.fuzzing.pairs import END_PACKET, Pair, pairs_of
from etcs_lang.testing.fuzzing.readings import forms_of, least_of_each_form, open_points, optional_names
from etcs_lang.testing.fuzzing.slips import PATIENCE, Slips, Undecided
from etcs_lang.testing.fuzzing.verdicts import Verdict
from etcs_lang.testing.selection import Selection

_MOST_LISTED = 12
"""Of their names, in a note. Ours are all listed, since any of them may be a variable that it fails to read."""
_MOST_UNKNOWN, _LONGEST_NAME = 1000, 80
_END: Pair = (END_NAME, END_PACKET[1])
_name_of = itemgetter(0)

_Exchange = tuple[Case, Answer]


class Tolerance:
    """One for a campaign. `renames` gives our name by theirs."""

    def __init__(self, selection: Selection, renames: Mapping[str, str] | None = None) -> None:
        self._names = {**spellings(selection.system), **checked_renames(selection.system, renames or {})}
        self._slips = Slips()
        self._reported: set[str] = set()
        self._lacking: dict[str, _Exchange] = {}
        """For each variable that it had not reported by then, the first answer that should have had it."""
        self._unknown: dict[str, None] = {}
        self._undecided: dict[str, list[_Exchange]] = {}
        self._points_accepted: set[str] = set()
        self._points_rejected: dict[str, _Exchange] = {}

    def expect(self, causes: Iterable[str]) -> None:
        """For a replay: the causes of saved failures tell what the decoder reports, which their inputs alone may not."""
        for cause in causes:
            _, is_missing, name = cause.partition("missing ")
            name = "NID_PACKET" if name == "packet" else name
            if is_missing and (name in self._names or name == END_NAME):
                self._reported.add(name)

    def on_rejection(self, case: Case, answer: Answer) -> list[Verdict]:
        """For a valid case."""
        for point in open_points(case.data, case.subject):
            if self._may_reject(point, case):
                self._points_rejected.setdefault(point, (case, answer))
                return []
        return [Verdict("rejects-valid", "", f"it says: {answer.detail or 'nothing'}")]

    def _may_reject(self, point: str, case: Case) -> bool:
        """A decoder has to keep to its reading, and to accept one of the two forms of a message."""
        if point in self._points_accepted:
            return False
        forms = set(forms_of(case.subject.layouts[0]))
        rejects_both = point in forms and forms <= self._points_rejected.keys() and not forms & self._points_accepted
        return not (rejects_both and self._slips.must_decide)

    def on_acceptance(self, case: Case, answer: Answer) -> list[Verdict]:
        """For a valid case."""
        if not self._slips.must_decide:  # from then on its reading is settled, and failures are only being grouped
            self._points_accepted.update(open_points(case.data, case.subject))
        if not case.are_values_judged:
            return []
        by_cause: dict[str, Verdict] = {}
        for difference in self._differences(case, answer):
            by_cause.setdefault(difference.cause, Verdict("wrong-value", *difference))
        return list(by_cause.values())

    def _differences(self, case: Case, answer: Answer) -> list[Difference]:
        if answer.encoded is not None:
            try:
                return encoding_differences(case, answer.encoded, self._slips)
            except Undecided as undecided:
                self._keep(str(undecided), case, answer)
                return []
        if answer.fields is None:
            return []
        theirs = self._in_our_words(answer.fields)
        ours = pairs_of(case.data, case.subject.layouts)[0]
        if ours[-1] == END_PACKET:
            ours[-1] = _END
        self._reported.update(map(_name_of, theirs))
        if theirs == ours:
            return []
        if END_NAME in self._reported:
            self._reported.add("NID_PACKET")
        for name in set(map(_name_of, ours)) - self._reported:
            self._lacking.setdefault(name, (case, answer))
        # A decoder that reads a message by its shorter form sees nothing of what the longer one adds.
        expected = self._reported - (set(optional_names(case.subject.layouts[0])) - set(map(_name_of, theirs)))
        if theirs == [pair for pair in ours if pair[0] in expected]:
            return []
        alignment = Alignment(case.data, case.subject.spans, expected, theirs, self._slips)
        differences = list(alignment.differences())
        for cause in alignment.undecided:
            self._keep(cause, case, answer)
        return differences

    def _keep(self, cause: str, case: Case, answer: Answer) -> None:
        kept = self._undecided.setdefault(cause, [])
        if len(kept) < PATIENCE:
            kept.append((case, answer))

    def _in_our_words(self, fields: list[Pair]) -> list[Pair]:
        """Without the names that we do not know, and without empty opaque data, which `flat` leaves out."""
        names = self._names
        pairs = [(names[name], value) for name, value in fields if name in names and value != ""]
        if len(pairs) < len(fields) and len(self._unknown) < _MOST_UNKNOWN:
            self._unknown.update((name, None) for name, _ in fields if name not in names)
        if pairs and pairs[-1] == END_PACKET:
            pairs[-1] = _END
        return pairs

    def open_questions(self) -> list[bytes]:
        """Inputs that show which form of a message it reads, where a replay or a short campaign has not."""
        frames = {case.subject.layouts[0]: None for case, _ in self._points_rejected.values()}
        return [data for frame in frames for data in least_of_each_form(frame)]

    def second_thoughts(self) -> list[tuple[Case, Verdict]]:
        """What earlier answers turn out to have got wrong, now that all are in. From here on, nothing is put off."""
        doubtful = {case.data: (case, answer) for kept in self._undecided.values() for case, answer in kept}
        # First those that point to a width, since that may explain the others.
        self._slips.takes_nearest = True
        for case, answer in doubtful.values():
            self.on_acceptance(case, answer)
        self._slips.must_decide = True
        if self._lacking and not self._reported:
            case, _ = next(iter(self._lacking.values()))
            detail = (
                "it reports no variable that we know, so nothing can be compared; "
                'use --rename THEIRS=OURS, or answer {"accepted": true} to be judged on the verdict alone'
            )
            return [(case, Verdict("wrong-value", "nothing comparable", detail))]
        found = []
        for case, answer in doubtful.values():
            found += [(case, verdict) for verdict in self.on_acceptance(case, answer)]
        lacking = {
            case.data: (case, answer) for name, (case, answer) in self._lacking.items() if name in self._reported
        }
        for case, answer in lacking.values():
            again = self.on_acceptance(case, answer)
            found += [(case, verdict) for verdict in again if verdict.cause.startswith("missing ")]
        for case, answer in list(self._points_rejected.values()):
            found += [(case, verdict) for verdict in self.on_rejection(case, answer)]
        return found

    def notes(self) -> list[str]:
        notes = []
        never = sorted(self._lacking.keys() - self._reported)
        if never and self._reported:
            notes.append(f"not compared, since the decoder never reports them: {', '.join(never)}")
        if self._unknown:
            notes.append(self._on_unknown_names(never))
        for point, (case, _) in self._points_rejected.items():
            if self._may_reject(point, case):
                notes.append(f"it rejects {point}; the standard can be read that way")
        return notes

    def _on_unknown_names(self, never: list[str]) -> str:
        unknown = _listed([quoted(name) for name in self._unknown])
        note = f"not compared, since we do not know these names: {unknown}; --rename THEIRS=OURS gives them ours"
        for name in list(self._unknown)[:_MOST_LISTED]:
            upper = name[:_LONGEST_NAME].upper()
            without_prefix = [ours for ours in never if ours.partition("_")[2] == upper]
            if close := without_prefix or get_close_matches(upper, never, n=1):
                return f"{note}, as in --rename {quoted(f'{name}={close[0]}')}"
        return note


def _listed(names: list[str]) -> str:
    more = len(names) - _MOST_LISTED
    return ", ".join(names[:_MOST_LISTED]) + (f" and {more} more" if more > 0 else "")
