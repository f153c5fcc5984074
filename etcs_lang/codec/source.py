"""What the two halves of the compiler share: a function's text, its locals, and the checks as expressions."""

import linecache
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from etcs_lang.codec.classes import class_for
from etcs_lang.codec.refusals import Refused
from etcs_lang.schema.model import Field, Member, Structure, When
from etcs_lang.schema.variable import Variable


class Source:
    """One generated function. Nothing from a definition enters its text but checked names and numbers."""

    def __init__(self, name: str, parameters: str, *, strict: bool) -> None:
        self.name = name
        self.strict = strict
        self.lines = [f"def {name}({parameters}):"]
        self.depth = 1
        self.globals: dict[str, Any] = {"Refused": Refused}
        self.locals: dict[Member, str] = {}

    def add(self, line: str) -> None:
        self.lines.append("    " * self.depth + line)

    def refuse_if(self, *conditions: str) -> None:
        if any(conditions):
            self.add(f"if {' or '.join(filter(None, conditions))}: raise Refused")

    @contextmanager
    def block(self, head: str) -> Iterator[None]:
        self.add(f"{head}:")
        self.depth += 1
        length = len(self.lines)
        yield
        if len(self.lines) == length:
            self.add("pass")
        self.depth -= 1

    def local(self, member: Member) -> str:
        """Numbered, so that a name in a list cannot clash with the same name outside, or with ours."""
        return self.locals.setdefault(member, f"{member.attribute}_{len(self.locals)}")

    def class_name(self, structure: Structure) -> str:
        self.globals[f"{structure.name}_"] = class_for(structure)
        return f"{structure.name}_"

    def condition(self, when: When) -> str:
        subject = self.local(when.subject)
        if len(when.values) == 1:
            operator = "!=" if when.negated else "=="
            return f"{subject} {operator} {when.values[0]}"
        operator = "not in" if when.negated else "in"
        return f"{subject} {operator} {when.values}"

    def is_spare(self, field: Field, raw: str) -> str:
        """The test for a spare value, given one that fits the field; empty if none is needed."""
        variable: Variable = field.variable
        if not self.strict:
            return ""
        if variable.is_bcd:
            self.globals[f"{variable.name}_is_spare"] = variable.is_spare
            return f"{variable.name}_is_spare({raw})"
        return " or ".join(_is_within(raw, low, high, variable.top) for low, high in variable.spare)

    @property
    def text(self) -> str:
        return "\n".join(self.lines) + "\n"

    def compile(self) -> Callable[..., Any]:
        filename = f"<etcs_lang {self.name} {hash(self.text) & 0xFFFFFF:06x}>"
        # Lets debuggers and profilers show the generated lines.
        linecache.cache[filename] = (len(self.text), None, self.text.splitlines(keepends=True), filename)
        exec(compile(self.text, filename, "exec"), self.globals)
        function: Callable[..., Any] = self.globals[self.name]
        return function


def _is_within(raw: str, low: int, high: int, top: int) -> str:
    """The shortest test for `low` to `high`, of a value that is known not to exceed `top`."""
    if low == high:
        return f"{raw} == {low}"
    if high == top:
        return f"{raw} >= {low}"
    return f"{low} <= {raw} <= {high}"
