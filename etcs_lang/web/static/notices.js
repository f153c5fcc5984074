// What the page says at its foot: work in progress, what was undone, and refusals.

import { byId } from "./dom.js";
import { CHECKING, checkProgress, on, say, state, subscribe } from "./state.js";

// Work that ends before the first look is never shown, so that nothing flickers.
const LOOK_EVERY_MS = 400;
const TOLD_FOR_MS = 3000;
let nextLook = null;
let forgetting = null;

async function showWork() {
  const words = state.work.at(-1);
  byId("busy").hidden = false;
  byId("work").textContent = words;
  document.body.classList.toggle("reading", words.startsWith("Reading"));
  const share = words === CHECKING ? await checkProgress().catch(() => null) : null;
  if (share === null) byId("progress").removeAttribute("value");
  else byId("progress").value = share;
}

async function look() {
  if (state.work.length) await showWork();
  nextLook = state.work.length ? setTimeout(look, LOOK_EVERY_MS) : null;
}

function followWork() {
  if (state.work.length) {
    nextLook ??= setTimeout(look, LOOK_EVERY_MS);
    return;
  }
  byId("busy").hidden = true;
  document.body.classList.remove("reading");
}

function tell(words) {
  byId("told").textContent = words;
  clearTimeout(forgetting);
  forgetting = setTimeout(() => byId("told").replaceChildren(), TOLD_FOR_MS);
}

subscribe("busy", followWork);
subscribe("undone", (label) => tell(`Undone: ${label}`));
subscribe("redone", (label) => tell(`Redone: ${label}`));
on("alert", "click", () => say(""));
document.addEventListener("keydown", ({ key }) => {
  if (key === "Escape") say("");
});
