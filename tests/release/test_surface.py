"""What users' programs rely on. A line of surface.txt may never go; run this file to add new ones."""

import inspect
from importlib import import_module
from pathlib import Path

import click
import msgspec
import pytest

import etcs_lang
from etcs_lang.cli import COMMANDS, etcs
from etcs_lang.web.app import ROUTES

RECORDED = Path(__file__).with_name("surface.txt")
DOCS = Path(__file__).parent.parent.parent / "docs"
DOCUMENTED = ["", ".airgap", ".bulk", ".interop", ".supervision", ".testing", ".testing.strategies", ".translation"]
GENERATED = [".messages", ".packets"]


def parameters(name, function):
    for place, each in enumerate(inspect.signature(function).parameters.values()):
        is_plain = isinstance(each.default, str | int | float | tuple | None) and not isinstance(
            each.default, msgspec.Struct
        )
        default = "" if each.default is each.empty else f"={each.default!r}" if is_plain else "=..."
        position = "" if each.kind in (each.KEYWORD_ONLY, each.VAR_KEYWORD) else f"{place}: "
        yield f"{name}({position}{each.name}{default})"


def python_surface():
    for suffix in DOCUMENTED + GENERATED:
        module = import_module(f"etcs_lang{suffix}")
        for name in module.__all__:
            value, full = getattr(module, name), f"{module.__name__}.{name}"
            if suffix in GENERATED:
                yield " ".join([full, *sorted(value.__struct_fields__)])
                continue
            yield full
            fields = getattr(value, "__struct_fields__", None) or getattr(value, "_fields", ())
            fields = ["national_values"] if name == "Track" else fields  # otherwise it is only passed on
            yield from (f"{full}.{field}" for field in fields if not field.startswith("_"))
            if inspect.isfunction(value) or (
                inspect.isclass(value) and name in ("Motion", "NationalValues", "Supervisor", "Train")
            ):
                yield from parameters(full, value)


def command_surface():
    for name in COMMANDS:
        yield f"etcs {name}"
        for option in etcs.get_command(None, name).params:
            for flag in (*option.opts, *option.secondary_opts) if isinstance(option, click.Option) else ():
                yield f"etcs {name} {flag}"
            yield from (f"etcs {name} {option.opts[-1]} {choice}" for choice in getattr(option.type, "choices", ()))


def surface():
    return {*python_surface(), *command_surface(), *(f"{method} /api/{name}" for name, method in ROUTES.items())}


def test_nothing_public_has_gone():
    assert sorted(set(RECORDED.read_text().splitlines()) - surface()) == []


def test_nothing_became_public_unrecorded():
    assert sorted(surface() - set(RECORDED.read_text().splitlines())) == []


def test_only_the_documented_modules_export():
    root = Path(etcs_lang.__file__).parent
    exporting = {
        ".".join(["", *path.relative_to(root).with_suffix("").parts]).removesuffix(".__init__")
        for path in root.rglob("*.py")
        if "\n__all__" in path.read_text(encoding="utf-8")
    }
    assert exporting - set(GENERATED) == set(DOCUMENTED)


@pytest.mark.parametrize("suffix", DOCUMENTED)
def test_each_public_name_is_in_the_manual(suffix):
    manual = "".join(page.read_text(encoding="utf-8") for page in DOCS.glob("*.md"))
    assert [name for name in import_module(f"etcs_lang{suffix}").__all__ if f"`{name}" not in manual] == []


@pytest.mark.parametrize("name", COMMANDS)
def test_each_help_has_an_example(name):
    assert f"etcs {name}" in etcs.get_command(None, name).help.partition("Example")[2]


if __name__ == "__main__":
    known = set(RECORDED.read_text().splitlines()) if RECORDED.exists() else set()
    RECORDED.write_text("".join(f"{line}\n" for line in sorted(known | surface())))
