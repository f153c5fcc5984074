"""Findings, and the exceptions that carry them."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, Literal, Self

import msgspec

Severity = Literal["error", "warning"]


class Finding(msgspec.Struct, frozen=True, kw_only=True, gc=False):
    """One thing that is wrong (`error`) or doubtful (`warning`), and where."""

    rule: str
    severity: Severity = "error"
    line: int | None = None
    path: str | None = None
    variable: str | None = None
    bit: int | None = None
    clause: str | None = None
    message: str

    def at_line(self, line: int | None) -> Self:
        """This finding placed on a line of the input, unless it already knows a more exact one."""
        return self if self.line is not None else msgspec.structs.replace(self, line=line)

    def __str__(self) -> str:
        place = " ".join(filter(None, [self.path, None if self.bit is None else f"at bit {self.bit}"]))
        return (f"{place}: " if place else "") + self.message + (f" ({self.clause})" if self.clause else "")


def errors_in(findings: Iterable[Finding]) -> list[Finding]:
    return [finding for finding in findings if finding.severity == "error"]


class EtcsError(Exception):
    """The root of everything that this library raises for bad data."""

    def __init__(self, findings: Iterable[Finding]) -> None:
        self.findings = list(findings)
        super().__init__(self.findings)

    @classmethod
    def of(cls, rule: str, message: str, **place: Any) -> Self:
        return cls([Finding(rule=rule, message=message, **place)])

    def __str__(self) -> str:
        return "\n".join(f"line {f.line}: {f}" if f.line else str(f) for f in self.findings)


class DecodeError(EtcsError):
    """The bits are not a valid telegram or message."""


class EncodeError(EtcsError):
    """The message cannot be written as it stands."""


class InputError(EtcsError):
    """A text or a file is not in a form that can be read."""


class DefinitionError(EtcsError):
    """A definition file is wrong; the message names the file and the line."""


class UsageError(EtcsError, ValueError):
    """The caller asked for something that does not exist, such as an unknown version or kind."""


class MissingExtraError(UsageError, ImportError):
    """An optional dependency is not installed."""


@contextmanager
def needing_extra(extra: str) -> Iterator[None]:
    """Around the imports of an optional dependency, so that its absence disables only what needs it."""
    try:
        yield
    except ImportError as error:
        missing = error.name or "a further package"
        message = (
            f'this needs {missing}, from etcs-lang[{extra}]; in a clone of the project, run: pip install ".[{extra}]"'
        )
        raise MissingExtraError.of("usage", message) from None


def suggestion(name: object, known: Iterable[str]) -> str:
    """A clause to append to a complaint about `name`, if one of `known` was probably meant."""
    from difflib import get_close_matches

    by_folded = {candidate.casefold(): candidate for candidate in known}
    close = get_close_matches(str(name)[:80].casefold(), by_folded, n=1)
    return f"; did you mean {by_folded[close[0]]}?" if close else ""


def quoted(value: object) -> str:
    """A user's value for a message: escaped, and cut where it is long."""
    if isinstance(value, int) and value.bit_length() > 256:
        return f"a number of {value.bit_length()} bits"
    if isinstance(value, dict | list):
        return "a mapping" if isinstance(value, dict) else "a list"
    text = repr(value)
    return text if len(text) <= 60 else text[:57] + "..."


def printable(text: str) -> str:
    """Text that cannot steer a terminal."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def counted(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count} {noun}s"
