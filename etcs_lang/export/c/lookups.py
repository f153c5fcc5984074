"""The tables of etcs.c: which version reads an M_VERSION, which type a number has, and what goes with a type."""

import re
from collections.abc import Callable
from itertools import groupby

from etcs_lang.airgap import alphabet, coding
from etcs_lang.export.c.code import Code, fixed_part
from etcs_lang.export.c.plan import Plan
from etcs_lang.export.c.structs import CField, version_macro
from etcs_lang.schema.model import EXTERNAL_DATA, Direction, Layout, SystemVersion
from etcs_lang.schema.version import M_VERSIONS

_NONE = "ETCS_TYPE_NONE"
_BYTES_IN_A_LINE = 16


def lookups(plan: Plan) -> str:
    return _Lookups(plan).text()


class _Lookups:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.code = Code()
        self.systems = [plan.definitions.version(name) for name in plan.versions]
        self.types = {source: struct.enumerator for struct in plan.structs for source in struct.sources.values()}

    def text(self) -> str:
        self.code.add(
            "/* Numbers and types. ETCS_TYPE_NONE is for what the language has and this export has not. */", ""
        )
        self.system_of()
        self.telegram_type()
        self.message_type()
        self.packet_type()
        self.unstated_length()
        self.is_train_message()
        self.takes_optional_packets()
        self.status_name()
        return self.code.text

    def system_of(self) -> None:
        code = self.code
        code.comment("The version that reads an M_VERSION: its own, or the newest with that X (3.17.3.11); 0 if none.")
        with code.function("static uint8_t etcs_system_of(uint8_t m_version)"):
            for system, group in groupby(M_VERSIONS, key=self.plan.definitions.find):
                if system is None:
                    continue
                macro = version_macro(system.name)
                _own, *newer = group
                test = f"m_version >= {macro} && m_version <= {newer[-1]}u" if newer else f"m_version == {macro}"
                self.return_if(test, macro)
            code.add("return 0u;")

    def return_if(self, test: str, value: str) -> None:
        with self.code.block(f"if ({test})"):
            self.code.add(f"return {value};")

    def telegram_type(self) -> None:
        telegrams = self.plan.definitions.version().telegrams
        with self.code.function("static etcs_type etcs_telegram_type(etcs_kind kind)"):
            if self.plan.subset.has_telegrams:
                loop, balise = self.types[telegrams["loop"]], self.types[telegrams["balise"]]
                self.code.add(f"return (kind == ETCS_KIND_LOOP) ? {loop} : {balise};")
            else:
                self.code.add("(void)kind;", f"return {_NONE};")

    def message_type(self) -> None:
        with self.code.function("static etcs_type etcs_message_type(uint8_t version, uint8_t number)"):
            self.switch(lambda system: system.messages)

    def packet_type(self) -> None:
        code = self.code
        directions: tuple[Direction, ...] = ("track", "train")
        for direction in directions:
            self.packets_from(direction)
        parameters = "uint8_t version, bool is_from_train, uint8_t number, uint16_t nid_xuser"
        with code.function(f"static etcs_type etcs_packet_type({parameters})"):
            if not any(system.applications[direction] for system in self.systems for direction in directions):
                code.add("(void)nid_xuser; /* no form of packet 44 is defined */")
            for direction in directions:
                self.applications(direction)
            code.add("return is_from_train ? etcs_train_packet_type(version, number)")
            code.add("                     : etcs_track_packet_type(version, number);")

    def packets_from(self, direction: Direction) -> None:
        with self.code.function(f"static etcs_type etcs_{direction}_packet_type(uint8_t version, uint8_t number)"):
            self.switch(lambda system: system.packets[direction])

    def applications(self, direction: Direction) -> None:
        versions: dict[tuple[int, str], list[str]] = {}
        for system in self.systems:
            for nid_xuser, layout in system.applications[direction].items():
                versions.setdefault((nid_xuser, self.types.get(layout, _NONE)), []).append(system.name)
        sender = "is_from_train" if direction == "train" else "!is_from_train"
        for (nid_xuser, enumerator), names in sorted(versions.items()):
            test = f"number == {EXTERNAL_DATA}u && {sender} && nid_xuser == {nid_xuser}u"
            if in_version := self.plan.version_test("version", names):
                test += f" && ({in_version})"
            self.return_if(test, enumerator)

    def switch(self, layouts_of: Callable[[SystemVersion], dict[int | None, Layout]]) -> None:
        """From `number` and `version` to the type. Numbers that are treated alike share their lines."""
        code = self.code
        numbers = sorted({number for system in self.systems for number in layouts_of(system) if number is not None})
        cases: dict[tuple[tuple[str, str], ...], list[int]] = {}
        for number in numbers:
            versions: dict[str, list[str]] = {}
            for system in self.systems:
                layouts = layouts_of(system)
                versions.setdefault(self.types.get(layouts.get(number, layouts[None]), _NONE), []).append(system.name)
            choices = tuple((self.plan.version_test("version", names), type_) for type_, names in versions.items())
            cases.setdefault(choices, []).append(number)
        code.add("switch (number) {")
        for choices, alike in cases.items():
            code.add(*(f"case {number}u:" for number in alike))
            with code.indented():
                for test, enumerator in choices[:-1]:
                    self.return_if(test, enumerator)
                code.add(f"return {choices[-1][1]};")
        code.add("default:", f"    return {self.types[layouts_of(self.systems[0])[None]]};", "}")

    def by_type(self, results: dict[str, str], default: str) -> None:
        """A switch on `type`, from the result for each enumerator."""
        code = self.code
        code.add("switch (type) {")
        for result in dict.fromkeys(results.values()):
            code.add(*(f"case {enumerator}:" for enumerator in results if results[enumerator] == result))
            code.add(f"    return {result};")
        code.add("default:", f"    return {default};", "}")

    def unstated_length(self) -> None:
        lengths = {}
        for packet in self.plan.packets:
            if packet.length is None:
                bits = sum(row.row.variable.bits for row in packet.rows if isinstance(row, CField))
                lengths[packet.enumerator] = f"{bits}u"
        self.code.comment("The bits of a packet that has no L_PACKET (7.3.3.5); 0 for any other.")
        with self.code.function("static uint16_t etcs_unstated_length(etcs_type type)"):
            self.by_type(lengths, "0u")

    def is_train_message(self) -> None:
        from_train = [record for record in self.plan.records if record.layout.direction == "train"]
        with self.code.function("static bool etcs_is_train_message(etcs_type type)"):
            self.by_type({record.enumerator: "true" for record in from_train}, "false")

    def takes_optional_packets(self) -> None:
        tests = {}
        for record in self.plan.records:
            versions = [
                version
                for version, layout in record.sources.items()
                if isinstance(layout, Layout) and layout.direction == "track" and any(layout.optional.values())
            ]
            if versions:
                tests[record.enumerator] = self.plan.version_test("version", versions, record.versions) or "true"
        self.code.comment("The messages from the track to which a newer version may add packets (3.17.3.11).")
        with self.code.function("static bool etcs_takes_optional_packets(etcs_type type, uint8_t version)"):
            if set(tests.values()) <= {"true"}:
                self.code.add("(void)version;")
            self.by_type(tests, "false")

    def status_name(self) -> None:
        code = self.code
        with code.function("const char *etcs_status_name(etcs_status status)"):
            code.add("switch (status) {", "case ETCS_OK:", '    return "ok";')
            for name in re.findall(r"^    ETCS_ERROR_(\w+)", fixed_part("common.h"), re.MULTILINE):
                code.add(f"case ETCS_ERROR_{name}:", f'    return "{name.lower().replace("_", "-")}";')
            code.add("default:", '    return "";', "}")


def shape_tables() -> str:
    """The constants that shaped.c works with, from where the rest of the product has them."""
    code = Code()
    code.comment("A format of shaped telegram. Its polynomials (SUBSET-036 4.3.2.4) have their highest terms first.")
    with code.block("typedef struct", "} etcs_shape;"):
        code.add("unsigned bits;", "uint32_t fg[3];", "uint32_t g[3];")
    code.add("")
    for form in coding.FORMATS:
        with code.block(f"static const etcs_shape etcs_{form.name}_shape =", "};"):
            code.add(f"{form.bits}u, {_three_words(_product(form.f, form.g))}, {_three_words(form.g)}")
    code.add("")
    lower_half = alphabet.VALID[: len(alphabet.VALID) // 2]
    bitmap = sum(is_valid << word for word, is_valid in enumerate(lower_half)).to_bytes(len(lower_half) // 8, "little")
    code.comment("A bit for each 11-bit word below 1024, lowest first: set if it is valid (SUBSET-036 annex B2).")
    with code.block(f"static const uint8_t etcs_valid_words[{len(bitmap)}] =", "};"):
        for start in range(0, len(bitmap), _BYTES_IN_A_LINE):
            code.add(" ".join(f"0x{byte:02X}u," for byte in bitmap[start : start + _BYTES_IN_A_LINE]))
    return code.text


def _product(f: int, g: int) -> int:
    """Of two polynomials over GF(2)."""
    product = 0
    for power in range(f.bit_length()):
        if f >> power & 1:
            product ^= g << power
    return product


def _three_words(polynomial: int) -> str:
    return "{" + ", ".join(f"0x{polynomial >> shift & 0xFFFFFFFF:08X}u" for shift in (64, 32, 0)) + "}"
