"""A fault on its line as a scenario file that stands alone, and says in words what it is about."""

from collections.abc import Iterator, Sequence
from textwrap import wrap

from etcs_lang.onboard.interface import Equipment
from etcs_lang.replay.scenario_text import comment, flow, scenario_lines
from etcs_lang.simulation.scenario import Cue, Movement, PlacedBalise, Scenario, Start, Transmission
from etcs_lang.supervision import Train
from etcs_lang.trials.case import ANTENNA_M, Case
from etcs_lang.trials.course import Call, Course, Sender, Site

_RUN_UP_M = 50.0
_TOP_KMH = 200.0
_ACKNOWLEDGES_AFTER_S = 2.0
_NEWEST_X = 3
_WIDTH = 116
_TRAIN = Train(
    model="gamma",
    brake_position="passenger_p",
    length_m=200.0,
    max_speed_kmh=_TOP_KMH,
    rotating_mass_percent=5.0,
    antenna_to_front_m=ANTENNA_M,
    A_brake_emergency_ms2_steps=((0.0, 1.2),),
    Kdry_rst_steps=((0.0, 0.85),),
    Kwet_rst_steps=((0.0, 0.9),),
    A_brake_service_ms2_steps=((0.0, 1.0),),
    T_brake_emergency_s=2.0,
    T_brake_service_s=2.5,
)
"""A made-up multiple unit. No expectation depends on how well it brakes."""


def trial_text(course: Course, case: Case, name: str, seed: int | None) -> str:
    version, clause = course.line.version, case.demands[0].clause
    origin = f"system version {version}" if seed is None else f"system version {version}, seed {seed}"
    senders = list(_with_fault(course, case))
    scenario = scenario_over(course, senders, case.end_m)._replace(title=f"{name}, clause {clause}, {origin}")
    lines = [
        *_paragraph(f"Fault: {name}, on a line of {origin}. Clauses are those of SUBSET-026 3.6.0."),
        *_paragraph(f"What was changed: {case.change}{_left_out(course, case)}"),
        comment("What must happen:"),
        *(comment(f"  - {each.words} [{each.clause}]") for each in case.demands),
        *_paragraph(
            f"The train runs towards rising places, with its antenna {ANTENNA_M:g} m behind its front. The places of radio "
            "messages and of expectations are those of the front. They allow for any odometry within 5 m + 5 %."
        ),
        "format: 1",
        *scenario_lines(scenario, _labels(senders, case)),
        "",
        "expect:",
    ]
    for demand in case.demands:
        lines += [f"  {comment(f'{demand.clause}: {demand.words}')}", f"  - {flow(demand.expectation)}"]
    return "\n".join(lines) + "\n"


def scenario_over(course: Course, senders: Sequence[Sender], end_m: float | None) -> Scenario:
    """A driver who obeys starts before the first group. Without `end_m`, the run ends where the train stays."""
    start_m = course.sites[0].first_m - _RUN_UP_M
    region, rbc = course.rbc
    start = Start(
        position_m=start_m,
        mode="UN" if course.first_level == 0 else "SR",
        level=course.first_level,
        session=bool(course.calls),
        NID_C=region,
        NID_RBC=rbc,
    )
    if end_m is None:
        end_m = max([course.sites[-1].at_m, *(grant.supervised_m for grant in course.grants)]) + _RUN_UP_M
    sites = [each for each in senders if isinstance(each, Site)]
    calls = [each for each in senders if isinstance(each, Call)]
    return Scenario(
        name="",
        train=_TRAIN,
        start=start,
        equipment=Equipment(highest_x=3) if course.line.version.x == _NEWEST_X else Equipment(),
        movement=Movement(speeds=((start_m, _TOP_KMH),), driver="obeys", acknowledges_after_s=_ACKNOWLEDGES_AFTER_S),
        end=Cue(at_m=end_m),
        version=str(course.line.version),
        groups=tuple(tuple(PlacedBalise(each.at_m, each.bits) for each in site.balises) for site in sites),
        transmissions=tuple(
            Transmission(Cue(at_m=each.at_m + ANTENNA_M), each.bits, is_stamped_when_sent=each.is_stamped_when_sent)
            for each in calls
        ),
    )


def _with_fault(course: Course, case: Case) -> Iterator[Sender]:
    unsent = _unsent(course, case)
    for sender in course.senders:
        if sender is case.sound:
            if case.faulty:
                yield case.faulty
        elif sender not in unsent:
            yield sender


def _unsent(course: Course, case: Case) -> list[Call]:
    """An RBC counts only from a group that the train has reported. To send these would be a second fault (3.6.2.2.2)."""
    return [call for call in course.calls if case.loses_group and call.lrbg is case.sound]


def _left_out(course: Course, case: Case) -> str:
    if not _unsent(course, case):
        return ""
    return " The train never reports this group, so the RBC sends nothing that counts from it."


def _labels(senders: Sequence[Sender], case: Case) -> dict[bytes, str]:
    labels = {}
    for sender in senders:
        mark = " <- the fault" if sender is case.faulty else ""
        if isinstance(sender, Call):
            labels[sender.bits] = f"{sender.label}{mark}"
            continue
        for balise in sender.balises:
            labels[balise.bits] = f"{sender.group.name}, {sender.group.identity}, N_PIG {balise.telegram.N_PIG}{mark}"
    return labels


def _paragraph(text: str) -> list[str]:
    return [comment(line) for line in wrap(text, _WIDTH, subsequent_indent="  ", break_on_hyphens=False)]
