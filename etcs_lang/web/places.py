"""Where on the line the fields of one record point to, placed as `etcs line` places them."""

from collections.abc import Iterator, Sequence

from etcs_lang.codec.classes import Message
from etcs_lang.language.numbers import TrackPacket
from etcs_lang.language.traits import is_balise, is_loop, is_radio_from_track
from etcs_lang.language.values import UNKNOWN_LRBG, Validity
from etcs_lang.line.identity import Identity
from etcs_lang.line.places import infill_reference, reference_shift
from etcs_lang.line_view.builder import LineBuilder
from etcs_lang.line_view.model import LineView, Placing, Record, Source
from etcs_lang.line_view.sendings import Loop, Part, Sending
from etcs_lang.line_view.telling import Telling
from etcs_lang.line_view.wording import metres_text
from etcs_lang.records.reading import Reading
from etcs_lang.schema.version import Version, version_number
from etcs_lang.translation.parts import packets_for
from etcs_lang.web.distances import Distance, distances_in
from etcs_lang.web.outline import Json
from etcs_lang.web.record_request import RecordRequest
from etcs_lang.web.workspace import Workspace


def places(workspace: Workspace, request: RecordRequest) -> Json:
    """For each packet that names places: whether they are absolute, what they count from, and each field's."""
    reading = request.reading_in(workspace)
    message, spans = reading.message, reading.explanation._spans
    if message is None or spans[0].layout is None or spans[0].layout.direction != "track":
        return {"packets": {}}
    fields = {span.path: span.fields for span in spans}
    packets = {}
    for index, packet in enumerate(message.packets):
        path = f"packets[{index}]"
        if distances := distances_in(packet, path, fields.get(path, [])):
            line, _ = laid_out(workspace)
            tellings = _tellings(line, reading, message, path)
            if isinstance(tellings, str):
                packets[path] = _relative(distances, tellings)
            else:
                packets[path] = _absolute(distances, tellings, line)
    return {"packets": packets}


def laid_out(workspace: Workspace) -> tuple[LineBuilder, LineView]:
    """The line of the whole input, made once."""

    def build() -> tuple[LineBuilder, LineView]:
        builder = LineBuilder()
        for reading in workspace.while_wanted():
            builder.take_reading(reading)
        return builder, builder.finish()

    return workspace.once("laid out", build)


def _tellings(line: LineBuilder, reading: Reading, message: Message, path: str) -> list[Telling] | str:
    """The packet as placed for each direction that it is valid in, or why it has no sure place.

    It is placed afresh, since the line keeps nothing of a duplicate balise or of a packet that it replaces.
    """
    if reading.valid_message is None:
        return "the record has errors"
    sending = _sending(message, reading.record.position_m)
    tellings = []
    for part in sending.parts:
        if part.source.path != path:
            continue
        telling = line.placed(sending, part)
        if isinstance(telling, str):
            return telling
        if doubt := _doubt(line, sending):
            return doubt
        tellings.append(telling)
    return tellings or "its Q_DIR is spare"


def _doubt(line: LineBuilder, sending: Sending) -> str | None:
    """What the line has only assumed of the sender."""
    site, _ = line.sites.sender_of(sending)
    if site is None:
        return None
    if site.is_facing_assumed:
        return f"nothing confirms which way group {site.identity} faces"
    has_neighbours = any(other.is_present and other is not site for other in line.sites.all)
    if site.placing is Placing.ORIGIN and not has_neighbours:
        return f"the input gives group {site.identity} no place"
    return None


def _sending(message: Message, position: float | None) -> Sending:
    sender: Identity | Loop | None = None
    group = Identity(0, 0)
    if is_balise(message):
        sender = group = Identity(message.NID_C, message.NID_BG)
    elif is_loop(message):
        sender, group = Loop(message.NID_C, message.NID_LOOP), Identity(message.NID_C, 0)
    elif is_radio_from_track(message) and message.NID_LRBG not in (None, UNKNOWN_LRBG):
        sender = group = Identity.of_lrbg(message.NID_LRBG or 0)
    record = Record(0)
    return Sending(sender, record, position, list(_parts(message, group, record)), shift=reference_shift(message))


def _parts(message: Message, sender: Identity, record: Record) -> Iterator[Part]:
    version = Version.of(version_number(message.version) or 0)
    for way in (Validity.NOMINAL, Validity.REVERSE):
        infill = None
        for index, packet, _ in packets_for(message, way):
            if TrackPacket.INFILL_LOCATION_REFERENCE.matches(packet):
                infill = infill_reference(packet, sender)
            source = Source(record, packet.NID_PACKET, f"packets[{index}]")
            yield Part(packet, way == Validity.NOMINAL, infill, source, version)


def _absolute(distances: Sequence[Distance], tellings: Sequence[Telling], line: LineBuilder) -> Json:
    sentences = [_origin_text(telling) for telling in tellings]
    if len(tellings) > 1:
        sentences.insert(0, "Valid both ways, so each field names two places.")
    if zero := next((site for site in line.sites.all if site.placing is Placing.ORIGIN), None):
        sentences.append(f"The input has no places: group {zero.identity} is put at 0 m.")
    fields = {each.path: _field(each, [telling.ahead(each.metres) for telling in tellings]) for each in distances}
    return {"absolute": True, "note": " ".join(sentences), "fields": fields}


def _origin_text(telling: Telling) -> str:
    reference = f"group {telling.reference}"
    if telling.part.infill is not None:
        reference = f"infill {reference}"
    elif telling.sending.shift:
        reference += f", shifted by {metres_text(telling.sending.shift)} m,"
    return f"Counts from {reference} at {metres_text(telling.origin)} m, towards {telling.direction} places."


def _relative(distances: Sequence[Distance], reason: str) -> Json:
    return {
        "absolute": False,
        "note": f"Distances from the packet's reference. No place is known: {reason}.",
        "fields": {each.path: _field(each, [each.metres]) for each in distances},
    }


def _field(distance: Distance, metres: Sequence[float]) -> Json:
    return {"metres": [metres_text(each) for each in metres], "is_end": distance.is_end}
