"""A run's events as juridical records."""

from collections.abc import Iterable, Iterator

from etcs_lang.juridical.issues import Issue, issue
from etcs_lang.juridical.record import write_record
from etcs_lang.onboard import events
from etcs_lang.onboard.events import Event
from etcs_lang.onboard.sending import position_block
from etcs_lang.onboard.tables import LEVELS, M_MODE

_OPERATED = {1: 17, 2: 33, 3: 48}
_NO_SPEED, _NO_DISTANCE = 1023, 32767
_UNKNOWN_DRIVER = int.from_bytes(b"?" * 16)
_SOLR = {
    "NID_LRBG": "NID_SOLR",
    "D_LRBG": "D_SOLR",
    "Q_DIRLRBG": "Q_DIRSOLR",
    "Q_DLRBG": "Q_DSOLR",
    "L_DOUBTOVER": "L_DOUBTOVER_SOLR",
    "L_DOUBTUNDER": "L_DOUBTUNDER_SOLR",
}


def juridical_records(trace: Iterable[Event], issue_name: str, engine: int) -> Iterator[bytes]:
    """Events that the issue has no record for are left out, as is all that happens without power."""
    form = issue(issue_name)
    for event in trace:
        number = events.NUMBERS.get(event.name)
        body = None if number is None or event.mode == "NP" else _body(event, form)
        if number is not None and body is not None:
            carried = bytes.fromhex(event.values.get("hex", ""))
            yield write_record(number, _header(event, form, engine) | body, form, carried)


def _header(event: Event, form: Issue, engine: int) -> dict[str, int]:
    seconds, tts = divmod(int(event.time * 20 + 1e-6), 20)
    block = position_block(event.position)
    return {
        "YEAR": 127,
        "MONTH": 15,
        "DAY": 0,  # a scenario has a clock, but no date
        "HOUR": seconds // 3600 % 24,
        "MINUTES": seconds // 60 % 60,
        "SECONDS": seconds % 60,
        "TTS": tts,
        **block,
        **{solr: block[name] for name, solr in _SOLR.items()},
        "Q_LRBG": int(event.position.lrbg is not None),
        "V_TRAIN": min(round(event.kmh), 600) if event.kmh else _NO_SPEED,
        "DRIVER_ID": _UNKNOWN_DRIVER,
        "NID_ENGINE": engine,
        "M_VERSION": _OPERATED[event.operated_x],
        "M_LEVEL": min(LEVELS.index(event.level), 3 if form.name == "4.0.0" else 4),  # 4.0.0 folds level 3 into 2
        "M_MODE": M_MODE.index(event.mode),
    }


def _raw(form: Issue, variable: str, name: str) -> int | None:
    return next((raw for raw, names in form.variables[variable].values.items() if name in names), None)


def _body(event: Event, form: Issue) -> dict[str, int] | None:
    values = event.values
    if event.name == events.DRIVER:
        words = (values["do"].replace("_", " "), values.get("subject"), values.get("selected"))
        action = _raw(form, "M_DRIVERACTIONS", " ".join(str(word) for word in words if word is not None))
        return None if action is None else {"M_DRIVERACTIONS": action}
    if event.name == events.MONITORING:
        return {
            **{name: _raw(form, name, values[name]) or 0 for name in ("M_SDMTYPE", "M_SDMSUPSTAT")},
            **{
                name: min(round(values[name]), 600) if name in values else _NO_SPEED
                for name in ("V_PERM", "V_SBI", "V_TARGET", "V_RELEASE")
            },
            "D_TARGET": min(round(values["D_TARGET"]), _NO_DISTANCE - 1) if "D_TARGET" in values else _NO_DISTANCE,
            "M_TTI": 0,
        }
    return {name: value for name, value in values.items() if name.isupper() and name != "NID_MESSAGE"}
