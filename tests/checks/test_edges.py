"""The lists, exemptions and boundaries of the rules, beyond the one pair of cases that each has in test_rules.py."""

import json

import pytest

from etcs_lang import UsageError, assemble, decode
from etcs_lang.checks.api import check_all
from etcs_lang.checks.session import is_later
from support import bits, etcs, json_lines, packet, telegram, vectors


def p(number, q_dir=1, **values):
    return {"NID_PACKET": number, "Q_DIR": q_dir, **values}


def balise(*packets, **header):
    return {"NID_C": 1, "NID_BG": 1, "Q_LINK": 1, **header, "packets": packets}


def down(number, *packets, **values):
    return {"NID_MESSAGE": number, "NID_LRBG": 1 << 14 | 1, "T_TRAIN": 1, **values, "packets": packets}


def up(number, *packets, **values):
    return {"NID_MESSAGE": number, "NID_ENGINE": 1, "T_TRAIN": 1, **values, "packets": packets}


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


@pytest.mark.parametrize(
    ("version", "allowed"),
    [
        ("1.1", "5 12 21 27 39 41 44 49 51 65 67 68 70 71 80 136 138 139 206 207 239"),
        ("2.1", "5 12 21 27 39 40 41 44 49 51 52 65 67 68 69 70 71 80 88 133 136 138 139"),
    ],
)
def test_the_packets_that_may_be_infill(version, allowed):
    """SUBSET-040 6.2.1.1.1 and 4.2.4.5.1, with a sample of each packet that the vectors have."""
    samples = {}
    for record in vectors("language"):
        if record["version"] == version and record["kind"] == "balise":
            message = decode(record["hex"])
            for each in message.packets:
                if (
                    each.NID_PACKET != 0
                    and getattr(each, "NID_XUSER", 0) != 102
                    and getattr(each, "D_LEVELTR", 0) != 32767
                ):
                    samples.setdefault(each.NID_PACKET, each)
    (host,) = messages(balise(p(136, 2, NID_BG=2), version=version))
    reference, accepted = host.packets[0], set()
    for number, sample in samples.items():
        host.packets = [reference, sample]
        if "infill-content" not in [finding.rule for finding in check_all([host])]:
            accepted.add(number)
    assert accepted == set(map(int, allowed.split()))


@pytest.mark.parametrize(
    ("values", "supervised"),
    [
        ({}, 130),
        ({"D_DP": 20, "V_RELEASEDP": 1}, 150),
        ({"D_DP": 20, "V_RELEASEDP": 1, "D_STARTOL": 0, "T_OL": 9, "D_OL": 50, "V_RELEASEOL": 1}, 180),
        ({"V_EMA": 4, "D_DP": 20, "V_RELEASEDP": 1}, 130),
    ],
)
@pytest.mark.parametrize("profile", ["gradient", "speed"])
def test_profiles_must_reach_the_supervised_location(values, supervised, profile):
    """3.7.2.3 and 3.8.4.5."""
    authority = p(
        12, **{"V_MAIN": 9, "V_EMA": 0, "T_EMA": 1023, "sections": [{"L_SECTION": 30}], "L_ENDSECTION": 100} | values
    )

    def ending(at):
        if profile == "gradient":
            return p(21, gradients=[{"D_GRADIENT": d, "Q_GDIR": 1, "G_A": g} for d, g in ((0, 1), (at, 255))])
        return p(27, segments=[{"D_STATIC": d, "V_STATIC": v, "Q_FRONT": 0} for d, v in ((0, 9), (at, 127))])

    assert found("ma-not-covered", balise(authority, ending(supervised))) == []
    (finding,) = found("ma-not-covered", balise(authority, ending(supervised - 1)))
    assert f"to {supervised} m, but the {profile} profile ends at {supervised - 1} m" in finding["message"]


def test_message_28_may_list_balises_for_shunting_without_a_mode_profile():
    """SUBSET-040 4.2.4.3."""
    assert lines("shunting-list", down(28, p(49), T_TRAIN_REF=0), down(24, p(49))) == [2]


@pytest.mark.parametrize(
    ("entered", "named", "is_fault"), [(0, 1, False), (0, 12, True), (2, 12, False), (2, 1, True), (2, 15, False)]
)
def test_a_text_may_name_only_the_mode_that_its_message_enters(entered, named, is_fault):
    """SUBSET-040 4.2.4.14.2. On Sight is 0 in M_MAMODE and 1 in M_MODETEXTDISPLAY; Limited Supervision is 2 and 12."""
    start = {"D_TEXTDISPLAY": 0, "M_MODETEXTDISPLAY": named, "M_LEVELTEXTDISPLAY": 5}
    end = {"L_TEXTDISPLAY": 9, "T_TEXTDISPLAY": 9, "M_MODETEXTDISPLAY_END": 15, "M_LEVELTEXTDISPLAY_END": 5}
    text = p(76, Q_TEXTCLASS=0, Q_TEXTDISPLAY=0, Q_TEXTCONFIRM=0, Q_TEXT=0, **start, **end)
    assert bool(found("text-conditions", balise(area(entered), text))) == is_fault
    assert found("text-conditions", balise(area(entered, start=1), text)) == []


def test_a_packet_that_is_not_allowed_names_its_carrier():
    (in_balise,) = found("packet-not-allowed", balise(p(64)))
    (in_radio,) = found("packet-not-allowed", down(6, p(64)))
    assert "a balise may not send it" in in_balise["message"]
    assert ("message 6 may not carry it" in in_radio["message"], in_radio["clause"]) == (True, "8.4.4.4")


def test_the_vbc_marker_must_come_first():
    marker = bits("0:8 1:6")
    assert check_all([decode(telegram(marker, packet(254)))]) == []
    (finding,) = check_all([decode(telegram(packet(254), marker))])
    assert finding.message == "packet 0 must be the first of its telegram"


def test_findings_count_messages_from_one():
    first, second = messages(balise(N_TOTAL=1, M_MCOUNT=1), balise(N_PIG=1, N_TOTAL=1, M_MCOUNT=2))
    for findings in (check_all([first, second]), assemble([first, second]).findings):
        assert [(finding.rule, finding.line) for finding in findings] == [("message-counter", 2)]


@pytest.mark.parametrize("documents", [[], [balise(), balise(NID_BG=2)], [balise(), balise(NID_C=2)], [down(24)]])
def test_only_telegrams_of_one_group_are_assembled(documents):
    with pytest.raises(UsageError):
        assemble(messages(*documents) if documents else [])


@pytest.mark.parametrize("order", [(0, 1), (1, 0)])
def test_of_two_duplicates_the_last_received_is_used(order):
    """3.16.2.4.8.2."""
    message = assemble(messages(*(balise(N_PIG=place, N_TOTAL=1, M_DUP=place + 1) for place in order)))
    assert [each.N_PIG for each in message.telegrams] == [order[-1]]
    assert message.direction == ("nominal" if order == (0, 1) else "reverse")


VERSION, ESTABLISHED = down(32, M_VERSION=33), up(159, {"NID_PACKET": 2, "versions": [33]})


@pytest.mark.parametrize(
    ("session", "wrong"),
    [
        ([up(155), VERSION, ESTABLISHED, down(24), up(156), down(39)], []),
        ([up(155), VERSION, down(24), ESTABLISHED], []),
        ([up(155), VERSION, up(149)], [3]),
        ([up(155), VERSION, up(154), up(156), down(39)], []),
        ([up(155), VERSION, up(154), ESTABLISHED], [4]),
        ([down(24), up(155), ESTABLISHED], [3]),
        ([up(155), ESTABLISHED], []),
        ([up(156), up(156), down(24), down(39), down(39)], []),
        ([up(156), up(154)], [2]),
        ([up(156), down(39), up(154)], [3]),
        ([up(156), down(39), VERSION, ESTABLISHED], []),
    ],
)
def test_opening_and_closing_a_session(session, wrong):
    """3.5.3.7 and 3.5.5."""
    report = {"NID_PACKET": 0, "NID_LRBG": 1, "Q_DIRLRBG": 1, "Q_DLRBG": 1, "Q_DIRTRAIN": 1, "M_LEVEL": 3}
    report |= dict.fromkeys(["D_LRBG", "L_DOUBTOVER", "L_DOUBTUNDER", "Q_LENGTH", "V_TRAIN", "M_MODE"], 0)
    session = [{**each, "packets": [report]} if each["NID_MESSAGE"] == 149 else each for each in session]
    assert lines("session-order", *session) == wrong


def test_time_stamps_wrap_around():
    """3.16.3.2.3."""
    assert [is_later(stamp, 2**32 - 2) for stamp in (2**32 - 2, 0, 2**31 - 3, 2**31 - 2)] == [False, True, True, False]


@pytest.mark.parametrize(("distance", "is_missing"), [(100, True), (101, False)])
@pytest.mark.parametrize("q_dir", [0, 1])
def test_a_group_is_missed_only_within_the_line_that_is_given(q_dir, distance, is_missing):
    line = [*group(2, 0), *group(1, 100, linking((7, distance), q_dir=q_dir)), *group(3, 200)]
    assert bool(found("link-missing", *line)) == is_missing


@pytest.mark.parametrize(("identity", "is_missing"), [(16382, True), (16383, False)])
def test_a_link_to_an_unknown_group_is_for_repositioning(identity, is_missing):
    """7.5.1.85."""
    assert bool(found("link-missing", *group(1, 0, linking((identity, 100))), *group(3, 200))) == is_missing


@pytest.mark.parametrize("position", [95, 105])
def test_a_missing_group_names_the_one_in_its_place(position):
    (finding,) = found("link-missing", *group(1, 0, linking((7, 100))), *group(2, position), *group(3, 300))
    assert finding["message"].endswith("there lies 1/2")


def test_too_many_packets_are_reported_once():
    """SUBSET-040 4.3.2.1 e."""
    restriction = p(65, NID_TSR=255, D_TSR=0, L_TSR=9, Q_FRONT=0, V_TSR=4)
    (finding,) = found("too-many", down(24, *[restriction] * 12))
    assert (finding["path"], finding["clause"]) == ("packets[10].NID_PACKET", "SUBSET-040 4.3.2.1 e")


@pytest.mark.parametrize(
    ("asked", "answer"), [(129, 8), (157, 8), (130, 27), (130, 28), (9, 137), (9, 138), (131, 4), (131, 5), (133, 7)]
)
def test_which_message_answers_which(asked, answer):
    """The second T_TRAIN of each answer in chapter 8; 131 and 133 are of version 3."""
    samples = {
        record["fields"][0][1]: record
        for record in vectors("language")
        if record["kind"] == "radio" and record["version"] == "3.0"
    }
    request, reply = (decode(samples[number]["hex"], version="3.0") for number in (asked, answer))
    request.T_TRAIN = 50
    for reference in (50, 51):
        reply.T_TRAIN_REF = reference
        assert ("unknown-reference" in [finding.rule for finding in check_all([request, reply])]) == (reference != 50)


def test_one_balise_gives_no_direction():
    assert assemble(messages(balise())).direction is None


def test_a_true_pair_of_duplicates_is_not_blamed_for_its_neighbour():
    """7.5.1.63: the first two each claim the next one, and only the third says so in turn."""
    balises = [balise(N_PIG=place, N_TOTAL=2, M_DUP=claim) for place, claim in enumerate((1, 1, 2))]
    assert lines("duplicate-mismatch", *balises) == [1]


def test_a_repeated_identity_is_reported_once_for_each_further_place():
    assert lines("repeated-identity", *group(1, 0), *group(1, 500), *group(2, 600), *group(1, 500)) == [3]


@pytest.mark.parametrize("way", [1, -1])
def test_a_single_balise_may_link_in_either_direction(way):
    ahead = [{**each, "position_m": way * each["position_m"]} for each in group(2, 100)]
    assert found("link-distance", balise(linking((2, 100)), position_m=0), *ahead) == []
    assert len(found("link-distance", balise(linking((2, 110)), position_m=0), *ahead)) == 1


def test_a_profile_that_stalls_names_the_element():
    profile = p(21, gradients=[{"D_GRADIENT": distance, "Q_GDIR": 1, "G_A": 1} for distance in (0, 5, 0)])
    assert [each["path"] for each in found("profile-stalls", balise(profile))] == ["packets[0].gradients[2].D_GRADIENT"]


@pytest.mark.parametrize(("q_dir", "is_conflict"), [(1, True), (0, False)])
def test_two_orders_for_an_rbc_transition(q_dir, is_conflict):
    """SUBSET-040 4.2.4.17."""
    rbc = {"D_RBCTR": 0, "NID_C": 1, "NID_RBC": 1, "Q_SLEEPSESSION": 0}
    orders = balise(p(31, **rbc), p(131, q_dir, NID_RADIO="1", **rbc), version="3.0")
    assert bool(found("conflicting-packets", orders)) == is_conflict


@pytest.mark.parametrize(
    "make",
    [lambda n: p(88, NID_LX=n, D_LX=20 * n, L_LX=10, Q_LXSTATUS=0), lambda n: p(6, Q_VBCO=0, NID_VBCMK=n, NID_C=1)],
    ids=["crossings", "covers"],
)
def test_ten_crossings_or_covers_are_the_most(make):
    """SUBSET-040 4.3.2.1 v and w."""
    assert [len(found("too-many", down(24, *map(make, range(count))))) for count in (10, 11)] == [0, 1]


@pytest.mark.parametrize(("stamp", "wrong"), [(2**32 - 1, []), (2**32 - 2, [2])])
def test_an_unknown_time_stamp_is_outside_the_sequence(stamp, wrong):
    """The highest value of T_TRAIN means unknown."""
    assert lines("time-stamp-order", down(24, T_TRAIN=5), down(24, T_TRAIN=stamp)) == wrong
