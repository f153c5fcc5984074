"""What the tracer hands back: every variable with its place, and everything that is wrong."""

import msgspec

from etcs_lang.codec.classes import Message
from etcs_lang.errors import Finding
from etcs_lang.schema.model import Kind, Layout
from etcs_lang.schema.variable import Variable


class TracedField(msgspec.Struct, gc=False):
    """One variable as it stands on the wire. Opaque data has a string of 0 and 1 as its value."""

    name: str
    value: int | str
    bit: int
    bits: int
    path: str
    _variable: Variable | None = None
    _scale: int | None = None

    @property
    def meaning(self) -> str:
        if self._variable is None or isinstance(self.value, str):
            return f"{self.bits} bits"
        return self._variable.meaning(self.value, self._scale)

    @property
    def clause(self) -> str | None:
        return self._variable.clause if self._variable else None

    def __repr__(self) -> str:
        return f"<{self.path} = {self.value!r} at bit {self.bit}>"


class Span(msgspec.Struct, gc=False):
    """The header or one packet: its layout (None for packet 255), and its share of the fields."""

    layout: Layout | None
    path: str
    fields: list[TracedField]


class Explanation(msgspec.Struct):
    """What `explain` gives: every variable that could be read, and all that is wrong."""

    kind: Kind | None
    version: str | None
    fields: list[TracedField]
    findings: list[Finding]
    message: Message | None = None
    """The typed message, if nothing worse than `strict=False` lets through is wrong."""
    _spans: list[Span] = []

    def _repr_html_(self) -> str:
        from etcs_lang.reports.notebook import explanation_html

        return explanation_html(self)
