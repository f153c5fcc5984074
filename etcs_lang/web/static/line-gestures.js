// Dragging, pinching and the wheel, turned into pans and zooms. Positions are pixels from the picture's left edge.

const DRAG_FROM = 4;
const ZOOM_PER_WHEEL_PIXEL = 0.002;
const PIXELS_PER_WHEEL_LINE = 30;

export const xIn = (picture, event) => event.clientX - picture.getBoundingClientRect().left;

function middleAndSpread(pointers) {
  const [first, second = first] = pointers.values();
  return [(first + second) / 2, Math.abs(first - second)];
}

// `pan(pixels)` moves the line to the right, `zoom(factor, x)` magnifies it round x, and `tap(event)` is a plain click.
export function followGestures(picture, { pan, zoom, tap }) {
  const pointers = new Map();
  let isDragging = false;

  function press(event) {
    if (event.button !== 0) return;
    if (event.isPrimary) {
      pointers.clear();
      isDragging = false;
    }
    pointers.set(event.pointerId, xIn(picture, event));
  }

  function move(event) {
    if (!pointers.has(event.pointerId)) return;
    if (!event.buttons) return release(event);
    const x = xIn(picture, event);
    if (!isDragging && Math.abs(x - pointers.get(event.pointerId)) < DRAG_FROM) return;
    isDragging = true;
    // Each drawing replaces the element under the pointer, so the picture itself must hold on to it.
    for (const id of pointers.keys()) picture.setPointerCapture(id);
    picture.classList.add("dragging");
    const [middleBefore, spreadBefore] = middleAndSpread(pointers);
    pointers.set(event.pointerId, x);
    const [middle, spread] = middleAndSpread(pointers);
    pan(middle - middleBefore);
    if (Math.min(spread, spreadBefore) > DRAG_FROM) zoom(spread / spreadBefore, middle);
  }

  function release(event) {
    pointers.delete(event.pointerId);
    if (!pointers.size) picture.classList.remove("dragging");
  }

  function click(event) {
    if (!isDragging) tap(event);
    isDragging = false;
  }

  function turnWheel(event) {
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_WHEEL_LINE;
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) pan(-event.deltaX * unit);
    else if (event.shiftKey) pan(-event.deltaY * unit);
    else zoom(Math.exp(-event.deltaY * unit * ZOOM_PER_WHEEL_PIXEL), xIn(picture, event));
  }

  picture.addEventListener("pointerdown", press);
  picture.addEventListener("pointermove", move);
  picture.addEventListener("pointerup", release);
  picture.addEventListener("pointercancel", release);
  picture.addEventListener("click", click);
  picture.addEventListener("wheel", turnWheel, { passive: false });
}
