"""Generates the types and the readers' declarations in etcs.h, with what the definitions say of each variable."""

from typing import assert_never

from etcs_lang.codec.framing import MAX_BYTES
from etcs_lang.export.c.code import Code, fixed_part
from etcs_lang.export.c.plan import Plan
from etcs_lang.export.c.readers import reader_signature
from etcs_lang.export.c.structs import CField, CList, CMember, CRest, CRow, CStruct, CText, CWhen, version_macro
from etcs_lang.schema.variable import Variable, spell
from etcs_lang.schema.version import Version

_MOST_VALUES_TOLD = 24


def declarations(plan: Plan) -> str:
    return "\n".join([_constants(plan), fixed_part("common.h"), _Structs(plan).text()])


def _constants(plan: Plan) -> str:
    code = Code()
    code.comment("System versions, as M_VERSION has them (7.5.1.79).")
    for version in plan.versions:
        code.add(f"#define {version_macro(version)} {Version.named(version).m_version}u")
    default = plan.default_version
    value = version_macro(default) if default in plan.versions else f"{Version.named(default).m_version}u"
    code.add(f"#define ETCS_DEFAULT_VERSION {value} /* for radio messages, which do not carry theirs */", "")
    code.add(f"#define ETCS_MAX_BYTES {MAX_BYTES}u /* the most that L_MESSAGE can state */", "")
    code.comment("The layouts in this export. Their values differ between exports, so do not store them.")
    with code.block("typedef enum", "} etcs_type;"):
        code.add("ETCS_TYPE_NONE = 0,")
        code.add(*(f"{struct.enumerator}," for struct in [*plan.records, *plan.packets]))
    return code.text


class _Structs:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.code = Code()

    def text(self) -> str:
        for struct in self.plan.structs:
            self.struct(struct)
        return self.code.text

    def struct(self, struct: CStruct) -> None:
        code = self.code
        heading = f"An element of {self.holders(struct)}" if struct.is_element else struct.heading
        if struct.versions != self.plan.versions:
            heading += f"; {self.in_versions(struct.versions)}"
        code.comment(heading)
        with code.block("typedef struct", f"}} {struct.c_type};"):
            self.members(struct.rows, [])
        code.add("")
        if struct.is_element:
            with code.block("typedef struct", f"}} {struct.list_type};"):
                code.add(f"const {struct.c_type} *items;", "uint16_t count;", "uint16_t index;")
                code.add("uint16_t held;", "uint8_t gap;")
                code.add("etcs_cursor at;", *(f"{field.c_type} {field.name};" for field in struct.outer))
            code.add("")
        code.add(f"{reader_signature(struct)};", "")

    def holders(self, element: CStruct) -> str:
        return ", ".join(
            f"{struct.c_type}.{member.name}"
            for struct in self.plan.structs
            for member in struct.members
            if isinstance(member, CList) and member.element is element
        )

    def in_versions(self, versions: list[str]) -> str:
        start = self.plan.versions.index(versions[0])
        if len(versions) > 2 and versions == self.plan.versions[start : start + len(versions)]:
            return f"in {versions[0]} to {versions[-1]}"
        return f"in {', '.join(versions)}"

    def members(self, rows: list[CRow], conditions: list[str]) -> None:
        for row in rows:
            if isinstance(row, CWhen):
                operator = "is not" if row.negated else "is"
                condition = f"{row.subject.row.attribute} {operator} {' or '.join(map(str, row.values))}"
                self.members(row.rows, [*conditions, condition])
                continue
            c_type, description = self.described(row)
            if conditions:
                description = f"If {' and '.join(conditions)}: {description}"
            self.code.comment(description)
            self.code.add(f"{c_type} {row.name};")

    def described(self, member: CMember) -> tuple[str, str]:
        """The member's type and its comment."""
        if isinstance(member, CField):
            return member.c_type, self.field_comment(member)
        if isinstance(member, CList):
            least = 1 if member.first else 0
            counted = "all but the first counted" if member.first else "counted"
            most = least + member.counter.top
            return member.element.list_type, f"{least} to {most} elements, {counted} by {member.counter.name}"
        if isinstance(member, CText):
            return (
                "etcs_text",
                f"{_title(member.variable)}: up to {member.counter.top}, counted by {member.counter.name}",
            )
        if isinstance(member, CRest):
            return "etcs_bits", "All remaining bits"
        assert_never(member)

    def field_comment(self, field: CField) -> str:
        """As the newest version has it, and then how the others differ."""
        versions = list(field.variables)
        newest = field.variables[versions[-1]]
        if field.row.role == "constant":
            return f"{_title(newest)}: always {field.row.constant}"
        told = _facts(newest, field)

        def differences(variable: Variable) -> str:
            facts = [fact for fact in _facts(variable, field) if fact not in told]
            if newest.name != variable.name == field.name:
                facts.insert(0, f"the variable {variable.name}")
            if newest.values and not variable.values:
                facts.append("no special values")
            if newest.spare and not variable.spare:
                facts.append("no spare values")
            return "; ".join(facts)

        sentences = [f"{_title(newest)}: {'; '.join(told)}"]
        for others, variable in field.variants(differences):
            if differences(variable):
                sentences.append(f"But {self.in_versions(others)}: {differences(variable)}")
        return ". ".join(sentences)


def _title(variable: Variable) -> str:
    title = variable.title or variable.name
    return f"{title} ({variable.clause})" if variable.clause else title


def _facts(variable: Variable, field: CField) -> list[str]:
    facts = ["1 bit" if variable.bits == 1 else f"{variable.bits} bits"]
    if variable.name != field.name:
        facts.append(f"the variable {variable.name}")
    if variable.is_bcd:
        facts.append("BCD, with F as fill")
    if variable.scaled:
        facts.append("in steps of 0.1, 1 or 10 m, by Q_SCALE")
    elif len(variable.table) > _MOST_VALUES_TOLD:
        facts.append(f"an index into a table of {len(variable.table)} values")
    elif variable.table:
        facts.append(", ".join(f"{raw} = {variable.quantity(value)}" for raw, value in enumerate(variable.table)))
    elif variable.unit and variable.step == 1:
        facts.append(f"in {variable.unit}")
    elif variable.is_measure:
        facts.append(f"in steps of {variable.quantity(variable.step)}")
    if variable.parts:
        facts.append(", then ".join(f"{bits} of {name}" for name, bits in variable.parts))
    if variable.flags:
        facts.append(f"from the lowest bit: {', '.join(variable.flags)}")
    if len(variable.values) > _MOST_VALUES_TOLD:
        facts.append(f"{len(variable.values)} named values")
    elif variable.values:
        facts.append(", ".join(f"{variable.from_wire(raw)} = {names[0]}" for raw, names in variable.values.items()))
    if variable.spare:
        facts.append(f"spare: {spell(variable.spare)}")
    return facts
