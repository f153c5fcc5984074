import base64

import pytest

from etcs_lang.airgap import shape
from etcs_lang.inputs import Reader, Settings
from input_parts import LONG, RADIO, SHORT, A, B, R, records
from support import ROOT, etcs, json_lines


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
    assert [(r.line, r.data, r.label) for r in Reader(Settings()).records(chunks)] == [
        (3, SHORT, "Süd"),
        (4, RADIO, "Nord"),
    ]


def test_a_squeezed_dump():
    lines = SPELLINGS["hexdump"](LONG).splitlines()
    assert records("\n".join([*lines[:2], "*", *lines[-2:]]))[0].data == LONG
    assert "offset 96" in records("\n".join([*lines[:2], *lines[-2:]]))[0].findings[0].message


def test_wrapped_hex_on_request():
    assert [record.data for record in records(f"{B[:60]}\n{B[60:]}\n\n{A}\n", form="wrapped")] == [LONG, SHORT]


def test_the_samples_hold_the_same_telegrams():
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


def test_a_file_without_any_record_is_an_error():
    assert etcs("decode", stdin="Dear colleague,\nplease find nothing attached.\n").exit_code == 1
