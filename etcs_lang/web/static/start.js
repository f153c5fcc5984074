// Getting an input into the page, or starting a new record.

import { byId, options } from "./dom.js";
import { ask } from "./server.js";
import { addRecord, choices, load, on, reporting, state } from "./state.js";

const READER_OPTIONS = ["version", "kind", "form", "column"];
let blanks = [];

function read(source, name) {
  return load(source, name, Object.fromEntries(READER_OPTIONS.map((id) => [id, byId(id).value])));
}

function offerBlanks(offered) {
  blanks = offered.blanks;
  byId("new").replaceChildren(...options([["", "New…"], ...blanks.map((each, index) => [String(index), each.title])]));
}

let typing;
on("input", "input", () => {
  clearTimeout(typing);
  typing = setTimeout(reporting(() => read(byId("input").value)), 200);
});
on("open", "click", () => byId("file").click());
on("file", "change", async ({ target }) => {
  if (target.files.length) await read(target.files[0]);
  target.value = "";
});
document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", reporting((event) => {
  event.preventDefault();
  return read(event.dataTransfer.files[0] ?? event.dataTransfer.getData("text"));
}));
for (const id of READER_OPTIONS) on(id, "change", () => state.source && read(state.source, state.name));
on("version", "change", async () => offerBlanks(await ask("choices", undefined, { version: byId("version").value })));
on("new", "change", async ({ target }) => {
  const { kind, number } = blanks[target.value];
  target.value = "";
  await addRecord(await ask("new", { kind, number, version: byId("version").value || null }));
});

reporting(async () => {
  const offered = await choices;
  offerBlanks(offered);
  for (const id of ["version", "kind", "form"]) byId(id).append(...options(offered[`${id}s`].map((each) => [each, each])));
})();
