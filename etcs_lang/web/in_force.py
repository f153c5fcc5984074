"""What is in force at a record: what `etcs curves --train` makes of the input up to it, and the rest of its group."""

from bisect import bisect_right
from collections.abc import Sequence
from math import inf
from threading import Lock
from typing import Annotated

import msgspec

from etcs_lang.errors import InputError, errors_in
from etcs_lang.language.traits import is_balise
from etcs_lang.line.assembly import passages
from etcs_lang.line.balise import Balise, Header
from etcs_lang.line.passage import Passage
from etcs_lang.onboard.survey import Survey, Surveys
from etcs_lang.pictures.picture import Picture, picture, track_picture
from etcs_lang.records.reading import Reading
from etcs_lang.reports.curves import target_name
from etcs_lang.supervision import SupervisionError
from etcs_lang.supervision.case_file import Case
from etcs_lang.supervision.profile import spans, speed_profile
from etcs_lang.supervision.receptions import Placed, receptions_of
from etcs_lang.supervision.study import Study
from etcs_lang.web.outline import Json
from etcs_lang.web.trains import case_for
from etcs_lang.web.workspace import Workspace

Figure = tuple[str, str]
"""A name, and its value in words."""


class TrackRequest(msgspec.Struct, forbid_unknown_fields=True):
    index: Annotated[int, msgspec.Meta(ge=0)]
    train: Annotated[str, msgspec.Meta(max_length=100_000)]
    own_aspect: bool = False
    """The train meets this record's aspect of its group, and not the first."""


class _Usable:
    """The records without errors, as the command takes them, and the groups that they form."""

    def __init__(self, readings: Sequence[Reading]) -> None:
        self.placed: dict[int, Placed] = {}
        balises = []
        for index, reading in enumerate(readings):
            record, message = reading.record, reading.message
            if message is None or errors_in(reading.findings):
                continue
            self.placed[index] = Placed(message, record.position_m, record.source, record.line, record.aspect)
            if is_balise(message):
                balises.append(Balise(Header.of(message), message, record.position_m, index, record.aspect))
        self._indices = list(self.placed)
        self.passages: dict[int, list[Passage[int]]] = {}
        """Those that a telegram is part of. A fixed balise is in one for each aspect."""
        for passage in passages(balises):
            for balise in passage.balises:
                self.passages.setdefault(balise.source, []).append(passage)

    def end_of_group(self, index: int) -> int:
        sources = (balise.source for passage in self.passages.get(index, []) for balise in passage.balises)
        return max(sources, default=index)

    def later_aspect(self, index: int) -> Passage[int] | None:
        """The telegram's passage, if a train that meets each first aspect does not read it."""
        found = self.passages.get(index, [])
        if not found or any(passage.is_first_aspect for passage in found):
            return None
        return found[0]

    def up_to(self, last: int, shown: Passage[int] | None) -> list[Placed]:
        """With `shown`, the other aspects of that group are left out."""
        indices = self._indices[: bisect_right(self._indices, last)]
        if shown is not None:
            own = {balise.source for balise in shown.balises}
            indices = [index for index in indices if index in own or not self._is_rival(index, shown)]
        return [self.placed[index] for index in indices]

    def _is_rival(self, index: int, shown: Passage[int]) -> bool:
        return any(each.aspect and each.identity == shown.identity for each in self.passages.get(index, []))


class _LatestSurveys:
    """Keeps the snapshots of the latest train. They outlast an edit, since `Surveys` sees which of them still hold."""

    def __init__(self) -> None:
        self._lock = Lock()
        self._kept: tuple[object, Surveys] | None = None

    def survey(self, workspace: Workspace, case: Case, placed: Sequence[Placed]) -> Survey:
        key = case, workspace.definitions
        with self._lock:
            if self._kept is None or self._kept[0] != key:
                surveys = Surveys(case.train, national_values=case.national_values, definitions=workspace.definitions)
                self._kept = key, surveys
            return self._kept[1].of(list(receptions_of(placed)))


_LATEST = _LatestSurveys()


def track(workspace: Workspace, request: TrackRequest) -> Json:
    index = request.index
    if index >= len(workspace.readings):
        raise InputError.of("input", f"there is no record {index}: the input has {len(workspace.readings)}, from 0")
    case = case_for(request.train)
    usable = workspace.once("usable", lambda: _Usable(workspace.readings))
    last, later_aspect = usable.end_of_group(index), usable.later_aspect(index)
    placed = usable.up_to(last, later_aspect if request.own_aspect else None)
    found = _LATEST.survey(workspace, case, placed)

    study, drawn, lack = _study_and_picture(case, found)
    return {
        "last": last,
        "left_out": sum(each not in usable.placed for each in range(last + 1)),
        "is_left_out": index not in usable.placed,
        "later_aspect": later_aspect.aspect if later_aspect else None,
        "figures": _figures(case, found, study),
        "targets": [target_name(target) for target in study.targets] if study else [],
        "front": found.front,
        "picture": drawn._asdict() if drawn else None,
        "lack": lack,
        "remarks": [{"line": each.line, "message": each.message} for each in found.findings],
    }


def _study_and_picture(case: Case, found: Survey) -> tuple[Study | None, Picture | None, str]:
    """As much as the track allows, and in words why there is no more."""
    try:
        study = Study(case, found.track)
        return study, picture(study), ""
    except SupervisionError as without_curves:
        try:
            return None, track_picture(case.train, found.track), without_curves.findings[0].message
        except SupervisionError as without_track:
            return None, None, without_track.findings[0].message


def _figures(case: Case, found: Survey, study: Study | None) -> list[Figure]:
    figures = [("Speed in force", _speed_in_force(case, found, study))]
    if study is None:
        return [*figures, ("End of authority (EOA)", "none")]
    figures.append(("Highest speed on the way", f"{study.top_speed(study.targets[-1]):g} km/h"))
    targets = {target.kind: target for target in study.supervisor.targets}
    if limit := targets.get("LOA"):
        figures.append(("Limit of authority (LOA)", f"{_metres(limit.location)}, at {limit.kmh:g} km/h"))
    elif end := targets.get("EOA"):
        figures.append(("End of authority (EOA)", _metres(end.location)))
    else:
        figures.append(("End of authority (EOA)", "none"))
    if supervised := targets.get("SvL"):
        figures.append(("Supervised location (SvL)", _metres(supervised.location)))
    if study.supervisor.release_kmh is not None:
        figures.append(("Release speed", f"{round(study.supervisor.release_kmh, 1):g} km/h"))
    return figures


def _speed_in_force(case: Case, found: Survey, study: Study | None) -> str:
    """The ceiling at the train's place. Where the track gives no line speed, the train's own maximum would mislead."""
    place = found.front
    if not any(each.start <= place < each.end for each in found.track.line_speeds):
        return f"not given at {_metres(place)}"
    profile = study.supervisor.speed_profile if study else speed_profile(case.train, found.track)
    kmh = next((kmh for start, end, kmh in spans(profile) if start <= place < end), inf)
    return f"{kmh:g} km/h at {_metres(place)}"


def _metres(place: float) -> str:
    """As the command writes a place."""
    return f"{place:.1f}".removesuffix(".0") + " m"
