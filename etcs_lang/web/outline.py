"""A record as a tree for the page to draw: fields with their bits, lists, and what may be changed.

Values are text, because JavaScript's numbers would round a 64-bit one.
"""

from collections.abc import Iterator
from typing import Any, assert_never

import msgspec

from etcs_lang.checks.checker import Checker
from etcs_lang.checks.records import check_readings
from etcs_lang.codec.framing import LONG_BITS, SHORT_BITS
from etcs_lang.codec.sound_trace import layouts_of
from etcs_lang.codec.trace import Span, TracedField
from etcs_lang.documents.writer import bcd_text
from etcs_lang.language.traits import is_balise
from etcs_lang.records.reading import Reading
from etcs_lang.schema.facts import variable_facts
from etcs_lang.schema.model import Field, Repeat, Rest, Row, Text, leaves
from etcs_lang.schema.variable import Variable
from etcs_lang.schema.version import version_number
from etcs_lang.web.boxes import box_of
from etcs_lang.web.editing import addable, can_be_set, key_of
from etcs_lang.web.headings import gist_of, validity_of

Json = dict[str, Any]
"""An object of an answer to the page."""


def title_of(reading: Reading) -> str:
    """Here and in the rest of a summary a sound record is not traced, which would take most of a long list's time."""
    if message := reading.valid_message:
        if is_balise(message):
            return _balise_title(message.NID_C, message.NID_BG, message.N_PIG, message.N_TOTAL)
        _, layouts = layouts_of(message, reading.definitions)
        return layouts[0].heading
    spans = reading.explanation._spans
    if not spans or spans[0].layout is None:
        return "Unreadable record"
    header = {field.path: field.value for field in spans[0].fields}
    if reading.explanation.kind == "balise" and "NID_BG" in header:
        return _balise_title(*(int(header[name]) for name in ("NID_C", "NID_BG", "N_PIG", "N_TOTAL")))
    return spans[0].layout.heading


def _balise_title(nid_c: int, nid_bg: int, n_pig: int, n_total: int) -> str:
    return f"Balise {nid_c}/{nid_bg}, {n_pig + 1} of {n_total + 1}"


def identity_of(reading: Reading) -> Json:
    """What the page sends back to name this record."""
    read = reading.valid_message or reading.explanation
    return {
        "hex": (reading.record.data or b"").hex().upper(),
        "kind": read.kind,
        "version": read.version if read.kind == "radio" else None,
    }


def _packet_numbers(reading: Reading) -> list[str]:
    if message := reading.valid_message:
        return [str(packet.NID_PACKET) for packet in message.packets]
    return [str(span.fields[0].value) for span in reading.explanation._spans[1:] if span.layout and span.fields]


def summary(reading: Reading) -> Json:
    numbers = _packet_numbers(reading)
    facts = [
        reading.record.line and f"line {reading.record.line}",
        reading.record.label,
        numbers and f"packets {' '.join(numbers)}",
    ]
    return {
        "record": identity_of(reading),
        "title": title_of(reading),
        "about": " · ".join(map(str, filter(None, facts))),
    }


def outline(reading: Reading) -> Json:
    explanation, data = reading.explanation, reading.record.data or b""
    spans, variables = explanation._spans, dict[str, Variable]()
    frame = spans[0].layout if spans else None
    system = reading.definitions.nearest(version_number(explanation.version or "") or 0)
    used = max((field.bit + field.bits for field in explanation.fields), default=0)
    is_editable = explanation.message is not None
    parts = [
        _part(span, variables, is_editable) | {"gist": gist_of(span, explanation.message), "valid": validity_of(span)}
        for span in spans
        if span.fields
    ]
    capacity = None
    if explanation.kind == "balise":
        capacity = SHORT_BITS if used <= SHORT_BITS else LONG_BITS
    offered = []
    if frame and is_editable:
        offered = [[key, layout.heading] for key, layout in addable(system, frame).items()]
    return {
        **summary(reading),
        "version": explanation.version,
        "bits": "".join(f"{byte:08b}" for byte in data),
        "used": used,
        "capacity": capacity,
        "editable": is_editable,
        "parts": parts,
        "addable": offered,
        "variables": {
            name: {"title": each.title, "clause": each.clause, "facts": list(variable_facts(each))}
            for name, each in variables.items()
        },
        "findings": [msgspec.to_builtins(each.finding) for each in check_readings([reading], Checker(each=True))],
    }


def _part(span: Span, variables: dict[str, Variable], is_editable: bool) -> Json:
    layout = span.layout
    variables.update((field.name, field._variable) for field in span.fields if field._variable)
    if layout is None:
        return {
            "path": span.path,
            "title": "End of information",
            "clause": None,
            "removable": False,
            "nodes": [_field(span.fields[0])],
        }
    fields = {field.path: field for field in span.fields}
    prefix = f"{span.path}." if span.path else ""
    nodes = list(_nodes(layout.rows, prefix, fields, is_editable))
    return {
        "path": span.path,
        "title": layout.heading,
        "clause": layout.clause,
        "removable": is_editable and bool(span.path),
        "nodes": nodes,
    }


def _field(field: TracedField, *, is_editable: bool = False) -> Json:
    variable, value = field._variable, field.value
    node: Json = {
        "path": field.path,
        "name": field.name,
        "bit": field.bit,
        "bits": field.bits,
        "meaning": field.meaning,
        "editable": is_editable,
        "box": box_of(field),
    }
    if variable is None or isinstance(value, str):
        return node | {"value": value}
    if variable.is_bcd:
        text, names = bcd_text(variable, value), []
    else:
        text = str(variable.from_wire(value))
        names = [[str(variable.from_wire(raw)), spellings[0]] for raw, spellings in variable.values.items()]
    return node | {"value": text, "names": names, "closed": not variable.ordinary}


def _nodes(rows: tuple[Row, ...], prefix: str, fields: dict[str, TracedField], is_editable: bool) -> Iterator[Json]:
    """Of the rows, those that were read."""
    for row in leaves(rows):
        path = prefix + key_of(row)
        if isinstance(row, Field):
            if path in fields:
                # Nothing is derived in a broken record: each field is overwritten where it stands.
                yield _field(fields[path], is_editable=can_be_set(row) or not is_editable)
        elif isinstance(row, Repeat):
            yield from _list_nodes(row, path, fields, is_editable)
        elif isinstance(row, Text):
            if counter := fields.get(prefix + row.counter.name):
                yield _field(counter, is_editable=not is_editable)
                yield _field(_whole_text(row, path, counter, fields), is_editable=is_editable)
        elif isinstance(row, Rest):
            if path in fields or is_editable:  # even none are shown where some can be typed in
                yield _field(fields.get(path) or TracedField(row.attribute, "", 0, 0, path), is_editable=True)
        else:
            assert_never(row)


def _list_nodes(repeat: Repeat, path: str, fields: dict[str, TracedField], is_editable: bool) -> Iterator[Json]:
    """The one node of a list, if any of it was read."""
    counter = fields.get(f"{path}.{repeat.counter.name}")
    items: list[Json] = []
    while nodes := list(_nodes(repeat.element.rows, f"{path}[{len(items)}].", fields, is_editable)):
        items.append({"path": f"{path}[{len(items)}]", "nodes": nodes})
    if counter or items:
        yield {
            "path": path,
            "name": repeat.attribute.replace("_", " "),
            "counter": _field(counter, is_editable=not is_editable) if counter else None,
            "items": items,
            "growable": is_editable and len(items) < repeat.most,
            "shrinkable": is_editable and len(items) > repeat.least,
        }


def _whole_text(row: Text, path: str, counter: TracedField, fields: dict[str, TracedField]) -> TracedField:
    """The characters that were read, as one field."""
    paths = [f"{path}[{index}]" for index in range(int(counter.value))]
    text = "".join(chr(int(fields[each].value)) for each in paths if each in fields)
    return TracedField(row.variable.name, text, counter.bit + counter.bits, row.variable.bits * len(text), path)
