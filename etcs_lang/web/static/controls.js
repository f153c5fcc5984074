// The controls that change a record: the box or menu of a field, and the buttons that add and remove.
//
// `onEdit(edit)` gives a promise, which rejects with the server's words if the edit is refused.

import { html, isRepeatedClick, options } from "./dom.js";
import { say, state, subscribe } from "./state.js";

const RAW_NUMBER = /^\s*[+-]?\d+\s*$/;
const WIDTH = { least: 12, usual: 10, most: 34 }; // in characters
let lastId = 0;
const newId = () => `control-${++lastId}`;

export function control(node, onEdit, { compact = false } = {}) {
  const holder = html("span", { class: compact ? "control compact" : "control" });
  const set = (value) => onEdit({ do: "set", path: node.path, value, as_shown: true });
  if (!node.editable) holder.append(fixedValue(node));
  else if (node.box.is_menu) holder.append(...menu(node, set, holder));
  else holder.append(...box(node, set, holder));
  // In a table, Tab goes from value to value. The bit editor reaches these raw values too.
  if (compact) holder.querySelector(".raw input")?.setAttribute("tabindex", -1);
  return holder;
}

export function editButton(text, label, edit, onEdit) {
  const button = html("button", { class: "small", "aria-label": label, "data-focus": `${edit.do} ${edit.path}` }, text);
  button.addEventListener("click", (event) => {
    if (edit.do === "remove" && isRepeatedClick(event)) return;
    attempt(onEdit(edit), button, button.parentElement);
  });
  return button;
}

export function packetAdder(outline, onEdit) {
  const offers = options([["", "Add a packet…"], ...outline.addable]);
  const adder = html("select", { "aria-label": "Add a packet", "data-focus": "packets" }, offers);
  onChoice(adder, async () => {
    if (!adder.value) return;
    await attempt(onEdit({ do: "add", path: "packets", value: adder.value }), adder, adder.parentElement);
    adder.value = "";
  });
  return adder;
}

function fixedValue({ box }) {
  const text = box.is_quantity ? `${box.text} ${box.unit}`.trim() : box.text;
  return html("output", { tabindex: -1, title: box.raw && `raw ${box.raw}` }, text);
}

function box(node, set, holder) {
  const { text, unit, raw, names, is_quantity, is_wide } = node.box;
  const input = textBox(node.path, text, set, holder);
  const unitLabel = html("span", { class: is_quantity ? "unit" : "unit idle", id: newId() }, unit);
  const rawLabel = html("span", { class: "raw", id: newId() }, raw && !text.includes(`raw ${raw}`) && `raw ${raw}`);
  const frame = html("label", { class: "box" }, input, unit && unitLabel);
  rawLabel.classList.toggle("same", raw === text);
  frame.classList.toggle("wide", is_wide);
  frame.classList.toggle("long", text.length > WIDTH.usual);
  input.setAttribute("size", Math.min(Math.max(text.length + 1, WIDTH.least), WIDTH.most));
  input.setAttribute("aria-describedby", unit ? `${unitLabel.id} ${rawLabel.id}` : rawLabel.id);
  input.title = hint(node.box);
  if (!names.length) return [frame, rawLabel];
  const list = html("datalist", { id: newId() }, options(names.map(([value, name]) => [name, `raw ${value}`])));
  input.setAttribute("list", list.id);
  return [frame, rawLabel, list];
}

function hint({ unit, raw, names }) {
  const forms = [unit && `A number is in ${unit}.`, raw && "For a raw value, write raw 8."];
  if (names.length) forms.push(`By name: ${names.slice(0, 4).map(([, name]) => name).join(", ")}.`);
  return [...forms, "Enter applies, Escape restores."].filter(Boolean).join(" ");
}

// Beside the menu the raw value can be typed, since a spare one may be what the user wants.
function menu(node, set, holder) {
  const { raw, names } = node.box;
  const isSpare = !names.some(([value]) => value === raw);
  const offers = options(isSpare ? [...names, [raw, "spare"]] : names);
  const chooser = html("select", { "aria-label": `${node.path} by name`, "data-focus": `name ${node.path}` }, offers);
  chooser.value = raw;
  onChoice(chooser, async () => {
    if (chooser.value === raw) return;
    if (!(await attempt(set(`raw ${chooser.value}`), chooser, holder))) chooser.value = raw;
  });
  onEscape(chooser, holder, raw);
  const input = textBox(node.path, raw, (text) => set(RAW_NUMBER.test(text) ? `raw ${text}` : text), holder);
  input.setAttribute("size", Math.max(raw.length, 2));
  input.title = "The raw value. A spare one can be typed here.";
  return [chooser, html("label", { class: "raw" }, "raw", input)];
}

// Keys step through a closed menu, and each step would be an edit. So a choice made by keys waits for Enter or Tab.
function onChoice(chooser, commit) {
  let isStepping = false;
  let isPending = false;
  function settle() {
    if (!isPending) return;
    isPending = false;
    commit();
  }
  chooser.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && isPending) {
      event.preventDefault();
      settle();
      return;
    }
    isStepping = true;
    setTimeout(() => (isStepping = false));
  });
  chooser.addEventListener("change", () => {
    isPending = true;
    if (!isStepping) settle();
  });
  chooser.addEventListener("blur", () => setTimeout(() => chooser.isConnected && settle()));
}

// For each box, the text that the server knows of: what it showed at first, or was sent last.
const known = new WeakMap();
// The box that has the focus, or had it when a redraw took it away.
let focusedBox = null;
subscribe("outline", () => queueMicrotask(forgetRemovedBox));

function forgetRemovedBox() {
  if (!focusedBox?.isConnected) focusedBox = null;
}

function textBox(path, shown, set, holder) {
  const attributes = { "aria-label": path, "data-focus": path, spellcheck: "false", autocomplete: "off" };
  const input = html("input", { ...attributes, value: shown });
  known.set(input, shown);
  takeOverTyping(input);
  function commit() {
    if (input.value === known.get(input)) return;
    known.set(input, input.value);
    if (input.value === shown) clearRefusal(holder);
    else attempt(set(input.value), input, holder);
  }
  // A redraw also fires these two events. Once it is over, the box is seen to be gone.
  const unlessRemoved = (action) => () => queueMicrotask(() => input.isConnected && action());
  function leave() {
    if (focusedBox === input) focusedBox = null;
    commit();
  }
  input.addEventListener("change", unlessRemoved(commit));
  input.addEventListener("blur", unlessRemoved(leave));
  input.addEventListener("focus", () => (focusedBox = input));
  input.addEventListener("keydown", (event) => {
    if (event.key === "Enter") commit();
    if (event.key === "Escape") known.set(input, shown);
  });
  onEscape(input, holder, shown);
  return input;
}

// The answer to one edit redraws all boxes, when the user may have begun in the next one. Half a number must be
// neither lost nor sent. With nothing begun the text is selected, as after Tab.
function takeOverTyping(input) {
  const old = focusedBox;
  if (old?.dataset.focus !== input.dataset.focus) return;
  if (old.value === known.get(old)) {
    input.setSelectionRange(0, input.value.length);
    return;
  }
  input.value = old.value;
  input.setSelectionRange(old.selectionStart, old.selectionEnd);
}

function onEscape(element, holder, shown) {
  element.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    if (element.value === shown && !holder.querySelector(".refusal")) return;
    event.preventDefault();
    event.stopPropagation();
    element.value = shown;
    clearRefusal(holder);
  });
}

// For each holder with a refusal, the words that the page says if the control goes out of sight with it.
const standing = new Map();
subscribe("outline", () => queueMicrotask(sayLostRefusals));

export const standingRefusals = () => [...standing.values()];

function sayLostRefusals() {
  const lost = [...standing.keys()].filter((holder) => !holder.isConnected || holder.closest("#bit-editor[hidden]"));
  if (lost.length) say(lost.map((holder) => standing.get(holder)).join("\n"));
  for (const holder of lost) standing.delete(holder);
}

// Whether the edit was made. If not, the reason stands at the control until it is mended or given up.
export async function attempt(promise, element, holder) {
  const title = state.outline.title;
  clearRefusal(holder);
  try {
    await promise;
    return true;
  } catch (error) {
    const refusal = html("span", { class: "refusal", role: "alert", id: newId() }, error.message);
    clearRefusal(holder);
    element.setAttribute("aria-invalid", "true");
    element.setAttribute("aria-errormessage", refusal.id);
    holder.append(refusal);
    refusal.scrollIntoView({ block: "nearest" });
    // A menu goes back to its value by itself, but a box holds text that would be lost.
    if (element.matches("input, textarea") || !holder.isConnected) {
      standing.set(holder, `An edit of ${title} was not made: ${error.message}`);
      sayLostRefusals();
    }
    return false;
  }
}

export function clearRefusal(holder) {
  standing.delete(holder);
  holder.querySelector(":scope > .refusal")?.remove();
  for (const element of holder.querySelectorAll("[aria-invalid]")) {
    element.removeAttribute("aria-invalid");
    element.removeAttribute("aria-errormessage");
  }
}
