// The only ways to change the page's records: editing, loading, undo and redo.
//
// A change never alters the array of records: it puts a new one in its place, so a step of the history is the old array.
// Only an entry's findings are renewed in place, since they follow from all the records together.

import { ask, latestOnly } from "./server.js";
import {
  announce, checkAll, current, editsOf, identityOf, onShow, outlineOf, reporting, say, showOutline, state, working,
} from "./state.js";

const MOST_STEPS = 200;
// Each page has inputs of its own on the server, so that its edits do not overtake those of another page.
const PAGE = crypto.randomUUID();

// The history

export const history = { past: [], future: [] };
// Arrays of records that are in a file: as they were read, or saved since.
const safe = new WeakSet([state.records]);
let queue = Promise.resolve();

// One change after the other, since each starts from what the last one gave.
function inTurn(action) {
  const result = queue.then(action);
  queue = result.catch(() => {});
  return result;
}

export const settled = () => queue;

// Outlines whose paths may now name other packets or elements, after a removal or a step through the history.
const outdated = new WeakSet();

function outdate(outline) {
  if (outline) outdated.add(outline);
}

export function hasUnsavedEdits() {
  if (safe.has(state.records)) return false;
  return Object.values(editsOf(state)).some((list) => list.length > 0);
}

// Pass the array that was saved, if the records may have changed since it was asked for.
export function markSaved(records = state.records) {
  safe.add(records);
  announce("history");
}

function snapshot(chosen = state.chosen) {
  return { records: state.records, input: state.input, chosen };
}

async function enter({ records, input, chosen }, outline) {
  const isOtherInput = input !== state.input;
  Object.assign(state, { records, input, chosen });
  if (isOtherInput) announce("loaded");
  for (const event of ["edited", "records", "chosen", "history"]) announce(event);
  await showOutline(outline ?? outlineOf(current()));
}

function remember(step) {
  history.past = [...history.past, step].slice(-MOST_STEPS);
  history.future = [];
}

// `index` is the record that the change is about: undo and redo go there.
async function commit({ label, path }, index, records, chosen, outline) {
  const after = { records, input: state.input, chosen };
  const near = (array) => Math.min(index, array.length - 1);
  remember({ label, path, before: snapshot(near(state.records)), after: { ...after, chosen: near(records) } });
  const shown = enter(after, outline);
  reporting(checkAll)();
  await shown;
}

function travel(from, to, side) {
  return inTurn(async () => {
    const step = history[from].pop();
    if (!step) return;
    history[to].push(step);
    outdate(state.outline);
    const shown = enter(step[side]);
    announce(side === "before" ? "undone" : "redone", step.label);
    reporting(checkAll)();
    await shown;
    if (step.path && state.tab === "fields" && state.chosen === step[side].chosen) showUndoneField(step.path);
  });
}

// The field may be folded away or out of sight. Undo and Redo keep the focus, so that they can be pressed again.
function showUndoneField(path) {
  const button = document.activeElement.closest("#undo, #redo");
  announce("reveal", path);
  button?.focus({ preventScroll: true });
}

export const undo = () => travel("past", "future", "before");
export const redo = () => travel("future", "past", "after");

// Changes

const SUMMARY_KEYS = ["record", "title", "about", "findings"];

// What the list says of a record. `summary` in an outline has whatever else it shows.
function summaryOf(outline) {
  return { ...Object.fromEntries(SUMMARY_KEYS.map((key) => [key, outline[key]])), ...outline.summary };
}

// `about` starts with the record's place in the input, of which an outline knows nothing.
function aboutAfter(entry, outline) {
  const place = entry.about.replace(/( · )?packets [0-9 ]+$/, "");
  return [place, outline.about].filter(Boolean).join(" · ");
}

const isSameRecord = (one, other) => ["hex", "kind", "version"].every((key) => one[key] === other[key]);

async function replace(index, outline, change) {
  const entry = state.records[index];
  const shown = index === state.chosen ? outline : undefined;
  if (isSameRecord(entry.record, outline.record)) {
    await showOutline(shown ?? outlineOf(current()));
    return;
  }
  const original = entry.original ?? entry;
  const edited = entry.origin === null || !isSameRecord(original.record, outline.record);
  const changed = { ...entry, ...summaryOf(outline), about: aboutAfter(entry, outline), original, edited };
  const about = { label: labelOf(change), path: change.do === "set" ? change.path : null };
  await commit(about, index, state.records.with(index, changed), state.chosen, shown);
}

function labelOf({ do: action, path }) {
  const verb = { add: "add to", remove: "remove" }[action] ?? "change";
  return `${verb} ${path || "the bits"}`;
}

const indexOf = (identity) => state.records.findIndex((entry) => identityOf(entry) === identity);

// Edits the record that the user sees, and gives its new outline. A refusal rejects the promise, for the caller to show.
export function tryEdit(change) {
  const identity = onShow;
  const seen = state.outline;
  return inTurn(async () => {
    const index = indexOf(identity);
    if (index < 0) throw new Error("That record is no longer in the input, so nothing was changed.");
    if (outdated.has(seen)) throw new Error("The record had just changed, so this edit was not made. Make it again.");
    const outline = await ask("inspect", { record: state.records[index].record, edit: change });
    if (change.do === "remove") {
      outdate(seen);
      if (onShow === identity) outdate(state.outline);
    }
    await replace(index, outline, change);
    return outline;
  });
}

// The same, but a refusal goes to the page's alert and gives null.
export async function edit(change, control) {
  try {
    return await tryEdit(change);
  } catch (error) {
    control?.setAttribute("aria-invalid", "true");
    say(error.message);
    return null;
  }
}

export function addRecord(outline) {
  return inTurn(() => {
    const entry = { ...summaryOf(outline), about: "new", origin: null, original: null, edited: true };
    const index = state.records.length;
    return commit({ label: `add ${entry.title}` }, index, [...state.records, entry], index, outline);
  });
}

export function removeShownRecord() {
  const identity = onShow;
  return inTurn(() => {
    const index = indexOf(identity);
    if (index < 0) return null;
    const label = `delete ${state.records[index].title}`;
    const records = state.records.toSpliced(index, 1);
    return commit({ label }, index, records, Math.min(index, records.length - 1));
  });
}

// Loading

const newestInput = latestOnly();

// False if the user keeps the edits instead, or a later input overtakes this one.
export function load(source, name = source?.name ?? "", query = {}) {
  return loadWith(() => ask("read", source, { ...query, name, page: PAGE, findings: "later" }), { source, name, query });
}

// `read` asks the server for an answer like that of /api/read. It is called again if the server forgets the input.
export async function loadWith(read, { source = null, name = "", query = {} } = {}) {
  await settled();
  if (hasUnsavedEdits() && !confirm("Your edits are not saved. Replace them with this input?")) {
    announce("kept");
    return false;
  }
  const answer = await newestInput(working(`Reading ${name || "the input"}…`, read()));
  if (!answer) return false;
  const records = answer.records.map((entry, origin) => Object.assign(entry, { origin, original: null, edited: false }));
  const input = { digest: answer.input, count: records.length, source, name: answer.name ?? name, query, read };
  await inTurn(() => {
    const after = { records, input, chosen: records.length ? 0 : -1 };
    if (state.records.length) remember({ label: `read ${name || "the input"}`, before: snapshot(), after });
    else history.future = [];
    safe.add(records);
    const shown = enter(after);
    if (answer.unchecked) reporting(checkAll)();
    return shown;
  });
  say(answer.remarks.slice(0, 5).map((each) => each.message).join("\n"));
  return true;
}
