"""From a variable table with open values, as SUBSET-076 writes them, to a plan for concrete records.

Such a table lists conditional rows whether they are present or not, and one row with a suffix such as (k) stands
for all further elements. Rows that do not fit the definitions are reported as slips.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple, assert_never

from etcs_lang.errors import Finding, InputError
from etcs_lang.schema.definitions import Definitions
from etcs_lang.schema.model import (
    END_OF_INFORMATION,
    Field,
    Layout,
    Member,
    Repeat,
    Rest,
    Row,
    Structure,
    SystemVersion,
    Text,
    When,
    leaves,
)
from etcs_lang.schema.values import BadValue
from etcs_lang.schema.variable import Variable
from etcs_lang.testing.builder import Part, Plan
from etcs_lang.testing.wishes import ListWish, Wish, only, settle


class TemplateRow(NamedTuple):
    line: int
    name: str
    suffix: str
    length: int | None
    value: Callable[[Variable, int | None], int] | None
    """Reads the given value for a variable and a Q_SCALE; None where the table leaves it open."""


class Template(NamedTuple):
    system: SystemVersion
    plan: Plan
    slips: list[Finding]


def read_template(rows: Sequence[TemplateRow], version: str | None, definitions: Definitions) -> Template:
    """Unless the table or the caller states a version, it is the one in which the table has the fewest slips."""
    default = definitions.version(version)
    stated = rows[1] if len(rows) > 1 and rows[1].name == "M_VERSION" else None
    if stated and stated.value:
        m_version = _Reader(rows, default).value(stated, default.variables["M_VERSION"])
        return _Reader(rows, definitions.nearest(m_version or 0)).read()
    found, refusals = [], []
    candidates = [default.name]
    if not version:
        candidates += definitions.versions
    for name in candidates:
        try:
            found.append(_Reader(rows, definitions.version(name)).read())
        except InputError as error:
            refusals.append(error)
        if found and not found[-1].slips:
            break
    if not found:
        raise refusals[0]
    return min(found, key=lambda template: len(template.slips))


class _Reader:
    def __init__(self, rows: Sequence[TemplateRow], system: SystemVersion) -> None:
        self.rows, self.system = rows, system
        self.position = 0
        self.slips: list[Finding] = []
        self.lacking: list[str] = []
        self.owners: dict[Member, Wish] = {}
        self.scale: int | None = None

    def read(self) -> Template:
        first = self.rows[0]
        if first.name == "NID_MESSAGE":
            frame = self.numbered(self.system.messages, "message")
        elif first.name == "Q_UPDOWN":
            frame = self.system.telegrams["loop" if any(row.name == "NID_LOOP" for row in self.rows[3:5]) else "balise"]
        else:
            raise self.refusal(first, f"a table starts with Q_UPDOWN or NID_MESSAGE, not {first.name}")
        header, packets, is_ended = self.part(frame), [], False
        while self.position < len(self.rows):
            row = self.rows[self.position]
            if self.value(row, self.system.variables["NID_PACKET"]) == END_OF_INFORMATION and frame.kind != "radio":
                is_ended = True
                for extra in self.rows[self.position + 1 :][:1]:
                    self.slip(extra, f"{extra.name} follows packet 255, and is ignored with all after it")
                break
            packets.append(self.part(self.numbered(self.system.packets[frame.direction], "packet")))
        if frame.kind != "radio" and not is_ended:
            self.slip(self.rows[-1], "the table ends without packet 255; it is added")
        fits = [sum(part.layout.number in frame.optional.get(party, ()) for part in packets) for party in frame.parties]
        return Template(self.system, Plan(header, frame.parties[fits.index(max(fits))], packets), self.slips)

    def numbered(self, layouts: dict[int | None, Layout], what: str) -> Layout:
        row = self.rows[self.position]
        number = self.value(row, self.system.variables[row.name])
        if number is None:
            raise self.refusal(row, f"{row.name} must be given")
        if number not in layouts:
            raise self.refusal(row, f"version {self.system.name} has no {what} {number} here")
        return layouts[number]

    def part(self, layout: Layout) -> Part:
        self.scale, wish = None, Wish()
        self.match(layout.rows, wish, is_optional=False)
        if self.lacking:
            names = ", ".join(dict.fromkeys(self.lacking))
            self.slip(
                self.rows[self.position - 1],
                f"the table of {layout.heading.lower()} lacks rows for {names}; they are left open",
            )
            self.lacking = []
        while self.position < len(self.rows) and (row := self.rows[self.position]).name != "NID_PACKET":
            if row.value:
                raise self.refusal(
                    row, f"{row.name} has no place here in {layout.heading.lower()}, so its value cannot be kept"
                )
            self.slip(row, f"{row.name} has no place here in {layout.heading.lower()}, and is ignored")
            self.position += 1
        return Part(layout, settle(layout, wish))

    def is_next(self, variable: Variable) -> bool:
        return self.position < len(self.rows) and self.rows[self.position].name in (variable.name, *variable.aliases)

    def starts(self, rows: tuple[Row, ...]) -> bool:
        """Whether the table goes on with the first of these rows."""
        first = next(leaves(rows), None)
        if first is None or isinstance(first, Rest):
            return False
        if isinstance(first, Field):
            return self.is_next(first.variable)
        if isinstance(first, Repeat) and first.first:
            return self.starts(first.element.rows)
        if isinstance(first, Repeat | Text):
            return self.is_next(first.counter)
        assert_never(first)

    def take(self, variable: Variable, *, is_optional: bool = False) -> int | None:
        """The value that the next row gives, if it is this variable's."""
        if not self.is_next(variable):
            if not is_optional:
                self.lacking.append(variable.name)
            return None
        row = self.rows[self.position]
        self.position += 1
        if row.length not in (None, variable.bits):
            self.slip(row, f"{row.name} has {variable.bits} bits in version {self.system.name}, not {row.length}")
        return self.value(row, variable)

    def value(self, row: TemplateRow, variable: Variable) -> int | None:
        try:
            return row.value(variable, self.scale) if row.value else None
        except BadValue as error:
            raise self.refusal(row, str(error)) from None

    def match(self, rows: tuple[Row, ...], wish: Wish, *, is_optional: bool) -> None:
        for row in rows:
            if isinstance(row, When):
                self.when(row, wish)
            elif isinstance(row, Field):
                self.owners[row] = wish
                if (value := self.take(row.variable, is_optional=is_optional)) is not None:
                    wish.narrow(row, only(value))
                    if row.attribute == "Q_SCALE":
                        self.scale = value
            elif isinstance(row, Repeat):
                self.repeat(row, wish)
            elif isinstance(row, Text):
                self.text(row, wish)
            elif isinstance(row, Rest):
                self.rest(row, wish)
            else:
                assert_never(row)

    def rest(self, rest: Rest, wish: Wish) -> None:
        if self.position == len(self.rows) or self.rows[self.position].name != rest.attribute:
            return
        row = self.rows[self.position]
        self.position += 1
        if row.value and row.length:
            value = self.value(row, Variable(name=row.name, bits=row.length))
            wish.strings[rest] = f"{value:0{row.length}b}"

    def when(self, when: When, wish: Wish) -> None:
        given = self.owners[when.subject].values.get(when.subject)
        is_excluded = given is not None and not when.holds(given[0][0])
        if self.starts(when.rows):
            # Rows that the table's own qualifier leaves out are listed all the same, and only read past.
            self.match(when.rows, Wish() if is_excluded else wish, is_optional=is_excluded)
        elif given is not None and not is_excluded:
            self.lacking += [row.attribute for row in leaves(when.rows)]

    def element(self, structure: Structure) -> Wish:
        self.match(structure.rows, wish := Wish(), is_optional=False)
        return wish

    def repeat(self, repeat: Repeat, wish: Wish) -> None:
        rows = repeat.element.rows
        elements = [self.element(repeat.element) for _ in range(repeat.least)]
        count = self.take(repeat.counter)
        further: list[Wish] = []
        while self.starts(rows) and len(further) < repeat.counter.top:
            if count is None and not (row := self.rows[self.position]).suffix:
                self.slip(
                    row, f"{row.name} follows N_ITER but has no suffix such as (k); it is read as a further element"
                )
            further.append(self.element(repeat.element))
        others = further.pop() if len(further) == 1 else None
        if count is not None and len(further) > count:
            raise self.refusal(
                self.rows[self.position - 1],
                f"N_ITER is {count}, but {len(further)} elements of {repeat.attribute} are listed",
            )
        if count is None and further:
            count = len(further)
        others = others if others and _says_anything(others) else None
        elements += further
        if others and count is None:
            elements.append(others)  # so that its values are there at least once
        while elements and not others and not _says_anything(elements[-1]):
            elements.pop()
        wish.lists[repeat] = ListWish(None if count is None else count + repeat.least, elements, others)

    def text(self, text: Text, wish: Wish) -> None:
        count, codes = self.take(text.counter), []
        while self.is_next(text.variable):
            codes.append(self.take(text.variable))
        if codes and None not in codes and count in (None, len(codes)):
            wish.strings[text] = "".join(chr(code or 0) for code in codes)
        elif any(code is not None for code in codes):
            raise self.refusal(
                self.rows[self.position - 1], "give every character of the text, as many as L_TEXT says, or none"
            )
        elif count is not None:
            wish.narrow(text, only(count))

    def slip(self, row: TemplateRow, message: str) -> None:
        self.slips.append(
            Finding(rule="template", severity="warning", line=row.line, variable=row.name, message=message)
        )

    def refusal(self, row: TemplateRow, message: str) -> InputError:
        return InputError.of("template", message, line=row.line, variable=row.name)


def _says_anything(wish: Wish) -> bool:
    return bool(wish.values or wish.strings or any(each.is_needed or each.others for each in wish.lists.values()))
