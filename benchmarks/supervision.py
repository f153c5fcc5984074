"""The cost of a monitoring step against that of building the curves, and of a scenario against real time."""

import random
import statistics
from math import inf
from pathlib import Path

from etcs_lang.documents.structured import read_one
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.simulation.run import run
from etcs_lang.simulation.scenario_file import scenarios
from etcs_lang.supervision import Motion, Supervisor, Track, Train, monitor
from etcs_lang.supervision.track import Authority, LineSpeed, Slope
from measure import seconds

rng = random.Random(1)
TRAIN = Train(model="lambda", brake_position="passenger_p", length_m=300, brake_percentage=135, max_speed_kmh=160)
TRACK = Track(
    authority=Authority(25_000),
    gradients=tuple(Slope(n * 500 + 130, n * 500 + 630, rng.randint(-15, 15)) for n in range(50)),
    line_speeds=tuple(
        LineSpeed(n * 500, n * 500 + 500 if n < 49 else inf, rng.randrange(60, 165, 20)) for n in range(50)
    ),
)


def journey(supervisor):
    state = None
    for position in range(0, 25_000, 25):
        state = monitor(supervisor, Motion(position, 80), state)


if __name__ == "__main__":
    built = Supervisor(TRAIN, TRACK)
    ratios = [
        seconds(lambda: [Supervisor(TRAIN, TRACK) for _ in range(10)]) / 10 / (seconds(lambda: journey(built)) / 1000)
        for _ in range(7)
    ]
    print(f"a step is {statistics.median(ratios):.0f}x cheaper than building the curves")
    path = Path(__file__).parent.parent / "examples" / "scenario.yaml"
    (scenario,) = scenarios(read_one([path.read_bytes()]), "", path.parent, {}, STANDARD_DEFINITIONS)
    speed = statistics.median(scenario.end.at_s / seconds(lambda: run(scenario)) for _ in range(7))
    print(f"a scenario runs {speed:.0f}x faster than real time")
