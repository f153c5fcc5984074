// The heading of the chosen record.

import { byId, counted } from "./dom.js";
import { state, subscribe } from "./state.js";

function room({ used, capacity }) {
  if (!capacity) return "";
  if (used > capacity) return `${counted(used - capacity, "bit")} over ${capacity}`;
  return `${counted(capacity - used, "bit")} left of ${capacity}`;
}

function showHeading() {
  const { outline } = state;
  byId("welcome").hidden = Boolean(outline);
  byId("record").hidden = !outline;
  if (!outline) return;
  const { used, capacity, version, bits } = outline;
  const facts = [version && `version ${version}`, counted(bits.length / 8, "byte"), `${counted(used, "bit")} used`, room(outline)];
  byId("title").textContent = outline.title;
  byId("size").textContent = facts.filter(Boolean).join(" · ");
  Object.assign(byId("meter"), { hidden: !capacity, max: capacity ?? 1, value: used });
}

subscribe("outline", showHeading);
