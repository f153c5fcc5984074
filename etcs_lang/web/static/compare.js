// The Compare tab: the chosen record against a pinned one, or against itself before the edits.

import { byId, html } from "./dom.js";
import { ask, latestOnly } from "./server.js";
import { current, on, registerTab, showTab } from "./state.js";

const newest = latestOnly();
let pinned = null;

const note = (text) => html("p", { class: "dim" }, text);

function row({ path, old, new: now }) {
  const cell = (text, kind) => html("td", { class: text === null ? "dim" : kind }, text ?? "absent");
  return html("tr", {}, html("th", { scope: "row" }, path), cell(old, "old"), cell(now, "new"));
}

async function comparison() {
  const baseline = pinned ?? current().original;
  byId("baseline").textContent = "";
  if (!baseline) return note("Press the button, then choose another record or edit this one.");
  byId("baseline").textContent = `Compared with ${baseline.title}${pinned ? "" : " before your edits"}`;
  const { changes } = await ask("compare", { old: baseline.record, new: current().record });
  if (!changes.length) return html("p", {}, "No field differs.");
  const headings = ["Field", "Other record", "This record"].map((text) => html("th", {}, text));
  return html("table", {}, html("tr", {}, headings), changes.map(row));
}

registerTab("compare", async () => {
  const content = await newest(comparison().catch((error) => note(error.message)));
  if (content) byId("changes").replaceChildren(content);
});
on("pin", "click", () => {
  pinned = current();
  showTab();
});
