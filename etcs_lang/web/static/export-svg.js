// A picture of the page as a file that stands alone: what the style sheets give each element is written into it.

import { svg } from "./dom.js";
import { download } from "./state.js";

const MARGIN = 12;
const PAINTS = ["fill", "stroke"];
const INHERITED = [
  ...PAINTS,
  ...["fill-opacity", "stroke-opacity", "stroke-width", "stroke-dasharray", "stroke-linejoin", "stroke-linecap"],
  ...["paint-order", "font-family", "font-size", "font-weight", "text-anchor", "visibility"],
];
const FOR_THE_PAGE_ONLY = ["class", "tabindex", "style", "aria-describedby"];

// Other programs know neither light-dark() nor color-mix(), so each colour is painted once and read back as sRGB.
function colourReader() {
  const pixel = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  const known = new Map();
  return (colour) => {
    if (!known.has(colour)) {
      pixel.clearRect(0, 0, 1, 1);
      pixel.fillStyle = colour;
      pixel.fillRect(0, 0, 1, 1);
      const [red, green, blue, alpha] = pixel.getImageData(0, 0, 1, 1).data;
      known.set(colour, { rgb: `rgb(${red},${green},${blue})`, opacity: alpha / 255 });
    }
    return known.get(colour);
  };
}

function presentation(element, plainColour) {
  const style = getComputedStyle(element);
  const values = Object.fromEntries(INHERITED.map((name) => [name, style.getPropertyValue(name)]));
  for (const paint of PAINTS) {
    if (values[paint] === "none" || values[paint].startsWith("url")) continue;
    const { rgb, opacity } = plainColour(values[paint]);
    values[paint] = rgb;
    values[`${paint}-opacity`] = String(Number((opacity * values[`${paint}-opacity`]).toFixed(3)));
  }
  return values;
}

// An element gets only those attributes in which it differs from its parent.
function writeStyles(original, copy, inherited, plainColour) {
  const values = presentation(original, plainColour);
  for (const name of FOR_THE_PAGE_ONLY) copy.removeAttribute(name);
  for (const [name, value] of Object.entries(values)) {
    if (value === inherited[name]) copy.removeAttribute(name);
    else copy.setAttribute(name, value);
  }
  const { opacity, display } = getComputedStyle(original);
  if (opacity !== "1") copy.setAttribute("opacity", opacity);
  if (display === "none" && original instanceof SVGGraphicsElement) copy.setAttribute("display", "none");
  [...original.children].forEach((child, index) => writeStyles(child, copy.children[index], values, plainColour));
}

function backgroundOf(element, plainColour) {
  for (let node = element; node; node = node.parentElement) {
    const { rgb, opacity } = plainColour(getComputedStyle(node).backgroundColor);
    if (opacity === 1) return rgb;
  }
  return "white";
}

// XML cannot hold most control characters, which a record's label may have.
const asXml = (node) => new XMLSerializer().serializeToString(node).replace(/[^\t\n\r -\ufffd]/g, "\ufffd");

function standingAlone(picture) {
  const plainColour = colourReader();
  const copy = picture.cloneNode(true);
  writeStyles(picture, copy, {}, plainColour);
  const view = picture.viewBox.baseVal;
  const [x, y, width, height] = [view.x - MARGIN, view.y - MARGIN, view.width + 2 * MARGIN, view.height + 2 * MARGIN];
  copy.setAttribute("viewBox", `${x} ${y} ${width} ${height}`);
  copy.setAttribute("width", width);
  copy.setAttribute("height", height);
  copy.prepend(svg("rect", { x, y, width, height, fill: backgroundOf(picture, plainColour), stroke: "none" }));
  return `<?xml version="1.0" encoding="UTF-8"?>\n${asXml(copy)}\n`;
}

// The file goes into documents and onto paper. The page is not painted meanwhile, so a dark one does not flash.
function inLightColours(make) {
  const { style } = document.documentElement;
  style.colorScheme = "light";
  try {
    return make();
  } finally {
    style.colorScheme = "";
  }
}

// `picture` is an <svg> with a viewBox, and is on the page. `name` has no ending.
export function exportSvg(picture, name) {
  download(`${name}.svg`, inLightColours(() => standingAlone(picture)), "image/svg+xml");
}
