// What the page holds, and how its parts hear of a change. The records change only through changes.js.
//
// Events: "loaded" (another input), "edited" (other records, by any change, undo or redo), "records" (the list or any
// findings), "chosen", "outline", "findings" (those of the chosen record), "reveal" (a field's path), "history",
// "undone" and "redone" (what it was), "kept" (the user kept the edits and refused an input), "busy" and "tab".

import { byId, html } from "./dom.js";
import { OVERTAKEN, UNKNOWN_INPUT, ask, latestOnly } from "./server.js";

const MOST_TRIES = 3;
export const CHECKING = "Checking the whole input…";
const NO_INPUT = { digest: null, count: 0, source: null, name: "", query: {}, read: null };

export const state = {
  records: [],
  chosen: -1,
  outline: null,
  input: NO_INPUT,
  tab: "fields",
  // What the server is doing for the page, in words.
  work: [],
  get source() {
    return this.input.source;
  },
  get name() {
    return this.input.name;
  },
};

export const current = () => state.records[state.chosen];
export const choices = ask("choices");

// Events and errors

const listeners = new Map();

export function subscribe(event, listener) {
  listeners.set(event, [...(listeners.get(event) ?? []), reporting(listener)]);
}

export function announce(event, value) {
  for (const listener of listeners.get(event) ?? []) listener(value);
}

export function say(message) {
  byId("alert").textContent = message;
  byId("alert").hidden = !message;
}

export function reporting(action) {
  return async (...values) => {
    try {
      return await action(...values);
    } catch (error) {
      say(error.message);
      return null;
    }
  };
}

export const on = (id, event, action) => byId(id).addEventListener(event, reporting(action));

// Shows the words for as long as the promise takes.
export async function working(words, promise) {
  state.work.push(words);
  announce("busy");
  try {
    return await promise;
  } finally {
    state.work.splice(state.work.indexOf(words), 1);
    announce("busy");
  }
}

export function download(name, content, type = "application/octet-stream") {
  const href = URL.createObjectURL(new Blob([content], { type }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

// The whole input on the server

export function editsOf({ records, input }) {
  const edits = { changed: [], removed: [], added: [] };
  const isKept = new Uint8Array(input.count);
  for (const { origin, edited, record } of records) {
    if (origin === null) {
      edits.added.push(record);
      continue;
    }
    isKept[origin] = 1;
    if (edited) edits.changed.push([origin, record]);
  }
  isKept.forEach((kept, origin) => kept || edits.removed.push(origin));
  return edits;
}

let rereading = null;

// However many requests miss the input, it is sent once.
function readAgain(input) {
  rereading ??= working("Reading the input again…", input.read()).finally(() => {
    rereading = null;
  });
  return rereading;
}

async function askNow(route, body) {
  for (let tries = 1; ; tries++) {
    const { input, records } = state;
    try {
      return await ask(route, { ...body, input: input.digest, edits: editsOf(state) });
    } catch (error) {
      const mayRetry = tries < MOST_TRIES || records !== state.records;
      if (!mayRetry || ![UNKNOWN_INPUT, OVERTAKEN].includes(error.status)) throw error;
      if (error.status === UNKNOWN_INPUT) await readAgain(input);
    }
  }
}

const lastOnRoute = new Map();

// The answer is about the records as they are when the request leaves. A route has one request at a time:
// a browser opens six connections, and those that wait for a long check must leave one for the next edit.
export function askWorkspace(route, body = {}) {
  const answer = (lastOnRoute.get(route) ?? Promise.resolve()).then(() => askNow(route, body));
  lastOnRoute.set(route, answer.catch(() => {}));
  return answer;
}

// The share of the records that the running check has taken.
export async function checkProgress() {
  const { checked, records } = await ask("progress", { input: state.input.digest, edits: editsOf(state) });
  return checked / Math.max(1, records);
}

let isChecking = false;

// One check at a time. If the records change meanwhile, its answer is of no use and the newest ones are checked.
export async function checkAll() {
  if (isChecking) return;
  isChecking = true;
  try {
    let checked;
    let answer;
    while (checked !== state.records) {
      checked = state.records;
      answer = await working(CHECKING, askWorkspace("check"));
    }
    takeFindings(new Map(answer.findings));
  } finally {
    isChecking = false;
  }
}

function takeFindings(findings) {
  const before = JSON.stringify(current()?.findings);
  state.records.forEach((entry, index) => {
    entry.findings = findings.get(index) ?? [];
  });
  announce("records");
  if (JSON.stringify(current()?.findings) !== before) announce("findings");
}

// The chosen record

const newestOutline = latestOnly();
// An entry as it was read or added, which stays the same through edits and whatever happens to its index.
export const identityOf = (entry) => entry?.original ?? entry;
// Whose outline is on show. Until the chosen record's outline comes, that is another record.
export let onShow = null;

export function outlineOf(entry) {
  if (!entry) return null;
  if (entry.record.hex) return ask("inspect", { record: entry.record });
  return { ...entry, parts: [], addable: [], bits: "", used: 0, variables: {} };
}

// False if another record was chosen meanwhile.
export async function showOutline(promise) {
  const answer = await newestOutline(Promise.all([promise]));
  if (!answer) return false;
  [state.outline] = answer;
  onShow = identityOf(current());
  say("");
  announce("outline");
  drawTab();
  return true;
}

// With a path, that field is opened and focused.
export async function choose(index, path) {
  state.chosen = index;
  announce("chosen");
  const outline = outlineOf(current());
  if (path == null) {
    await showOutline(outline);
    return;
  }
  showTab("fields");
  if (await showOutline(outline)) announce("reveal", path);
}

// Tabs

const drawers = new Map();

// `draw` is called when the tab is shown, and when the chosen record or any edit changes while it is.
export function registerTab(panel, draw) {
  drawers.set(panel, reporting(draw));
}

function drawTab() {
  if (state.outline) drawers.get(state.tab)?.();
}

export function showTab(panel = state.tab) {
  state.tab = panel;
  announce("tab");
  drawTab();
}
