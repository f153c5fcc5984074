// The server's view of the line, made ready for drawing, and what holds at a place. Places are metres.

const SIGNS = { rising: 1, falling: -1 };

export const clamped = (value, least, most) => Math.min(Math.max(value, least), most);

export const metres = (place) => `${place.toLocaleString("en", { maximumFractionDigits: 1 })} m`;

// JSON has no infinity, so an open end comes as null.
function placed(thing, lane, sign) {
  const end = thing.end ?? sign * Infinity;
  const places = [thing.start, end, thing.svl ?? end];
  return { fields: [], ...thing, lane, end, low: Math.min(...places), high: Math.max(...places) };
}

function laneOf(things, lane, sign) {
  return things.map((thing) => placed(thing, lane, sign)).sort((one, other) => one.low - other.low);
}

function byRecord(lanes) {
  const found = new Map();
  for (const thing of Object.values(lanes).flat()) {
    for (const { index } of thing.fields) {
      if (!found.has(index)) found.set(index, new Set());
      found.get(index).add(thing);
    }
  }
  return found;
}

export function lineOf(answer) {
  const sign = SIGNS[answer.direction];
  const lanes = {};
  for (const [name, things] of Object.entries(answer.lanes)) lanes[name] = laneOf(things, name, sign);
  return { ...answer, sign, lanes, saidBy: byRecord(lanes) };
}

export function runOf(answer) {
  const lane = (name, describe) => laneOf(answer[name].map((each) => ({ ...each, ...describe(each.name) })), `run-${name}`, 1);
  const lanes = {
    "run-levels": lane("levels", (name) => ({ kind: "level", label: `level ${name}`, text: `the train is in level ${name}` })),
    "run-modes": lane("modes", (name) => ({ kind: `mode-${name}`, label: name, text: `the train is in mode ${name}` })),
    "run-brakes": lane("brakes", (name) => ({ kind: name, label: `${name} brake`, text: `the ${name} brake is commanded` })),
  };
  return { ...answer, lanes };
}

export function extentText({ start, end }) {
  if (start === end) return `at ${metres(start)}`;
  if (!Number.isFinite(end)) return `from ${metres(start)}, without end`;
  return `from ${metres(start)} to ${metres(end)}`;
}

// The stretch that one element of a profile covers.
export const coverOf = ({ covers }) => [covers[0] ?? -Infinity, covers[1] ?? Infinity];

// The field that says `thing` at `place`. Where several records say the same of it all, the chosen one is preferred.
export function fieldAt(thing, place, chosen) {
  const [first] = thing.fields;
  if (!first?.covers) return thing.fields.find((field) => field.index === chosen) ?? first;
  const covering = thing.fields.find((field) => {
    const [low, high] = coverOf(field);
    return low <= place && place <= high;
  });
  return covering ?? first;
}

// How many items, in rising order of `key`, come before `place`.
export function countBefore(items, place, key) {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (key(items[middle]) < place) low = middle + 1;
    else high = middle;
  }
  return low;
}

function stepAt(steps, place) {
  const step = steps[countBefore(steps, place, (each) => each.low) - 1];
  return step && place <= step.high ? step : null;
}

// Where the train passed a place more than once, this is of the first time.
function curveAt(legs, place) {
  for (const leg of legs) {
    const index = countBefore(leg, place, ([at]) => at);
    if (index === 0 || index === leg.length) continue;
    const [[from, before], [to, after]] = [leg[index - 1], leg[index]];
    return before + ((after - before) * (place - from)) / (to - from);
  }
  return null;
}

// Pairs of a name and a value in words.
export function valuesAt(line, run, place) {
  const holding = (things) => things.filter((each) => each.low <= place && place <= each.high);
  const values = [
    ["Speed", stepAt(line.lanes.speeds, place)?.text ?? "not known"],
    ["Gradient", stepAt(line.lanes.gradients, place)?.text ?? "not known"],
  ];
  const tsrs = holding(line.lanes.restrictions).filter((each) => each.kind === "tsr");
  if (tsrs.length) values.push(["TSR", `${tsrs.reduce((least, each) => Math.min(least, each.value), Infinity)} km/h`]);
  if (!run) return values;
  for (const [name, curve] of [["Train", "speed"], ["Permitted", "permitted"], ["Intervention", "intervention"]]) {
    const kmh = curveAt(run.curves[curve], place);
    if (kmh !== null) values.push([name, `${Math.round(kmh)} km/h`]);
  }
  for (const [name, lane] of [["Mode", "run-modes"], ["Brake", "run-brakes"]]) {
    const names = new Set(holding(run.lanes[lane]).map((each) => each.name));
    if (names.size) values.push([name, [...names].join(", ")]);
  }
  return values;
}

// Where a record is: its own place, or else that of the first thing that it says. Null if neither is known.
export function placeOfRecord(line, index, entry) {
  const things = [...(line.saidBy.get(index) ?? [])];
  const group = things.find((each) => each.lane === "groups" && each.kind !== "announced");
  return entry?.position_m ?? group?.start ?? things[0]?.start ?? null;
}
