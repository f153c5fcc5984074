"""What there is to say about a variable, for `etcs spec`, the inspector and the docstrings."""

from collections.abc import Iterator

from etcs_lang.schema.variable import Variable, spell


def variable_facts(variable: Variable) -> Iterator[tuple[str, str]]:
    width = str(variable.bits)
    if variable.signed:
        width += ", signed"
    if variable.is_bcd:
        width += ", decimal digits with F as fill"
    yield "bits", width
    if variable.aliases:
        yield "also called", ", ".join(variable.aliases)
    if variable.scaled:
        yield "step", "10 cm, 1 m or 10 m, by Q_SCALE"
    elif variable.is_measure and not variable.table and variable.ordinary:
        yield "step", variable.quantity(variable.step)
        if not variable.signed:
            ends = variable.ordinary[0][0], variable.ordinary[-1][1]
            yield "range", " to ".join(variable.quantity(raw * variable.step) for raw in ends)
    if variable.parts:
        yield "parts", ", ".join(f"{name} ({bits} bits)" for name, bits in variable.parts)
    yield from ((str(raw), variable.quantity(value)) for raw, value in enumerate(variable.table))
    yield from ((f"bit {bit}", flag) for bit, flag in enumerate(variable.flags))
    yield from ((str(raw), " / ".join(names)) for raw, names in variable.values.items())
    yield from ((spell(ranges), text) for ranges, text in variable.remarks)
    if variable.spare:
        yield "spare", spell(variable.spare)
    if variable.default is not None:
        yield "if left out", str(variable.default)
