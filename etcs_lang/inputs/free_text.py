"""Finding the record in text that has other words too, such as a log line."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from etcs_lang.inputs.content import MIN_BYTES, TELEGRAM_SIZES, Content, stated_size
from etcs_lang.inputs.payload import MIN_DIGITS, Payload, parse
from etcs_lang.records.times import without_times

# An equals sign parts a key from its value, unless it is the padding of base64.
_WORD = re.compile(r"[^\s=\"'\[\](){}<>~]+(?:={1,2}(?![^\s\"'\])}>,;]))?|~+")
# A few hex digits, perhaps with a damaged one.
_GROUP = re.compile(
    r"(?:0x)?(?:[0-9A-F]{1,16}|[0-9A-F][^\W_]|[^\W_][0-9A-F]|(?=.{0,15}[0-9])[0-9A-FOIL]{3,16})[,;]?", re.IGNORECASE
)
_KEY = re.compile(r"([A-Za-z_]+):")
_LONG_PIECE = re.compile(rf"[0-9A-Za-z]{{{MIN_DIGITS},}}")
_MOST_STRAY_WORDS = 3
_FEWEST_CHARACTERS = 10  # the shortest record in base64
_USER_AND_SHAPED = [(27, 43), (27, 128), (104, 128)]
_FEWEST_UNEVEN_BYTES = 21


class Candidate(NamedTuple):
    start: int
    end: int
    payload: Payload


def candidates(text: str, content: Content) -> list[Candidate]:
    """Whatever could be a record, from left to right. Time stamps are none."""
    text = without_times(text)
    found: list[Candidate] = []
    for is_run, words in groupby(_WORD.finditer(text), lambda word: bool(_GROUP.fullmatch(word[0]))):
        if is_run:
            found += _in_run(text, list(words), content)
        else:
            found += (candidate for word in words for candidate in _in_word(text, word, content))
    return found


def substantial(text: str, content: Content) -> Payload | None:
    """As `parse`, but None for what is too short to stand out among other words."""
    may_be_rounded = len(text) > 4 and ("E" in text or "e" in text) and text[-1].isdigit()  # `9E+53`
    payload = parse(text, content) if len(text) >= _FEWEST_CHARACTERS or may_be_rounded else None
    if payload is None or (payload.data is not None and len(payload.data) < MIN_BYTES):
        return None
    return payload


def is_convincing(payload: Payload, content: Content) -> bool:
    """Among other words, a mere number is a record only if it is a whole one."""
    if payload.is_decimal and payload.data is not None:
        return content.may_start(payload.data) and content.is_whole(payload.data)
    return payload.is_likely


def holds_whole(text: str, content: Content) -> bool:
    if len(text) < MIN_DIGITS:
        return False
    payloads = [candidate.payload for candidate in candidates(text, content)]
    return any(each.data and is_convincing(each, content) and content.is_whole(each.data) for each in payloads)


def user_and_shaped(payloads: Sequence[Payload]) -> tuple[int, int] | None:
    """The indices of user data and of its shaped telegram, if these are such a pair."""
    sizes = [len(payload.data or b"") for payload in payloads]
    if tuple(sorted(sizes)) not in _USER_AND_SHAPED:
        return None
    return sizes.index(min(sizes)), sizes.index(max(sizes))


def _in_word(text: str, word: re.Match[str], content: Content) -> Iterator[Candidate]:
    start, end = word.span()
    if end - start <= 4 or word[0][0] == "~":
        return
    key = _KEY.match(text, start, end)
    if key and re.search("[G-Zg-z]", key[1]):
        start = key.end()
    whole = substantial(text[start:end], content)
    if whole and whole.data is not None and whole.is_likely:
        yield Candidate(start, end, whole)
        return
    # It may be joined to its neighbours without a space, as in `100,A0027F...` or `tlg_A0027F...`.
    pieces = [
        Candidate(*piece.span(), payload)
        for piece in _LONG_PIECE.finditer(text, start, end)
        if (payload := substantial(piece[0], content)) and (payload.data is not None or payload.is_likely)
    ]
    if whole and not any(piece.payload.data and content.is_whole(piece.payload.data) for piece in pieces):
        yield Candidate(start, end, whole)
    else:
        yield from pieces


def _in_run(text: str, words: list[re.Match[str]], content: Content) -> Iterator[Candidate]:
    """Hex in groups. A count or a word like `BC` may stand beside it, so look for where a record starts."""
    if words[-1].end() - words[0].start() < MIN_DIGITS:
        return
    starts = [word.start() for word in words[: _MOST_STRAY_WORDS + 1]]
    ends = [word.end() for word in reversed(words[-_MOST_STRAY_WORDS:])]
    options = [
        Candidate(start, end, payload)
        for end in ends
        for start in starts
        if start < end and (payload := substantial(text[start:end], content))
    ]
    if not options:
        uneven = parse("".join(word[0] for word in words), content)
        if uneven and len(words) > 1 and (uneven.is_likely or len(uneven.data or b"") >= _FEWEST_UNEVEN_BYTES):
            yield Candidate(words[0].start(), words[-1].end(), uneven)
        return
    whole = [option for option in options if option.payload.data and content.is_whole(option.payload.data)]
    # A telegram's size tells where it ends. Otherwise a last byte belongs to the record, or a wrong length would hide.
    sized = [option for option in whole if _is_telegram(option.payload.data or b"")]
    least_end = _end_of_last_byte(words)
    whole = [option for option in whole if option.end >= least_end]
    likely = [option for option in options if option.payload.is_likely and option.end >= least_end]
    yield (sized or whole or likely or options)[0]


def _is_telegram(data: bytes) -> bool:
    return len(data) in TELEGRAM_SIZES and stated_size(data) != len(data)


def _end_of_last_byte(words: list[re.Match[str]]) -> int:
    """The end of the last group that looks like the others."""
    width = len(words[len(words) // 2][0].rstrip(",;"))
    for word in reversed(words):
        group = word[0].rstrip(",;")
        if len(group) == width and re.fullmatch("(0x)?[0-9A-F]+", group, re.IGNORECASE):
            return word.end()
    return 0
