"""A misspelt name in the standard's own definitions stops their loading."""

import pytest

from etcs_lang import DefinitionError
from etcs_lang.checks.rules import RULES
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, _standard_sections
from etcs_lang.schema.entry import Entry
from etcs_lang.schema.read_version import VersionReader
from support import VERSIONS


@pytest.mark.parametrize(
    ("section", "key", "slip", "complaint"),
    [
        ("limits", "sections", {"variable": "N_ITRE"}, "no variable 'N_ITRE'.*N_ITER"),
        ("limits", "sections", {"within": "sectons"}, "no list 'sectons'.*sections"),
        ("limits", "first Kv step", {"within": "stepps[0]"}, "no list 'stepps'.*steps"),
        ("limits", "sections", {"if": "V_MIAN = 0"}, "no variable 'V_MIAN'.*V_MAIN"),
        ("limits", "sections", {"senders": ["balsie"]}, "no sender 'balsie'.*balise"),
        ("track_packets", 65, {"repeats": {"only": "raido"}}, "no kind 'raido'.*radio"),
        ("track_messages", 24, {"optional": {"rbcc": [21]}}, "no party 'rbcc'.*rbc"),
    ],
)
def test_a_misspelt_name_is_refused(section, key, slip, complaint):
    sections = {title: dict(entries) for title, entries in _standard_sections("2.1").items()}
    sound = sections[section][key]
    sections[section][key] = Entry(slip, sound.place).over(sound)
    with pytest.raises(DefinitionError, match=complaint):
        VersionReader("2.1", sections).read()


@pytest.mark.parametrize("version", VERSIONS)
def test_every_limit_names_a_rule(version):
    """The loader cannot tell, since the rules are declared above it."""
    system = STANDARD_DEFINITIONS.version(version)
    limits = [*system.companions, *(limit for of_variable in system.limits.values() for limit in of_variable)]
    assert limits
    assert {limit.rule for limit in limits} <= RULES.keys()
