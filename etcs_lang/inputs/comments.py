"""Telling comments from text that only has their marks in it, such as `retry #2`."""

import re

from etcs_lang.inputs.content import Content
from etcs_lang.inputs.free_text import candidates, holds_whole
from etcs_lang.inputs.payload import SPREADSHEET_ERROR
from etcs_lang.records.record import RawRecord

_LEADING = re.compile(r"\s*(#|//(?!//)|--(?!-*>)|%|/\*|\x1a|sep=.$|$)")
_NUMBERED = re.compile(r"\s*#[0-9]+\b")
_ENCLOSED = re.compile(r"/\*.*?(?:\*/|$)")
_MARK = re.compile(r"(?<!16)#(?![0-9])|(?<=\s)//")
_CLEAR_MARK = re.compile(r"(?<=\s)(?:#\s+(?![0-9\s])|//)")


def is_comment(text: str) -> bool:
    """The whole line is a comment, or blank."""
    if not _LEADING.match(text):
        return False
    error = SPREADSHEET_ERROR.match(text.strip())
    return error is None or error[0].startswith("###")


def is_numbered(text: str) -> bool:
    """It starts like `#12`: a running number, or else a line that has been commented out."""
    return bool(_NUMBERED.match(text))


def split_comment(text: str, content: Content) -> tuple[str, str]:
    """What stands before a comment at the end of the line, and that comment.

    After the record any mark starts a comment. Before it, only a mark does that stands by itself and numbers nothing.
    """
    enclosed = " ".join(_ENCLOSED.findall(text))
    if enclosed:
        text = _ENCLOSED.sub(" ", text)
    if not _MARK.search(text, 1):
        return text.strip(), enclosed
    first = next((each for each in candidates(text, content) if each.payload.is_likely), None)
    mark = _CLEAR_MARK.search(text, 0, first.start) if first else None
    mark = mark or _MARK.search(text, first.end if first else 1)
    if mark is None:
        return text.strip(), enclosed
    return text[: mark.start()].strip(), f"{enclosed} {text[mark.start() :]}"


def commented_out(line: int, comment: str, content: Content) -> list[RawRecord]:
    """A warning, if the comment holds a whole record."""
    if not holds_whole(comment.replace("#", " "), content):
        return []
    return [
        RawRecord.remark(line, "commented-out", f"a {content.noun} here is taken for part of a comment, and not read")
    ]
