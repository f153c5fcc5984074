// The bits and the hex of a record, and the definition of the field that is pointed at.

import { byId, html } from "./dom.js";

const BYTE_BITS = 8;
const BYTES_A_LINE = 16;
let bitSpans = new Map();
let byteSpans = [];
let lit = [];

/** `fields` are `{node, colour}`, in the order of the bits. */
export function showBits(outline, fields) {
  bitSpans = new Map();
  for (const { node, colour } of fields) {
    const digits = outline.bits.slice(node.bit, node.bit + node.bits);
    bitSpans.set(node.path, html("span", { class: colour, "data-path": node.path }, digits));
  }
  byId("bits").replaceChildren(...bitSpans.values(), html("span", { class: "fill" }, outline.bits.slice(outline.used)));
  showHex(outline.record.hex, fields);
  byId("definition").replaceChildren(html("p", { class: "dim" }, "Point at a field, its bits or its bytes to see its definition."));
}

const firstByte = (node) => Math.floor(node.bit / BYTE_BITS);
const endByte = (node) => (node.bits ? Math.ceil((node.bit + node.bits) / BYTE_BITS) : 0);

/** By byte, the field that has most of its bits. */
function ownersOfBytes(fields) {
  const owners = [];
  for (const field of fields) {
    const { bit, bits } = field.node;
    for (let byte = firstByte(field.node); byte < endByte(field.node); byte++) {
      const share = Math.min(bit + bits, (byte + 1) * BYTE_BITS) - Math.max(bit, byte * BYTE_BITS);
      if (share > (owners[byte]?.share ?? 0)) owners[byte] = { ...field, share };
    }
  }
  return owners;
}

// The offsets stand apart, so that a selection of the hex copies nothing but hex.
function showHex(hex, fields) {
  const owners = ownersOfBytes(fields);
  byteSpans = (hex.match(/../g) ?? []).map((digits, byte) => {
    const owner = owners[byte];
    return html("span", { class: owner?.colour ?? "fill", "data-path": owner?.node.path, title: `byte ${byte}` }, digits);
  });
  const offsets = [];
  for (let byte = 0; byte < byteSpans.length; byte += BYTES_A_LINE) {
    offsets.push(html("div", {}, byte.toString(16).toUpperCase().padStart(4, "0")));
  }
  byId("hex").replaceChildren(...byteSpans);
  byId("hex-offsets").replaceChildren(...offsets);
}

/** Lights a field's bits and bytes, with `others`. The pane that holds `source` is not scrolled under the pointer. */
export function light(node, variable, others, source) {
  const bits = bitSpans.get(node.path);
  const bytes = byteSpans.slice(firstByte(node), endByte(node));
  lit.forEach((each) => each.classList.remove("lit"));
  lit = [bits, ...bytes, ...others].filter(Boolean);
  lit.forEach((each) => each.classList.add("lit"));
  scrollWithin(byId("bits"), bits, source);
  scrollWithin(byId("dump"), bytes[0], source);
  showDefinition(node, variable);
}

// Unlike scrollIntoView, this leaves the page where it is.
function scrollWithin(pane, target, source) {
  if (!target || pane.contains(source)) return;
  const outer = pane.getBoundingClientRect();
  const inner = target.getBoundingClientRect();
  if (inner.top < outer.top || inner.bottom > outer.bottom) pane.scrollTop += inner.top - outer.top - outer.height / 2;
}

function showDefinition(node, variable) {
  const place = node.bits > 1 ? `bits ${node.bit} to ${node.bit + node.bits - 1}` : `bit ${node.bit}`;
  const facts = (variable?.facts ?? []).flatMap(([name, text]) => [html("dt", {}, name), html("dd", {}, text)]);
  byId("definition").replaceChildren(
    html("h3", {}, node.name, html("small", {}, variable?.clause)),
    html("p", {}, variable?.title),
    html("p", { class: "dim" }, `${place}: raw ${node.value}${node.meaning ? ` = ${node.meaning}` : ""}`),
    html("dl", {}, facts),
  );
}
