from support import EXAMPLES, etcs


def test_set_names_a_value():
    assert etcs("run", EXAMPLES / "lost-restriction.yaml", "--set", "lnik=linked").exit_code == 2
    assert etcs("run", EXAMPLES / "lost-restriction.yaml", "--plot", "run.svg").exit_code == 2
