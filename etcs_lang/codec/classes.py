"""The classes of messages, packets and list elements, made from their definitions on first use.

A class depends only on the names that it stores, so versions that share a layout share the class.
Constructors check nothing; the encoder checks everything.
"""

from collections.abc import Callable
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

import msgspec

from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.schema.model import (
    Direction,
    Field,
    Kind,
    Layout,
    Member,
    Repeat,
    Structure,
    SystemVersion,
    When,
    leaves,
    stored,
)
from etcs_lang.schema.read_rows import MAX_NESTING
from etcs_lang.schema.version import version_name
from etcs_lang.schema.walk import structures


class Element(msgspec.Struct, gc=False, repr_omit_defaults=True):
    """Anything made of variables: a list's element, a packet or a message."""

    if TYPE_CHECKING:
        _shape: ClassVar["Shape"]

    def __reduce__(self) -> tuple[Any, ...]:
        # By shape rather than by import path, so that users' own packets pickle too.
        return _rebuild, (tuple(self._shape), msgspec.structs.astuple(self))


class Packet(Element):
    if TYPE_CHECKING:

        @property
        def NID_PACKET(self) -> int: ...


class Message(Element, kw_only=True):
    """A balise telegram, a loop message or a radio message."""

    if TYPE_CHECKING:
        kind: ClassVar[Kind]
        packets: list[Packet] = []
        fill: str | None = None

        @property
        def version(self) -> str: ...


class Telegram(Message, kw_only=True):
    """What a balise or a loop sends."""

    if TYPE_CHECKING:
        M_VERSION: int
        NID_C: int
        fill_to: int | None = None

    @property
    def version(self) -> str:
        return version_name(self.M_VERSION)


class RadioMessage(Message, kw_only=True):
    if TYPE_CHECKING:
        T_TRAIN: int
        version: str = "2.1"

        @property
        def NID_MESSAGE(self) -> int: ...


_BASES = {base.__name__: base for base in (Element, Packet, Telegram, RadioMessage)}
_EMPTY_LIST = ()


class Shape(NamedTuple):
    """All that a class depends on. An announcer has its witness, and its value when that is given."""

    name: str
    base: str
    defaults: tuple[tuple[str, object], ...]
    constants: tuple[tuple[str, object], ...]
    announcers: tuple[tuple[str, str, int], ...]
    aliases: tuple[tuple[str, str], ...]


def base_of(structure: Structure) -> type[Element]:
    if not isinstance(structure, Layout):
        return Element
    if structure.kind == "packet":
        return Packet
    return RadioMessage if structure.kind == "radio" else Telegram


def default_of(structure: Structure, member: Member) -> int | None:
    """Only a field that is always there has a default: elsewhere None has to mean absent."""
    return member.variable.default if isinstance(member, Field) and structure.always_has(member) else None


@lru_cache(maxsize=8192)
def class_for(structure: Structure) -> Any:
    fields = structure.fields
    defaults: list[tuple[str, object]] = [
        (member.attribute, _EMPTY_LIST if isinstance(member, Repeat) else default_of(structure, member))
        for member in structure.members
    ]
    constants: list[tuple[str, object]] = [(f.attribute, f.constant) for f in fields if f.role == "constant"]
    if isinstance(structure, Layout) and structure.kind != "packet":
        constants.append(("kind", structure.kind))
        defaults.append(("packets", _EMPTY_LIST))
        if structure.kind == "radio":
            defaults.append(("version", structure.home))
        else:
            defaults.append(("fill_to", None))
        defaults.append(("fill", None))
    announcers = [(f.attribute, f.witness, f.constant) for f in fields if f.role == "announcer"]
    taken = {row.attribute for row in leaves(structure.rows)}
    aliases = sorted({(name, field.attribute) for field in fields for name in field.names if name not in taken})
    base = base_of(structure).__name__
    return _make(Shape(structure.name, base, tuple(defaults), tuple(constants), tuple(announcers), tuple(aliases)))


@cache
def _make(shape: Shape) -> Any:
    namespace: dict[str, object] = {"_shape": shape, **dict(shape.constants)}
    for name, witness, value in shape.announcers:
        namespace[name] = property(_announcer(witness, value))
    for alias, name in shape.aliases:
        namespace[alias] = property(lambda self, name=name: getattr(self, name))  # type: ignore[misc]
    fields = [(name, Any, [] if default == _EMPTY_LIST else default) for name, default in shape.defaults]
    module = "etcs_lang.messages" if issubclass(_BASES[shape.base], Message) else "etcs_lang.packets"
    return msgspec.defstruct(shape.name, fields, bases=(_BASES[shape.base],), module=module, namespace=namespace)


def is_given(value: object) -> bool:
    return value is not None and not (isinstance(value, list | tuple) and not value)


def is_present_by_length(when: When, item: object) -> bool:
    return any(is_given(getattr(item, member.attribute)) for member in stored(when.rows))


def left_out(when: When) -> dict[str, object]:
    """What an instance stores for the rows of a condition that does not hold."""
    return {member.attribute: [] if isinstance(member, Repeat) else None for member in stored(when.rows)}


def packet_layout(system: SystemVersion, direction: Direction, packet: Packet) -> Layout:
    """The layout of a packet at hand. For packet 44, its NID_XUSER may select an application."""
    return system.packet(direction, packet.NID_PACKET, getattr(packet, "NID_XUSER", None))


def _announcer(witness: str, when_given: int) -> Callable[[Element], int]:
    return lambda self: when_given if is_given(getattr(self, witness)) else 1 - when_given


def _rebuild(shape: tuple[Any, ...], values: tuple[object, ...]) -> Any:
    return _make(Shape(*shape))(*values)


def has_plain_types(item: object, depth: int = 0) -> bool:
    """Whether it is built as `decode` builds: of our own classes, with lists, and with int, str or None elsewhere."""
    if not isinstance(item, Element) or "_shape" not in vars(type(item)):
        return False
    if depth > 1 + MAX_NESTING:
        return False  # deeper than a packet's lists can go, so something holds itself
    for name, default in item._shape.defaults:
        value = getattr(item, name, ...)  # a member can be deleted
        if default == _EMPTY_LIST:
            if type(value) is not list or not all(has_plain_types(element, depth + 1) for element in value):
                return False
        elif value is not None and type(value) not in (int, str):
            return False
    return True


@cache
def _structures_of(version: str | None) -> dict[str, Structure]:
    return {
        structure.name: structure
        for layout in STANDARD_DEFINITIONS.version(version).layouts()
        for structure in structures(layout)
    }


def standard_structures() -> dict[str, Structure]:
    """Every structure of the standard by class name, taken from the default version where it exists there."""
    return {
        name: structure
        for version in [*STANDARD_DEFINITIONS.versions, None]
        for name, structure in _structures_of(version).items()
    }


def standard_names(*, messages: bool) -> list[str]:
    return sorted(
        name for name, structure in standard_structures().items() if issubclass(base_of(structure), Message) == messages
    )


def module_attribute(module: str, name: str, *, messages: bool) -> Any:
    """The `__getattr__` of the two public modules of classes."""
    if name == "__all__":
        return standard_names(messages=messages)
    if not name.startswith("_"):  # tools probe for such names, which must not load every version
        # The default version comes first, so that its classes load no other.
        for version in [None, *STANDARD_DEFINITIONS.versions]:
            structure = _structures_of(version).get(name)
            if structure and issubclass(base_of(structure), Message) == messages:
                return class_for(structure)
    raise AttributeError(f"module {module!r} has no attribute {name!r}")
