"""Telling JSON and XML by their first characters. They are read from the bytes, since they need no line ends."""

import re
from collections.abc import Iterator
from itertools import chain

from etcs_lang.schema.characters import decoded

_ENOUGH = 2000
_MOST_CHUNKS = 64
_JSON = re.compile(r"""\{\s*(?:["'}]|\w+ *:\s)""")
_JSON_LIST = re.compile(r"""\[\s*(?:["'{]|\]\s*$|\[\s*(?:["'{]|[0-9]{1,3}\s*,))""")
_NAME = r"[^\W\d][\w:.-]*"
_XML = re.compile(rf"<(?:\?xml|!--|!DOCTYPE|{_NAME}(?:\s+{_NAME}\s*=|\s*/?>\s*(?:<|$)|\s*$))")
_XML_ELEMENT = re.compile(rf"<({_NAME})>[^<]*</\1>")
_BLANK = " \t\r\n\ufeff"
_UNTELLING = re.compile(rf"[\[{{{_BLANK}]*")


def markup_form(start: str) -> str | None:
    """`documents` or `xml`, if the text starts like one of them."""
    start = start.lstrip(_BLANK)[:_ENOUGH]
    depth = len(start) - len(start.lstrip("[" + _BLANK))
    innermost = start[max(start.rfind("[", 0, depth), 0) :]
    if _JSON.match(start) or _JSON_LIST.match(start) or _JSON_LIST.match(innermost) or start.startswith("[[[["):
        return "documents"
    return "xml" if _XML.match(start) or _XML_ELEMENT.match(start) else None


def peek_markup(chunks: Iterator[bytes]) -> tuple[str | None, Iterator[bytes]]:
    """The form, and the chunks from their start again. It waits for no more than the first line that says something."""
    seen: list[bytes] = []
    start = ""
    for chunk in chunks:
        seen.append(chunk)
        start = "".join(decoded(each[: 4 * _ENOUGH] for each in seen))
        untelling = _UNTELLING.match(start)
        telling = start[untelling.end() :] if untelling else start
        if len(start) >= _ENOUGH or len(seen) >= _MOST_CHUNKS or "\n" in telling or "\r" in telling:
            break
    return markup_form(start), chain(seen, chunks)
