"""Texts and mode profiles in one message."""

import pytest

from check_parts import area, balise, found, p


@pytest.mark.parametrize(
    ("entered", "named", "is_fault"), [(0, 1, False), (0, 12, True), (2, 12, False), (2, 1, True), (2, 15, False)]
)
def test_a_text_may_name_only_the_mode_that_its_message_enters(entered, named, is_fault):
    """SUBSET-040 4.2.4.14.2. On Sight is 0 in M_MAMODE and 1 in M_MODETEXTDISPLAY; Limited Supervision is 2 and 12."""
    start = {"D_TEXTDISPLAY": 0, "M_MODETEXTDISPLAY": named, "M_LEVELTEXTDISPLAY": 5}
    end = {"L_TEXTDISPLAY": 9, "T_TEXTDISPLAY": 9, "M_MODETEXTDISPLAY_END": 15, "M_LEVELTEXTDISPLAY_END": 5}
    text = p(76, Q_TEXTCLASS=0, Q_TEXTDISPLAY=0, Q_TEXTCONFIRM=0, Q_TEXT=0, **start, **end)
    assert bool(found("text-conditions", balise(area(entered), text))) == is_fault
    assert found("text-conditions", balise(area(entered, start=1), text)) == []
