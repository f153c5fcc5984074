// Speed and gradient over distance, from the server's series of points.

import { svg } from "./dom.js";

const [WIDTH, LEFT, RIGHT, TOP, FOOT, SLOPE, AXIS, HEIGHT] = [1100, 56, 1070, 24, 340, 412, 468, 510];
const SLOPE_HEIGHT = 30;
const LABEL_WIDTH = 30;
const KEY_WIDTH = 90;

const line = (x1, y1, x2, y2, kind) => svg("line", { x1, y1, x2, y2, class: kind });
const text = (x, y, words, anchor = "middle") => svg("text", { x, y, "text-anchor": anchor }, String(words));

function ticks(low, high, count) {
  const rough = (high - low) / count;
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * [1, 2, 5, 10].find((factor) => unit * factor >= rough);
  const first = Math.ceil(low / step);
  const length = Math.floor(high / step) - first + 1;
  return Array.from({ length }, (_, index) => Number(((first + index) * step).toFixed(6)));
}

// Pairs of a name and a run of points. A curve has one run for each target.
function seriesOf({ limits, curves, release }) {
  const series = Object.entries(limits);
  for (const [name, runs] of Object.entries(curves)) series.push(...runs.map((run) => [name, run]));
  if (release) {
    const [from, to, kmh] = release;
    series.push(["release", [[from, kmh], [to, kmh]]]);
  }
  return series.filter(([, points]) => points.length > 0);
}

function scalesOf(picture, series) {
  const points = [...picture.speed_profile, ...series.flatMap(([, run]) => run)];
  const top = 1.15 * points.reduce((highest, [, kmh]) => Math.max(highest, kmh), 20);
  const steepest = Math.max(5, ...picture.gradients.map(([, permille]) => Math.abs(permille)));
  return {
    top,
    x: (place) => LEFT + ((place - picture.start) / (picture.end - picture.start)) * (RIGHT - LEFT),
    y: (kmh) => FOOT - (kmh / top) * (FOOT - TOP),
    slope: (permille) => SLOPE - (permille / steepest) * SLOPE_HEIGHT,
  };
}

function path(points, x, y) {
  return points.map(([place, value]) => `${x(place).toFixed(1)},${y(value).toFixed(1)}`).join(" ");
}

function filled(points, x, y, kind) {
  if (!points.length) return null;
  const closed = [[points[0][0], 0], ...points, [points.at(-1)[0], 0]];
  return svg("polygon", { class: kind, points: path(closed, x, y) });
}

function grid({ start, end }, { x, y, top }) {
  const across = (kmh) => [line(LEFT, y(kmh), RIGHT, y(kmh), "grid"), text(LEFT - 8, y(kmh) + 4, kmh, "end")];
  const down = (place) => [line(x(place), TOP, x(place), AXIS - 18, "grid"), text(x(place), AXIS, `${place} m`)];
  const units = [text(LEFT - 8, TOP - 8, "km/h", "end"), text(LEFT - 8, SLOPE + 4, "‰", "end")];
  return [...ticks(0, top, 8).flatMap(across), ...ticks(start, end, 10).flatMap(down), ...units];
}

function areas(picture, { x }) {
  return picture.areas.flatMap(([name, from, to]) => [
    svg("rect", { class: "area", x: x(from), y: TOP, width: Math.max(2, x(to) - x(from)), height: 18 }),
    text(x(from) + 4, TOP + 13, name, "start"),
  ]);
}

function marks(picture, { x }) {
  return picture.marks.flatMap(([name, place], index) => [
    line(x(place), TOP, x(place), FOOT, "mark"),
    text(x(place) - 5, TOP + 13 + 16 * index, `${name} ${Math.round(place)} m`, "end"),
  ]);
}

function train({ start, end }, { x }, front) {
  if (front < start || front > end) return [];
  return [line(x(front), TOP - 4, x(front), FOOT, "front"), text(x(front), TOP - 8, "train", "start")];
}

// A number is left out where it would run into the one before.
function groups(picture, { x }) {
  const nodes = [];
  let lastNamed = -Infinity;
  for (const [name, place] of picture.groups) {
    nodes.push(svg("path", { class: "group", d: `M${x(place)} ${FOOT + 2}l6 11h-12z` }, svg("title", {}, name)));
    if (x(place) - lastNamed < LABEL_WIDTH) continue;
    nodes.push(text(x(place), FOOT + 27, name));
    lastNamed = x(place);
  }
  return nodes;
}

// The points come in pairs, one for each end of a step.
function gradients({ gradients: points }, { x, slope }) {
  const nodes = [filled(points, x, slope, "slope")];
  for (let index = 0; index < points.length; index += 2) {
    const [[from, permille], [to]] = points.slice(index, index + 2);
    if (x(to) - x(from) < LABEL_WIDTH) continue;
    const height = permille < 0 ? SLOPE - 5 : SLOPE + 15;
    nodes.push(text((x(from) + x(to)) / 2, height, permille > 0 ? `+${permille}` : permille));
  }
  return nodes;
}

// It is part of the drawing, so that an exported file has it too.
function legend(series) {
  const names = [...new Set(series.map(([name]) => name))];
  const left = (WIDTH - names.length * KEY_WIDTH) / 2;
  return names.flatMap((name, index) => {
    const x = left + index * KEY_WIDTH;
    return [line(x, HEIGHT - 14, x + 26, HEIGHT - 14, `series ${name}`), text(x + 32, HEIGHT - 10, name, "start")];
  });
}

export function drawPicture(picture, title, front) {
  const series = seriesOf(picture);
  const scales = scalesOf(picture, series);
  const { x, y } = scales;
  const curve = ([name, points]) => svg("polyline", { class: `series ${name}`, points: path(points, x, y) }, svg("title", {}, name));
  return svg(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": `Speeds and gradients over distance for ${title}` },
    filled(picture.speed_profile, x, y, "profile"),
    grid(picture, scales),
    areas(picture, scales),
    series.map(curve),
    marks(picture, scales),
    train(picture, scales, front),
    groups(picture, scales),
    gradients(picture, scales),
    legend(series),
  );
}
