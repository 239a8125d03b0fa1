// Keeps the results where the reader is looking, and as they look on screen when printed.

import { listen, on } from "../core/00-lab.js";
import { pointer } from "../core/modes.js";

const lead = () => /** @type {HTMLElement | null} */ (document.querySelector(".lead"));

// During a drag the answer may grow but never shrinks, so the chart does not jump with each line.
const growth = new ResizeObserver(([{ target, borderBoxSize }]) => {
  if (pointer.holds && target instanceof HTMLElement) target.style.minHeight = `${borderBoxSize[0].blockSize}px`;
});

listen("pointerdown", "[data-do=slide]", () => {
  const answer = lead();
  if (answer) growth.observe(answer);
});

for (const type of ["pointerup", "pointercancel"]) {
  document.addEventListener(type, () => {
    growth.disconnect();
    lead()?.style.removeProperty("min-height");
  });
}

// A button far down one tab may open another, which the reader should meet from its top.
let isLeavingTab = false;
listen("click", "button[name=tab]:not([role=tab])", () => (isLeavingTab = true));
on("painted", () => {
  if (!isLeavingTab) return;
  isLeavingTab = false;
  document.getElementById("page")?.focus({ preventScroll: true });
  scrollTo(0, 0);
});

// Charts cannot be redrawn for the paper, so printed.css keeps the screen's layout and shrinks it.
addEventListener("beforeprint", () => {
  const { style } = document.body;
  style.setProperty("--panel-width", String(document.getElementById("tabs")?.offsetWidth));
  style.setProperty("--screen-height", `${innerHeight}px`);
});
addEventListener("afterprint", () => document.body.style.removeProperty("--screen-height"));
