// A browser moves a slider as soon as a finger lands on it, even one that goes on to scroll. Its
// input is held back here until the touch turns out to be a sideways drag or a tap.

import { listen } from "../core/00-lab.js";

const SLOP = 8;
// A touch this soon after scrolling only stops the page.
const STILL_MS = 250;

/**
 * @type {{ slider: HTMLInputElement, x: number, y: number, before: string, wanted: string,
 *   is: "undecided" | "sliding" | "scrolling" } | null}
 */
let touch = null;
let scrolledAt = -Infinity;

/** @param {HTMLInputElement} slider @param {string} value */
function move(slider, value) {
  if (slider.value === value) return;
  slider.value = value;
  slider.dispatchEvent(new Event("input", { bubbles: true }));
}

/** @param {Event} event */
function holdBack(event) {
  if (!touch || touch.is === "sliding" || event.target !== touch.slider) return;
  event.stopImmediatePropagation();
  if (touch.slider.value !== touch.before) touch.wanted = touch.slider.value;
  touch.slider.value = touch.before;
}

/** @param {PointerEvent} event */
function begin({ target, pointerType, clientX: x, clientY: y }) {
  const isSlider = target instanceof HTMLInputElement && target.type === "range";
  const is = performance.now() - scrolledAt < STILL_MS ? "scrolling" : "undecided";
  touch = isSlider && pointerType !== "mouse" ? { slider: target, x, y, before: target.value, wanted: target.value, is } : null;
}

/** @param {PointerEvent} event */
function decide({ clientX, clientY }) {
  if (!touch || touch.is === "sliding") return;
  const [across, down] = [Math.abs(clientX - touch.x), Math.abs(clientY - touch.y)];
  if (across > SLOP && across > 2 * down) touch.is = "sliding";
  else if (down > SLOP) touch.is = "scrolling";
}

function lift() {
  if (touch?.is !== "undecided") return;
  touch.is = "sliding";
  move(touch.slider, touch.wanted);
}

addEventListener("pointerdown", begin, true);
addEventListener("pointermove", decide, true);
addEventListener("pointerup", lift, true);
addEventListener("pointercancel", () => touch?.is === "undecided" && (touch.is = "scrolling"), true);
addEventListener("keydown", () => (touch = null), true);
// Screen readers set a slider with no pointer or key, so a finished touch is forgotten.
addEventListener("touchend", () => {
  const ended = touch;
  setTimeout(() => touch === ended && (touch = null), STILL_MS);
});
addEventListener("input", holdBack, true);
addEventListener("scroll", () => (scrolledAt = performance.now()), { capture: true, passive: true });

listen("click", "[data-nudge]", (button) => {
  const slider = /** @type {HTMLInputElement} */ (button.parentElement?.querySelector("[type=range]"));
  const position = Number(slider.value) + Number(button.dataset.nudge);
  move(slider, String(Math.min(Math.max(position, 0), Number(slider.max))));
});
