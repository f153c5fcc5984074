// The lanes whose things stand in rows: balise groups, and whatever lies along a stretch.

import { svg } from "./dom.js";
import { HEADING, box, fitted, rule, textWidth, words } from "./line-sheet.js";

const [ROW, FOOT] = [18, 3];
const [NARROWEST_BAR, GAP, PADDING] = [5, 1, 8];
const [ROWS_FOR_LABELS, MOST_ROWS] = [2, 12];
const [GROUP_ROWS, GROUP_WIDTH, GROUP_HEIGHT, NAME_HEIGHT, NAME_TICK] = [3, 10, 13, 15, 4];
const rowCounts = new WeakMap();

// The most things that lie over one place.
function depth(things) {
  const ends = [];
  for (const thing of things) {
    const free = ends.findIndex((end) => end < thing.low || (end === thing.low && thing.high > thing.low));
    if (free >= 0) ends[free] = thing.high;
    else if (ends.length < MOST_ROWS) ends.push(thing.high);
  }
  return ends.length;
}

// The same at every scale, so that no lane moves under the pointer while the user zooms.
function rowCount(things) {
  if (!rowCounts.has(things)) rowCounts.set(things, Math.max(depth(things), Math.min(things.length, ROWS_FOR_LABELS)));
  return rowCounts.get(things);
}

// Things before the view take part, so that each keeps its row while the user pans. Those without room are left out.
function inRows(sheet, things, count, narrowest, labelWidth) {
  const rows = Array.from({ length: count }, () => ({ things: [], barEnd: -Infinity, labelEnd: -Infinity }));
  const leftOut = [];
  for (const thing of things) {
    if (thing.low > sheet.view.high) break;
    const left = sheet.exactX(thing.low);
    const row = rows.find((each) => each.labelEnd <= left) ?? rows.find((each) => each.barEnd <= left);
    if (row) {
      row.barEnd = Math.max(sheet.exactX(thing.high), left + narrowest);
      const width = labelWidth(thing);
      row.labelEnd = row.barEnd - left >= width ? row.barEnd : row.barEnd + width;
    }
    if (!sheet.shows(thing)) continue;
    if (row) row.things.push(thing);
    else if (sheet.insistsOn(thing)) rows.at(-1).things.push(thing);
    else leftOut.push(thing);
  }
  return { rows: rows.map((row) => row.things), leftOut };
}

// Strokes that show where things are, at most one in a column of pixels.
function ticks(sheet, things, top, height) {
  const columns = new Set(things.map((thing) => Math.round(sheet.x(thing.low))));
  return svg("path", { class: "ticks", d: [...columns].map((x) => `M${x} ${top}v${height}`).join("") });
}

// An authority's bar ends at the EOA, though the thing reaches to the SvL.
const barOf = ({ start, end }) => ({ low: Math.min(start, end), high: Math.max(start, end) });

function barShapes(sheet, thing, top) {
  const [upper, lower] = [top + 1, top + ROW - 2];
  const [left, right] = sheet.span(barOf(thing), NARROWEST_BAR);
  const shapes = [box(left, upper, right, lower, "bar")];
  if (thing.lane !== "authorities") return shapes;
  const [end, svl] = [sheet.x(thing.end), sheet.x(thing.svl ?? thing.end)];
  if (sheet.shows({ low: thing.end, high: thing.end })) shapes.push(rule(end, upper, end, lower, "bar-end"));
  if (svl !== end) shapes.push(svg("path", { class: "svl", d: `M${end} ${(upper + lower) / 2}H${svl}m0-4v8` }));
  return shapes;
}

// Inside the bar if it fits; or else on whichever side of its end has more room.
function barLabel(sheet, thing, next, top) {
  const [, right] = sheet.span(thing, NARROWEST_BAR);
  const [ownLeft, ownRight] = sheet.span(barOf(thing), NARROWEST_BAR);
  const limit = next ? sheet.span(next, NARROWEST_BAR)[0] : sheet.right;
  const [inside, beside] = [ownRight - ownLeft - PADDING, limit - right - PADDING];
  const isInside = inside >= Math.min(beside, textWidth(thing.label));
  const text = fitted(thing.label, isInside ? inside : beside);
  return text && words((isInside ? ownLeft : right) + PADDING / 2, top + 13, text, "bar-label");
}

export function barLane(sheet, title, things, top) {
  const count = rowCount(things);
  const { rows, leftOut } = inRows(sheet, things, count, NARROWEST_BAR + GAP, (thing) => textWidth(thing.label) + PADDING);
  const content = rows.flatMap((row, number) => {
    const rowTop = top + HEADING + number * ROW;
    const bars = row.map((thing) => sheet.element(thing, ...barShapes(sheet, thing, rowTop)));
    return [...bars, ...row.map((thing, index) => barLabel(sheet, thing, row[index + 1], rowTop))];
  });
  const bottom = top + HEADING + count * ROW + FOOT;
  content.push(ticks(sheet, leftOut, bottom - FOOT - 1, FOOT));
  return { element: sheet.lane(title, top, { content, leftOut: leftOut.length }), bottom };
}

// A triangle that points in the nominal direction, or a square where that is not known.
export function groupSymbol(x, y, faces) {
  const shapes = { rising: "m-4-5l9 5l-9 5z", falling: "m4-5l-9 5l9 5z" };
  return svg("path", { class: "symbol", d: `M${x.toFixed(1)} ${y}${shapes[faces] ?? "m-4-4h8v8h-8z"}` });
}

// The chosen record's groups are named first. A name goes on the first of `lines` that has room for it.
function groupNames(sheet, groups, lines) {
  const ordered = groups.toSorted((one, other) => sheet.insistsOn(other) - sheet.insistsOn(one));
  return ordered.flatMap((group) => {
    const name = fitted(group.label, 140);
    const [x, half] = [sheet.x(group.low), textWidth(name) / 2 + 4];
    const middle = Math.min(Math.max(x, sheet.left + half), sheet.right - half);
    const line = lines.find(({ taken }) => !taken.some(([left, right]) => left < middle + half && middle - half < right));
    if (!line) return [];
    line.taken.push([middle - half, middle + half]);
    return [words(middle, line.baseline, name, "group-name"), rule(x, line.tickTop, x, line.tickTop + NAME_TICK, "ticks")];
  });
}

// Names stand above the first row, and below it too where no further row takes that room.
function nameLines(rows, rowsTop) {
  const above = { baseline: rowsTop - NAME_TICK - 2, tickTop: rowsTop - NAME_TICK, taken: [] };
  const below = { baseline: rowsTop + GROUP_HEIGHT + NAME_HEIGHT, tickTop: rowsTop + GROUP_HEIGHT, taken: [] };
  return rows[1].length ? [above] : [above, below];
}

export function groupLane(sheet, groups, top) {
  const { rows, leftOut } = inRows(sheet, groups, GROUP_ROWS, GROUP_WIDTH, () => 0);
  const rowsTop = top + HEADING + NAME_HEIGHT;
  const symbols = rows.flatMap((row, number) => {
    const y = rowsTop + (number + 0.5) * GROUP_HEIGHT;
    return row.map((group) => {
      const x = sheet.x(group.low);
      const target = box(x - GROUP_WIDTH / 2, y - GROUP_HEIGHT / 2, x + GROUP_WIDTH / 2, y + GROUP_HEIGHT / 2, "column");
      return sheet.element(group, target, groupSymbol(x, y, group.faces));
    });
  });
  const bottom = rowsTop + GROUP_ROWS * GROUP_HEIGHT + FOOT + 2;
  const names = groupNames(sheet, rows[0], nameLines(rows, rowsTop));
  const content = [...names, ...symbols, ticks(sheet, leftOut, bottom - FOOT - 1, FOOT)];
  return { element: sheet.lane("Balise groups", top, { content, leftOut: leftOut.length }), bottom };
}
