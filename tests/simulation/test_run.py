from xml.etree import ElementTree

import pytest

from support import EXAMPLES, etcs


@pytest.mark.slow
def test_a_run_is_deterministic_and_gives_its_files(tmp_path):
    first = etcs("run", EXAMPLES / "scenario.yaml", "--plot", tmp_path / "run.svg", "--junit", tmp_path / "run.xml")
    assert (first.exit_code, first.stdout) == (0, etcs("run", EXAMPLES / "scenario.yaml").stdout)
    assert "Permitted" in (tmp_path / "run.svg").read_text()
    assert ElementTree.parse(tmp_path / "run.xml").getroot().get("failures") == "0"
