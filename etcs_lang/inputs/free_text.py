"""Finding the telegram in a line that has other words too, such as a log line."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from etcs_lang.inputs.payload import MIN_DIGITS, Payload, parse, starts_like_telegram, stated_size

# An equals sign parts a key from its value, unless it is the padding of base64.
_WORD = re.compile(r"[^\s=\"'\[\](){}<>]+(?:={1,2}(?![^\s\"'\])}>,;]))?")
_GROUP = re.compile(
    r"(?:0x)?(?:[0-9A-F]{1,16}|[0-9A-F][^\W_]|[^\W_][0-9A-F]|(?=.*[0-9])[0-9A-FOIL]{3,16})[,;]?", re.IGNORECASE
)
_KEY = re.compile(r"[A-Za-z_]*[G-Zg-z][A-Za-z_]*:")
_MOST_STRAY_WORDS = 3


class Candidate(NamedTuple):
    start: int
    end: int
    payload: Payload


def candidates(text: str, form: str | None) -> Iterator[Candidate]:
    for is_run, group in groupby(_WORD.finditer(text), lambda word: bool(_GROUP.fullmatch(word[0]))):
        words = list(group)
        if is_run:
            yield from _in_run(text, words, form)
            continue
        for word in words:
            start = key.end() if (key := _KEY.match(text, word.start(), word.end())) else word.start()
            if payload := substantial(text[start : word.end()], form):
                yield Candidate(start, word.end(), payload)


def substantial(text: str, form: str | None) -> Payload | None:
    """As `parse`, but None for what is too short to stand out among other words."""
    payload = parse(text) if len(text) > 4 else None
    if payload is None or (payload.data is not None and len(payload.data) < MIN_DIGITS // 2):
        return None
    return parse(text, form) if form else payload


def _in_run(text: str, words: list[re.Match[str]], form: str | None) -> Iterator[Candidate]:
    """Hex in groups. A count or a word like `BC` may stand beside it, so look for where a telegram starts."""
    options = [
        Candidate(start, end, payload)
        for last in range(len(words), max(0, len(words) - _MOST_STRAY_WORDS), -1)
        for first in range(min(last, _MOST_STRAY_WORDS + 1))
        if (payload := substantial(text[(start := words[first].start()) : (end := words[last - 1].end())], form))
    ]
    damaged = [option for option in options[:1] if option.payload.data is None]
    whole = [option for option in options if option.payload.data and _is_whole(option.payload.data)]
    yield from (whole or damaged or [option for option in options if option.payload.is_likely] or options)[:1]
    if (
        not options
        and (payload := parse("".join(word[0] for word in words)))
        and (payload.is_likely or len(payload.data or b"") > 20)
    ):
        yield Candidate(words[0].start(), words[-1].end(), payload)  # groups of uneven width


def _is_whole(data: bytes) -> bool:
    if len(data) in (43, 128) and stated_size(data) != len(data):
        from etcs_lang.airgap.coding import format_of

        return format_of(data).has_check_bits(format_of(data).from_bytes(data))
    return stated_size(data) == len(data) or (starts_like_telegram(data) and len(data) in (27, 104))


def has_prefix(text: str) -> bool:
    """Whether a line that reads as damaged hex is rather a few short words and then a telegram."""
    found = list(candidates(text, None))
    return len(found) == 1 and found[0].start > 0 and (found[0].payload.is_likely or found[0].payload.data is None)
