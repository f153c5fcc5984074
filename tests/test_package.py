"""`import etcs_lang` loads nothing, yet every tool sees every name."""

import ast
import pydoc
import subprocess
import sys
from pathlib import Path

import pytest

import etcs_lang

HEAVY = {"bitstring", "click", "construct", "etcs_lang.inputs", "numba", "numpy", "pyarrow"}


def printed_by(program):
    return subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout.split()


def loaded_by(program):
    return set(printed_by(f"{program}\nimport sys\nprint(*sys.modules)"))


def test_the_import_loads_nothing_heavy():
    assert loaded_by("import etcs_lang") & {*HEAVY, "etcs_lang.codec", "etcs_lang.checks"} == set()


def test_decoding_loads_nothing_heavy():
    loaded = loaded_by("from etcs_lang import decode; decode('A1007FB54032C5501B20002080FFFFFFFFFFFFFFFFFFFFFFFFFFC0')")
    assert "etcs_lang.codec.api" in loaded
    assert loaded & {*HEAVY, "etcs_lang.checks"} == set()


def test_type_checkers_see_each_name_where_python_finds_it():
    tree = ast.parse(Path(etcs_lang.__file__).read_text(encoding="utf-8"))
    (block,) = [node for node in tree.body if isinstance(node, ast.If)]
    imports = [node for node in block.body if isinstance(node, ast.ImportFrom)]
    for_checkers = {alias.name: node.module for node in imports for alias in node.names}
    for_python = {name: f"etcs_lang.{home}" for home, names in etcs_lang._HOMES.items() for name in names}
    assert for_checkers == for_python
    assert set(for_python) == {name for name in etcs_lang.__all__ if not name.startswith("__")}


def test_dir_lists_names_that_are_not_loaded_yet():
    assert set(printed_by("import etcs_lang; print(*dir(etcs_lang))")) >= set(etcs_lang.__all__)


def test_no_module_hides_a_name():
    """Importing a submodule sets an attribute of the same name on the package."""
    assert {path.stem for path in Path(etcs_lang.__file__).parent.iterdir()} & set(etcs_lang.__all__) == set()


def test_help_shows_functions_and_classes():
    text = pydoc.plain(pydoc.render_doc(etcs_lang))
    assert "decode(data" in text
    assert "class Finding" in text


def test_a_misspelt_name_is_an_attribute_error():
    with pytest.raises(AttributeError, match="no attribute 'decod'"):
        _ = etcs_lang.decod


@pytest.mark.parametrize(
    "path", ["errors.DecodeError", "checks", "codec", "schema", "airgap.unshape", "packets.Gradient"]
)
def test_a_module_is_reached_after_a_plain_import(path):
    (name,) = printed_by(f"import etcs_lang; print(etcs_lang.{path}.__name__)")
    assert name.split(".")[-1] == path.split(".")[-1]


def test_probing_does_not_run_the_command():
    assert printed_by("import etcs_lang; print(hasattr(etcs_lang, '__main__'))") == ["False"]
