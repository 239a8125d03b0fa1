// Puts the result on screen in the collected briefing: at its end, or in place of an earlier one.

import { commands, listen, newElement, say } from "../core/00-lab.js";
import { state, upToDate } from "../scenario/scenario.js";
import { exportQuery } from "../uploads/upload-exports.js";
import * as collected from "./collected.js";

const UNDO_MS = 15_000;
const BEHIND = "The briefing is unchanged, because the server has not yet taken your latest change.";
const UNKEPT = "This browser will not keep it, so open the briefing before you close this tab.";

const adder = () => /** @type {HTMLElement} */ (document.querySelector("[data-command=collect]"));
const collectedParts = () => collected.values().getAll("part");
const onScreen = () => `${state.path}?${exportQuery()}`;

/**
 * @param {string[]} parts
 * @param {string} done What to say if the briefing's link has room for them.
 */
function keep(parts, done) {
  const words = [...collected.values()].filter(([name]) => name !== "part" && name !== "v");
  const format = [...new URLSearchParams(state.query)].filter(([name]) => name === "v");
  const query = String(new URLSearchParams([...format, ...parts.map((part) => ["part", part]), ...words]));
  if (query.length > Number(adder().dataset.longestQuery)) {
    say("The briefing is unchanged, because its link would be too long. Remove some pins or a result.");
    return false;
  }
  collected.replace(`briefing?${query}`);
  say(collected.isKept() ? done : `${done} ${UNKEPT}`, { stays: !collected.isKept(), lasts: UNDO_MS });
  return true;
}

/**
 * Results go by their address, since another tab may have moved them.
 * @type {(old: string, fresh: string, verb: string) => boolean}
 */
function exchange(old, fresh, verb) {
  const parts = collectedParts();
  const place = parts.indexOf(old);
  if (place >= 0) return keep(parts.with(place, fresh), `Result ${place + 1} of the briefing has been ${verb}.`);
  say("That result is no longer in the briefing.");
  return false;
}

commands.collect = async (button) => {
  if (!(await upToDate(BEHIND))) return;
  const [parts, most] = [collectedParts(), Number(button.dataset.mostParts)];
  if (parts.includes(onScreen())) say("This result is in the briefing already.");
  else if (parts.length >= most) say(`Not added: a briefing holds ${most} results. Open it to remove one.`);
  else keep([...parts, onScreen()], `Added to the briefing, as result ${parts.length + 1}.`);
};

commands["replace-result"] = async (button) => {
  if (!(await upToDate(BEHIND))) return;
  const [old, fresh] = [button.dataset.part ?? "", onScreen()];
  if (collectedParts().includes(fresh)) return say("This result is in the briefing already.");
  if (!exchange(old, fresh, "replaced")) return;
  const undo = newElement("button", { type: "button", className: "link", onclick: () => exchange(fresh, old, "put back") }, "Put it back");
  document.getElementById("status")?.append(" ", undo);
};

// As the menu opens, it offers each result that was collected from this page.
listen("click", ".menu:has([data-command=collect]) > summary", () => {
  for (const old of document.querySelectorAll("[data-command=replace-result]")) old.remove();
  const buttons = collectedParts().flatMap((part, place) => {
    if (part.split("?")[0] !== state.path) return [];
    const button = newElement("button", { type: "button" }, `Replace result ${place + 1} with this one`);
    Object.assign(button.dataset, { command: "replace-result", part });
    return [button];
  });
  adder().after(...buttons);
});
