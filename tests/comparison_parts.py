"""Decoders and encoders with a planted fault, and a judge of them that needs no campaign."""

from etcs_lang import encode, explain
from etcs_lang.codec.row_tracer import RowTracer, Truncated
from etcs_lang.schema.model import When
from etcs_lang.testing import generate
from etcs_lang.testing.fuzzing.cases import Cases
from etcs_lang.testing.fuzzing.comparison import Tolerance
from etcs_lang.testing.fuzzing.decoders import call
from etcs_lang.testing.fuzzing.verdicts import verdicts
from etcs_lang.testing.selection import Selection


def judged(function, *, count=30, seed=0, renames=None, inputs=None, **narrowing):
    """The first detail of each cause, and the notes."""
    selection = Selection(**narrowing)
    cases, tolerance = Cases(selection), Tolerance(selection, renames)
    found = []
    for data in inputs or map(encode, generate(count, seed=seed, **narrowing)):
        found += verdicts(cases.case(data), call(function, data), tolerance)
    found += [verdict for _, verdict in tolerance.second_thoughts()]
    return {verdict.cause or verdict.kind: verdict.detail for verdict in reversed(found)}, tolerance.notes()


def reporting(change=lambda field: (field.name, field.value), version=None):
    """`change` gives the pair for a traced field, or None to leave it out."""
    return lambda data: list(filter(None, map(change, explain(data, version=version).fields)))


def with_width(name, slip):
    """Reads `name` with `slip` bits too many, and finds the next packet by L_PACKET."""

    def decode(data):
        bits = f"{int.from_bytes(data):0{len(data) * 8}b}" + "0" * 300
        pairs, shift = [], 0
        for field in explain(data).fields:
            if field.name == "NID_PACKET":
                shift = 0
            width = field.bits + (slip if field.name == name else 0)
            pairs.append((field.name, int(bits[field.bit + shift :][:width], 2)))
            shift += width - field.bits
        return pairs

    return decode


def with_condition(qualifier, holds):
    """Takes the condition on `qualifier` always or never to hold, and finds the next packet by L_PACKET."""

    class Misled(RowTracer):
        def rows(self, rows, prefix):
            for row in rows:
                if not (isinstance(row, When) and row.subject.variable.name == qualifier):
                    super().rows((row,), prefix)
                elif holds:
                    self.rows(row.rows, prefix)

    def decode(data):
        tracer = Misled(data)
        for span in explain(data)._spans[:-1]:
            tracer.reader.pos = span.fields[0].bit
            try:
                tracer.rows(span.layout.rows, "")
            except Truncated:
                raise ValueError("truncated") from None
        return [(field.name, field.value) for field in tracer.fields]

    return decode
