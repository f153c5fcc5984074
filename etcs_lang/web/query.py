"""What is typed into the search box, taken apart into words and the conditions of `--where`.

A condition's value may have spaces (`40 km/h`, `end of profile`), and words may follow it. So the value is the longest
run of words that the filter takes, and the rest are words to look for.
"""

import re
from collections.abc import Callable
from itertools import chain
from typing import NamedTuple

from etcs_lang.errors import UsageError
from etcs_lang.records.filters import Filter
from etcs_lang.schema.definitions import Definitions
from etcs_lang.schema.values import OTHER_UNITS

MAX_CHARACTERS = 500
_SIGN = re.compile(r"[<>=]")
_TOKEN = re.compile(r'(?:"[^"]*"|\S)+')
_JOINS_NEXT = re.compile(r"[<>=,]$")
_JOINS_PREVIOUS = re.compile(r"!=|[<>=,]")
_VARIABLE = re.compile(r"[A-Z]+_[A-Z0-9_]+")
_UNITS = {"mph", *OTHER_UNITS, *chain.from_iterable(OTHER_UNITS.values())}
_RATIO = re.compile(r"[a-z]+/[a-z]*")
_CONNECTIVES = ("and", "--where")
_NUMBERED = ("packet", "message")


class Query(NamedTuple):
    words: list[str]
    """Each a word, or a phrase that was in quotes."""
    conditions: list[str]


def parse_query(text: str, definitions: Definitions, is_met: Callable[[str], bool]) -> Query:
    """`is_met` says whether any record meets a condition. It tells where a text ends, since any text is valid."""
    query = Query([], [])
    tokens = _tokens(text)
    while tokens:
        token = tokens.pop(0)
        if _is_condition(token):
            following = _until_condition(tokens)
            taken = _words_of_value(_unquoted(token), following, definitions, is_met)
            query.conditions.append(" ".join([_unquoted(token), *following[:taken]]))
            del tokens[:taken]
        elif _VARIABLE.fullmatch(token) and _refusal(f"{token}=*", definitions) is None:
            query.conditions.append(f"{token}=*")
        elif token.casefold() in _NUMBERED and tokens and tokens[0].isdecimal():
            query.words.append(f"{token} {tokens.pop(0)}")
        elif token not in _CONNECTIVES and (word := token.strip('" ')):
            query.words.append(word)
    return query


def _tokens(text: str) -> list[str]:
    """Parted at spaces, except within quotes and around a comparison's sign or a comma."""
    tokens: list[str] = []
    for token in _TOKEN.findall(text):
        if tokens and _belong_together(tokens[-1], token):
            tokens[-1] += token
        else:
            tokens.append(token)
    return tokens


def _belong_together(first: str, second: str) -> bool:
    if _JOINS_PREVIOUS.match(second):
        return True
    awaits_value = _is_condition(first) and bool(_JOINS_NEXT.search(first))
    return awaits_value and not _is_condition(second)


def _is_condition(token: str) -> bool:
    return bool(_SIGN.search(token))


def _unquoted(token: str) -> str:
    """A whole condition may stand in quotes, as it does for a shell."""
    return token[1:-1] if token.startswith('"') and token.endswith('"') else token


def _until_condition(tokens: list[str]) -> list[str]:
    for count, token in enumerate(tokens):
        if _is_condition(token) or token in _CONNECTIVES:
            return tokens[:count]
    return tokens[:]


def _words_of_value(start: str, following: list[str], definitions: Definitions, is_met: Callable[[str], bool]) -> int:
    """How many of the following words belong to the condition. Raises the filter's refusal if it takes none."""
    # Without its unit a number is raw, so `V_TSR<=4 m` must be refused, and not read as a raw 4 and the word "m".
    least = 0
    if following and start[-1].isdecimal() and _looks_like_unit(following[0]):
        least = 1
    readings = {count: " ".join([start, *following[:count]]) for count in range(len(following), least - 1, -1)}
    refusals = {count: _refusal(condition, definitions) for count, condition in readings.items()}
    valid = [count for count in readings if refusals[count] is None]
    if not valid and (refusal := refusals[least]):
        raise refusal
    if len(valid) == 1 or not _takes_any_text(start, definitions):
        return valid[0]
    return next((count for count in valid if is_met(readings[count].replace("!=", "=", 1))), valid[0])


def _looks_like_unit(word: str) -> bool:
    """Also one that we do not take, or that is mistyped: the filter's refusal then names the right ones."""
    return word in _UNITS or word.casefold() in _UNITS or bool(_RATIO.fullmatch(word.casefold()))


def _takes_any_text(condition: str, definitions: Definitions) -> bool:
    return _refusal(f"{condition} no such value", definitions) is None


def _refusal(condition: str, definitions: Definitions) -> UsageError | None:
    try:
        Filter([condition], definitions)
    except UsageError as refusal:
        return refusal
    return None
