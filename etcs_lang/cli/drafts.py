"""Files are written as hidden drafts, which take their places together when all are complete."""

import errno
import io
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple, Self

from etcs_lang.cli.streams import Sink, is_stream, open_stream

_on_disk: set[Path] = set()
"""The drafts of the whole process, for a signal's handler."""
_new_folders: list[Path] = []
"""The outermost first."""


def remove_all_drafts() -> None:
    for path in list(_on_disk):
        _remove(path)
    _remove_new_folders()


def _remove_new_folders() -> None:
    while _new_folders:
        with suppress(OSError):  # it has been filled, and so it stays
            _new_folders.pop().rmdir()


@contextmanager
def folder_for_drafts(path: Path) -> Iterator[None]:
    """Makes the folder and those above it. If nothing takes its place there, they go again."""
    _new_folders.extend(folder for folder in [*reversed(path.parents), path] if not os.path.lexists(folder))
    try:
        path.mkdir(parents=True, exist_ok=True)
        yield
    finally:
        _remove_new_folders()


def _remove(draft: Path) -> None:
    with suppress(OSError):
        draft.unlink()
    _on_disk.discard(draft)


class _Draft(NamedTuple):
    path: Path
    target: Path

    @property
    def changes_content(self) -> bool:
        if not self.target.exists() or not self.target.stat().st_size:
            return False
        import filecmp

        return not filecmp.cmp(self.path, self.target, shallow=False)


class Drafts:
    """What has not been committed when the block ends is removed."""

    def __init__(self) -> None:
        self._drafts: dict[str, _Draft] = {}
        self._files: list[io.BufferedWriter] = []
        self._outdated: list[Path] = []

    @property
    def names(self) -> list[str]:
        """As the user gave them."""
        return list(self._drafts)

    @property
    def would_replace_content(self) -> bool:
        """Not where a file would get the very bytes that it has, as when a call is simply repeated."""
        for file in self._files:
            if not file.closed:
                file.flush()
        return bool(self._outdated) or any(draft.changes_content for draft in self._drafts.values())

    def open(self, name: str) -> io.BufferedWriter:
        """A stream has no draft: it gets what is written at once."""
        file = open_stream(name) if is_stream(name) else self._new_draft(name)
        self._files.append(file)
        return file

    def remove_on_commit(self, path: Path) -> None:
        self._outdated.append(path)

    def content(self, name: str) -> bytes:
        return self._drafts[name].path.read_bytes()

    def close(self) -> None:
        for file in self._files:
            file.close()

    def commit(self) -> None:
        self.close()  # all before the first takes its place, so that a full disk leaves the earlier ones whole
        for draft in self._drafts.values():
            os.replace(draft.path, draft.target)
        for path in self._outdated:
            path.unlink()

    def _new_draft(self, name: str) -> io.BufferedWriter:
        if os.path.isdir(name) or name.endswith(os.sep):
            raise OSError(errno.EISDIR, "this names a folder, and a file is needed", name)
        target = Path(os.path.realpath(name))
        if target.is_symlink():
            raise OSError(errno.ELOOP, os.strerror(errno.ELOOP), name)
        path = target.with_name(f".etcs-{os.urandom(6).hex()}")
        _on_disk.add(path)
        self._drafts[name] = _Draft(path, target)
        file: io.BufferedWriter = io.BufferedWriter(Sink(str(path), name, "x"))
        if target.exists():
            _copy_rights(target, path)
        return file

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        try:
            for file in self._files:
                with suppress(OSError):
                    file.close()
        finally:
            for draft in self._drafts.values():
                _remove(draft.path)


def _copy_rights(target: Path, draft: Path) -> None:
    shutil.copymode(target, draft)
    if hasattr(os, "chown"):
        status = target.stat()
        with suppress(OSError):  # only root may give a file away
            os.chown(draft, status.st_uid, status.st_gid)
