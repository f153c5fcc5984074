// Building elements. Text only ever enters as a text node, so no data can become markup.

export const byId = (id) => document.getElementById(id);

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...children.flat().filter((child) => child || child === 0));
  return node;
}

export const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const options = (pairs) => pairs.map(([value, text]) => html("option", { value }, text));

export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

export function worst(findings) {
  return findings.some((each) => each.severity === "error") ? "error" : findings.length ? "warning" : "";
}

// The second click of a double click would remove whatever has taken the place of the first one's target.
export const isRepeatedClick = (event) => event.detail > 1;
