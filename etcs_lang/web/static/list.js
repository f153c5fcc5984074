// The list of records. Only the rows in view exist, so its length does not matter.

import { byId, counted, html, worst } from "./dom.js";
import { choose, reporting, state, subscribe } from "./state.js";

const ROW_HEIGHT = 48;

function recordList(onChoose) {
  const box = byId("records");
  let shown = [];

  function row(index, place) {
    const { title, about, findings, edited } = state.records[index];
    const attributes = { role: "option", id: `record-${index}`, "aria-selected": String(index === state.chosen) };
    const node = html(
      "div",
      { ...attributes, onclick: () => onChoose(index) },
      html("b", {}, title + (edited ? " (edited)" : "")),
      html("small", {}, about),
      findings.length > 0 && html("span", { class: `badge ${worst(findings)}` }, String(findings.length)),
    );
    node.style.top = `${place * ROW_HEIGHT}px`;
    return node;
  }

  function paint() {
    const first = Math.max(0, Math.floor(box.scrollTop / ROW_HEIGHT) - 5);
    const visible = shown.slice(first, first + Math.ceil(box.clientHeight / ROW_HEIGHT) + 10);
    byId("rows").replaceChildren(...visible.map((index, offset) => row(index, first + offset)));
    box.setAttribute("aria-activedescendant", `record-${state.chosen}`);
  }

  function refresh() {
    const onlyFaulty = byId("faulty").checked;
    shown = [...state.records.keys()].filter((index) => !onlyFaulty || state.records[index].findings.length);
    byId("rows").style.height = `${shown.length * ROW_HEIGHT}px`;
    byId("listing").hidden = !state.records.length;
    byId("count").textContent = counted(shown.length, "record");
    const top = shown.indexOf(state.chosen) * ROW_HEIGHT;
    if (top >= 0) box.scrollTop = Math.min(top, Math.max(box.scrollTop, top + ROW_HEIGHT - box.clientHeight));
    paint();
  }

  box.addEventListener("scroll", paint);
  window.addEventListener("resize", paint);
  byId("faulty").addEventListener("change", refresh);
  box.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, Home: -Infinity, End: Infinity }[event.key];
    if (!step || !shown.length) return;
    event.preventDefault();
    onChoose(shown[Math.max(0, Math.min(shown.length - 1, shown.indexOf(state.chosen) + step))]);
  });
  return refresh;
}

const refresh = recordList(reporting(choose));
subscribe("records", refresh);
subscribe("chosen", refresh);
