// "Embed this chart": the markup for a frame that shows one chart of the present scenario.

import * as charts from "../charts/charts.js";
import { commands, newElement, say } from "../core/00-lab.js";
import { upToDate } from "../scenario/scenario.js";
import { publicLink } from "./public-link.js";

const FRAME_HEIGHT = 560;

/** @param {HTMLElement} plot */
function markupFor(plot) {
  const address = new URL(publicLink());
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

/** What anyone who sees the chart can learn from it or from its link. */
function madePublic() {
  const pins = new URL(publicLink()).searchParams.getAll("pin").map((pin) => `“${new URLSearchParams(pin).get("name")}”`);
  /** @param {string} id */
  const said = (id) => document.getElementById(id)?.textContent ?? "";
  const sentences = [`Your settings. ${said("changed")}`, said("source")];
  if (pins.length) sentences.push(`The name and settings of each pin: ${pins.join(", ")}.`);
  return sentences.map((sentence) => newElement("li", {}, sentence));
}

commands.embed = async (button) => {
  if (!(await upToDate("The chart cannot be embedded until the server has taken your latest change."))) return;
  const refusal = document.querySelector("[data-no-embedding]")?.getAttribute("data-no-embedding");
  if (refusal) return say(refusal, { lasts: 8000 });
  dialog().querySelector("ul")?.replaceChildren(...madePublic());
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
