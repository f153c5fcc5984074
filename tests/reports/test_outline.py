"""`str()` of the classes, and their HTML for notebooks."""

import pytest

from etcs_lang import Message, Packet, decode, explain, load_definitions
from etcs_lang import messages as m
from etcs_lang import packets as p
from support import packet, telegram, vectors


def words(item):
    return [" ".join(line.split()) for line in str(item).splitlines()]


def test_every_value_means_what_the_tracer_says():
    for vector in vectors("language"):
        explanation = explain(vector["hex"], kind=vector["kind"], version=vector["version"])
        traced = iter(" ".join(f"{f.value} {f.meaning}".split()) for f in explanation.fields)
        for line in words(explanation.message):
            name, _, rest = line.partition(" ")
            is_plain_variable = name.isupper() and name not in ("X_TEXT", "D_REF") and rest != "0 bits"
            assert not is_plain_variable or rest in traced, (vector["hex"], line)


def test_repr_is_still_the_constructor():
    assert repr(p.Gradient(D_GRADIENT=1, G_A=2)) == "Gradient(D_GRADIENT=1, G_A=2)"


def test_what_is_wrong_is_said():
    profile = p.GradientProfile(Q_SCALE=4, gradients=[p.Gradient(D_GRADIENT=5, G_A="steep"), 7])
    assert words(profile)[2:] == [
        "Q_DIR None not given",
        "Q_SCALE 4 outside 0 to 3",
        "gradients[0]",
        "D_GRADIENT 5 scale unknown",
        "Q_GDIR None not given",
        "G_A 'steep' not an integer",
        "gradients[1] 7 not of class Gradient",
    ]


@pytest.mark.parametrize("module", [m, p], ids=["messages", "packets"])
def test_nothing_raises_whatever_it_holds(module):
    for name in module.__all__:
        item = getattr(module, name)()
        for junk in (None, -1, 3, 127, 10**5000, 1.5, "\x1b", b"x", [None], [item], item, {}, object()):
            for field in item.__struct_fields__:
                setattr(item, field, junk)
            assert "\x1b" not in str(item)
        for field in item.__struct_fields__:
            delattr(item, field)
        assert item._repr_html_().startswith("<table")


def test_the_base_classes():
    assert (str(Packet()), str(Message())) == ("Packet", "Message")


def test_users_text_stays_text(tmp_path):
    (tmp_path / "own.yaml").write_text(
        'variables: {Q_OWN: {bits: 1, values: {1: "<i>"}}}\n'
        'track_packets: {99: {name: Own, title: "<script>", senders: any, fields: [use: header, Q_OWN, {text: X_TEXT, count: L_TEXT}]}}\n'
    )
    data, definitions = telegram(packet(99, "1:1 3:8 60:8 98:8 27:8")), load_definitions(tmp_path)
    for shown in (decode(data, definitions=definitions), explain(data, definitions=definitions)):
        html = shown._repr_html_()
        assert all(text in html for text in ("Packet 99: &lt;script&gt;", "&lt;i&gt;", "&quot;&lt;b\\x1b&quot;"))


@pytest.mark.parametrize(("data", "rule"), [("A1007F", "truncated"), ("<b>", "input")])
def test_an_explanation_shows_its_findings(data, rule):
    html = explain(data)._repr_html_()
    assert f"[{rule}]" in html
    assert "'<'" not in html
