"""Changes that move no bit, and so need no more of a record than the fields that could be read."""

from collections.abc import Iterator

from etcs_lang.codec.trace import Explanation, Span, TracedField
from etcs_lang.schema.values import BadValue, parse_value
from etcs_lang.schema.variable import SCALE_METRES, Variable
from etcs_lang.web.boxes import is_scale


def overwritten(data: bytes, field: TracedField, value: int) -> bytes:
    """A negative value goes in as its two's complement."""
    shift = 8 * len(data) - field.bit - field.bits
    mask = ((1 << field.bits) - 1) << shift
    return (int.from_bytes(data) & ~mask | value << shift & mask).to_bytes(len(data))


def rescaled(data: bytes, explanation: Explanation, q_scale: TracedField, scale: int) -> bytes:
    """With another Q_SCALE and the same distances (7.5.1.129), or BadValue for the first that it cannot hold.

    Under a spare Q_SCALE, before or after, a distance has no length to keep. There the raw values stay.
    """
    data = overwritten(data, q_scale, scale)
    old_scale = int(q_scale.value)
    if scale == old_scale or max(scale, old_scale) >= len(SCALE_METRES):
        return data
    span = next(span for span in explanation._spans if q_scale in span.fields)
    if _is_cut_short(span, explanation):
        raise BadValue("Q_SCALE cannot keep the distances that could not be read, so nothing was changed")
    refusals = []
    for field, variable in _scaled_by(q_scale, span):
        length = variable.physical(int(field.value), old_scale)
        if length is None:
            continue  # a special value, such as "infinite", is the same in every scale
        distance = variable.quantity(length)
        try:
            data = overwritten(data, field, parse_value(variable, distance, scale))
        except BadValue as error:
            refusals.append(f"Q_SCALE cannot keep {field.path}, so nothing was changed: {error}")
    if len(refusals) > 1:
        raise BadValue(f"{refusals[0]} (the first of {len(refusals)} such distances)")
    if refusals:
        raise BadValue(refusals[0])
    return data


def _is_cut_short(span: Span, explanation: Explanation) -> bool:
    """Whether the reading stopped inside this packet or header."""
    paths = [finding.path or "" for finding in explanation.findings if finding.rule == "truncated"]
    if span.path:
        return any(path.startswith(f"{span.path}.") for path in paths)
    return any(path and not path.startswith("packets") for path in paths)


def _scaled_by(q_scale: TracedField, span: Span) -> Iterator[tuple[TracedField, Variable]]:
    """In a user's own layout, an element of a list may have a Q_SCALE for itself."""
    scales: list[TracedField] = []
    for field in span.fields:
        variable = field._variable
        if variable is None:
            continue
        if is_scale(variable):
            scales.append(field)
        elif variable.scaled:
            visible = [each for each in scales if field.path.startswith(each.path.rpartition(".")[0])]
            if visible[-1] is q_scale:
                yield field, variable
