"""Reading the YAML tables beside this file. A name that they get wrong stops the import, and is shown with its line."""

from collections.abc import Iterable, Mapping
from importlib.resources import files
from typing import NamedTuple, TypeVar

from etcs_lang.errors import DefinitionError, quoted, suggestion
from etcs_lang.schema.tree import documents, line_of

T = TypeVar("T")


class TableNode(NamedTuple):
    """A value in a table, and where it stands."""

    file: str
    line: int | None
    value: object

    def refusal(self, message: str) -> DefinitionError:
        return DefinitionError.of("definition", f"{self.file}, line {self.line}: {message}")

    def entries(self) -> list[tuple["TableNode", "TableNode"]]:
        """The keys and values of a mapping."""
        if not isinstance(self.value, dict):
            raise self.refusal(f"expected a mapping, not {quoted(self.value)}")
        found = []
        for key, value in self.value.items():
            line = line_of(self.value, key)
            found.append((TableNode(self.file, line, key), TableNode(self.file, line, value)))
        return found

    def keyed(self, required: Iterable[str], optional: Iterable[str] = ()) -> dict[str, "TableNode"]:
        """A mapping that has these keys and no others."""
        known = {name: name for name in (*required, *optional)}
        found = {key.one_of(known, "key"): value for key, value in self.entries()}
        for name in required:
            if name not in found:
                raise self.refusal(f"the key {quoted(name)} is missing")
        return found

    def elements(self) -> list["TableNode"]:
        if not isinstance(self.value, list):
            raise self.refusal(f"expected a list, not {quoted(self.value)}")
        return [self._replace(value=each) for each in self.value]

    def words(self) -> list["TableNode"]:
        return [self._replace(value=word) for word in self.text().split()]

    def text(self) -> str:
        if not isinstance(self.value, str):
            raise self.refusal(f"expected text, not {quoted(self.value)}")
        return self.value

    def number(self) -> int:
        if not isinstance(self.value, int):
            raise self.refusal(f"expected a number, not {quoted(self.value)}")
        return self.value

    def one_of(self, known: Mapping[str, T], what: str) -> T:
        """What this name or number stands for."""
        name = str(self.value)
        if name not in known:
            raise self.refusal(f"unknown {what} {quoted(name)}{suggestion(name, known)}")
        return known[name]


def table_text(file: str) -> str:
    return files(__package__).joinpath(file).read_text(encoding="utf-8")


def parse_table(file: str, text: str) -> TableNode:
    return TableNode(file, 1, next(documents(text), None))
