"""The user's own XML, JSON or YAML as one kind of tree, so that one piece of code finds the records in all three."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from etcs_lang.errors import Finding

_PLAIN_NAMES = ("value", "text")


class Element(NamedTuple):
    """An element or attribute of XML, or a value of JSON. The items of a list have the name of the list."""

    name: str
    line: int
    text: str | None = None
    """None where it has no value of its own."""
    children: Sequence["Element"] = ()
    source: object = None
    """The mapping that it was made from, which may be one of our documents."""
    is_list: bool = False

    def key_under(self, parent_key: str) -> str:
        """What its value is called. In `{"km": {"value": 3}}` that is `km`."""
        return parent_key if parent_key and self.name.lower() in _PLAIN_NAMES else self.name

    def leaves(self, parent_key: str = "") -> Iterator[tuple[str, "Element"]]:
        """It and all below it that have a value, each with its key."""
        key = self.key_under(parent_key)
        if self.text is not None:
            yield key, self
        for child in self.children:
            yield from child.leaves(key)


class Branch(NamedTuple):
    """As much of a file as is held at one time."""

    line: int
    element: Element | None
    """None where there are only findings."""
    ancestors: Sequence[Element] = ()
    """From the outside in, each with what it has so far."""
    findings: Sequence[Finding] = ()
    is_last: bool = False
    size: int = 0
    """About how many characters it stands for."""
