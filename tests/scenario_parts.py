"""Short ways to write the parts of a scenario."""

import csv

from support import EXAMPLES, shared

SB, EB = "SERVICE BRAKE COMMAND STATE", "EMERGENCY BRAKE COMMAND STATE"
UNFITTED_RUN = (
    f"train: {EXAMPLES / 'passenger-train.yaml'}\nstart: {{mode: UN, level: 0, kmh: 36}}\nend: {{at_s: 10}}\n"
)
"""Three lines of a sound scenario, for a test to add its own to."""


def packet(number, **values):
    scale = {"Q_SCALE": 1} if any(name[:2] in ("D_", "L_") for name in values) or number in (5, 21, 27, 80) else {}
    return {"NID_PACKET": number, "Q_DIR": 1, **scale, **values}


def authority(length, number=12, kmh=100, **values):
    main = {"V_MAIN": kmh // 5} if number == 12 else {}
    return [
        packet(number, **main, V_EMA=0, T_EMA=1023, L_ENDSECTION=length, **values),
        packet(21, gradients=[{"D_GRADIENT": 0, "Q_GDIR": 1, "G_A": 0}]),
        packet(27, segments=[{"D_STATIC": 0, "V_STATIC": 20, "Q_FRONT": 1}]),
    ]


def linking(*links, reaction=1):
    rows = [
        {"D_LINK": d, "NID_BG": n, "Q_LINKORIENTATION": 1, "Q_LINKREACTION": reaction, "Q_LOCACC": 5} for d, n in links
    ]
    return packet(5, links=rows)


def order(level, distance="now", reach=100):
    return packet(41, D_LEVELTR=distance, levels=[{"M_LEVELTR": each, "L_ACKLEVELTR": reach} for each in level.split()])


def area(mode, start, length=500, kmh=40):
    row = {
        "D_MAMODE": start,
        "M_MAMODE": mode,
        "V_MAMODE": kmh // 5,
        "L_MAMODE": length,
        "L_ACKMAMODE": 200,
        "Q_MAMODE": 0,
    }
    return packet(80, areas=[row])


def group(at_m, number, *packets, **entry):
    return {"at_m": at_m, "group": {"NID_C": 1, "NID_BG": number, "packets": list(packets)}, **entry}


def radio(at_s, number, *packets, lrbg=1, **values):
    return {
        "at_s": at_s,
        "radio": {"NID_MESSAGE": number, "NID_LRBG": 16384 + lrbg, "packets": list(packets), **values},
    }


def mode(name, condition, **values):
    return {"event": "GENERAL MESSAGE", "change": "mode", "mode": name, "condition": condition, **values}


def note(what, outcome, reason=None):
    return {"event": "INFORMATION", "what": what, "outcome": outcome, **({"reason": reason} if reason else {})}


def brake(name, state, **values):
    return {"event": name, "M_BRAKE_COMMAND_STATE": state, **values}


def sent(number, **values):
    return {"event": "MESSAGE TO RBC", "NID_MESSAGE": number, **values}


def do(at_s, what, **values):
    return {"at_s": at_s, "do": what, **values}


def chapter_4_table(name):
    """The rows of a table of the standard, from the reference material."""
    with shared(f"notes/chapter-4/{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))
