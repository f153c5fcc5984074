"""What the lines above a table say about it."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from etcs_lang.inputs.variable_table.lines import SEPARATORS, TableLine, split_cells, unquoted

_DECORATION = " \t|;,#*=-_/\u2500\u2550"
_CONTEXT = "# context: "
_OWN_TITLE = re.compile(r".{1,100} \(version ([0-9.]{3,5}), ([0-9]{1,4}) bytes(?:, shaped)?(?:, line [0-9]+)?\)")
_PART = re.compile(
    r"\W*+(?:(?:pac?ket|paquete?|pacchetto|pakket)\W{0,3}[0-9]|(?:telegram |message )?header\W*$|\w+\[[0-9]+\]$)",
    re.IGNORECASE,
)


class Title(NamedTuple):
    label: str = ""
    version: str | None = None
    size: int | None = None
    """In bytes. The text of `etcs decode` states both."""
    marks: str = ""
    """The record's context, as in `pos=1200 aspect="stop"`."""


def says_nothing(text: str) -> bool:
    """A blank line, a rule, or the title of a part such as `Packet 5: Linking`."""
    return not text.strip(_DECORATION + ":+") or bool(_PART.match(text))


def read_title(above: Sequence[str], first: TableLine) -> Title:
    """`above` is without the heading, if that was recognised."""
    if above and above[-1].startswith(_CONTEXT):
        label = above[-2] if len(above) > 1 and above[-2].startswith("# ") else ""
        return Title(label.removeprefix("# ").strip(), marks=above[-1].removeprefix(_CONTEXT))
    for index, text in enumerate(above):
        if match := _OWN_TITLE.fullmatch(text.strip()):
            return Title(" ".join(each.strip() for each in above[index + 1 :]), match[1], int(match[2]))
    for text in reversed(above):
        if not text.strip(_DECORATION):
            continue
        if text.startswith("# "):
            return Title(text.removeprefix("# ").strip())
        if not _is_heading(text, first):
            return Title(_words(text, first.separator))
    return Title()


def _is_heading(text: str, first: TableLine) -> bool:
    """One in a language that we do not know has a word over each cell."""
    if first.separator not in SEPARATORS or any(map(str.isdigit, text)):
        return False
    filled = [cell for cell in (*first.before, first.name, *first.after) if cell]
    return sum(map(bool, split_cells(text, first.separator))) >= len(filled)


def _words(text: str, separator: str) -> str:
    text = text.strip(_DECORATION).removesuffix(":")
    if separator == "\t":
        text = " ".join(filter(None, text.split("\t")))
    return unquoted(text)
