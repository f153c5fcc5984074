import base64
import csv
import io

import openpyxl
import pytest

from etcs_lang.airgap import shape
from etcs_lang.inputs import Settings, read, read_records
from support import ROOT, etcs, json_lines, packet, radio, telegram, vectors

SHORT = telegram(packet(16, "0:2 1234:15"))
LONG = telegram(packet(45, "0x123FFF:24"), fill=830)
RADIO = radio(24)
A, B, R = (data.hex().upper() for data in (SHORT, LONG, RADIO))


def records(content, **settings):
    data = content.encode() if isinstance(content, str) else content
    return [reading.record for reading in read(read_records([data], Settings(**settings)), Settings(**settings))]


def rows(data, width, offset, form):
    return "".join(form(offset(start), data[start : start + width]) + "\n" for start in range(0, len(data), width))


def shown(data):
    return "".join(chr(byte) if 32 <= byte < 127 else "." for byte in data)


SPELLINGS = {
    "lower": lambda d: d.hex(),
    "spaced": lambda d: d.hex(" "),
    "words": lambda d: d.hex(" ", -2),
    "long words": lambda d: d.hex("_", -4),
    "dashes": lambda d: d.hex("-"),
    "commas": lambda d: d.hex(","),
    "tabs": lambda d: d.hex("\t"),
    "no-break spaces": lambda d: d.hex(" ").replace(" ", "\u00a0"),
    "prefix": lambda d: "0X" + d.hex(),
    "suffix": lambda d: d.hex() + "h",
    "suffixes": lambda d: " ".join(f"{b:02X}h" for b in d),
    "escapes": lambda d: "b'" + "".join(f"\\x{b:02x}" for b in d) + "'",
    "short array": lambda d: "{" + ", ".join(map(hex, d)) + "};",
    "declared array": lambda d: f"const uint8_t t[{len(d)}] = {{" + ", ".join(f"0x{b:02X}" for b in d) + "};",
    "tall array": lambda d: (
        "uint8_t t[] = {\n" + rows(d, 8, str, lambda _, r: "  " + "".join(f"0x{b:02X}, " for b in r) + "// row") + "};"
    ),
    "quoted": lambda d: f'"{d.hex()}"',
    "bits": lambda d: f"{int.from_bytes(d):0{len(d) * 8}b}",
    "bits in groups": lambda d: " ".join(f"{b:08b}" for b in d),
    "base64": lambda d: base64.b64encode(d).decode(),
    "comment": lambda d: f"// about it\n{d.hex()} # 12 AB",
    "numbered": lambda d: f"12 {d.hex()} 7",
    "log": lambda d: f"20240312081500 [BTM] id=4F len {len(d)} {d.hex(' ')} ok",
    "short words": lambda d: f"08:15 rx {d.hex(' ')}",
    "key": lambda d: f"08:15:00.250, rx:{d.hex()}",
    "log with base64": lambda d: f"rx data={base64.b64encode(d).decode()}",
    "xxd": lambda d: rows(d, 16, "{:08x}:".format, lambda o, r: f"{o} {r.hex(' ', -2):39}  {shown(r)}"),
    "hexdump": lambda d: (
        rows(d, 16, "{:08x}".format, lambda o, r: f"{o}  {r[:8].hex(' '):23}  {r[8:].hex(' '):23}  |{shown(r)}|")
        + f"{len(d):08x}"
    ),
    "od": lambda d: rows(d, 16, "{:07o}".format, lambda o, r: f"{o} {r.hex(' ')}") + f"{len(d):07o}",
    "csv": lambda d: f'Signal,Note,Data\n"S1, north","two\nlines",{d.hex()}\n,,',
    "markdown": lambda d: f"| km | bits |\n|---|---|\n| 1.5 | `{d.hex()}` |",
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_spellings(name):
    for data in (SHORT, LONG, RADIO):
        assert [(record.data, record.findings) for record in records(SPELLINGS[name](data))] == [(data, [])]
    assert [record.data for record in records(SPELLINGS[name](shape(SHORT)))] == [SHORT]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(encoding, end):
    data = f"Télégrammes{end}{end}Süd;{A}{end}Nord;{R}".encode(encoding)
    chunks = [data[:20], *(data[i : i + 1] for i in range(20, len(data)))]
    assert [(r.line, r.data, r.label) for r in read_records(chunks, Settings())] == [
        (3, SHORT, "Süd"),
        (4, RADIO, "Nord"),
    ]


def test_binary_files_of_several_records():
    parts = [SHORT, SHORT, LONG, RADIO, RADIO, shape(LONG), shape(SHORT)]
    assert [record.data for record in records(b"".join(parts))] == [*parts[:5], LONG, SHORT]


def test_a_squeezed_dump():
    lines = SPELLINGS["hexdump"](LONG).splitlines()
    assert records("\n".join([*lines[:2], "*", *lines[-2:]]))[0].data == LONG
    assert "offset 96" in records("\n".join([*lines[:2], *lines[-2:]]))[0].findings[0].message


def test_wrapped_hex_on_request():
    assert [record.data for record in records(f"{B[:60]}\n{B[60:]}\n\n{A}\n", form="wrapped")] == [LONG, SHORT]


def test_shared_samples():
    folder = ROOT / "tests" / "inputs" / "samples"
    clean = [record.data for record in records((folder / "clean.txt").read_bytes())]
    for path in folder.rglob("*.*"):
        assert [record.data for record in records(path.read_bytes())] == clean[: 1 if path.parent != folder else 3], (
            path.name
        )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (A.replace("0", "O", 1), "digit 3 is 'O'"),
        (A.replace("0", "O"), "should it be 0"),
        (SHORT.hex(" ").replace("0", "o", 2), "digit 3 is 'o'"),
        (f"08:15 rx {SHORT.hex(' ').replace('b5', 'bS')}", "'S'"),
        (f"08:15 rx {A[:20]}l{A[21:]}", "digit 21 is 'l'"),
        (A[:30] + "...", None),
        ("9.0E+53", "spreadsheet"),
        ("BG 2;9,01E+53", "spreadsheet"),
        (base64.b64encode(SHORT).decode().replace("A", "*", 1), "damaged base64"),
        (f"{A};{B}", "--column"),
        (f"{A} {B}", "several telegrams"),
        ("A" * 70_000, "characters"),
        ("A" * 3_000_000, "characters"),
    ],
    ids=range(13),
)
def test_a_damaged_line_is_reported_and_the_next_is_read(text, words):
    result = etcs("decode", "--format", "flat", stdin=f"Title\n{text}\n{A}\n")
    bad, good = json_lines(result.stdout)
    assert good["findings"] == []
    assert words is None or (bad["findings"][0]["line"] == 2 and words in bad["findings"][0]["message"])


def test_columns():
    text = f"Export of 2024\nName;Old;New\nS1;{A};{B}\nS2;{A};n/a\nS3;{A};\n"
    assert [(r.data, r.label) for r in records(text, column="new")][:2] == [(LONG, f"S1; {A}"), (None, f"S2; {A}")]
    assert [r.data for r in records(text, column="2")] == [SHORT] * 3
    assert etcs("decode", "--column", "Newer", stdin=text).exit_code == 2
    assert "line 5: warning" in etcs("decode", "--column", "New", stdin=text).stderr


def test_a_file_without_any_record_is_an_error():
    assert etcs("decode", stdin="Dear colleague,\nplease find nothing attached.\n").exit_code == 1


def test_workbook():
    book = openpyxl.Workbook()
    for row in [["Line 1"], [], ["km", "Telegram"], [1.5, A], [2, 9.0e53], [3, R]]:
        book.active.append(row)
    book.save(file := io.BytesIO())
    found = records(file.getvalue())
    assert [(r.line, r.data, r.label) for r in found] == [(4, SHORT, "1.5"), (5, None, "2"), (6, RADIO, "3")]
    assert "spreadsheet" in found[1].findings[0].message
    assert "not a readable" in records(file.getvalue()[:-40])[0].findings[0].message


TABLE = [
    "NID_MESSAGE|8|0001 1000 b|x",
    "L_MESSAGE|10|10 d|-",
    "T_TRAIN(k)|32|64 h|-",
    "M_ACK|1|0|-",
    "NID_LRBG|10 + 14|1|-",
]


@pytest.mark.parametrize("separator", ["\t", " | ", ";", ",", "   ", " "])
def test_variable_tables(separator):
    text = "\n".join(["Step 1", "Variable|Length|Value|Comment", *TABLE] * 2).replace("|", separator)
    assert [record.data for record in records(text)] == [RADIO, RADIO]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("M_ACK|1|0", "M_ACK|1|2", "does not fit"),
        ("M_ACK|1", "M_ACK|2", "has 1 bits"),
        ("M_ACK", "Q_LINK", "make it M_ACK"),
        ("M_ACK", "M_AKC", "did you mean"),
        ("M_ACK|1|0", "M_ACK|1|FINITE VALUE", "left open"),
    ],
)
def test_a_slip_in_a_table(old, new, words):
    (finding,) = records("\n".join(TABLE).replace(old, new))[0].findings
    assert finding.line == 4
    assert words in finding.message


def test_tables_give_the_same_bits_back():
    lines = "".join(
        record["hex"] + "\n"
        for name in ("language", "amsterdam-utrecht")
        for record in vectors(name)
        if record["version"] == "1.0" and "fields" in record
    )
    tables = etcs("decode", "--system-version", "1.0", "--format", "table", stdin=lines).stdout
    assert etcs("encode", "--system-version", "1.0", stdin=tables).stdout == lines


def test_csv_output_is_safe_in_a_spreadsheet():
    data = telegram(packet(42, "1:1 1:10 1:14 0x31234567FFFFFFFF:64 0:1"))
    rows = list(
        csv.DictReader(io.StringIO(etcs("decode", "--format", "csv", stdin=f"=cmd()\x1b[2J;{data.hex()}").stdout))
    )
    assert {row["label"] for row in rows} == {"'=cmd()\\x1b[2J"}
    assert [row["value"] for row in rows if row["variable"] in ("NID_C", "NID_RADIO")] == [
        "426",
        "1",
        "0x31234567FFFFFFFF",
    ]


def test_the_heading_of_a_table_gives_the_order_of_its_columns():
    text = "\n".join(";".join(row.split("|")[::-1]) for row in ["Variable|Length|Value|Comment", *TABLE])
    assert [record.data for record in records(text)] == [RADIO]
