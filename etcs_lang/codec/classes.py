"""The classes of messages, packets and list elements, made from their definitions on first use.

A class depends only on the names that it stores, so versions that share a layout share the class.
Constructors check nothing; the encoder checks everything.
"""

from collections.abc import Callable
from functools import cache, lru_cache
from types import GenericAlias
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, SupportsIndex, assert_never

import msgspec

from etcs_lang.codec.finder import PacketFinder
from etcs_lang.schema.definitions import DEFAULT_VERSION, STANDARD_DEFINITIONS
from etcs_lang.schema.model import (
    Direction,
    Field,
    Kind,
    Layout,
    Member,
    Repeat,
    Rest,
    Structure,
    SystemVersion,
    Text,
    When,
    leaves,
    stored,
)
from etcs_lang.schema.read_rows import MAX_NESTING
from etcs_lang.schema.version import version_name
from etcs_lang.schema.walk import structures


class Element(msgspec.Struct, gc=False, repr_omit_defaults=True):
    """Anything made of variables: a list's element, a packet or a message.

    Variables are raw integers, and None where they are absent. `str()` shows them with their meanings.
    """

    if TYPE_CHECKING:
        _shape: ClassVar["Shape"]
        _structure: ClassVar[Structure | None]
        """The definition that last asked for this class. None while only a pickle has."""

    def __reduce__(self) -> tuple[Any, ...]:
        # By shape rather than by import path, so that users' own packets pickle too.
        return _rebuild, (tuple(self._shape), msgspec.structs.astuple(self))

    def __str__(self) -> str:
        from etcs_lang.reports.outline import outline_text

        return outline_text(self)

    def _repr_html_(self) -> str:
        from etcs_lang.reports.notebook import element_html

        return element_html(self)


class Packet(Element):
    """A packet from the track or from the train (7.3.3). `etcs_lang.packets` has a class for each.

    NID_PACKET is its number. L_PACKET is not stored: `encode` works it out.
    """

    if TYPE_CHECKING:

        @property
        def NID_PACKET(self) -> int: ...


class Message(Element, PacketFinder, kw_only=True):
    """A balise telegram, a loop message or a radio message. `etcs_lang.messages` has a class for each.

    `kind` is "balise", "loop" or "radio", and `version` is the system version, such as "2.1".
    `packets` lists the packets as sent, without packet 255; `find` and `find_all` pick from them.
    """

    if TYPE_CHECKING:
        kind: ClassVar[Kind]
        packets: list[Packet] = []
        fill: str | None = None

        @property
        def version(self) -> str: ...


class Telegram(Message, kw_only=True):
    """What a balise (8.4.2) or a loop (8.4.3) sends. It states its own version, in M_VERSION."""

    if TYPE_CHECKING:
        M_VERSION: int
        NID_C: int
        fill_to: int | None = None

    @property
    def version(self) -> str:
        """The system version that M_VERSION stands for, such as "2.1"."""
        return version_name(self.M_VERSION)


class RadioMessage(Message, kw_only=True):
    """A Euroradio message, to the train or from it (8.4.4). Its bits do not state their version, so `version` does.

    NID_MESSAGE is its number. L_MESSAGE is not stored: `encode` works it out.
    """

    if TYPE_CHECKING:
        T_TRAIN: int
        version: str = "2.1"

        @property
        def NID_MESSAGE(self) -> int: ...


_BASES = {base.__name__: base for base in (Element, Packet, Telegram, RadioMessage)}
_EMPTY_LIST = ()
# msgspec decodes by these types, and for list[Packet] it would silently make each packet an empty instance of the base.
_FRAME_TYPES: dict[str, object] = {"packets": list, "version": str, "fill_to": int | None, "fill": str | None}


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


class _LazyDocstring(str):
    """A class's docstring, written only when it is read.

    `cls.__doc__` goes through `__get__`. `help()` takes the object straight from the class and wants a str, whose
    tabs it expands first. A reader that does neither gets the class's name.
    """

    owner: type[Element]

    def __get__(self, instance: object, owner: type | None = None) -> str:
        from etcs_lang.codec.docstrings import class_docstring

        return class_docstring(self.owner)

    def expandtabs(self, tabsize: SupportsIndex = 8) -> str:
        return self.__get__(None).expandtabs(tabsize)


@lru_cache(maxsize=8192)
def class_for(structure: Structure) -> Any:
    cls = _make(_shape_of(structure))
    cls._structure = structure
    # msgspec makes the signature from the annotations, when it is asked for one.
    types = {member.attribute: _type_of(structure, member) for member in structure.members}
    if issubclass(cls, Message):
        types = _FRAME_TYPES | types
    cls.__annotations__ = {name: types[name] for name in cls.__struct_fields__}
    return cls


def _type_of(structure: Structure, member: Member) -> object:
    if isinstance(member, Repeat):
        return GenericAlias(list, class_for(member.element))
    plain = plain_type(member)
    return plain if structure.always_has(member) else plain | None


def plain_type(member: Field | Text | Rest) -> type[int] | type[str]:
    if isinstance(member, Field):
        return int
    if isinstance(member, Text | Rest):
        return str
    assert_never(member)


def _shape_of(structure: Structure) -> Shape:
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
    return Shape(structure.name, base, tuple(defaults), tuple(constants), tuple(announcers), tuple(aliases))


@cache
def _make(shape: Shape) -> Any:
    namespace: dict[str, object] = {"_shape": shape, "_structure": None, **dict(shape.constants)}
    for name, witness, value in shape.announcers:
        namespace[name] = property(_announcer(witness, value))
    for alias, name in shape.aliases:
        namespace[alias] = property(lambda self, name=name: getattr(self, name))  # type: ignore[misc]
    fields = [(name, Any, [] if default == _EMPTY_LIST else default) for name, default in shape.defaults]
    module = "etcs_lang.messages" if issubclass(_BASES[shape.base], Message) else "etcs_lang.packets"
    docstring = namespace["__doc__"] = _LazyDocstring(shape.name)
    cls: Any = msgspec.defstruct(shape.name, fields, bases=(_BASES[shape.base],), module=module, namespace=namespace)
    docstring.owner = cls
    return cls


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


def definition_of(cls: type[Element]) -> tuple[Structure | None, str | None]:
    """What to describe a class by where no message says the version, and the version that this is taken from.

    A class of the standard goes by the default version if it exists there, and else by the newest that has it.
    A user's class has no version, and no definition either if it came from a pickle alone.
    """
    shape = getattr(cls, "_shape", None)
    if shape is None:
        return None, None  # a base class
    for version in [DEFAULT_VERSION, *reversed(STANDARD_DEFINITIONS.versions)]:
        structure = _structures_of(version).get(shape.name)
        if structure and _shape_of(structure) == shape:
            return structure, version
    return cls._structure, None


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
