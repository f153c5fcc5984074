"""etcs_tool.c: for each layout, a function that lists its fields and one that writes them, between the fixed parts.

Both go through the public API alone, and take nothing from the library's own generators but names and the walk over rows.
"""

from collections.abc import Callable, Iterator
from itertools import groupby

from etcs_lang.codec.framing import MAX_BYTES
from etcs_lang.export.c.code import Code, fixed_part
from etcs_lang.export.c.plan import Plan
from etcs_lang.export.c.row_code import RowWalker
from etcs_lang.export.c.structs import CField, CList, CRest, CStruct, CText, all_rows, version_macro
from etcs_lang.export.texts import c_string
from etcs_lang.schema.variable import Variable

_MOST_ELEMENTS = MAX_BYTES * 8
"""Of one list in one record, at a bit each."""
_Q_MEDIA = {"balise": 0, "loop": 1}  # 7.5.1.119


def tool_source(plan: Plan) -> str:
    code = Code()
    structs = [*plan.records, *plan.packets]
    for struct in structs:
        _Lister(plan, code, struct).function()
        _Writer(plan, code, struct).function()
    code.add(f"static const uint8_t versions[] = {{{', '.join(map(version_macro, plan.versions))}}};", "")
    with code.block("static const layout_entry layouts[] =", "};"):
        for struct in sorted(structs, key=_generality):
            code.add(*_entries(plan, struct))
    after = ["tool_records.c", "tool_text.c", "tool_main.c"]
    return "\n".join([fixed_part("tool_fields.c"), code.text, *map(fixed_part, after)])


def _generality(struct: CStruct) -> tuple[bool, bool]:
    """The tool takes the first entry that fits, so what stands in for any number or application comes last."""
    return struct.layout.is_unknown, struct.layout.application is None


def _entries(plan: Plan, struct: CStruct) -> Iterator[str]:
    """One for each run of versions that have the struct."""
    layout = struct.layout
    number = layout.number
    if layout.kind == "packet":
        family = f"{layout.direction.upper()}_PACKET"
    elif layout.kind == "radio":
        family = "MESSAGE"
    else:
        family, number = "TELEGRAM", _Q_MEDIA[layout.kind]
    choice = ", ".join("ANY" if each is None else str(each) for each in (number, layout.application))
    is_from_train = "true" if layout.direction == "train" else "false"
    for has_it, run in groupby(plan.versions, key=lambda version: version in struct.sources):
        if has_it:
            versions = list(run)
            yield f"{{{family}, {choice}, {version_macro(versions[0])}, {version_macro(versions[-1])}, {is_from_train},"
            yield f" {struct.enumerator}, fields_of_{struct.name}, bits_of_{struct.name}}},"


class _Walker(RowWalker):
    """Goes through a layout and its lists. The struct at depth 0 is `part`, and an element is `element1` and so on."""

    def __init__(self, plan: Plan, code: Code, struct: CStruct) -> None:
        self.plan = plan
        self.code = code
        self.struct = struct
        self.depth = 0
        self.outer: dict[CField, str] = {}

    @property
    def holder(self) -> str:
        return f"element{self.depth}" if self.depth else "part"

    def member(self, row: CField | CList | CText | CRest) -> str:
        if isinstance(row, CField) and row.is_outer:
            return self.outer[row]
        return f"{self.holder}.{row.name}"

    def by_version(self, field: CField, statement: Callable[[Variable], str]) -> None:
        """The statement, under tests of the version where the variable's name or width changes it."""
        variants = field.variants(statement)
        if len(variants) == 1:
            self.code.add(statement(variants[0][1]))
            return
        for index, (versions, variable) in enumerate(variants):
            test = f"if ({self.plan.version_test('version', versions, list(field.variables))})"
            if index == len(variants) - 1:
                test = "else"
            elif index:
                test = f"else {test}"
            with self.code.block(test):
                self.code.add(statement(variable))

    def value(self, field: CField) -> str:
        return self.member(field)

    def element_rows(self, row: CList) -> None:
        self.outer.update(zip(row.element.outer, [self.member(field) for field in row.arguments], strict=True))
        self.depth += 1
        self.rows(row.element.rows)
        self.depth -= 1


class _Lister(_Walker):
    def function(self) -> None:
        code, struct = self.code, self.struct
        with code.function(f"static bool fields_of_{struct.name}(const void *source, uint8_t version)"):
            code.add(f"{struct.c_type} part;", "", "(void)version;")
            with code.block(f"if (!etcs_read_{struct.name}(source, &part))"):
                code.add("return false;")
            self.rows(struct.rows)
            code.add("return true;")

    def field(self, field: CField) -> None:
        def statement(variable: Variable) -> str:
            if variable.signed:
                return f"put_signed({c_string(variable.name)}, {self.member(field)}, {variable.bits});"
            return f"put({c_string(variable.name)}, {self.member(field)});"

        self.by_version(field, statement)

    def list_(self, row: CList) -> None:
        code, member, counter = self.code, self.member(row), c_string(row.counter.name)
        element, index = f"element{self.depth + 1}", f"i{self.depth + 1}"
        if not row.first:
            code.add(f"put({counter}, {member}.count);")
        with code.block(f"for (size_t {index} = 0; {index} < {member}.count; {index}++)"):
            code.add(f"{row.element.c_type} {element};", "")
            with code.block(f"if (!etcs_next_{row.element.name}(&{member}, &{element}))"):
                code.add("return false;")
            self.element_rows(row)
            if row.first:
                with code.block(f"if ({index} == 0)"):
                    code.add(f"put({counter}, {member}.count - 1u);")

    def text(self, text: CText) -> None:
        self.code.add(f"put_text({c_string(text.counter.name)}, {c_string(text.variable.name)}, &{self.member(text)});")

    def rest(self, rest: CRest) -> None:
        self.code.add(f"put_bits({c_string(rest.attribute)}, &{self.member(rest)});")


class _Writer(_Walker):
    """Each list has a static array, which all its instances in one packet share."""

    def __init__(self, plan: Plan, code: Code, struct: CStruct) -> None:
        super().__init__(plan, code, struct)
        self.arrays = 0

    def function(self) -> None:
        code, struct = self.code, self.struct
        with code.function(f"static void bits_of_{struct.name}(etcs_writer *writer, uint8_t version)"):
            for number, (element, room) in enumerate(_arrays(struct, 1), 1):
                code.add(f"static {element.c_type} array{number}[{room}];", f"size_t used{number} = 0;")
            code.add(f"{struct.c_type} part;", "", "(void)version;", "memset(&part, 0, sizeof part);")
            self.rows(struct.rows)
            version = "radio_version, " if struct.layout.kind == "radio" else ""
            code.add(f"etcs_write_{struct.name}(writer, {version}&part);")

    def field(self, field: CField) -> None:
        def statement(variable: Variable) -> str:
            name = c_string(variable.name)
            if field.row.role == "length":
                return f"{self.member(field)} = take_length({name});"
            if variable.signed:
                return f"{self.member(field)} = ({field.c_type})take_signed({name}, {variable.bits});"
            return f"{self.member(field)} = ({field.c_type})take({name}, UINT{field.type_bits}_MAX);"

        self.by_version(field, statement)

    def list_(self, row: CList) -> None:
        self.arrays += 1
        code, member, counter = self.code, self.member(row), c_string(row.counter.name)
        array, used = f"array{self.arrays}", f"used{self.arrays}"
        element, count = f"element{self.depth + 1}", f"count{self.depth + 1}"
        counted = f"take({counter}, {min(row.counter.top, _MOST_ELEMENTS)})"
        code.add(f"{member}.items = &{array}[{used}];")
        with code.block(f"for (uint64_t {count} = {1 if row.first else counted}; {member}.count < {count};)"):
            code.add(f"{row.element.c_type} {element};", "")
            with code.block(f"if (!has_room({used}, COUNT_OF({array}), {counter}))"):
                code.add("return;")
            code.add(f"memset(&{element}, 0, sizeof {element});")
            self.element_rows(row)
            code.add(f"{array}[{used}++] = {element};", f"{member}.count++;")
            if row.first:
                with code.block(f"if ({member}.count == 1)"):
                    code.add(f"{count} += {counted};")

    def text(self, text: CText) -> None:
        names = f"{c_string(text.counter.name)}, {c_string(text.variable.name)}"
        self.code.add(f"{self.member(text)} = take_text({names});")

    def rest(self, rest: CRest) -> None:
        self.code.add(f"{self.member(rest)} = take_bits({c_string(rest.attribute)});")


def _arrays(struct: CStruct, instances: int) -> Iterator[tuple[CStruct, int]]:
    """The element of each list in the order of the rows, and the most of it that `instances` of the struct hold."""
    for row in all_rows(struct.rows):
        if isinstance(row, CList):
            longest = row.counter.top + 1 if row.first else row.counter.top
            room = min(instances * longest, _MOST_ELEMENTS)
            yield row.element, room
            yield from _arrays(row.element, room)
