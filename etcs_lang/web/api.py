"""What the page can ask, as functions from a request's body to its answer."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Annotated, Any, Literal, TypeVar

import msgspec
from msgspec.structs import replace

from etcs_lang.airgap import shape
from etcs_lang.codec.api import encode
from etcs_lang.codec.classes import Message
from etcs_lang.codec.framing import as_bytes
from etcs_lang.documents.writer import record_document
from etcs_lang.documents.yaml_writer import yaml_text
from etcs_lang.errors import EtcsError, InputError
from etcs_lang.inputs import FORMS, Reader, Settings
from etcs_lang.juridical.issues import ISSUES
from etcs_lang.language.traits import is_balise
from etcs_lang.line.assembly import in_running_order
from etcs_lang.line.passage import Passage
from etcs_lang.onboard.survey import Survey, survey
from etcs_lang.pictures.picture import Picture, picture, track_picture
from etcs_lang.records.reading import Reading
from etcs_lang.records.record import RawRecord
from etcs_lang.reports.differences import compare as changes_between
from etcs_lang.schema.definitions import Definitions
from etcs_lang.schema.model import KINDS, Kind
from etcs_lang.supervision import SupervisionError, Train
from etcs_lang.supervision.study import Study
from etcs_lang.web.editing import Edit, blank_message, edited
from etcs_lang.web.listing import folds, listed
from etcs_lang.web.outline import Json, outline, summary, title_of
from etcs_lang.web.routes import WORKSPACE_ROUTES
from etcs_lang.web.start import Start, records_of
from etcs_lang.web.trains import TRAINS, case_for
from etcs_lang.web.workspace import Bits, Edits, Workspace, Workspaces, digest_of

CHECKED_AT_ONCE = 2_000
T = TypeVar("T")
_KINDS = [*KINDS, *(f"jru {name}" for name in ISSUES)]


class _Request(msgspec.Struct, forbid_unknown_fields=True):
    pass


_Bits = Bits


class _InWorkspace(msgspec.Struct):
    """What every request about the whole input has, beside the keys of its route."""

    input: str | None = None
    edits: Edits = Edits()


class _Inspect(_Request):
    record: _Bits
    edit: Edit | None = None


class _New(_Request):
    kind: Kind
    version: str | None = None
    number: int | None = None


class _Export(_Request):
    record: _Bits
    form: Literal["hex", "shaped", "yaml"]
    label: str | None = None
    position_m: float | None = None
    time: str | None = None
    session: str | None = None
    aspect: str | None = None


class _Compare(_Request):
    old: _Bits
    new: _Bits


class _Picture(_Request):
    record: _Bits
    train: Annotated[str, msgspec.Meta(max_length=100_000)]
    before: Annotated[list[_Bits], msgspec.Meta(max_length=7)] = []
    after: Annotated[list[_Bits], msgspec.Meta(max_length=7)] = []


def _parsed(body: bytes, schema: type[T]) -> T:
    try:
        return msgspec.json.decode(body, type=schema)
    except (msgspec.DecodeError, RecursionError, UnicodeError) as error:
        raise InputError.of("input", f"the request is not as documented: {error}") from None


def _context(record: RawRecord) -> Json:
    """The page sends these back with an export."""
    return {
        "label": record.label or None,
        "position_m": record.position_m,
        "time": record.time or None,
        "session": record.session or None,
        "aspect": record.aspect or None,
    }


def _without_curves(train: Train, found: Survey) -> Picture:
    """Where not even a track is left to draw, the refusal says what the on-board did not use."""
    try:
        return track_picture(train, found.track)
    except SupervisionError as error:
        raise SupervisionError([*error.findings, *found.findings]) from None


class Api:
    def __init__(self, definitions: Definitions, version: str | None = None, start: Start | None = None) -> None:
        self.definitions, self.version = definitions, version
        self._start = start or Start(Settings(version=version, definitions=definitions))
        self.fixed_contents = self._start.contents
        self.workspaces = Workspaces(Workspace([], definitions, version))

    def in_workspace(self, route: str, body: bytes, _query: Mapping[str, str]) -> object:
        """The answer of one of WORKSPACE_ROUTES."""
        function, schema = WORKSPACE_ROUTES[route]
        named = _parsed(body, _InWorkspace)
        keys = _parsed(body, dict[str, msgspec.Raw])
        own_keys = {key: value for key, value in keys.items() if key not in _InWorkspace.__struct_fields__}
        request = _parsed(msgspec.json.encode(own_keys), schema)
        return function(self.workspaces.get(named.input, named.edits), request)

    def _reading(self, bits: _Bits, data: bytes | None = None) -> Reading:
        if bits.version:
            self.definitions.version(bits.version)
        return Reading(
            RawRecord(None, data or as_bytes(bits.hex)), bits.kind, bits.version or self.version, self.definitions
        )

    def choices(self, _body: bytes, query: Mapping[str, str]) -> Json:
        system = self.definitions.version(query.get("version") or self.version)
        numbers = sorted(number for number in system.messages if number is not None)
        frames = [*system.telegrams.values(), *(system.messages[number] for number in numbers)]
        blanks = [{"title": each.heading, "kind": each.kind, "number": each.number} for each in frames]
        return {
            "versions": self.definitions.versions,
            "kinds": _KINDS,
            "forms": FORMS,
            "blanks": blanks,
            "trains": list(TRAINS),
        }

    def _workspace(self, body: bytes, query: Mapping[str, str]) -> Workspace:
        """The records of an uploaded file."""
        kind, form, column, version = (query.get(name) or None for name in ("kind", "form", "column", "version"))
        if kind not in (None, *_KINDS) or form not in (None, *FORMS):
            raise InputError.of("input", f"kind is one of {', '.join(_KINDS)}; form is one of {', '.join(FORMS)}")
        settings = self._start.settings_for(body)
        if version:
            self.definitions.version(version)
        if kind and kind.startswith("jru "):
            settings = replace(settings, kind=None, jru_issue=kind.removeprefix("jru "))
        elif kind:
            settings = replace(settings, kind=kind, jru_issue=None)
        settings = replace(
            settings, form=form or settings.form, column=column or settings.column, version=version or settings.version
        )
        return Workspace.of_records(
            records_of(body, Reader(settings)),
            self.definitions,
            settings.version,
            name=query.get("name", ""),
            source=body,
            has_key=settings.key is not None,
            is_recording=settings.jru_issue is not None,
        )

    def start(self, _body: bytes, _query: Mapping[str, str]) -> Json:
        return self._start.offer()

    def read(self, body: bytes, query: Mapping[str, str]) -> Json:
        """With `findings=later`, a long input is listed before it is checked."""
        workspace = self._workspace(body, query)
        is_unchecked = query.get("findings") == "later" and len(workspace.readings) > CHECKED_AT_ONCE
        return self._listing(digest_of(body, query), workspace, is_unchecked=is_unchecked)

    def _listing(self, digest: str, workspace: Workspace, *, is_unchecked: bool) -> Json:
        """The records for the page's list. From here on, requests can name the input by its digest."""
        self.workspaces.keep(digest, workspace)
        found = [[] for _ in workspace.readings] if is_unchecked else workspace.findings
        records = [
            summary(reading) | _context(reading.record) | {"findings": msgspec.to_builtins(findings)}
            for reading, findings in zip(workspace.readings, found, strict=True)
        ]
        for entry, reading, fold in zip(records, workspace.readings, folds(workspace.readings), strict=True):
            entry.update(listed(reading), fold=fold)
        remarks = msgspec.to_builtins(workspace.remarks)
        return {"input": digest, "records": records, "remarks": remarks, "unchecked": is_unchecked}

    def inspect(self, body: bytes, _query: Mapping[str, str]) -> Json:
        request = _parsed(body, _Inspect)
        reading = self._reading(request.record)
        if request.edit:
            reading = edited(reading, request.edit)
        return outline(reading)

    def new(self, body: bytes, _query: Mapping[str, str]) -> Json:
        request = _parsed(body, _New)
        system = self.definitions.version(request.version or self.version)
        data = encode(blank_message(system, request.kind, request.number), strict=False, definitions=self.definitions)
        return outline(self._reading(_Bits("", request.kind, system.name), data))

    def export(self, body: bytes, _query: Mapping[str, str]) -> Json:
        request = _parsed(body, _Export)
        reading = self._reading(request.record)
        data = reading.record.data or b""
        if request.form == "yaml":
            record = reading.record
            record.label = request.label or ""
            record.position_m = request.position_m
            record.time = request.time or ""
            record.session = request.session or ""
            record.aspect = request.aspect or ""
            return {"text": yaml_text(record_document(reading, notes=True)) + "\n"}
        if request.form == "shaped":
            message = reading.message
            if message is None or not is_balise(message):
                raise InputError.of("input", "only a balise telegram that decodes can be shaped")
            if message.fill_to == 0:
                message.fill_to = message.fill = None
            data = shape(encode(message, strict=False, definitions=self.definitions))
        return {"text": data.hex().upper() + "\n"}

    def compare(self, body: bytes, _query: Mapping[str, str]) -> Json:
        request = _parsed(body, _Compare)
        changes = changes_between(self._reading(request.old), self._reading(request.new))
        return {
            "changes": [
                {"path": each.path, "old": each.old and str(each.old), "new": each.new and str(each.new)}
                for each in changes
            ]
        }

    def picture(self, body: bytes, _query: Mapping[str, str]) -> Any:
        request = _parsed(body, _Picture)
        case = case_for(request.train)
        chosen = self._reading(request.record)
        if chosen.valid_message is None:
            raise InputError.of("input", "a record with errors gives no picture")
        messages = self._with_its_group(chosen.valid_message, request.before, request.after)
        found = survey(messages, case.train, national_values=case.national_values, definitions=self.definitions)
        remarks = [finding.message for finding in found.findings]
        try:
            drawn = picture(Study(case, found.track))
        except SupervisionError as error:
            drawn = _without_curves(case.train, found)
            remarks.append(error.findings[0].message)
        return {**drawn._asdict(), "title": title_of(chosen), "remark": "\n".join(remarks)}

    def _with_its_group(self, chosen: Message, before: list[_Bits], after: list[_Bits]) -> list[Message]:
        """The telegrams of the passage that the chosen one is part of; any other message by itself."""
        earlier = self._sound_messages(before)
        run = [*earlier, chosen, *self._sound_messages(after)]
        for passage in in_running_order(run):
            if isinstance(passage, Passage) and any(balise.source == len(earlier) for balise in passage.balises):
                return [run[balise.source] for balise in passage.balises]
        return [chosen]

    def _sound_messages(self, records: list[_Bits]) -> list[Message]:
        found = []
        for bits in records:
            with suppress(EtcsError):  # a neighbour's faults are shown where it is the chosen one
                found.append(self._reading(bits).valid_message)
        return [message for message in found if message is not None]
