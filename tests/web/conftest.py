import signal
import subprocess

import pytest

from support import ETCS


@pytest.fixture(scope="session")
def address():
    with subprocess.Popen(
        [*ETCS, "serve", "--port", "0"], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as server:
        yield server.stdout.readline().split()[4]
        server.send_signal(signal.SIGINT)
        assert server.communicate(timeout=30)[1] == ""
