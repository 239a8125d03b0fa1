// The briefing that "Add to briefing" adds to. It is only an address, kept in the browser's own
// storage so that every tab adds to the same one.

import { emit, on } from "../core/00-lab.js";
import { root } from "../core/root.js";

/** @type {string | null} Holds it for this tab while storage is blocked or full. */
let unkept = null;

const key = () => `${root()}collected-briefing`;
export const isKept = () => unkept === null;
export const values = () => new URLSearchParams(address().split("?")[1]);

/** Such as `briefing?part=…`, from the app's root. Empty if nothing has been collected. */
export function address() {
  try {
    const address = unkept ?? localStorage.getItem(key()) ?? "";
    return address.startsWith("briefing?") ? address : "";
  } catch {
    return "";
  }
}

/** @param {string} address */
export function replace(address) {
  const query = String(new URLSearchParams(address.split("?")[1]));
  const tidy = query && `briefing?${query}`;
  try {
    localStorage.setItem(key(), tidy);
    unkept = null;
  } catch {
    unkept = tidy;
  }
  showCount();
}

function showCount() {
  const link = /** @type {HTMLAnchorElement | null} */ (document.getElementById("collected"));
  if (!link) return;
  const count = values().getAll("part").length;
  link.href = root() + address();
  link.textContent = `Open the collected briefing (${count})`;
  link.hidden = !count;
}

on("painted", ({ taken }) => taken.length || showCount());
addEventListener("storage", (event) => {
  if (event.key !== key()) return;
  showCount();
  emit("collected");
});
