"""Stacks as the tools print them, and the top frame that is in the decoder's own code."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

_SANITIZER_FRAME = re.compile(r"^ *#(\d+) 0x[0-9a-f]+ +(.*?)(?: \(BuildId: \w+\))? *$", re.MULTILINE)
_IN_A_MODULE = re.compile(r"(?:in (.*) )?\((.*\+0x[0-9a-f]+|<unknown module>)\)")
_IN_A_FILE = re.compile(r"in (.*) (\S+?(?::\d+)?)(?::\d+)?")
_VALGRIND_FRAME = re.compile(r" +(?:at|by) (0x[0-9A-F]+): (.*?)(?: \((in )?([^()]*)\))?$", re.MULTILINE)
_RUST_FRAME = re.compile(r"^ +\d+: (?:0x[0-9a-f]+ - )?(.*?)(?:::h[0-9a-f]{16})?\n(?: +at (.*?:\d+))?", re.MULTILINE)
_PYTHON_FRAME = re.compile(r'^  File "(.*)", line (\d+),? in (.*)$', re.MULTILINE)
_JAVA_FRAME = re.compile(r"^\tat (\S+)\((.*)\)$", re.MULTILINE)

_LIBRARY_FUNCTION = re.compile(
    r"""__(?!main) | _IO_ | _itoa | operator[ ](new|delete) | <?&?(std|core|alloc):: | [\w:<>,&* ]+[ ]std::[\w:]+< | rust_ | java\.base/
    | <[^:]*[ ]as[ ](std|core|alloc)::
    | ( (m|c|re)alloc | free | abort | raise | pthread_kill | mem(cpy|move|set|cmp|chr) | bcmp
      | str(n?(cpy|cat|len|cmp|dup)|r?chr|str|tou?ll?) | v?(f|s|sn)?printf(_common)? | v?s?scanf
      | f?puts | f?putc | putchar | fwrite | fflush | getline | getdelim | write ) (@.*)?$""",
    re.VERBOSE,
)
_LIBRARY_PLACE = re.compile(
    r"""libsanitizer/ | compiler-rt/ | sysdeps/ | ^/usr/include/ | /include/c\+\+/ | ^/rustc/ | vg_replace_ | vgpreload_
    | /lib(c|m|pthread|gcc_s|(std)?c\+\+|(a|ub|l|t)san|clang_rt)[.-] | /lib/python3[\d.]*/ | ^<frozen""",
    re.VERBOSE,
)


class Frame(NamedTuple):
    function: str = ""
    place: str = ""
    """A file and line, or else a module and an offset in it. Never an address that changes from run to run."""

    @property
    def is_library(self) -> bool:
        return bool(_LIBRARY_FUNCTION.match(self.function) or _LIBRARY_PLACE.search(self.place))

    def shortened(self) -> "Frame":
        """Without folders, which differ between machines."""
        return Frame(self.function, re.split(r"[/\\]", self.place)[-1])


def own_top(stack: Sequence[Frame]) -> Frame:
    """The innermost frame outside the libraries; failing that, the innermost."""
    own = [frame for frame in stack if not frame.is_library] or stack
    return own[0].shortened() if own else Frame()


def recurring(stack: Sequence[Frame]) -> Frame:
    """A frame of an endless recursion, the same wherever in the cycle the stack ran out."""
    repeated = [frame for frame, times in Counter(stack).items() if times > 2]
    return own_top(sorted(repeated) or stack)


def sanitizer_stack(text: str) -> list[Frame]:
    """The first stack in the text; later ones tell where the memory came from."""
    stack: list[Frame] = []
    for number, words in _SANITIZER_FRAME.findall(text):
        if stack and number == "0":
            break
        if found := _IN_A_MODULE.fullmatch(words) or _IN_A_FILE.fullmatch(words):
            stack.append(Frame(found[1] or "", found[2]))
    return stack


def valgrind_stack(text: str) -> list[Frame]:
    stack = []
    for address, function, is_module, place in _VALGRIND_FRAME.findall(text):
        name = "" if function == "???" else function
        # Valgrind loads a program at the same address every time.
        stack.append(Frame(name, f"{place}+{address}" if is_module else place))
    return stack


def rust_stack(text: str) -> list[Frame]:
    return [Frame(function, place) for function, place in _RUST_FRAME.findall(text)]


def python_stack(text: str) -> list[Frame]:
    """In the order of the text."""
    return [Frame(function, f"{file}:{line}") for file, line, function in _PYTHON_FRAME.findall(text)]


def java_stack(text: str) -> list[Frame]:
    return [Frame(function, place) for function, place in _JAVA_FRAME.findall(text)]
