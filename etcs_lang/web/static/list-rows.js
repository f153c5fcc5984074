// The rows of the list: one for a record, and one for a fold, which holds the telegrams of a balise group.

import { counted, html, worst } from "./dom.js";

const DATE = /^\d{4}-\d\d-\d\d[T ](?=\d)/;
const FRACTION = /(?<=:\d\d)[.,]\d+/;
const METRES = new Intl.NumberFormat("en", { maximumFractionDigits: 1, useGrouping: false });

// `shown` are indices of records. A fold stands where its first record does; a record alone needs none.
export function rowsOf(records, shown, isOpen) {
  const folds = Map.groupBy(shown, (index) => records[index].fold ?? `record ${index}`);
  const rows = [];
  for (const [fold, members] of folds) {
    if (members.length === 1) {
      rows.push({ members });
      continue;
    }
    rows.push({ fold, members, isFold: true, isOpen: isOpen(fold) });
    if (isOpen(fold)) rows.push(...members.map((index) => ({ fold, members: [index], isInFold: true })));
  }
  return rows;
}

export function rowElement(row, records, isSelected) {
  const entries = row.members.map((index) => records[index]);
  const { title, facts, gist } = row.isFold ? foldWords(entries) : recordWords(entries[0]);
  const findings = entries.flatMap((entry) => entry.findings);
  const attributes = {
    role: "option",
    id: `${row.isFold ? "fold" : "record"}-${row.members[0]}`,
    class: row.isInFold && "in-fold",
    "aria-selected": String(isSelected),
    "aria-expanded": row.isFold && String(row.isOpen),
    title: [title, facts, gist, !row.isFold && entries[0].about].filter(Boolean).join("\n"),
  };
  return html(
    "div",
    attributes,
    html("b", {}, title, entries.some((entry) => entry.edited) && " (edited)"),
    html("small", { class: "facts" }, facts),
    html("small", { class: "gist" }, gist),
    findings.length > 0 && badge(findings),
  );
}

function badge(findings) {
  const attributes = { class: `badge ${worst(findings)}`, title: counted(findings.length, "finding") };
  return html("span", attributes, String(findings.length));
}

function recordWords(entry) {
  const sender = entry.record.kind === "radio" && entry.sender;
  const place = placeOf(entry);
  const facts = place.length > 0 ? [...place, entry.aspect, sender, nameOf(entry)] : [entry.aspect, sender, entry.about];
  return { title: entry.title, facts: joined(facts), gist: entry.gist || emptyGist(entry) };
}

function foldWords(entries) {
  const [first] = entries;
  const aspects = distinct(entries.map((entry) => entry.aspect));
  const size = aspects.length > 1 ? counted(aspects.length, "aspect") : counted(entries.length, "telegram");
  const gists = distinct(entries.map((entry) => entry.gist));
  return {
    title: `Group ${first.sender}`,
    facts: joined([...placeOf(first), size, nameOf(first)]),
    gist: joined(gists) || emptyGist(first),
  };
}

// A log's label is the rest of its line, which says place and time again.
function nameOf(entry) {
  const repeatsContext = entry.time && entry.label?.includes(entry.time);
  return repeatsContext ? "" : entry.label;
}

function placeOf({ position_m: position, time }) {
  const parts = [];
  if (position != null) parts.push(`${METRES.format(position)} m`);
  if (time) parts.push(position == null ? time : time.replace(DATE, "").replace(FRACTION, ""));
  return parts;
}

const emptyGist = (entry) => (entry.gist === "" ? "no packets" : "");
const distinct = (values) => [...new Set(values.filter(Boolean))];
const joined = (parts) => parts.filter(Boolean).join(" · ");
