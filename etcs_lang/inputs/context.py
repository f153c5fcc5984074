"""A record's position, time, session and aspect: from the columns of its row, or from the marks in a log line."""

import re
from collections.abc import Mapping, Sequence

from etcs_lang.errors import quoted
from etcs_lang.inputs.headings import Role, read_heading
from etcs_lang.inputs.intake import Intake
from etcs_lang.inputs.rows import NumberCell
from etcs_lang.records.positions import METRES, DecimalMark, Position, read_position, shown_mark
from etcs_lang.records.record import RawRecord
from etcs_lang.records.times import time_stamp

Cells = Mapping[str, str]

_MOST_NAMES = 4096
_OWN_NAME = "position_m"
# A number may have a unit after a space; a comma or a semicolon after a value only ends it.
_VALUE = (
    r'"(?P<quoted>[^"]{0,200})"'
    r"|(?P<value>[-+]?[0-9][0-9.,+']{0,40}(?: [0-9]{3}(?:[.,][0-9]+)?)?"
    r" (?:[kcm]?m|ft|feet|yds?|yards|mi|miles)\b(?! ?[=/]|: ?[0-9]{1,9}\b)"
    r"|(?:[^\s,;|\])}]|,(?=[0-9])){1,200})"
)
_MARK_NAMES = r"(?:position|pos)(?:_[kc]?m| ?\[k?m\]| ?\(k?m\))?|chainage|km|pk|kp|time|t|session|aspect"
# Without an equals sign it takes metres after the kilometres to tell a place from any other number.
_KILOMETRE_POST = re.compile(
    r"(?<![\w./])(?:km|pk|kp) ?(-?[0-9]{1,4}[.,+][0-9]{1,4})(?![\w:]|[.,+][0-9])", re.IGNORECASE
)
_SPACED_POSITION = re.compile(
    r"\bpos(?:ition)?(?:_m)? ?[=:] ?(-?[1-9][0-9]{0,2} [0-9]{3})(?![\w:]|\S* k?m\b)", re.IGNORECASE
)


class Context:
    """Which cells give what. A name is judged once, with the values that are known of it when it first appears."""

    def __init__(self, intake: Intake, units: Cells | None = None, *, usual_mark: DecimalMark | None = None) -> None:
        self.intake = intake
        self.units = units or {}
        self.usual_mark = usual_mark
        """The decimal mark of such files; a guess, so it comes with a warning."""
        self.mark = intake.settings.decimal_mark
        self.names: dict[Role, str] = {}
        self.position_unit = "m"
        self._seen: set[str] = set()
        self._position_rivals: list[str] = []
        self._warnings: list[str] = []

    def learn(self, sample: Sequence[Cells]) -> None:
        names = [name for name in dict.fromkeys(name for row in sample for name in row) if name not in self._seen]
        if not names or len(self._seen) > _MOST_NAMES:
            return
        self._seen.update(names)
        for role in (Role.TIME, Role.DATE, Role.SESSION, Role.ASPECT):
            if role not in self.names and (found := self._named(role, names, sample)):
                self.names[role] = found[0]
        found = self._named(Role.POSITION, names, sample)
        is_asked_for = bool(self.intake.settings.position_column)
        clear = [name for name in found if is_asked_for or not read_heading(name).is_hint]
        self._choose_position(clear, sample)
        if not self._position_rivals and Role.POSITION not in self.names:
            self._choose_position([name for name in found if name not in clear and self._runs_on(name, sample)], sample)
            self._position_rivals = []  # a clear name that comes later outranks these

    def apply(self, record: RawRecord, cells: Cells) -> None:
        if not self._seen.issuperset(cells):
            self.learn([cells])
        for warning in self._warnings:
            record.warn("position", warning)
        self._warnings = []
        if text := self._cell(Role.POSITION, cells):
            record.position_m = self._position(text, record)
        record.time = self._time(cells) or record.time
        record.session = self._cell(Role.SESSION, cells) or record.session
        record.aspect = self._cell(Role.ASPECT, cells) or record.aspect

    def describe(self) -> list[str]:
        parts = []
        for role, name in self.names.items():
            unit = f", in {self.position_unit}" if role is Role.POSITION else ""
            parts.append(f"{role.value} from {quoted(name)}{unit}")
        if self.mark:
            parts.append(f"decimal {self.mark}")
        return parts

    def _named(self, role: Role, names: list[str], sample: Sequence[Cells]) -> list[str]:
        wanted = wanted_columns(self.intake).get(role)
        if wanted is None:
            return [name for name in names if read_heading(name).role is role]
        found = find_column(wanted, max(sample, key=len))
        found = found or next((name for name in names if name.casefold() == wanted.casefold()), None)
        if found is None or found not in names:
            return []
        self.intake.columns_found.add(wanted)
        return [found]

    def _unit_of(self, name: str) -> str:
        return read_heading(name, self.units.get(name, "")).unit or "m"

    def _positions(self, name: str, sample: Sequence[Cells]) -> list[Position | None]:
        return [read_position(row[name], self._unit_of(name)) for row in sample if row.get(name)]

    def _runs_on(self, name: str, sample: Sequence[Cells]) -> bool:
        """Its values only rise or only fall, which the distances between neighbours seldom do."""
        places = [min(position.readings.values()) for position in self._positions(name, sample) if position]
        is_constant = len(places) > 1 and len(set(places)) == 1
        return bool(places) and not is_constant and sorted(places) in (places, places[::-1])

    def _choose_position(self, found: list[str], sample: Sequence[Cells]) -> None:
        usable = [name for name in found if self._is_usable(name, sample)]
        if not usable:
            return
        rivals = self._position_rivals = [*self._position_rivals, *usable]
        chosen: str | None = rivals[0]
        if len(rivals) > 1 and not self._agree(rivals, sample):
            chosen = _OWN_NAME if _OWN_NAME in rivals else None
            outcome = f"{chosen} is used" if chosen else "none is used"
            self._warnings.append(
                f"{' and '.join(map(quoted, rivals))} could each give the position, and {outcome}; "
                "choose one with --position-column"
            )
        if chosen is None:
            self.names.pop(Role.POSITION, None)
            return
        self.names[Role.POSITION], self.position_unit = chosen, self._unit_of(chosen)
        self.mark = self.mark or shown_mark(self._positions(chosen, sample))

    def _is_usable(self, name: str, sample: Sequence[Cells]) -> bool:
        unit = self._unit_of(name)
        if unit not in METRES:
            self._warnings.append(f"the positions in {quoted(name)} are not used: they are in {unit}, not in m or km")
            return False
        # A column `Location` may as well name stations.
        is_station = name.casefold() in ("location", "standort") and not self.intake.settings.position_column
        positions = self._positions(name, sample)
        return not (is_station and positions and not any(positions))

    def _agree(self, names: list[str], sample: Sequence[Cells]) -> bool:
        """As the same places in metres and in kilometres do."""
        rows = [row for row in sample if all(row.get(name) for name in names)]
        columns = [self._positions(name, rows) for name in names]
        return bool(rows) and all(_is_one_place(positions) for positions in zip(*columns, strict=True))

    def _position(self, text: str, record: RawRecord) -> float | None:
        position = read_position(text, self.position_unit)
        if position is None:
            record.warn("position", f"the position {quoted(text)} is not used: it is not a number of m or km")
            return None
        if isinstance(text, NumberCell):
            return position.readings.get("point")
        chosen = self.intake.settings.decimal_mark
        if chosen and chosen not in position.readings:
            record.warn("position", f"the position {quoted(text)} is not used: it has no decimal {chosen}")
            return None
        self.mark = self.mark or position.shown_mark
        if not position.is_ambiguous:
            return next(iter(position.readings.values()))
        return position.readings[self.mark] if self.mark else self._ambiguous(text, position, record)

    def _ambiguous(self, text: str, position: Position, record: RawRecord) -> float | None:
        low, high = sorted(position.readings.values(), key=abs)
        either = f"the position {quoted(text)} could be {low:g} m or {high:g} m"
        if self.usual_mark == "point" and "." in text:
            record.warn("position", f"{either}; the first is used, and --decimal-mark decides")
            return low
        record.warn("position", f"{either}, so it is not used; --decimal-mark decides")
        return None

    def _time(self, cells: Cells) -> str:
        date, time = self._cell(Role.DATE, cells), self._cell(Role.TIME, cells)
        if re.fullmatch("[0-9.,]+", time):
            name = self.names[Role.TIME]
            time = f"{time} {read_heading(name, self.units.get(name, '')).unit}".rstrip()
        if time and date:
            return f"{date} {time}"
        return time or time_stamp(date)  # a date alone is no time

    def _cell(self, role: Role, cells: Cells) -> str:
        return cells.get(self.names[role], "") if role in self.names else ""


class LabelContext:
    """The context in free words: a time stamp, and marks such as `pos=1200`."""

    def __init__(self, intake: Intake, labels: Sequence[str] = (), *, may_have_times: bool = True) -> None:
        # A time in the odd remark is not the record's.
        self._has_times = may_have_times and 2 * sum(bool(time_stamp(label)) for label in labels) >= len(labels)
        self.context = Context(intake, usual_mark="point")
        names = "|".join([*map(re.escape, wanted_columns(intake).values()), _MARK_NAMES])
        self._mark = re.compile(rf'(?<![\w.])(?P<name>{names})"? ?[=:] ?(?:{_VALUE})', re.IGNORECASE)
        # Nor is a kilometre post in the odd remark, or one beside a marked position.
        marked = {match["name"] for label in labels for match in self._mark.finditer(label)}
        is_marked = any(read_heading(name).role is Role.POSITION for name in marked)
        posts = sum(bool(_KILOMETRE_POST.search(label)) for label in labels)
        self._has_posts = not is_marked and 2 * posts > len(labels)
        self.context.learn([self._marks(label) for label in labels])

    def apply(self, record: RawRecord) -> None:
        """Adds to the record what it does not have yet."""
        if not record.label:
            return
        found = RawRecord(record.line, None, time=time_stamp(record.label) if self._has_times else "")
        stamp = found.time
        self.context.apply(found, self._marks(record.label))
        if found.time in stamp:  # `time=2024-03-12 08:15:00` is more than the mark's one word
            found.time = stamp
        if found.position_m is not None and (spaced := _SPACED_POSITION.search(record.label)):
            doubt = f"of {quoted(spaced[1])}, only the first number is taken for the position"
            found.warn("position", f"{doubt}; if it is one number, write it without the space")
        if record.position_m is None:
            record.findings = record.findings + found.findings
        record.take_context(found)

    def _marks(self, label: str) -> dict[str, str]:
        marks = {
            match["name"].casefold(): match["quoted"] or match["value"] or "" for match in self._mark.finditer(label)
        }
        if self._has_posts and len(posts := _KILOMETRE_POST.findall(label)) == 1:
            marks.setdefault("km", posts[0])
        return marks


def wanted_columns(intake: Intake) -> dict[Role, str]:
    return {Role(role): name for role, name in intake.settings.context_columns.items()}


def find_column(wanted: str, cells: Cells) -> str | None:
    """By its heading, or else by its number from 1."""
    names = list(cells)
    for name in names:
        if name.casefold() == wanted.casefold():
            return name
    if re.fullmatch("[1-9][0-9]{0,5}", wanted) and int(wanted) <= len(names):
        return names[int(wanted) - 1]
    return None


def _is_one_place(positions: Sequence[Position | None]) -> bool:
    places = {value for position in positions if position for value in position.readings.values()}
    return all(positions) and len(places) == 1
