"""The definition files, layered into system versions: a base, its exceptions, then the user's additions."""

import os
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

from etcs_lang.errors import UsageError, quoted
from etcs_lang.schema import tree
from etcs_lang.schema.definition_file import files_at, read_file
from etcs_lang.schema.entry import Entry, Place
from etcs_lang.schema.issues import version_advice
from etcs_lang.schema.model import SystemVersion
from etcs_lang.schema.read_version import Sections, VersionReader
from etcs_lang.schema.version import M_VERSIONS, Version, version_name, version_number

DEFAULT_VERSION = "2.1"

_LISTS = ("blocks", "packet_sets")
_LAYOUTS = (
    "telegrams",
    "track_packets",
    "train_packets",
    "track_messages",
    "train_messages",
    "track_applications",
    "train_applications",
)
_SECTIONS = ("types", "variables", "limits", *_LISTS, *_LAYOUTS)

_PACKAGE = Path(__file__).parent.parent
# A wheel carries the definitions inside the package; a checkout keeps them beside it.
STANDARD = _PACKAGE / "packet_defs" if (_PACKAGE / "packet_defs").is_dir() else _PACKAGE.parent / "packet_defs"


class Definitions:
    """The language in all its versions. Each is read from its files when it is first needed."""

    def __init__(self, own_files: Iterable[Entry] = ()) -> None:
        self._own_files = list(own_files)
        self._built: dict[str, SystemVersion] = {}
        self._by_number: dict[int, SystemVersion | None] = {}

    def __reduce__(self) -> str | tuple[object, ...]:
        # Without the versions built so far, which are large, and are compared by identity.
        return "STANDARD_DEFINITIONS" if self is STANDARD_DEFINITIONS else (Definitions, (self._own_files,))

    @property
    def versions(self) -> list[str]:
        """The names of the defined versions, oldest first."""
        return list(_standard_sources())

    def find(self, m_version: int) -> SystemVersion | None:
        """The version to read this M_VERSION by: its own or, for a higher Y, the highest with that X (3.17.3.11)."""
        if m_version not in self._by_number:
            self._by_number[m_version] = self._newest_up_to(Version.of(m_version))
        return self._by_number[m_version]

    def _newest_up_to(self, wanted: Version) -> SystemVersion | None:
        compatible = [name for name in self.versions if Version(wanted.x) <= Version.named(name) <= wanted]
        if not compatible:
            return None
        system = self._build(compatible[-1])
        return None if system.variables["M_VERSION"].is_spare(wanted.m_version) else system

    def version(self, name: str | None = None) -> SystemVersion:
        number = version_number(DEFAULT_VERSION if name is None else str(name))
        system = None if number is None else self.find(number)
        if system is None:
            advice = version_advice(name, self.versions)
            raise UsageError.of("unknown-version", f"there is no system version {quoted(name)}{advice}")
        return system

    def nearest(self, m_version: int) -> SystemVersion:
        """A version to write or show a header by, even if its M_VERSION is unusable."""
        return self.find(m_version) or self.find(Version(Version.of(m_version).x).m_version) or self.version()

    def _build(self, name: str) -> SystemVersion:
        if name not in self._built:
            sections = {title: dict(entries) for title, entries in _standard_sections(name).items()}
            for file in self._own_files:
                versions = [str(version) for version in file.get("versions", list, self.versions)]
                if name in versions:
                    _apply(sections, file, DEFAULT_VERSION if DEFAULT_VERSION in versions else versions[-1], own=True)
            self._built[name] = VersionReader(name, sections).read()
        return self._built[name]


STANDARD_DEFINITIONS = Definitions()


def is_newer(system: SystemVersion, m_version: int) -> bool:
    """Whether data of this M_VERSION is being read by an older version, and so may hold unknown packets."""
    return m_version != version_number(system.name)


def load_definitions(*paths: str | os.PathLike[str]) -> Definitions:
    """The standard's definitions and those in the given YAML or JSON files or folders, all checked now."""
    files = [read_file(file, own=True) for path in paths for file in files_at(Path(path))]
    definitions = Definitions(files)
    for file in files:
        file.allow([*(title for title in _SECTIONS if title not in ("telegrams", "limits")), "format", "versions"])
        for name in file.get("versions", list, []):
            if name not in definitions.versions:
                raise file.at("versions").error(
                    f"there is no version {quoted(name)}{version_advice(name, definitions.versions)}"
                )
    if files:  # the standard alone is known to be sound, and stays lazy
        for name in definitions.versions:
            definitions.version(name)
    return definitions


@cache
def _standard_sources() -> dict[str, Path]:
    found = {path.name.removesuffix(".yaml"): path for path in STANDARD.iterdir()}
    return {name: found[name] for name in map(version_name, M_VERSIONS) if name in found}


@cache
def _standard_sections(name: str) -> Sections:
    files = [read_file(path, own=False) for path in files_at(_standard_sources()[name])]
    base = files[0].text("base")
    sections = {title: dict(_standard_sections(base)[title]) if base else {} for title in _SECTIONS}
    for file in files:
        file.allow([*_SECTIONS, "base"])
        _apply(sections, file, name, own=False)
    return sections


def _apply(sections: Sections, file: Entry, home: str, *, own: bool) -> None:
    """Lay a file over the sections. The standard's exceptions replace keys or, as null, remove entries; users only add."""
    for title, entries in sections.items():
        written: dict[Any, Any] = file.get(title, dict, {})
        for key, node in written.items():
            place = Place(file.place.file, tree.line_of(written, key), f"{title}.{key}")
            if own and key in entries:
                earlier = entries[key].place.file
                origin = "the standard" if Path(earlier).is_relative_to(STANDARD) else earlier
                raise place.error(f"already defined by {origin}; choose another name or number, or narrow 'versions'")
            if node is None and not own:
                del entries[key]
                continue
            entry = Entry({"fields": node} if title in _LISTS else node, place)
            if title in _LAYOUTS and (own or "name" in entry.data):
                entry.data |= {"home": home, "own": own}
            entries[key] = entry.over(entries[key]) if key in entries else entry
