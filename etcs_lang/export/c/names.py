"""C identifiers for the names in definitions, and the prefix of all that is exported.

Every part is written with `etcs_` and `ETCS_`. `with_prefix` puts the user's choice in their place, as the last step.
"""

import re

from etcs_lang.errors import UsageError, quoted

_KEYWORDS = """
    alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t class
    co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue decltype default
    delete do double dynamic_cast else enum explicit export extern false float for friend goto if inline int long
    mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected public register
    reinterpret_cast requires restrict return short signed sizeof static static_assert static_cast struct switch
    template this thread_local throw true try typedef typeid typename typeof typeof_unqual union unsigned using
    virtual void volatile wchar_t while xor xor_eq
"""
_MACROS = """
    BUFSIZ CHAR_BIT CLOCKS_PER_SEC DEBUG EDOM EILSEQ EOF ERANGE EXIT_FAILURE EXIT_SUCCESS FALSE HUGE_VAL I INFINITY
    L_ctermid L_cuserid L_tmpnam M_E M_LN2 M_LN10 M_LOG2E M_LOG10E M_PI M_PI_2 M_PI_4 M_SQRT2 M_SQRT1_2 NAN NDEBUG NULL
    P_tmpdir SEEK_CUR SEEK_DATA SEEK_END SEEK_HOLE SEEK_SET TRUE BIG_ENDIAN BYTE_ORDER LITTLE_ENDIAN PDP_ENDIAN
    FD_SETSIZE NFDBITS WCONTINUED WEXITED WNOHANG WNOWAIT WSTOPPED WUNTRACED AVR MSP430
    assert complex errno i386 imaginary linux mips noreturn offsetof sparc stderr stdin stdout sun unix
"""
_RESERVED = frozenset([*_KEYWORDS.split(), *_MACROS.split()])
_LIKE_A_STANDARD_NAME = re.compile(
    r"\w+_t"
    r"|(U?INT\w*|SIZE|PTRDIFF|SIG_ATOMIC|WCHAR|WINT|[SU]?CHAR|U?SHRT|U?L?LONG|RAND|MB_CUR|MB_LEN|FILENAME|FOPEN|TMP)"
    r"_(MAX|MIN|WIDTH)"
    r"|(PRI|SCN)[diouxX]\w+"
)
_PREFIX = re.compile(r"[A-Za-z][A-Za-z0-9_]{0,31}")
_STANDARD_PREFIXES = frozenset(["A", "D", "G", "L", "M", "N", "NC", "NID", "Q", "T", "V", "X"])  # 7.3.2.11
_STRING_COMMENT_OR_PREFIX = re.compile(
    r"""(?P<literal>"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])+')|(?P<comment>/\*.*?\*/)|\b(?:etcs|ETCS)_""", re.DOTALL
)
_IDENTIFIER = re.compile(r"\b[A-Za-z_]\w*")
_PREFIX_IN_COMMENT = re.compile(r"\b(?:etcs|ETCS)_(?!tool\b)")


def checked_prefix(prefix: str) -> str:
    """The prefix without the `_` that joins it to a name."""
    if not _PREFIX.fullmatch(prefix):
        message = f"{quoted(prefix)} cannot begin a C name; use a letter, then up to 31 letters, digits and _"
        raise UsageError.of("usage", message)
    first_word = prefix.partition("_")[0].upper()
    if first_word in _STANDARD_PREFIXES:
        # Its macros could replace members, which would then have to give up the standard's names.
        message = f"{quoted(prefix)} cannot be the prefix, since the standard's variables begin with {first_word}_"
        raise UsageError.of("usage", message)
    return prefix.rstrip("_")


def with_prefix(text: str, prefix: str) -> str:
    """The C text with another prefix in its code and comments. Strings stay as they are."""
    replacements = {"etcs_": f"{prefix}_", "ETCS_": f"{prefix.upper()}_"}

    def replaced(match: re.Match[str]) -> str:
        if match["literal"]:
            return match[0]
        if match["comment"]:
            return _PREFIX_IN_COMMENT.sub(lambda inner: replacements[inner[0]], match[0])
        return replacements[match[0]]

    return _STRING_COMMENT_OR_PREFIX.sub(replaced, text)


def refuse_clashes(text: str, prefix: str) -> None:
    """A prefix such as `put` would turn `etcs_text` into `put_text`, which the tool has as a name of its own."""
    code = _STRING_COMMENT_OR_PREFIX.sub(lambda match: " " if match.lastgroup else match[0], text)
    names = set(_IDENTIFIER.findall(code))
    ours = {name for name in names if name.startswith(("etcs_", "ETCS_"))}
    clashes = {with_prefix(name, prefix) for name in ours} & (names - ours)
    if clashes:
        message = f"{quoted(prefix)} cannot be the prefix, since the exported code has another use for {min(clashes)}"
        raise UsageError.of("usage", message)


def member_names(attributes: list[str], prefix: str) -> dict[str, str]:
    """The members of one struct. A name stays as it is unless C, C++ or this export has a use for it."""
    ours = ("etcs_", "ETCS_", f"{prefix}_", f"{prefix.upper()}_")
    taken = set(attributes)
    names = {}
    for attribute in attributes:
        name = attribute
        if attribute.startswith(ours):
            name = f"_{attribute[0].lower()}{attribute[1:]}"  # no prefix begins with _, and a member may
        elif attribute in _RESERVED or _LIKE_A_STANDARD_NAME.fullmatch(attribute):
            name = f"{attribute}_"
        while name != attribute and name in taken:
            name += "_"
        taken.add(name)
        names[attribute] = name
    return names


class StructNames:
    """Hands out the names that follow `etcs_` in types. They begin with a capital, which none of our own do."""

    def __init__(self, prefix: str) -> None:
        self._is_like_macros = prefix == prefix.upper()
        self._taken: set[str] = set()

    def claim(self, wanted: str, version: str) -> str:
        """A second layout of one name is told apart by the first version that has it."""
        name = wanted
        is_like_a_macro = self._is_like_macros and (name == name.upper() or name.startswith("TYPE_"))
        if name[0].islower() or name == "NONE" or is_like_a_macro:
            name = f"Own_{name}"
        if not self._is_free(name):
            name += f"_v{version.replace('.', '_')}"
        while not self._is_free(name):
            name += "x"
        self._taken |= {name, f"{name}_list"}
        return name

    def _is_free(self, name: str) -> bool:
        return self._taken.isdisjoint([name, f"{name}_list"])
