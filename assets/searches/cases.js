// Opens and closes a case: the reader's plan in another world, shown in place of a search's answer.
// layouts/screen/cases.py sends each one, hidden, with that answer.

import { commands } from "../core/00-lab.js";

/** @param {Element} answer */
export function closeCases(answer) {
  for (const view of answer.querySelectorAll(".case")) view.toggleAttribute("hidden", true);
}

commands["view-case"] = (button) => {
  const view = document.getElementById(button.getAttribute("aria-controls") ?? "");
  if (!view) return;
  view.hidden = false;
  view.scrollIntoView();
  view.querySelector("button")?.focus({ preventScroll: true });
};

commands["close-case"] = (button) => {
  const view = button.closest(".case");
  if (!view) return;
  view.toggleAttribute("hidden", true);
  /** @type {HTMLElement | null} */ (document.querySelector(`[aria-controls="${view.id}"]`))?.focus();
};
