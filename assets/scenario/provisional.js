// While a slider moves, lets the server answer from a few random runs. Marks such an answer, and
// asks for the whole one as soon as the slider stops or is let go.

import { listen, newElement, on } from "../core/00-lab.js";
import { isBusy, refresh } from "./scenario.js";

const STILL_MS = 200;
const badge = newElement("p", { id: "provisional" });
let timer = 0;

on("sending", ({ taken, request }) => {
  clearTimeout(timer);
  if (taken.length && taken.every(({ action }) => action.do === "slide")) Object.assign(request, { sliding: true });
});

on("painted", ({ response }) => {
  const warning = /** @type {{ provisional?: string }} */ (response).provisional ?? "";
  if (!warning && !badge.isConnected) return;
  badge.textContent = warning;
  document.body.classList.toggle("provisional", Boolean(warning));
  // A screen reader then waits for the whole answer before it reads the headline.
  document.getElementById("headline")?.setAttribute("aria-busy", String(Boolean(warning)));
  if (!warning) return void badge.remove();
  if (!badge.isConnected) document.body.append(badge);
  timer = setTimeout(finish, STILL_MS);
});

function finish() {
  if (badge.isConnected && !isBusy()) refresh();
}

document.addEventListener("pointerup", finish);
listen("focusout", "[data-do=slide]", finish);
