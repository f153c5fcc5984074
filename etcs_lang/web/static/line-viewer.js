// The picture of the line as a control: the part that is in view, the values under the pointer, and the keyboard.

import { byId, counted, html, svg } from "./dom.js";
import { drawLine } from "./line-drawing.js";
import { followGestures, xIn } from "./line-gestures.js";
import { clamped, extentText, fieldAt, metres, placeOfRecord, valuesAt } from "./line-model.js";
import { recordName } from "./line-notes.js";
import { Sheet, titleOf } from "./line-sheet.js";
import { choose, current, reporting, state } from "./state.js";

const [SHORTEST_VIEW_M, ZOOM_STEP, PAN_SHARE, MARGIN_SHARE] = [20, 2, 0.25, 0.01];
const TIP_OFFSET = 14;

export const picture = svg("svg", { id: "line-picture", role: "group", tabindex: 0, "aria-label": "Track diagram", "aria-describedby": "line-help" });
const tip = html("div", { id: "line-tip", role: "tooltip", hidden: true });
const cursor = html("div", { id: "line-cursor", hidden: true });
const frame = byId("line-frame");
frame.append(picture, cursor, tip);

const shown = { line: null, run: null, view: null, sheet: null, active: null };
let isDrawingDue = false;

function wholeLine() {
  const [low, high] = shown.line.extent;
  const margin = (high - low) * MARGIN_SHARE;
  return { low: low - margin, high: high + margin };
}

const viewLength = () => shown.view.high - shown.view.low;

// A little of the line always stays in view.
function look(low, length) {
  const whole = wholeLine();
  const wholeLength = whole.high - whole.low;
  if (length > wholeLength * 1.0001) return look(whole.low, wholeLength);
  const start = clamped(low, whole.low - length / 2, whole.high - length / 2);
  shown.view = { low: start, high: start + length };
  hideTip();
  if (!isDrawingDue) requestAnimationFrame(() => isDrawingDue && draw());
  isDrawingDue = true;
}

function zoomRound(place, factor) {
  const length = Math.max(SHORTEST_VIEW_M, viewLength() / factor);
  look(place - ((place - shown.view.low) / viewLength()) * length, length);
}

const middle = () => (shown.view.low + shown.view.high) / 2;
const centreOn = (place, length = viewLength()) => look(place - length / 2, length);
const isInView = (place) => shown.view.low <= place && place <= shown.view.high;
const chosenPlace = () => placeOfRecord(shown.line, state.chosen, current());

export const moves = {
  zoomIn: () => zoomRound(middle(), ZOOM_STEP),
  zoomOut: () => zoomRound(middle(), 1 / ZOOM_STEP),
  left: () => centreOn(middle() - viewLength() * PAN_SHARE),
  right: () => centreOn(middle() + viewLength() * PAN_SHARE),
  whole: () => look(0, Infinity),
  toChosen() {
    const whole = wholeLine();
    centreOn(chosenPlace(), Math.min(viewLength(), (whole.high - whole.low) / ZOOM_STEP, 3000));
  },
};
const KEYS = { "+": moves.zoomIn, "=": moves.zoomIn, "-": moves.zoomOut, ArrowLeft: moves.left, ArrowRight: moves.right, Home: moves.whole, 0: moves.whole };

function newSheet() {
  const marked = shown.line.saidBy.get(state.chosen) ?? new Set();
  return new Sheet({ view: shown.view, width: frame.clientWidth, chosen: state.chosen, marked, active: shown.active });
}

function draw() {
  isDrawingDue = false;
  if (!shown.line || !frame.clientWidth) return;
  const hadFocus = picture.contains(document.activeElement) && document.activeElement !== picture;
  const place = chosenPlace();
  const mark = place === null ? null : { place, title: recordName(state.chosen) };
  shown.sheet = newSheet();
  drawLine(picture, shown.sheet, { line: shown.line, run: shown.run, mark });
  byId("line-range").textContent = `km ${(shown.view.low / 1000).toFixed(3)} to ${(shown.view.high / 1000).toFixed(3)}`;
  byId("line-to-chosen").disabled = place === null;
  if (hadFocus) (elementOf(shown.active) ?? picture).focus({ preventScroll: true });
}

function elementOf(thing) {
  for (const [element, each] of shown.sheet.things) if (each === thing) return element;
  return null;
}

const thingOf = (event) => shown.sheet?.things.get(event.target.closest(".thing"));

// The view stays as it was, unless `isNewInput`. Without a `line`, nothing is shown.
export function show(line, run, isNewInput = false) {
  Object.assign(shown, { line, run });
  hideTip();
  if (!line) return picture.replaceChildren();
  if (isNewInput || !shown.view) shown.view = wholeLine();
  look(shown.view.low, viewLength());
  draw();
}

export function bringChosenIntoView() {
  const place = shown.line && chosenPlace();
  if (place !== null && !isInView(place)) centreOn(place);
}

function hideTip() {
  tip.hidden = true;
  cursor.hidden = true;
}

function aboutThing(thing, place) {
  const field = fieldAt(thing, place, state.chosen);
  const others = new Set(thing.fields.map((each) => each.index)).size - 1;
  const more = others > 0 ? `, and ${counted(others, "other record")}` : "";
  return [
    html("b", {}, titleOf(thing)),
    html("p", {}, extentText(thing)),
    field && html("p", { class: "dim" }, `${recordName(field.index)}, ${field.path}${more}`),
  ];
}

// `x` and `y` are in the window. The tip goes to the side that has room.
function showTip(thing, place, x, y) {
  const values = valuesAt(shown.line, shown.run, place).flatMap(([name, value]) => [html("dt", {}, name), html("dd", {}, value)]);
  const about = thing ? aboutThing(thing, place).filter(Boolean) : [];
  tip.replaceChildren(...about, html("dl", {}, html("dt", {}, "At"), html("dd", {}, metres(Math.round(place))), values));
  tip.hidden = false;
  cursor.hidden = false;
  const beside = (at, size, room) => Math.max(0, at + TIP_OFFSET + size > room ? at - TIP_OFFSET - size : at + TIP_OFFSET);
  tip.style.left = `${beside(x, tip.offsetWidth, document.documentElement.clientWidth)}px`;
  tip.style.top = `${beside(y, tip.offsetHeight, innerHeight)}px`;
  cursor.style.left = `${shown.sheet.x(place)}px`;
}

function hover(event) {
  const place = shown.sheet?.placeAt(xIn(picture, event));
  if (!shown.line || picture.classList.contains("dragging") || !isInView(place)) return hideTip();
  const thing = thingOf(event);
  showTip(thing, thing && thing.low === thing.high ? thing.low : place, event.clientX, event.clientY);
}

// The place that the keyboard means: just inside the start of the thing, or of the part of it that is in view.
function keyboardPlace(thing) {
  const inside = Math.min(0.01, (thing.high - thing.low) / 2) * (thing.end < thing.start ? -1 : 1);
  return clamped(thing.start + inside, shown.view.low, shown.view.high);
}

function noteFocus(event) {
  shown.active = thingOf(event) ?? null;
  if (!shown.active || !event.target.matches(":focus-visible")) return hideTip();
  const { left, bottom } = event.target.getBoundingClientRect();
  showTip(shown.active, keyboardPlace(shown.active), left, bottom);
}

async function goToField(thing, place) {
  const field = thing && fieldAt(thing, clamped(place, thing.low, thing.high), state.chosen);
  if (!field) return;
  hideTip();
  await choose(field.index, field.path);
}

function focusNeighbour(thing, step) {
  const lane = shown.line.lanes[thing.lane] ?? shown.run.lanes[thing.lane];
  const next = lane[lane.indexOf(thing) + step];
  if (!next) return;
  shown.active = next;
  if (!shown.sheet.shows(next)) centreOn(next.start);
  draw();
}

function focusOtherLane(from, step) {
  const stops = [...picture.querySelectorAll(".thing[tabindex='0']")];
  const index = stops.findIndex((stop) => stop.parentNode === from.parentNode);
  (stops[index + step] ?? (step < 0 ? picture : from)).focus();
}

function keysOfThing(thing) {
  const go = () => goToField(thing, keyboardPlace(thing));
  const zoomIn = () => zoomRound(keyboardPlace(thing), ZOOM_STEP);
  return {
    Enter: go,
    " ": go,
    "+": zoomIn,
    "=": zoomIn,
    ArrowLeft: () => focusNeighbour(thing, -1),
    ArrowRight: () => focusNeighbour(thing, 1),
    Escape: () => picture.focus({ preventScroll: true }),
  };
}

function pressKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || !shown.line) return;
  const thing = thingOf(event);
  const betweenLanes = { ArrowUp: () => focusOtherLane(event.target, -1), ArrowDown: () => focusOtherLane(event.target, 1) };
  const action = { ...KEYS, ...betweenLanes, ...(thing && keysOfThing(thing)) }[event.key];
  if (!action) return;
  event.preventDefault();
  return action();
}

followGestures(picture, {
  pan: (pixels) => look(shown.view.low - pixels / newSheet().scale, viewLength()),
  zoom: (factor, x) => zoomRound(newSheet().placeAt(x), factor),
  tap: reporting((event) => goToField(thingOf(event), shown.sheet.placeAt(xIn(picture, event)))),
});
picture.addEventListener("pointermove", hover);
picture.addEventListener("pointerleave", hideTip);
// On the frame, since Chromium makes a stop of the Tab key of any SVG element that listens for the focus.
frame.addEventListener("focusin", noteFocus);
frame.addEventListener("focusout", hideTip);
frame.addEventListener("keydown", reporting(pressKey));
new ResizeObserver(() => frame.clientWidth !== shown.sheet?.width && requestAnimationFrame(draw)).observe(frame);
