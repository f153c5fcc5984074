// The field tree and the bits beside it, drawn from the server's outline.

import { byId, html, options, worst } from "./dom.js";
import { current, edit, state, subscribe } from "./state.js";

const COLOURS = 6;

function showFields(outline, findings, onEdit) {
  const fields = [];
  const colourOf = (index) => (index ? `c${((index - 1) % COLOURS) + 1}` : "c0");
  const faultsAt = (path) => findings.filter((each) => each.path === path);

  function button(text, label, edit) {
    const attributes = { class: "small", "aria-label": label, "data-focus": `${edit.do} ${edit.path}` };
    return html("button", { ...attributes, onclick: () => onEdit(edit) }, text);
  }

  function control(node) {
    if (!node.editable) return html("output", { tabindex: -1 }, node.value);
    const onchange = (event) => onEdit({ do: "set", path: node.path, value: event.target.value }, event.target);
    const attributes = { "aria-label": node.path, "data-focus": node.path, onchange };
    const names = node.names ?? [];
    const isNamed = node.closed && names.some(([raw]) => raw === node.value);
    const list = `names-${node.path}`;
    const input = html("input", { ...attributes, value: node.value, spellcheck: "false", autocomplete: "off" });
    if (!isNamed) {
      if (names.length) input.setAttribute("list", list);
      return [input, names.length > 0 && html("datalist", { id: list }, options(names.map(([raw, name]) => [name, raw])))];
    }
    // The raw value can still be typed, since a spare one may be what the user wants.
    const chooser = html("select", { "aria-label": `${node.path} by name`, "data-focus": `name ${node.path}`, onchange }, options(names));
    chooser.value = node.value;
    return [input, chooser];
  }

  function field(node, colour) {
    const controls = [control(node)].flat();
    const hasChooser = controls.some((each) => each.tagName === "SELECT");
    const row = html(
      "div",
      { class: `field ${worst(faultsAt(node.path))} ${node.names ? "" : "wide"}`, "data-path": node.path },
      html("span", { class: "offset" }, String(node.bit)),
      html("span", { class: "name" }, node.name),
      controls,
      !hasChooser && node.names && html("span", { class: "meaning" }, node.meaning),
    );
    fields.push({ node, row, colour });
    return row;
  }

  function list(node, colour) {
    const items = node.items.map((item, index) =>
      html(
        "div",
        { class: "item" },
        html("h4", {}, `${node.name} ${index + 1}`, node.shrinkable && button("Remove", `Remove ${item.path}`, { do: "remove", path: item.path })),
        children(item.nodes, colour),
      ),
    );
    const adder = node.growable && button(`Add to ${node.name}`, `Add to ${node.path}`, { do: "add", path: node.path });
    return html("div", { class: "list" }, node.counter && field(node.counter, colour), items, adder);
  }

  const children = (nodes, colour) => nodes.map((node) => (node.items ? list : field)(node, colour));

  const parts = outline.parts.map((part, index) =>
    html(
      "section",
      { class: `part card ${colourOf(index)}` },
      html("h3", {}, part.title, html("small", {}, part.clause), part.removable && button("Remove", `Remove ${part.path}`, { do: "remove", path: part.path })),
      children(part.nodes, colourOf(index)),
    ),
  );
  const onchange = (event) => onEdit({ do: "add", path: "packets", value: event.target.value });
  const adder = html("select", { "aria-label": "Add a packet", "data-focus": "packets", onchange }, options([["", "Add a packet…"], ...outline.addable]));
  const focused = document.activeElement?.dataset?.focus;
  byId("tree").replaceChildren(...parts, ...(outline.addable.length ? [adder] : []));
  showBits(outline, fields);
  showFindings(findings, fields);
  byId("definition").replaceChildren(html("p", { class: "dim" }, "Point at a field or at its bits to see its definition."));
  const again = [...byId("tree").querySelectorAll("[data-focus]")].find((each) => each.dataset.focus === focused);
  (again ?? (focused && byId("tree").querySelector("[data-focus]")))?.focus?.({ preventScroll: true });
}

function showBits(outline, fields) {
  const spans = [];
  let lit = [];
  for (const { node, row, colour } of fields.toSorted((one, other) => one.node.bit - other.node.bit)) {
    const span = html("span", { class: colour, "data-path": node.path }, outline.bits.slice(node.bit, node.bit + node.bits));
    const light = () => {
      lit.forEach((each) => each.classList.remove("lit"));
      lit = [row, span];
      lit.forEach((each) => each.classList.add("lit"));
      showDefinition(node, outline.variables[node.name]);
    };
    row.addEventListener("mousemove", () => row.classList.contains("lit") || light());
    row.addEventListener("focusin", light);
    span.addEventListener("mouseenter", () => {
      light();
      row.scrollIntoView({ block: "nearest" });
    });
    span.addEventListener("click", () => row.querySelector("input, output").focus());
    spans.push(span);
  }
  byId("bits").replaceChildren(...spans, html("span", { class: "fill" }, outline.bits.slice(outline.used)));
  byId("hex").textContent = outline.record.hex;
}

function showDefinition(node, variable) {
  const place = node.bits > 1 ? `bits ${node.bit} to ${node.bit + node.bits - 1}` : `bit ${node.bit}`;
  const facts = (variable?.facts ?? []).flatMap(([name, text]) => [html("dt", {}, name), html("dd", {}, text)]);
  byId("definition").replaceChildren(
    html("h3", {}, node.name, html("small", {}, variable?.clause)),
    html("p", {}, variable?.title),
    html("p", { class: "dim" }, `${place}: ${node.value}${node.meaning ? `, ${node.meaning}` : ""}`),
    html("dl", {}, facts),
  );
}

function showFindings(findings, fields) {
  const items = findings.map(({ severity, message, path, rule, clause }) => {
    const row = fields.find(({ node }) => node.path === path)?.row;
    const link = row && html("button", { class: "small", onclick: () => row.querySelector("input, output").focus() }, "Show");
    return html("li", { class: severity }, html("span", {}, html("b", {}, severity), " ", message, " ", html("small", {}, [rule, clause].filter(Boolean).join(", "))), link);
  });
  byId("findings").replaceChildren(...items);
}

function redraw() {
  if (state.outline) showFields(state.outline, current().findings, edit);
}

subscribe("outline", redraw);
subscribe("findings", redraw);
subscribe("reveal", (path) => byId("tree").querySelector(`[data-path="${CSS.escape(path)}"] :is(input, output)`)?.focus());
