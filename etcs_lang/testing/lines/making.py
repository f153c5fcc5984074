"""From an order to the plain data of a line file."""

from etcs_lang.line.packing import USUAL_BALISES
from etcs_lang.testing.builder import Below
from etcs_lang.testing.lines.extras import add_extras
from etcs_lang.testing.lines.plan import Entry, LineOrder, LinePlan, PlannedGroup, PlannedRadio
from etcs_lang.testing.lines.skeleton import skeleton

_FORMAT = 1
_ROOMY_TELEGRAMS = 6
"""So many hold whatever a group is given to send."""


def line_document(order: LineOrder, below: Below) -> Entry:
    """Raises UsageError for an order that no line can meet."""
    plan = skeleton(order, below)
    add_extras(plan, below)
    return document_of(plan)


def document_of(plan: LinePlan) -> Entry:
    region = plan.groups[0].NID_C
    document: Entry = {
        "format": _FORMAT,
        "title": f"A made-up level {plan.order.level} line of {plan.end_m} m",
        "version": str(plan.version),
        "NID_C": region,
        "end_m": plan.end_m,
        "balises": "auto",
        "spacing_m": plan.spacing_m,
    }
    lists: dict[str, list[Entry] | list[list[int]]] = {
        "speeds": [list(step) for step in plan.speeds],
        "gradients": [list(step) for step in plan.gradients],
        "restrictions": plan.restrictions,
        "modes": plan.modes,
        "levels": [border.entry for border in plan.borders],
        "groups": [_group(group, region) for group in plan.groups],
        "radio": [_radio(radio) for radio in plan.radio],
    }
    return document | {key: entries for key, entries in lists.items() if entries}


def _group(group: PlannedGroup, region: int) -> Entry:
    entry: Entry = {"name": group.name}
    if region != group.NID_C:
        entry["NID_C"] = group.NID_C
    entry |= {"NID_BG": group.NID_BG, "at_m": group.at_m}
    if group.is_turned:
        entry["faces"] = "falling"
    if group.is_turned and group.aspects:
        entry["towards"] = "rising"
    if not group.is_linked:
        entry["linked"] = False
    if group.is_duplicated:
        entry["duplicated"] = True
    if balises := _balises(group):
        entry["balises"] = balises
    entry |= group.options
    if group.aspects:
        entry["aspects"] = {name: authority.entry for name, authority in group.aspects.items()}
    if group.packets:
        entry["packets"] = group.packets
    return entry


def _balises(group: PlannedGroup) -> int | None:
    """None leaves it to the packing, where the planned number might not hold what the group sends."""
    balises = group.least_balises
    if group.is_duplicated:
        balises += balises % 2
    telegrams = balises // 2 if group.is_duplicated else balises
    is_laden = bool(group.aspects or group.packets) or group.role == "infill"
    if balises == USUAL_BALISES or (is_laden and telegrams < _ROOMY_TELEGRAMS):
        return None
    return balises


def _radio(radio: PlannedRadio) -> Entry:
    entry: Entry = {"from": radio.group.name, "at_m": radio.at_m}
    if radio.is_acknowledged:
        entry["M_ACK"] = True
    if radio.authority and radio.group.is_turned:
        entry["towards"] = "rising"
    if radio.authority:
        entry |= radio.authority.entry
    if radio.packets:
        entry["packets"] = radio.packets
    return entry
