"""Known records, written as tables and listings in ordinary forms, give their bits or a finding, and never other bits."""

import random

import pytest

from etcs_lang import explain
from input_parts import records
from support import etcs, vectors

HEADINGS = [
    ("Variable", "Length", "Value", "Comment"),
    ("Name", "Bits", "Wert", "Bemerkung"),
    ("Champ", "Longueur", "Valeur", "Remarque"),
    ("Variabile", "Lunghezza", "Valore", "Note"),
    ("Nombre", "Longitud", "Valor", "Comentario"),
    ("Variabele", "Lengte", "Waarde", "Opmerking"),
]
NOTATIONS = {
    "decimal": lambda field, _: str(field.value),
    "binary": lambda field, _: f"{field.value:0{field.bits}b}",
    "short binary": lambda field, _: f"{field.value:b}",
    "grouped binary": lambda field, _: f"{field.value:0{field.bits + (field.bits - 1) // 4}_b}".replace("_", " "),
    "hex": lambda field, _: f"{field.value:X}",
    "marked": lambda field, rng: rng.choice(["{}", "{} d", "{:b} b", "{:X} h", "0x{:x}", "0b{:b}"]).format(field.value),
}
LISTINGS = [
    "{name} ({bits}): {meaning} [{value}]",
    "{name}({bits}bits) = {meaning}({value})",
    "{name} = {value}",
    "{name}={value}",
    "{name}: {value}",
    "{name}: {value} ({meaning})",
    "{name}: {meaning} ({value})",
    "{name} [{bits}] : {value} (0x{value:X})",
    "{name} ........ {value}",
    "{value:0{bits}b} = {name}: {value}",
]


def known():
    """Without opaque data and unusual fill, which only a table with lengths can state."""
    for vector in vectors("language"):
        if vector["version"] == "2.1":
            data = bytes.fromhex(vector["hex"])
            explanation = explain(data, version="2.1")
            is_plain = all(isinstance(field.value, int) for field in explanation.fields)
            if is_plain and not explanation.message.fill and not getattr(explanation.message, "fill_to", None):
                yield data, explanation.fields


def as_table(fields, rng):
    write = NOTATIONS[rng.choice(list(NOTATIONS))]
    rows = [[field.name, str(field.bits), write(field, rng), field.meaning or "-"] for field in fields]
    order = rng.choice([[0, 1, 2], [0, 2], [0, 1, 2, 3], [0, 2, 3], [0, 2, 1]])
    has_heading = rng.random() < 0.7
    separator = rng.choice(["\t", ";", ",", " | ", "   "])
    if has_heading:
        rows.insert(0, rng.choice(HEADINGS))
        if separator.strip(" "):
            rng.shuffle(order)
    rows = [[row[place] for place in order] for row in rows]
    if rng.random() < 0.3:
        rows = [[str(number or "No"), *row] for number, row in enumerate(rows, 0 if has_heading else 1)]
    if separator in ";,":
        is_all_quoted = rng.random() < 0.3
        rows = [
            [quoted(cell) if is_all_quoted or {separator, '"'} & set(cell) else cell for cell in row] for row in rows
        ]
    lines = [separator.join(row) for row in rows]
    if separator == " | " and has_heading:
        lines = [f"| {line} |" for line in lines]
        lines.insert(1, "|---" * len(rows[0]) + "|")
    return lines


def quoted(cell):
    return '"' + cell.replace('"', '""') + '"'


def as_listing(fields, rng):
    form, indent = rng.choice(LISTINGS), rng.choice(["", "  ", "\t", "|  "])
    lines = []
    for field in fields:
        if field.name == "NID_PACKET" and indent:
            lines.append(f"Packet {field.value}: its name")
        meaning = field.meaning or field.value
        row = form.format(name=field.name, bits=field.bits, value=field.value, meaning=meaning)
        lines.append(indent * field.path.count(".") + row)
    return lines


@pytest.mark.parametrize("write", [as_table, as_listing])
@pytest.mark.slow
def test_the_same_bits_or_a_finding(write):
    rng = random.Random(1)
    cases = list(known())
    refused = []
    for data, fields in rng.choices(cases, k=400):
        title = rng.choice(["", "Test case 1, step 3", "# BG 7", "Schritt 2: Telegramm"])
        text = "\n".join([title, *write(fields, rng)])
        found = records(text, version="2.1")
        if any(record.data is None for record in found):
            assert all(record.findings and record.data in (None, data) for record in found), text
            refused.append((found[0].findings[0].message, text))
        else:
            assert [record.data for record in found] == [data], text
            is_document = "\nNID_MESSAGE: " in text  # a message without packets is one, in which comments are no labels
            assert is_document or found[0].label == title.removeprefix("# "), text
    assert len(refused) <= 12, [message for message, _ in refused]


@pytest.mark.slow
def test_our_own_text_is_read_back():
    lines = "".join(data.hex().upper() + "\n" for data, _ in known())
    text = etcs("decode", "--system-version", "2.1", stdin=lines).stdout
    found = [record.data for record in records(text)]
    assert all(data in (None, bytes.fromhex(line)) for data, line in zip(found, lines.split(), strict=True))
    assert found.count(None) <= len(found) // 30
