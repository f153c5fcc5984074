// The strip of a record's findings: one line when shut, and their causes when open.

import { byId, counted, html, worst } from "./dom.js";

let isOpen = false;

export function totals(findings) {
  const errors = findings.filter((each) => each.severity === "error").length;
  const warnings = findings.length - errors;
  return [errors && counted(errors, "error"), warnings && counted(warnings, "warning")].filter(Boolean).join(", ");
}

/** Until the server has grouped them, each finding stands for itself. */
export function ungrouped(findings) {
  return findings.map((each) => ({ title: each.message, severity: each.severity, findings: [each] }));
}

/** `reveal(path)` goes to a field. */
export function showFindings(causes, reveal) {
  const findings = causes.flatMap((cause) => cause.findings);
  const hadFocus = byId("findings").contains(document.activeElement);
  if (!findings.length) {
    byId("findings").replaceChildren();
    return;
  }
  const isGrouped = causes.length < findings.length;
  const summary = html(
    "summary",
    {},
    html("b", {}, totals(findings), isGrouped && ` from ${counted(causes.length, "cause")}`),
    html("span", { class: "first" }, causes[0].title),
  );
  const list = html("ul", {}, causes.map((cause) => causeItem(cause, reveal)));
  const ontoggle = (event) => (isOpen = event.target.open);
  byId("findings").replaceChildren(html("details", { class: `strip ${worst(findings)}`, open: isOpen, ontoggle }, summary, list));
  if (hadFocus) summary.focus({ preventScroll: true });
}

function causeItem(cause, reveal) {
  if (cause.findings.length === 1) return findingItem(cause.findings[0], reveal);
  const summary = html("summary", {}, html("b", {}, totals(cause.findings)), " ", cause.title, " ", html("small", {}, cause.rule));
  const list = html("ul", {}, cause.findings.map((finding) => findingItem(finding, reveal)));
  return html("li", { class: cause.severity }, html("details", {}, summary, list));
}

function findingItem({ severity, message, path, rule, clause }, reveal) {
  const source = [path, rule, clause].filter(Boolean).join(", ");
  const words = [html("b", {}, severity), " ", message, " ", html("small", {}, source)];
  if (!path) return html("li", { class: severity }, html("p", {}, words));
  return html("li", { class: severity }, html("button", { title: "Show the field", onclick: () => reveal(path) }, words));
}
