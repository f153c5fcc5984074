"""The records that have all the words and meet all the conditions of a search."""

import re
from collections.abc import Sequence
from typing import Annotated

import msgspec

from etcs_lang.checks.rules import RULES
from etcs_lang.records.filters import Filter
from etcs_lang.records.reading import Reading
from etcs_lang.web.listing import description_of, folds, listed
from etcs_lang.web.outline import Json
from etcs_lang.web.query import MAX_CHARACTERS, parse_query
from etcs_lang.web.workspace import Workspace

_NAMES_OF_FINDINGS = frozenset({"error", "warning", *RULES})


class SearchRequest(msgspec.Struct, forbid_unknown_fields=True):
    text: Annotated[str, msgspec.Meta(max_length=MAX_CHARACTERS)]


class ListingRequest(msgspec.Struct, forbid_unknown_fields=True):
    pass


def search(workspace: Workspace, request: SearchRequest) -> Json:
    readings, definitions = workspace.readings, workspace.definitions

    def is_met(condition: str) -> bool:
        return any(map(Filter([condition], definitions).accepts, readings))

    query = parse_query(request.text, definitions, is_met)
    matches: Sequence[int] = range(len(readings))
    for word in query.words:
        having = _having(word, workspace)
        matches = [index for index in matches if index in having]
    wanted = Filter(query.conditions, definitions)
    return {
        "matches": [index for index in matches if wanted.accepts(readings[index])],
        "words": query.words,
        "conditions": query.conditions,
        "doubts": [finding.message for finding in wanted.doubts],
    }


def listing(workspace: Workspace, _request: ListingRequest) -> Json:
    """What edits have changed in the list: an edit of a header can move other records into or out of a fold."""
    readings = workspace.readings
    edited = [{"index": index, **listed(readings[index])} for index in sorted(workspace.edited)]
    return {"folds": folds(readings), "edited": edited}


def _having(word: str, workspace: Workspace) -> set[int]:
    """Checking a long input takes many seconds, so only a word that asks for findings waits for them."""
    pattern = _pattern_of(word)
    texts = workspace.once("search texts", lambda: [_text_of(reading) for reading in workspace.readings])
    having = {index for index, text in enumerate(texts) if pattern.search(text)}
    is_whole_name = word.casefold() in _NAMES_OF_FINDINGS
    can_only_be_a_rule = not having and any(map(pattern.search, _NAMES_OF_FINDINGS))
    if is_whole_name or can_only_be_a_rule:
        for index, findings in enumerate(workspace.findings):
            if any(pattern.search(f"{finding.severity} {finding.rule}") for finding in findings):
                having.add(index)
    return having


def _text_of(reading: Reading) -> str:
    """All that words are looked for in, apart from findings."""
    record, description = reading.record, description_of(reading)
    parts = [record.label, record.aspect, record.session, record.time, description.sender, description.gist]
    parts += description.headings or ["unreadable record"]
    if record.position_m is not None:
        parts.append(f"{record.position_m:.1f}".removesuffix(".0") + " m")
    if header := description.header:
        parts.append(f"group {header.identity} balise {header.identity}, {header.N_PIG + 1} of {header.group_size}")
    return "\n".join(parts).casefold()


def _pattern_of(word: str) -> re.Pattern[str]:
    """Any part of a word matches, but a number only as a whole: 426/10 does not find 426/101."""
    literal = re.escape(word.casefold())
    pattern = literal
    if word[0].isdecimal():
        pattern += f"(?<![0-9]{literal})"  # after the literal, so that the engine can skip ahead to that
    if word[-1].isdecimal():
        pattern += "(?![0-9])"
    return re.compile(pattern)
