"""Packets of a user's own definitions. Nothing is known of their meaning, so any valid values will do."""

from functools import partial

from etcs_lang.documents.writer import to_document
from etcs_lang.language.numbers import TrackMessage
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.schema.model import Layout, SystemVersion
from etcs_lang.testing.builder import Builder, Part, Plan, simplest
from etcs_lang.testing.lines.extras_writing import Draft, Needs, Recipe
from etcs_lang.testing.lines.plan import Entry
from etcs_lang.testing.wishes import Impossible


def is_standard(layout: Layout, system: SystemVersion) -> bool:
    """A user may take a number that this version leaves free and another version uses."""
    assert layout.number is not None
    standard = STANDARD_DEFINITIONS.nearest(system.version.m_version).packet("track", layout.number)
    return standard.number is not None and layout.application is None


def own_recipe(layout: Layout) -> Recipe:
    return Recipe(partial(_make, layout), Needs.ANY_LEVEL)


def _make(layout: Layout, draft: Draft) -> list[Entry]:
    system, medium = draft.system, draft.sender.medium
    frame = system.telegrams["balise"] if medium == "balise" else system.messages[TrackMessage.GENERAL_MESSAGE]
    plan = Plan(Part(frame), medium, [Part(layout)])
    try:
        message = Builder(system, draft.below).message(plan)
    except Impossible:  # what was drawn may not fit, where the least does
        message = Builder(system, simplest).message(plan)
    written: Entry = to_document(message, draft.plan.order.definitions, units=True)["packets"][0]
    assert layout.number is not None
    return [written | draft.packet(layout.number)]
