// The list of records. Only the rows in view exist, so its length does not matter.

import { byId, counted } from "./dom.js";
import { rowElement, rowsOf } from "./list-rows.js";
import { found, onFound } from "./search.js";
import { askWorkspace, choose, reporting, state, subscribe } from "./state.js";

const ROW_HEIGHT = 62;
const SPARE_ROWS = 5;
const STEPS = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, Home: -Infinity, End: Infinity };

const box = byId("records");
// Folds start closed, but open while the list is narrowed, so that what was found shows. These are the exceptions.
const openness = new Map();
let rows = [];
let chosenInList = null;
// The records whose folds and gists are known to be right.
let listed = null;

const isNarrowed = () => found.matches !== null || byId("faulty").checked;
const isOpen = (fold) => openness.get(fold) ?? isNarrowed();
const isSelectable = (row) => !(row.isFold && row.isOpen);
const holdsChosen = (row) => isSelectable(row) && row.members.includes(state.chosen);

function shownIndices() {
  const matches = found.matches ?? [...state.records.keys()];
  const present = matches.filter((index) => index < state.records.length);
  if (!byId("faulty").checked) return present;
  return present.filter((index) => state.records[index].findings.length > 0);
}

function countText(shown) {
  const all = counted(state.records.length, "record");
  if (found.matches !== null) return `${shown.toLocaleString("en")} of ${all}`;
  return counted(shown, "record");
}

function arrange() {
  const shown = shownIndices();
  rows = rowsOf(state.records, shown, isOpen);
  byId("rows").style.height = `${rows.length * ROW_HEIGHT}px`;
  byId("listing").hidden = state.records.length === 0;
  byId("count").textContent = countText(shown.length);
  byId("no-match").hidden = shown.length > 0 || found.matches === null;
  paint();
}

function paint() {
  const first = Math.max(0, Math.floor(box.scrollTop / ROW_HEIGHT) - SPARE_ROWS);
  const count = Math.ceil(box.clientHeight / ROW_HEIGHT) + 2 * SPARE_ROWS;
  const elements = rows.slice(first, first + count).map((row, offset) => placed(row, first + offset));
  byId("rows").replaceChildren(...elements);
  const selected = elements.find((element) => element.ariaSelected === "true");
  if (selected) box.setAttribute("aria-activedescendant", selected.id);
  else box.removeAttribute("aria-activedescendant");
}

function placed(row, place) {
  const element = rowElement(row, state.records, holdsChosen(row));
  element.dataset.place = place;
  element.setAttribute("aria-posinset", place + 1);
  element.setAttribute("aria-setsize", rows.length);
  element.style.top = `${place * ROW_HEIGHT}px`;
  return element;
}

function scrollToChosen() {
  const place = rows.findIndex(holdsChosen);
  if (place >= 0) {
    const top = place * ROW_HEIGHT;
    const withItsFold = rows[place].isInFold ? top - ROW_HEIGHT : top;
    box.scrollTop = Math.max(Math.min(box.scrollTop, withItsFold), top + ROW_HEIGHT - box.clientHeight);
  }
  paint();
}

function setOpen(fold, open) {
  openness.set(fold, open);
  arrange();
}

// Stepping onto a closed fold shows its first record, and leaves it closed.
function chooseRow(row) {
  chosenInList = row.members[0];
  return choose(chosenInList);
}

function onChosen() {
  const fold = state.records[state.chosen]?.fold;
  if (state.chosen !== chosenInList && fold !== undefined && !isOpen(fold)) setOpen(fold, true);
  chosenInList = state.chosen;
  scrollToChosen();
}

async function onClick(event) {
  const row = rows[event.target.closest("[data-place]")?.dataset.place];
  if (!row) return;
  if (row.isFold) setOpen(row.fold, !row.isOpen);
  if (isSelectable(row) && !holdsChosen(row)) await chooseRow(row);
}

function step(distance) {
  const selectable = rows.filter(isSelectable);
  const wanted = selectable.findIndex(holdsChosen) + distance;
  const row = selectable[Math.max(0, Math.min(selectable.length - 1, wanted))];
  if (row) return chooseRow(row);
}

function foldByKey(key) {
  const row = rows.find(holdsChosen);
  if (!row?.isFold && !row?.isInFold) return;
  const open = { ArrowRight: true, ArrowLeft: false }[key] ?? row.isFold;
  setOpen(row.fold, open);
  scrollToChosen();
}

async function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key in STEPS) {
    event.preventDefault();
    await step(STEPS[event.key]);
  } else if (["ArrowRight", "ArrowLeft", "Enter", " "].includes(event.key)) {
    event.preventDefault();
    foldByKey(event.key);
  }
}

function onNarrowed() {
  openness.clear();
  box.scrollTop = 0;
  arrange();
  if (isNarrowed()) return;
  chosenInList = null;
  onChosen();
}

async function onEdited() {
  const { records } = state;
  if (records === listed) return;
  listed = null;
  const answer = await askWorkspace("listing");
  if (records !== state.records) return;
  answer.folds.forEach((fold, index) => (state.records[index].fold = fold));
  for (const { index, ...words } of answer.edited) Object.assign(state.records[index], words);
  arrange();
}

function onLoaded() {
  listed = state.records;
  onNarrowed();
}

// From the search box, the first record that was found is one key away.
async function onSearchKey(event) {
  if (event.key !== "ArrowDown" && event.key !== "Enter") return;
  event.preventDefault();
  await found.settled();
  if (event.key === "ArrowDown") box.focus();
  await step(-Infinity);
}

box.addEventListener("scroll", paint);
box.addEventListener("click", reporting(onClick));
box.addEventListener("keydown", reporting(onKey));
new ResizeObserver(paint).observe(box);
byId("faulty").addEventListener("change", onNarrowed);
byId("search").addEventListener("keydown", reporting(onSearchKey));
onFound((isNewSearch) => (isNewSearch ? onNarrowed() : arrange()));
subscribe("records", arrange);
subscribe("loaded", onLoaded);
subscribe("chosen", onChosen);
subscribe("edited", onEdited);
