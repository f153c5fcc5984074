"""What a decoder may call our variables."""

from collections.abc import Iterable, Mapping
from functools import lru_cache

from etcs_lang.errors import UsageError, quoted, suggestion
from etcs_lang.schema.model import Field, Rest, SystemVersion
from etcs_lang.schema.walk import rows_of


def parse_renames(words: Iterable[str]) -> dict[str, str]:
    """Our name by theirs, from the values of `--rename`."""
    renames: dict[str, str] = {}
    for word in words:
        theirs, _, ours = word.rpartition("=")
        if not theirs or not ours:
            raise UsageError.of("usage", f"--rename takes THEIRS=OURS, such as nid_bg=NID_BG, not {quoted(word)}")
        if renames.setdefault(theirs, ours) != ours:
            raise UsageError.of("usage", f"--rename gives {quoted(theirs)} two names, {renames[theirs]} and {ours}")
    return renames


def checked_renames(system: SystemVersion, renames: Mapping[str, str]) -> dict[str, str]:
    """The same, with each of our names as this version spells it."""
    known = spellings(system)
    for theirs, ours in renames.items():
        if ours not in known:
            hint = suggestion(ours, known)
            if theirs in known:
                hint = f"; their name comes first, as in {ours}={theirs}"
            raise UsageError.of("usage", f"--rename: version {system.name} has no variable {quoted(ours)}{hint}")
    return {theirs: known[ours] for theirs, ours in renames.items()}


@lru_cache(maxsize=16)
def spellings(system: SystemVersion) -> Mapping[str, str]:
    """The name in `--format flat`, by that name, by those of other versions, and by the key in our documents."""
    names = {}
    for layout in system.layouts():
        for _, row in rows_of(layout):
            if isinstance(row, Field):
                names[row.key] = row.variable.name
            elif isinstance(row, Rest):
                names[row.attribute] = row.attribute
    for variable in system.variables.values():
        names.update(dict.fromkeys(variable.aliases, variable.name))
    return names | {name: name for name in system.variables}
