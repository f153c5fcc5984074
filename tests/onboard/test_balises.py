"""Reading balise groups. Each test is a small scenario."""

from scenario_parts import EB, group, mode, note, packet


def test_system_versions_and_regions(drive):
    newer = group(100, 2)
    newer["group"]["version"] = "3.0"
    drive(("SR", 1, 20), [newer], note("telegram", "ignored"), mode("TR", 65))
    drive(("UN", 0, 20), [newer], note("telegram", "ignored"), {"never": EB})


def test_a_cover_hides_a_marked_group(drive):
    cover = packet(6, Q_VBCO=1, NID_VBCMK=5, NID_C=1, T_VBC=1)
    marked = {
        "NID_C": 1,
        "NID_BG": 2,
        "Q_LINK": 1,
        "packets": [{"NID_PACKET": 0, "NID_VBCMK": 5}, packet(137, Q_SRSTOP=0) | {"Q_DIR": 2}],
    }
    stop = {"at_m": 100, "balises": [marked]}
    drive(("SR", 1, 20), [stop], mode("TR", 54))
    drive(("SR", 1, 20), [group(10, 1, cover), stop], note("telegram", "ignored", "cover"), {"never": EB})
