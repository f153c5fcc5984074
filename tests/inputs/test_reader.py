"""Known records, written in random ordinary forms, come back the same or with a finding on their line."""

import base64
import csv
import io
import random
from typing import NamedTuple

import openpyxl
import pytest

from etcs_lang import encode
from etcs_lang.errors import errors_in
from etcs_lang.inputs import Reader, Settings
from etcs_lang.testing import generate
from input_parts import A, R
from support import etcs, json_lines, radio

POOL = [encode(message) for message in generate(60, seed=14, kinds=["balise", "radio"])]
POOL = [data for data in POOL if len(data) < 300]
NOTATIONS = [
    lambda data: data.hex().upper(),
    lambda data: data.hex(),
    lambda data: "0x" + data.hex().upper(),
    lambda data: data.hex(" ").upper(),
    lambda data: data.hex(":"),
    lambda data: data.hex("-").upper(),
    lambda data: base64.b64encode(data).decode(),
    lambda data: f"{int.from_bytes(data):0{len(data) * 8}b}",
]
TITLES = [
    "Line 12, up direction",
    "Exported 2024-03-12 08:15:00",
    "Project: Nord; rev 3",
    "Order 4500012345678901",
    "Télégrammes",
]
REMARKS = ["ok", "retry #2", 'a 5" gap', "see 4.2, item b", "checked 12.03.2024", "50 % done", "id 20240312081500", ""]
NOISE = [
    "1710231300250 door closed",
    "08:15:07 BTM self test passed",
    "# a comment",
    "",
    "2024-03-12",
    "order 450001234567890123",
]
BAD_CELLS = ["tbd", "#N/A", "9.0E+53", "see above"]
TIMES = [
    "08:15:{:02}",
    "2024-03-12 08:15:{:02}",
    "2024-03-12T08:15:{:02}.250Z",
    "12.03.2024 08:15:{:02}",
    "20240312T0815{:02}",
]


class Known(NamedTuple):
    data: bytes | None
    position_m: float | None
    time: str = ""
    session: str = ""
    aspect: str = ""


def known_records(rng):
    clock = rng.choice(TIMES)
    step = rng.choice([1, 3, 250, 0.5])
    start = rng.choice([0, 900, 12750])
    return [
        Known(
            rng.choice(POOL),
            start + n * step,
            clock.format(n),
            rng.choice(["A", "rbc-2"]),
            rng.choice(["clear", "stop"]),
        )
        for n in range(rng.randint(1, 8))
    ]


def position_form(rng):
    """A heading, its unit row, and how a number of metres is written under it."""
    mark = rng.choice(".,")
    return rng.choice(
        [
            ("position_m", "", lambda m: f"{m:g}".replace(".", mark)),
            ("Position [m]", "", lambda m: f"{m:,.1f}".translate(str.maketrans(",.", ",." if mark == "." else ".,"))),
            ("km", "", lambda m: f"{m / 1000:.4f}".removesuffix("0").replace(".", mark)),
            ("Position", "[km]", lambda m: f"{m / 1000:.4f}".replace(".", mark)),
            ("Chainage", "", lambda m: f"{int(m // 1000)}+{m % 1000:05.1f}".removesuffix(".0")),
            ("pos", "m", lambda m: f"{m:,.1f}".removesuffix(".0").replace(",", " ")),
        ]
    )


def table(rng):
    """Rows of cells, and what each row should give."""
    notation, (position_heading, unit, position) = rng.choice(NOTATIONS), position_form(rng)
    columns = ["bits", "position", *rng.sample(["time", "session", "aspect", "remark", "#"], rng.randint(0, 5))]
    rng.shuffle(columns)
    headings = {
        "bits": rng.choice(["Telegram", "Daten", "hex"]),
        "position": position_heading,
        "time": rng.choice(["Time", "Zeit"]),
    }
    rows = [([title], None) for title in rng.sample(TITLES, rng.randint(0, 2))]
    rows.append(([headings.get(name, name) for name in columns], None))
    if unit:
        rows.append(([unit if name == "position" else "" for name in columns], None))
    records = known_records(rng)
    for number, known in enumerate(records):
        cells = {
            "bits": notation(known.data),
            "position": position(known.position_m),
            "remark": rng.choice(REMARKS),
            "#": str(number),
        }
        known = known._replace(**{name: "" for name in ("time", "session", "aspect") if name not in columns})
        if number < len(records) - 1 and rng.random() < 0.15:
            cells["bits"], known = rng.choice(BAD_CELLS), known._replace(data=None)
        elif rng.random() < 0.1:
            cells["position"], known = "tbd", known._replace(position_m=None)
        rows.append(([(known._asdict() | cells)[name] for name in columns], known))
        if rng.random() < 0.1:
            rows.append(([""] * len(columns), None))
    return rows


def as_csv(rng):
    rows, text = table(rng), io.StringIO()
    writer = csv.writer(text, delimiter=rng.choice(",;\t"), quoting=rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]))
    writer.writerows(cells for cells, _ in rows)
    return text.getvalue().encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])), [known for _, known in rows]


def as_markdown(rng):
    lines = []
    for cells, known in table(rng):
        is_heading = len(cells) > 1 and all("|" not in text for text, _ in lines)
        lines.append((f"| {' | '.join(cells)} |" if len(cells) > 1 else f"## {cells[0]}", known))
        if is_heading:
            lines.append(("|---" * len(cells) + "|", None))
    return "".join(text + "\n" for text, _ in lines).encode(), [known for _, known in lines]


def as_workbook(rng):
    rows, book, file = table(rng), openpyxl.Workbook(), io.BytesIO()
    for cells, _ in rows:
        book.active.append(cells)
    book.save(file)
    return file.getvalue(), [known for _, known in rows]


def as_log(rng):
    notation, mark = rng.choice(NOTATIONS), rng.choice(".,")
    position = rng.choice(
        [lambda m: f"pos={m:g}", lambda m: f"km={m / 1000:.4f}".removesuffix("0"), lambda m: f"pos={m:g} m"]
    )
    layout = rng.choice(
        ["{time} {marks} rx {bits} {remark}", "[{time}] {remark} BTM: {bits} {marks}", "{time}, {marks}, data={bits}"]
    )
    lines = [(title, None) for title in rng.sample(TITLES, rng.randint(0, 2))]
    for known in known_records(rng):
        marks = f"{position(known.position_m).replace('.', mark)} session={known.session} aspect={known.aspect}"
        lines.append(
            (layout.format(time=known.time, marks=marks, bits=notation(known.data), remark=rng.choice(REMARKS)), known)
        )
        if rng.random() < 0.3:
            lines.append((rng.choice(NOISE), None))
    return "".join(text + "\n" for text, _ in lines).encode(), [known for _, known in lines]


@pytest.mark.parametrize(("write", "files"), [(as_csv, 400), (as_markdown, 100), (as_workbook, 30), (as_log, 300)])
@pytest.mark.slow
def test_the_same_records_or_a_finding(write, files):
    sound = flagged = 0
    for seed in range(files):
        content, lines = write(random.Random(seed))
        found = list(Reader(Settings()).records([content]))
        wanted = {number: known for number, known in enumerate(lines, 1) if known}
        assert [record.line for record in found] == list(wanted), (seed, content)
        for record in found:
            known = wanted[record.line]
            got = Known(record.data, record.position_m, record.time, record.session, record.aspect)
            if known.data is None:
                assert (record.data, [each.severity for each in record.findings][:1]) == (None, ["error"]), (
                    seed,
                    content,
                )
            elif record.data != known.data:
                assert errors_in(Reader(Settings()).reading(record).findings), (seed, content)
                flagged += 1
            elif record.findings:
                assert got in (known, known._replace(position_m=None)), (seed, content)
                flagged += known.position_m is not None
            else:
                assert (got, known.position_m is None) == (known, False), (seed, content)
                sound += 1
    assert flagged < sound / 50, "a finding must not be the easy way out"


def test_a_pipe_is_answered_line_by_line():
    asked = []

    def chunks():
        for line in ["Title\n", "km;telegram\n", f"1,5;{A}\n", f"2,5;{R}\n", f"3,5;{A}\n"]:
            asked.append(line)
            yield line.encode()

    assert [(record.position_m, len(asked)) for record in Reader(Settings()).records(chunks())] == [
        (1500, 3),
        (2500, 4),
        (3500, 5),
    ]


def test_files_given_together_continue_each_session(tmp_path):
    (tmp_path / "1.log").write_text(
        f"session=a {radio(32, '0:1 1:24 16:7').hex()}\nsession=b {radio(32, '0:1 1:24 48:7').hex()}\n"
    )
    (tmp_path / "2.csv").write_text(f"session,telegram\nb,{R}\na,{R}\nc,{R}\n")
    result = etcs("decode", tmp_path / "1.log", tmp_path / "2.csv", "--format", "flat")
    assert [each["version"] for each in json_lines(result.stdout)] == ["1.0", "3.0", "3.0", "1.0", "2.1"]


def test_verbose_shows_the_shape():
    result = etcs("decode", "--verbose", stdin=f"Line 1\nGroup;km;Zeit;Telegram\n1;1,5;08:15;{A}\n")
    assert result.stderr.splitlines() == [
        "input: columns parted by semicolons; heading on line 2; hex in 'Telegram'; time from 'Zeit'; position from 'km', in km; decimal comma",
        "input: lines passed over as titles, remarks or comments: 2",
    ]


@pytest.mark.parametrize("command", ["decode", "check", "encode", "shape"])
def test_a_named_column_that_no_file_has_is_a_wrong_call(command):
    result = etcs(command, "--position-column", "Ort", stdin=f"km,telegram\n1,{A}\n")
    assert (result.exit_code, "'Ort'" in result.stderr) == (2, True)
