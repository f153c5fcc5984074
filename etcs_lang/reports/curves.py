"""Braking curves as tables."""

from collections.abc import Iterator, Sequence
from typing import Any

from etcs_lang.reports.tables import csv_text
from etcs_lang.supervision.profile import Target
from etcs_lang.supervision.study import CURVES, Table


def target_name(target: Target) -> str:
    names = {
        "EOA": "End of authority",
        "SR": "End of the SR distance",
        "LOA": f"Limit of authority, {target.kmh:g} km/h,",
    }
    return f"{names.get(target.kind, f'Speed drop to {target.kmh:g} km/h')} at {target.location:.1f} m".replace(
        ".0 m", " m"
    )


def table_document(table: Table, *, with_target: bool) -> dict[str, Any]:
    document: dict[str, Any] = {
        "curves": {
            name: [[kmh, round(metres, 3) + 0.0] for kmh, metres in points] for name, points in table.curves.items()
        }
    }
    if table.start_rsm_m is not None:
        document |= {"start_RSM_m": round(table.start_rsm_m, 3), "release_speed_kmh": round(table.release_kmh or 0, 3)}
    if with_target:
        target = table.target
        document["target"] = {
            "type": "EOA_SVL" if target.kind == "EOA" else target.kind,
            "location_m": target.location,
            "speed_kmh": target.kmh,
        }
    return document


def _rows(table: Table, names: Sequence[str]) -> Iterator[tuple[float, list[float | None]]]:
    columns = [dict(table.curves.get(name, ())) for name in names]
    return ((kmh, [column.get(kmh) for column in columns]) for kmh, _ in table.curves["P"])


def table_text(table: Table) -> str:
    lines = [
        f"{target_name(table.target)}: metres before it",
        "   km/h" + "".join(f"{name:>10}" for name in table.curves),
    ]
    lines += [
        f"{kmh:7g}" + "".join(f"{round(each or 0, 1) + 0.0:10.1f}" for each in row)
        for kmh, row in _rows(table, list(table.curves))
    ]
    if table.start_rsm_m is not None:
        lines.append(f"Release speed {table.release_kmh:.1f} km/h, monitored from {table.start_rsm_m:.1f} m before it")
    return "\n".join(lines)


def tables_csv(tables: Sequence[Table]) -> str:
    names = [name for name in CURVES if any(name in table.curves for table in tables)]
    rows: list[list[object]] = [["target", "location_m", "target_kmh", "speed_kmh", *names]]
    for table in tables:
        rows += [
            [*table.target, kmh, *(None if each is None else round(each, 3) for each in row)]
            for kmh, row in _rows(table, names)
        ]
    return csv_text(rows)
