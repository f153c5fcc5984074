"""Braking curves as tables."""

from collections.abc import Iterator, Sequence

from etcs_lang.reports.tables import csv_text
from etcs_lang.supervision.profile import Target
from etcs_lang.supervision.study import CURVES, Table


def target_name(target: Target) -> str:
    place = f"{target.location:.1f}".removesuffix(".0")
    match target.kind:
        case "EOA":
            return f"End of authority at {place} m"
        case "SvL":
            return f"Supervised location at {place} m"
        case "SR":
            return f"End of the SR distance at {place} m"
        case "LOA":
            return f"Limit of authority, {target.kmh:g} km/h, at {place} m"
        case "MRSP":
            return f"Speed drop to {target.kmh:g} km/h at {place} m"


def _rounded(metres: float, digits: int) -> float:
    return round(metres, digits) + 0.0  # adding zero turns -0.0 into 0.0


def table_document(table: Table, *, with_target: bool) -> dict[str, object]:
    curves = {name: [[kmh, _rounded(metres, 3)] for kmh, metres in points] for name, points in table.curves.items()}
    document: dict[str, object] = {"curves": curves}
    if table.start_rsm_m is not None:
        document["start_RSM_m"] = round(table.start_rsm_m, 3)
        document["release_speed_kmh"] = round(table.release_kmh or 0, 3)
    if with_target:
        target = table.target
        document["target"] = {
            "type": "EOA_SVL" if target.kind == "EOA" else target.kind,
            "location_m": target.location,
            "speed_kmh": target.kmh,
        }
    return document


def _rows(table: Table, names: Sequence[str]) -> Iterator[tuple[float, list[float | None]]]:
    """Each speed with its distance on each named curve; None where the table lacks that curve."""
    columns = [dict(table.curves.get(name, ())) for name in names]
    for kmh, _ in table.curves["P"]:  # every target has a permitted limit
        yield kmh, [column.get(kmh) for column in columns]


def table_text(table: Table) -> str:
    names = list(table.curves)
    lines = [f"{target_name(table.target)}: metres before it", "   km/h" + "".join(f"{name:>10}" for name in names)]
    for kmh, distances in _rows(table, names):
        lines.append(f"{kmh:7g}" + "".join(f"{_rounded(metres or 0, 1):10.1f}" for metres in distances))
    if table.start_rsm_m is not None:
        lines.append(f"Release speed {table.release_kmh:.1f} km/h, monitored from {table.start_rsm_m:.1f} m before it")
    return "\n".join(lines)


def tables_csv(tables: Sequence[Table]) -> str:
    names = [name for name in CURVES if any(name in table.curves for table in tables)]
    rows: list[list[object]] = [["target", "location_m", "target_kmh", "speed_kmh", *names]]
    for table in tables:
        for kmh, distances in _rows(table, names):
            cells = [None if metres is None else round(metres, 3) for metres in distances]
            rows.append([*table.target, kmh, *cells])
    return csv_text(rows)
