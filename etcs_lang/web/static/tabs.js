// The row of tabs. Tab reaches the open one, and the arrow keys the others.

import { byId } from "./dom.js";
import { showTab, state, subscribe } from "./state.js";

const tabs = [...document.querySelectorAll("nav > [role=tab]")];
const panelOf = (tab) => tab.getAttribute("aria-controls");

function markOpenTab() {
  for (const tab of tabs) {
    const isOpen = panelOf(tab) === state.tab;
    tab.setAttribute("aria-selected", String(isOpen));
    tab.tabIndex = isOpen ? 0 : -1;
    byId(panelOf(tab)).hidden = !isOpen;
  }
}

function moveByKey(event) {
  const here = tabs.indexOf(event.target);
  const there = { ArrowLeft: here - 1, ArrowRight: (here + 1) % tabs.length, Home: 0, End: -1 }[event.key];
  if (there === undefined) return;
  event.preventDefault();
  tabs.at(there).focus();
  showTab(panelOf(tabs.at(there)));
}

for (const tab of tabs) {
  tab.addEventListener("click", () => showTab(panelOf(tab)));
  tab.addEventListener("keydown", moveByKey);
}
subscribe("tab", markOpenTab);
markOpenTab();
