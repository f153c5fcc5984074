"""Which elements of the user's own tree are records. The keys that hold them are decided once, from a sample."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from functools import lru_cache

from etcs_lang.inputs.columns import cell_payload
from etcs_lang.inputs.document_signs import Signs, is_own_key, signs_of
from etcs_lang.inputs.elements import Element
from etcs_lang.inputs.free_text import holds_whole
from etcs_lang.inputs.intake import Intake
from etcs_lang.inputs.payload import MIN_DIGITS, parse_as
from etcs_lang.inputs.rows import MAX_RECORD_TEXT

_MOST_KEYS = 4096
_FEWEST_CHARACTERS = 10
"""The shortest record, in base64."""
_TELLING_KEY = re.compile(r"(?:telegram|t[eé]l[eé]gramme|hex)[a-z]{0,2}(?:[ _-]?(?:hex|data|bits))?", re.IGNORECASE)
_UUID = re.compile(r"\{?[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}\}?", re.IGNORECASE)


class Holding(Enum):
    BITS = auto()
    DOCUMENT = auto()


class _Look(Enum):
    """What a value looks like, whatever its key."""

    WORDS = auto()
    OTHER_BYTES = auto()
    """Such as a checksum."""
    LIKELY = auto()
    WHOLE = auto()
    AMONG_WORDS = auto()


class Holdings:
    def __init__(self, intake: Intake) -> None:
        self.intake = intake
        self.wanted = (intake.settings.column or "").casefold()
        self.keys: set[str] = set()
        """Whatever stands under these is meant to be a record, so a bad value cannot pass for a label."""
        self.has_documents_at_top = False
        self._keys_of_other_bytes: set[str] = set()
        self._look = lru_cache(maxsize=1024)(self._look_at)

    def learn(self, sample: Iterable[Element]) -> None:
        looks: dict[str, Counter[_Look]] = {}
        for element in sample:
            if (
                signs_of(element.source) is Signs.CLEAR
                and not self.intake.settings.jru_issue
                and not self._has_records_of_others(element)
            ):
                self.has_documents_at_top = True
                continue
            self.keys.update(self._keys_of_documents(element, ""))
            for key, leaf in element.leaves():
                if leaf.text:
                    looks.setdefault(key, Counter())[self._look(leaf.text[: MAX_RECORD_TEXT + 1])] += 1
        # One checksum in twenty starts like a telegram.
        self._keys_of_other_bytes = {
            key
            for key, found in looks.items()
            if found[_Look.OTHER_BYTES] >= found[_Look.LIKELY] and found[_Look.OTHER_BYTES] and not found[_Look.WHOLE]
        }
        counts = {key: found[_Look.WHOLE] + found[_Look.LIKELY] for key, found in looks.items()}
        filled = [key for key, count in counts.items() if count and key not in self._keys_of_other_bytes]
        # A telegram that strays into a remark does not make every remark a bad telegram.
        mostly = [key for key in filled if 2 * counts[key] >= looks[key].total()]
        self.keys.update(mostly or filled)

    def of(self, element: Element, key: str, *, is_top: bool = False) -> Holding | None:
        if element.text is not None:
            return Holding.BITS if self._is_bits(element, key) else None
        if self._is_document(element, key, is_top):
            self._remember(key)
            return Holding.DOCUMENT
        return None

    def any_in(self, element: Element, parent_key: str = "") -> bool:
        """The children come first: judging the element may look at them again, which must not double at each level."""
        key = element.key_under(parent_key)
        return any(self.any_in(child, key) for child in element.children) or self.of(element, key) is not None

    def is_named(self, element: Element, key: str) -> bool:
        return self.wanted in (key.casefold(), element.name.casefold())

    def _is_for_records(self, element: Element, key: str) -> bool:
        if self.wanted:
            return self.is_named(element, key)
        return key in self.keys or (not self.keys and bool(_TELLING_KEY.fullmatch(key)))

    def _is_bits(self, element: Element, key: str) -> bool:
        if self._is_for_records(element, key):
            # An element with others in it, as `<telegram><hex>`, need not have text as well.
            return bool(element.text) or not any(self.any_in(child, key) for child in element.children)
        if self.wanted:
            return False
        look = self._look((element.text or "")[: MAX_RECORD_TEXT + 1])
        if look is _Look.LIKELY:
            return key not in self._keys_of_other_bytes
        if look is _Look.WHOLE and not self.keys:
            self._remember(key)  # the sample ended before the first record
        return look in (_Look.WHOLE, _Look.AMONG_WORDS)

    def _is_document(self, element: Element, key: str, is_top: bool) -> bool:
        source = element.source
        if not isinstance(source, dict) or self.intake.settings.jru_issue:
            return False
        signs = signs_of(source)
        if is_top:
            # Among our documents, one that is misspelt beyond recognition is still to be explained.
            is_candidate = signs is Signs.CLEAR or (
                not self.keys and (signs is Signs.SOME or self.has_documents_at_top)
            )
            is_candidate = is_candidate or (not self.keys and all(map(is_own_key, source)))
        elif self._is_for_records(element, key):
            is_candidate = signs is not Signs.NONE
        else:
            is_candidate = signs is Signs.CLEAR and "NID_PACKET" not in source and not self.wanted
        return is_candidate and not self._has_records_of_others(element)

    def _has_records_of_others(self, element: Element) -> bool:
        """As in `{"NID_BG": 5, "telegram": "A0..."}`, which only borrows a name of ours."""
        source = element.source
        if not isinstance(source, dict) or "NID_PACKET" in source:
            return False
        if self.wanted and any(child.name.casefold() == self.wanted for child in element.children):
            return True
        if "hex" in source and signs_of(source) is Signs.CLEAR:
            return False
        others = [child for child in element.children if not is_own_key(child.name) or child.name == "packets"]
        return any(self.any_in(child) for child in others if not _is_packets(child))

    def _keys_of_documents(self, element: Element, key: str) -> Iterator[str]:
        for child in element.children:
            child_key = child.key_under(key)
            if child.text is None and self._is_document(child, child_key, is_top=False):
                yield child_key
            else:
                yield from self._keys_of_documents(child, child_key)

    def _remember(self, key: str) -> None:
        if key and len(self.keys) < _MOST_KEYS:
            self.keys.add(key)

    def _look_at(self, text: str) -> _Look:
        content, notation = self.intake.content, self.intake.settings.notation
        if len(text) < _FEWEST_CHARACTERS or _UUID.fullmatch(text):
            return _Look.WORDS
        if len(text) > MAX_RECORD_TEXT:
            # It is refused as too long, if it starts like a record.
            return _Look.LIKELY if self._look_at(text[: 4 * MIN_DIGITS]) is _Look.LIKELY else _Look.WORDS
        payload = cell_payload(text, content)
        if payload is None and "\n" in text:
            payload = cell_payload("".join(text.split()), content)
        if payload is None and notation == "base64" and (decoded := parse_as(text, notation, content)).data:
            payload = decoded
        if payload and payload.is_likely:
            return _Look.WHOLE if payload.data and content.is_whole(payload.data) else _Look.LIKELY
        if holds_whole(text, content):
            return _Look.AMONG_WORDS
        return _Look.OTHER_BYTES if payload else _Look.WORDS


def _is_packets(element: Element) -> bool:
    """A list of our packets, under whatever key. Their DATA and X_TEXT are no records."""
    return any(isinstance(child.source, dict) and "NID_PACKET" in child.source for child in element.children)
