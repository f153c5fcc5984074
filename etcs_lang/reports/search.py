"""Finding variables, packets and messages by the words that describe them."""

import re
from collections.abc import Iterable
from itertools import combinations

from etcs_lang.schema.model import Layout
from etcs_lang.schema.variable import Variable

_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[0-9]+|[^\W_]+")
_SHORTEST_START = 4
"""Letters. A shorter word is an abbreviation, and has to stand alone: `MA` is not the start of "main"."""
_SMALL_WORDS = frozenset(["a", "an", "and", "by", "for", "from", "in", "is", "of", "on", "or", "the", "to", "with"])
"""No abbreviation starts or ends with one: "the Staff Responsible" is no TSR."""
_PREFIXES = {"A": "acceleration", "D": "distance", "G": "gradient", "L": "length", "T": "time", "V": "speed"}
"""What the first letter of a variable's name stands for (7.3.2.11)."""


def _words(*texts: str) -> list[str]:
    """In lower case and in the singular. Names fall apart at underscores and capitals."""
    words = []
    for text in texts:
        for word in _WORD.findall(re.sub(r"(?<=[A-Z]{2})s\b", "", text)):
            folded = word.casefold()
            words.append(folded.removesuffix("s") if len(folded) >= _SHORTEST_START else folded)
    return words


def _abbreviations(title: str) -> list[str]:
    """The initials of any two or more neighbouring words, such as `ssp` of "International static speed profile"."""
    words = title.casefold().split()
    initials = "".join(word[0] for word in words)
    ends = [index for index, word in enumerate(words) if word not in _SMALL_WORDS]
    return [initials[first : last + 1] for first, last in combinations(ends, 2)]


class Search:
    """Every word of the query has to be there, in any order."""

    def __init__(self, query: str) -> None:
        self.wanted = set(_words(query.casefold()))

    def finds_layout(self, layout: Layout, variables: Iterable[Variable]) -> bool:
        """The variables' names count, since a title may not have the usual word."""
        noun = "message" if layout.kind == "radio" else layout.kind
        words = _words(noun, layout.name, layout.title, *(variable.name for variable in variables))
        return not self._missing(words + _abbreviations(layout.title))

    def in_variable(self, variable: Variable) -> list[str] | None:
        """None if it is not found. Otherwise the special values that it took, if its name and title were not enough."""
        prefix = _PREFIXES.get(variable.name.partition("_")[0], "")
        own = _words(variable.name, *variable.aliases, variable.title, prefix)
        if not self._missing(own):
            return []
        values = {f"{raw} = {names[0]}": names for raw, names in variable.values.items()}
        values |= {f"bit {bit} = {flag}": (flag,) for bit, flag in enumerate(variable.flags)}
        return [shown for shown, names in values.items() if not self._missing(own + _words(*names))] or None

    def _missing(self, words: list[str]) -> bool:
        return not self.wanted or not all(_is_among(wanted, words) for wanted in self.wanted)


def _is_among(wanted: str, words: list[str]) -> bool:
    if len(wanted) < _SHORTEST_START:
        return wanted in words
    return any(word.startswith(wanted) for word in words)


def vocabulary(titles: Iterable[str]) -> set[str]:
    """The words to suggest for one that is misspelt."""
    return {word for title in titles for word in re.findall(r"[a-z]{4,}", title.casefold())}
