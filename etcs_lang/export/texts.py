"""Texts from definitions as comments and strings of C and Lua, in which they can only ever be text.

All results are printable ASCII on one line, since the compilers of embedded targets promise no more.
"""

import re

_SPELLINGS = {"‰": "per mille", "°": "deg ", "²": "^2", "µ": "u", "×": "x", "–": "-", "≤": "<=", "≥": ">="}
_ACTIVE_IN_C_COMMENT = re.compile(r"(?<=\*)(?=/)|(?<=/)(?=\*)|(?<=\?)(?=\?)")
"""Between the two characters that close a comment, open one, or begin a trigraph."""


def _is_plain(character: str) -> bool:
    return " " <= character <= "~"


def _one_ascii_line(text: str) -> str:
    def spelt(character: str) -> str:
        if _is_plain(character) and character != "\\":  # a backslash could join the next line to this one
            return character
        return _SPELLINGS.get(character, f"<U+{ord(character):04X}>")

    return "".join(map(spelt, " ".join(text.split())))


def c_comment(text: str) -> str:
    """What may stand between `/* ` and ` */`, on one line or wrapped at its spaces."""
    return _ACTIVE_IN_C_COMMENT.sub(" ", _one_ascii_line(text))


def lua_comment(text: str) -> str:
    """What may follow `-- `. The space keeps a leading `[[` from opening a long comment."""
    return _one_ascii_line(text)


def _literal(text: str, escaped: str, byte_form: str) -> str:
    def written(byte: int) -> str:
        if chr(byte) in escaped:
            return f"\\{chr(byte)}"
        if _is_plain(chr(byte)):
            return chr(byte)
        return byte_form.format(byte)

    return '"' + "".join(map(written, text.encode(errors="backslashreplace"))) + '"'


def c_string(text: str) -> str:
    """A literal of the text in UTF-8. An octal escape ends after three digits, where a hex one would run on."""
    return _literal(text, '"\\?', "\\{:03o}")


def lua_string(text: str) -> str:
    """A literal of the text in UTF-8, for Lua 5.2 to 5.4."""
    return _literal(text, '"\\', "\\{:03d}")
