"""What the generators of checks, skips and readers share: conditions, versions, and the names of locals."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterator
from typing import assert_never

from etcs_lang.export.c.code import Code
from etcs_lang.export.c.plan import Plan
from etcs_lang.export.c.structs import CField, CList, CRest, CRow, CStruct, CText, CWhen, all_rows
from etcs_lang.schema.variable import Variable

MOST_BITS_AT_ONCE = 25
"""What `etcs_peek` can give."""


class RowWalker(ABC):
    """Writes each row by its sort, and each condition as an `if` around its rows."""

    code: Code

    def rows(self, rows: list[CRow]) -> None:
        for row in rows:
            if isinstance(row, CField):
                self.field(row)
            elif isinstance(row, CWhen):
                with self.code.block(f"if ({row.test(self.value(row.subject))})"):
                    self.rows(row.rows)
            elif isinstance(row, CList):
                self.list_(row)
            elif isinstance(row, CText):
                self.text(row)
            elif isinstance(row, CRest):
                self.rest(row)
            else:
                assert_never(row)

    @abstractmethod
    def value(self, field: CField) -> str:
        """The C expression for a field that a condition depends on."""

    @abstractmethod
    def field(self, field: CField) -> None: ...

    @abstractmethod
    def list_(self, row: CList) -> None: ...

    @abstractmethod
    def text(self, row: CText) -> None: ...

    @abstractmethod
    def rest(self, row: CRest) -> None: ...


class RowCode(RowWalker):
    """Writes the body of one function for one struct."""

    version: str
    """The C expression for the version that applies."""

    def __init__(self, plan: Plan, struct: CStruct, code: Code) -> None:
        self.plan = plan
        self.struct = struct
        self.code = code
        self.subjects = {row.subject for row in all_rows(struct.rows) if isinstance(row, CWhen)}
        self.subjects |= {field for row in struct.members if isinstance(row, CList) for field in row.arguments}

    def by_version(self, field: CField, key: Callable[[Variable], Hashable]) -> Iterator[Variable]:
        """Each form of the field's variable, given while the branch for its versions is open."""
        variants = field.variants(key)
        if len(variants) == 1:
            yield variants[0][1]
            return
        left = self.struct.versions
        for index, (versions, variable) in enumerate(variants):
            test = self.plan.version_test(self.version, versions, left)
            head = "else"
            if test:
                head = f"else if ({test})" if index else f"if ({test})"
            with self.code.block(head):
                yield variable
            left = [version for version in left if version not in versions]

    def value(self, field: CField) -> str:
        """Our own locals are all in lower case."""
        if field.is_outer or field.name[0].isupper():
            return field.name
        return f"own_{field.name}"

    def arguments(self, row: CList) -> str:
        return "".join(f", {self.value(field)}" for field in row.arguments)


def width_suffix(bits: int) -> str:
    """Picks among `etcs_get`, `etcs_get32` and `etcs_get64`, and likewise for `etcs_take`."""
    if bits <= MOST_BITS_AT_ONCE:
        return ""
    return "32" if bits <= 32 else "64"


def raw_type(field: CField) -> str:
    return "uint64_t" if field.type_bits > 32 else "uint32_t"


def outer_parameters(struct: CStruct) -> str:
    return "".join(f", {raw_type(field)} {field.name}" for field in struct.outer)
