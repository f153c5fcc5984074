"""Documents, written by hand or by `decode`, to bits."""

import re
from typing import Any, assert_never

from etcs_lang.codec.api import decode, encode, explain
from etcs_lang.codec.classes import Message, class_for
from etcs_lang.codec.framing import as_bytes
from etcs_lang.codec.writer import write
from etcs_lang.documents.plain import plain_reader
from etcs_lang.errors import DecodeError, EncodeError, EtcsError, Finding, errors_in, quoted, suggestion
from etcs_lang.schema import scalars
from etcs_lang.schema.definitions import DEFAULT_VERSION, STANDARD_DEFINITIONS, Definitions
from etcs_lang.schema.issues import version_advice
from etcs_lang.schema.model import (
    END_OF_INFORMATION,
    KINDS,
    Field,
    Layout,
    Member,
    Repeat,
    Rest,
    Structure,
    SystemVersion,
    Text,
    leaves,
)
from etcs_lang.schema.tree import line_of
from etcs_lang.schema.values import BadValue, parse_value
from etcs_lang.schema.variable import Variable
from etcs_lang.schema.version import version_name, version_number

FORMAT = 1
CONTEXT_KEYS = ("label", "position_m", "time", "session", "aspect")
FRAME_KEYS = ["format", "kind", "version", *CONTEXT_KEYS, "findings", "packets", "fill"]
_FIRST_WORD = re.compile(r"[-+.0-9][^ ]*")


def encode_document(
    document: object, *, version: str | None = None, strict: bool = True, definitions: Definitions | None = None
) -> bytes:
    """The bits of one document. `version` is for documents that state none; findings carry lines where the document has them."""
    return DocumentReader(definitions or STANDARD_DEFINITIONS, version).encode(document, strict=strict)


class _Stop(Exception):
    """Nothing more can be said about this part; a finding has been made."""


class DocumentReader:
    """Reads one document."""

    def __init__(self, definitions: Definitions, version: str | None) -> None:
        self.definitions = definitions
        self.version = version
        self.findings: list[Finding] = []
        self.stated: dict[str, int] = {}
        self.lines: dict[str, int | None] = {}
        self.values: dict[Field | None, int | None] = {}

    def encode(self, document: object, *, strict: bool) -> bytes:
        try:
            mapping = self.mapping(document, "", line_of(document))
            if "hex" in mapping:
                return self.raw(mapping, strict)
            message = self.message(mapping)
        except _Stop:
            raise EncodeError(self.findings) from None
        return self.bits_of(message, strict)

    def checked_message(self, document: object, *, strict: bool) -> Message:
        """The message itself, once the encoder has found nothing wrong with it."""
        try:
            mapping = self.mapping(document, "", line_of(document))
            if "hex" in mapping:
                return self.decoded(mapping, strict)
            message = self.message(mapping)
        except _Stop:
            raise EncodeError(self.findings) from None
        data = self.bits_of(message, strict)
        if self.stated and not strict and data != encode(message, strict=False, definitions=self.definitions):
            # Bits can hold a wrong length or count, but a message cannot. The strict writer says which it is.
            self.bits_of(message, strict=True)
        return message

    def decoded(self, document: dict[Any, Any], strict: bool) -> Message:
        data, kind = self.raw(document, strict), document.get("kind")
        version = document.get("version") if kind == "radio" else None
        try:
            return decode(data, kind=kind, version=version or self.version, strict=strict, definitions=self.definitions)
        except DecodeError as error:
            raise EncodeError(error.findings) from None

    def bits_of(self, message: Message, strict: bool) -> bytes:
        try:
            if self.stated or self.findings:
                data = write(message, self.definitions, strict=strict, stated=self.stated)
            else:
                data = encode(message, strict=strict, definitions=self.definitions)
        except EncodeError as error:
            fresh = self.not_yet_reported(error.findings)
            self.findings += [finding.at_line(self.line_at(finding.path or "")) for finding in fresh]
        if self.findings:
            raise EncodeError(sorted(self.findings, key=lambda finding: finding.line or 0))
        return data

    def not_yet_reported(self, findings: list[Finding]) -> list[Finding]:
        """Of the encoder's findings, those that are no mere consequence of ours.

        A value that was misspelt or unreadable is missing as well, and upsets the lengths; once is enough.
        """
        if not self.findings:
            return findings
        reported = {_holder(finding) for finding in self.findings}
        return [each for each in findings if each.rule in ("value", "spare-value") and _holder(each) not in reported]

    def line_at(self, path: str) -> int | None:
        while path not in self.lines:
            path = path.rpartition(".")[0]
        return self.lines[path]

    def report(self, rule: str, path: str, message: str, variable: Variable | None = None) -> _Stop:
        name, clause = (variable.name, variable.clause) if variable else (None, None)
        self.findings.append(
            Finding(
                rule=rule, line=self.line_at(path), path=path or None, variable=name, clause=clause, message=message
            )
        )
        return _Stop()

    def mapping(self, node: object, path: str, line: int | None) -> dict[Any, Any]:
        self.lines[path] = line
        if not isinstance(node, dict):
            raise self.report("document", path, f"expected names and values, not {quoted(node)}")
        if line is None and line_of(node) is None:
            return node  # it came from one line of JSON, or from a program
        for key in node:
            self.lines[f"{path}.{key}".removeprefix(".")] = line_of(node, key)
        return node

    def raw(self, document: dict[Any, Any], strict: bool) -> bytes:
        """What `decode` writes for a record that it could not read."""
        kind, version = document.get("kind"), document.get("version")
        try:
            data = as_bytes(str(document["hex"]))
            errors = errors_in(
                explain(
                    data, kind=kind, version=version if kind == "radio" else None, definitions=self.definitions
                ).findings
            )
        except EtcsError as error:
            raise self.report("document", "hex", error.findings[0].message) from None
        if errors and strict:
            raise EncodeError(error.at_line(self.lines[""]) for error in errors)
        return data

    def message(self, document: dict[Any, Any]) -> Message:
        if scalars.whole(document.get("format", FORMAT)) != FORMAT:
            raise self.report(
                "document",
                "format",
                f"this release reads documents of format {FORMAT}, not {quoted(document['format'])}",
            )
        if "fields" in document:
            raise self.report(
                "document",
                "fields",
                "this is the flat view of a record, not a document; decode with --format json or yaml",
            )
        kind = document.get("kind") or _implied_kind(document)
        if kind not in KINDS:
            raise self.report("document", "kind", f"the kind is balise, loop or radio, not {quoted(kind)}")
        version = self.version_of(document, kind)
        system = self.definitions.nearest(version)
        if kind == "radio":
            frame = self.layout(document, "NID_MESSAGE", system, system.messages, "")
            message = self.instance(frame, document, "", FRAME_KEYS)
            message.version = version_name(version)
        else:
            frame = system.telegrams[kind]
            message = self.instance(frame, document, "", [*FRAME_KEYS, "fill_to"])
            message.M_VERSION = version
            message.fill_to = _as_whole(document.get("fill_to"))
        message.fill = _as_text(document.get("fill"))
        packets = self.items(document, "packets", "packets")
        if kind != "radio" and packets and _is_end(packets[-1][1]):
            packets.pop()
        for path, node, line in packets:
            try:
                message.packets.append(self.packet(self.mapping(node, path, line), system, frame, path))
            except _Stop:
                continue
        if len(message.packets) < len(packets):
            raise _Stop
        return message  # type: ignore[no-any-return]

    def version_of(self, document: dict[Any, Any], kind: str) -> int:
        written = document.get("version")
        number = version_number(str(written or self.version or DEFAULT_VERSION))
        if kind != "radio" and "M_VERSION" in document:
            own = self.value(self.definitions.version().variables["M_VERSION"], document["M_VERSION"], "M_VERSION")
            if own is None:
                raise _Stop
            if written is not None and own != number:
                raise self.report(
                    "value", "version", f"version is {quoted(written)}, but M_VERSION says {version_name(own)}"
                )
            return own
        if number is None or (kind == "radio" and not self.definitions.find(number)):
            given = written or self.version
            raise self.report(
                "unknown-version",
                "version",
                f"there is no version {quoted(given)}{version_advice(given, self.definitions.versions)}",
            )
        return number

    def packet(self, node: dict[Any, Any], system: SystemVersion, frame: Layout, path: str) -> Any:
        layout = self.layout(node, "NID_PACKET", system, system.packets[frame.direction], path + ".")
        if "NID_XUSER" in node and layout.number is not None:
            application = self.value(system.variables["NID_XUSER"], node["NID_XUSER"], f"{path}.NID_XUSER")
            if application is None:
                raise _Stop
            layout = system.packet(frame.direction, layout.number, application)
        return self.instance(layout, node, path + ".", [])

    def layout(
        self, node: dict[Any, Any], key: str, system: SystemVersion, layouts: dict[int | None, Layout], prefix: str
    ) -> Layout:
        """The layout that the number, or the name, under `key` selects."""
        written = node.get(key)
        if type(written) is int and written in layouts:
            return layouts[written]
        if written is None:
            near = next((other for other in node if suggestion(other, [key]) and not system.variable(str(other))), None)
            raise self.report(
                "value",
                prefix + (near or key),
                f"{key} is missing" + (f"; is {quoted(near)} meant to be it?" if near else ""),
            )
        if isinstance(written, str) and not written[:1].isdigit() and scalars.number(written) is None:
            names = {
                name: layout
                for layout in layouts.values()
                if layout.number is not None
                for name in (layout.name, layout.title)
            }
            for name, layout in names.items():
                if name.casefold() == written.casefold():
                    return layout
            raise self.report(
                "value",
                prefix + key,
                f"version {system.name} has nothing called {quoted(written)}{suggestion(written, names)}",
            )
        number = self.value(system.variables[key], written, prefix + key)
        if number is None:
            raise _Stop
        if number not in layouts and "DATA" not in node:
            what = key.removeprefix("NID_").lower()
            reason = (
                "packet 255 can only end a telegram, and is added for you"
                if (what, number) == ("packet", END_OF_INFORMATION)
                else f"version {system.name} has no {what} {number} here"
            )
            raise self.report(f"unknown-{what}", prefix + key, reason, system.variables[key])
        return layouts.get(number) or layouts[None]

    def instance(self, structure: Structure, node: dict[Any, Any], prefix: str, other_keys: list[str]) -> Any:
        if plain := plain_reader(structure)(node, other_keys):
            return plain
        values: dict[str, Any] = {}
        known = list(other_keys)
        rows = list(leaves(structure.rows))
        for row in rows:
            if isinstance(row, Field):
                known += row.names
                self.field(row, [name for name in row.names if node.get(name) is not None], node, prefix, values)
                continue
            known.append(row.attribute)
            if isinstance(row, Repeat):
                items = self.items(node, row.attribute, prefix + row.attribute)
                values[row.attribute] = [self.element(row.element, *item) for item in items]
            elif isinstance(row, Text | Rest):
                values[row.attribute] = _as_text(node.get(row.attribute))
            else:
                assert_never(row)
            if isinstance(row, Repeat | Text):
                known += self.counter(row, rows, node, prefix)
        for key in node:
            if key not in known:
                self.report(
                    "unknown-name",
                    f"{prefix}{key}"[:200],
                    f"{structure.name} has no {quoted(key)}{_advice(key, known, structure)}",
                )
        return class_for(structure)(**values)

    def counter(self, row: Repeat | Text, siblings: list[Member], node: dict[Any, Any], prefix: str) -> list[str]:
        """Notes the count that the document states for this row, if any. Gives the keys under which it may."""
        name = row.counter.name
        path = f"{row.attribute}.{name}" if isinstance(row, Repeat) else name
        keys = [path]
        sharers = [other for other in siblings if isinstance(other, Repeat | Text) and other.counter is row.counter]
        if len(sharers) == 1:
            keys.append(name)  # a bare N_ITER can mean only this list
        taken = {each for other in siblings if isinstance(other, Field) for each in other.names}
        keys = [key for key in keys if key not in taken]  # the counter's variable may be a field as well
        for key in keys:
            if key in node and (count := self.value(row.counter, node[key], prefix + key)) is not None:
                self.stated[prefix + path] = count
                self.lines[prefix + path] = self.line_at(prefix + key)
        return keys

    def field(self, field: Field, keys: list[str], node: dict[Any, Any], prefix: str, values: dict[str, Any]) -> None:
        self.values[field] = field.variable.default
        if not keys or (field.role == "constant" and field.attribute.startswith("NID_")):
            return
        path = prefix + field.key
        self.lines[path] = self.line_at(prefix + keys[0])
        if len(keys) > 1:
            self.report("value", path, f"{' and '.join(keys)} are the same variable; give one", field.variable)
        self.values[field] = value = self.value(field.variable, node[keys[0]], path, self.values.get(field.scale))
        if field.role == "value":
            values[field.attribute] = value
        elif value is not None and (field.role, value) != ("constant", field.constant):
            self.stated[path] = value

    def value(self, variable: Variable, written: object, path: str, scale: int | None = None) -> int | None:
        try:
            return parse_value(variable, _usual(variable, written), scale)
        except BadValue as error:
            self.report("value", path, str(error), variable)
            return None

    def items(self, node: dict[Any, Any], key: str, path: str) -> list[tuple[str, object, int | None]]:
        items = node.get(key)
        if items is not None and not isinstance(items, list):
            raise self.report("document", path, f"{key} must be a list, not {quoted(items)}")
        return [(f"{path}[{index}]", item, line_of(items, index)) for index, item in enumerate(items or [])]

    def element(self, structure: Structure, path: str, node: object, line: int | None) -> Any:
        always = [member for member in structure.members if structure.always_has(member)]
        if len(always) == 1 and not isinstance(node, dict):
            node = {always[0].attribute: node}  # regions: [426, 427]
        mapping = self.mapping(node, path, line)
        self.lines.update({f"{path}.{key}": line_of(mapping, key) or line for key in mapping})
        return self.instance(structure, mapping, path + ".", [])


def _holder(finding: Finding) -> str:
    """The path of the packet or element that the finding is in."""
    return (finding.path or "").rpartition(".")[0]


def _implied_kind(document: dict[Any, Any]) -> str:
    if "NID_MESSAGE" in document:
        return "radio"
    return "loop" if "NID_LOOP" in document else "balise"


def _is_end(packet: object) -> bool:
    if not isinstance(packet, dict) or packet.keys() != {"NID_PACKET"}:
        return False
    return scalars.whole(packet["NID_PACKET"]) == END_OF_INFORMATION


def _as_text(value: object) -> Any:
    """What is no single value stays, for the encoder to refuse."""
    text = scalars.text(value)
    return value if text is None else text


def _as_whole(value: object) -> Any:
    whole = scalars.whole(value)
    return value if whole is None else whole


def _usual(variable: Variable, written: object) -> object:
    """The value with its number spelt as `parse_value` knows it: `1_000` and `1e3 m` as `1000` and `1000 m`."""
    if type(written) is int or isinstance(written, list):
        return written
    if isinstance(written, dict):
        return {name: _as_whole(part) for name, part in written.items()}
    text = scalars.text(written)
    if text is None:
        return written
    word = _FIRST_WORD.match(text)
    number = scalars.number(word[0]) if word else None
    if word is None or number is None or text.isdigit() or text[:2].lower() in ("0x", "0b"):
        return text
    if variable.is_bcd:
        return _as_whole(text)  # such as +31123, which is as much in doubt as 31123
    return scalars.usual_spelling(number) + text[word.end() :]


def _advice(key: object, known: list[str], structure: Structure) -> str:
    lists = structure.lists
    for row in lists:
        if any(member.attribute == key for member in leaves(row.element.rows)):
            return f"; it belongs in the elements of the list {row.attribute}"
    if key == "N_ITER" and lists:
        return f"; it has several lists, so leave it out or write {lists[0].attribute}.N_ITER"
    return suggestion(key, known)
