"""The dissector as one Lua file: the tables of the definitions, and then the fixed parts."""

from importlib.resources import files

from etcs_lang.export.wireshark.tables import tables_text
from etcs_lang.schema.definitions import Definitions

_CORE = ("meanings.lua", "rows.lua", "framing.lua", "tracer.lua", "gists.lua", "fields.lua", "records.lua")
_TRANSPORTS = ("frames.lua", "sessions.lua", "safety.lua", "ale.lua", "datagrams.lua", "transports.lua")
_PARTS = (*_CORE, *_TRANSPORTS)
"""In the order in which they run. Each is a block of its own, and they share only the table `etcs`."""


def lua_text(definitions: Definitions, *, version: str | None = None) -> str:
    """`version` is for radio messages, in place of the one that their session tells. Telegrams carry theirs."""
    definitions.version(version)  # refuses one that there is not
    blocks = {"the definitions": tables_text(definitions, version)}
    blocks |= {name: _part(name) for name in _PARTS}
    body = "".join(f"\ndo -- {name}\n{text}end -- {name}\n" for name, text in blocks.items())
    return f"{_part('opening.lua')}{body}\n{_part('closing.lua')}"


def _part(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="ascii")
