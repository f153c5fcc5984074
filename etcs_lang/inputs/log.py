"""Lines that are not in columns: a plain list of records, or a log with other words beside them."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from etcs_lang.errors import quoted
from etcs_lang.inputs.comments import commented_out, is_comment, is_numbered, split_comment
from etcs_lang.inputs.content import MIN_BYTES, TELEGRAM_SIZES, starts_like_telegram, stated_size
from etcs_lang.inputs.context import LabelContext
from etcs_lang.inputs.free_text import Candidate, candidates, is_convincing, user_and_shaped
from etcs_lang.inputs.intake import Intake
from etcs_lang.inputs.payload import SPREADSHEET_ERROR, Payload, parse, parse_as
from etcs_lang.inputs.plain import plain_hex
from etcs_lang.records.lines import Line
from etcs_lang.records.record import RawRecord
from etcs_lang.records.times import without_times

_LAST_WORD = re.compile(r"([^\W\d]+|[<>-]{2,})[\s=:\"'\[(]*$")
_LOOK_BACK = 40
_COUNTER = re.compile(r"[0-9]{2}\s")
_CUT_SHORT = re.compile(r"(?:0x)?(?=[0-9]*[A-F])(?=[A-F]*[0-9])[0-9A-F]{4,13}$", re.IGNORECASE)
_PLACEHOLDER = re.compile(r"tb[acd]|to ?do|n[/.]?a\.?|none|null|nan|missing|error|\?+", re.IGNORECASE)
_NO_DIGIT = re.compile(r"[^0-9A-FOIL\s]", re.IGNORECASE)  # nor a look-alike of one
_SHORTEST_MESSAGE = 10  # bytes; only one form of message 38 has fewer
_FEWEST_CUT_BYTES = 4
_MOST_LINES_JUDGED = 50


class LogReader:
    """The shape of such a file is how its records are written, and after which words they stand."""

    def __init__(self, sample: Sequence[Line], intake: Intake) -> None:
        self.intake = intake
        self.content = intake.content
        texts = [line.text.strip() for line in sample]
        found = self._sound_lines([text for text in texts if not is_comment(text)])
        self.is_numbered = not found and bool(found := self._sound_lines(list(filter(is_numbered, texts))))
        """Every record's line starts like `#12`, so these are no comments."""
        self.has_records = bool(found)
        self.leads = {_word_before(text, candidate.start) for text, candidate in found}
        """The words that a record follows, such as `rx`; the empty one for a line that starts with its record."""
        notations = Counter(candidate.payload.notation for _, candidate in found)
        self.notation = max(notations, key=notations.__getitem__, default="hex")
        self.context = LabelContext(intake, [_label(text, [candidate]) for text, candidate in found])

    def describe(self) -> list[str]:
        words = " or ".join(map(quoted, sorted(self.leads - {""})[:3]))
        return [f"{self.notation} after {words}" if words else self.notation, *self.context.context.describe()]

    def read(self, line: Line) -> Iterator[RawRecord]:
        text = line.text.strip()
        if self.intake.settings.notation is None and (data := plain_hex(text)):
            yield RawRecord(line.number, data)
            return
        if is_comment(text) and not (self.is_numbered and is_numbered(text)):
            body, comment = "", text
        else:
            body, comment = split_comment(text, self.content)
        record = self._record(line.number, body) if body else None
        if record:
            self.context.apply(record)
            yield record
        elif text:
            self.intake.passed_over += 1
        yield from commented_out(line.number, comment, self.content)

    def _sound_lines(self, texts: list[str]) -> list[tuple[str, Candidate]]:
        found = []
        for text in texts:
            body, _ = split_comment(text, self.content)
            for candidate in candidates(body, self.content):
                data = candidate.payload.data
                if data and is_convincing(candidate.payload, self.content) and self.content.is_whole(data):
                    found.append((body, candidate))
            if len(found) >= _MOST_LINES_JUDGED:
                break
        return found

    def _record(self, number: int, text: str) -> RawRecord | None:
        if SPREADSHEET_ERROR.fullmatch(text):
            return parse_as(text, "hex", self.content).record(number)
        if self.has_records and _PLACEHOLDER.fullmatch(text):
            return RawRecord.remark(number, "not-read", f"{quoted(text)} stands where a {self.content.noun} should")
        bare = parse(text, self.content) if without_times(text) == text else None
        if bare and bare.data and bare.is_likely and not bare.is_decimal and not self._is_counted(bare.data, text):
            return self._as_asked(text, bare).record(number)
        found = candidates(text, self.content)
        convincing = [each for each in found if is_convincing(each.payload, self.content)]
        if convincing and (not bare or convincing[0].start > 0 or _has_word_after(text, convincing[0])):
            return self._among_words(number, text, convincing)
        # A short word before spaced hex, such as `rx`, is no damaged byte.
        has_word_before = bool(found) and bool(_NO_DIGIT.search(text, 0, found[0].start))
        if bare and (bare.data is not None or not has_word_before):
            return self._bare(number, text, bare)
        if found:
            return self._doubtful(number, text, found)
        return self._without_bits(number, text)

    def _is_counted(self, data: bytes, text: str) -> bool:
        """A running number of two digits stands before spaced hex, and only the rest is a whole record."""
        if not _COUNTER.match(text) or not self.leads - {""}:
            return False
        return not self.content.is_whole(data) and self.content.is_whole(data[1:])

    def _as_asked(self, text: str, payload: Payload) -> Payload:
        notation = self.intake.settings.notation
        return parse_as(text, notation, self.content) if notation else payload

    def _bare(self, number: int, text: str, payload: Payload) -> RawRecord | None:
        """A line of nothing but digits is a record, however broken, unless it is rather a number."""
        data = payload.data or b""
        if self.intake.settings.notation or not self.has_records or self.content.is_whole(data):
            return self._as_asked(text, payload).record(number)
        if self.notation == "bits" and not text.strip("01 "):
            return parse_as(text, "bits", self.content).record(number)
        is_word = text.isalpha() and len(data) < MIN_BYTES and not text.isupper()
        if is_word:
            return None
        if not payload.is_decimal:
            return payload.record(number)
        if not self.content.may_start(data) or len(text) <= 3:
            return None
        # The header of a version 1 telegram often has no digit above 9, and one that is cut short has no size to show.
        is_cut_telegram = starts_like_telegram(data) and len(data) >= _FEWEST_CUT_BYTES
        if (len(data) >= MIN_BYTES or is_cut_telegram) and len(re.findall("[0-9]", text)) % 2 == 0:
            return payload.record(number)
        return RawRecord.remark(
            number, "not-read", f"{quoted(text)} is taken for a number; --input-format hex reads it"
        )

    def _among_words(self, number: int, text: str, found: list[Candidate]) -> RawRecord:
        payloads = [self._as_asked(text[each.start : each.end], each.payload) for each in found]
        if len(found) == 1:
            return payloads[0].record(number, _label(text, found))
        pair = user_and_shaped(payloads)
        if pair is None:
            advice = "put each on its own line, or in columns and use --column"
            return RawRecord.failed(number, "input", f"this line holds several {self.content.noun}s; {advice}")
        record = payloads[pair[0]].record(number, _label(text, found))
        record.shaped = payloads[pair[1]].data
        return record

    def _doubtful(self, number: int, text: str, found: list[Candidate]) -> RawRecord | None:
        """Digits that do not look like a record are a broken one if they stand where the records do."""
        for each in found:
            data = each.payload.data or b""
            if each.payload.is_decimal and not (self.content.may_start(data) and len(data) >= _SHORTEST_MESSAGE):
                continue
            is_in_place = _word_before(text, each.start) in self.leads
            if is_in_place or (not self.has_records and not each.payload.is_decimal):
                return self._among_words(number, text, [each])
            written = text[each.start : each.end]
            if len(written) >= 2 * _SHORTEST_MESSAGE and not each.payload.is_decimal:
                return RawRecord.remark(number, "not-read", f"{quoted(written)} is not taken for a {self.content.noun}")
        return None

    def _without_bits(self, number: int, text: str) -> RawRecord | None:
        """Words only, unless a few digits end the line just where a record would start."""
        if notation := self.intake.settings.notation:
            return parse_as(text, notation, self.content).record(number)
        last = text.split()[-1].rpartition("=")[2]
        lead = _word_before(text, len(text) - len(last))
        if lead and lead in self.leads and _CUT_SHORT.match(last):
            return parse_as(last, "hex", self.content).record(number, text[: -len(last)].strip(" :=,;"))
        return None


def _has_word_after(text: str, found: Candidate) -> bool:
    """`OK` after spaced hex is no damaged byte, if the record has its full size without it."""
    data = found.payload.data or b""
    return text[found.end :].strip().upper() == "OK" and len(data) in (*TELEGRAM_SIZES, stated_size(data))


def _word_before(text: str, end: int) -> str:
    """Empty at the start of the line. Anything that is no word, such as a time stamp, counts as one and the same."""
    before = text[max(0, end - _LOOK_BACK) : end]
    if not before.strip():
        return ""
    word = _LAST_WORD.search(before)
    return word[1] if word else "a number"


def _label(text: str, used: Sequence[Candidate]) -> str:
    starts, ends = [0, *(each.end for each in used)], [*(each.start for each in used), len(text)]
    words = " ".join(text[start:end] for start, end in zip(starts, ends, strict=True)).split()
    return " ".join(words).strip(" :=,;")
