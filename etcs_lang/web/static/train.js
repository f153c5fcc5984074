// The choice of train. It is one choice for the whole page, however many tabs show a control for it.

import { html, options } from "./dom.js";
import { choices, reporting } from "./state.js";

// What the server takes for each name: the name itself for a made-up train, or else the text of the user's file.
const trains = new Map();
const menus = [];
const listeners = [];
let chosenName = "";

export const chosenTrain = () => trains.get(chosenName);

export const onTrainChange = (listener) => listeners.push(listener);

function fill(menu) {
  menu.replaceChildren(...options([...trains.keys()].map((name) => [name, name])));
  menu.value = chosenName;
}

function chooseTrain(name) {
  chosenName = name;
  menus.forEach(fill);
  return Promise.all(listeners.map((listener) => listener()));
}

async function takeFile({ target }) {
  const [file] = target.files;
  if (!file) return;
  trains.set(file.name, await file.text());
  target.value = "";
  await chooseTrain(file.name);
}

// `id` names the menu; the button and the file input get ids that are made from it.
export function trainControl(id = `train-${menus.length}`) {
  const menu = html("select", { id, onchange: reporting(() => chooseTrain(menu.value)) });
  const file = html("input", { id: `${id}-file`, type: "file", hidden: true, onchange: reporting(takeFile) });
  const own = html("button", { id: `own-${id}`, type: "button", onclick: () => file.click() }, "Own train…");
  menus.push(menu);
  fill(menu);
  return html("span", { class: "train-control" }, html("label", { for: id }, "Train"), menu, own, file);
}

// Await this before the first `chosenTrain()`.
export const trainsReady = choices.then(({ trains: names }) => {
  for (const name of names) trains.set(name, name);
  [chosenName] = names;
  menus.forEach(fill);
});
