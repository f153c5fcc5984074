"""What `help()` and the stubs say about the classes."""

import ast
import inspect
import pydoc
import subprocess
import sys

import pytest

from etcs_lang import decode, load_definitions, messages, packets
from support import ROOT, packet, telegram


def help_on(thing):
    return pydoc.render_doc(thing, renderer=pydoc.plaintext)


def test_help_has_the_clause_units_special_values_and_conditions():
    for thing in (packets.Level1MovementAuthority, packets.Level1MovementAuthority()):
        text = help_on(thing)
        assert "Packet 12: Level 1 movement authority (7.4.2.3)" in text
        assert "step: 5 km/h" in text
        assert "126: calculated on board" in text
        assert "Present if Q_DANGERPOINT = 1; otherwise None." in text
        assert "Q_SCALE: int = 1" in text


def test_an_element_names_its_packet():
    assert packets.Gradient.__doc__.startswith("One element of a list in GradientProfile (7.4.2.6).")


def test_the_signature_has_types():
    parameters = inspect.signature(packets.Level1MovementAuthority).parameters
    assert [parameters[name].annotation for name in ("V_MAIN", "D_DP")] == [int, int | None]
    assert inspect.signature(packets.GradientProfile).parameters["gradients"].annotation == list[packets.Gradient]


@pytest.mark.parametrize("module", [messages, packets], ids=["messages", "packets"])
def test_every_class_is_described_as_in_its_stub(module):
    stub = ROOT / f"{module.__name__.replace('.', '/')}.pyi"
    nodes = {node.name: node for node in ast.parse(stub.read_bytes()).body if isinstance(node, ast.ClassDef)}
    for name in module.__all__:
        cls = getattr(module, name)
        assert cls.__doc__ == ast.get_docstring(nodes[name])
        assert [field for field in cls.__struct_fields__ if f"\n    {field}: " not in cls.__doc__] == []
        assert "Any" not in str(inspect.signature(cls))


def test_a_users_class_is_described_and_its_text_cannot_steer_a_terminal(tmp_path):
    (tmp_path / "own.yaml").write_text(
        'variables: {V_GUST: {bits: 6, unit: km/h, step: 5, values: {63: calm}, title: "Gust \\e[2J {0}"}}\n'
        "track_packets: {99: {name: Gusts, senders: any, fields: [use: header, V_GUST]}}\n"
    )
    (own,) = decode(telegram(packet(99, "1:6")), definitions=load_definitions(tmp_path)).packets
    text = help_on(type(own))
    assert "V_GUST: Gust \\x1b[2J {0}." in text
    assert "step: 5 km/h; range: 0 km/h to 310 km/h; 63: calm" in text


def test_decoding_loads_nothing_that_describes():
    program = f"import sys, etcs_lang; etcs_lang.decode('{telegram().hex()}'); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout.split()
    lazy = ["codec.docstrings", "language.lookup", "reports.outline", "reports.notebook", "airgap.recognition"]
    assert "etcs_lang.codec.api" in loaded
    assert [name for name in lazy if f"etcs_lang.{name}" in loaded] == []


def test_a_renamed_variable_is_also_called_by_its_other_name():
    assert "also called: Q_NVSRBKTRG;" in packets.NationalValuesV1.__doc__
    assert "also called: Q_NVSBTSMPERM" not in packets.NationalValuesV1.__doc__
