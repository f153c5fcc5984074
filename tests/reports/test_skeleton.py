import re

import pytest
import yaml

from etcs_lang import decode, load_definitions
from etcs_lang.documents.reader import encode_document
from etcs_lang.reports.skeleton import skeleton
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.schema.model import Field
from etcs_lang.schema.walk import rows_of
from support import EXAMPLES, VERSIONS, etcs

LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


def check(definitions, system, layout):
    text = "\n".join(skeleton(system, layout))
    document = yaml.load(text, LOADER)
    data = encode_document(document, definitions=definitions)
    message = decode(data, kind=document["kind"], version=system.name, definitions=definitions)
    assert layout.name in [type(part).__name__ for part in (message, *message.packets)]
    for _, row in rows_of(layout):
        if isinstance(row, Field) and row.role == "value":
            assert f"{row.key}: " in text, (layout.name, row.key)


@pytest.mark.parametrize("version", VERSIONS)
def test_every_skeleton_encodes_and_shows_every_variable(version):
    system = STANDARD_DEFINITIONS.version(version)
    for layout in system.layouts():
        if not layout.is_unknown:
            check(STANDARD_DEFINITIONS, system, layout)


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.slow
def test_no_skeleton_of_an_allowed_packet_breaks_a_rule(version):
    system = STANDARD_DEFINITIONS.version(version)
    layouts = [layout for layout in system.layouts() if not (layout.is_unknown or layout.forbidden)]
    documents = "\n".join(line for layout in layouts for line in skeleton(system, layout))
    result = etcs("check", "--each", stdin=documents)
    assert result.exit_code == 0, result.output


def test_a_users_own_packet():
    own = load_definitions(EXAMPLES / "hot-box.yaml")
    check(own, own.version(), own.version().applications["track"][300])


def test_the_optional_parts_encode_once_their_comment_marks_are_off():
    text = etcs("spec", "packet", "12", "--skeleton").stdout
    assert "0 km/h to 600 km/h in steps of 5" in " ".join(text.split())
    assert "reverse | nominal | both" in text
    plain, full = (
        decode(etcs("encode", stdin=document).stdout.strip()).packets[0]
        for document in (text, re.sub(r"(?m)^( *)# (?=[A-Z_]+: )", r"\1", text))
    )
    assert (plain.D_DP, plain.D_OL, plain.sections[0].T_SECTIONTIMER) == (None, None, None)
    assert (full.D_DP, full.D_OL, full.sections[0].T_SECTIONTIMER) == (0, 0, 0)
