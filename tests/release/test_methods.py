"""Public methods and attributes, which surface.txt does not record."""

import re

from etcs_lang import __version__, assemble, decode, explain
from etcs_lang.packets import GradientProfile

TELEGRAM = "A1007FB54032C5501B20002080FFFFFFFFFFFFFFFFFFFFFFFFFFC0"


def test_find_and_find_all():
    message = decode(TELEGRAM)
    (profile,) = message.packets
    for holder in (message, assemble([message])):
        assert (holder.find(21), holder.find(packet=GradientProfile), holder.find(27)) == (profile, profile, None)
        assert (holder.find_all(packet=21), holder.find_all(27)) == ([profile], [])


def test_text_and_html():
    message = decode(TELEGRAM)
    assert "uphill" in str(message)
    for shown in (message, message.packets[0], explain(TELEGRAM)):
        assert "uphill" in shown._repr_html_()


def test_the_version():
    assert re.match(r"\d+\.\d+\.\d+", __version__)
