"""`read`: the `Reader` for programs. Every mistake in the call is raised by the call, before anything is read."""

import os
from collections.abc import Collection, Iterable, Iterator
from typing import TYPE_CHECKING, get_args

from etcs_lang.errors import UsageError, quoted, suggestion
from etcs_lang.euroradio import PORT
from etcs_lang.inputs.reader import Reader
from etcs_lang.inputs.settings import FORMS, Settings
from etcs_lang.inputs.sources import Origin, Source, sources_of
from etcs_lang.records.api import Record, Records
from etcs_lang.records.positions import DecimalMark
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS, Definitions, load_definitions
from etcs_lang.schema.model import KINDS

if TYPE_CHECKING:
    from etcs_lang.euroradio.mac import Key

_JURIDICAL = "jru"
_PORTS = range(1, 1 << 16)


def read(
    source: Origin | Iterable[Origin],
    *,
    input_format: str | None = None,
    kind: str | None = None,
    version: str | None = None,
    system_version: str | None = None,
    column: str | int | None = None,
    position_column: str | int | None = None,
    time_column: str | int | None = None,
    session_column: str | int | None = None,
    aspect_column: str | int | None = None,
    decimal_mark: DecimalMark | None = None,
    jru_issue: str | None = None,
    port: int = PORT,
    key: bytes | str | None = None,
    key_file: str | os.PathLike[str] | None = None,
    definitions: Definitions | str | os.PathLike[str] | None = None,
) -> Iterator[Record]:
    """The records of anything that the command reads, one at a time. Bad records carry findings and do not raise.

    `source` is the path of a file or folder, an open file, or a file's content as bytes. Several in a list continue
    one another. The keywords are the options of `etcs decode`. `version` is short for `system_version`, and `key`
    is what a key file would hold: 48 hex digits, or the 24 bytes.

    A warning about the input that belongs to no telegram or message comes as a record of its own, without `data`.
    """
    language = _definitions(definitions)
    _check_choice("input_format", input_format, FORMS)
    _check_choice("kind", kind, (*KINDS, _JURIDICAL))
    _check_choice("decimal_mark", decimal_mark, get_args(DecimalMark))
    if type(port) is not int or port not in _PORTS:
        raise UsageError.of("usage", f"port is a number from {_PORTS[0]} to {_PORTS[-1]}, not {quoted(port)}")
    settings = Settings(
        form=input_format,
        kind=None if kind == _JURIDICAL else kind,
        version=_version(version, system_version, language),
        column=_column("column", column),
        position_column=_column("position_column", position_column),
        time_column=_column("time_column", time_column),
        session_column=_column("session_column", session_column),
        aspect_column=_column("aspect_column", aspect_column),
        decimal_mark=decimal_mark,
        jru_issue=_jru_issue(jru_issue, kind),
        port=port,
        key=_key(key, key_file),
        definitions=language,
    )
    found = [each for origin in _origins(source) for each in sources_of(origin)]
    return Records(_records(found, Reader(settings)))


def _records(sources: list[Source], reader: Reader) -> Iterator[Record]:
    for source in reader.in_turn(sources):
        for raw in reader.records_or_failure(source.chunks, source.name):
            reading = reader.reading(raw)
            yield Record(reading.record, reading.definitions)
    reader.finish()


def _origins(source: object) -> list[Origin]:
    if _is_single(source) or not isinstance(source, Iterable):
        return [_checked(source)]
    origins = [_checked(each) for each in source]
    if not origins:
        raise UsageError.of("usage", "there is nothing to read: the list of sources is empty")
    return origins


def _is_single(source: object) -> bool:
    return isinstance(source, str | os.PathLike | bytes | bytearray | memoryview) or hasattr(source, "read")


def _checked(origin: object) -> Origin:
    if not _is_single(origin):
        raise TypeError(f"expected a path, an open file or bytes, or a list of them, not {type(origin).__name__}")
    if isinstance(origin, str) and not os.path.exists(origin) and _is_like_content(origin):
        advice = "a str is a path; for the text itself, pass text.encode()"
        raise UsageError.of("usage", f"there is no file {quoted(origin)}: {advice}")
    if getattr(origin, "closed", False):
        raise UsageError.of("usage", "the file is closed")
    if hasattr(origin, "readable") and not origin.readable():
        raise UsageError.of("usage", "the file is not open for reading")
    return origin  # type: ignore[return-value]


def _is_like_content(text: str) -> bool:
    return "\n" in text or not text.strip("0123456789abcdefABCDEF ")


def _check_choice(name: str, value: object, choices: Collection[str]) -> None:
    if value is not None and value not in list(choices):
        message = f"{name} is one of {', '.join(choices)}, not {quoted(value)}{suggestion(value, choices)}"
        raise UsageError.of("usage", message)


def _definitions(given: Definitions | str | os.PathLike[str] | None) -> Definitions:
    if given is None:
        return STANDARD_DEFINITIONS
    if isinstance(given, Definitions):
        return given
    if isinstance(given, str | os.PathLike):
        return load_definitions(given)
    raise TypeError(f"definitions is a path, or what load_definitions gives, not {type(given).__name__}")


def _version(version: str | None, system_version: str | None, definitions: Definitions) -> str | None:
    given = {str(each) for each in (version, system_version) if each is not None}
    if not given:
        return None
    if len(given) > 1:
        raise UsageError.of("usage", "version and system_version are the same option; give one")
    (name,) = given
    definitions.version(name)  # raises for one that there is not
    return name


def _column(name: str, given: object) -> str | None:
    if given is None or isinstance(given, str):
        return given
    if type(given) is not int or given < 1:
        raise UsageError.of("usage", f"{name} is a heading, or a number from 1, not {quoted(given)}")
    return str(given)


def _jru_issue(given: str | None, kind: str | None) -> str | None:
    """Either option says that the input holds juridical records."""
    if given is None and kind != _JURIDICAL:
        return None
    from etcs_lang.juridical.issues import DEFAULT_ISSUE, ISSUES

    if kind not in (None, _JURIDICAL):
        raise UsageError.of("usage", f"jru_issue is for juridical records, not for kind {quoted(kind)}")
    _check_choice("jru_issue", given, ISSUES)
    return given or DEFAULT_ISSUE


def _key(key: bytes | str | None, path: str | os.PathLike[str] | None) -> "Key | None":
    if key is None and path is None:
        return None
    from etcs_lang.euroradio.mac import Key
    from etcs_lang.inputs.key_file import read_key

    if path is not None:
        if key is not None:
            raise UsageError.of("usage", "give key or key_file, not both")
        return read_key(os.fspath(path), "key_file")
    try:
        return Key.from_hex(key.hex() if isinstance(key, bytes) else str(key))
    except ImportError:
        raise  # a missing extra is a UsageError too, and says what to install
    except UsageError:
        raise UsageError.of("usage", "key is 48 hex digits or 24 bytes; for a path, use key_file") from None
