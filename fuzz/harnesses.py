"""One harness per parser of ours. Each promises: our own error, or a result that round-trips and on which the readers agree."""

import tempfile
from contextlib import suppress
from itertools import islice
from pathlib import Path

import construct

from bulk_harness import bulk
from capture_harness import capture, capture_seeds, udp, udp_seeds
from etcs_lang import (
    DecodeError,
    DefinitionError,
    EtcsError,
    UsageError,
    check,
    decode,
    encode,
    explain,
    load_definitions,
)
from etcs_lang.airgap import audit, receive, shape
from etcs_lang.airgap.coding import FORMATS
from etcs_lang.airgap.reception import open_telegram
from etcs_lang.checks.records import check_readings
from etcs_lang.documents.structured import read_one
from etcs_lang.documents.writer import record_document, to_document
from etcs_lang.documents.yaml_writer import yaml_text
from etcs_lang.errors import errors_in
from etcs_lang.inputs import Reader, Settings
from etcs_lang.inputs.juridical import entries
from etcs_lang.interop import message_construct
from etcs_lang.juridical.issues import ISSUES
from etcs_lang.juridical.stream import pieces
from etcs_lang.reports.juridical import entry_as, entry_text
from etcs_lang.reports.views import VIEWS, view
from etcs_lang.schema.definitions import STANDARD_DEFINITIONS
from etcs_lang.simulation.recorder import juridical_records
from etcs_lang.simulation.run import run
from etcs_lang.simulation.scenario import Cue
from etcs_lang.simulation.scenario_file import scenarios
from etcs_lang.simulation.verdict import judge
from etcs_lang.testing import cover, generate
from table_harness import table_seeds, tables
from tree_harness import objects, tree_seeds, xml
from workbook_harness import workbook, workbook_seeds

EXAMPLES = Path(__file__).parent.parent / "examples"
VERSIONS = STANDARD_DEFINITIONS.versions
CONSTRUCTS = {
    (kind, version): message_construct(kind, version=version)
    for kind in ("balise", "loop", "radio")
    for version in VERSIONS
}


def readers_agree(data, version, definitions=None):
    explanation = explain(data, version=version, definitions=definitions)
    third = (
        message_construct(explanation.kind, version=version, definitions=definitions)
        if definitions
        else CONSTRUCTS[explanation.kind, version]
    )
    if explanation.message:
        assert encode(explanation.message, strict=False, definitions=definitions) == data
        assert all(finding in check(explanation.message, definitions=definitions) for finding in explanation.findings)
    try:
        message = decode(data, version=version, definitions=definitions)
    except DecodeError:
        assert errors_in(explanation.findings)
        with suppress(construct.ConstructError):
            raise AssertionError(f"construct accepts {third.parse(data)}") from None
    else:
        assert not errors_in(explanation.findings)
        assert encode(message, definitions=definitions) == data
        if not any(finding.rule.startswith("unknown") for finding in explanation.findings):
            assert third.parse(data) == message


def decoder(data):
    readers_agree(data[1:], VERSIONS[sum(data[:1]) % len(VERSIONS)])


def inputs(data, form=None):
    settings = Settings(form)
    readings = list(Reader(settings).readings([data[:64], data[64:]] if len(data) > 64 else [data]))
    for reading in readings[:5]:
        assert reading.record.data is not None or reading.findings
        for name in VIEWS:
            assert "\x1b" not in view(name)(reading)
        if reading.record.data:
            (again,) = Reader(Settings("documents")).records([yaml_text(record_document(reading, notes=True)).encode()])
            assert again.data == reading.record.data
    list(check_readings(readings))


def documents(data):
    inputs(data, "documents")


def definitions(data):
    with tempfile.NamedTemporaryFile(suffix=".yaml") as file:
        file.write(b'versions: ["2.1"]\n' + data)
        file.flush()
        try:
            own = load_definitions(file.name)
        except DefinitionError:
            return
    system, standard = own.version(), {layout.name for layout in STANDARD_DEFINITIONS.version().layouts()}
    for layout in system.layouts():
        if layout.name not in standard:
            with suppress(UsageError):  # it may fit no medium
                keyword = "packets" if layout.kind == "packet" else "messages"
                for message in generate(3, definitions=own, **{keyword: [layout.name]}):
                    readers_agree(encode(message, definitions=own), "2.1", own)


def airgap(data):
    for form in FORMATS:
        padding = form.user_size * 8 - form.user_bits
        content = int.from_bytes(data.ljust(form.user_size)[: form.user_size])
        user = (content >> padding << padding).to_bytes(form.user_size)
        shaped = shape(user)
        assert audit(shaped, user) == []
        damage = int.from_bytes(data[form.user_size :][:9]) << sum(data) % (form.bits - 72)
        assert open_telegram(form, form.from_bytes(shaped) ^ damage)[0] == (None if damage else user)
    with suppress(EtcsError):
        audit(data)
    for reception in receive(data * 3):
        assert reception.user is None or not {"check-bits", "alphabet"} & {
            finding.rule for finding in audit(reception.telegram)
        }


def juridical(data):
    for name in ISSUES:
        for form in ("binary", None):
            reader = Reader(Settings(form, jru_issue=name))
            for entry in entries(reader.as_written([data]), reader.intake):
                entry_text(entry, None)
                for view_name in ("json", "yaml", "flat", "csv"):
                    entry_as(view_name, entry, None, name, 1)
    assert sum(piece.size for piece in pieces([data])) == len(data)


def scenario(data):
    with suppress(EtcsError):
        for each in islice(scenarios(read_one([data]), "", EXAMPLES, {}, STANDARD_DEFINITIONS), 2):
            list(judge(each.expectations, run(each._replace(end=Cue(at_s=8), step_s=0.5))))


def seeds(name):
    if name == "bulk":
        return [encode(each) for each in generate(60)]
    if name == "udp":
        return udp_seeds()
    if name == "workbook":
        return workbook_seeds()
    if name in ("objects", "xml"):
        return tree_seeds(name)
    if name == "capture":
        return capture_seeds()
    if name == "tables":
        return table_seeds()
    if name == "scenario":
        return [(EXAMPLES / each).read_bytes() for each in ("scenario.yaml", "lost-restriction.yaml")]
    if name == "juridical":
        (example,) = scenarios(
            read_one([(EXAMPLES / "scenario.yaml").read_bytes()]), "", EXAMPLES, {}, STANDARD_DEFINITIONS
        )
        events = run(example._replace(end=Cue(at_s=40))).events
        return [record * 2 for issue in ISSUES for record in juridical_records(events, issue, 1)]
    suite = cover()[::8]
    examples = [path.read_bytes() for path in sorted(EXAMPLES.glob("*.*"))]
    if name == "decoder":
        return [
            bytes([index]) + encode(each)
            for index, version in enumerate(VERSIONS)
            for each in generate(30, version=version)
        ]
    if name == "documents":
        return [*examples, *(yaml_text(to_document(each)).encode() for each in suite)]
    if name == "definitions":
        packet = b"track_packets: {99: {name: P, fields: [use: header, Q_SCALE, D_LINK, use: balise_group, {text: X_TEXT}, rest: DATA]}}"
        return [
            (EXAMPLES / "hot-box.yaml").read_bytes(),
            packet,
            b"track_messages: {99: {name: M, fields: [use: to_train], required: [5]}}",
        ]
    return examples + [
        form
        for each in suite
        for form in (encode(each), encode(each).hex(" ").encode(), b"a;1;" + encode(each).hex().encode())
    ]


HARNESSES = {
    harness.__name__: harness
    for harness in (
        decoder,
        inputs,
        documents,
        objects,
        xml,
        definitions,
        airgap,
        juridical,
        scenario,
        capture,
        udp,
        workbook,
        tables,
        bulk,
    )
}
