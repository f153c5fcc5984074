"""The parts of an .xlsx file, as streams of XML events.

openpyxl's own reader is not used: it makes up every row and cell that a file leaves out, keeps a trace of each row,
knows no merged cells while it streams, and refuses Strict Open XML. That differs in its namespaces, which are ignored.
"""

import lzma
import posixpath
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, NamedTuple
from xml.parsers import expat

from etcs_lang.inputs.rows import MAX_RECORD_TEXT

_CHUNK = 1 << 16
_MOST_TAG_BYTES = 1 << 20
_MOST_DEPTH = 100
# Besides its own errors, zipfile lets through those of seeking, of decoding names and of the decompressors.
_LIBRARY_ERRORS = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    expat.ExpatError,
    EOFError,
    OSError,
    OverflowError,
    ValueError,
    LookupError,
    RuntimeError,
)


class UnreadableError(Exception):
    """The fault is the file's."""


@contextmanager
def _library() -> Iterator[None]:
    """Goes around a call of zipfile or expat and nothing else, so that a fault of ours is never blamed on the file."""
    try:
        yield
    except _LIBRARY_ERRORS as error:
        raise UnreadableError(str(error) or "it ends too early") from error


class Element(NamedTuple):
    """An element that has ended. Names are without their prefix."""

    name: str
    attributes: dict[str, str]
    text: str
    """Cut one character past the longest that a record may have."""
    parent: str


class Package:
    def __init__(self, file: IO[bytes]) -> None:
        with _library():
            self._archive = zipfile.ZipFile(file)
        self.members = {member.filename: member for member in self._archive.infolist()}
        self.unpacked_size = sum(member.file_size for member in self.members.values())

    def chunks(self, part: str) -> Iterator[bytes]:
        if part not in self.members:
            raise UnreadableError(f"its part {part} is missing")
        with _library():
            stream = self._archive.open(part)
        with stream:
            while True:
                with _library():
                    chunk = stream.read(_CHUNK)
                if not chunk:
                    return
                yield chunk

    def elements(self, part: str) -> Iterator[Element]:
        """In the order of their ends, so each comes after those inside it."""
        inside: list[tuple[str, dict[str, str]]] = [("", {})]
        text = ""
        for event in self._events(part):
            if isinstance(event, str):
                if len(text) <= MAX_RECORD_TEXT:
                    text = (text + event)[: MAX_RECORD_TEXT + 1]
                continue
            if event is None:
                name, attributes = inside.pop()
                yield Element(name, attributes, text, inside[-1][0])
            elif len(inside) > _MOST_DEPTH:
                raise UnreadableError(f"{part} nests more than {_MOST_DEPTH} elements")
            else:
                inside.append((event[0].rpartition(":")[2], event[1]))
            text = ""

    def related(self, part: str) -> dict[str, tuple[str, str]]:
        """By their id, the type and the name of the parts that this one refers to. The package itself is part ""."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        if listing not in self.members:
            return {}
        found = {}
        for element in self.elements(listing):
            if element.name == "Relationship":
                kind = element.attributes.get("Type", "").rpartition("/")[2]
                target = posixpath.join("/", folder, element.attributes.get("Target", ""))
                found[element.attributes.get("Id", "")] = kind, posixpath.normpath(target).lstrip("/")
        return found

    def _events(self, part: str) -> Iterator[tuple[str, dict[str, str]] | str | None]:
        """A start with its attributes, a piece of text, or None for an end."""
        events: list[tuple[str, dict[str, str]] | str | None] = []
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = lambda name, attributes: events.append((name, attributes))
        parser.CharacterDataHandler = events.append
        parser.EndElementHandler = lambda _name: events.append(None)
        parser.StartDoctypeDeclHandler = _refuse_doctype
        bytes_without_event = 0
        for chunk in self.chunks(part):
            with _library():
                parser.Parse(chunk, False)
            bytes_without_event = 0 if events else bytes_without_event + len(chunk)
            if bytes_without_event > _MOST_TAG_BYTES:
                raise UnreadableError(f"{part} has a tag of more than {_MOST_TAG_BYTES} bytes")
            yield from events
            events.clear()
        with _library():
            parser.Parse(b"", True)
        yield from events


def _refuse_doctype(*_declared: object) -> None:
    """Its entities could make a small file expand without end."""
    raise UnreadableError("it declares a document type, which no spreadsheet does")
