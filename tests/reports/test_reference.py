import pytest

from support import etcs


@pytest.mark.parametrize(
    ("arguments", "shown"),
    [
        ([], "Level1MovementAuthority"),
        (["v_loa"], "7.5.1.157"),
        (["message", "3"], "required packets: 15"),
        (["27", "--system-version", "1.0"], "6.5.1.5.6"),
        (["255"], "7.4.2.39"),
        (["balise"], "N_PIG"),
    ],
)
def test_spec(arguments, shown):
    assert shown in etcs("spec", *arguments).stdout
