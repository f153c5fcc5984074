"""The number of a packet or message, which also knows the classes that stand for it."""

from collections.abc import Iterable
from typing import Generic, Self, TypeGuard, TypeVar

from etcs_lang.codec.classes import Element

T_co = TypeVar("T_co", bound=Element, covariant=True)


class Number(int, Generic[T_co]):
    """Equal to NID_PACKET or NID_MESSAGE. `T_co` is the union of its classes over all versions.

    The number alone does not settle the class: the two directions share packet numbers, and a version that lacks
    a number reads it as opaque bits. So `matches` goes by the class.
    """

    forms: frozenset[str]

    def __new__(cls, number: int, *forms: str) -> Self:
        self = super().__new__(cls, number)
        self.forms = frozenset(forms)
        return self

    def matches(self, item: Element) -> TypeGuard[T_co]:
        if item._shape.name not in self.forms:
            return False
        # A user's own layout may have a name that the standard uses in another version.
        return self in (getattr(item, "NID_PACKET", None), getattr(item, "NID_MESSAGE", None))

    def among(self, items: Iterable[Element]) -> list[T_co]:
        return [item for item in items if self.matches(item)]
