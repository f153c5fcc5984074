"""Generates `etcs_read_X` and `etcs_next_X`, which fill structs from checked bits, and the skips over their lists."""

from itertools import groupby
from operator import attrgetter

from etcs_lang.export.c.code import INDENT, Code, used_functions
from etcs_lang.export.c.plan import Plan
from etcs_lang.export.c.row_code import MOST_BITS_AT_ONCE, RowCode, outer_parameters, raw_type, width_suffix
from etcs_lang.export.c.structs import CField, CList, CRest, CRow, CStruct, CText, CWhen
from etcs_lang.schema.variable import Variable

_BITS = attrgetter("bits")


def reader_signature(struct: CStruct) -> str:
    if struct.is_element:
        return f"bool etcs_next_{struct.name}({struct.list_type} *list, {struct.c_type} *out)"
    view = _view(struct)
    return f"bool etcs_read_{struct.name}(const etcs_{view} *{view}, {struct.c_type} *out)"


def readers(plan: Plan) -> str:
    skips, code = Code(), Code()
    for struct in plan.elements:
        with skips.function(f"static inline void etcs_skip_{struct.name}(etcs_cursor *at{outer_parameters(struct)})"):
            _Skip(plan, struct, skips).rows(struct.rows)
    for struct in plan.structs:
        with code.function(reader_signature(struct)):
            reader = _Read(plan, struct, code)
            if struct.is_element:
                reader.element()
            else:
                reader.layout()
    used_skips = used_functions(skips.text, code.text).strip("\n")
    return "\n\n".join(filter(None, ["/* Reading */", used_skips, code.text]))


def _view(struct: CStruct) -> str:
    return "packet" if struct.layout.kind == "packet" else "record"


def _fixed_bits(row: CRow) -> int | None:
    """The width of a field that has the same in all versions."""
    if isinstance(row, CField) and len(row.variants(_BITS)) == 1:
        return row.row.variable.bits
    return None


def _bits_of(run: list[CField]) -> int:
    return sum(field.row.variable.bits for field in run)


def _element_bits(element: CStruct) -> int | None:
    """The size of an element that always has the same."""
    widths = [_fixed_bits(row) for row in element.rows]
    return None if None in widths else sum(filter(None, widths))


class _Walk(RowCode):
    cursor: str
    """The C expression for a pointer to the cursor."""

    def get(self, bits: int) -> str:
        return f"etcs_get{width_suffix(bits)}({self.cursor}, {bits}u)"

    def skip_one(self, row: CList) -> None:
        if bits := _element_bits(row.element):
            self.code.add(f"etcs_skip({self.cursor}, {bits}u);")
        else:
            self.code.add(f"etcs_skip_{row.element.name}({self.cursor}{self.arguments(row)});")

    def skip_many(self, row: CList, count: str) -> None:
        """`count` is a uint32_t, so that a product cannot overflow a 16-bit int."""
        if bits := _element_bits(row.element):
            self.code.add(f"etcs_skip({self.cursor}, {count} * {bits}u);")
        else:
            with self.code.block(f"for (uint32_t left = {count}; left > 0u; left--)"):
                self.skip_one(row)


class _Skip(_Walk):
    """Finds the end of an element, and reads only what that depends on."""

    cursor = "at"
    version = "at->version"

    def rows(self, rows: list[CRow]) -> None:
        for is_plain, group in groupby(rows, key=lambda row: bool(_fixed_bits(row)) and row not in self.subjects):
            if is_plain:
                self.code.add(f"etcs_skip(at, {' + '.join(f'{_fixed_bits(row)}u' for row in group)});")
            else:
                super().rows(list(group))

    def field(self, field: CField) -> None:
        local = self.value(field)
        if bits := _fixed_bits(field):
            self.code.add(f"const {raw_type(field)} {local} = {self.get(bits)};")
        elif field in self.subjects:
            self.code.add(f"{raw_type(field)} {local};")
            for variable in self.by_version(field, _BITS):
                self.code.add(f"{local} = {self.get(variable.bits)};")
        else:
            for variable in self.by_version(field, _BITS):
                self.code.add(f"etcs_skip(at, {variable.bits}u);")

    def list_(self, row: CList) -> None:
        if row.first:
            self.skip_one(row)
        self.skip_many(row, self.get(row.counter.bits))

    def text(self, row: CText) -> None:
        self.code.add(f"etcs_skip(at, {self.get(row.counter.bits)} * 8u);")

    def rest(self, row: CRest) -> None:
        raise AssertionError("an element has no rest")


class _Read(_Walk):
    cursor = "&at"
    version = "at.version"
    has_runs = False

    def layout(self) -> None:
        code, struct, view = self.code, self.struct, _view(self.struct)
        self.return_if("out == NULL", "false")
        code.add(f"*out = ({struct.c_type}){{0}};")
        self.return_if(f"{view} == NULL || {view}->type != {struct.enumerator}", "false")
        code.add(f"etcs_cursor at = {view}->at;")
        self.body()
        code.add("return true;")

    def element(self) -> None:
        code, struct = self.code, self.struct
        self.return_if("list == NULL || out == NULL || list->index >= list->count", "false")
        with code.block("if (list->items != NULL)"):
            code.add("*out = list->items[list->index];", "list->index++;", "return true;")
        code.add("etcs_cursor at = list->at;")
        if any(isinstance(row, CWhen | CList) for row in struct.rows):
            code.add(f"*out = ({struct.c_type}){{0}};")
        self.body()
        code.add("etcs_skip(&at, list->gap);", "list->gap = 0u;", "list->at.bit = at.bit;", "list->index++;")
        code.add("return true;")

    def return_if(self, test: str, value: str) -> None:
        with self.code.block(f"if ({test})"):
            self.code.add(f"return {value};")

    def rows(self, rows: list[CRow]) -> None:
        """Neighbouring fields are gathered into a run, which is read at once."""
        run: list[CField] = []
        for row in rows:
            bits = _fixed_bits(row)
            if bits is None or _bits_of(run) + bits > MOST_BITS_AT_ONCE:
                self.run(run)
                run = []
            if bits is not None and isinstance(row, CField):
                run.append(row)
            else:
                super().rows([row])
        self.run(run)

    def run(self, fields: list[CField]) -> None:
        if len(fields) < 2:
            super().rows([*fields])
            return
        after = _bits_of(fields)
        self.has_runs = True
        self.code.add(f"run = {self.get(after)};")
        for field in fields:
            variable = field.row.variable
            after -= variable.bits
            self.store(field, variable, f"etcs_part(run, {variable.bits}u, {after}u)")

    def body(self) -> None:
        """The rows, after the declaration of `run` if they turn out to need it."""
        start = len(self.code.lines)
        self.rows(self.struct.rows)
        if self.has_runs:
            self.code.lines.insert(start, f"{INDENT}uint32_t run;")

    def value(self, field: CField) -> str:
        return f"list->{field.name}" if field.is_outer else f"out->{field.name}"

    def field(self, field: CField) -> None:
        for variable in self.by_version(field, _BITS):
            self.store(field, variable, self.get(variable.bits))

    def store(self, field: CField, variable: Variable, raw: str) -> None:
        value_bits = 64 if variable.bits > 32 else 32
        value = f"etcs_signed{value_bits}({raw}, {variable.bits}u)" if variable.signed else raw
        cast = f"({field.c_type})" if field.type_bits < value_bits else ""
        self.code.add(f"out->{field.name} = {cast}{value};")

    def list_(self, row: CList) -> None:
        code, view, counter = self.code, f"out->{row.name}", self.get(row.counter.bits)
        if row.first:
            code.add(f"{view}.at = at;", f"{view}.gap = {row.counter.bits}u;")
            self.skip_one(row)
            code.add(f"{view}.count = (uint16_t)(1u + {counter});")
        else:
            code.add(f"{view}.count = (uint16_t){counter};", f"{view}.at = at;")
        code.add(f"{view}.held = {view}.count;")
        for outer, argument in zip(row.element.outer, row.arguments, strict=True):
            cast = "" if outer.c_type == argument.c_type else f"({outer.c_type})"
            code.add(f"{view}.{outer.name} = {cast}{self.value(argument)};")
        # Nothing follows the last list of a packet, so its end need not be found.
        if self.struct.is_element or row is not self.struct.members[-1]:
            self.skip_many(row, f"((uint32_t){view}.count - 1u)" if row.first else f"(uint32_t){view}.count")

    def text(self, row: CText) -> None:
        self.code.add(f"etcs_get_text(&at, {row.counter.bits}u, &out->{row.name});")

    def rest(self, row: CRest) -> None:
        end = "(unsigned)packet->bit + packet->length" if _view(self.struct) == "packet" else "etcs_end_of(&at)"
        self.code.add(f"etcs_get_rest(&at, {end}, &out->{row.name});")
