"""A record as one line of JSON that lists its variables in wire order."""

import json

from etcs_lang.codec.form import Form, Pieces, Slot
from etcs_lang.codec.printer import Printer
from etcs_lang.documents.writer import context_values, flat_document
from etcs_lang.records.reading import Reading

_BETWEEN = ", "


class FlatView:
    def __init__(self) -> None:
        self.printer = Printer(_FlatForm())

    def __call__(self, reading: Reading) -> str:
        printed = None if reading.record.findings else reading.printed(self.printer)
        if printed is None:
            return json.dumps(flat_document(reading))
        fields = printed.text.removesuffix(_BETWEEN)
        text = f'{{"kind": "{printed.frame.kind}", "version": "{printed.version}", "fields": [{fields}], "findings": []'
        context = context_values(reading.record)
        return f"{text}, {json.dumps(context)[1:]}" if context else text + "}"


class _FlatForm(Form):
    def line(self, name: str, key: str, bits: int, depth: int) -> Pieces:
        return [f'["{name}", ', Slot.VALUE]

    def value(self, raw: int, meaning: str, bits: int) -> str:
        return f"{raw}]{_BETWEEN}"

    def opaque(self, name: str, bits: str, bit: int, depth: int, place: str) -> str:
        return f'["{name}", "{bits}"]{_BETWEEN}'
