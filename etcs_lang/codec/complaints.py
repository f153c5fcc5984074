"""The findings that reading and writing have in common."""

import msgspec

from etcs_lang.errors import Finding, Severity
from etcs_lang.schema.definitions import Definitions
from etcs_lang.schema.model import Direction, SystemVersion
from etcs_lang.schema.version import version_name

SOFT_RULES = frozenset(["spare-value", "unknown-packet", "unknown-message", "telegram-length"])
"""Faults that leave the layout clear, and that `strict=False` therefore lets through."""


def placed(finding: Finding, path: str, bit: int | None) -> Finding:
    return msgspec.structs.replace(finding, path=path, bit=bit)


def unknown_packet(system: SystemVersion, direction: Direction, number: int, *, tolerated: bool) -> Finding:
    message = f"version {system.name} has no packet {number} from the {direction}"
    return _unknown("unknown-packet", "NID_PACKET", "7.3.3.4", message, tolerated)


def unknown_message(system: SystemVersion, number: int, *, tolerated: bool) -> Finding:
    return _unknown(
        "unknown-message", "NID_MESSAGE", "8.4.4.1.1", f"version {system.name} has no message {number}", tolerated
    )


def _unknown(rule: str, variable: str, clause: str, message: str, tolerated: bool) -> Finding:
    severity: Severity = "error"
    if tolerated:
        severity, clause, message = (
            "warning",
            "3.17.3.11",
            f"{message}; the data is of a newer version, so it is ignored",
        )
    return Finding(rule=rule, severity=severity, variable=variable, clause=clause, message=message)


def unknown_version(definitions: Definitions, m_version: int) -> Finding:
    message = f"M_VERSION {m_version} is version {version_name(m_version)}; known are {', '.join(definitions.versions)}"
    return Finding(rule="unknown-version", variable="M_VERSION", clause="3.17.3.5", message=message)
