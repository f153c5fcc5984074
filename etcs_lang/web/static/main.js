// The page's state, and what each control does to it.

import { byId, counted, html, options } from "./dom.js";
import { showFields } from "./fields.js";
import { recordList } from "./list.js";
import { drawPicture } from "./picture.js";
import { ask, latestOnly } from "./server.js";

const NEIGHBOURS = 7;
const state = { records: [], chosen: -1, source: null, tab: "fields", baseline: null, blanks: [], trains: new Map() };
const [newestList, newestRecord, newestTab] = [latestOnly(), latestOnly(), latestOnly()];
const current = () => state.records[state.chosen];
let edits = Promise.resolve();

function say(message) {
  byId("alert").textContent = message;
  byId("alert").hidden = !message;
}

const reporting = (action) => async (...values) => {
  try {
    await action(...values);
  } catch (error) {
    say(error.message);
  }
};
const on = (id, event, action) => byId(id).addEventListener(event, reporting(action));
const refreshList = recordList(state, reporting(choose));

async function load(source) {
  state.source = source;
  const query = Object.fromEntries(["version", "kind", "form", "column"].map((id) => [id, byId(id).value]));
  document.body.classList.add("busy");
  const answer = await newestList(ask("read", source, query)).finally(() => document.body.classList.remove("busy"));
  if (!answer) return;
  // What the user has made or changed is not the input's to replace.
  state.records = [...answer.records, ...state.records.filter((each) => each.undo)];
  await choose(state.records.length ? 0 : -1);
  say(answer.remarks.slice(0, 5).map((each) => each.message).join("\n"));
}

async function choose(index) {
  state.chosen = index;
  refreshList();
  const entry = current();
  const blank = { ...entry, parts: [], addable: [], bits: "", used: 0, variables: {} };
  const outline = entry && (await newestRecord(entry.record.hex ? ask("inspect", { record: entry.record }) : blank));
  if (outline || !entry) show(outline);
}

function show(outline) {
  say("");
  byId("welcome").hidden = Boolean(outline);
  byId("record").hidden = !outline;
  if (!outline) return;
  const { used, capacity, version, bits } = outline;
  const room = capacity && (used > capacity ? `${counted(used - capacity, "bit")} over ${capacity}` : `${counted(capacity - used, "bit")} left of ${capacity}`);
  byId("title").textContent = outline.title;
  byId("size").textContent = [version && `version ${version}`, counted(bits.length / 8, "byte"), `${counted(used, "bit")} used`, room].filter(Boolean).join(" · ");
  Object.assign(byId("meter"), { hidden: !capacity, max: capacity ?? 1, value: used });
  byId("undo").disabled = !current().undo?.length;
  showFields(outline, current().findings, edit);
  reporting(showTab)();
}

// One after the other, since each edit starts from the bits that the last one gave.
function edit(change, control) {
  const entry = current();
  edits = edits.then(async () => {
    try {
      const outline = await ask("inspect", { record: entry.record, edit: change });
      const { record, title, about, findings } = entry;
      entry.undo = [...(entry.undo ?? []), { record, title, about, findings }];
      Object.assign(entry, { record: outline.record, title: outline.title, about: outline.about, findings: outline.findings });
      refreshList();
      if (entry === current()) show(outline);
    } catch (error) {
      control?.setAttribute("aria-invalid", "true");
      say(error.message);
    }
  });
}

async function showTab(name = state.tab) {
  state.tab = name;
  for (const tab of document.querySelectorAll("[role=tab]")) {
    const panel = tab.getAttribute("aria-controls");
    tab.setAttribute("aria-selected", String(panel === name));
    byId(panel).hidden = panel !== name;
  }
  const [target, content] = { track: ["picture", trackContent], compare: ["changes", comparison] }[name] ?? [];
  if (!target) return;
  const nodes = await newestTab(content().catch((error) => [html("p", { class: "dim" }, error.message)]));
  if (nodes) byId(target).replaceChildren(...nodes);
}

async function trackContent() {
  const near = (from, to) => state.records.slice(Math.max(0, from), to).map((each) => each.record);
  const { chosen } = state;
  const [before, after] = [near(chosen - NEIGHBOURS, chosen), near(chosen + 1, chosen + 1 + NEIGHBOURS)];
  const train = state.trains.get(byId("train").value) ?? byId("train").value;
  return drawPicture(await ask("picture", { record: current().record, train, before, after }));
}

async function comparison() {
  const baseline = state.baseline ?? current().undo?.[0];
  byId("baseline").textContent = baseline ? `Compared with ${baseline.title}${state.baseline ? "" : " before your edits"}` : "";
  if (!baseline) return [html("p", { class: "dim" }, "Press the button, then choose another record or edit this one.")];
  const { changes } = await ask("compare", { old: baseline.record, new: current().record });
  if (!changes.length) return [html("p", {}, "No field differs.")];
  const cell = (text, kind) => html("td", { class: text === null ? "dim" : kind }, text ?? "absent");
  const rows = changes.map((each) => html("tr", {}, html("th", { scope: "row" }, each.path), cell(each.old, "old"), cell(each.new, "new")));
  return [html("table", {}, html("tr", {}, ["Field", "Other record", "This record"].map((text) => html("th", {}, text))), rows)];
}

async function exported() {
  await edits;
  const { record, label, position_m, time, session, aspect } = current();
  return (await ask("export", { record, label, position_m, time, session, aspect, form: byId("format").value })).text;
}

async function offerBlanks() {
  const choices = await ask("choices", undefined, { version: byId("version").value });
  state.blanks = choices.blanks;
  byId("new").replaceChildren(...options([["", "New…"], ...choices.blanks.map((each, index) => [String(index), each.title])]));
  return choices;
}

let typing;
on("input", "input", () => {
  clearTimeout(typing);
  typing = setTimeout(reporting(() => load(byId("input").value)), 200);
});
on("open", "click", () => byId("file").click());
on("file", "change", async ({ target }) => {
  if (target.files.length) await load(target.files[0]);
  target.value = "";
});
document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", reporting((event) => {
  event.preventDefault();
  return load(event.dataTransfer.files[0] ?? event.dataTransfer.getData("text"));
}));
for (const id of ["version", "kind", "form", "column"]) on(id, "change", () => state.source && load(state.source));
on("version", "change", offerBlanks);
on("new", "change", async ({ target }) => {
  const { kind, number } = state.blanks[target.value];
  target.value = "";
  const { record, title, findings } = await ask("new", { kind, number, version: byId("version").value || null });
  await choose(state.records.push({ record, title, about: "new", findings, undo: [] }) - 1);
});
on("undo", "click", () => {
  Object.assign(current(), current().undo.pop());
  return choose(state.chosen);
});
on("copy", "click", async ({ target }) => {
  await navigator.clipboard.writeText(await exported());
  target.textContent = "Copied";
  setTimeout(() => (target.textContent = "Copy"), 1200);
});
on("save", "click", async () => {
  const href = URL.createObjectURL(new Blob([await exported()], { type: "application/octet-stream" }));
  const ending = { hex: "hex", shaped: "shaped.hex", yaml: "yaml" }[byId("format").value];
  html("a", { href, download: `${current().title.toLowerCase().replace(/[^a-z0-9]+/g, "-")}.${ending}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10000);
});
for (const tab of document.querySelectorAll("[role=tab]")) {
  tab.addEventListener("click", reporting(() => showTab(tab.getAttribute("aria-controls"))));
}
on("train", "change", () => showTab());
on("own-train", "click", () => byId("train-file").click());
on("train-file", "change", async ({ target }) => {
  const [file] = target.files;
  if (!state.trains.has(file.name)) byId("train").append(...options([[file.name, file.name]]));
  state.trains.set(file.name, await file.text());
  byId("train").value = file.name;
  target.value = "";
  await showTab();
});
on("pin", "click", () => {
  state.baseline = { ...current() };
  return showTab();
});

await reporting(async () => {
  const choices = await offerBlanks();
  for (const id of ["version", "kind", "form", "train"]) byId(id).append(...options(choices[`${id}s`].map((each) => [each, each])));
})();
