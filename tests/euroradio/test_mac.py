from cryptography.hazmat.decrepit.ciphers.algorithms import TripleDES
from cryptography.hazmat.primitives.ciphers import Cipher, modes

from etcs_lang.euroradio.mac import Key
from euroradio_parts import KEY, MESSAGE


def test_mac_of_annex_b():
    assert KEY.checksum(bytes(range(21))).hex().upper() == "361D431ED396C175"


def test_session_key_against_single_des_steps():
    k1, k2, k3 = (Cipher(TripleDES(bytes(range(at, at + 8)) * 3), modes.ECB()) for at in (0, 8, 16))
    steps = [(k1, k3, b"ABCDabcd"), (k1, k3, b"EFGHefgh"), (k3, k1, b"ABCDabcd")]
    parts = [last.encryptor().update(k2.decryptor().update(first.encryptor().update(x))) for first, last, x in steps]
    derived = Key(bytes(range(24))).session_key(ra=b"ABCDEFGH", rb=b"abcdefgh")
    assert derived.checksum(MESSAGE) == Key(b"".join(parts)).checksum(MESSAGE)
