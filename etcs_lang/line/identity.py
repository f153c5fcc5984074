"""The identity of a balise group."""

from typing import NamedTuple

from etcs_lang.language.values import UNKNOWN_GROUP

_GROUP_BITS = 14  # 7.5.1.85


class Identity(NamedTuple):
    NID_C: int
    NID_BG: int

    @classmethod
    def of_lrbg(cls, nid_lrbg: int) -> "Identity":
        """NID_LRBG is the region, then the group (7.5.1.90)."""
        return cls(*divmod(nid_lrbg, 1 << _GROUP_BITS))

    @property
    def nid_lrbg(self) -> int:
        return self.NID_C << _GROUP_BITS | self.NID_BG

    @property
    def is_unknown(self) -> bool:
        """Linking announces such a group where it expects repositioning (3.4.4.2.2)."""
        return self.NID_BG == UNKNOWN_GROUP

    def neighbour(self, nid_c: int | None, nid_bg: int) -> "Identity":
        """A group that is named after this one: without an NID_C of its own, it is in the same region (7.5.1.121)."""
        return Identity(self.NID_C if nid_c is None else nid_c, nid_bg)

    def __str__(self) -> str:
        return f"{self.NID_C}/{self.NID_BG}"
