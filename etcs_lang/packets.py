"""The standard's packets and their list elements as classes. packets.pyi lists them for editors."""

from typing import Any

from etcs_lang.codec.classes import module_attribute, standard_names


def __getattr__(name: str) -> Any:
    # Kept, so that Python asks only once for each name.
    globals()[name] = value = module_attribute(__name__, name, messages=False)
    return value


def __dir__() -> list[str]:
    return standard_names(messages=False)
