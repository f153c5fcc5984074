"""The message authentication code and its keys (SUBSET-037-2 6.2.2, 6.2.3)."""

import re
from functools import cached_property

from etcs_lang.errors import UsageError, needing_extra

MAC_SIZE = 8
_BLOCK = 8


class Key:
    """Three DES keys. No representation or complaint shows them."""

    def __init__(self, secret: bytes) -> None:
        with needing_extra("capture"):
            from cryptography.hazmat.decrepit.ciphers.algorithms import TripleDES
            from cryptography.hazmat.primitives.ciphers import Cipher, modes

        self._secret = secret
        self._triple = Cipher(TripleDES(secret), modes.ECB())
        # With three equal parts, the first two steps cancel and single DES remains.
        self._chain = Cipher(TripleDES(secret[:_BLOCK] * 3), modes.CBC(bytes(_BLOCK)))

    @classmethod
    def from_hex(cls, text: str) -> "Key":
        digits = re.sub(r"#.*|0[xX]|[\s:,-]", "", text)
        if not re.fullmatch("[0-9A-Fa-f]{48}", digits):
            raise UsageError.of("usage", "a key file must hold 48 hex digits, and nothing else but # comments")
        return cls(bytes.fromhex(digits))

    def session_key(self, ra: bytes, rb: bytes) -> "Key":
        """With this key as KMAC, the key of the connection whose set-up had these random numbers."""
        left, right = ra[:4] + rb[:4], ra[4:] + rb[4:]
        return Key(self._encrypt(left + right) + self._reversed._encrypt(left))

    def mac(self, receiver: bytes, content: bytes) -> bytes:
        """The MAC of `content` on its way to the entity with this ETCS ID."""
        return self.checksum((len(receiver) + len(content)).to_bytes(2) + receiver + content)

    def checksum(self, data: bytes) -> bytes:
        """DES-CBC with the first part, except that the last block takes all three."""
        data += bytes(-len(data) % _BLOCK)
        chained = self._chain.encryptor().update(data[:-_BLOCK])[-_BLOCK:]
        return self._encrypt((int.from_bytes(chained) ^ int.from_bytes(data[-_BLOCK:])).to_bytes(_BLOCK))

    @cached_property
    def _reversed(self) -> "Key":
        return Key(self._secret[16:] + self._secret[8:16] + self._secret[:8])

    def _encrypt(self, blocks: bytes) -> bytes:
        return self._triple.encryptor().update(blocks)
