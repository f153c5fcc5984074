"""Results as JUnit XML, for CI servers."""

from collections.abc import Iterable
from xml.etree import ElementTree

from etcs_lang.errors import printable


def junit_xml(suite: str, cases: Iterable[tuple[str, list[str]]]) -> str:
    """Each case is a name and the lines that describe its failure, if it failed."""
    root = ElementTree.Element("testsuite", name=suite)
    for name, lines in cases:
        case = ElementTree.SubElement(root, "testcase", classname=suite, name=printable(name))
        if lines:
            ElementTree.SubElement(case, "failure", message=printable(lines[0])).text = "\n".join(map(printable, lines))
    root.set("tests", str(len(root)))
    root.set("failures", str(len(root.findall("*/failure"))))
    ElementTree.indent(root)
    return '<?xml version="1.0" encoding="utf-8"?>\n' + ElementTree.tostring(root, encoding="unicode") + "\n"
