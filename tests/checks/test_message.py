"""Which packets a message may carry, and where."""

from check_parts import balise, down, found, p
from etcs_lang import check_all, decode
from support import bits, packet, telegram


def test_a_packet_that_is_not_allowed_names_its_carrier():
    (in_balise,) = found("packet-not-allowed", balise(p(64)))
    (in_radio,) = found("packet-not-allowed", down(6, p(64)))
    assert "a balise may not send it" in in_balise["message"]
    assert ("message 6 may not carry it" in in_radio["message"], in_radio["clause"]) == (True, "8.4.4.4")


def test_the_vbc_marker_must_come_first():
    marker = bits("0:8 1:6")
    assert check_all([decode(telegram(marker, packet(254)))]) == []
    (finding,) = check_all([decode(telegram(packet(254), marker))])
    assert finding.message == "packet 0 must be the first of its telegram"
