// Closes a menu once the reader has chosen from it or left it, and keeps an open one on screen.

import { listen } from "../core/00-lab.js";

const MARGIN = 8;

/** @param {(menu: Element) => boolean} [staysOpen] */
function closeMenus(staysOpen) {
  for (const menu of document.querySelectorAll(".menu[open]")) {
    if (staysOpen?.(menu)) continue;
    if (menu.contains(document.activeElement)) menu.querySelector("summary")?.focus();
    menu.removeAttribute("open");
  }
}

listen("click", "*", (target) => closeMenus((menu) => menu.contains(target) && !target.closest("a, button")), true);
// A press on a part that takes no focus gives it to whatever surrounds the menu. Chromium crashes
// if that part is hidden during the press, and Safari, whose buttons take none, loses the click.
listen("focusin", "*", (target) => closeMenus((menu) => menu.contains(target) || target.contains(menu)));
document.addEventListener("keydown", ({ key }) => key === "Escape" && closeMenus());

/** @param {HTMLElement} menu */
function keepOnScreen(menu) {
  const items = /** @type {HTMLElement} */ (menu.querySelector(".menu-items"));
  items.style.translate = "";
  if (!menu.hasAttribute("open")) return;
  const { left, right } = items.getBoundingClientRect();
  items.style.translate = `${Math.max(MARGIN - left, Math.min(0, document.documentElement.clientWidth - MARGIN - right))}px`;
  items.scrollIntoView({ block: "nearest" });
}

listen("toggle", ".menu", keepOnScreen, true);
