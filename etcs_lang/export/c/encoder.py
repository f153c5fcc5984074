"""The encoder: `etcs_write_X` for each header, message and packet, and `etcs_append_X` for each element of a list.

What is the same in every export is in writer.h and writer.c.
"""

from etcs_lang.errors import UsageError
from etcs_lang.export.c.code import WIDTH, Code, fixed_part, used_functions
from etcs_lang.export.c.encoder_rows import RowWriter, conditions_on_length
from etcs_lang.export.c.plan import Plan
from etcs_lang.export.c.structs import CField, CRest, CStruct, literal
from etcs_lang.export.texts import c_string
from etcs_lang.schema.model import EXTERNAL_DATA

_MOST_CONDITIONS_ON_LENGTH = 32  # the bits of `by_length` in etcs_writer


def encoder_header(plan: Plan) -> str:
    code = Code()
    for struct in [*plan.records, *plan.packets]:
        code.add(_write_signature(struct) + ";")
    if plan.elements:
        code.add("")
        code.comment(
            "These pack one more element into a scratch, and add it to a list that began as all zeros. The writer must "
            "have its header. It takes any error, whose bit is then counted in the scratch. Further arguments are the "
            "variables outside the element that its conditions depend on."
        )
    for element in plan.elements:
        code.add(_append_signature(element) + ";")
    return fixed_part("writer.h") + code.text


def encoder_source(plan: Plan) -> str:
    code = Code()
    for struct in plan.structs:
        if struct.is_element:
            _put_element(code, plan, struct)
            _put_list(code, struct)
            _append(code, plan, struct)
        else:
            _write(code, plan, struct)
    return "\n".join([_held_by_length(plan), used_functions(fixed_part("writer.c"), code.text), code.text])


# Signatures


def _signature(head: str, parameters: list[str]) -> str:
    """On as many lines as it needs."""
    lines = [f"{head}({parameters[0]}"]
    for parameter in parameters[1:]:
        if len(f"{lines[-1]}, {parameter});") <= WIDTH:
            lines[-1] += f", {parameter}"
        else:
            lines[-1] += ","
            lines.append(" " * len(f"{head}(") + parameter)
    return "\n".join(lines) + ")"


def _outer_parameters(element: CStruct) -> list[str]:
    return [f"{field.c_type} {field.name}" for field in element.outer]


def _outer_arguments(element: CStruct) -> str:
    return "".join(f", {field.name}" for field in element.outer)


def _write_signature(struct: CStruct) -> str:
    parameters = ["etcs_writer *writer", f"const {struct.c_type} *in"]
    if struct.layout.kind == "radio":
        parameters.insert(1, "uint8_t version")
    return _signature(f"etcs_status etcs_write_{struct.name}", parameters)


def _append_signature(element: CStruct) -> str:
    parameters = ["etcs_writer *writer", "etcs_scratch *scratch", f"{element.list_type} *list"]
    parameters += [f"const {element.c_type} *in", *_outer_parameters(element)]
    return _signature(f"etcs_status etcs_append_{element.name}", parameters)


# What writer.c asks of the definitions


def _held_by_length(plan: Plan) -> str:
    code = Code()
    code.comment("For the encoder: which of a message's conditions on L_MESSAGE hold for this length, a bit for each.")
    with code.function("static uint32_t etcs_held_by_length(etcs_type type, uint16_t length)"):
        code.add("uint32_t held = 0u;")
        messages = [struct for struct in plan.records if conditions_on_length(struct)]
        if not messages:
            code.add("(void)type;", "(void)length;")
        for message in messages:
            conditions = conditions_on_length(message)
            if len(conditions) > _MOST_CONDITIONS_ON_LENGTH:
                complaint = f"{message.name} has {len(conditions)} conditions on L_MESSAGE"
                raise UsageError.of("usage", f"{complaint}; the C encoder takes {_MOST_CONDITIONS_ON_LENGTH}")
            for index, when in enumerate(conditions):
                with code.block(f"if (type == {message.enumerator} && ({when.test('length')}))"):
                    code.add(f"held |= {literal(1 << index)};")
        code.add("return held;")
    return code.text


# Lists


def _put_element(code: Code, plan: Plan, element: CStruct) -> None:
    parameters = ["etcs_writer *writer", f"const {element.c_type} *in", *_outer_parameters(element)]
    with code.function(_signature(f"static void etcs_put_{element.name}", parameters)):
        RowWriter(code, plan, element).write()


def _put_list(code: Code, element: CStruct) -> None:
    parameters = ["etcs_writer *writer", f"const {element.list_type} *in", "uint8_t least", "uint8_t bits"]
    parameters += ["const char *counter", *_outer_parameters(element)]
    has_next = f"etcs_next_{element.name}(&list, &element)"
    put = f"etcs_put_{element.name}(writer, &element{_outer_arguments(element)});"
    with code.function(_signature(f"static void etcs_put_{element.name}_list", parameters)):
        code.add(
            "const bool is_whole = in->items != NULL",
            "    || etcs_is_whole_view(writer, &in->at, in->index, in->count, in->held);",
            f"{element.list_type} list = *in;",
            f"{element.c_type} element;",
            "list.index = 0u;",
        )
        with code.block("if (etcs_begin_list(writer, is_whole, list.count, least, bits, counter))"):
            with code.block(f"if (least > 0u && {has_next})"):
                code.add(put)
            code.add("etcs_put(writer, (uint32_t)list.count - least, bits, counter);")
            with code.block(f"while (etcs_is_writing(writer) && {has_next})"):
                code.add(put)


def _append(code: Code, plan: Plan, element: CStruct) -> None:
    has_arguments = " && ".join(f"etcs_can_write(writer, {name})" for name in ("scratch", "list", "in"))
    begins = "etcs_begin_element(writer, &part, scratch, list->items != NULL, list->count, &list->at)"
    with code.function(_append_signature(element)):
        code.add("etcs_writer part;")
        with code.block(f"if ({has_arguments}\n        && {begins})"):
            _refuse_other_versions(code, plan, element, "&part", "ETCS_ERROR_UNKNOWN_PACKET", "")
            for field in element.outer:
                with code.block(f"if (list->count > 0u && list->{field.name} != {field.name})"):
                    code.add(f"etcs_refuse(&part, ETCS_ERROR_USAGE, {c_string(field.row.key)});")
                code.add(f"list->{field.name} = {field.name};")
            code.add(
                "list->gap = 0u;",
                f"etcs_put_{element.name}(&part, in{_outer_arguments(element)});",
                "etcs_end_element(writer, &part, scratch, &list->count, &list->at);",
                "list->held = list->count;",
            )
        code.add("return etcs_status_of(writer);")


def _refuse_other_versions(code: Code, plan: Plan, struct: CStruct, writer: str, status: str, variable: str) -> None:
    if test := plan.version_test("writer->version", struct.versions):
        with code.block(f"if (!({test}))"):
            code.add(f"etcs_refuse({writer}, {status}, {c_string(variable)});")


# Headers, messages and packets


def _write(code: Code, plan: Plan, struct: CStruct) -> None:
    layout = struct.layout
    code.comment(f"{layout.heading} ({layout.clause})" if layout.clause else layout.heading)
    with code.function(_write_signature(struct)):
        if layout.kind == "packet":
            _packet(code, plan, struct)
        else:
            _record(code, plan, struct)
        code.add("return etcs_status_of(writer);")


def _record(code: Code, plan: Plan, struct: CStruct) -> None:
    kind = struct.layout.kind
    with code.block("if (etcs_can_write(writer, in))"):
        if kind == "radio":
            code.add(f"etcs_begin_message(writer, {_identity(struct, 'NID_MESSAGE')}, version);")
        else:
            code.add(f"etcs_begin_record(writer, {struct.enumerator}, ETCS_KIND_{kind.upper()}, in->M_VERSION);")
            _refuse_other_versions(code, plan, struct, "writer", "ETCS_ERROR_UNKNOWN_VERSION", "M_VERSION")
        RowWriter(code, plan, struct).write()
        if isinstance(last := struct.rows[-1], CRest):
            code.add(f"etcs_close_message(writer, {c_string(last.attribute)});")


def _packet(code: Code, plan: Plan, struct: CStruct) -> None:
    nid_xuser = _number(struct, "NID_XUSER") if struct.layout.number == EXTERNAL_DATA else "0u"
    begins = f"etcs_begin_packet(writer, {_identity(struct, 'NID_PACKET')}, {nid_xuser})"
    with code.block(f"if (etcs_can_write(writer, in)\n        && {begins})"):
        if struct.length:
            code.add("const uint16_t start = writer->bit;")
        RowWriter(code, plan, struct).write()
        if struct.length:
            code.add("etcs_end_packet(writer, start);")


def _identity(struct: CStruct, number: str) -> str:
    """The arguments that say what is written: its type, whether it is from the train, and its number."""
    is_from_train = "true" if struct.layout.direction == "train" else "false"
    return f"{struct.enumerator}, {is_from_train}, {_number(struct, number)}"


def _number(struct: CStruct, attribute: str) -> str:
    field = next(row for row in struct.members if isinstance(row, CField) and row.row.attribute == attribute)
    return literal(field.row.constant) if field.row.role == "constant" else f"in->{field.name}"
