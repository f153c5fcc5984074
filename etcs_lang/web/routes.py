"""The routes that ask about the whole input. Each is a function of a workspace and of a request of its own."""

from collections.abc import Callable
from typing import Any

import msgspec

from etcs_lang.web.causes import causes
from etcs_lang.web.in_force import TrackRequest, track
from etcs_lang.web.line import LineRequest, line
from etcs_lang.web.line_run import RunRequest, run
from etcs_lang.web.outline import Json
from etcs_lang.web.places import places
from etcs_lang.web.record_request import RecordRequest
from etcs_lang.web.saving import ReportRequest, SaveRequest, report, save
from etcs_lang.web.search import ListingRequest, SearchRequest, listing, search
from etcs_lang.web.workspace import Workspace


class CheckRequest(msgspec.Struct, forbid_unknown_fields=True):
    pass


def check(workspace: Workspace, _request: CheckRequest) -> Json:
    """The findings of the records that have any, each after the record's index."""
    return {"findings": [(index, found) for index, found in enumerate(workspace.findings) if found]}


def progress(workspace: Workspace, _request: CheckRequest) -> Json:
    """How far the check has come. It does not start one."""
    return {"checked": workspace.checked, "records": len(workspace.readings)}


WORKSPACE_ROUTES: dict[str, tuple[Callable[[Workspace, Any], object], type[msgspec.Struct]]] = {
    "causes": (causes, RecordRequest),
    "check": (check, CheckRequest),
    "line": (line, LineRequest),
    "run": (run, RunRequest),
    "progress": (progress, CheckRequest),
    "places": (places, RecordRequest),
    "search": (search, SearchRequest),
    "listing": (listing, ListingRequest),
    "track": (track, TrackRequest),
    "save": (save, SaveRequest),
    "report": (report, ReportRequest),
}
