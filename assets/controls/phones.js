// On a phone: unfolds the menu, and holds the main chart in sight above the controls.

import { commands, listen, on } from "../core/00-lab.js";

const hasRoom = matchMedia("(max-width: 760px) and (min-height: 600px)");

commands.unfold = (button) =>
  button.setAttribute("aria-expanded", String(button.getAttribute("aria-expanded") !== "true"));
listen("click", "#menu a", () => document.querySelector(".masthead .unfold")?.setAttribute("aria-expanded", "false"));

// CSS cannot do this alone: a sticky chart would stay over everything after the controls too.
function holdChart() {
  const card = /** @type {HTMLElement | null} */ (document.querySelector("#blocks > .chart:first-child"));
  const root = document.documentElement.style;
  card?.classList.toggle("in-sight", hasRoom.matches);
  if (!card || !hasRoom.matches) {
    root.removeProperty("--chart-in-sight");
    card?.removeAttribute("style");
    return;
  }
  /** @param {string} selector @param {ParentNode} within */
  const box = (selector, within) => /** @type {Element} */ (within.querySelector(selector)).getBoundingClientRect();
  const whole = card.getBoundingClientRect();
  // The title scrolls away, and anything under the plot is covered by what follows the card.
  const [from, to] = [box(".chart-subtitle", card).top - whole.top, box(".plot", card).bottom - whole.top + 6];
  const top = Math.min(-from, box(".sidebar", document).bottom - to);
  const covered = Math.min(top + whole.height - box("#key-figures", document).top, whole.height - to);
  card.style.top = `${top}px`;
  card.style.clipPath = covered > 0 ? `inset(0 0 ${covered}px)` : "";
  root.setProperty("--chart-in-sight", `${Math.floor(to - from)}px`);
}

addEventListener("scroll", () => hasRoom.matches && holdChart(), { passive: true });
hasRoom.addEventListener("change", holdChart);
on("painted", () => hasRoom.matches && holdChart());
