"""The records that have all the words and meet all the conditions of a search."""

import re
from collections.abc import Sequence
from typing import Annotated

import msgspec

from etcs_lang.errors import Finding
from etcs_lang.records.filters import Filter
from etcs_lang.records.reading import Reading
from etcs_lang.web.listing import description_of, folds, listed
from etcs_lang.web.outline import Json
from etcs_lang.web.query import MAX_CHARACTERS, parse_query
from etcs_lang.web.workspace import Workspace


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
        texts = workspace.once("search texts", lambda: list(map(_text_of, readings, workspace.findings)))
        pattern = _pattern_of(word)
        matches = [index for index in matches if pattern.search(texts[index])]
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


def _text_of(reading: Reading, findings: Sequence[Finding]) -> str:
    """All that words are looked for in."""
    record, description = reading.record, description_of(reading)
    parts = [record.label, record.aspect, record.session, record.time, description.sender, description.gist]
    parts += description.headings or ["unreadable record"]
    if record.position_m is not None:
        parts.append(f"{record.position_m:.1f}".removesuffix(".0") + " m")
    if header := description.header:
        parts.append(f"group {header.identity} balise {header.identity}, {header.N_PIG + 1} of {header.group_size}")
    parts += [f"{finding.severity} {finding.rule}" for finding in findings]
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
