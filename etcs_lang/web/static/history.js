// Undo and Redo, by button and by key, and the warning before the page goes with unsaved edits.

import { byId, isRepeatedClick } from "./dom.js";
import { hasUnsavedEdits, history, redo, removeShownRecord, undo } from "./changes.js";
import { on, reporting, state, subscribe } from "./state.js";

const PAGE_TITLE = document.title;
// Boxes whose text has not been entered yet.
const beingTyped = new WeakSet();

function showButton(id, verb, step) {
  const button = byId(id);
  // A disabled button would drop the focus to the top of the page.
  const losesFocus = !step && document.activeElement === button;
  button.disabled = !step;
  button.title = step ? `${verb}: ${step.label}` : "";
  return losesFocus;
}

function showHistory() {
  const last = history.past.at(-1);
  const leavesUndo = showButton("undo", "Undo", last);
  const leavesRedo = showButton("redo", "Redo", history.future.at(-1));
  if (leavesUndo) byId("redo").focus();
  if (leavesRedo) byId("undo").focus();

  // Without a record there is no heading, and so no Undo in it.
  byId("bring-back").hidden = !last || state.records.length > 0;
  byId("bring-back").textContent = last ? `Undo: ${last.label}` : "";

  const title = [state.name, PAGE_TITLE].filter(Boolean).join(" · ");
  document.title = hasUnsavedEdits() ? `• ${title}` : title;
}

// In these, the keys undo the typing, as they do on any page.
function hasOwnHistory(element) {
  return element.matches("textarea, input[type=search]") || beingTyped.has(element);
}

function actionOf(event) {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return null;
  const key = event.key.toLowerCase();
  if (key === "z") return event.shiftKey ? redo : undo;
  return key === "y" ? redo : null;
}

function travelByKey(event) {
  const action = actionOf(event);
  if (!action || hasOwnHistory(event.target)) return;
  event.preventDefault();
  reporting(action)();
}

function noteTyping({ target, inputType }) {
  if (inputType && target.value !== target.defaultValue) beingTyped.add(target);
  else beingTyped.delete(target);
}

function isTypingInRecord() {
  return beingTyped.has(document.activeElement) && byId("fields").contains(document.activeElement);
}

document.addEventListener("input", noteTyping, true);
document.addEventListener("change", ({ target }) => beingTyped.delete(target), true);
document.addEventListener("keydown", travelByKey);
window.addEventListener("beforeunload", (event) => {
  if (hasUnsavedEdits() || isTypingInRecord()) event.preventDefault();
});
on("undo", "click", undo);
on("bring-back", "click", undo);
on("redo", "click", redo);
on("remove-record", "click", (event) => isRepeatedClick(event) || removeShownRecord());
subscribe("history", showHistory);
showHistory();
