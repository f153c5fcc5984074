import pytest

from etcs_lang import decode, encode, explain
from etcs_lang.translation import translate
from support import vectors


@pytest.mark.filterwarnings("ignore::etcs_lang.translation.TranslationWarning")
def test_every_trackside_vector_translates_to_valid_values():
    for record in vectors("language"):
        message = decode(record["hex"], version=record["version"])
        if hasattr(message, "NID_ENGINE"):
            continue
        before = encode(message)
        translated = translate(message, to="3.0")
        assert encode(message) == before
        # A full telegram may outgrow 830 bits, so only its values are judged.
        findings = explain(encode(translated, strict=False), version="3.0").findings
        assert {finding.rule for finding in findings} <= {"telegram-length"}, record["id"]
