// The Line tab: it asks for the view of the whole input, and for a train's run over it, whenever they are out of date.

import { byId, html } from "./dom.js";
import { exportSvg } from "./export-svg.js";
import { lineOf, runOf } from "./line-model.js";
import { lineNotes, runNotes } from "./line-notes.js";
import { bringChosenIntoView, moves, picture, show } from "./line-viewer.js";
import { askWorkspace, on, registerTab, reporting, state, subscribe } from "./state.js";
import { chosenTrain, onTrainChange, trainControl, trainsReady } from "./train.js";

// `lineAsked` and `runAsked` are the requests that count. An answer to any other is out of date, and is dropped.
const tab = { line: null, run: null, lineAsked: null, runAsked: null, direction: null, isNewInput: true, chosen: -1 };

const note = (text) => html("p", { class: "dim" }, text);

function present() {
  const { line, run } = tab;
  const hasPlaces = Boolean(line?.extent);
  byId("line-tools").hidden = !hasPlaces;
  byId("line-card").hidden = !hasPlaces;
  byId("line-run").hidden = !hasPlaces;
  show(hasPlaces ? line : null, run?.direction === line?.direction ? run : null, tab.isNewInput);
  if (hasPlaces) tab.isNewInput = false;
  if (line && run) byId("line-run").replaceChildren(...runNotes(run, line.direction));
}

async function fetchLine() {
  const asked = askWorkspace("line", { direction: tab.direction });
  tab.lineAsked = asked;
  byId("line").setAttribute("aria-busy", "true");
  if (!tab.line) byId("line-notes").replaceChildren(note("Laying out the line…"));
  const answer = await asked.catch((error) => error);
  if (asked !== tab.lineAsked) return;
  byId("line").removeAttribute("aria-busy");
  if (answer instanceof Error) {
    Object.assign(tab, { line: null, lineAsked: null });
    byId("line-notes").replaceChildren(note(answer.message));
  } else {
    tab.line = lineOf(answer);
    byId("line-direction").value = answer.direction;
    byId("line-notes").replaceChildren(...lineNotes(tab.line));
  }
  present();
}

async function fetchRun() {
  const asked = trainsReady.then(() => askWorkspace("run", { train: chosenTrain() }));
  tab.runAsked = asked;
  byId("line-run").replaceChildren(note("The train is running…"));
  const answer = await asked.catch((error) => error);
  if (asked !== tab.runAsked) return;
  if (answer instanceof Error) {
    byId("line-run").replaceChildren(html("p", {}, `There is no run: ${answer.message}`));
    return;
  }
  tab.run = runOf(answer);
  present();
}

function forgetRun() {
  Object.assign(tab, { run: null, runAsked: null });
  byId("line-run").replaceChildren();
}

function forgetLine() {
  tab.lineAsked = null;
  forgetRun();
}

async function refresh() {
  if (state.tab !== "line") return;
  if (tab.lineAsked) present();
  else await fetchLine();
  if (tab.line?.extent && tab.chosen !== state.chosen) bringChosenIntoView();
  tab.chosen = state.chosen;
  // The run takes seconds, and nothing waits for it.
  if (tab.line?.extent && byId("line-show-run").checked && !tab.runAsked) reporting(fetchRun)();
}

function refreshRun() {
  forgetRun();
  return refresh();
}

subscribe("loaded", () => {
  Object.assign(tab, { line: null, direction: null, isNewInput: true });
  byId("line-show-run").checked = false;
  forgetLine();
  present();
});
subscribe("edited", forgetLine);
registerTab("line", refresh);

byId("line-train").append(trainControl("line-train-menu"));
onTrainChange(refreshRun);
on("line-show-run", "change", refreshRun);
on("line-direction", "change", ({ target }) => {
  tab.direction = target.value;
  return fetchLine();
});
on("line-zoom-in", "click", moves.zoomIn);
on("line-zoom-out", "click", moves.zoomOut);
on("line-left", "click", moves.left);
on("line-right", "click", moves.right);
on("line-whole", "click", moves.whole);
on("line-to-chosen", "click", moves.toChosen);
on("line-export", "click", () => exportSvg(picture, `${state.name?.replace(/\.[^.]*$/, "") || "input"}-line`));
