import pytest

from support import EXAMPLES, etcs

SMALL = ("export", "c", "--packet", 65, "--system-version", "2.1")


def test_c_makes_its_folder_and_replaces_its_own_files(tmp_path):
    folder = tmp_path / "new" / "c"
    assert etcs(*SMALL, "-o", folder).exit_code == 0
    (folder / "main.c").write_text(own := "int main(void) { return 0; }\n")
    assert etcs(*SMALL, "--prefix", "obu", "-o", folder).exit_code == 0
    assert sorted(path.name for path in folder.iterdir()) == ["etcs.c", "etcs.h", "etcs_tool.c", "main.c"]
    assert "obu_decode(" in (folder / "etcs.h").read_text()
    assert (folder / "main.c").read_text() == own


def test_a_decoder_of_the_users_own_is_not_replaced(tmp_path):
    (tmp_path / "etcs.c").write_text(own := "/* Ten years of work. */\n")
    result = etcs(*SMALL, "-o", tmp_path)
    assert (result.exit_code, [path.read_text() for path in tmp_path.iterdir()]) == (2, [own])
    assert "not an earlier export" in result.stderr


def test_wireshark_goes_to_a_file_or_to_standard_output(tmp_path):
    options = ("export", "wireshark", "--definitions", EXAMPLES / "hot-box.yaml")
    path = tmp_path / "etcslang.lua"
    for _ in range(2):
        assert etcs(*options, "-o", path).exit_code == 0
    assert path.read_text() == etcs(*options).stdout
    assert "M_TEMPERATURE" in path.read_text()


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("c", "name a folder"),
        ("c -o out --packet 250", "'250'"),
        ("c -o out --prefix 9-lives", "9-lives"),
        ("c -o out --system-version 9.9", "9.9"),
        ("wireshark --packet 5", "are for export c"),
        ("rust", "'rust' is not one of"),
    ],
)
def test_refusals(options, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = etcs("export", *options.split())
    assert (result.exit_code, result.stdout, list(tmp_path.iterdir())) == (2, "", [])
    assert cause in result.stderr
