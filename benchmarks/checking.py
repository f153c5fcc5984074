"""That checking a line takes time linear in its size."""

from etcs_lang import encode
from etcs_lang.checks.records import check_readings
from etcs_lang.inputs import Reader, Settings
from etcs_lang.messages import BaliseTelegram
from etcs_lang.packets import Link, Linking
from measure import seconds


def line(telegrams):
    """Groups of two balises, 500 m apart, each announcing the next."""
    yield b"position,telegram\n"
    for number in range(telegrams):
        (group, place), message = divmod(number, 2), BaliseTelegram(M_VERSION=32, N_TOTAL=1, Q_LINK=1)
        message.N_PIG, (message.NID_C, message.NID_BG) = place, divmod(group, 16000)
        region, following = divmod(group + 1, 16000)
        link = Link(D_LINK=500, NID_C=region, NID_BG=following, Q_LINKORIENTATION=1, Q_LINKREACTION=1, Q_LOCACC=5)
        message.packets = [] if place else [Linking(Q_DIR=1, links=[link])]
        yield f"{group * 500 + place * 3},{encode(message).hex()}\n".encode()


def cost(telegrams):
    chunks, found = list(line(telegrams)), []
    spent = seconds(lambda: found.extend(check_readings(Reader(Settings()).readings(chunks))))
    assert not found
    return spent / telegrams


if __name__ == "__main__":
    cost(100)
    print(f"time per telegram, 100,000 over 10,000: {cost(100_000) / cost(10_000):.2f}x")
