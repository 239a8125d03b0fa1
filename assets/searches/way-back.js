// Offers "Go back to my settings" in the tool that last changed them. callbacks/way_back.py works
// out where that leads, and this only carries it from one request to the next.

import { commands, listen } from "../core/00-lab.js";
import * as memory from "../core/memory.js";
import { act, isWaiting, state } from "../scenario/scenario.js";

/** @type {HeldWayBack} */
const NONE = { tool: "", way: { preset: "", own: "", applied: "" } };
/** The tool in which the reader last did something. */
let touched = "";
/** @type {Element | null} */
let pressed = null;

/** @param {string} tool */
const section = (tool) => document.getElementById(`tool-${tool}`);

/** @type {() => HeldWayBack} */
export const get = () => memory.get(`${state.path}/way-back`, NONE);
/** @type {(held: HeldWayBack) => void} */
export const set = (held) => memory.set(`${state.path}/way-back`, held);

/**
 * Applies a tool's proposal as if the reader had pressed its button.
 * @type {(tool: string, proposal: string) => void}
 */
export function apply(tool, proposal) {
  touched = tool;
  act({ do: "load", value: proposal });
}

/** @param {LabFlight} flight */
export function follow({ taken, response }) {
  if (response.way_back && taken.some(({ action }) => action.do === "load") && section(touched)) {
    set({ tool: touched, way: response.way_back });
  }
  for (const button of document.querySelectorAll("[data-command=restore]")) {
    const isHere = button.closest("[data-tool]") === section(get().tool);
    button.toggleAttribute("hidden", !(isHere && response.can_go_back));
  }
  keepFocus();
}

// Applying and going back each remove the button that did it, so the focus passes to the other.
function keepFocus() {
  if (!pressed || isWaiting()) return;
  const { activeElement } = document;
  const isLost = activeElement === document.body || (activeElement === pressed && !pressed.checkVisibility());
  pressed = null;
  if (!isLost) return;
  const heirs = ["[data-command=restore]", ".finding-head button", "[data-command=start-job]", ".finding"]
    .map((selector) => section(touched)?.querySelector(selector))
    .filter((heir) => heir instanceof HTMLElement);
  const heir = heirs.find((each) => each.checkVisibility());
  if (heir?.matches(".finding")) heir.tabIndex = -1;
  heir?.focus({ preventScroll: true });
}

for (const type of /** @type {const} */ (["pointerdown", "click"])) {
  listen(type, "[data-tool]", (tool) => (touched = tool.dataset.tool ?? ""), true);
}
listen("click", "[data-tool] :is(button[data-do=load], [data-command=restore])", (button) => (pressed = button), true);
commands.restore = () => act({ do: "go-back" });
