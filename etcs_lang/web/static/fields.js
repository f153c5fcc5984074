// The Fields tab: a record's packets, folded or open, tied to their bits, places and findings.

import { light, showBits } from "./bits.js";
import { editButton, packetAdder } from "./controls.js";
import { byId, html, worst } from "./dom.js";
import { showFindings, totals, ungrouped } from "./findings.js";
import { awaited, fillPlaces } from "./places.js";
import { fieldsIn, rowsOf } from "./rows.js";
import { tryEdit } from "./changes.js";
import { askWorkspace, current, reporting, state, subscribe } from "./state.js";

const COLOURS = 6;
const MOST_FIELDS_UNFOLDED = 60;
const SIGHT_MARGIN_PX = 80;
const FOCUSABLE = "input, select, output, button";

/** What is on show: the record's entry and outline, its `parts`, its `fields` by path, and what the server added. */
let view = { entry: null, parts: [], fields: new Map(), places: {} };
let litPath = null;

const colourOf = (index) => (index ? `c${((index - 1) % COLOURS) + 1}` : "c0");
const isWithin = (path, outer) => path === outer || path.startsWith(`${outer}.`) || path.startsWith(`${outer}[`);
const asRead = (entry) => entry.original ?? entry;
const withAttribute = (root, name, value) => root.querySelector(`[${name}="${CSS.escape(value)}"]`);

function showFields() {
  const { outline } = state;
  if (!outline) return;
  const before = view;
  const isSameRecord = before.entry !== null && asRead(before.entry) === asRead(current());
  const focused = byId("tree").contains(document.activeElement) ? document.activeElement.dataset.focus : undefined;
  const scrolls = scrollPositions();
  const parts = outline.parts.map(foldedPart);
  const fields = parts.flatMap((part) => fieldsIn(part.nodes).map((node) => ({ node, part, colour: part.colour })));
  fields.sort((one, other) => one.node.bit - other.node.bit);
  view = {
    entry: current(),
    outline,
    parts,
    fields: new Map(fields.map((each) => [each.node.path, each])),
    places: isSameRecord ? awaited(before.places) : {},
    hasAskedForPlaces: false,
  };
  litPath = null;

  const adder = outline.addable.length > 0 && packetAdder(outline, tryEdit);
  byId("tree").replaceChildren(...[toolbar(), ...parts.map((part) => part.section), adder].filter(Boolean));
  const shut = isSameRecord ? stillShut(before.parts, parts) : shutAtFirst(parts, fields);
  for (const part of parts) setOpen(part, !shut.includes(part));
  showBits(outline, fields);
  refreshFindings();
  if (isSameRecord) restoreScroll(scrolls);
  else byId("left").scrollTop = 0;
  if (focused) restoreFocus(focused);
}

const shutAtFirst = (parts, fields) => (fields.length > MOST_FIELDS_UNFOLDED ? parts : []);

/** Paths shift when a packet comes or goes, so parts are matched by title, in order. A new one is open. */
function stillShut(oldParts, parts) {
  let next = 0;
  return parts.filter((part) => {
    const found = oldParts.findIndex((old, index) => index >= next && old.title === part.title);
    if (found < 0) return false;
    next = found + 1;
    return oldParts[found].body.hidden;
  });
}

function scrollPositions() {
  const scrollers = [...byId("tree").querySelectorAll(".scroller")];
  return new Map(scrollers.map((each) => [each.parentElement.dataset.path, each.scrollLeft]));
}

function restoreScroll(positions) {
  for (const each of byId("tree").querySelectorAll(".scroller")) {
    each.scrollLeft = positions.get(each.parentElement.dataset.path) ?? 0;
  }
}

/** If the control has gone with its row or packet, the focus stays as near as it can. */
function restoreFocus(key) {
  const same = withAttribute(byId("tree"), "data-focus", key);
  const path = key.split(" ").at(-1);
  const part = partOf(path) ?? view.parts.at(-1);
  const target = same ?? (part && (focusTarget(nearest(part, path)) ?? part.toggle));
  target?.focus({ preventScroll: true });
}

function toolbar() {
  if (view.parts.length < 2) return null;
  const button = (text, isOpen) => {
    const onclick = () => view.parts.forEach((part) => setOpen(part, isOpen));
    return html("button", { class: "small", onclick }, text);
  };
  return html("div", { class: "folding" }, button("Open all", true), button("Fold all", false));
}

function foldedPart(outlined, index) {
  const part = { ...outlined, colour: colourOf(index) };
  part.body = html("div", { class: "body", id: `part-${index}`, hidden: true });
  part.badge = html("span", { class: "tally", hidden: true });
  part.toggle = html(
    "button",
    { class: "fold", "aria-controls": part.body.id, "data-focus": `fold ${part.path}`, onclick: () => setOpen(part, part.body.hidden) },
    html("span", { class: "title" }, part.title, " ", part.valid && html("span", { class: "valid" }, part.valid), " ", html("small", {}, part.clause), " ", part.badge),
    " ",
    part.gist && html("span", { class: "gist" }, part.gist),
  );
  const remover = part.removable && editButton("Remove", `Remove ${part.path}`, { do: "remove", path: part.path }, tryEdit);
  const heading = html("div", { class: "heading" }, html("h3", {}, part.toggle), remover);
  part.section = html("section", { class: `part card ${part.colour}` }, heading, part.body);
  return part;
}

function setOpen(part, isOpen) {
  if (isOpen && !part.body.hasChildNodes()) {
    part.body.append(html("p", { class: "origin", hidden: true }), ...rowsOf(part.nodes, tryEdit));
    fillPlaces(part.body, view.places[part.path]);
    markFindings(part);
    if (part.path) askForPlaces();
  }
  part.body.hidden = !isOpen;
  part.toggle.setAttribute("aria-expanded", String(isOpen));
}

/** On a long input each edit lays the whole line out anew, so calls that come meanwhile are made as one, afterwards. */
function oneAtATime(action) {
  let isBusy = false;
  let isWanted = false;
  return async () => {
    isWanted = true;
    if (isBusy) return;
    isBusy = true;
    while (isWanted) {
      isWanted = false;
      if (view.entry === current()) await reporting(action)();
    }
    isBusy = false;
  };
}

/** An answer is about the newest records, which an outline on show may not have caught up with. */
const isUpToDate = (asked) => asked === view && asked.entry === current();

const askForPlaces = oneAtATime(fetchPlaces);
const askForCauses = oneAtATime(fetchCauses);

async function fetchPlaces() {
  const asked = view;
  if (asked.hasAskedForPlaces) return;
  asked.hasAskedForPlaces = true;
  const { packets } = await askWorkspace("places", { index: state.chosen });
  if (!isUpToDate(asked)) return;
  view.places = packets;
  for (const part of view.parts) {
    if (part.body.hasChildNodes()) fillPlaces(part.body, packets[part.path]);
  }
}

function refreshFindings() {
  if (view.entry !== current() || !view.entry) return;
  const { findings } = view.entry;
  view.parts.forEach(markFindings);
  showFindings(ungrouped(findings), revealField);
  if (findings.length > 1) askForCauses();
}

async function fetchCauses() {
  const asked = view;
  const { causes } = await askWorkspace("causes", { index: state.chosen });
  if (isUpToDate(asked)) showFindings(causes, revealField);
}

/** The packet that holds the path; the header for any other. */
function partOf(path) {
  const packet = view.parts.find((part) => part.path && isWithin(path, part.path));
  return packet ?? view.fields.get(path)?.part ?? (path.startsWith("packets") ? undefined : view.parts[0]);
}

/** What shows the path, or else the element or list that it would be in. */
function nearest(part, path) {
  let rest = path;
  while (rest) {
    const found = withAttribute(part.body, "data-path", rest);
    if (found) return found;
    rest = rest.slice(0, Math.max(0, rest.lastIndexOf("."), rest.lastIndexOf("[")));
  }
  return null;
}

function markFindings(part) {
  const findings = view.entry.findings.filter((each) => each.path && partOf(each.path) === part);
  part.badge.hidden = !findings.length;
  part.badge.className = `tally ${worst(findings)}`;
  part.badge.textContent = totals(findings);
  for (const element of part.body.querySelectorAll(".marked")) {
    element.classList.remove("marked", "error", "warning");
    element.removeAttribute("title");
    focusTarget(element)?.removeAttribute("aria-description");
  }
  for (const [element, own] of Map.groupBy(findings, (each) => nearest(part, each.path))) {
    if (!element) continue;
    element.classList.add("marked", worst(own));
    element.title = own.map((each) => `${each.severity}: ${each.message}`).join("\n");
    focusTarget(element)?.setAttribute("aria-description", element.title);
  }
}

const focusTarget = (element) => element?.querySelector(FOCUSABLE);

function revealField(path) {
  const part = partOf(path);
  if (!part) return;
  setOpen(part, true);
  const element = nearest(part, path);
  const target = focusTarget(element) ?? focusTarget(element?.parentElement) ?? part.toggle;
  target.focus({ preventScroll: true });
  target.scrollIntoView({ block: isInSight(target) ? "nearest" : "center", inline: "center" });
}

function isInSight(element) {
  const { top, bottom } = element.getBoundingClientRect();
  return top >= Math.max(0, byId("fields").getBoundingClientRect().top) && bottom <= innerHeight - SIGHT_MARGIN_PX;
}

/** A field of a folded packet lights that packet's heading. */
function lightUnder({ target }) {
  const path = target.closest("[data-path]")?.dataset.path;
  const field = view.fields.get(path);
  if (!field || path === litPath) return;
  litPath = path;
  const { node, part } = field;
  const shown = part.body.hidden ? part.toggle : nearest(part, path);
  light(node, view.outline.variables[node.name], [shown], target);
  showFindingsOf(path);
}

function showFindingsOf(path) {
  const own = view.entry.findings.filter((each) => each.path === path);
  const lines = own.map((each) => html("p", { class: `said ${each.severity}` }, each.message));
  byId("definition").querySelector("dl").before(...lines);
}

function revealUnder({ target }) {
  const isSelecting = !getSelection().isCollapsed;
  if (target.dataset.path && !isSelecting) revealField(target.dataset.path);
}

byId("tree").addEventListener("focusin", lightUnder);
for (const id of ["tree", "bits", "hex"]) byId(id).addEventListener("mousemove", lightUnder);
for (const id of ["bits", "hex"]) byId(id).addEventListener("click", revealUnder);
subscribe("outline", showFields);
subscribe("findings", refreshFindings);
subscribe("reveal", revealField);
