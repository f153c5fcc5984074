import io
import os
import threading

import pytest

from etcs_lang.errors import UsageError
from etcs_lang.inputs import sources
from etcs_lang.inputs.sources import CHUNK_BYTES, sources_of


def test_a_folder_is_read_in_natural_order_and_each_file_once(tmp_path):
    folder = tmp_path / "logs"
    wanted = ["day_9/a", "day_10/a", "Ring_1", "ring_2", "ring_10"]
    for name in [*wanted, ".hidden", "~$book.xlsx", ".git/config", "../outside"]:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(name)
    for link, target in {"day_9/loop": "..", "up": "..", "self": "self", "the_latest": "ring_10"}.items():
        (folder / link).symlink_to(target)
    os.mkfifo(folder / "pipe")
    assert [b"".join(source.chunks).decode() for source in sources_of(folder)] == wanted


def test_an_empty_folder_is_refused(tmp_path):
    with pytest.raises(UsageError, match="is empty"):
        sources_of(tmp_path)


@pytest.mark.parametrize("wrap", [bytes, io.BytesIO, lambda data: io.StringIO(data.decode())])
def test_bytes_and_open_files_come_in_chunks(wrap):
    (source,) = sources_of(wrap(b"0" * (CHUNK_BYTES + 1)))
    assert list(map(len, source.chunks)) == [CHUNK_BYTES, 1]


def test_a_pipe_s_first_chunk_gathers_until_silence(monkeypatch):
    monkeypatch.setattr(sources, "SILENCE_S", 1.0)
    reading, writing = os.pipe()
    with open(reading, "rb") as pipe, open(writing, "wb", buffering=0) as writer:
        writer.write(b"heading\n")
        threading.Timer(0.02, writer.write, [b"row 1\n"]).start()
        (source,) = sources_of(pipe)
        assert next(source.chunks) == b"heading\nrow 1\n"
        writer.write(b"row 2\n")
        assert next(source.chunks) == b"row 2\n"
