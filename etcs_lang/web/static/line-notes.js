// The words round the picture of the line: what could not be placed and why, and how the run went.

import { counted, html } from "./dom.js";
import { metres } from "./line-model.js";
import { choose, reporting, state } from "./state.js";

const MOST_REASONS = 50;

const sentence = (text) => `${text[0].toUpperCase()}${text.slice(1)}.`;

// Where a record stands in the input: by its line, as `etcs line` names it, if it has one.
const whereIs = (index) => state.records[index]?.about?.match(/^line [0-9]+/)?.[0] ?? `record ${index + 1}`;

export const recordName = (index) => `${state.records[index]?.title ?? ""} (${whereIs(index)})`;

function fieldButton({ index, path }) {
  const go = reporting(() => choose(index, path || undefined));
  return html("button", { class: "small", title: recordName(index), onclick: go }, [whereIs(index), path].filter(Boolean).join(", "));
}

function reasonItem({ reason, count, fields }) {
  const more = count > fields.length && html("span", { class: "dim" }, `and ${(count - fields.length).toLocaleString("en")} more`);
  return html("li", {}, sentence(reason), " ", fields.map(fieldButton), more);
}

function unplacedParts({ unplaced, extent }) {
  if (!unplaced.length) return [];
  const total = unplaced.reduce((sum, each) => sum + each.count, 0);
  const items = unplaced.slice(0, MOST_REASONS).map(reasonItem);
  if (unplaced.length > MOST_REASONS) items.push(html("li", {}, `${counted(unplaced.length - MOST_REASONS, "further reason")}: etcs line lists them all.`));
  const summary = html("summary", {}, `Not drawn, for want of a place: ${counted(total, "part")} of the input`);
  return [html("details", { open: !extent }, summary, html("ul", {}, items))];
}

function whyEmpty({ extent, direction, directions }) {
  if (!extent) {
    const how = "A line is drawn from balise groups that have places (such as pos= in a log, or a line file) or that linking joins, and from the radio messages that refer to them.";
    return [html("p", {}, html("b", {}, "Nothing in this input has a place on a line. "), how)];
  }
  if (directions.includes(direction)) return [];
  return [html("p", {}, `The input says nothing about the track for a train towards ${direction} km.`)];
}

export function lineNotes(line) {
  return [...whyEmpty(line), ...line.notes.map((note) => html("p", { class: "dim" }, sentence(note))), ...unplacedParts(line)];
}

function outcome({ end, trip_count: trips, brakes, cut_short: cutShort }) {
  const happened = ["service", "emergency"].filter((name) => brakes.some((each) => each.name === name)).map((name) => `${name} brake`);
  if (trips) happened.push(counted(trips, "trip"));
  const where = `at ${metres(Math.round(end.at))} after ${Math.round(end.seconds)} s, in mode ${end.mode}, level ${end.level}`;
  const ending = cutShort ? `The run is cut short ${where}: ${cutShort}.` : `The run ends ${where}.`;
  return `${ending} ${sentence(happened.join(", ") || "no brake and no trip")}`;
}

// Or else a train that runs on at full speed after a trip looks like a fault of the picture.
function unheededBrakes(run) {
  if (run.is_driven || !run.brakes.length) return [];
  return [html("p", { class: "dim" }, `The movement comes from ${run.movement}, so a brake command does not slow the train.`)];
}

export function runNotes(run, direction) {
  const assumed = [`the movement comes from ${run.movement}`, `the start is in ${run.start}`, ...run.assumptions];
  const notes = [
    html("p", {}, outcome(run)),
    ...run.trips.map((trip) => html("p", {}, `Trip at ${metres(Math.round(trip.at))}, ${Math.round(trip.kmh)} km/h: ${trip.cause}`)),
    ...unheededBrakes(run),
    html("details", {}, html("summary", {}, "What the run assumes"), html("ul", {}, assumed.map((text) => html("li", {}, sentence(text))))),
  ];
  if (run.direction !== direction) notes.unshift(html("p", {}, `The train runs towards ${run.direction} km. Choose that direction to see its run.`));
  return notes;
}
