"""What must hold of a generated line. The file, the checks and the on-board are set against each other.

Each function takes the text of a line file, and gives its complaints in words. A sound line draws none.
"""

import json
from collections.abc import Iterator
from functools import cache
from itertools import groupby
from math import inf

from etcs_lang.cli.run_inputs import read_train
from etcs_lang.documents.structured import read_one
from etcs_lang.inputs import Reader, Settings
from etcs_lang.language.values import LevelCode
from etcs_lang.line.file.loader import load_line
from etcs_lang.line.file.model import Direction
from etcs_lang.onboard import events
from etcs_lang.onboard.reasons.balises import BaliseReason
from etcs_lang.replay.run import Replay
from support import EXAMPLES, etcs

TRAINS = sorted(path.name for path in EXAMPLES.glob("*-train.yaml"))
HARMLESS = ("accepted", "stored", "not acted on", "ended", "deleted")
"""What may become of data. "Not acted on" has passed all filters, and is only beyond the model."""
NEVER = (events.EMERGENCY_BRAKE, events.SERVICE_BRAKE, events.TRACTION, events.GROUP_ERROR, events.RADIO_ERROR)
UNSUPERVISED_LEVELS = (LevelCode.LEVEL_0, LevelCode.LEVEL_NTC)
STOPS_WITHIN_M = 300
"""Before the last end of authority. Without a release speed, the confidence interval keeps a train that far off."""
TOLERANCE_M = 0.01


def complaints(text, trains=TRAINS):
    found = check_complaints(text) + read_back_complaints(text)
    for train in trains:
        found += [f"{train}: {each}" for each in run_complaints(text, train)]
    return found


def line_of(text):
    return load_line(read_one([text.encode()]))


def check_complaints(text):
    """Every error and warning, of the file and of its programming list."""
    found = []
    for name, content, version in (("file", text, ()), ("list", programming_list(text), version_option(text))):
        result = etcs("check", *version, "--format", "json", stdin=content)
        if result.exit_code or result.stdout.strip():
            found.append(f"check of the {name}: {etcs('check', *version, stdin=content).output}")
            break
    return found


def version_option(text):
    """The radio messages of a programming list do not state their version."""
    return "--system-version", str(line_of(text).version)


@cache
def programming_list(text):
    return etcs("encode", "--format", "csv", stdin=text).stdout


def read_back_complaints(text):
    """The bits alone give the file's speeds and gradients, without a hole, from the first authority to the last SvL."""
    line = line_of(text)
    result = etcs("line", *version_option(text), "--format", "json", stdin=programming_list(text))
    if result.exit_code:
        return [f"line: {result.stderr}"]
    view = json.loads(result.stdout)
    authorities = list(authorities_of(line))
    start = min(at_m for at_m, _ in authorities)
    end = max(float(each.last_m) for _, each in authorities)
    found = []
    for name in ("speeds", "gradients"):
        written, read = between(steps_of(getattr(line, name)), start, end), between(view[name], start, end)
        if read != written:
            found.append(f"line: the {name} are read back as {read}, and the file has {written}")
    doubts = [*view["contradictions"], *view["rising"]["contradictions"], *view["rising"]["holes"], *view["unplaced"]]
    return found + [f"line: {each}" for each in doubts]


def authorities_of(line):
    """Each that lets a train move towards rising places, with the place that it counts from."""
    places = {group.name: float(group.at_m) for group in line.groups}
    given = [(group.name, each) for group in line.groups for each in group.authorities]
    given += [(radio.group, radio.authority) for radio in line.radio if radio.authority]
    for name, authority in given:
        if authority.towards is Direction.RISING and not authority.is_stop:
            yield places[name], authority


def steps_of(profile):
    return [(float(step.from_m), None if step.value is None else float(step.value)) for step in profile]


def value_at(steps, place):
    return next((value for from_m, value in reversed(steps) if from_m <= place), None)


def between(steps, start, end):
    """A profile cut to a stretch, with equal neighbours joined."""
    cut = [(start, value_at(steps, start)), *(step for step in steps if start < step[0] < end)]
    return [(round(next(alike)[0], 2), value) for value, alike in groupby(cut, lambda step: step[1])]


def run_complaints(text, train_file=TRAINS[-1]):
    """Of the run that `etcs run FILE --train TRAIN` makes. It stops at the first step that draws one."""
    line, train = line_of(text), read_train(str(EXAMPLES / train_file))
    reader = Reader(Settings())
    replay = Replay(map(reader.reading, reader.records([text.encode()])), train)
    limits = Limits(line, train)
    for step in replay:
        found = [*event_complaints(step.events), *limits.complaints(step.sample)]
        if found:
            return [f"at {step.sample.at_m:.1f} m, {step.sample.kmh:.0f} km/h: {each}" for each in found]
    return [finding.message for _, finding in replay.findings] + list(end_complaints(line, step.sample))


def event_complaints(happened) -> Iterator[str]:
    for event in happened:
        is_for_us = event.name == events.INFORMATION and event.ground is not BaliseReason.OTHER_DIRECTION
        is_not_taken = is_for_us and event.values["outcome"] not in HARMLESS
        if event.name in NEVER or is_not_taken or event.mode == "TR":
            yield f"{event.name} {event.values}"


def end_complaints(line, last) -> Iterator[str]:
    """The train stands before the last end of authority; or, where the line leaves ETCS, it is past the last group."""
    end_m = max(float(each.to_m) for _, each in authorities_of(line))
    if line.borders and line.borders[-1].levels[0].code in UNSUPERVISED_LEVELS:
        has_arrived = last.mode in ("UN", "SN") and last.at_m > max(group.at_m for group in line.groups)
    else:
        has_arrived = last.kmh == 0 and end_m - STOPS_WITHIN_M <= last.at_m <= end_m
    if not has_arrived:
        yield f"the run ends at {last.at_m:.0f} m and {last.kmh:.0f} km/h in {last.mode}, the authority at {end_m} m"


class Limits:
    """What the file allows a train at each place, worked out without the telegrams."""

    def __init__(self, line, train):
        self.line, self.train = line, train
        self.speeds, self.gradients = steps_of(line.speeds), steps_of(line.gradients)
        self.ends = [float(each.to_m) for _, each in authorities_of(line)]
        self.restrictions = [each for each in line.restrictions if each.towards is not Direction.FALLING]
        self.areas = [each for each in line.modes if each.towards is not Direction.FALLING]
        self.track = None

    def complaints(self, sample) -> Iterator[str]:
        if sample.mode not in ("FS", "OS", "LS"):
            return
        allowed = min(self.speeds_at(sample.at_m))
        if sample.monitoring.ceiling_kmh > allowed + TOLERANCE_M:
            yield f"the ceiling is {sample.monitoring.ceiling_kmh} km/h, and the file allows {allowed}"
        if sample.kmh > allowed:
            yield f"the train is faster than the file's {allowed} km/h"
        for area in self.areas:
            if area.from_m + 1 < sample.at_m < area.to_m and sample.mode == "FS":
                yield f"the mode is FS in the {area.mode.name} area from {area.from_m} m"
        if sample.track is not self.track:
            self.track = sample.track
            yield from self.stored_complaints(sample.track, sample.offset)

    def speeds_at(self, front) -> Iterator[float]:
        yield self.train.max_speed_kmh
        line_speed = value_at(self.speeds, front)
        yield inf if line_speed is None else line_speed
        for each in self.restrictions:
            held_m = self.train.length_m if each.train_length_delay else 0
            if float(each.from_m) <= front < float(each.to_m) + held_m:
                yield each.speed

    def stored_complaints(self, track, offset) -> Iterator[str]:
        """The on-board holds nothing but what the file says, so it is not too strict either."""
        stored = [("line speed", self.speeds, each, each.kmh) for each in track.line_speeds]
        stored += [("gradient", self.gradients, each, each.permille) for each in track.gradients]
        for name, steps, stretch, value in stored:
            start, end = stretch.start - offset + TOLERANCE_M, stretch.end - offset - TOLERANCE_M
            written = between(steps, start, end)
            if start < end and [each for _, each in written] != [value]:
                yield f"the on-board has the {name} {value} from {start:.1f} to {end:.1f} m, and the file {written}"
        if track.authority:
            end = track.authority.end - offset
            if not any(abs(end - each) < TOLERANCE_M for each in self.ends):
                yield f"the on-board's authority ends at {end:.1f} m, where none of the file does"
