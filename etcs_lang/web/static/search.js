// The search box. The server finds the records, with the code of `etcs decode --where`.

import { byId, html } from "./dom.js";
import { latestOnly } from "./server.js";
import { askWorkspace, state, subscribe } from "./state.js";

const PAUSE_MS = 200;

const box = byId("search");
const newestAnswer = latestOnly();
const listeners = [];
let timer = null;
let running = Promise.resolve();

// `matches` are the indices of the records that were found, or null while there is no search.
export const found = {
  matches: null,
  settled: () => (timer === null ? running : searchNow(true)),
};

export const onFound = (listener) => listeners.push(listener);

function show(matches, isNewSearch) {
  found.matches = matches;
  for (const listener of listeners) listener(isNewSearch);
}

function explain(nodes, isFault = false) {
  byId("search-note").replaceChildren(...(isFault ? [] : nodes));
  byId("search-fault").replaceChildren(...(isFault ? nodes : []));
  byId("search-fault").hidden = !isFault;
  box.setAttribute("aria-invalid", String(isFault));
}

// Where words and conditions are mixed, the user should see where we took each to end.
function understanding({ words, conditions, doubts }) {
  const warnings = doubts.map((doubt) => html("span", { class: "doubt" }, doubt));
  if (conditions.length === 0 || conditions.length + words.length === 1) return warnings;
  const terms = [...conditions, ...words.map((word) => `“${word}”`)];
  return ["All of:", ...terms.map((term) => html("code", {}, term)), ...warnings];
}

async function search(isNewSearch) {
  const text = box.value.trim();
  if (!text || state.records.length === 0) {
    newestAnswer(null);
    box.removeAttribute("aria-busy");
    explain([]);
    show(null, isNewSearch);
    return;
  }
  box.setAttribute("aria-busy", "true");
  try {
    const answer = await newestAnswer(askWorkspace("search", { text }));
    if (!answer) return;
    explain(understanding(answer));
    show(answer.matches, isNewSearch);
  } catch (error) {
    // What an earlier search found must not pass for the answer to this one.
    explain([error.message], true);
    show(null, isNewSearch);
  }
  box.removeAttribute("aria-busy");
}

function searchNow(isNewSearch) {
  clearTimeout(timer);
  timer = null;
  running = search(isNewSearch);
  return running;
}

function onTyping() {
  clearTimeout(timer);
  timer = setTimeout(() => searchNow(true), PAUSE_MS);
}

function onLoaded() {
  box.value = "";
  searchNow(true);
}

function onEdited() {
  if (box.value) searchNow(false);
}

function focusOnSlash(event) {
  if (event.key !== "/" || event.target.closest("input, textarea, select, [contenteditable]")) return;
  event.preventDefault();
  box.focus();
  box.select();
}

box.addEventListener("input", onTyping);
document.addEventListener("keydown", focusOnSlash);
subscribe("records", () => (byId("finding").hidden = state.records.length === 0));
subscribe("loaded", onLoaded);
subscribe("edited", onEdited);
