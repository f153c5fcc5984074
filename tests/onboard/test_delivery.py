"""The way of a message through the filters and the buffer. Each test is a small scenario."""

from scenario_parts import authority, group, mode, note, order, packet


def test_the_transition_buffer_holds_three_messages(drive):
    track = [group(10, 1, order("L1", 1000)), *(group(100 * n, n, *authority(5000)) for n in range(2, 6))]
    drive(("UN", 0, 72), track, note("gradient profile", "deleted", "full"), mode("FS", 25))


def test_nothing_is_dropped_silently(drive):
    packets = [{"NID_PACKET": 254, "Q_DIR": 2}, packet(137, Q_SRSTOP=0), packet(132, Q_ASPECT=0) | {"Q_DIR": 0}]
    outcomes = [
        note("packet 132", "ignored"),
        note("packet 254", "not acted on"),
        note("packet 137", "rejected", "in FS"),
    ]
    drive(("FS", 1, 20), [group(10, 1, *packets)], *outcomes)
