"""Messages to the RBC, as real bits in the session's version (3.6.5; for version 1, 6.6.3.4.5)."""

from math import ceil
from typing import Any, get_args

from etcs_lang.codec.api import encode
from etcs_lang.codec.classes import class_for
from etcs_lang.onboard import events
from etcs_lang.onboard.events import Position
from etcs_lang.onboard.state import Cycle, Session
from etcs_lang.onboard.tables import LEVELS, M_MODE
from etcs_lang.schema.model import Repeat, SystemVersion, leaves
from etcs_lang.supervision.track import Reference
from etcs_lang.supervision.train import AxleLoad, CantDeficiency

_BEFORE_A_SESSION = (154, 155)
_WITH_POSITION = (129, 130, 132, 136, 147, 150, 157)
_UNKNOWN, _UNKNOWN_DISTANCE = 2, 32767
_STANDSTILL = 127
_CATEGORY_BITS = {"freight_p": 0, "freight_g": 1, "passenger_p": 2}
_X1_CANT_BITS = (1, 2, 3, 4, 5, 6, 13, 7, 12, 0, 8)
_X1_AXLE_LOADS = (32, 34, 36, 36, 40, 40, 40, 45, 45, 45, 45, 50, 50)


def open_session(cycle: Cycle, rbc: tuple[int, int] = (0, 0)) -> None:
    if cycle.state.session is None:
        cycle.state.session = Session("2.1", False, rbc)
        cycle.send(155)


def position_block(position: Position) -> dict[str, int]:
    """The variables that a position report shares with a juridical record's header."""
    front, doubt, lrbg = position
    if lrbg is None:
        distances = dict.fromkeys(("D_LRBG", "L_DOUBTOVER", "L_DOUBTUNDER"), _UNKNOWN_DISTANCE)
        return {"Q_SCALE": 1, "NID_LRBG": 2**24 - 1, "Q_DIRLRBG": _UNKNOWN, "Q_DLRBG": _UNKNOWN, **distances}
    distance = front - lrbg.position
    scale = 1 if max(abs(distance), doubt) < _UNKNOWN_DISTANCE - 1 else 10
    return {
        "Q_SCALE": 1 + (scale == 10),
        "NID_LRBG": _number(lrbg),
        "D_LRBG": min(round(abs(distance) / scale), _UNKNOWN_DISTANCE),
        "Q_DIRLRBG": _direction(lrbg, True),
        "Q_DLRBG": _direction(lrbg, distance >= 0),
        **dict.fromkeys(("L_DOUBTOVER", "L_DOUBTUNDER"), min(ceil(doubt / scale), _UNKNOWN_DISTANCE)),
    }


def _number(group: Reference) -> int:
    return group.identity[0] << 14 | group.identity[1]


def _direction(group: Reference | None, is_forward: bool) -> int:
    return _UNKNOWN if group is None or group.is_nominal is None else int(group.is_nominal == is_forward)


def _make(layout: Any, **values: Any) -> Any:
    """Of the values, those that this version has; its other variables are 0."""
    made = class_for(layout)
    plain = [row.attribute for row in layout.members if not isinstance(row, Repeat)]
    return made(
        **{name: value for name, value in values.items() if name in made.__struct_fields__}
        | {name: 0 for name in plain if name not in values and name in _ZERO_IF_UNKNOWN}
    )


_ZERO_IF_UNKNOWN = frozenset(["M_LOADINGGAUGE", "M_AIRTIGHT", "NID_OPERATIONAL", "Q_LENGTH", "Q_INTEGRITY"])


def _position_report(cycle: Cycle, system: SystemVersion) -> Any:
    state, lrbg = cycle.state, cycle.position.lrbg
    mode = "SH" if state.mode == "PS" and system.name < "2" else state.mode
    number, previous = 0, 2**24 - 1
    if lrbg and lrbg.is_nominal is None:  # the previous group then gives the direction (3.4.2.3.3)
        number = 1
        if len(state.groups) > 1:
            previous = _number(state.groups[-2])
            lrbg = Reference(lrbg.identity, lrbg.position, state.groups[-2].position < lrbg.position)
    return _make(
        system.packet("train", number),
        **position_block(cycle.position._replace(lrbg=lrbg)),
        NID_PRVLRBG=previous,
        V_TRAIN=_STANDSTILL
        if cycle.is_standing and _STANDSTILL in system.variables["V_TRAIN"].values
        else min(int(cycle.kmh / 5), 120),
        Q_DIRTRAIN=_direction(lrbg, cycle.inputs.kmh >= 0),
        M_MODE=M_MODE.index(mode),
        M_LEVEL=min(LEVELS.index(state.level), 3 if system.name > "3" else 4),
        NID_NTC=state.NID_NTC if state.level == "NTC" else None,
    )


def _train_data(cycle: Cycle, system: SystemVersion) -> Any:
    train = cycle.setup.train
    cant, load = (
        get_args(CantDeficiency).index(train.cant_deficiency_mm),
        get_args(AxleLoad).index(train.axle_load_category),
    )
    categories = sum(1 << _CATEGORY_BITS[each] for each in train.other_categories or [train.brake_position])
    return _make(
        system.packet("train", 11),
        NC_CDTRAIN=cant,
        NC_TRAIN=categories << 9 | 1 << _X1_CANT_BITS[cant] if system.name < "2" else categories,
        L_TRAIN=ceil(train.length_m),
        V_MAXTRAIN=int(min(train.max_speed_kmh or 600, 600) / 5),
        M_AXLELOADCAT=load,
        M_AXLELOAD=_X1_AXLE_LOADS[load],
        N_AXLE=1023,
    )


def _versions(cycle: Cycle, system: SystemVersion) -> Any:
    if system.name < "2.1":
        return _make(system.packet("train", 3))
    layout = system.packet("train", 2)
    element = class_for(next(row for row in leaves(layout.rows) if isinstance(row, Repeat)).element)
    return _make(
        layout, versions=[element(M_VERSION=raw) for raw in (48, 33, 17) if raw >> 4 <= cycle.setup.equipment.highest_x]
    )


def _is_report_due(cycle: Cycle) -> bool:
    state, wanted = cycle.state, cycle.state.reporting
    is_due = cycle.must_report or bool(cycle.errors) or (state.was_moving and cycle.is_standing)
    if wanted is None:
        return is_due
    rear = cycle.min_front - cycle.setup.train.length_m
    ahead = tuple(
        (place, by_front) for place, by_front in wanted.places if place > (cycle.max_front if by_front else rear)
    )
    if ahead != wanted.places:
        state.reporting = wanted._replace(places=ahead)
    time, place = state.reported
    return (
        is_due
        or ahead != wanted.places
        or cycle.time - time >= wanted.every_s
        or abs(cycle.front - place) >= wanted.every_m
    )


def send_all(cycle: Cycle) -> None:
    state, session = cycle.state, cycle.state.session
    if session is None or state.mode not in M_MODE:
        return
    if _is_report_due(cycle):
        errors = cycle.errors if session.version >= "2" else [error for error in cycle.errors if error < 7]
        for error in errors:
            cycle.send(136, M_ERROR=error)
        if not any(number in _WITH_POSITION for number, _ in cycle.outbox):
            cycle.send(136)
    for number, values in cycle.outbox:
        if session.is_established or number in _BEFORE_A_SESSION:
            state.sent_stamp = max(round(cycle.time * 100), state.sent_stamp + 1)  # 3.16.3.3.2
            bits = _bits(cycle, cycle.setup.definitions.version(session.version), number, values)
            cycle.record(
                events.TO_RBC,
                NID_C=session.rbc[0],
                NID_RBC=session.rbc[1],
                NID_MESSAGE=number,
                **values,
                hex=bits.hex().upper(),
            )
            if number in (129, 130):
                state.session = session = session._replace(awaited=session.awaited | {number})
            if number in _WITH_POSITION:
                state.reported = cycle.time, cycle.front


def _bits(cycle: Cycle, system: SystemVersion, number: int, values: dict[str, int]) -> bytes:
    packets = [_position_report(cycle, system)] if number in _WITH_POSITION else []
    if number in (129, 159):
        packets.append((_train_data if number == 129 else _versions)(cycle, system))
    if "M_ERROR" in values:
        packets.append(_make(system.packet("train", 4), **values))
    if number == 147 and system.name < "2":
        values = values | {"Q_EMERGENCYSTOP": (0, 0, 2, 1)[values["Q_EMERGENCYSTOP"]]}
    header = {
        "T_TRAIN": cycle.state.sent_stamp,
        "NID_ENGINE": cycle.setup.equipment.NID_ENGINE,
        "Q_TRACKDEL": 0,
        "Q_MARQSTREASON": 1,
    }
    message = _make(system.messages[number], **header | values, packets=packets, version=system.name)
    return encode(
        message, strict=False, definitions=cycle.setup.definitions
    )  # LS is a spare mode to version 1, yet is sent
