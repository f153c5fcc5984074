// What an open packet holds: a row for each field, and a table for each list.

import { control, editButton } from "./controls.js";
import { html } from "./dom.js";

const MOST_ROOMY_COLUMNS = 4;

const isList = (node) => Boolean(node.items);

/** The fields among these nodes, with those of their lists, in the order of the bits. */
export function fieldsIn(nodes) {
  return nodes.flatMap((node) => (isList(node) ? fieldsOfList(node) : [node]));
}

function fieldsOfList(list) {
  const counter = list.counter ? [list.counter] : [];
  return [...counter, ...list.items.flatMap((item) => fieldsIn(item.nodes))];
}

export function rowsOf(nodes, onEdit) {
  return nodes.map((node) => (isList(node) ? listBlock(node, onEdit) : fieldRow(node, onEdit)));
}

function fieldRow(node, onEdit) {
  return html(
    "div",
    { class: "field", "data-path": node.path },
    html("span", { class: "offset" }, String(node.bit)),
    html("span", { class: "name" }, node.name),
    control(node, onEdit),
    html("span", { class: "meaning" }, node.box.note, html("span", { class: "place", "data-place-of": node.path })),
  );
}

function listBlock(list, onEdit) {
  return html(
    "div",
    { class: "list", "data-path": list.path },
    list.counter && fieldRow(list.counter, onEdit),
    list.items.length > 0 && html("div", { class: "scroller" }, table(list, onEdit)),
    adder(list, `Add to ${list.name}`, onEdit),
  );
}

function adder(list, text, onEdit) {
  return list.growable && editButton(text, `Add to ${list.path}`, { do: "add", path: list.path }, onEdit);
}

function remover(item, onEdit) {
  const button = editButton("×", `Remove ${item.path}`, { do: "remove", path: item.path }, onEdit);
  button.title = "Remove this row";
  return button;
}

const keyOf = (node, item) => node.path.slice(item.path.length + 1);

/** Every member that some element has. One that only some have goes after the member that it follows there. */
function columnsOf(list) {
  const columns = [];
  for (const item of list.items) {
    let next = 0;
    for (const node of item.nodes) {
      const key = keyOf(node, item);
      const known = columns.findIndex((column) => column.key === key);
      if (known < 0) columns.splice(next, 0, { key, name: node.name });
      next = known < 0 ? next + 1 : known + 1;
    }
  }
  return columns;
}

function table(list, onEdit) {
  const columns = columnsOf(list);
  const head = html(
    "tr",
    {},
    html("th", { scope: "col", class: "number" }, "#"),
    html("th", { scope: "col", class: "place", hidden: true }),
    columns.map((column) => html("th", { scope: "col" }, breakable(column.name))),
    list.shrinkable && html("td"),
  );
  const rows = list.items.map((item, index) =>
    html(
      "tr",
      { "data-path": item.path },
      html("th", { scope: "row", class: "number" }, String(index + 1)),
      html("td", { class: "place", hidden: true }),
      columns.map((column) => cell(item, column, onEdit)),
      list.shrinkable && html("td", { class: "remove" }, remover(item, onEdit)),
    ),
  );
  const attributes = { "aria-label": `${list.name} of ${ownerOf(list)}`, class: columns.length > MOST_ROOMY_COLUMNS && "crowded" };
  return html("table", attributes, html("thead", {}, head), html("tbody", {}, rows));
}

const ownerOf = (list) => list.path.slice(0, Math.max(0, list.path.lastIndexOf("."))) || "the header";

/** A long name may wrap after its prefix, so that it does not widen its column. */
function breakable(name) {
  const cut = name.indexOf("_") + 1;
  return [name.slice(0, cut), html("wbr"), name.slice(cut)];
}

function cell(item, column, onEdit) {
  const node = item.nodes.find((each) => keyOf(each, item) === column.key);
  if (!node) return html("td", { class: "absent", title: `This element has no ${column.name}` }, "–");
  if (isList(node)) return nestedCell(node, onEdit);
  return html("td", { class: "cell", "data-path": node.path }, control(node, onEdit, { compact: true }), note(node));
}

const note = (node) => node.box.note && html("small", { class: "meaning" }, node.box.note);

function nestedCell(list, onEdit) {
  const node = list.counter;
  const counter = node && html("span", { class: "count", "data-path": node.path }, control(node, onEdit, { compact: true }));
  return html(
    "td",
    { class: "nested", "data-path": list.path },
    counter,
    adder(list, "Add", onEdit),
    list.items.length > 0 && table(list, onEdit),
  );
}
