"""Failures on disk: our own files, those of earlier releases, and the raw files of AFL++ and libFuzzer.

Ours is the input as a hex line under comments, so every command reads it. An empty input has no such line.
"""

import hashlib
import os
import re
from pathlib import Path
from typing import NamedTuple, get_args

from etcs_lang import reads
from etcs_lang.errors import UsageError, printable, quoted
from etcs_lang.inputs import Settings, magic
from etcs_lang.inputs.content import Telegrams
from etcs_lang.inputs.sources import files_in
from etcs_lang.testing.fuzzing.failures import Failure
from etcs_lang.testing.fuzzing.verdicts import FailureKind
from etcs_lang.testing.selection import Selection

MAX_FILE_BYTES = 1 << 26
NEW_FOLDER = "new"
"""Within the folder of known failures, and no part of it."""

_HEADLINE = re.compile(rf"# ({'|'.join(get_args(FailureKind))}): (.*)")
_FACT = re.compile(r"# (cause|version|kind|bytes): (.*)")
_EXPLAINED_VERSION = re.compile(r"# .* \(version (\d+\.\d+)[,)].*")
_HEX_LINE = re.compile(r"(?:[0-9A-Fa-f]{2})+")
_BIT_LINE = re.compile(r"[01]{50,}")
"""As long as the header of a telegram at least; so it is a record written in bits."""
_FUZZERS_NAME = re.compile(r"id[:_]\d{6}.*|(.*-)?[0-9a-f]{40}")
"""As AFL++ numbers its files, and as libFuzzer names them after their hash."""
_FEWEST_RECORDS = 2
_AFL_MARK = "fuzzer_stats"
_AFL_FINDS = ("crashes", "hangs")


class Saved(NamedTuple):
    """An input to send again, with whatever its file tells of it."""

    data: bytes
    source: str = ""
    version: str | None = None
    record_kinds: tuple[str, ...] = ()
    """Those that the decoder was tested on."""
    kind: str | None = None
    """Of the failure."""
    detail: str = ""
    cause: str | None = None
    """Files of earlier releases have none."""
    is_raw: bool = False


def file_name(failure: Failure, version: str) -> str:
    """One input can fail in several ways and versions, and no earlier find may be lost."""
    digest = hashlib.sha1(f"{version} {failure.cause} ".encode(errors="backslashreplace") + failure.data)
    return f"{failure.kind}-{digest.hexdigest()[:8]}.txt"


def file_text(failure: Failure, selection: Selection, explained: str = "") -> str:
    comments = [
        f"{failure.kind}: {failure.detail}",
        f"cause: {failure.cause}",
        f"version: {selection.system.name}",
        f"kind: {', '.join(selection.kinds)}",
        f"bytes: {len(failure.data)}",
    ]
    if failure.stderr:
        comments += ["", "Standard error:", *(f"| {line}" for line in failure.stderr.expandtabs().splitlines())]
    if explained:
        comments += ["", *explained.splitlines()]
    lines = [f"# {printable(comment)}" for comment in comments]
    return "\n".join([*lines, failure.data.hex().upper()]) + "\n"


def save_in(folder: str, failure: Failure, selection: Selection) -> None:
    """By way of a hidden draft, so that no replay meets half a file."""
    path = Path(folder, file_name(failure, selection.system.name))
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    draft.write_bytes(file_text(failure, selection).encode())
    draft.replace(path)


def files_of(folder: str) -> list[str]:
    """At any depth, and perhaps none. Of the output of AFL++, only its crashes and hangs."""
    reads.announce(folder)
    if not any(not name.startswith(".") for _, _, names in os.walk(folder, followlinks=False) for name in names):
        return []
    files = list(map(Path, files_in(folder)))
    afl_folders = {file.parent for file in files if file.name == _AFL_MARK}

    def is_input(file: Path) -> bool:
        if file.stem.upper() == "README":
            return False
        return afl_folders.isdisjoint(file.parents) or file.parent.name in _AFL_FINDS

    return [str(file) for file in files if is_input(file)]


def read_all(path: str, *, is_known: bool = False) -> list[Saved]:
    """Of a file or a folder that has nothing else."""
    if not os.path.exists(path):
        raise UsageError.of("usage", f"there is no folder or file {quoted(path)}")
    found = []
    for file in files_of(path) if os.path.isdir(path) else [path]:
        if is_known and Path(file).parent == Path(path, NEW_FOLDER):
            continue
        saved = read_saved(file)
        if saved is None:
            raise UsageError.of(
                "usage", f"{quoted(file)} is neither a saved failure, nor hex lines, nor a binary input"
            )
        found += saved
    return found


def folder_for_new(save: str, known: str | None) -> str:
    """A new failure that was saved among the known ones would pass the next time."""
    if known is not None and Path(save).resolve().is_relative_to(Path(known).resolve()):
        return os.path.join(known, NEW_FOLDER)
    return save


def read_saved(path: str) -> list[Saved] | None:
    """None for a file in one of the other input forms, such as a table or a capture."""
    reads.announce(path)
    with open(path, "rb") as file:
        content = file.read(MAX_FILE_BYTES + 1)
    is_named_raw = bool(_FUZZERS_NAME.fullmatch(os.path.basename(path)))
    if not is_named_raw and magic.sniff(content) in ("capture", "xlsx"):
        return None
    if len(content) > MAX_FILE_BYTES:
        raise UsageError.of("usage", f"{quoted(path)} is too large to replay; the most is {MAX_FILE_BYTES} bytes")
    if is_named_raw or not content:
        return [Saved(content, path, is_raw=True)]
    if path.endswith(".bin"):
        return _read_binary(path, content)
    lines = content.decode("utf-8-sig", errors="replace").splitlines() or [""]
    if headline := _HEADLINE.fullmatch(lines[0]):
        return _read_failure(path, headline[1], headline[2], lines[1:])
    if (inputs := hex_lines(lines)) is not None:
        return [Saved(data, path) for data in inputs]
    if magic.is_binary(content):
        return _read_binary(path, content)
    return None


def _read_binary(path: str, content: bytes) -> list[Saved]:
    """Records laid end to end go one by one. One record with anything else after it may be a fuzzer's find."""
    telegrams = Telegrams(Settings())
    records = [record.data for record in telegrams.split([content]) if record.data]
    whole = sum(map(telegrams.is_whole, records))
    if whole < _FEWEST_RECORDS:
        return [Saved(content, path, is_raw=True)]
    # What cannot be cut is sent as it is, so that nothing is lost.
    if rest := content[sum(map(len, records)) :]:
        records.append(rest)
    return [Saved(data, path) for data in records]


def hex_lines(lines: list[str]) -> list[bytes] | None:
    """Taken as they are, however short or long; None if they are anything but plain hex and comments."""
    texts = [text for line in lines if (text := line.partition("#")[0].strip())]
    if not texts or not all(map(_HEX_LINE.fullmatch, texts)) or all(map(_BIT_LINE.fullmatch, texts)):
        return None
    return list(map(bytes.fromhex, texts))


def _read_failure(path: str, kind: str, detail: str, lines: list[str]) -> list[Saved]:
    facts: dict[str, str] = {}
    inputs = []
    for number, line in enumerate(lines, 2):
        if fact := _FACT.fullmatch(line):
            facts.setdefault(fact[1], fact[2].strip())
        elif explained := _EXPLAINED_VERSION.fullmatch(line):
            facts.setdefault("version", explained[1])  # all that an earlier release wrote of it
        elif text := line.partition("#")[0].strip():
            try:
                inputs.append(bytes.fromhex(text))
            except ValueError:
                raise UsageError.of("usage", f"{path}, line {number}: the saved input is not whole hex bytes") from None
    if not inputs and facts.get("bytes") != "0":
        raise UsageError.of("usage", f"{path}: this saved failure has lost its input, the hex line at its end")
    kinds = tuple(facts.get("kind", "").replace(",", " ").split())
    return [
        Saved(data, path, facts.get("version"), kinds, kind, detail, facts.get("cause")) for data in inputs or [b""]
    ]
