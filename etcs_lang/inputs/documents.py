"""Documents as input."""

from collections.abc import Iterable, Iterator

from etcs_lang.documents.reader import encode_document
from etcs_lang.documents.stream import read_documents
from etcs_lang.errors import EncodeError
from etcs_lang.inputs.context import Context, LabelContext
from etcs_lang.inputs.intake import Intake
from etcs_lang.records.lines import Line
from etcs_lang.records.record import Record


def document_records(lines: Iterable[Line], intake: Intake) -> Iterator[Record]:
    """The bits of each document. A radio message that states no version follows its session."""
    intake.recognised("documents")
    context, label_context = Context(intake, usual_mark="point"), LabelContext(intake)
    for line, document, findings in read_documents(lines):
        record = Record(line, None, findings=findings)
        if document is not None:
            try:
                record.data = encode_document(
                    document,
                    version=intake.versions.of(),
                    strict=intake.settings.strict,
                    definitions=intake.definitions,
                )
            except EncodeError as error:
                record.findings = findings + [finding.at_line(line) for finding in error.findings]
            else:
                record.kind, label = document.get("kind"), document.get("label", document.get("id"))
                record.label = str(label) if isinstance(label, str | int) else ""
                context.apply(record, {key: str(document[key]) for key in ("position_m",) if key in document})
                label_context.apply(record)
                if document.get("version") and ("NID_MESSAGE" in document or record.kind == "radio"):
                    record.version = str(document["version"])
        yield record
