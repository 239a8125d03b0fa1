// The boxes for a title and a note. They count their characters, and never cut what is put in them.

import { listen } from "../core/00-lab.js";

export const wordsFields = () => /** @type {HTMLInputElement[]} */ ([...document.querySelectorAll("[data-words]")]);

/** @param {HTMLInputElement} field */
function count(field) {
  const [length, longest] = [[...field.value].length, Number(field.dataset.longest)];
  const over = length - longest;
  const excess = over > 0 ? `The ${field.name} is ${over.toLocaleString("en-GB")} ${over === 1 ? "character" : "characters"} too long.` : "";
  const counter = /** @type {HTMLElement} */ (document.getElementById(`${field.name}-count`));
  counter.textContent = excess || `${length} of ${longest} characters`;
  counter.className = excess ? "count refusal" : "count hint";
  field.setCustomValidity(excess);
  field.ariaInvalid = String(over > 0);
}

/** @type {(field: HTMLInputElement, text: string) => void} */
export function fillField(field, text) {
  field.value = text;
  count(field);
}

/** Whether the words are within their limits. If not, it takes the author to the box that is over. */
export const wordsFit = () => wordsFields().every((field) => field.reportValidity());

listen("input", "[data-words]", count, true);
