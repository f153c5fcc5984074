"""Documents for the tests of the rules, and ways to check them."""

import json

from etcs_lang import decode
from support import etcs, json_lines


def p(number, q_dir=1, **values):
    return {"NID_PACKET": number, "Q_DIR": q_dir, **values}


def balise(*packets, **header):
    return {"NID_C": 1, "NID_BG": 1, "Q_LINK": 1, **header, "packets": packets}


def down(number, *packets, time=1, **values):
    return {"NID_MESSAGE": number, "NID_LRBG": 1 << 14 | 1, "T_TRAIN": time, **values, "packets": packets}


def up(number, *packets, time=1, **values):
    return {"NID_MESSAGE": number, "NID_ENGINE": 1, "T_TRAIN": time, **values, "packets": packets}


def group(identity, position, *packets, **header):
    return [
        balise(*packets, NID_BG=identity, N_PIG=0, N_TOTAL=1, position_m=position, **header),
        balise(NID_BG=identity, N_PIG=1, N_TOTAL=1, position_m=position + 3, **header),
    ]


def linking(*links, q_dir=1):
    usual = {"Q_LINKORIENTATION": q_dir, "Q_LINKREACTION": 0, "Q_LOCACC": 5}
    return p(5, q_dir, links=[{"NID_BG": identity, "D_LINK": distance, **usual} for identity, distance in links])


def area(mode, start=0):
    return p(
        80, areas=[{"D_MAMODE": start, "M_MAMODE": mode, "V_MAMODE": 4, "L_MAMODE": 9, "L_ACKMAMODE": 0, "Q_MAMODE": 0}]
    )


def messages(*documents):
    return [decode(line) for line in etcs("encode", stdin=json.dumps(documents)).stdout.split()]


def found(rule, *documents):
    """The findings under one rule. The documents themselves must be sound."""
    text = "".join(json.dumps(document) + "\n" for document in documents)
    findings = json_lines(etcs("check", "--format", "json", stdin=text).stdout)
    assert not [each for each in findings if each["rule"] in ("document", "unknown-name", "value", "syntax")]
    return [each for each in findings if each["rule"] == rule]


def lines(rule, *documents):
    return [each["line"] for each in found(rule, *documents)]
