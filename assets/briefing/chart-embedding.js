// "Embed this chart": the markup for a frame that shows one chart of the present scenario.

import * as charts from "../charts/charts.js";
import { commands, say } from "../core/00-lab.js";
import { scenarioLink } from "../scenario/router.js";
import { settled } from "../scenario/scenario.js";

const FRAME_HEIGHT = 560;

/** @param {HTMLElement} plot */
function markupFor(plot) {
  const address = new URL(scenarioLink());
  address.pathname = `${address.pathname.replace(/\/$/, "")}/embed`;
  address.search = `chart=${encodeURIComponent(plot.dataset.chart ?? "")}&${address.search.slice(1)}`;
  const title = plot.closest(".chart")?.querySelector(".chart-title")?.textContent ?? "";
  // An element of an inert document is escaped for us, and loads nothing.
  const frame = document.implementation.createHTMLDocument().createElement("iframe");
  const attributes = { src: address.href, title, width: "100%", height: String(FRAME_HEIGHT), style: "border:0", loading: "lazy" };
  for (const [name, value] of Object.entries(attributes)) frame.setAttribute(name, value);
  return frame.outerHTML;
}

const dialog = () => /** @type {HTMLDialogElement} */ (document.getElementById("embed-dialog"));
const box = () => /** @type {HTMLTextAreaElement} */ (dialog().querySelector("textarea"));

commands.embed = async (button) => {
  await settled();
  box().value = markupFor(charts.plotBeside(button));
  dialog().showModal();
  box().select();
};

commands["copy-embed"] = async () => {
  try {
    await navigator.clipboard.writeText(box().value);
    dialog().close();
    say("Markup copied");
  } catch {
    box().select();
    say("Copying is blocked here. The markup is selected, for you to copy.");
  }
};
