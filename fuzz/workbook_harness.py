"""The workbook reader promises records or findings for any bytes, as the file or as its parts."""

import io
import zipfile

from etcs_lang.checks.rules import RULES
from etcs_lang.inputs import Reader, Settings

TELEGRAM = "A0027FB54033" + "FF" * 20 + "C0"
_KINDS = {"worksheet": "sheet.xml", "sharedStrings": "strings.xml", "styles": "styles.xml"}
_RELATIONS = "".join(f'<Relationship Id="{kind}" Type="/{kind}" Target="{part}"/>' for kind, part in _KINDS.items())
_BOOK = '<workbook><sheets><sheet name="Line" r:id="worksheet"/></sheets></workbook>'


def packed(sheet, strings="<sst/>", styles="<styleSheet/>", book=_BOOK):
    """The least that makes a workbook of these parts."""
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("xl/workbook.xml", book)
        archive.writestr("xl/_rels/workbook.xml.rels", f"<Relationships>{_RELATIONS}</Relationships>")
        for part, text in zip(_KINDS.values(), (sheet, strings, styles), strict=True):
            archive.writestr(f"xl/{part}", text)
    return file.getvalue()


def workbook(data: bytes):
    """A checksum would turn away nearly every changed zip file, so the bytes are also packed as parts."""
    for file in (data, packed(*data.split(b"\n", 3))):
        records = list(Reader(Settings("xlsx")).records([file]))
        assert records, "even a workbook without telegrams gets a word"
        assert all(record.data or record.findings for record in records)
        assert all(finding.rule in RULES for record in records for finding in record.findings)
        for record in records:
            record.label.encode()  # raises on half of a surrogate pair


def workbook_seeds():
    sheet = (
        '<w><row r="1"><c r="A1" t="s"><v>0</v></c><c t="inlineStr"><is><t>Telegram</t></is></c></row>'
        '<row hidden="1"><c s="1"><v>12750.5</v></c><c t="s"><v>1</v></c><c s="2"><f>A1</f><v>45000.25</v></c></row>'
        '<row><c r="B3" t="s"><v>1</v></c><c t="e"><v>#REF!</v></c></row><mergeCell ref="A2:A3"/></w>'
    )
    strings = f"<sst><si><t>km</t></si><si><r><t>{TELEGRAM[:20]}_x000D_</t></r><r><t>{TELEGRAM[20:]}</t></r></si></sst>"
    styles = (
        '<s><numFmts><numFmt numFmtId="164" formatCode="0\\+000"/></numFmts>'
        '<cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="22"/></cellXfs></s>'
    )
    return [packed(sheet, strings, styles), "\n".join([sheet, strings, styles, _BOOK]).encode()]
