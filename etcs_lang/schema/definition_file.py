"""Reading one file of definitions, with the encodings, limits and scalars of every structured file."""

from pathlib import Path

from etcs_lang import reads
from etcs_lang.errors import InputError, quoted
from etcs_lang.schema import scalars, tree
from etcs_lang.schema.characters import as_windows_1252, decoded, guess_warnings
from etcs_lang.schema.entry import Entry, Place

FORMAT = 1
_SUFFIXES = (".yaml", ".yml", ".json")
_MOST_BYTES = 4 * tree.MAX_CHARACTERS
"""The longest document, in the widest encoding."""
_TEXT_KEYS = frozenset(["title", "clause", "unit", "reason", "versions", "values", "change", "remarks", "flags"])
"""Under these, `0300` and `2.10` are text. Anywhere else they can only be meant as numbers."""


def files_at(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    files = sorted(file for file in path.iterdir() if file.suffix in _SUFFIXES)
    # JSON beside YAML is more likely a sample of the packets than their definition.
    files = [file for file in files if file.suffix != ".json"] or files
    if not files:
        raise Place(str(path), None, "").error("this folder holds no .yaml file, and no .json file")
    return files


def read_file(path: Path, *, own: bool) -> Entry:
    """The standard's files, unlike the user's `own`, are known to spell each number in the usual way."""
    reads.announce(path)
    place = Place(str(path), None, "")
    try:
        with path.open("rb") as stream:
            text = "".join(decoded([stream.read(_MOST_BYTES + 1)]))
        if guess := as_windows_1252(text):
            text = guess
            _warn_of_guess(path, text)
        text = text.removeprefix("\ufeff").rstrip("\x1a")
        documents = list(tree.documents(text))
        if own:
            documents = [_with_numbers(document, is_text=False) for document in documents]
    except OSError as error:
        raise place.error(error.strerror or "cannot be read") from None
    except InputError as error:
        raise Place(str(path), error.findings[0].line, "").error(error.findings[0].message) from None
    if len(documents) != 1:
        raise place.error(f"expected one YAML document, found {len(documents)}")
    file = Entry(documents[0], place)
    if file.get("format", int, FORMAT) != FORMAT:
        raise file.at("format").error(f"this release reads definitions of format {FORMAT}")
    return file


def _warn_of_guess(path: Path, text: str) -> None:
    for number, line in enumerate(text.split("\n"), 1):
        for warning in guess_warnings(line, number):
            reads.warn(path, warning)
            return


def _with_numbers(node: object, *, is_text: bool) -> object:
    """A copy with each number in its usual spelling. That includes keys, which JSON can only write as text."""
    if isinstance(node, tree.Seq):
        items = tree.Seq(_with_numbers(item, is_text=is_text) for item in node)
        items.line, items.lines = node.line, node.lines
        return items
    if not isinstance(node, tree.Map):
        return scalars.text(node) if is_text else _as_number(node)
    mapping = tree.Map()
    mapping.line, mapping.lines = node.line, {}
    for written, value in node.items():
        key, line = _as_number(written), node.lines[written]
        if key in mapping:
            raise InputError.of(
                "syntax", f"{quoted(key)} is given twice, first on line {mapping.lines[key]}", line=line
            )
        mapping[key] = _with_numbers(value, is_text=is_text or (key in _TEXT_KEYS and not _is_entry(value)))
        mapping.lines[key] = line
    return mapping


def _is_entry(value: object) -> bool:
    """The user may call a type `unit` or `flags` too."""
    return isinstance(value, dict) and ("bits" in value or "like" in value)


def _as_number(value: object) -> object:
    number = scalars.number(value)
    if number is None:
        return value
    return number if isinstance(number, int) else scalars.usual_spelling(number)
