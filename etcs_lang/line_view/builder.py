"""From records to a `LineView`. Nothing is placed until the last record has come, since any may hold the linking."""

from collections.abc import Callable, Iterable, Iterator
from math import isfinite

from etcs_lang.codec.classes import Message
from etcs_lang.errors import counted, errors_in
from etcs_lang.language.traits import is_balise
from etcs_lang.line.assembly import Assembler
from etcs_lang.line.balise import Balise, Header
from etcs_lang.line.balise import Source as Handle
from etcs_lang.line.identity import Identity
from etcs_lang.line.passage import Passage
from etcs_lang.line_view.groups import disagreements, groups_of
from etcs_lang.line_view.model import Direction, LineView, Placing, Record, Source, Unplaced
from etcs_lang.line_view.sendings import EVERYTHING, PROFILES, Loop, Part, Sender, Sending
from etcs_lang.line_view.sites import Site, Sites, place, turned
from etcs_lang.line_view.telling import Telling
from etcs_lang.line_view.tracks import track_of
from etcs_lang.records.reading import Reading

_MOST_NAMED = 5


def view_of(readings: Iterable[Reading]) -> LineView:
    builder = LineBuilder()
    for reading in readings:
        builder.take_reading(reading)
    return builder.finish()


class LineBuilder:
    """Give it readings; or passages and messages, if you assemble the groups yourself.

    With `profiles_only`, the view has groups, speeds, gradients and authorities, and no other packet is kept.
    """

    def __init__(self, *, profiles_only: bool = False) -> None:
        self._sender = Sender(PROFILES if profiles_only else EVERYTHING)
        self._assembler = Assembler[Record]()
        self.sites = Sites()
        self._sendings: list[Sending] = []
        self._unplaced: list[Unplaced] = []
        self._readings = 0
        self._assumed: dict[Site, None] = {}
        """The groups whose data was placed by a direction that nothing confirms."""
        self.tellings: dict[Direction, list[Telling]] = {direction: [] for direction in Direction}
        """After `finish`: each packet that was placed, in the order of the input."""
        self.loose: list[tuple[Sending, Part]] = []
        """After `finish`: each that was not."""

    def take_reading(self, reading: Reading) -> None:
        raw = reading.record
        record = Record(self._readings, raw.source, raw.line, raw.label, raw.aspect)
        self._readings += 1
        if raw.is_remark:
            return
        message = reading.valid_message
        if message is None and not errors_in(reading.findings):
            message = reading.message  # of a newer version, with packets that we do not know
        if message is None:
            self._take_faulty(reading, record)
        elif is_balise(message):
            self._take_balise(Balise(Header.of(message), message, raw.position_m, record, raw.aspect))
        else:
            self.take_message(message, record, raw.position_m)

    def take_passage(self, passage: Passage[Handle], record_of: Callable[[Handle], Record]) -> None:
        sending = self._sender.of_passage(passage, record_of)
        self.sites.take(passage, sending.record)
        if sending.parts:
            self._sendings.append(sending)

    def take_message(self, message: Message, record: Record, position: float | None) -> None:
        """A radio or loop message. `position` is where it was received."""
        sending = self._sender.of_message(message, record, position)
        if sending is not None and sending.parts:
            self._sendings.append(sending)

    def finish(self) -> LineView:
        for passage in self._assembler.finish():
            self.take_passage(passage, _itself)
        self._sendings.sort(key=lambda sending: sending.record.number)
        self.sites.settle(self._sendings)
        for sending in self._sendings:
            for part in sending.parts:
                placed = self.placed(sending, part)
                if isinstance(placed, Telling):
                    self.tellings[placed.direction].append(placed)
                else:
                    self._unplaced.append(Unplaced(part.source, placed))
                    self.loose.append((sending, part))
        sites = self.sites.all
        unplaced = [*self._groups_without_place(), *self._unplaced, *self._sender.left_out, *self.sites.left_out]
        return LineView(
            groups_of(sites),
            track_of(Direction.RISING, self.tellings[Direction.RISING]),
            track_of(Direction.FALLING, self.tellings[Direction.FALLING]),
            disagreements(sites),
            sorted(dict.fromkeys(unplaced), key=lambda each: each.source.record.number),
            list(self._notes()),
        )

    def site_of(self, identity: Identity, near: float | None = None) -> Site | None:
        """For after `finish`. `near` chooses between groups of one identity."""
        return self.sites.find(identity, near)

    def _take_balise(self, balise: Balise[Record]) -> None:
        for passage in self._assembler.take(balise):
            self.take_passage(passage, _itself)

    def _take_faulty(self, reading: Reading, record: Record) -> None:
        """A telegram that does not decode still shows where its group is, if its header can be read."""
        self._unplaced.append(Unplaced(Source(record), "the record does not decode"))
        explanation = reading.explanation
        if explanation.kind == "balise" and (header := Header.among(explanation._spans[0].fields)):
            self._take_balise(Balise(header, None, reading.record.position_m, record, record.aspect))

    def placed(self, sending: Sending, part: Part) -> Telling | str:
        """Or why it cannot be."""
        sender, is_aligned = self.sites.sender_of(sending)
        if sender is None:
            if isinstance(sending.sender, Loop):
                return f"no packet 134 gives the direction of loop {sending.sender.NID_LOOP}"
            return "its LRBG is unknown"
        reference = sender
        if part.infill is not None:
            found = self.sites.find(part.infill, sender.position)
            if found is None:
                return f"it is infill for group {part.infill}, which has no place"
            reference = found
        elif isinstance(sending.sender, Loop):
            return "a loop's data counts from the group of packet 136, and none comes before it"
        if reference.position is None:
            return f"it counts from group {reference.identity}, which has no place"
        if sender.faces is None:
            return f"nothing tells which way group {sender.identity} faces"
        if sender.is_facing_assumed:
            self._assumed[sender] = None
        origin = reference.position
        if part.infill is None:
            origin = place(origin + sender.faces.sign * sending.shift)
        direction = turned(sender.faces, keeps=part.is_nominal == is_aligned)
        return Telling(part, sending, direction, reference.identity, origin, _received_at(sending, sender, origin))

    def _groups_without_place(self) -> Iterator[Unplaced]:
        for site in self.sites.all:
            if site.is_present and site.position is None:
                yield Unplaced(site.source, f"group {site.identity} has no place, and no linking leads to it")

    def _notes(self) -> Iterator[str]:
        for site in self.sites.all:
            if site.placing is Placing.ORIGIN:
                yield f"no group has a place: {site.identity} is put at 0 m, and the others follow by linking"
        if self._assumed:
            names = [str(site.identity) for site in self._assumed]
            listed = ", ".join(names[:_MOST_NAMED]) + (", ..." if len(names) > _MOST_NAMED else "")
            yield (
                f"neither places nor linking give the direction of {counted(len(names), 'group')} ({listed}): "
                "it is taken from the order of the input"
            )


def _itself(record: Record) -> Record:
    return record


def _received_at(sending: Sending, sender: Site, origin: float) -> float:
    """A radio message's own place counts only on the scale of its LRBG's. Without one, the LRBG stands in."""
    position = sending.position
    if not sending.is_group and position is not None and isfinite(position) and sender.placing is not Placing.ORIGIN:
        return place(position)
    return origin if sender.position is None else sender.position
