"""Judges the bits of an encoder: exact up to the last variable, and free in fill, padding and a telegram's size."""

from collections.abc import Iterator

from etcs_lang.codec import framing
from etcs_lang.codec.trace import Span, TracedField
from etcs_lang.errors import counted, quoted
from etcs_lang.schema.model import L_MESSAGE_BITS, NUMBER_BITS
from etcs_lang.testing.fuzzing.cases import Case
from etcs_lang.testing.fuzzing.differences import AVALANCHE, Difference, difference_at, slipped
from etcs_lang.testing.fuzzing.pairs import pairs_of
from etcs_lang.testing.fuzzing.slips import LOOK_AHEAD, Bits, Seen, Slips

_LENGTHS = ("L_MESSAGE", "L_PACKET")
_MESSAGE_38_BITS, _SIZES_OF_MESSAGE_38 = 51, (7, 10)
"""What its two forms have in common, up to M_ACK (8.7.16), and their sizes in bytes."""


def encoding_differences(case: Case, encoded: bytes, slips: Slips) -> list[Difference]:
    """Empty if the bits are right."""
    frame = case.subject.layouts[0]
    ours, theirs = Bits(case.data), Bits(encoded, are_theirs=True)
    if frame.rows_by_length and len(encoded) != len(case.data) and _is_other_form(ours, theirs):
        return []
    content = pairs_of(case.data, case.subject.layouts)[1]
    if theirs.size < content or theirs.read(0, content) != ours.read(0, content):
        return list(_wrong_variables(case, theirs, slips))
    size = counted(len(encoded), "byte")
    if frame.kind == "radio" and len(encoded) != len(case.data):
        return [Difference("size", f"it writes {size}, but L_MESSAGE is {len(case.data)} (8.4.4.2.1)")]
    if frame.kind != "radio" and len(encoded) > framing.LONG_BYTES:
        detail = f"it writes {size}, more than the {framing.LONG_BITS} bits of a long telegram (SUBSET-036 4.3.1.2)"
        return [Difference("size", detail)]
    return []


def _is_other_form(ours: Bits, theirs: Bits) -> bool:
    size = theirs.size // 8
    after_length = framing.L_MESSAGE_END, _MESSAGE_38_BITS - framing.L_MESSAGE_END
    return (
        size in _SIZES_OF_MESSAGE_38
        and theirs.read(0, NUMBER_BITS) == ours.read(0, NUMBER_BITS)
        and theirs.read(NUMBER_BITS, L_MESSAGE_BITS) == size
        and theirs.read(*after_length) == ours.read(*after_length)
    )


def _wrong_variables(case: Case, theirs: Bits, slips: Slips) -> Iterator[Difference]:
    """As far as the encoder stays in step, so that one bug does not hide the next.

    A wrong length comes first on the wire, but it is to blame only if all that it counts is right.
    """
    spans = case.subject.spans
    places = [(span, field) for span in spans for field in span.fields]
    fields = [field for _, field in places]
    wrong = [index for index, field in enumerate(fields) if not _is_written(field, theirs)]
    values = [index for index in wrong if fields[index].name not in _LENGTHS]
    if not values:
        span, length = places[wrong[-1]]
        # Among zeros, a wrong width shows in nothing but the lengths.
        if slip := slips.proven_among(fields):
            yield slipped(spans, slip, "writes")
        else:
            slips.put_off(length.name)
            yield _written_instead(span, length, theirs)
        return
    has_our_layout = values == wrong and _ends_as_we_do(case, theirs)
    sound_from = 0
    for index in values:
        span, field = places[index]
        nearby = fields[sound_from : index + LOOK_AHEAD]
        run = [Seen(each, None if each.name in _LENGTHS else _number(each)) for each in nearby]
        if slip := slips.behind(theirs, run, index - sound_from):
            yield slipped(spans, slip, "writes")
            return
        wrong_nearby = {fields[other].name for other in values if index <= other < index + AVALANCHE}
        is_in_step = has_our_layout and len(wrong_nearby) < AVALANCHE
        yield _written_instead(span, field, theirs)._replace(is_in_step=is_in_step)
        if not is_in_step:
            return
        sound_from = index + 1


def _ends_as_we_do(case: Case, theirs: Bits) -> bool:
    """A radio message by its size; a telegram, whose size is free, by the place of packet 255."""
    if case.subject.layouts[0].kind == "radio":
        return theirs.size == len(case.data) * 8
    return _is_written(case.subject.spans[-1].fields[-1], theirs)


def _written_instead(span: Span, field: TracedField, theirs: Bits) -> Difference:
    if field.bit + field.bits > theirs.size:
        return difference_at(span, field, f"writes only {counted(theirs.size, 'bit')}", "too short")
    written = theirs.read(field.bit, field.bits)
    shown = f"{written:0{field.bits}b}" if isinstance(field.value, str) else written
    return difference_at(span, field, f"writes {quoted(shown)}")


def _is_written(field: TracedField, theirs: Bits) -> bool:
    return field.bit + field.bits <= theirs.size and theirs.read(field.bit, field.bits) == _number(field)


def _number(field: TracedField) -> int:
    return int(field.value, 2) if isinstance(field.value, str) else field.value
