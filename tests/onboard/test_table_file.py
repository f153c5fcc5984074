"""A slip in one of the YAML tables is refused when it is read, with its file and line."""

import pytest

from etcs_lang.errors import DefinitionError
from etcs_lang.onboard.forgetting import read_forgotten
from etcs_lang.onboard.information import read_information
from etcs_lang.onboard.table_file import table_text
from etcs_lang.onboard.transitions import read_transitions

READERS = {"modes.yaml": read_transitions, "information.yaml": read_information, "forgotten.yaml": read_forgotten}
SLIPS = [
    ("modes.yaml", "\ntransitions:", "\ntransitons:", "unknown key 'transitons'"),
    ("modes.yaml", '"DESK_OPEN"', '"DESK_OPN"', "unknown fact 'DESK_OPN'"),
    ("modes.yaml", "!SLEEPING", "!SLEPING", "unknown fact 'SLEPING'"),
    ("modes.yaml", "  PS:", "  SP:", "unknown mode 'SP'"),
    ("modes.yaml", "{SB: [4]}", "{BS: [4]}", "unknown mode 'BS'"),
    ("modes.yaml", "{SB: [4]}", "{SB: [9]}", "unknown condition '9'"),
    ("modes.yaml", "{SB: [4]}", "{SB: 4}", "expected a list"),
    ("modes.yaml", "2: {SB: [4]}", "two: {SB: [4]}", "expected a number"),
    ("information.yaml", "\ninformation:", "\ninfomation:", "unknown key 'infomation'"),
    ("information.yaml", "    direct:", "    driect:", "unknown key 'driect'"),
    ("information.yaml", "    packets:", "    packet:", "unknown key 'packet'"),
    ("information.yaml", "[LINKING]", "[LINKNG]", "unknown packet 'LINKNG'"),
    ("information.yaml", "[LINKING]", "[NATIONAL_VALUES]", "already carries 'national values'"),
    ("information.yaml", "[SR_AUTHORISATION]", "[SR_AUTHORIZATION]", "unknown message 'SR_AUTHORIZATION'"),
    ("information.yaml", "A14 A14", "A15 A14", "unknown exception '15'"),
    ("information.yaml", "A2,4", "A2,10", "unknown exception '10'"),
    ("information.yaml", "A14 A14", "a14 A14", "a cell is"),
    ("information.yaml", "A14 A14", "A14", "expected 5 cells, not 4"),
    ("forgotten.yaml", "gradients:", "gradient:", "unknown field 'gradient'"),
    ("forgotten.yaml", "NP SB SL\n", "NP SB LL\n", "unknown mode 'LL'"),
]


@pytest.mark.parametrize(("file", "right", "wrong", "complaint"), SLIPS)
def test_a_slip_is_refused(file, right, wrong, complaint):
    text = table_text(file)
    line = text[: text.index(right) + 1].count("\n") + 1
    with pytest.raises(DefinitionError) as refused:
        READERS[file](text.replace(right, wrong, 1))
    assert f"{file}, line {line}: " in str(refused.value)
    assert complaint in str(refused.value)


def test_a_row_needs_its_modes():
    with pytest.raises(DefinitionError, match="the key 'modes' is missing"):
        read_information("information:\n  linking: {packets: [LINKING]}\n")
