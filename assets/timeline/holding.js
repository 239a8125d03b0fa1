// A swipe up or down is how a finger scrolls, so it can only move a level or the trigger once it
// has rested on the handle and picked it up.

const HOLD_MS = 400;
// A resting finger wanders less than this.
const SLOP = 8;

/** @type {{ pointer: number, x: number, y: number, timer: number, held: boolean } | null} */
let press = null;

function forget() {
  clearTimeout(press?.timer);
  press = null;
}

/** @param {Event} event */
function keepStill(event) {
  if (press?.held && event.cancelable) event.preventDefault();
}

/**
 * A browser asks a listener before it scrolls only if that was there when the finger landed.
 * @type {(area: HTMLElement) => void}
 */
export const watch = (area) => area.addEventListener("touchmove", keepStill, { passive: false });

/**
 * Calls `pickUp` if the finger that has just landed stays where it is.
 * @type {(landing: PointerEvent, pickUp: () => void) => void}
 */
export function begin({ pointerId, clientX, clientY }, pickUp) {
  forget();
  const timer = setTimeout(() => {
    if (press) press.held = true;
    pickUp();
  }, HOLD_MS);
  press = { pointer: pointerId, x: clientX, y: clientY, timer, held: false };
}

export const isHeld = () => Boolean(press?.held);

document.addEventListener("pointermove", ({ pointerId, clientX, clientY }) => {
  if (press?.pointer === pointerId && !press.held && Math.hypot(clientX - press.x, clientY - press.y) > SLOP) forget();
});
document.addEventListener("pointerup", ({ pointerId }) => press?.pointer === pointerId && forget());
document.addEventListener("pointercancel", ({ pointerId }) => press?.pointer === pointerId && forget());
document.addEventListener("contextmenu", (event) => press && event.preventDefault());
