// A tick sends only what it adds or takes away, so that it cannot undo an edit still on its way.

import { listen, on } from "../core/00-lab.js";
import { act, isWaiting } from "../scenario/scenario.js";

listen("change", "[data-on]", (/** @type {HTMLInputElement} */ box) =>
  act({ do: "type", name: box.name, value: box.checked ? box.dataset.on : box.dataset.off }),
);

on("painted", () => {
  if (isWaiting()) return;
  for (const box of /** @type {NodeListOf<HTMLInputElement>} */ (document.querySelectorAll("[data-on]"))) box.checked = box.defaultChecked;
});
