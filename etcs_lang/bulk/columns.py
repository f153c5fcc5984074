"""The shape of the tables. A table has the columns of all versions, so its schema never depends on the data."""

from typing import Literal

import pyarrow as pa

from etcs_lang.schema.model import Layout

Form = Literal["number", "list", "text", "version"]


class Column:
    """For a list or a text, the kernel fills it with lengths; the items are the rows of `inner`."""

    def __init__(self, index: int, level: "Level", form: Form) -> None:
        self.index = index
        self.level = level
        self.form = form
        self.inner: Level | None = None
        self.bits = 31
        """The most that a value takes, without its sign."""

    @property
    def width(self) -> int:
        """The bits that a value takes in the pool."""
        if self.level.is_text:
            return 8
        return 32 if self.bits < 32 else 64

    @property
    def number_type(self) -> pa.DataType:
        # Nothing narrower or unsigned: SQL engines compute in the column's type, and would overflow.
        if self.bits < 32:
            return pa.int32()
        return pa.int64() if self.bits < 64 else pa.uint64()


class Level:
    """Columns that share their rows: those of a table, of a list's elements, or the bytes of a text."""

    def __init__(self, index: int, *, is_text: bool) -> None:
        self.index = index
        self.is_text = is_text
        self.columns: dict[str, Column] = {}


class Catalogue:
    """All tables, with their levels and columns numbered for the kernel."""

    def __init__(self) -> None:
        self.tables: dict[str, Level] = {}
        self.levels: list[Level] = []
        self.columns: list[Column] = []

    def table(self, layout: Layout) -> Level:
        name = table_name(layout)
        if name not in self.tables:
            level = self.tables[name] = self._level()
            self.column(level, "record", "number").bits = 63
            if layout.kind == "packet":
                self.column(level, "position", "number")
            else:
                self.column(level, "version", "version")
        return self.tables[name]

    def column(self, level: Level, name: str, form: Form) -> Column:
        if name not in level.columns:
            column = level.columns[name] = Column(len(self.columns), level, form)
            self.columns.append(column)
            if form in ("list", "text"):
                column.inner = self._level(is_text=form == "text")
                if form == "text":
                    self.column(column.inner, "byte", "number")
        return level.columns[name]

    def member(self, level: Level, name: str, form: Form) -> Column:
        """A user's definition may take a name that the table has for something else; it then gets an underscore."""
        while name in ("record", "position") or (name in level.columns and level.columns[name].form != form):
            name += "_"
        return self.column(level, name, form)

    def _level(self, *, is_text: bool = False) -> Level:
        self.levels.append(Level(len(self.levels), is_text=is_text))
        return self.levels[-1]


def table_name(layout: Layout) -> str:
    if layout.kind != "packet":
        return layout.kind
    stem = "train_packet" if layout.direction == "train" else "packet"
    number = "unknown" if layout.number is None else layout.number
    name = f"{stem}_{number}"
    return name if layout.application is None else f"{name}_{layout.application}"
