// Saving: the whole input, its report, and the chosen record by itself.

import { standingRefusals } from "./controls.js";
import { byId, counted, html } from "./dom.js";
import { ask } from "./server.js";
import { markSaved, settled } from "./changes.js";
import { askWorkspace, current, download, on, state, subscribe } from "./state.js";

const RECORD_ENDINGS = { hex: "hex", shaped: "shaped.hex", yaml: "yaml" };
const FORM_OF_ENDING = { log: "log", txt: "log", hex: "log", yaml: "yaml", yml: "yaml", json: "yaml" };
const WHAT_IS_KEPT = "It holds records and their context, not the comments or layout of what you opened.";
const COPIED_MS = 1200;

const inputStem = () => (state.name || "input").replace(/\.[^.]*$/, "").replace(/-edited$/, "");

// A box may still show a value that was refused, and so is not in the file.
function tell(headline, notes = []) {
  const details = [...standingRefusals(), ...notes];
  const close = html("button", { class: "small", onclick: dismiss }, "Dismiss");
  const list = details.length > 0 && html("ul", {}, details.map((words) => html("li", {}, words)));
  const kind = details.length > 0 ? "warning" : "";
  byId("saved").replaceChildren(html("div", { class: kind }, html("div", {}, headline, list), close));
}

function dismiss() {
  byId("saved").replaceChildren();
}

// A long input takes seconds. The button keeps the focus meanwhile, which a disabled one would not.
function oneAtATime(action) {
  return async ({ currentTarget: button }) => {
    if (button.hasAttribute("aria-busy")) return;
    button.setAttribute("aria-busy", "true");
    try {
      await settled();
      await action();
    } finally {
      button.removeAttribute("aria-busy");
    }
  };
}

async function saveInput() {
  const form = byId("input-format").value;
  const name = `${inputStem()}-edited.${form}`;
  const saved = state.records;
  const { text, records, losses, notes } = await askWorkspace("save", { form });
  download(name, text);
  if (!losses.length) markSaved(saved);
  const advice = losses.length ? ["Save it in another form to keep everything."] : [];
  tell(`Saved ${counted(records, "record")} as ${name}. ${WHAT_IS_KEPT}`, [...losses, ...advice, ...notes]);
}

async function saveReport() {
  const name = `${inputStem()}-report.html`;
  const kept = state.records.filter((entry) => entry.origin !== null);
  const { text } = await askWorkspace("report", { has_removals: kept.length < state.input.count });
  download(name, text, "text/html");
  tell(`Saved the report as ${name}.`);
}

async function recordText() {
  await settled();
  const { record, label, position_m, time, session, aspect } = current();
  const request = { record, label, position_m, time, session, aspect, form: byId("format").value };
  return (await ask("export", request)).text;
}

async function saveRecord() {
  await settled();
  const saved = state.records;
  const text = await recordText();
  const stem = current().title.toLowerCase().replace(/[^a-z0-9]+/g, "-");
  const name = `${stem}.${RECORD_ENDINGS[byId("format").value]}`;
  download(name, text);
  if (saved.length === 1) markSaved(saved);
  tell(`Saved this one record as ${name}.`);
}

async function copyRecord({ currentTarget: button }) {
  await navigator.clipboard.writeText(await recordText());
  button.textContent = "Copied";
  setTimeout(() => (button.textContent = "Copy record"), COPIED_MS);
}

subscribe("loaded", () => {
  const ending = (state.name || "").split(".").pop().toLowerCase();
  byId("input-format").value = FORM_OF_ENDING[ending] ?? "csv";
  dismiss();
});
subscribe("edited", dismiss);
on("save-input", "click", oneAtATime(saveInput));
on("save-report", "click", oneAtATime(saveReport));
on("save", "click", saveRecord);
on("copy", "click", copyRecord);
