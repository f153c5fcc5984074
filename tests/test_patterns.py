"""Python before 3.11.5, such as Debian 12's, mismatches a possessive repeat of a group. An atomic group says the same."""

import ast
import re
from pathlib import Path

import etcs_lang

POSSESSIVE_GROUP = re.compile(r"(?<!\\)\)(?:[*+?]|\{[0-9,]+\})\+")


def possessive_groups(source):
    texts = (node.value for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Constant))
    return [text for text in texts if isinstance(text, str) and POSSESSIVE_GROUP.search(text)]


def test_no_pattern_repeats_a_group_possessively():
    assert possessive_groups('rf"(?:ab){{0,4}}+", r"(?>(?:ab)*)a++"') == ["(?:ab){0,4}+"]
    sources = Path(etcs_lang.__file__).parent.rglob("*.py")
    assert [text for path in sources for text in possessive_groups(path.read_text(encoding="utf-8"))] == []
