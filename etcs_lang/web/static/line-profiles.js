// The lanes of speeds and gradients, and the curves of a run over the speeds.

import { svg } from "./dom.js";
import { countBefore, coverOf } from "./line-model.js";
import { HEADING, box, roundStep, rule, textWidth, thinned, words } from "./line-sheet.js";

const [SPEED_HEIGHT, GRADIENT_HEIGHT, FOOT] = [150, 72, 6];
const LABEL_ROOM = 13;
const NARROWEST_STEP = 3;

const largest = (values, least) => values.reduce((most, value) => Math.max(most, value), least);

// A closed outline, which drops to zero wherever no value is known.
function outline(sheet, steps, y, kind) {
  const points = [];
  steps.forEach((step, index) => {
    const [left, right] = [sheet.x(step.low), sheet.x(step.high)];
    if (steps[index - 1]?.high !== step.low) points.push([left, y(0)]);
    points.push([left, y(step.value)], [right, y(step.value)]);
    if (steps[index + 1]?.low !== step.high) points.push([right, y(0)]);
  });
  return svg("polygon", { class: kind, points: thinned(points) });
}

// Only the part of a step that the chosen record says is marked.
function chosenParts(sheet, steps, y) {
  return steps.filter((step) => sheet.marked.has(step)).flatMap((step) => {
    return step.fields.filter((field) => field.index === sheet.chosen).map((field) => {
      const [low, high] = coverOf(field);
      const [left, right] = [sheet.x(Math.max(low, step.low)), sheet.x(Math.min(high, step.high))];
      return rule(left, y(step.value), right, y(step.value), "chosen-step");
    });
  });
}

function withRoom(sheet, things) {
  let taken = -Infinity;
  return things.filter((thing) => {
    const right = sheet.x(thing.high);
    if (right < taken + NARROWEST_STEP && thing !== sheet.active) return false;
    taken = right;
    return true;
  });
}

function targets(sheet, things, top, bottom) {
  return withRoom(sheet, things).map((thing) => {
    const [left, right] = sheet.span(thing, NARROWEST_STEP);
    return sheet.element(thing, box(left, top, right, bottom, "column"));
  });
}

function labels(sheet, things, baseline, kind) {
  return things.flatMap((thing) => {
    if ((thing.high - thing.low) * sheet.scale < textWidth(thing.label)) return [];
    const [left, right] = sheet.span(thing, 0);
    return right - left < textWidth(thing.label) + 2 ? [] : [words((left + right) / 2, baseline(thing), thing.label, kind)];
  });
}

function profile(sheet, line, name, y, [top, bottom]) {
  const steps = line.lanes[`${name}s`].filter((each) => sheet.shows(each));
  const holes = line.lanes.holes.filter((each) => each.kind === `${name}-hole` && sheet.shows(each));
  const besideStep = (step) => y(step.value) + (step.value < 0 ? 12 : -4);
  return [
    outline(sheet, steps, y, `${name}-profile`),
    ...chosenParts(sheet, steps, y),
    ...targets(sheet, steps, top, bottom),
    ...targets(sheet, holes, top, bottom),
    ...labels(sheet, steps, besideStep, "step-label"),
    ...labels(sheet, holes, () => (top + bottom) / 2 + 4, "hole-label"),
  ];
}

function scaleMarks(sheet, values, y) {
  return values.flatMap((value) => [
    rule(sheet.left, y(value), sheet.right, y(value), "grid"),
    words(sheet.left - 5, y(value) + 4, String(value).replace("-", "−"), "at-end"),
  ]);
}

function tsrs(sheet, line, y) {
  const shown = line.lanes.restrictions.filter((each) => each.kind === "tsr" && sheet.shows(each));
  const shapes = shown.map((tsr) => {
    const [left, right] = sheet.span(tsr, 1).map(Math.round);
    return `M${left} ${Math.round(y(tsr.value))}H${right}V${y(0)}H${left}z`;
  });
  return svg("path", { class: "tsr-area", d: [...new Set(shapes)].join("") });
}

function curve(sheet, leg, y, name) {
  const [first, last] = [sheet.view.low, sheet.view.high].map((place) => countBefore(leg, place, ([at]) => at));
  if (last === 0 || first === leg.length) return [];
  const points = leg.slice(Math.max(0, first - 1), last + 1).map(([at, kmh]) => [sheet.exactX(at), y(kmh)]);
  return [svg("polyline", { class: `curve ${name}-curve`, points: thinned(points) })];
}

function runCurves(sheet, run, y) {
  const curves = ["intervention", "permitted", "speed"].flatMap((name) => run.curves[name].flatMap((leg) => curve(sheet, leg, y, name)));
  const trips = run.trips.map(({ at, kmh }) => svg("path", { class: "trip", d: `M${sheet.x(at) - 5} ${y(kmh) - 5}l10 10m0-10l-10 10` }));
  return [...curves, ...trips];
}

function fastest(line, run) {
  const tsrs = line.lanes.restrictions.filter((each) => each.kind === "tsr");
  const said = [...line.lanes.speeds, ...tsrs].map((each) => each.value);
  const driven = Object.values(run?.curves ?? {}).flat(2).map(([, kmh]) => kmh);
  return largest([...said, ...driven], 40);
}

export function speedLane(sheet, line, run, top) {
  const most = fastest(line, run);
  const bottom = top + HEADING + SPEED_HEIGHT;
  const y = (kmh) => bottom - (kmh / most) * (SPEED_HEIGHT - LABEL_ROOM);
  const step = roundStep(most / 5);
  const marks = Array.from({ length: Math.floor(most / step) + 1 }, (_, index) => index * step);
  const content = [tsrs(sheet, line, y), ...(run ? runCurves(sheet, run, y) : []), ...profile(sheet, line, "speed", y, [top + HEADING, bottom])];
  return { element: sheet.lane("Speed, km/h", top, { content, margin: scaleMarks(sheet, marks, y) }), bottom: bottom + FOOT };
}

export function gradientLane(sheet, line, top) {
  const steepest = largest(line.lanes.gradients.map((step) => Math.abs(step.value)), 2);
  const bottom = top + HEADING + GRADIENT_HEIGHT;
  const y = (permille) => bottom - GRADIENT_HEIGHT / 2 - (permille / steepest) * (GRADIENT_HEIGHT / 2 - LABEL_ROOM / 2);
  const content = profile(sheet, line, "gradient", y, [top + HEADING, bottom]);
  const margin = scaleMarks(sheet, [-steepest, 0, steepest], y);
  return { element: sheet.lane("Gradient, ‰ uphill", top, { content, margin }), bottom: bottom + FOOT };
}
