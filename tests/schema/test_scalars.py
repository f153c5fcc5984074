"""A value means the same in every kind of file."""

import json

import pytest

from etcs_lang import load_definitions
from etcs_lang.documents.reader import encode_document
from etcs_lang.documents.structured import convert, read_one
from etcs_lang.errors import InputError
from etcs_lang.schema import tree
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.simulation.scenario_file import scenarios
from etcs_lang.supervision import Train
from support import ROOT, radio

TRAIN = "model: lambda, brake_position: freight_p, brake_percentage: 80, max_speed_kmh: 100"


def loaded(text):
    return read_one([text.encode()])


def scenario(text, **settings):
    document = loaded(f"train: freight-train.yaml\nend: {{at_s: 1}}\n{text}")
    values = {name: next(tree.documents(value)) for name, value in settings.items()}
    (only,) = scenarios(document, "", ROOT / "examples", values, STANDARD_DEFINITIONS)
    return only


def variable(tmp_path, keys):
    (tmp_path / "own.yaml").write_text(f"variables: {{M_OWN: {{bits: 8, {keys}}}}}")
    return load_definitions(tmp_path).version().variables["M_OWN"]


@pytest.mark.parametrize("written", ["100", "+100", "0100", "1_00", "1e2", "0x64", "0b1100100", '"100"'])
def test_a_number(written, tmp_path):
    assert encode_document(loaded(f"{{NID_MESSAGE: +24, T_TRAIN: {written}, NID_LRBG: 1}}")) == radio(24)
    assert convert(loaded(f"{{{TRAIN}, length_m: {written}}}"), Train).length_m == 100
    assert scenario("values: {v: 0}\nstart: {kmh: $v}", v=written).start.kmh == 100
    own = variable(tmp_path, f"default: {written}, values: {{{written}: 010}}, step: .5")
    assert (own.default, own.values, own.step) == (100, {100: ("010",)}, 0.5)


@pytest.mark.parametrize(("written", "meant"), [("True", True), ("yes", True), ('"true"', True), ("no", False)])
def test_a_truth_value(written, meant, tmp_path):
    train = convert(loaded(f"{{{TRAIN}, length_m: 100, traction_cut_off_interface: {written}}}"), Train)
    assert train.traction_cut_off_interface is meant
    assert variable(tmp_path, f"signed: {written}").signed is meant


@pytest.mark.parametrize("written", ["4.10", '"4.1"', "0300", "12", "no", '"true"'])
def test_text(written, tmp_path):
    assert scenario(f"title: {written}").title == written.strip('"')
    assert variable(tmp_path, f"title: {written}").title == written.strip('"')


def test_variants_are_chosen_by_meaning():
    text = "values: {v: 0}\ntitle: {$v: {3: three, true: sure, else: other}}"
    titles = [scenario(text, v=written).title for written in ("+3", "Yes", '"+3"', "1")]
    assert titles == ["three", "sure", "other", "other"]


def test_a_truth_value_is_no_number():
    with pytest.raises(InputError, match="length_m"):
        convert(loaded(json.dumps(loaded(f"{{{TRAIN}}}") | {"length_m": True})), Train)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16-le", "utf-32", "cp1252"])
def test_definitions_in_json_and_any_encoding(encoding, tmp_path):
    own = next(tree.documents((ROOT / "examples" / "hot-box.yaml").read_text(encoding="utf-8")))
    (tmp_path / "own.json").write_text(json.dumps(own, ensure_ascii=False, indent="\t"), encoding=encoding)
    system = load_definitions(tmp_path).version()
    assert system.variables["M_TEMPERATURE"].unit == "°C"
    assert system.packet("track", 44, 300).name == "HotBoxReport"
