"""The findings of one record, grouped by what probably caused them, as in the report of `etcs check`."""

import msgspec

from etcs_lang.reports.assessment import Item, Sender
from etcs_lang.reports.assessment_causes import causes as grouped
from etcs_lang.web.outline import Json
from etcs_lang.web.record_request import RecordRequest
from etcs_lang.web.workspace import Workspace


def causes(workspace: Workspace, request: RecordRequest) -> Json:
    sender = Sender.of(request.reading_in(workspace))
    items = [Item(report, sender) for report in workspace.reports if report.origin.number == request.index]
    return {
        "causes": [
            {
                "title": cause.title,
                "severity": cause.severity,
                "rule": cause.rule,
                "findings": [msgspec.to_builtins(item.report.finding) for item in cause.items],
            }
            for cause in grouped(items)
        ]
    }
