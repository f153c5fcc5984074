// What the page begins with: the file that `etcs serve` was given, or else samples to choose from.

import { byId, html } from "./dom.js";
import { ask } from "./server.js";
import { load } from "./changes.js";
import { reporting } from "./state.js";

async function open(path, name) {
  const response = await fetch(path).catch(() => null);
  if (!response?.ok) throw new Error(`The server did not send ${name}. Is etcs serve still running?`);
  await load(new File([await response.blob()], name), name);
}

async function openSample(name) {
  await open(`samples/${name}`, name);
  byId("records").focus();
}

function sampleButton({ name, title, about }) {
  const onclick = reporting(() => openSample(name));
  return html("button", { onclick }, html("b", {}, title), html("small", {}, about));
}

async function begin() {
  const { samples, opened } = await ask("start");
  byId("samples").append(...samples.map(sampleButton));
  if (opened) await open("opened", opened);
}

reporting(begin)();
