// A long list of choices, found by typing: a combobox whose options are all in the markup.

import { listen, on } from "../core/00-lab.js";
import { act, isWaiting } from "../scenario/scenario.js";

/** @param {string} text */
const folded = (text) =>
  text.normalize("NFD").replace(/[\p{M}'’.]/gu, "").toLowerCase().replace(/[^\p{L}\p{N}]+/gu, " ").trim();

/** @param {Element} element */
function partsOf(element) {
  const finder = /** @type {HTMLElement} */ (element.closest(".finder"));
  return {
    box: /** @type {HTMLInputElement} */ (finder.querySelector("input")),
    list: /** @type {HTMLElement} */ (finder.querySelector("[role=listbox]")),
    none: /** @type {HTMLElement} */ (finder.querySelector(".no-match")),
    options: /** @type {HTMLElement[]} */ ([...finder.querySelectorAll("[role=option]")]),
  };
}

/**
 * Lower is closer: a whole name, the start of one, the start of a word, then any part.
 * @type {(option: HTMLElement, typed: string) => number}
 */
function distance(option, typed) {
  const [name, ...others] = [option.textContent ?? "", ...(option.dataset.also ?? "").split("|")].map(folded);
  const tests = [
    name === typed,
    // A three-letter code is also the start of many names, so it yields to them.
    others.includes(typed) && typed.length !== 3,
    name.startsWith(typed),
    others.includes(typed),
    [name, ...others].some((each) => ` ${each}`.includes(` ${typed}`)),
    name.includes(typed),
  ];
  return tests.includes(true) ? tests.indexOf(true) : Infinity;
}

/** @type {(box: HTMLInputElement, option: HTMLElement | undefined) => void} */
function point(box, option) {
  for (const each of partsOf(box).options) each.ariaSelected = String(each === option);
  if (option) box.setAttribute("aria-activedescendant", option.id);
  else box.removeAttribute("aria-activedescendant");
  option?.scrollIntoView({ block: "nearest" });
}

/** @param {HTMLInputElement} box */
function open(box) {
  const { list, none, options } = partsOf(box);
  const untouched = box.value === box.defaultValue;
  const distances = options.map((option) => distance(option, untouched ? "" : folded(box.value)));
  options.forEach((option, index) => (option.hidden = distances[index] === Infinity));
  const nearest = Math.min(...distances);
  list.hidden = nearest === Infinity;
  none.textContent = list.hidden ? `Nothing matches “${box.value.slice(0, 40)}”.` : "";
  box.ariaExpanded = String(!list.hidden);
  const present = options.find(({ textContent }) => textContent === box.defaultValue);
  point(box, list.hidden ? undefined : untouched || !folded(box.value) ? present : options[distances.indexOf(nearest)]);
}

/** @type {(box: HTMLInputElement, option?: HTMLElement) => void} */
function close(box, option) {
  const { list, none } = partsOf(box);
  list.hidden = true;
  none.textContent = "";
  box.ariaExpanded = "false";
  point(box, undefined);
  box.value = option?.textContent ?? box.defaultValue;
  if (box.value !== box.defaultValue) act({ do: "set", name: box.name, value: option?.dataset.value });
}

listen("input", ".finder input", open);
listen("click", ".finder input", open);
listen("focusin", ".finder input", (/** @type {HTMLInputElement} */ box) => box.select());
listen("focusout", ".finder input", (/** @type {HTMLInputElement} */ box) => {
  const { list, none, options } = partsOf(box);
  if (list.hidden && !none.textContent) return;
  // Leaving the box takes what was typed only if it can mean one thing.
  const shown = options.filter(({ hidden }) => !hidden);
  close(box, shown.length === 1 ? shown[0] : shown.find((option) => distance(option, folded(box.value)) === 0));
});

listen("keydown", ".finder input", (/** @type {HTMLInputElement} */ box, event) => {
  const { list, options } = partsOf(box);
  const shown = options.filter(({ hidden }) => !hidden);
  const here = shown.findIndex(({ ariaSelected }) => ariaSelected === "true");
  if (event.key === "ArrowDown" || event.key === "ArrowUp") {
    if (list.hidden) open(box);
    else point(box, shown.at((here + (event.key === "ArrowDown" ? 1 : -1)) % shown.length));
  } else if (event.key === "Escape" || (event.key === "Enter" && here >= 0)) {
    close(box, event.key === "Enter" ? shown[here] : undefined);
    box.select();
  } else return;
  event.preventDefault();
});

// A press on the list must not take the focus from the box, which would close it.
listen("mousedown", ".finder [role=listbox]", (_, event) => event.preventDefault());
listen("click", ".finder [role=option]", (option) => {
  const { box } = partsOf(option);
  close(box, option);
  box.select();
});

on("painted", () => {
  for (const box of /** @type {NodeListOf<HTMLInputElement>} */ (document.querySelectorAll(".finder input"))) {
    const { list, none } = partsOf(box);
    if (!isWaiting() && list.hidden && !none.textContent && box.value !== box.defaultValue) box.value = box.defaultValue;
  }
});
