"""A system version as a value that compares (3.17.1, 7.5.1.79)."""

from typing import NamedTuple

_Y_BITS = 4
M_VERSION_BITS = 7
M_VERSIONS = range(1 << M_VERSION_BITS)


class Version(NamedTuple):
    """X tells incompatible versions apart, and Y the compatible ones within an X."""

    x: int
    y: int = 0

    @classmethod
    def of(cls, m_version: int) -> "Version":
        return cls(*divmod(m_version, 1 << _Y_BITS))

    @classmethod
    def named(cls, name: str) -> "Version":
        """For a name that is known to be sound, such as a decoded message's `version`."""
        return _BY_NAME[name]

    @property
    def m_version(self) -> int:
        return self.x << _Y_BITS | self.y

    def __str__(self) -> str:
        return f"{self.x}.{self.y}"


_BY_NAME = {str(version): version for version in map(Version.of, M_VERSIONS)}


def version_name(m_version: int) -> str:
    return str(Version.of(m_version))


def version_number(name: str) -> int | None:
    """M_VERSION for a name such as "2.1"; None if it is no such name."""
    version = _BY_NAME.get(name)
    return None if version is None else version.m_version
