"""Records that take several lines: arrays in source code, and hex that is wrapped."""

import re
from collections.abc import Iterable, Iterator, Sequence

from etcs_lang.inputs.comments import is_comment
from etcs_lang.inputs.content import USER_SIZES, Content, starts_like_telegram
from etcs_lang.inputs.payload import parse
from etcs_lang.inputs.rows import MAX_RECORD_TEXT
from etcs_lang.records.lines import Line

_CODE_COMMENT = re.compile(r"/\*.*?(?:\*/|$)|//.*|(?<!16)#.*")
_ITEMS = re.compile(r"[\s,]*(?:0x.*)?", re.IGNORECASE)
_CLOSER = re.compile(r"[}\]]")
_MOST_WRAPPED_LINES = 130  # the longest message, at eight bytes a line


def with_arrays_joined(lines: Iterable[Line]) -> Iterator[Line]:
    """Makes one line of an array of bytes in braces or brackets."""
    held: list[Line] = []
    size = 0
    for line in lines:
        if held:
            items, *after = _CLOSER.split(_code(line), 1)
            size += len(line.text) + 1
            if _ITEMS.fullmatch(items) and size <= MAX_RECORD_TEXT:
                held.append(line)
                if after:
                    yield _joined(held, " ")
                    held = []
                continue
            yield from held  # no array of bytes after all, or the outer brace of an array of arrays
            held = []
        if _opens_array(line):
            held, size = [line], len(line.text)
        else:
            yield line
    yield from held


def with_wrapped_joined(lines: Iterable[Line], content: Content) -> Iterator[Line]:
    """A record ends at a blank line or a comment, or with a shorter line that makes it whole."""
    held: list[Line] = []
    size = 0
    for line in lines:
        if is_comment(line.text):
            if held:
                yield _joined(held, "")
            held, size = [], 0
            yield line
            continue
        held.append(line)
        size += len(line.text)
        is_shorter = len(line.text.strip()) < len(held[0].text.strip())
        if size > MAX_RECORD_TEXT or (is_shorter and _is_whole(held, content)):
            yield _joined(held, "")
            held, size = [], 0
    if held:
        yield _joined(held, "")


def first_wrapped(sample: Sequence[Line], content: Content) -> Line | None:
    """The first line of bare digits, if it is no record by itself but makes one with the lines after it."""
    start = next((index for index, line in enumerate(sample) if _starts_record(line, content)), None)
    if start is None:
        return None
    first = parse(_code(sample[start]), content)
    if first is None or first.data is None:
        return None
    # A telegram's content may end on its first line, and only fill follow.
    is_sound = content.is_sound(first.data)
    if is_sound and not (starts_like_telegram(first.data) and len(first.data) not in USER_SIZES):
        return None
    for end in range(start + 2, min(len(sample), start + _MOST_WRAPPED_LINES) + 1):
        if is_comment(sample[end - 1].text) or _is_whole(sample[end - 1 : end], content):
            return None
        if _is_whole(sample[start:end], content) and (
            not is_sound or len(_data(sample[start:end], content)) in USER_SIZES
        ):
            return sample[start]
    return None


def _starts_record(line: Line, content: Content) -> bool:
    payload = None if is_comment(line.text) else parse(_code(line), content)
    return payload is not None and payload.data is not None and len(payload.data) > 4


def _data(lines: Sequence[Line], content: Content) -> bytes:
    payload = parse("".join(_joined(lines, "").text.split()), content)
    return payload.data if payload and payload.data else b""


def _is_whole(lines: Sequence[Line], content: Content) -> bool:
    return content.is_whole(_data(lines, content))


def _code(line: Line) -> str:
    """Without its comment. Base64 has slashes, but no commas."""
    if "," not in line.text and " " not in line.text.strip():
        return line.text.partition("#")[0].strip()
    return _CODE_COMMENT.sub("", line.text).strip()


def _opens_array(line: Line) -> bool:
    if ("{" not in line.text and "[" not in line.text) or is_comment(line.text):
        return False
    code = _code(line)
    opener = max(code.rfind("{"), code.rfind("["))
    rest = code[opener + 1 :]
    return opener >= 0 and not _CLOSER.search(rest) and bool(_ITEMS.fullmatch(rest))


def _joined(lines: Sequence[Line], glue: str) -> Line:
    return lines[0]._replace(text=glue.join(map(_code, lines)), is_last=lines[-1].is_last)
