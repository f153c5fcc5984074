"""Documents as input."""

from collections.abc import Iterable, Iterator

from etcs_lang.documents.stream import read_documents
from etcs_lang.inputs.intake import Intake
from etcs_lang.inputs.own_document import OwnDocuments
from etcs_lang.records.lines import Line
from etcs_lang.records.record import Record


def document_records(lines: Iterable[Line], intake: Intake) -> Iterator[Record]:
    intake.recognised("documents")
    own = OwnDocuments(intake)
    for line, document, findings in read_documents(lines):
        record = Record(line, None, findings=findings)
        if document is not None:
            own.read(document, record)
        yield record
