// Getting an input into the page, or starting a new record.

import { byId, options } from "./dom.js";
import { ask } from "./server.js";
import { addRecord, load } from "./changes.js";
import { choices, on, reporting, state, subscribe } from "./state.js";

const READER_OPTIONS = ["version", "kind", "form", "column"];
const PAUSE_MS = 200;
const INVITATION = byId("input").placeholder;
const PAGE_TITLE = document.title;

let blanks = [];
let typing;
let lastTyped = null;

function read(source, name) {
  const query = Object.fromEntries(READER_OPTIONS.map((id) => [id, byId(id).value]));
  return load(source, name, query);
}

function readTyped() {
  lastTyped = byId("input").value;
  return read(lastTyped);
}

function onTyping() {
  clearTimeout(typing);
  typing = setTimeout(reporting(readTyped), PAUSE_MS);
}

async function onFileChosen({ target }) {
  const [file] = target.files;
  target.value = ""; // so that choosing the same file again is a change too
  if (file) await read(file);
}

function onDrop(event) {
  event.preventDefault();
  return read(event.dataTransfer.files[0] ?? event.dataTransfer.getData("text"));
}

function readAgain() {
  if (state.source) return read(state.source, state.name);
}

// The box and the options show the input that the page holds, also after an undo or a change of mind.
function showInput() {
  lastTyped = typeof state.source === "string" ? state.source : null;
  byId("input").value = lastTyped ?? "";
  for (const id of READER_OPTIONS) byId(id).value = state.input.query[id] ?? "";
}

// A file leaves the box empty, so the box and the browser's tab say which one is open.
function showName() {
  byId("input").placeholder = state.name ? `Open: ${state.name}\nPaste or drop another input` : INVITATION;
  document.title = state.name ? `${state.name} · ${PAGE_TITLE}` : PAGE_TITLE;
}

function onLoaded() {
  showName();
  // The user may have typed on while this text was read.
  if (state.source !== lastTyped) showInput();
}

function offerBlanks(offered) {
  blanks = offered.blanks;
  const titles = blanks.map((blank, index) => [String(index), blank.title]);
  byId("new").replaceChildren(...options([["", "New…"], ...titles]));
}

async function offerBlanksOfVersion() {
  offerBlanks(await ask("choices", undefined, { version: byId("version").value }));
}

async function startRecord({ target }) {
  const { kind, number } = blanks[target.value];
  target.value = "";
  await addRecord(await ask("new", { kind, number, version: byId("version").value || null }));
}

// On a closed menu such a key would choose the next entry, and so add a record at each step.
function openInsteadOfStepping(event) {
  const isLetter = event.key.length === 1 && !event.ctrlKey && !event.metaKey;
  if (!isLetter && !/^(Arrow|Page|Home|End)/.test(event.key)) return;
  if (!event.target.showPicker) return;
  event.preventDefault();
  event.target.showPicker();
}

async function offerChoices() {
  const offered = await choices;
  offerBlanks(offered);
  for (const id of ["version", "kind", "form"]) {
    byId(id).append(...options(offered[`${id}s`].map((each) => [each, each])));
  }
}

on("input", "input", onTyping);
on("open", "click", () => byId("file").click());
on("file", "change", onFileChosen);
on("version", "change", offerBlanksOfVersion);
on("new", "change", startRecord);
on("new", "keydown", openInsteadOfStepping);
for (const id of READER_OPTIONS) on(id, "change", readAgain);
document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", reporting(onDrop));
subscribe("kept", showInput);
subscribe("loaded", onLoaded);
reporting(offerChoices)();
