"""One cause, one group: a failure that no group explains is shrunk and blamed, and then explains those that follow."""

from collections import Counter
from dataclasses import dataclass, field

from etcs_lang.codec.framing import SHORT_BYTES
from etcs_lang.testing.fuzzing.bench import MISREADINGS, Bench, Sighting, Symptom
from etcs_lang.testing.fuzzing.blame import Inquiry
from etcs_lang.testing.fuzzing.cases import Case
from etcs_lang.testing.fuzzing.triggers import Trigger, name_of, optional_packets, part_at, parts_of

SHARED_CODE = 3
"""A failure with one gist in this many packets is taken to lie in code that they share."""
_MISREAD_PACKET = 3
"""This many different misreadings of one packet are taken to follow from one wrong layout."""
_MOST_GROUPS = {"hang": 12, "crash": 60}
_MOST_OTHER_GROUPS = 150
_MOST_SHRUNK_OF_A_RULE = 4


@dataclass(eq=False)
class Group:
    first: Sighting
    simplest: Sighting
    trigger: Trigger = field(default_factory=Trigger)
    count: int = 1
    is_anywhere: bool = False
    """Whether the trigger holds in any packet."""
    is_misread: bool = False
    """Whether it stands for all that goes wrong, short of a crash or a hang, in records with its packet."""
    beside: set[Symptom] = field(default_factory=set)
    """The symptoms of its simplest input."""
    places: dict[str, None] = field(default_factory=dict)
    """Where it was seen, in order."""

    @property
    def symptom(self) -> Symptom:
        return self.first.symptom

    @property
    def kind(self) -> str:
        return self.first.verdict.kind

    @property
    def rule(self) -> str:
        """The one that the decoder failed to apply."""
        return self.symptom.cause.partition(" ")[0] if self.kind == "accepts-invalid" else ""

    def explains(self, sighting: Sighting) -> bool:
        if self.is_misread and sighting.verdict.kind in MISREADINGS and _may_follow(sighting, self.trigger.part):
            return True
        if sighting.symptom != self.symptom:
            return False
        return names_its_cause(self.symptom) or self.is_set_off_by(sighting.case)

    def is_set_off_by(self, case: Case) -> bool:
        return self.trigger.is_met_by(case, anywhere=self.is_anywhere)


def names_its_cause(symptom: Symptom) -> bool:
    """A rule, a variable or a stack frame does. All hangs look alike, and so do all rejections and bare signals."""
    return symptom.kind in ("accepts-invalid", "wrong-value") or bool(symptom.frame)


def _may_follow(sighting: Sighting, misread: str) -> bool:
    """Whether the record has that packet, and has it no later than the wrong value."""
    parts = parts_of(sighting.case)
    if misread not in parts:
        return False
    if sighting.verdict.kind != "wrong-value":
        return True
    return _part_of(sighting) in parts[parts.index(misread) :]


def _part_of(sighting: Sighting) -> str:
    """Where a verdict that names its cause points to."""
    case = sighting.case
    if sighting.verdict.kind == "accepts-invalid":
        return part_at(case, case.errors[0])
    named = sighting.verdict.place.partition(",")[0]
    frame, *packets = parts_of(case)
    return next((part for part in packets if part in (named, f"{named} from the train")), frame)


def _stated_trigger(sighting: Sighting) -> Trigger:
    if sighting.verdict.kind == "wrong-value":
        return Trigger(_part_of(sighting), sighting.verdict.place.partition(", ")[2])
    error = sighting.case.errors[0]
    return Trigger(_part_of(sighting), error.variable or "")


class Groups:
    def __init__(self, bench: Bench, *, may_ask: bool) -> None:
        self.bench = bench
        self.may_ask = may_ask
        self.all: list[Group] = []
        self.overflow: Counter[str] = Counter()
        """By kind, the inputs that failed after there were too many groups of that kind."""

    def of_kind(self, kind: str) -> list[Group]:
        return [group for group in self.all if group.kind == kind]

    def explaining(self, sighting: Sighting) -> Group | None:
        return next((group for group in self.all if group.explains(sighting)), None)

    def add(self, sightings: list[Sighting]) -> None:
        """All that was wrong with one answer."""
        met: set[Group] = set()
        for sighting in sightings:
            group = self.explaining(sighting)
            kind = sighting.verdict.kind
            if group is None and len(self.of_kind(kind)) >= _MOST_GROUPS.get(kind, _MOST_OTHER_GROUPS):
                self.overflow[kind] += 1
            elif group is None:
                met.add(self._inquire(sighting))
            elif group not in met:
                met.add(group)
                group.count += 1
                if kind in ("accepts-invalid", "wrong-value") and not group.is_misread:
                    group.places[_stated_trigger(sighting).place] = None

    def _inquire(self, sighting: Sighting) -> Group:
        group = Group(sighting, sighting)
        self.all.append(group)  # before the experiments, so that Ctrl-C keeps it
        if not self.bench.answers and self.may_ask:
            return group  # where the decoder has never answered, nothing about the input is to blame
        is_flood = bool(group.rule) and sum(each.rule == group.rule for each in self.all) > _MOST_SHRUNK_OF_A_RULE
        inquiry = Inquiry(self.bench, sighting, may_ask=self.may_ask and not is_flood)
        inquiry.shrink()
        group.simplest = shrunk = inquiry.sighting
        if group.kind in ("accepts-invalid", "wrong-value"):
            group.trigger = _stated_trigger(shrunk)
        else:
            group.trigger = inquiry.trigger(
                [each.first.case for each in self.all[:-1] if each.symptom == group.symptom]
            )
        group.places[group.trigger.place] = None
        group.beside = {each.symptom for each in self.bench.sightings(shrunk.case, shrunk.answer)}
        if known := self._same_as(group):
            self.all.remove(group)
            known.count += 1
            return known
        inquiry.drop_fill()
        group.simplest = inquiry.sighting
        self._generalise(group)
        return group

    def _same_as(self, group: Group) -> Group | None:
        """Shrinking may end at a known trigger. That one was then too narrow, and is widened."""
        for other in self.all[:-1]:
            if other.explains(group.simplest):
                if other.symptom == group.symptom and other.trigger.place == group.trigger.place:
                    conditions = tuple(each._replace(is_exact=False) for each in other.trigger.conditions)
                    other.trigger = other.trigger._replace(conditions=conditions)
                return other
        return None

    def _generalise(self, group: Group) -> None:
        trigger = group.trigger
        if trigger.least_size:
            self._absorb_long_inputs(group)
        if trigger.gist and not names_its_cause(group.symptom):
            alike = [each for each in self.all if each.symptom == group.symptom and each.trigger.gist == trigger.gist]
            group.is_anywhere = len({each.trigger.part for each in alike}) >= SHARED_CODE
        if group.kind in MISREADINGS:
            for part in parts_of(group.simplest.case)[1:]:
                self._see_if_misread(part)

    def _absorb_long_inputs(self, group: Group) -> None:
        """Earlier groups blamed whatever made their input long."""
        for each in self.all[:-1]:
            case = each.simplest.case
            is_long = len(case.data) > max(SHORT_BYTES, self.bench.longest_accepted[case.kind])
            if each.symptom == group.symptom and is_long:
                group.count += each.count
                if len(case.data) < group.trigger.least_size:
                    group.simplest = each.simplest
                    group.trigger = group.trigger._replace(least_size=len(case.data))
                self.all.remove(each)

    def _see_if_misread(self, part: str) -> None:
        """Missed rules are no sign of it: a decoder that checks nothing misses many in every packet."""
        followers = [each for each in self.all if each.kind in MISREADINGS and _may_follow(each.simplest, part)]
        own = [each for each in followers if each.trigger.part == part and not each.rule]
        # A bug in a packet that others cannot do without, as in a position report, leaves theirs to them.
        signs = [each for each in followers if each in own or (not each.rule and _is_kept_for(each, part))]
        signs = [each for each in signs if not each.simplest.verdict.is_in_step]
        if not own or (len(signs) < _MISREAD_PACKET and not any(each.trigger.is_whole for each in own)):
            return
        lead = own[0]
        lead.is_misread = True
        # A follower with a cause of its own comes up again, in a record without this packet.
        for each in followers:
            if each is not lead and not each.is_misread:
                lead.count += each.count
                if each in own:
                    lead.places[each.trigger.place] = None
                self.all.remove(each)


def _is_kept_for(group: Group, part: str) -> bool:
    """Whether shrinking kept this packet although no rule asks for it."""
    subject = group.simplest.case.subject
    if group.trigger.part in ("", name_of(subject.frame)):
        return False
    return part in map(name_of, optional_packets(subject))
