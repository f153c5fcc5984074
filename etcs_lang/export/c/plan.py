"""What one export holds: the versions, the structs, and their names."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import assert_never

from etcs_lang.export.c.names import StructNames, checked_prefix, member_names
from etcs_lang.export.c.structs import CField, CList, CRest, CRow, CStruct, CText, CWhen, all_rows, version_macro
from etcs_lang.export.c.subset import Subset
from etcs_lang.schema.definitions import DEFAULT_VERSION, Definitions
from etcs_lang.schema.model import Field, Layout, Repeat, Rest, Row, Structure, Text, When, leaves
from etcs_lang.schema.version import Version
from etcs_lang.schema.walk import rows_of


@dataclass
class Plan:
    definitions: Definitions
    prefix: str
    default_version: str
    """For radio. It may be newer than the defined version that it is read by."""
    radio_versions: list[str]
    """The defined versions by which radio messages can be read."""
    subset: Subset
    structs: list[CStruct]
    """An element stands before whatever holds it."""

    @property
    def versions(self) -> list[str]:
        return self.definitions.versions

    @property
    def elements(self) -> list[CStruct]:
        return [struct for struct in self.structs if struct.is_element]

    @property
    def packets(self) -> list[CStruct]:
        return [struct for struct in self.structs if not struct.is_element and struct.layout.kind == "packet"]

    @property
    def records(self) -> list[CStruct]:
        """The headers of telegrams, and the radio messages."""
        return [struct for struct in self.structs if not struct.is_element and struct.layout.kind != "packet"]

    def version_test(self, subject: str, versions: Sequence[str], among: Sequence[str] | None = None) -> str:
        """C that tells `versions` from the rest of `among`, by default all; empty if there is no rest."""
        among = [version for version in self.versions if among is None or version in among]
        runs = [list(run) for is_in, run in groupby(among, key=lambda version: version in versions) if is_in]
        tests = []
        for run in runs:
            if run == among:
                return ""
            low, high = version_macro(run[0]), version_macro(run[-1])
            if len(run) == 1:
                tests.append(f"{subject} == {low}")
            elif run[0] == among[0]:
                tests.append(f"{subject} <= {high}")
            elif run[-1] == among[-1]:
                tests.append(f"{subject} >= {low}")
            else:
                tests.append(f"{subject} >= {low} && {subject} <= {high}")
        if len(tests) > 1:
            tests = [f"({test})" if "&&" in test else test for test in tests]
        return " || ".join(tests)


def make_plan(
    definitions: Definitions,
    *,
    version: str | None = None,
    packets: Iterable[int | str] = (),
    messages: Iterable[int | str] = (),
    prefix: str = "etcs",
) -> Plan:
    prefix = checked_prefix(prefix)
    radio_versions = definitions.versions if version is None else [definitions.version(version).name]
    subset = Subset(definitions, radio_versions, packets, messages)
    merger = _Merger(prefix)
    # The default version is first in line for names; a layout that differs elsewhere gets a suffix.
    for name in sorted(definitions.versions, key=lambda name: name != DEFAULT_VERSION):
        for layout in subset.layouts(name):
            merger.add(layout, name)
    structs = merger.structs()
    return Plan(definitions, prefix, str(version or DEFAULT_VERSION), radio_versions, subset, structs)


class _Merger:
    """Gives the structures of all versions that have the same name and rows one struct."""

    def __init__(self, prefix: str) -> None:
        self.prefix = prefix
        self.names = StructNames(prefix)
        self.by_shape: dict[Hashable, CStruct] = {}
        self.by_structure: dict[Structure, CStruct] = {}

    def add(self, structure: Structure, version: str) -> None:
        for repeat in structure.lists:
            self.add(repeat.element, version)
        outer = _outer_fields(structure)
        shape = (structure.name, _identity(structure), self.shape(structure.rows, outer))
        if shape not in self.by_shape:
            self.by_shape[shape] = self.new_struct(structure, version, outer)
        struct = self.by_structure[structure] = self.by_shape[shape]
        struct.sources[version] = structure
        own = [member for member in struct.members if isinstance(member, CField)]
        for merged, field in zip([*own, *struct.outer], [*structure.fields, *outer], strict=True):
            merged.variables[version] = field.variable

    def shape(self, rows: tuple[Row, ...], outer: list[Field]) -> Hashable:
        return tuple(self.row_shape(row, outer) for row in rows)

    def row_shape(self, row: Row, outer: list[Field]) -> Hashable:
        if isinstance(row, Field):
            names = frozenset([row.variable.name, *row.variable.aliases])
            return (row.attribute, names, row.variable.signed, row.role, row.constant, row in outer)
        if isinstance(row, When):
            return (self.row_shape(row.subject, outer), row.values, row.negated, self.shape(row.rows, outer))
        if isinstance(row, Repeat):
            arguments = tuple(self.row_shape(field, outer) for field in _outer_fields(row.element))
            element = self.by_structure[row.element]
            return (row.attribute, element, row.counter.name, row.counter.bits, row.first, arguments)
        if isinstance(row, Text):
            return (row.attribute, row.variable.name, row.counter.name, row.counter.bits)
        if isinstance(row, Rest):
            return row.attribute
        assert_never(row)

    def new_struct(self, structure: Structure, version: str, outer: list[Field]) -> CStruct:
        names = member_names([row.attribute for row in leaves(structure.rows)], self.prefix)
        fields = {field: CField(f"outer_{field.attribute}", field, is_outer=True) for field in outer}
        outer_fields = list(fields.values())
        rows = [self.new_row(row, names, fields) for row in structure.rows]
        return CStruct(self.names.claim(structure.name, version), rows, outer_fields)

    def new_row(self, row: Row, names: dict[str, str], fields: dict[Field, CField]) -> CRow:
        if isinstance(row, Field):
            fields[row] = CField(names[row.attribute], row)
            return fields[row]
        if isinstance(row, When):
            rows = [self.new_row(inner, names, fields) for inner in row.rows]
            return CWhen(fields[row.subject], row.values, row.negated, rows)
        if isinstance(row, Repeat):
            arguments = [fields[field] for field in _outer_fields(row.element)]
            return CList(names[row.attribute], self.by_structure[row.element], row.counter, row.first, arguments)
        if isinstance(row, Text):
            return CText(names[row.attribute], row.variable, row.counter)
        if isinstance(row, Rest):
            return CRest(names[row.attribute], row.attribute)
        assert_never(row)

    def structs(self) -> list[CStruct]:
        """Telegrams, messages and packets by number, each after the elements that it is the first to need."""
        for struct in self.by_shape.values():
            struct.sources = {version: struct.sources[version] for version in sorted(struct.sources, key=Version.named)}
            for field in [*struct.outer, *all_rows(struct.rows)]:
                if isinstance(field, CField):
                    field.variables = {version: field.variables[version] for version in struct.sources}
        ordered: dict[CStruct, None] = {}

        def place(struct: CStruct) -> None:
            for member in struct.members:
                if isinstance(member, CList):
                    place(member.element)
            ordered.setdefault(struct)

        for struct in sorted((struct for struct in self.by_shape.values() if not struct.is_element), key=_rank):
            place(struct)
        return list(ordered)


def _identity(structure: Structure) -> Hashable:
    if isinstance(structure, Layout):
        return (structure.kind, structure.direction, structure.number, structure.application)
    return None


def _rank(struct: CStruct) -> tuple[object, ...]:
    layout = struct.layout
    kind = ("balise", "loop", "radio", "packet").index(layout.kind)
    application = -1 if layout.application is None else layout.application
    oldest = Version.named(struct.versions[0])
    return (kind, layout.direction, layout.number is None, layout.number or 0, application, oldest)


def _outer_fields(structure: Structure) -> list[Field]:
    rows = [row for _, row in rows_of(structure)]
    inside = set(rows)
    return list(dict.fromkeys(row.subject for row in rows if isinstance(row, When) and row.subject not in inside))
