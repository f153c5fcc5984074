"""The points at which SUBSET-026 4.0.0 can be read in two ways, so that we accept what a sound decoder may reject."""

from etcs_lang.checks.subject import Subject
from etcs_lang.codec import framing
from etcs_lang.schema.model import L_MESSAGE_BITS, Field, Layout, leaves
from etcs_lang.testing.fuzzing.pairs import Pair, pairs_of

_SM_AUTHORISATION, _BIG_METAL_MASSES = 4, 67
_SUPERVISED_MANOEUVRE: Pair = ("M_MODETEXTDISPLAY", 5)


def open_points(data: bytes, subject: Subject) -> list[str]:
    """What in this valid record is valid by one reading only."""
    frame, *packets = subject.layouts
    version = subject.system.name
    points = []
    if frame.rows_by_length:
        has_rows = frame.rows_by_length[0].holds(len(data))
        points.append(forms_of(frame)[0 if has_rows else 1])
    is_sm_authorisation = version == "2.3" and frame.kind == "radio" and frame.number == _SM_AUTHORISATION
    if is_sm_authorisation and any(packet.number == _BIG_METAL_MASSES for packet in packets):
        points.append("packet 67 in message 4")  # 8.7.2.1 lists it, and 6.5.2.3.9.1 bars it
    if version == "2.2" and _SUPERVISED_MANOEUVRE in pairs_of(data, subject.layouts)[0]:
        points.append("M_MODETEXTDISPLAY 5")
    return points


def forms_of(frame: Layout) -> tuple[str, str]:
    """The two forms of a message such as 38, whose table (8.7.16) lacks what the general format (8.4.4.6.1) has."""
    names = " and ".join(optional_names(frame))
    return f"message {frame.number} with {names}", f"message {frame.number} without {names}"


def optional_names(frame: Layout) -> list[str]:
    """The variables that only one form of the message has."""
    rows = [row for when in frame.rows_by_length for row in leaves(when.rows)]
    return [row.variable.name for row in rows if isinstance(row, Field)]


def least_of_each_form(frame: Layout) -> list[bytes]:
    """The message without and with its optional variables, all zeros after L_MESSAGE; none if it has one form."""
    if not frame.rows_by_length or frame.number is None:
        return []
    always = sum(row.variable.bits for row in frame.rows if isinstance(row, Field))
    sizes = [(always + 7) // 8, *frame.rows_by_length[0].values]
    return [
        ((frame.number << L_MESSAGE_BITS | size) << size * 8 - framing.L_MESSAGE_END).to_bytes(size) for size in sizes
    ]
