"""The yardstick of every benchmark: a plain construct codec on seeded long telegrams.

Rates drift on a shared machine, so each figure is a ratio of CPU times from interleaved rounds.
"""

import random
import statistics
import time

import construct as c

from etcs_lang import encode, messages, packets


def row(**widths):
    return [name / c.BitsInteger(width) for name, width in widths.items()]


def flagged(flag, **widths):
    return [flag / c.Bit, f"after_{flag}" / c.If(c.this[flag] == 1, c.Struct(*row(**widths)))]


def counted(name, parts):
    return name / c.PrefixedArray(c.BitsInteger(5), c.Struct(*parts))


def profile(parts):
    return [*parts, counted("others", parts)]


def baseline():
    timer = flagged("timer", time=10, stop=15)
    authority = [
        *row(main=7, target=7, time=10),
        counted("sections", [*row(length=15), *timer]),
        *row(length=15),
        *timer,
    ]
    authority += [
        *flagged("end", time=10, start=15),
        *flagged("danger", at=15, release=7),
        *flagged("overlap", start=15, time=10, at=15, release=7),
    ]
    bodies = {
        12: authority,
        21: profile(row(at=15, up=1, slope=8)),
        27: profile([*row(at=15, speed=7, front=1), counted("classes", row(kind=2, category=4, speed=7))]),
        5: profile([*row(at=15), *flagged("region", c=10), *row(group=14, way=1, reaction=2, accuracy=6)]),
    }
    cases = {number: c.Struct(*row(way=2, size=13, scale=2), *body) for number, body in bodies.items()}
    packet = c.Struct("number" / c.BitsInteger(8), "body" / c.Switch(c.this.number, cases))
    header = row(up=1, version=7, media=1, place=3, total=3, copy=2, count=8, c=10, group=14, linked=1)
    return c.Bitwise(c.Struct(*header, "packets" / c.RepeatUntil(c.obj_.number == 255, packet), "fill" / c.GreedyBytes))


BASELINE = baseline()


def telegrams(count, seed=1):
    """Distinct long telegrams with an authority, gradients, speeds and links: about 105 variables each."""
    rng = random.Random(seed)
    far, fast = (lambda: rng.randrange(1, 30000)), (lambda: rng.randint(1, 120))

    def some(make, low=2, high=4):
        return [make() for _ in range(rng.randint(low, high))]

    def segment():
        categories = some(lambda: packets.CategorySpeed(Q_DIFF=1, NC_DIFF=rng.randrange(3), V_DIFF=fast()), 0, 1)
        return packets.SpeedSegment(D_STATIC=far(), V_STATIC=fast(), Q_FRONT=0, categories=categories)

    def link():
        return packets.Link(
            D_LINK=far(), NID_BG=rng.randrange(16383), Q_LINKORIENTATION=1, Q_LINKREACTION=1, Q_LOCACC=12
        )

    for _ in range(count):
        sections = some(lambda: packets.Section(L_SECTION=far(), T_SECTIONTIMER=90, D_SECTIONTIMERSTOPLOC=far()), 1, 2)
        content = [
            packets.Level1MovementAuthority(
                Q_DIR=1,
                V_MAIN=fast(),
                V_EMA=0,
                T_EMA=1023,
                sections=sections,
                L_ENDSECTION=far(),
                D_DP=far(),
                V_RELEASEDP=fast(),
            ),
            packets.GradientProfile(
                Q_DIR=1,
                gradients=some(lambda: packets.Gradient(D_GRADIENT=far(), Q_GDIR=1, G_A=rng.randrange(40)), 3, 5),
            ),
            packets.StaticSpeedProfile(Q_DIR=1, segments=some(segment, 3, 4)),
            packets.Linking(Q_DIR=1, links=some(link, 3, 4)),
        ]
        yield encode(
            messages.BaliseTelegram(
                M_VERSION=32,
                NID_C=rng.randrange(1023),
                NID_BG=rng.randrange(16383),
                Q_LINK=1,
                packets=content,
                fill_to=830,
            )
        )


def seconds(job):
    start = time.process_time()
    job()
    return time.process_time() - start


def times_construct(job, count, *, building=False, rounds=7):
    """How many times construct's rate `job` reaches, where one call of it handles `count` telegrams."""
    sample = list(telegrams(150))
    step, items = (BASELINE.build, [BASELINE.parse(data) for data in sample]) if building else (BASELINE.parse, sample)
    job()
    return statistics.median(seconds(each(step, items)) / len(items) / (seconds(job) / count) for _ in range(rounds))


def each(step, items):
    def job():
        for item in items:
            step(item)

    return job
