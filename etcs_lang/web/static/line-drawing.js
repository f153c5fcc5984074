// The picture of the line: the axis, the lanes one under the other, and the key. Only what is in view is drawn.

import { svg } from "./dom.js";
import { barLane, groupLane, groupSymbol } from "./line-bars.js";
import { clamped } from "./line-model.js";
import { gradientLane, speedLane } from "./line-profiles.js";
import { box, fitted, roundStep, rule, textWidth, words } from "./line-sheet.js";

const [AXIS, KEY_ROW, TICK_SPACING] = [38, 18, 80];
const RUN_LANES = { "run-modes": "Run: modes", "run-levels": "Run: levels", "run-brakes": "Run: brakes" };
const BAR_LANES = {
  authorities: "Authorities",
  restrictions: "TSRs and other restrictions",
  levels: "Level and RBC borders",
  modes: "Mode areas",
  conditions: "Track conditions",
  contradictions: "Contradictions and offsets",
};
// The bars whose colour alone tells them apart: lane, kind, and the words of the key.
const KEYED_BARS = [
  ["authorities", "authority", "authority"],
  ["authorities", "other-aspect", "of a further aspect"],
  ["authorities", "stop", "stop"],
  ["contradictions", "contradiction", "contradiction"],
  ["contradictions", "offset", "small offset"],
];

function axis(sheet, bottom) {
  const step = roundStep(TICK_SPACING / sheet.scale);
  const decimals = Math.max(0, 3 - Math.floor(Math.log10(step)));
  const marks = [];
  for (let count = Math.ceil(sheet.view.low / step); count * step <= sheet.view.high; count++) {
    const [x, text] = [sheet.x(count * step), `${((count * step) / 1000).toFixed(decimals)} km`];
    marks.push(rule(x, AXIS - 4, x, bottom, "grid"));
    if (x + textWidth(text) / 2 > sheet.width) continue;
    marks.push(words(x, AXIS - 8, text, "at-middle"), words(x, bottom + 14, text, "at-middle"));
  }
  return svg("g", { "aria-hidden": "true" }, rule(0, bottom, sheet.width, bottom, "lane-rule"), marks);
}

// The direction and the chosen record's name share a row. The name stays over its mark, and the direction gives way.
function headings(sheet, line, mark, bottom) {
  const direction = line.sign > 0 ? "towards rising km →" : "← towards falling km";
  const atRight = words(sheet.right, 12, direction, "at-end");
  if (!mark || !sheet.shows({ low: mark.place, high: mark.place })) return [atRight];
  const x = sheet.x(mark.place);
  const reserved = textWidth(direction) + 10;
  const isMarkAtRight = x > sheet.width / 2;
  const [left, right] = isMarkAtRight ? [reserved, sheet.width] : [0, sheet.right - reserved];
  const name = fitted(mark.title, right - left);
  const half = textWidth(name) / 2;
  const label = words(clamped(x, left + half, right - half), 12, name, "at-middle");
  const chosen = svg("g", { class: "chosen-mark" }, rule(x, 16, x, bottom, ""), label);
  return [isMarkAtRight ? words(0, 12, direction, "") : atRight, chosen];
}

function svlSample(x, y) {
  const whisker = svg("path", { class: "svl", d: `M${x + 4} ${y}h12m0-4v8` });
  return svg("g", { class: "is-authority" }, rule(x + 4, y - 6, x + 4, y + 6, "bar-end"), whisker);
}

function keyEntries(line, run) {
  const group = (kind) => (x, y) => svg("g", { class: `is-${kind}` }, groupSymbol(x + 10, y, "rising"));
  const stroke = (kind) => (x, y) => rule(x, y, x + 16, y, kind);
  const bar = (kind) => (x, y) => svg("g", { class: `is-${kind}` }, box(x, y - 5, x + 16, y + 5, "bar"));
  const has = (lane, kind) => line.lanes[lane].some((each) => each.kind === kind);
  const entries = [["group, pointing its nominal way", group("linked")]];
  if (has("groups", "unlinked")) entries.push(["unlinked", group("unlinked")]);
  if (has("groups", "announced")) entries.push(["only announced", group("announced")]);
  if (has("restrictions", "tsr")) entries.push(["TSR", (x, y) => box(x, y - 5, x + 16, y + 5, "tsr-area")]);
  for (const [lane, kind, name] of KEYED_BARS) {
    if (has(lane, kind)) entries.push([name, bar(kind)]);
  }
  if (line.lanes.authorities.some((each) => (each.svl ?? each.end) !== each.end)) entries.push(["EOA to SvL", svlSample]);
  entries.push(["said by the chosen record", stroke("chosen-step")]);
  if (!run) return entries;
  entries.push(["train", stroke("curve speed-curve")], ["permitted", stroke("curve permitted-curve")]);
  entries.push(["intervention", stroke("curve intervention-curve")]);
  if (run.trips.length) entries.push(["trip", (x, y) => svg("path", { class: "trip", d: `M${x + 6} ${y - 4}l8 8m0-8l-8 8` })]);
  return entries;
}

function key(sheet, line, run, top) {
  let [x, y] = [0, top + KEY_ROW / 2];
  const shapes = keyEntries(line, run).flatMap(([name, sample]) => {
    const width = textWidth(name) + 30;
    if (x > 0 && x + width > sheet.width) [x, y] = [0, y + KEY_ROW];
    const entry = [sample(x, y), words(x + 21, y + 4, name, "")];
    x += width;
    return entry;
  });
  return { element: svg("g", { "aria-hidden": "true" }, shapes), bottom: y + KEY_ROW / 2 };
}

// Each is a function from its top to its element and its bottom. A lane that the whole line leaves empty is not drawn.
function laneMakers(sheet, line, run) {
  const bars = (titles, lanes) => {
    const filled = Object.entries(titles).filter(([name]) => lanes[name].length);
    return filled.map(([name, title]) => (top) => barLane(sheet, title, lanes[name], top));
  };
  const { speeds, gradients, holes } = line.lanes;
  const makers = [(top) => groupLane(sheet, line.lanes.groups, top)];
  if (run || speeds.length || holes.length) makers.push((top) => speedLane(sheet, line, run, top));
  if (run) makers.push(...bars(RUN_LANES, run.lanes));
  if (gradients.length || holes.length) makers.push((top) => gradientLane(sheet, line, top));
  return [...makers, ...bars(BAR_LANES, line.lanes)];
}

// `mark` has the `place` and `title` of the chosen record.
export function drawLine(picture, sheet, { line, run, mark }) {
  let bottom = AXIS;
  const lanes = laneMakers(sheet, line, run).map((make) => {
    const lane = make(bottom);
    bottom = lane.bottom;
    return lane.element;
  });
  const legend = key(sheet, line, run, bottom + 22);
  const clip = svg("clipPath", { id: "line-clip" }, box(sheet.left - 5, 0, sheet.right + 5, bottom, null));
  const parts = [svg("defs", {}, clip), axis(sheet, bottom), ...headings(sheet, line, mark, bottom), ...lanes, legend.element];
  picture.replaceChildren(...parts);
  picture.setAttribute("viewBox", `0 0 ${sheet.width} ${legend.bottom}`);
  picture.setAttribute("height", legend.bottom);
}
