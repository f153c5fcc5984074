"""From the merged entries of one version to a checked `SystemVersion`."""

import re
from collections.abc import Collection
from typing import Any

from etcs_lang.errors import quoted, suggestion
from etcs_lang.schema.entry import Entry
from etcs_lang.schema.model import (
    END_OF_INFORMATION,
    EXTERNAL_DATA,
    KINDS,
    Direction,
    Field,
    Layout,
    Limit,
    Needs,
    Repeats,
    Rest,
    Row,
    SystemVersion,
    leaves,
)
from etcs_lang.schema.read_rows import RowReader
from etcs_lang.schema.read_variable import read_variable
from etcs_lang.schema.walk import structures

Sections = dict[str, dict[Any, Entry]]

DIRECTIONS: tuple[Direction, ...] = ("track", "train")
_PARTIES = {"track": ("balise", "loop", "rbc", "riu"), "train": ("rbc", "riu")}
_PARTY_KEY = {"track": "senders", "train": "receivers"}
_KEYS = ["name", "title", "clause", "fields", "home", "own"]
_HEADERS = {
    ("packet", "track"): ["NID_PACKET", "Q_DIR", "L_PACKET"],  # 7.3.3.2
    ("packet", "train"): ["NID_PACKET", "L_PACKET"],
    ("radio", "track"): ["NID_MESSAGE", "L_MESSAGE", "T_TRAIN"],  # 8.4.4.6.1
    ("radio", "train"): ["NID_MESSAGE", "L_MESSAGE", "T_TRAIN"],  # 8.4.4.7.1
}


class VersionReader:
    def __init__(self, name: str, sections: Sections) -> None:
        self.name = name
        self.sections = sections
        self.variables = {
            key: read_variable(key, entry, sections["types"]) for key, entry in sections["variables"].items()
        }
        self.class_names: dict[str, list[str]] = {}

    def read(self) -> SystemVersion:
        packets = {
            way: {self.number(key, entry): self.packet(way, key, entry) for key, entry in self.section(way, "packets")}
            for way in DIRECTIONS
        }
        messages: dict[int | None, Layout] = {}
        for way in DIRECTIONS:
            for key, entry in self.section(way, "messages"):
                if key in messages:
                    raise entry.place.error("the other direction has a message of this number (8.4.4.1)")
                messages[self.number(key, entry)] = self.message(way, key, entry, packets[way])
        limits = [self.limit(entry) for entry in self.sections["limits"].values()]
        companions = [limit for limit in limits if (limit.needs, limit.excludes) != (None, None)]
        by_variable: dict[str, list[Limit]] = {}
        for limit in limits:
            of_variable = by_variable.setdefault(limit.variable, [])
            if limit not in companions:
                of_variable.append(limit)
        return SystemVersion(
            self.name,
            {variable.name: variable for variable in self.variables.values()},
            {kind: self.telegram(kind, entry) for kind, entry in self.sections["telegrams"].items()},
            messages,
            packets,
            {
                way: {key: self.application(way, key, entry) for key, entry in self.section(way, "applications")}
                for way in DIRECTIONS
            },
            by_variable,
            companions,
        )

    def limit(self, entry: Entry) -> Limit:
        entry.allow(["if", *Limit.__struct_fields__])
        _check_name(entry, "variable", entry.need("variable", str), self.variables, "variable")
        variable = self.variables[entry.data["variable"]]
        subject, _, value = entry.get("if", str, "").partition(" = ")
        if subject:
            _check_name(entry, "if", subject, self.variables, "variable")
        for sender in entry.get("senders", list, []):
            _check_name(entry, "senders", sender, _PARTIES["track"], "sender")
        if within := entry.text("within"):
            members = {name for names in self.class_names.values() for name in names}
            _check_name(entry, "within", within.partition("[")[0], members, "list")
        return Limit(
            variable=variable.name,
            values=entry.at("values").ranges(entry.data["values"], variable.top),
            rule=entry.need("rule", str),
            clause=entry.text("clause"),
            reason=entry.get("reason", str, ""),
            within=entry.get("within", str, ""),
            when=(subject, int(value)) if subject else None,
            needs=entry.data.get("needs"),
            excludes=entry.data.get("excludes"),
            **{key: tuple(entry.get(key, list, [])) for key in ("senders", "packets", "except_packets", "messages")},
        )

    def section(self, direction: Direction, what: str) -> list[tuple[Any, Entry]]:
        entries = self.sections[f"{direction}_{what}"].items()
        return sorted(entries, key=lambda item: item[0] if isinstance(item[0], int) else 1 << 16)

    def number(self, key: object, entry: Entry) -> int | None:
        if key == "other":
            return None
        if not isinstance(key, int) or not 0 <= key < END_OF_INFORMATION:
            raise entry.place.error("the number must be 0 to 254")
        return key

    def layout(self, entry: Entry, constants: dict[str, Any], fields: object = None, **known: Any) -> Layout:
        reader = RowReader(
            self.variables, self.sections["blocks"], {k: v for k, v in constants.items() if v is not None}
        )
        rows = reader.structure_rows(fields or entry.need("fields", list), entry.at("fields"), {})
        name = entry.at("name").name(entry.need("name", str))
        layout = Layout(
            name,
            rows,
            title=entry.get("title", str, name),
            clause=entry.text("clause"),
            home=entry.data["home"],
            **known,
        )
        _check_frame(layout, entry)
        for structure in structures(layout):
            attributes = [row.attribute for row in leaves(structure.rows)]
            if self.class_names.setdefault(structure.name, attributes) is not attributes and (
                structure is layout or self.class_names[structure.name] != attributes
            ):
                raise entry.place.error(f"the name {structure.name} is already used for something else")
        return layout

    def parties(self, direction: Direction, entry: Entry) -> tuple[str, ...]:
        key, known = _PARTY_KEY[direction], _PARTIES[direction]
        parties = known if entry.data.get(key, "any") == "any" else tuple(entry.need(key, list))
        if not parties or any(party not in known for party in parties):
            raise entry.at(key).error(f"{key} must be 'any' or a list from {', '.join(known)}")
        return parties

    def telegram(self, kind: str, entry: Entry) -> Layout:
        entry.allow(_KEYS)
        if kind not in ("balise", "loop"):
            raise entry.place.error("the telegrams are balise and loop")
        return self.layout(
            entry, {"Q_MEDIA": int(kind == "loop")}, kind=kind, direction="track", number=None, parties=(kind,)
        )

    def packet(self, direction: Direction, key: object, entry: Entry) -> Layout:
        entry.allow([*_KEYS, _PARTY_KEY[direction], "repeats", "needs", "leads", "forbidden"])
        number = self.number(key, entry)
        needs = entry.child("needs") if entry.data.get("needs") else None
        if needs:
            needs.allow(Needs.__struct_fields__)
        layout = self.layout(
            entry,
            {"NID_PACKET": number},
            kind="packet",
            direction=direction,
            number=number,
            parties=self.parties(direction, entry),
            repeats=_repeats(entry),
            needs=needs and Needs(needs.need("packet", int), needs.text("clause")),
            leads=entry.text("leads"),
            forbidden=entry.text("forbidden"),
        )
        values = [row.attribute for row in layout.rows if isinstance(row, Field)]
        if layout.repeats and any(name not in values for name in layout.repeats.distinct):
            raise entry.at("repeats").error("distinct must name fields that the packet always has")
        return layout

    def application(self, direction: Direction, key: object, entry: Entry) -> Layout:
        """Packet 44 with its opaque rest replaced by the application's own fields."""
        entry.allow([*_KEYS, _PARTY_KEY[direction]])
        if not isinstance(key, int) or not 0 <= key <= self.variables["NID_XUSER"].top:
            raise entry.place.error("the key must be an NID_XUSER, 0 to 511")
        carrier = self.sections[f"{direction}_packets"][EXTERNAL_DATA]
        block = Entry({"fields": entry.need("fields", list)}, entry.at("fields"))
        self.sections["blocks"]["application"] = block
        return self.layout(
            entry,
            {"NID_PACKET": EXTERNAL_DATA, "NID_XUSER": key},
            [*carrier.data["fields"][:-1], {"use": "application"}],
            kind="packet",
            direction=direction,
            number=EXTERNAL_DATA,
            application=key,
            parties=self.parties(direction, entry),
            repeats=_repeats(carrier),
        )

    def message(self, direction: Direction, key: object, entry: Entry, packets: dict[int | None, Layout]) -> Layout:
        entry.allow([*_KEYS, _PARTY_KEY[direction], "required", "optional"])
        number = self.number(key, entry)
        parties = self.parties(direction, entry)
        required = tuple(
            self.numbers(entry, "required", re.split(" or ", str(slot)), packets)
            for slot in entry.get("required", list, [])
        )
        written = entry.data.get("optional") or []
        if isinstance(written, dict):
            for party in written:
                _check_name(entry, "optional", party, _PARTIES[direction], "party")
        # Users' packets go wherever the standard lets their sender put packet 44.
        own = [n for n, e in self.section(direction, "packets") if e.data.get("own")]
        optional = {}
        for party in parties:
            listed = self.numbers(
                entry, "optional", written.get(party, []) if isinstance(written, dict) else written, packets
            )
            extra = [n for n in own if EXTERNAL_DATA in listed and party in packets[n].parties]
            optional[party] = tuple(sorted({*listed, *extra}))
        return self.layout(
            entry,
            {"NID_MESSAGE": number},
            kind="radio",
            direction=direction,
            number=number,
            parties=parties,
            required=required,
            optional=optional,
        )

    def numbers(self, entry: Entry, key: str, written: object, packets: dict[int | None, Layout]) -> tuple[int, ...]:
        if not isinstance(written, list):
            raise entry.at(key).error(f"{key} must be a list of packet numbers")
        numbers: list[int] = []
        for item in map(str, written):
            packet_set = self.sections["packet_sets"].get(item)
            meant = packet_set.need("fields", list) if packet_set else [item]
            for number in map(str, meant):
                if not re.fullmatch("[0-9]{1,3}", number) or int(number) not in packets:
                    raise entry.at(key).error(f"version {self.name} has no packet {quoted(number)} in this direction")
                numbers.append(int(number))
        return tuple(numbers)


def _check_name(entry: Entry, key: str, name: object, known: Collection[str], what: str) -> None:
    """For a name that is only ever compared. Misspelt, it would match nothing, and quietly switch a rule off."""
    if str(name) not in known:
        raise entry.at(key).error(f"there is no {what} {quoted(name)}{suggestion(name, known)}")


def _repeats(packet: Entry) -> Repeats | None:
    if packet.data.get("repeats") is None:
        return None
    entry = packet.child("repeats")
    entry.allow(Repeats.__struct_fields__)
    if only := entry.text("only"):
        _check_name(entry, "only", only, KINDS, "kind")
    unless = entry.need("unless", int) if "unless" in entry.data else None
    return Repeats(entry.text("clause"), tuple(entry.get("distinct", list, [])), unless, only)


def _check_frame(layout: Layout, entry: Entry) -> None:
    rows: tuple[Row, ...] = layout.rows
    header = _HEADERS.get((layout.kind, layout.direction), [])
    is_vbc_marker = (layout.kind, layout.direction, layout.number) == ("packet", "track", 0)  # 7.3.3.5
    start = [row.attribute if isinstance(row, Field) and row.attribute == row.variable.name else None for row in rows]
    if start[: len(header)] != header and not (is_vbc_marker and not entry.data.get("own")):
        raise entry.at("fields").error(f"the fields must begin with {', '.join(header)}")
    if sum(isinstance(row, Field) and row.role == "length" for row in rows) > 1:
        raise entry.at("fields").error("only one length field is possible")
    if any(isinstance(row, Rest) for row in rows[:-1]):
        raise entry.at("fields").error("a rest must be the last row")
