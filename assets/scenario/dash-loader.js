// Starts Dash last, since only a search waits for it, and on a slow network its scripts would hold
// up the sliders and the charts.

import { newElement, on } from "../core/00-lab.js";
import { loadScript } from "../core/loading.js";
import { calledByDash } from "./dash-requests.js";

const started = new Promise((resolve) => (calledByDash.ready = resolve));
let isAsked = false;

async function load() {
  const { content } = /** @type {HTMLTemplateElement} */ (document.getElementById("dash-scripts"));
  const scripts = [...content.querySelectorAll("script")].map((each) => ({ src: each.getAttribute("src"), text: each.text }));
  // They are fetched together, and run in order.
  for (const { src } of scripts) if (src) document.head.append(newElement("link", { rel: "preload", as: "script", href: src }));
  for (const { src, text } of scripts) {
    if (src) await loadScript(src);
    else document.head.append(newElement("script", { text }));
  }
}

/** Resolves once Dash is running. */
export function startDash() {
  if (!isAsked) void load();
  isAsked = true;
  return started;
}

on("plotly", startDash);
on("painted", () => document.querySelector("[data-chart]") ?? startDash());
