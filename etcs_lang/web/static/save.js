// Copying and saving.

import { byId } from "./dom.js";
import { ask } from "./server.js";
import { current, download, on, settled } from "./state.js";

async function exported() {
  await settled();
  const { record, label, position_m, time, session, aspect } = current();
  return (await ask("export", { record, label, position_m, time, session, aspect, form: byId("format").value })).text;
}
on("copy", "click", async ({ target }) => {
  await navigator.clipboard.writeText(await exported());
  target.textContent = "Copied";
  setTimeout(() => (target.textContent = "Copy"), 1200);
});
on("save", "click", async () => {
  const text = await exported();
  const ending = { hex: "hex", shaped: "shaped.hex", yaml: "yaml" }[byId("format").value];
  download(`${current().title.toLowerCase().replace(/[^a-z0-9]+/g, "-")}.${ending}`, text);
});
