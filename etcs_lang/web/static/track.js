// The Track tab.

import { byId, html, options } from "./dom.js";
import { drawPicture } from "./picture.js";
import { ask, latestOnly } from "./server.js";
import { choices, current, on, registerTab, showTab, state } from "./state.js";

const NEIGHBOURS = 7;
const ownTrains = new Map();
const newest = latestOnly();

async function trackContent() {
  const near = (from, to) => state.records.slice(Math.max(0, from), to).map((each) => each.record);
  const { chosen } = state;
  const [before, after] = [near(chosen - NEIGHBOURS, chosen), near(chosen + 1, chosen + 1 + NEIGHBOURS)];
  const train = ownTrains.get(byId("train").value) ?? byId("train").value;
  return drawPicture(await ask("picture", { record: current().record, train, before, after }));
}
on("train", "change", () => showTab());
on("own-train", "click", () => byId("train-file").click());
on("train-file", "change", async ({ target }) => {
  const [file] = target.files;
  if (!ownTrains.has(file.name)) byId("train").append(...options([[file.name, file.name]]));
  ownTrains.set(file.name, await file.text());
  byId("train").value = file.name;
  target.value = "";
  await showTab();
});
registerTab("track", async () => {
  const nodes = await newest(trackContent().catch((error) => [html("p", { class: "dim" }, error.message)]));
  if (nodes) byId("picture").replaceChildren(...nodes);
});
choices.then(({ trains }) => byId("train").append(...options(trains.map((each) => [each, each]))));
