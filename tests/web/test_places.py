"""The places beside a record's fields, and the causes of its findings."""

import pytest

from etcs_lang.errors import InputError
from etcs_lang.line_view.model import Direction
from etcs_lang.line_view.packets import authority_of, gradients_of, speeds_of
from etcs_lang.web.causes import causes
from etcs_lang.web.outline import outline
from etcs_lang.web.places import laid_out, places
from etcs_lang.web.record_request import RecordRequest
from etcs_lang.web.workspace import Workspace
from support import EXAMPLES, shared
from view_parts import authority, documents, group, links, radio, scaled, speeds, tsr

STEPS = ((10, 100), (500, None))
INFILL = {"NID_PACKET": 136, "Q_DIR": 1, "NID_BG": 2}
REPOSITIONING = 16383


def placed(index, *parts, packet=0):
    workspace = Workspace.of(documents(*parts).encode())
    return places(workspace, RecordRequest(index))["packets"][f"packets[{packet}]"]


def metres(found):
    return [" or ".join(field["metres"]) for field in found["fields"].values()]


@pytest.mark.parametrize(
    ("q_dir", "faces", "expected"),
    [
        (1, 1, ["1010", "1500"]),
        (0, 1, ["990", "500"]),
        (1, -1, ["990", "500"]),
        (0, -1, ["1010", "1500"]),
        (2, 1, ["1010 or 990", "1500 or 500"]),
    ],
)
def test_q_dir_and_the_way_that_the_group_faces(q_dir, faces, expected):
    first_balise = 0 if faces == 1 else 1
    found = placed(first_balise, group(1, 1000, speeds(*STEPS, Q_DIR=q_dir), faces=faces))
    assert (found["absolute"], metres(found)) == (True, expected)


def test_radio_counts_from_its_lrbg_and_not_from_where_it_is_received():
    assert metres(placed(2, group(1, 1000), radio(1, speeds(*STEPS), position_m=1300))) == ["1010", "1500"]


@pytest.mark.parametrize(("faces", "end"), [(1, "1650"), (-1, "350")])
def test_a_shifted_reference(faces, end):
    message = radio(1, authority(700, 15), number=33, Q_SCALE=1, D_REF=-50)
    found = placed(2, group(1, 1000, faces=faces), message)
    assert metres(found) == [end]
    assert "shifted by -50 m" in found["note"]


def test_only_what_follows_packet_136_is_infill():
    parts = group(1, 100, tsr(1, 10, 20, 40), INFILL, authority(700)), group(2, 900, faces=-1)
    assert metres(placed(0, *parts)) == ["110", "130"]
    assert metres(placed(0, *parts, packet=2)) == ["1600"]


@pytest.mark.parametrize(
    ("parts", "packet", "reason"),
    [
        ([group(1, None, speeds(*STEPS))], 0, "gives group 426/1 no place"),
        ([group(1, 100, speeds(*STEPS), balises=1)], 0, "nothing confirms which way"),
        ([radio(None, speeds(*STEPS))], 0, "its LRBG is unknown"),
        ([radio(7, speeds(*STEPS))], 0, "gives group 426/7 no place"),
        ([radio(7, speeds(*STEPS)), group(1, 100)], 0, "group 426/7, which has no place"),
        ([group(1, 100, INFILL, speeds(*STEPS))], 1, "infill for group 426/2, which has no place"),
    ],
)
def test_without_a_sure_place_there_are_distances_and_the_reason(parts, packet, reason):
    found = placed(0, *parts, packet=packet)
    assert (found["absolute"], metres(found)) == (False, ["10", "500"])
    assert reason in found["note"]


def test_what_is_no_distance_has_no_place():
    now = scaled(41, D_LEVELTR=32767, levels=[{"M_LEVELTR": 3, "L_ACKLEVELTR": 100}])
    workspace = Workspace.of(documents(group(1, 100, now, authority(700, V_MAIN=0))).encode())
    assert places(workspace, RecordRequest(0)) == {"packets": {}}
    assert metres(placed(0, group(1, 100, links((50, 2), (300, REPOSITIONING), (400, 3))))) == ["150"]


def said_by_the_line(telling):
    """Paths with their places."""
    packet, sign = telling.part.packet, telling.direction.sign
    if packet.NID_PACKET == 21:
        return [(f"{each.source.path}.D_GRADIENT", sign * each.start) for each in gradients_of(packet, telling).pieces]
    if packet.NID_PACKET == 27:
        return [(f"{each.source.path}.D_STATIC", sign * each.start) for each in speeds_of(packet, telling).pieces]
    if packet.NID_PACKET in (12, 15) and (given := authority_of(packet, telling)).signalled_kmh != 0:
        return [(f"{telling.part.source.path}.L_ENDSECTION", given.end)]
    return []


@pytest.mark.parametrize("name", ["brookfield", "real"])
def test_places_are_those_of_the_line(name):
    path = shared("vectors/amsterdam-utrecht.log") if name == "real" else EXAMPLES / "brookfield.yaml"
    workspace = Workspace.of(path.read_bytes())
    line, _ = laid_out(workspace)
    compared = 0
    for telling in line.tellings[Direction.RISING] + line.tellings[Direction.FALLING]:
        source = telling.part.source
        packets = places(workspace, RecordRequest(source.record.number))["packets"]
        for field, place in said_by_the_line(telling):
            assert place in map(float, packets[source.path]["fields"][field]["metres"])
            compared += 1
    assert compared > 20


def test_findings_of_one_cause_come_together():
    groups = [group(number, 1000 * number + 20) for number in (2, 3, 4)]
    first = group(1, 1000, links((1000, 2), (2000, 3), (3000, 4)))
    workspace = Workspace.of(documents(first, *groups).encode())
    found = causes(workspace, RecordRequest(0))["causes"]
    assert [(cause["title"][:18], len(cause["findings"])) for cause in found] == [("one offset of 20 m", 3)]


@pytest.mark.parametrize("route", [places, causes])
@pytest.mark.parametrize("index", [-1, 2])
def test_a_record_that_is_not_there(route, index):
    with pytest.raises(InputError, match=f"no record {index}"):
        route(Workspace.of(documents(group(1, 100)).encode()), RecordRequest(index))


def test_a_heading_has_the_gist_and_the_direction():
    workspace = Workspace.of(documents(group(1, 100, speeds(*STEPS, Q_DIR=0))).encode())
    part = outline(workspace.readings[0])["parts"][1]
    assert (part["gist"], part["valid"]) == ("speed 100 km/h from 10 m to 500 m", "reverse")
