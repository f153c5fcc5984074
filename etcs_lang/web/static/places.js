// Writing the server's places into the rows and tables of an open packet.

const FIGURE_SPACE = "\u2007";

/** `placed` has `absolute`, `note`, and by path the `fields` that name a place. It is missing if none does. */
export function fillPlaces(body, placed) {
  const note = body.querySelector(".origin");
  note.hidden = !placed;
  note.textContent = placed?.note ?? "";
  for (const span of body.querySelectorAll("[data-place-of]")) {
    const field = placed?.fields[span.dataset.placeOf];
    span.textContent = field ? sentence(field, placed.absolute) : "";
  }
  for (const table of body.querySelectorAll("table")) fillColumn(table, placed);
}

/** After an edit the old places may be wrong. Their room is kept until the new ones come, so that nothing jumps. */
export function awaited(packets) {
  const blank = (field) => ({ ...field, metres: field.metres.map((text) => "·".padStart(text.length, FIGURE_SPACE)) });
  return mapValues(packets, (placed) => ({ ...placed, note: "Working out the places…", fields: mapValues(placed.fields, blank) }));
}

function mapValues(object, change) {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));
}

function sentence(field, isAbsolute) {
  const metres = `${field.metres.join(" or ")} m`;
  const verb = field.is_end ? "ends" : "lies";
  return isAbsolute ? `${verb} at ${metres}` : `${verb} ${metres} from the reference`;
}

function fillColumn(table, placed) {
  const rows = [...table.tBodies[0].rows];
  const fieldsByRow = rows.map((row) => [...row.cells].map((cell) => placed?.fields[cell.dataset.path]).filter(Boolean));
  const isEmpty = fieldsByRow.flat().length === 0;
  const heading = table.tHead.querySelector(".place");
  heading.textContent = placed?.absolute ? "Place (m)" : "From reference (m)";
  heading.hidden = isEmpty;
  rows.forEach((row, index) => {
    const cell = row.querySelector(":scope > .place");
    cell.textContent = extent(fieldsByRow[index]);
    cell.hidden = isEmpty;
  });
}

/** A place, or a stretch from its start to its end; one line for each direction that the packet is valid in. */
function extent(fields) {
  if (!fields.length) return "–";
  const lead = fields[0].is_end ? "to " : "";
  const lines = fields[0].metres.map((_, way) => lead + fields.map((field) => field.metres[way]).join(" to "));
  return lines.join("\nor ");
}
