"""Temporary speed restrictions, and their revocation.

A restriction goes with each authority that reaches it. It lies in open track, beyond the place that the authority
before had the train brake for, and so never comes as a surprise.
"""

from etcs_lang.language.numbers import TrackPacket
from etcs_lang.schema.model import SystemVersion
from etcs_lang.testing.builder import Below, pick
from etcs_lang.testing.lines.draws import HIGHEST_KMH, SPEED_STEP_KMH, between, one_in, speed_between, up_to_limits
from etcs_lang.testing.lines.extras_senders import Sender, level_at, senders_of, values_between
from etcs_lang.testing.lines.extras_writing import BALISE_IDENTITIES, RBC_IDENTITIES, among
from etcs_lang.testing.lines.plan import SPARE_RESTRICTIONS, Entry, LinePlan, PlannedAuthority, Stretch

_LONGEST_M = 900
_LONGEST_TRAIN_M = 1500
_LONGEST_CRAWL_M = 30
_LEAST_USUAL_KMH = 30


def add_restrictions(plan: LinePlan, system: SystemVersion, below: Below) -> None:
    _Restrictions(plan, system, below).add()


class _Restrictions:
    def __init__(self, plan: LinePlan, system: SystemVersion, below: Below) -> None:
        self.plan = plan
        self.system = system
        self.below = below
        self.senders = senders_of(plan)
        self.authorities = [(sender, each) for sender in self.senders for each in _authorities_of(sender)]
        self.placed: list[Stretch] = []
        self.identities: set[int] = set()

    def add(self) -> None:
        plan, wanted = self.plan, self.plan.order.packets
        is_wanted = TrackPacket.TEMPORARY_SPEED_RESTRICTION in wanted or TrackPacket.TSR_REVOCATION in wanted
        for track in plan.open_track:
            is_due = is_wanted and not plan.restrictions
            if track.from_m < track.to_m and (is_due or one_in(self.below, 3)):
                self._add_in(track, must_revoke=is_due and TrackPacket.TSR_REVOCATION in wanted)

    def _add_in(self, track: Stretch, *, must_revoke: bool) -> None:
        below = self.below
        from_m = between(below, track.from_m, track.to_m - 1)
        speed = self._speed(from_m)
        longest_m = _LONGEST_M if speed >= _LEAST_USUAL_KMH else _LONGEST_CRAWL_M
        stretch = Stretch(from_m, from_m + up_to_limits(below, 1, min(longest_m, track.to_m - from_m)))
        reaching = [(sender, each) for sender, each in self.authorities if _meets(each, stretch)]
        if not reaching or any(self._count_on(each) >= SPARE_RESTRICTIONS for _, each in reaching):
            return
        restriction: Entry = {"from_m": stretch.from_m, "to_m": stretch.to_m, "speed": speed}
        if one_in(below, 4):
            restriction["train_length_delay"] = False
        if one_in(below, 4):
            restriction["towards"] = "rising"
        if must_revoke or one_in(below, 2):
            senders = [sender for sender, _ in reaching]
            self._make_revocable(restriction, stretch, senders, must_revoke=must_revoke)
        self.plan.restrictions.append(restriction)
        self.placed.append(stretch)

    def _speed(self, at_m: int) -> int:
        if one_in(self.below, 10):
            return pick(self.below, (SPEED_STEP_KMH, HIGHEST_KMH))
        line_kmh = values_between(self.plan.speeds, at_m, at_m)[0]
        return speed_between(self.below, _LEAST_USUAL_KMH, max(_LEAST_USUAL_KMH, line_kmh - SPEED_STEP_KMH))

    def _count_on(self, authority: PlannedAuthority) -> int:
        return sum(_meets(authority, stretch) for stretch in self.placed)

    def _make_revocable(
        self, restriction: Entry, stretch: Stretch, senders: list[Sender], *, must_revoke: bool
    ) -> None:
        """Balises and RBCs have identities of their own, so one that both send cannot be revoked (7.5.1.99)."""
        media = {sender.medium for sender in senders}
        is_inhibited = "balise" in media and TrackPacket.TSR_INHIBITION in self.plan.order.packets
        if len(media) > 1 or is_inhibited:
            return
        identity = among(self.below, RBC_IDENTITIES if "rbc" in media else BALISE_IDENTITIES)
        if identity in self.identities:
            return
        self.identities.add(identity)
        restriction["NID_TSR"] = identity
        if must_revoke or one_in(self.below, 2):
            self._revoke(identity, stretch, senders[-1])

    def _revoke(self, identity: int, stretch: Stretch, last: Sender) -> None:
        """Once the longest train has left it, so that all the file's restrictions hold for the run."""
        for sender in self.senders:
            is_later = sender.at_m > stretch.to_m + _LONGEST_TRAIN_M and sender.medium == last.medium
            if not is_later or level_at(self.plan, sender.at_m) != last.group.level:
                continue
            number, direction = int(TrackPacket.TSR_REVOCATION), sender.group.direction
            revocation: Entry = {"NID_PACKET": number, "Q_DIR": direction, "NID_TSR": identity}
            if sender.takes([revocation], self.system):
                sender.packets.append(revocation)
                return


def _authorities_of(sender: Sender) -> list[PlannedAuthority]:
    if sender.radio is None:
        return list(sender.group.aspects.values())
    return [sender.radio.authority] if sender.radio.authority else []


def _meets(authority: PlannedAuthority, stretch: Stretch) -> bool:
    return authority.start_m <= stretch.to_m and stretch.from_m <= authority.reach_m
