"""The warnings on a message that decodes strictly, without tracing the many messages that have none.

The tracer knows three warnings. An unknown packet or message in data of a newer version stops the strict decoder.
The other two, `newer-version` and `bcd-fill`, can be told from the decoded message.
"""

from functools import lru_cache

from etcs_lang.codec import complaints
from etcs_lang.codec.classes import Element, Message, Telegram
from etcs_lang.errors import Finding
from etcs_lang.schema.definitions import Definitions
from etcs_lang.schema.model import Field, Layout, Structure, SystemVersion
from etcs_lang.schema.walk import rows_of


def warnings_on(message: Message, data: bytes, definitions: Definitions) -> list[Finding]:
    """The findings that `explain` gives for `data`, which the strict decoder has read as `message`."""
    if isinstance(message, Telegram):
        system = definitions.nearest(message.M_VERSION)
        on_version = complaints.on_version(system, message.M_VERSION)
    else:
        system = definitions.version(message.version)
        on_version = []  # a radio message does not state its version
    with_fill = _layouts_with_fill(system)
    for part in (message, *message.packets):
        layout = with_fill.get(type(part).__name__)
        if layout and _has_digit_after_fill(layout, part):
            from etcs_lang.codec.tracer import trace  # which alone knows the variable's offset

            return trace(data, message.kind, message.version, definitions).findings
    return on_version


@lru_cache(maxsize=64)
def _layouts_with_fill(system: SystemVersion) -> dict[str, Layout]:
    """By class name, the few layouts with a number that is filled with F."""
    return {
        layout.name: layout
        for layout in system.layouts()
        if any(isinstance(row, Field) and row.variable.ends_in_fill for _, row in rows_of(layout))
    }


def _has_digit_after_fill(structure: Structure, item: Element) -> bool:
    for field in structure.fields:
        if field.variable.ends_in_fill:
            raw = getattr(item, field.attribute)
            if raw is not None and field.variable.has_digit_after_fill(raw):
                return True
    return any(
        _has_digit_after_fill(repeat.element, element)
        for repeat in structure.lists
        for element in getattr(item, repeat.attribute)
    )
