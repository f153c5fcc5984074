"""No command harms a file of the user's."""

import os
import shlex
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest

from support import ETCS, EXAMPLES, etcs

MESSAGE = "1802800000190D502C20"
SCENARIO = "run scenario.yaml --no-trace"
needs_full_device = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")


@pytest.fixture(autouse=True)
def _folder(tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    Path("one.txt").write_text(MESSAGE + "\n")
    Path("earlier.txt").write_text("earlier\n")
    Path("empty.txt").touch()
    Path("manual.pdf").write_text("%PDF-1.4\n")
    Path("test.key").write_text("0123456789ABCDEF" * 3)
    Path("soft.txt").symlink_to("one.txt")
    os.link("one.txt", "hard.txt")
    Path("own").mkdir()
    shutil.copy("hot-box.yaml", "own")


def files():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def shell(line):
    return subprocess.run(f"{shlex.join(ETCS)} {line}", shell=True, capture_output=True, text=True, timeout=120)


@pytest.mark.parametrize(
    "call",
    [
        "decode one.txt -o own/../one.txt",
        "decode one.txt -o soft.txt",
        "decode soft.txt -o hard.txt",
        "decode own -o own/part.yaml",
        "decode one.txt --definitions own -o own/part.yaml",
        "decode one.txt --key-file test.key -o test.key",
        "diff one.txt earlier.txt -o earlier.txt",
        "generate --template template.txt -o template.txt",
        "generate --invalid --from one.txt -o hard.txt",
        "generate --invalid --from own --corpus own",
        "generate -o new --dictionary ./new",
        "fuzz --replay earlier.txt -o earlier.txt -- cat",
        "fuzz -o earlier.txt -- sh earlier.txt",
        f"{SCENARIO} --junit new --jru new",
        "run including.yaml -o own/part.yaml",
    ],
)
def test_an_output_that_is_needed_is_a_wrong_call(call):
    Path("own/part.yaml").write_text("format: 1\n")  # it shows no kind, so only being read protects it
    Path("including.yaml").write_text("include: own/part.yaml\n")
    before = files()
    result = etcs(*call.split())
    assert (result.exit_code, files()) == (2, before)
    assert "is the same file as" in result.stderr


@pytest.mark.parametrize(
    "call", ["decode -o one.txt < hard.txt", "decode one.txt >> soft.txt", "decode < one.txt >> one.txt"]
)
def test_the_shell_s_files_count_too(call):
    before = files()
    assert (shell(call).returncode, files()) == (2, before)


@pytest.mark.parametrize(
    "call",
    [
        f"{SCENARIO} --junit lost-restriction.yaml",
        f"{SCENARIO} --jru lost-restriction.yaml",
        f"{SCENARIO} -o lost-restriction.yaml",
        f"{SCENARIO} --plot manual.pdf",
        "check -o line.csv one.txt",
        "encode -o hot-box.yaml signal.yaml",
        "decode one.txt -o scenario.yaml",
        "generate -o passenger-train.yaml",
        "encode -o signal.yaml one.txt",
        "generate --pcap one.txt",
        "generate --dictionary one.txt",
    ],
)
def test_a_file_of_another_kind_stays(call):
    before = files()
    result = etcs(*call.split())
    assert (result.exit_code, files()) == (2, before)
    assert "would replace a file that is not" in result.stderr


@pytest.mark.parametrize(
    "call",
    [
        f"{SCENARIO} --junit empty.txt --jru new.jru --plot new.pdf -o new.txt",
        "curves curves.yaml --plot new.svg -o new.txt",
        "curves curves.yaml --plot new.png",
        "generate --pcap new.pcap --dictionary new.dict",
        "check one.txt -o new.txt",
    ],
)
@pytest.mark.slow
def test_our_own_kind_is_replaced(call):
    assert [etcs(*call.split()).exit_code for _ in range(2)] == [0, 0]


@pytest.mark.parametrize("source", ["manual.pdf", "empty.txt"])
@pytest.mark.parametrize(
    "command",
    ["decode", "decode --kind jru", "check", "encode", "unshape", "coverage", "run", "generate --invalid --from"],
)
def test_a_run_that_read_nothing_leaves_the_earlier_output(command, source):
    before = files()
    result = etcs(*command.split(), source, "-o", "earlier.txt")
    assert (result.exit_code, files()) == (1, before)
    assert "earlier.txt was not written" in result.stderr


def test_a_call_on_empty_input_can_be_repeated():
    assert [etcs("decode", "empty.txt", "--format", "csv", "-o", "new.csv").exit_code for _ in range(2)] == [0, 0]


def test_a_refused_parquet_call_leaves_no_new_folder():
    pytest.importorskip("pyarrow")
    result = etcs("decode", "line.csv", "--column", "absent", "--format", "parquet", "-o", "new/tables")
    assert (result.exit_code, Path("new").exists()) == (2, False)


@pytest.mark.parametrize(
    ("call", "name", "old", "new"),
    [
        (SCENARIO, "scenario.yaml", "title: From", "title: \xc9 From"),
        ("spec NID_DETECTOR --definitions hot-box.yaml", "hot-box.yaml", "\xb0C", "\xb0C"),
    ],
)
def test_a_guessed_encoding_is_a_warning(call, name, old, new):
    assert "Windows-1252" not in etcs(*call.split()).stderr
    Path(name).write_text(Path(name).read_text("utf-8").replace(old, new), "cp1252")
    result = etcs(*call.split())
    assert (result.exit_code, result.stderr.count("Windows-1252")) == (0, 1)
    assert result.stderr.startswith(f"{name}:")


def test_a_report_that_is_held_back_is_still_shown():
    assert "PDF" in etcs("check", "manual.pdf", "-o", "earlier.txt").stderr


def test_read_only_files_and_folders_stay():
    Path("earlier.txt").chmod(0o444)
    Path("own").chmod(0o555)
    before = files()
    for output in ("earlier.txt", "own/new.txt"):
        assert (etcs("decode", "one.txt", "-o", output).exit_code, files()) == (2, before)


@pytest.mark.parametrize("ending", ["/dev/stdout >>", "/dev/stderr 2>>", "/dev/fd/5 5>>"])
def test_a_descriptor_is_appended_to(ending):
    assert shell(f"decode one.txt -o {ending} earlier.txt").returncode == 0
    assert Path("earlier.txt").read_text().startswith("earlier\nMessage 24")


@pytest.mark.parametrize(
    ("call", "status", "message"),
    [
        ("decode one.txt -o new.txt >&- <&- 2>&-", 0, ""),
        ("decode one.txt >&-", 2, "etcs: standard output: cannot be written: it is closed\n"),
        ("decode <&-", 2, "etcs: standard input is closed; name a file to read\n"),
        ("decode one.txt --verbose 2>&-", 2, ""),
        pytest.param("decode one.txt --verbose 2>/dev/full", 2, "", marks=needs_full_device),
        pytest.param(
            "--help >/dev/full",
            2,
            "etcs: standard output: cannot be written: No space left on device\n",
            marks=needs_full_device,
        ),
    ],
)
@pytest.mark.slow
def test_closed_and_full_streams(call, status, message):
    result = shell(call)
    assert (result.returncode, result.stderr) == (status, message)


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGHUP])
def test_a_signal_leaves_no_draft(number):
    before = files()
    with subprocess.Popen([*ETCS, "decode", "-o", "earlier.txt"], stdin=subprocess.PIPE) as process:
        while not list(Path().glob(".*")) and process.poll() is None:
            time.sleep(0.02)
        process.send_signal(number)
        assert process.wait() == -number
    assert files() == before


def test_of_a_folder_only_scenarios_are_run():
    for name in ("scenario.yaml", "passenger-train.yaml", "signal.yaml", "curves.yaml", "line.csv"):
        shutil.copy(name, "own")
    Path("own/including.yaml").write_text("include: scenario.yaml\n")
    Path("own/slip.yaml").write_text("end: {at_m: 5\n")
    result = etcs("run", "own", "--no-trace")
    assert result.stdout.splitlines() == ["passed  own/including.yaml: 9 expectations", "2 runs, 1 failed"]
    assert "own/scenario.yaml is not run: another scenario includes it" in result.stderr


def test_verbose_names_the_source_of_juridical_records():
    etcs(*SCENARIO.split(), "--jru", "run.jru")
    assert etcs("decode", "run.jru", "--kind", "jru", "--verbose").stderr.startswith("run.jru: ")
