// One drawing of the line as it is being made: its scale, and the elements that every lane is built from.

import { svg } from "./dom.js";
import { clamped, extentText } from "./line-model.js";

export const HEADING = 20;
const CHARACTER = 6.4;
const FEWEST_CHARACTERS = 7;
// Shapes are cut this far outside the picture, where their edges do not show.
const OVERHANG = 20;
const NOUNS = { groups: "Balise group", speeds: "Speed", gradients: "Gradient", authorities: "Authority", contradictions: "Contradiction:" };

export const textWidth = (text) => text.length * CHARACTER;

export const titleOf = (thing) => [NOUNS[thing.lane], thing.text].filter(Boolean).join(" ");

export function fitted(text, room) {
  if (textWidth(text) <= room) return text;
  const characters = Math.floor(room / CHARACTER) - 1;
  return characters < FEWEST_CHARACTERS ? "" : `${[...text].slice(0, characters).join("")}…`;
}

export function roundStep(atLeast) {
  const unit = 10 ** Math.floor(Math.log10(atLeast));
  return unit * [1, 2, 5, 10].find((factor) => unit * factor >= atLeast);
}

const tidy = (pixels) => Math.round(pixels * 10) / 10;

export function box(left, top, right, bottom, kind) {
  return svg("rect", { x: tidy(left), y: tidy(top), width: tidy(right - left), height: tidy(bottom - top), class: kind });
}

export const rule = (x1, y1, x2, y2, kind) => svg("line", { x1: tidy(x1), y1: tidy(y1), x2: tidy(x2), y2: tidy(y2), class: kind });

export const words = (x, y, text, kind) => svg("text", { x: tidy(x), y: tidy(y), class: kind }, text);

// Of the points in one column of pixels, the first, the highest, the lowest and the last are kept: no peak is lost.
export function thinned(points) {
  const kept = [];
  let start = 0;
  while (start < points.length) {
    const column = Math.floor(points[start][0]);
    let [end, highest, lowest] = [start, start, start];
    for (; end < points.length && Math.floor(points[end][0]) === column; end++) {
      if (points[end][1] < points[highest][1]) highest = end;
      if (points[end][1] > points[lowest][1]) lowest = end;
    }
    for (const index of new Set([start, Math.min(highest, lowest), Math.max(highest, lowest), end - 1])) kept.push(points[index]);
    start = end;
  }
  return kept.map(([x, y]) => `${tidy(x)},${tidy(y)}`).join(" ");
}

export class Sheet {
  // `view` has the places `low` and `high`; `marked` are the things of the chosen record; `active` has the focus.
  constructor({ view, width, chosen, marked, active }) {
    Object.assign(this, { view, width, chosen, marked, active });
    this.left = 36;
    this.right = width - 8;
    this.scale = (this.right - this.left) / (view.high - view.low);
    this.things = new Map();
  }

  exactX(place) {
    return this.left + (place - this.view.low) * this.scale;
  }

  x(place) {
    return clamped(this.exactX(place), this.left - OVERHANG, this.right + OVERHANG);
  }

  placeAt(x) {
    return this.view.low + (x - this.left) / this.scale;
  }

  shows(thing) {
    return thing.high >= this.view.low && thing.low <= this.view.high;
  }

  // The part of a thing that is in the picture, at least `least` pixels wide.
  span(thing, least) {
    const [left, right] = [thing.low, thing.high].map((place) => clamped(this.exactX(place), this.left, this.right));
    const lacking = Math.max(0, least - (right - left)) / 2;
    return [left - lacking, right + lacking];
  }

  // Things that are never left out for want of room.
  insistsOn(thing) {
    return thing === this.active || this.marked.has(thing);
  }

  // The element that stands for a thing under the pointer and the focus. One that a field says is a button.
  element(thing, ...shapes) {
    const kinds = ["thing", `is-${thing.kind}`];
    if (this.marked.has(thing)) kinds.push("of-chosen");
    const role = thing.fields.length ? "button" : "img";
    const label = `${titleOf(thing)}, ${extentText(thing)}`;
    const element = svg("g", { class: kinds.join(" "), role, tabindex: -1, "aria-label": label }, shapes);
    this.things.set(element, thing);
    return element;
  }

  // `content` is cut to the width of the picture, and `margin` is not. Each lane is one stop of the Tab key.
  lane(title, top, { content, margin = [], leftOut = 0 }) {
    const cut = svg("g", { "clip-path": "url(#line-clip)" }, content);
    cut.querySelector(".thing")?.setAttribute("tabindex", 0);
    return svg(
      "g",
      { role: "group", "aria-label": title },
      rule(0, top, this.width, top, "lane-rule"),
      words(0, top + 14, title, "lane-title"),
      leftOut > 0 && words(this.right, top + 14, `${leftOut.toLocaleString("en")} more when zoomed in`, "at-end"),
      margin,
      cut,
    );
  }
}
