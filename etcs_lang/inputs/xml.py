"""The user's own XML as a tree of elements, read as it arrives.

No entity is ever defined or fetched. A file may have several elements at the top, as a log has.
"""

import codecs
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from xml.parsers import expat

from etcs_lang.errors import Finding, InputError, quoted
from etcs_lang.inputs.comments import commented_out
from etcs_lang.inputs.content import Content
from etcs_lang.inputs.elements import Branch, Element
from etcs_lang.inputs.embedded import embedded_records
from etcs_lang.inputs.intake import Intake
from etcs_lang.inputs.rows import MAX_RECORD_TEXT
from etcs_lang.records.lines import MAX_LINE, Line
from etcs_lang.records.record import RawRecord
from etcs_lang.schema.characters import as_windows_1252, decoded, wide_encoding
from etcs_lang.schema.tree import MAX_DEPTH, TOO_DEEP

_PIECE = 1 << 13
_LONGEST_DECLARATION = 200
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,100}?encoding\s*=\s*["']([^"']{1,40})["']""")
_ELEMENT_WEIGHT = 100
"""In characters, beside its text."""
_BATCH_WEIGHT = 1 << 21
_MOST_WEIGHT = 1 << 25
_KEPT_FROM_BATCH = 32
_NAMED_BY_ATTRIBUTE = frozenset(["field", "property", "param", "parameter", "attribute", "column"])
_ANOTHER_ROOT = expat.errors.codes[expat.errors.XML_ERROR_JUNK_AFTER_DOC_ELEMENT]


def xml_records(chunks: Iterable[bytes], intake: Intake) -> Iterator[RawRecord]:
    return embedded_records(_branches(_text(iter(chunks)), intake.content), intake, "XML")


def xml_records_in_lines(lines: Iterable[Line], intake: Intake) -> Iterator[RawRecord]:
    """For XML that was recognised only after some comment lines."""
    return embedded_records(_branches(_after_comments(lines), intake.content), intake, "XML")


def _after_comments(lines: Iterable[Line]) -> Iterator[str]:
    has_begun = False
    for line in lines:
        if line.too_long:
            raise InputError.of("limit", f"this line has more than {MAX_LINE} characters", line=line.number)
        has_begun = has_begun or line.text.lstrip().startswith("<")
        yield line.text + "\n" if has_begun else "\n"


def _text(chunks: Iterator[bytes]) -> Iterator[str]:
    head = next(chunks, b"")
    while b">" not in head and len(head) < _LONGEST_DECLARATION and (more := next(chunks, b"")):
        head += more
    chunks = chain([head], chunks)
    if encoding := _declared_encoding(head):
        yield from codecs.iterdecode(chunks, encoding, "replace")
    else:
        yield from decoded(chunks)


def _declared_encoding(head: bytes) -> str | None:
    """None for Unicode, which the bytes show better: many programs declare UTF-16 and write UTF-8."""
    declared = _DECLARED.match(head)
    if declared is None or wide_encoding(head):
        return None
    name = declared[1].decode("ascii", "replace")
    if name.lower().startswith(("utf", "unicode", "ucs")):
        return None
    try:
        if b"<?xml\\u".decode(name, "replace") == "<?xml\\u":
            return name
    except (LookupError, ValueError):
        pass
    raise InputError.of("syntax", f"the encoding {quoted(name)} is not known; save the file as UTF-8", line=1)


def _branches(texts: Iterable[str], content: Content) -> Iterator[Branch]:
    tree = _Tree(content)
    parser = _Parser(tree)
    try:
        for text in texts:
            if guess := as_windows_1252(text):
                tree.note_guess(parser.line + text.count("\n", 0, _first_difference(text, guess)))
            data = (guess or text).rstrip("\x1a").encode("utf-8", "replace")
            for start in range(0, len(data), _PIECE):
                parser.feed(data[start : start + _PIECE])
                yield from tree.take_finished(is_last=start + _PIECE >= len(data))
        parser.feed(b"", is_final=True)
    except InputError as error:
        tree.give_up(error.findings)
    yield from tree.take_finished(is_last=True)


def _first_difference(one: str, other: str) -> int:
    return next((index for index, pair in enumerate(zip(one, other, strict=False)) if pair[0] != pair[1]), 0)


class _Open:
    """An element whose end is yet to come."""

    def __init__(self, name: str, line: int, attributes: list[Element], weight_before: int) -> None:
        self.name = name
        self.line = line
        self.attributes = attributes
        self.children: list[Element] = []
        self.text: list[str] = []
        self.text_size = 0
        self.weight_before = weight_before
        self.kept = 0
        """How many of its first children stay when a batch is handed over."""

    def element(self) -> Element:
        text = "".join(self.text).strip()
        name, attributes = self.name, self.attributes
        stated = next((each for each in attributes if each.name.lower() in ("name", "key")), None)
        if stated and stated.text and name.lower() in _NAMED_BY_ATTRIBUTE:
            name, attributes = stated.text, [each for each in attributes if each is not stated]
        has_value = bool(text) or not self.children
        return Element(name, self.line, text if has_value else None, [*attributes, *self.children])


class _Tree:
    """Builds elements from the parser's calls, and hands over those at the top and batches from long ones."""

    def __init__(self, content: Content) -> None:
        self.content = content
        self.open: list[_Open] = []
        self.finished: list[Branch] = []
        self.weight = 0
        self.has_guessed = False

    def start(self, name: str, attributes: dict[str, str], line: int) -> None:
        if len(self.open) >= MAX_DEPTH:
            raise InputError.of("limit", TOO_DEEP, line=line)
        values = [
            Element(_local(key), line, value.strip())
            for key, value in attributes.items()
            if not key.startswith(("xmlns", "xsi:", "xml:"))
        ]
        self.open.append(_Open(_local(name), line, values, self.weight))
        self.weight += _ELEMENT_WEIGHT + sum(_ELEMENT_WEIGHT + len(value) for value in attributes.values())
        if self.weight > _MOST_WEIGHT:
            raise InputError.of("limit", "too much of this XML would have to be held at once", line=line)

    def characters(self, text: str) -> None:
        """Of a value past the limit, enough is kept to refuse it."""
        current = self.open[-1]
        if current.text_size > MAX_RECORD_TEXT or (text.isspace() and (current.children or not current.text)):
            return
        current.text.append(text)
        current.text_size += len(text)
        self.weight += len(text)

    def end(self) -> None:
        element = self.open.pop().element()
        if not self.open:
            self.finished.append(Branch(element.line, element, size=self.weight))
            self.weight = 0
            return
        parent = self.open[-1]
        if parent.name.lower() == "tr":  # in an HTML table, each column is a key of its own
            element = element._replace(name=f"{element.name} {len(parent.children) + 1}")
        parent.children.append(element)
        if self.weight - parent.weight_before > _BATCH_WEIGHT:
            self._hand_over(parent)

    def _hand_over(self, parent: _Open) -> None:
        """Its first children stay if they are each of their own kind, as a heading is: they describe the rest."""
        if not parent.kept:
            names = [child.name for child in parent.children]
            first = names[: min(_KEPT_FROM_BATCH, len(names) - 1)]
            parent.kept = next((index for index, name in enumerate(first) if names.count(name) > 1), 0)
        batch = parent.children[parent.kept :]
        del parent.children[parent.kept :]
        element = Element(parent.name, batch[0].line, None, batch)
        ancestors = [each.element() for each in self.open]
        self.finished.append(Branch(element.line, element, ancestors, size=self.weight - parent.weight_before))
        self.weight = parent.weight_before

    def comment(self, text: str, line: int) -> None:
        for remark in commented_out(line, text[:MAX_RECORD_TEXT], self.content):
            self.finished.append(Branch(line, None, findings=remark.findings))

    def note_guess(self, line: int) -> None:
        if not self.has_guessed:
            self.has_guessed = True
            message = "this XML is not UTF-8 and was read as Windows-1252; declare its encoding to be sure of the text"
            warning = Finding(rule="encoding", severity="warning", line=line, message=message)
            self.finished.append(Branch(line, None, findings=[warning]))

    def give_up(self, findings: list[Finding]) -> None:
        """What was complete before the fault is still read."""
        if self.open:
            self.open[-1].text = []
        if self.open and not self.open[-1].children and not self.open[-1].attributes:
            self.open.pop()
        while self.open:
            self.end()
        self.finished.append(Branch(findings[0].line or 1, None, findings=findings))

    def take_finished(self, *, is_last: bool) -> list[Branch]:
        finished, self.finished = self.finished, []
        if finished and is_last and not self.open:
            finished[-1] = finished[-1]._replace(is_last=True)
        return finished


def _local(name: str) -> str:
    return name.rpartition(":")[2]


class _Parser:
    """expat, started anew for each element at the top."""

    def __init__(self, tree: _Tree) -> None:
        self.tree = tree
        self.lines_before = 0
        self._start()

    def _start(self) -> None:
        self.unparsed = bytearray()
        """From the last thing that expat reported, in case it turns out to belong to the next element at the top."""
        self.fed = 0
        self.expat = expat.ParserCreate("utf-8")
        self.expat.StartElementHandler = lambda name, attributes: self.tree.start(name, attributes, self.line)
        self.expat.EndElementHandler = lambda _name: self.tree.end()
        self.expat.CharacterDataHandler = self.tree.characters
        self.expat.CommentHandler = lambda text: self.tree.comment(text, self.line)
        self.expat.EntityDeclHandler = self._refuse_entity
        self.expat.SkippedEntityHandler = self._refuse_entity
        self.expat.AttlistDeclHandler = self._refuse_default

    @property
    def line(self) -> int:
        return self.lines_before + self.expat.CurrentLineNumber

    def feed(self, data: bytes, *, is_final: bool = False) -> None:
        while True:
            if not self.fed:
                data = self._without_leading_blanks(data)
                if not data:
                    return
            self.unparsed += data
            self.fed += len(data)
            try:
                self.expat.Parse(data, is_final)
            except expat.ExpatError as error:
                data = self._rest_after(error)
                continue
            waiting = self.fed - max(self.expat.CurrentByteIndex, 0)
            if waiting > MAX_LINE:
                raise InputError.of("limit", f"a tag or a comment may have {MAX_LINE} bytes", line=self.line)
            del self.unparsed[: max(len(self.unparsed) - waiting, 0)]
            return

    def _without_leading_blanks(self, data: bytes) -> bytes:
        """expat takes a declaration only at the very start."""
        rest = data.removeprefix(codecs.BOM_UTF8).lstrip()
        self.lines_before += data.count(b"\n", 0, len(data) - len(rest))
        return rest

    def _rest_after(self, error: expat.ExpatError) -> bytes:
        """The next element at the top and all after it; any other fault ends the reading."""
        size = self.fed - self.expat.ErrorByteIndex
        rest = bytes(self.unparsed[-size:])
        if error.code != _ANOTHER_ROOT or not 0 < size <= len(self.unparsed) or not rest.startswith(b"<"):
            message = f"not valid XML: {expat.ErrorString(error.code)}; nothing after this is read"
            raise InputError.of("syntax", message, line=self.lines_before + error.lineno)
        self.lines_before += error.lineno - 1
        self._start()
        return rest

    def _refuse_entity(self, name: str, *_details: object) -> None:
        message = f"entities are not read, and this XML has {quoted(name)}; write its text in its place"
        raise InputError.of("syntax", message, line=self.line)

    def _refuse_default(self, _element: str, name: str, _kind: object, default: str | None, _needed: int) -> None:
        """Like an entity, a long default would make a small file very large."""
        if default and len(default) > _ELEMENT_WEIGHT:
            raise InputError.of("limit", f"the default of the attribute {quoted(name)} is too long", line=self.line)
