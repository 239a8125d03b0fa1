// The typed list of dates and levels. The server reads the whole list, and names a row at fault.

import { commands, listen, on, say } from "../core/00-lab.js";
import { act, isWaiting, settled } from "../scenario/scenario.js";
import * as stepList from "../timeline/steps.js";

/** @type {HTMLInputElement | null} */
let typingIn = null;

/** @param {Element} element */
const listOf = (element) => /** @type {HTMLElement} */ (element.closest("[data-steps]"));

/** @param {HTMLInputElement} box */
function commit(box) {
  if (typingIn !== box) return;
  typingIn = null;
  const list = listOf(box);
  const rows = [...list.querySelectorAll(".step")].map((row) =>
    [...row.querySelectorAll("input")].map(({ value }) => value.slice(0, 60).replace(/\s/g, " ")).join("\t"),
  );
  act({ do: "type", name: list.dataset.parameter, value: rows.join("\n") });
}

listen("input", ".step input", (/** @type {HTMLInputElement} */ box) => (typingIn = box));
listen("focusin", ".step input", (/** @type {HTMLInputElement} */ box) => box.select());
listen("focusout", ".step input", commit);
listen("keydown", ".step input", (/** @type {HTMLInputElement} */ box, event) => {
  if (event.key === "Enter") commit(box);
  // Undo first takes back what is being typed, and only then an earlier change.
  const undoes = (event.ctrlKey || event.metaKey) && /^[zy]$/i.test(event.key) && typingIn === box;
  if (event.key !== "Escape" && !undoes) return;
  event.preventDefault();
  typingIn = null;
  box.value = box.defaultValue;
});

on("painted", () => {
  if (isWaiting()) return;
  for (const box of /** @type {NodeListOf<HTMLInputElement>} */ (document.querySelectorAll(".step input"))) {
    if (box === typingIn || box.value === box.defaultValue) continue;
    box.value = box.defaultValue;
    if (box === document.activeElement) box.select();
  }
});

/**
 * Waits for anything just typed to be taken, so as to edit the list as it then stands.
 * @type {(button: HTMLElement, edit: (steps: Step[], limits: StepLimits) => Step[]) => Promise<void>}
 */
async function editList(button, edit) {
  const list = listOf(button);
  await settled();
  const { steps, limits } = JSON.parse(list.dataset.steps ?? "");
  const edited = edit(steps, limits);
  if (edited === steps) return say(`There is no room for that. A list holds up to ${limits.most} dates.`);
  act({ do: "set", name: list.dataset.parameter, value: stepList.text(edited) });
}

commands["add-step"] = (button) => editList(button, stepList.added);
commands["drop-step"] = (button) => {
  // The last row's button is about to vanish, and the focus with it.
  /** @type {HTMLElement} */ (listOf(button).querySelector("[data-command=add-step]")).focus();
  return editList(button, (steps) => steps.toSpliced(Number(button.dataset.index), 1));
};
