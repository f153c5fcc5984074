// The Track tab: what is in force at the chosen record, as `etcs curves --train` works it out.

import { byId, counted, html } from "./dom.js";
import { exportSvg } from "./export-svg.js";
import { drawPicture } from "./picture.js";
import { latestOnly } from "./server.js";
import { askWorkspace, current, on, registerTab, state } from "./state.js";
import { chosenTrain, onTrainChange, trainControl, trainsReady } from "./train.js";

const newest = latestOnly();
const sentence = (words) => `${words[0].toUpperCase()}${words.slice(1)}.`;

function figures(pairs) {
  const figure = ([name, value]) => html("div", {}, html("dt", {}, name), html("dd", {}, value));
  return html("dl", { class: "figures", "aria-label": "In force" }, pairs.map(figure));
}

function basis(answer) {
  const records = answer.last === 0 ? "the first record" : `the first ${counted(answer.last + 1, "record")}`;
  const words = [`What a train holds after ${records}, as etcs curves --train gives it.`];
  if (answer.is_left_out) words.push("This record has errors, so it adds nothing.");
  if (answer.left_out) words.push(`Left out for errors: ${counted(answer.left_out, "record")}.`);
  return html("p", { class: "dim" }, words.join(" "));
}

function folded(summary, lines) {
  if (!lines.length) return null;
  return html("details", {}, html("summary", {}, summary), html("ul", {}, lines.map((line) => html("li", {}, line))));
}

function remarkText({ line, message }) {
  return line ? `Line ${line}: ${message}` : message;
}

function showAspect(name) {
  byId("aspect-choice").hidden = !name;
  byId("aspect-name").textContent = `Show this record's aspect, “${name}”, in place of the group's first`;
}

function show(answer) {
  showAspect(answer.later_aspect);
  byId("in-force").replaceChildren(figures(answer.figures), basis(answer));
  const parts = [
    answer.picture && drawPicture(answer.picture, current().title, answer.front),
    answer.lack && html("p", { class: "dim" }, sentence(answer.lack)),
  ];
  byId("picture").replaceChildren(...parts.filter(Boolean));
  const lists = [
    folded(counted(answer.targets.length, "target"), answer.targets),
    folded(`${counted(answer.remarks.length, "remark")} on what the on-board did not use`, answer.remarks.map(remarkText)),
  ];
  byId("track-remarks").replaceChildren(...lists.filter(Boolean));
}

function showRefusal(message) {
  showAspect(null);
  byId("in-force").replaceChildren();
  byId("track-remarks").replaceChildren();
  byId("picture").replaceChildren(html("p", { class: "dim" }, message));
}

async function draw() {
  await trainsReady;
  if (!current()) return;
  const request = { index: state.chosen, train: chosenTrain(), own_aspect: byId("own-aspect").checked };
  byId("track").setAttribute("aria-busy", "true");
  try {
    const answer = await newest(askWorkspace("track", request));
    if (!answer) return;
    if (current()) show(answer);
  } catch (error) {
    showRefusal(error.message);
  }
  byId("track").removeAttribute("aria-busy");
  byId("export-track").disabled = !byId("picture").querySelector("svg");
}

byId("track-tools").prepend(trainControl("train"));
registerTab("track", draw);
onTrainChange(() => state.tab === "track" && draw());
on("own-aspect", "change", draw);
on("export-track", "click", () => exportSvg(byId("picture").querySelector("svg"), `track-at-record-${state.chosen + 1}`));
