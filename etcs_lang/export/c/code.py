"""Lines of C, indented by their blocks, and the fixed parts that stand beside the generators."""

import re
import textwrap
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import resources

from etcs_lang.export.texts import c_comment

WIDTH = 120
INDENT = "    "

_AFTER_A_FUNCTION = re.compile(r"(?<=\n}\n)")
_DEFINITION = re.compile(r"^static [\w ]+ \*?(\w+)\(", re.MULTILINE)
_CALL = re.compile(r"\b(etcs_\w+)\(")


def fixed_part(name: str) -> str:
    """The text of a .c or .h file of this package."""
    return resources.files("etcs_lang.export.c").joinpath(name).read_text(encoding="ascii")


def used_functions(functions: str, user: str) -> str:
    """Those of the static functions that `user` calls, directly or through a later one. Compilers warn of the rest."""
    kept: list[str] = []
    called = set(_CALL.findall(user))
    for function in reversed(_AFTER_A_FUNCTION.split(functions)):
        defined = _DEFINITION.search(function)
        if defined is None or defined[1] in called:
            kept.append(function)
            called.update(_CALL.findall(function))
    return "".join(reversed(kept))


class Code:
    def __init__(self) -> None:
        self.lines: list[str] = []
        self.depth = 0

    def add(self, *lines: str) -> None:
        self.lines += [INDENT * self.depth + line if line else "" for line in lines]

    def comment(self, text: str) -> None:
        """Any text, made safe and wrapped."""
        room = WIDTH - len(INDENT) * self.depth - len("/*  */")
        first, *others = textwrap.wrap(c_comment(text), room, break_long_words=False, break_on_hyphens=False) or [""]
        lines = [f"/* {first}", *(f" * {line}" for line in others)]
        lines[-1] += " */"
        self.add(*lines)

    @contextmanager
    def indented(self) -> Iterator[None]:
        self.depth += 1
        yield
        self.depth -= 1

    @contextmanager
    def block(self, head: str, end: str = "}") -> Iterator[None]:
        """`head { ... }`. A head that begins with `else` joins the brace before it."""
        if head.startswith("else"):
            self.lines[-1] += f" {head} {{"
        else:
            self.add(f"{head} {{")
        with self.indented():
            yield
        self.add(end)

    @contextmanager
    def function(self, signature: str) -> Iterator[None]:
        self.add(signature, "{")
        with self.indented():
            yield
        self.add("}", "")

    @property
    def text(self) -> str:
        return "\n".join(self.lines).strip("\n") + "\n"
