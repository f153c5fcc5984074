"""Generates `etcs_check_X` for each struct: it finds the first variable that is cut off or has a spare value."""

from collections.abc import Hashable

from etcs_lang.export.c.code import Code
from etcs_lang.export.c.plan import Plan
from etcs_lang.export.c.row_code import MOST_BITS_AT_ONCE, RowCode, outer_parameters, raw_type, width_suffix
from etcs_lang.export.c.structs import CField, CList, CRest, CText, literal
from etcs_lang.export.texts import c_string
from etcs_lang.schema.variable import Variable


def checks(plan: Plan) -> str:
    code = Code()
    for struct in plan.structs:
        if not struct.is_element:
            code.comment(struct.heading)
        with code.function(f"static void etcs_check_{struct.name}(etcs_checker *c{outer_parameters(struct)})"):
            _Check(plan, struct, code).rows(struct.rows)
    with code.function("static void etcs_check_rows(etcs_checker *c, etcs_type type)"):
        code.add("switch (type) {")
        for struct in [*plan.records, *plan.packets]:
            code.add(f"case {struct.enumerator}:", f"    etcs_check_{struct.name}(c);", "    break;")
        code.add("default:", "    break;", "}")
    return code.text


class _Check(RowCode):
    version = "c->at.version"

    def field(self, field: CField) -> None:
        local = self.value(field)
        variants = [variable for _, variable in field.variants(_what_is_checked)]
        is_kept = field in self.subjects or any(map(_needs_a_test, variants))
        target = f"const {raw_type(field)} {local} = "
        if is_kept and len(variants) > 1:
            self.code.add(f"{raw_type(field)} {local};")
            target = f"{local} = "
        for variable in self.by_version(field, _what_is_checked):
            if is_kept:
                self.code.add(f"{target}{_take(variable)};")
            elif variable.spare:
                self.code.add(f"(void){_take(variable)};")
            else:
                self.code.add(f"etcs_pass(c, {variable.bits}u, {c_string(variable.name)});")
            if _needs_a_test(variable):
                self.refuse_spare(variable, local, is_wide=field.type_bits > 32)

    def refuse_spare(self, variable: Variable, local: str, *, is_wide: bool) -> None:
        refusal = f"etcs_fail_spare(c, {variable.bits}u, {c_string(variable.name)});"
        if (0, variable.top) in variable.spare:
            self.code.add(f"(void){local};", refusal)
            return
        tests = [_is_within(local, low, high, variable.top) for low, high in variable.spare]
        if variable.is_bcd:
            tests.append(f"!etcs_is_bcd64({local})" if is_wide else f"!etcs_is_bcd({local})")
        if len(tests) > 1:
            tests = [f"({test})" if "&&" in test else test for test in tests]
        with self.code.block(f"if ({' || '.join(tests)})"):
            self.code.add(refusal)

    def list_(self, row: CList) -> None:
        call = f"etcs_check_{row.element.name}(c{self.arguments(row)});"
        if row.first:
            self.code.add(call)
        with self.code.block(f"for (uint32_t left = {_take(row.counter)}; left > 0u; left--)"):
            self.code.add(call)

    def text(self, row: CText) -> None:
        self.code.add(f"etcs_pass_text(c, {_take(row.counter)}, {c_string(row.variable.name)});")

    def rest(self, row: CRest) -> None:
        self.code.add("etcs_pass_rest(c);")


def _what_is_checked(variable: Variable) -> Hashable:
    return (variable.name, variable.bits, variable.spare, variable.is_bcd)


def _has_only_a_ceiling(variable: Variable) -> bool:
    """The usual case, which `etcs_take_up_to` serves: the valid values run from 0, and all above them are spare."""
    valid = variable.valid
    is_one_run = len(valid) == 1 and valid[0][0] == 0
    return bool(variable.spare) and is_one_run and variable.bits <= MOST_BITS_AT_ONCE and not variable.is_bcd


def _needs_a_test(variable: Variable) -> bool:
    return variable.is_bcd or (bool(variable.spare) and not _has_only_a_ceiling(variable))


def _take(variable: Variable) -> str:
    name = c_string(variable.name)
    if _has_only_a_ceiling(variable):
        return f"etcs_take_up_to(c, {variable.bits}u, {literal(variable.valid[0][1])}, {name})"
    return f"etcs_take{width_suffix(variable.bits)}(c, {variable.bits}u, {name})"


def _is_within(local: str, low: int, high: int, top: int) -> str:
    """Without a comparison that is always true, of which compilers warn."""
    if low == high:
        return f"{local} == {literal(low)}"
    if low == 0:
        return f"{local} <= {literal(high)}"
    if high == top:
        return f"{local} >= {literal(low)}"
    return f"{local} >= {literal(low)} && {local} <= {literal(high)}"
