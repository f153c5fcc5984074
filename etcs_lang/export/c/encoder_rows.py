"""The statements that write the rows of one struct. They see `writer`, `in` and the element's outer fields."""

from typing import assert_never

from etcs_lang.export.c.code import INDENT, WIDTH, Code
from etcs_lang.export.c.plan import Plan
from etcs_lang.export.c.structs import CField, CList, CMember, CRest, CRow, CStruct, CText, CWhen, all_rows, literal
from etcs_lang.export.texts import c_string
from etcs_lang.schema.variable import Variable

_WIDE_BITS = 64


def conditions_on_length(struct: CStruct) -> list[CWhen]:
    return [row for row in struct.rows if isinstance(row, CWhen) and row.subject.row.role == "length"]


class RowWriter:
    def __init__(self, code: Code, plan: Plan, struct: CStruct) -> None:
        self.code = code
        self.plan = plan
        self.struct = struct

    def write(self) -> None:
        if all(isinstance(row, CField) and row.row.role in ("constant", "length") for row in self.struct.rows):
            self.code.add("(void)in;")
        self.rows(self.struct.rows)

    def rows(self, rows: list[CRow]) -> None:
        for row in rows:
            if isinstance(row, CField):
                self.field(row, rows)
            elif isinstance(row, CWhen):
                self.when(row)
            elif isinstance(row, CList):
                self.repeat(row)
            elif isinstance(row, CText):
                self.text(row)
            elif isinstance(row, CRest):
                run = ", ".join(f"in->{row.name}.{part}" for part in ("data", "bit", "count"))
                self.code.add(f"etcs_put_run(writer, {run}, {c_string(row.attribute)});")
            else:
                assert_never(row)

    # Fields

    def field(self, field: CField, siblings: list[CRow]) -> None:
        if field.row.role == "announcer":
            self.announcer(field, siblings)
        variants = field.variants(lambda variable: (variable.name, variable.bits, variable.spare, variable.is_bcd))
        if len(variants) == 1:
            self.put(field, variants[0][1])
            return
        left = self.struct.versions
        for index, (versions, variable) in enumerate(variants):
            test = self.plan.version_test("writer->version", versions, left)
            left = [version for version in left if version not in versions]
            head = f"if ({test})"
            if index > 0:
                head = f"else {head}" if left else "else"
            with self.code.block(head):
                self.put(field, variable)

    def announcer(self, field: CField, siblings: list[CRow]) -> None:
        """C has no value for "absent". So the bit is 1 if the caller says so, or gives something that only 1 sends."""
        conditions = [row for row in siblings if isinstance(row, CWhen) and row.subject is field]
        announced = [when for when in conditions if (1 in when.values) != when.negated]
        tests = [_is_given(member) for when in announced for member in _members(when)]
        self.code.add(f"{field.c_type} {_value(field)} = in->{field.name};")
        if tests:
            with self.code.block(f"if ({_value(field)} == 0u && ({self.any_of(tests)}))"):
                self.code.add(f"{_value(field)} = 1u;")

    def put(self, field: CField, variable: Variable) -> None:
        function = "etcs_put_wide" if field.type_bits == _WIDE_BITS else "etcs_put"
        if variable.signed:
            function += "_signed"
        what = f"{variable.bits}u, {c_string(variable.name)}"
        self.code.add(f"{function}(writer, {_value(field)}, {what});")
        if field.row.role in ("value", "announcer") and (tests := _spare_tests(field, variable)):
            self.code.add(f"etcs_refuse_spare(writer, {self.any_of(tests)}, {what});")

    # Other rows

    def when(self, when: CWhen) -> None:
        if when.subject.row.role == "length":
            self.when_by_length(when)
            return
        with self.code.block(f"if ({when.test(_value(when.subject))})"):
            self.rows(when.rows)
        if members := _members(when):
            with self.code.block("else"):
                for member in members:
                    self.code.add(f"etcs_refuse_given(writer, {_is_given(member)}, {c_string(_name(member))});")

    def when_by_length(self, when: CWhen) -> None:
        """The length is not known yet, so the rows are sent if they are given. etcs_finish compares the two."""
        stated = f"in->{when.subject.name}"
        tests = [*map(_is_given, _members(when)), f"({stated} != 0u && ({when.test(stated)}))"]
        with self.code.block(f"if ({self.any_of(tests)})"):
            self.code.add(f"writer->by_length |= {literal(1 << conditions_on_length(self.struct).index(when))};")
            self.rows(when.rows)

    def repeat(self, row: CList) -> None:
        arguments = [f"&in->{row.name}", literal(int(row.first)), literal(row.counter.bits), c_string(row.counter.name)]
        arguments += map(_value, row.arguments)
        self.code.add(f"etcs_put_{row.element.name}_list(writer, {', '.join(arguments)});")

    def text(self, row: CText) -> None:
        self.code.add(
            f"etcs_put(writer, in->{row.name}.count, {row.counter.bits}u, {c_string(row.counter.name)});",
            f"etcs_put_text(writer, &in->{row.name}, {c_string(row.variable.name)});",
        )

    def any_of(self, tests: list[str]) -> str:
        """On one line if that leaves room for the statement around them."""
        if len(" || ".join(tests)) <= WIDTH // 2:
            return " || ".join(tests)
        return f"\n{INDENT * (self.code.depth + 2)}|| ".join(tests)


def _value(field: CField) -> str:
    """What is sent. A length is filled in later."""
    if field.is_outer:
        return field.name
    if field.row.role == "constant":
        return literal(field.row.constant)
    if field.row.role == "length":
        return "0u"
    if field.row.role == "announcer":
        return f"sent_{field.name}"
    return f"in->{field.name}"


def _members(when: CWhen) -> list[CMember]:
    return [row for row in all_rows(when.rows) if not isinstance(row, CWhen)]


def _is_given(member: CMember) -> str:
    if not isinstance(member, CField):
        return f"in->{member.name}.count != 0u"
    return f"in->{member.name} != {'0' if member.row.variable.signed else '0u'}"


def _name(member: CMember) -> str:
    return member.row.variable.name if isinstance(member, CField) else member.name


def _spare_tests(field: CField, variable: Variable) -> list[str]:
    """For a value that is known to fit. None is always true for its type, which compilers would warn of."""
    raw = _value(field)
    if variable.signed:
        raw = f"((uint{field.type_bits}_t){raw} & {literal(variable.top)})"
    tests = []
    for low, high in variable.spare:
        if low == high:
            tests.append(f"{raw} == {literal(low)}")
        elif low == 0:
            tests.append(f"{raw} <= {literal(high)}")
        elif high == variable.top:
            tests.append(f"{raw} >= {literal(low)}")
        else:
            tests.append(f"({raw} >= {literal(low)} && {raw} <= {literal(high)})")
    if variable.is_bcd:
        function = "etcs_is_bcd64" if field.type_bits == _WIDE_BITS else "etcs_is_bcd"
        tests.append(f"!{function}({raw})")
    return tests
