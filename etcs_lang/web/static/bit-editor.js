// Editing a record's bits: as hex, one bit at a time, or one field in place. Nothing is derived, so lengths can be wrong.

import { attempt, clearRefusal, control } from "./controls.js";
import { byId, html } from "./dom.js";
import { tryEdit } from "./changes.js";
import { current, showTab, state, subscribe } from "./state.js";

const BYTE = 8;
const KEYS = "Arrows move, 0 and 1 write, Space flips, Insert adds a bit and Delete takes one away.";

// `draft` is the bits as typed, which run ahead of the server's answers.
const view = { cursor: 0, draft: "", waiting: 0, wanted: null, fields: [] };

const hexBox = html("textarea", { id: "hex-box", rows: 3, spellcheck: "false", placeholder: "Type or paste hex" });
const hexPart = html(
  "div",
  { class: "hex-part" },
  html("label", { for: "hex-box" }, "Hex of this record"),
  hexBox,
  html("button", { onclick: applyHex }, "Apply hex"),
);
const grid = html("div", {
  id: "bit-grid",
  role: "application",
  tabindex: 0,
  "aria-label": "Bits of this record",
  "aria-describedby": "bit-keys",
});
const place = html("span", { id: "bit-place", "aria-live": "polite" });
const fieldHolder = html("span", {});
const bitsPart = html(
  "div",
  { class: "bits-part" },
  grid,
  html("div", { class: "at-cursor" }, place, fieldHolder),
  html("small", { id: "bit-keys" }, KEYS),
);
const advice = html("small", {});
const closer = html("button", { class: "small", "aria-label": "Close the bit editor", onclick: closePanel }, "Close");
const heading = html("h3", {}, "Edit the bits", advice, closer);
const panel = html("section", { id: "bit-editor", class: "card", "aria-label": "Bit editor", hidden: true }, heading, hexPart, bitsPart);
const opener = html("button", { id: "edit-bits", "aria-controls": "bit-editor", onclick: openPanel }, "Edit bits");

function openPanel() {
  view.wanted = true;
  showTab("fields");
  draw();
  hexBox.setSelectionRange(0, 0);
  hexBox.focus();
}

function closePanel() {
  view.wanted = false;
  draw();
  opener.focus();
}

// A record that does not decode opens the editor by itself, and it stays open while that record is mended.
function draw() {
  const { outline } = state;
  if (!outline) return;
  if (!outline.editable) view.wanted ??= true;
  panel.hidden = !view.wanted;
  opener.setAttribute("aria-expanded", String(!panel.hidden));
  if (panel.hidden || view.waiting > 1) return;
  advice.textContent = adviceFor(outline);
  hexBox.value = outline.record.hex;
  clearRefusal(hexPart);
  view.fields = outline.parts.flatMap((part) => fieldsIn(part.nodes)).filter((node) => node.bits > 0);
  view.draft = outline.bits;
  bitsPart.hidden = !outline.bits;
  drawBits();
}

function adviceFor({ bits, editable }) {
  if (!bits) return "No bits could be read from this row. Give it some.";
  if (!editable) return "This record does not decode. Its fields are overwritten where they stand.";
  return "Only what you change here changes: no length, fill or distance follows.";
}

function fieldsIn(nodes) {
  return nodes.flatMap((node) => {
    if (!node.items) return [node];
    const inner = node.items.flatMap((item) => fieldsIn(item.nodes));
    return node.counter ? [node.counter, ...inner] : inner;
  });
}

function drawBits() {
  const bytes = [];
  for (let start = 0; start < view.draft.length; start += BYTE) {
    const digits = [...view.draft.slice(start, start + BYTE)];
    const cells = digits.map((digit, index) => bitCell(digit, start + index));
    bytes.push(html("span", { class: "byte", "aria-hidden": "true" }, cells));
  }
  grid.replaceChildren(...bytes);
  moveTo(view.cursor);
}

function bitCell(digit, bit) {
  return html("span", { "data-bit": bit, class: bit >= state.outline.used && "unread" }, digit);
}

const covers = (node, bit) => node.bit <= bit && bit < node.bit + node.bits;

function moveTo(bit) {
  view.cursor = Math.max(0, Math.min(bit, view.draft.length - 1));
  const field = view.fields.find((node) => covers(node, view.cursor));
  grid.querySelectorAll("[data-bit]").forEach((cell, index) => {
    cell.classList.toggle("cursor", index === view.cursor);
    cell.classList.toggle("same-field", Boolean(field) && covers(field, index));
  });
  if (document.activeElement === grid) grid.querySelector(".cursor")?.scrollIntoView({ block: "nearest" });
  const owner = field ? `in ${field.path}` : "after the last field";
  place.textContent = `Bit ${view.cursor} is ${view.draft[view.cursor]}, ${owner}`;
  drawField(field);
}

// Any variable can be overwritten here, also a length or a counter of a sound record.
function drawField(field) {
  const hadFocus = fieldHolder.contains(document.activeElement);
  fieldHolder.replaceChildren();
  if (field && !field.box.is_text) {
    const overwrite = (edit) => tryEdit({ ...edit, do: "overwrite", path: field.path });
    fieldHolder.append(control({ ...field, path: "Field at the cursor", editable: true }, overwrite));
  }
  if (hadFocus) (fieldHolder.querySelector("select, input") ?? grid).focus();
}

function hexOf(bits) {
  const bytes = bits.match(/.{1,8}/g) ?? [];
  return bytes.map((byte) => parseInt(byte.padEnd(BYTE, "0"), 2).toString(16).padStart(2, "0")).join("");
}

async function write(bits, cursor) {
  view.cursor = cursor;
  if (bits === view.draft) {
    moveTo(cursor);
    return;
  }
  view.draft = bits;
  drawBits();
  view.waiting += 1;
  const isMade = await attempt(tryEdit({ do: "hex", value: hexOf(bits) }), grid, bitsPart);
  view.waiting -= 1;
  if (!isMade) draw();
}

// The record keeps its size: Insert pushes out the last bit, and Delete repeats it.
function changeAtCursor(key) {
  const { cursor, draft } = view;
  const [before, digit, after] = [draft.slice(0, cursor), draft[cursor], draft.slice(cursor + 1)];
  if (key === "0" || key === "1") return write(before + key + after, cursor + 1);
  if (key === " ") return write(before + (digit === "1" ? "0" : "1") + after, cursor);
  if (key === "Insert") return write(`${before}0${digit}${after}`.slice(0, -1), cursor);
  if (key === "Delete") return write(before + after + draft.at(-1), cursor);
  return null;
}

function bitsPerRow() {
  const bytes = [...grid.children];
  return BYTE * bytes.filter((byte) => byte.offsetTop === bytes[0].offsetTop).length;
}

function targetOf(key) {
  const { cursor, draft } = view;
  const row = bitsPerRow();
  const targets = { ArrowLeft: cursor - 1, ArrowRight: cursor + 1, ArrowUp: cursor - row, ArrowDown: cursor + row };
  return { ...targets, Home: 0, End: draft.length - 1 }[key];
}

grid.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const target = targetOf(event.key);
  if (target !== undefined) moveTo(target);
  if (target !== undefined || changeAtCursor(event.key)) event.preventDefault();
});
grid.addEventListener("click", ({ target }) => target.dataset.bit && moveTo(Number(target.dataset.bit)));
grid.addEventListener("dblclick", ({ target }) => target.dataset.bit && changeAtCursor(" "));

async function applyHex() {
  await attempt(tryEdit({ do: "hex", value: hexBox.value }), hexBox, hexPart);
}

// Like any box, it applies its text when it is left, so that Save or another record does not pass over it.
hexBox.addEventListener("change", applyHex);
hexBox.addEventListener("keydown", (event) => {
  if (event.key === "Enter") {
    event.preventDefault();
    applyHex();
  } else if (event.key === "Escape") {
    hexBox.value = current().record.hex;
    clearRefusal(hexPart);
  }
});

let shownIndex = state.chosen;
subscribe("chosen", () => {
  if (state.chosen !== shownIndex) startAfresh();
});
subscribe("loaded", startAfresh);
subscribe("outline", draw);

function startAfresh() {
  shownIndex = state.chosen;
  Object.assign(view, { cursor: 0, wanted: null });
}

byId("undo").before(opener);
byId("tree").before(panel);
