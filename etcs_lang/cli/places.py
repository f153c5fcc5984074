"""Options that take a place or a length."""

from math import isfinite

import click

from etcs_lang.errors import quoted
from etcs_lang.records.positions import read_position


def _metres(text: str) -> float | None:
    """Written as in an input, but always with a decimal point."""
    position = read_position(text)
    metres = None if position is None else position.readings.get("point")
    if metres is None or not isfinite(metres):
        return None
    return metres


def place_in_metres(_context: object, _option: object, text: str | None) -> float | None:
    if text is None:
        return None
    metres = _metres(text)
    if metres is None:
        raise click.BadParameter(f"{quoted(text)} is no place; expected metres, or one like 12.3km or 12+300")
    return metres


def length_in_metres(_context: object, _option: object, text: str | None) -> int | None:
    if text is None:
        return None
    metres = _metres(text)
    if metres is None or metres <= 0:
        raise click.BadParameter(f"{quoted(text)} is no length; expected metres, or one like 20km")
    if not float(metres).is_integer():
        raise click.BadParameter(f"{quoted(text)} is no whole number of metres")
    return int(metres)
