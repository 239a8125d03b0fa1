// Loads plotly.js when a page first has a chart. Until it has come, each move brings still pictures.

import { emit, on } from "../core/00-lab.js";
import { loadScript } from "../core/loading.js";
import * as charts from "./charts.js";

let isAsked = false;

async function loadIfNeeded() {
  if (isAsked || !document.querySelector("[data-chart], .job")) return;
  isAsked = true;
  await loadScript(String(document.body.dataset.plotly));
  document.body.classList.remove("awaiting-plotly");
  for (const plot of document.querySelectorAll("[data-chart]")) {
    if ("lab" in plot) charts.redraw(/** @type {any} */ (plot));
  }
  emit("plotly");
}

on("sending", ({ id, request }) => {
  // The first response holds the pictures for the first request.
  if (!("Plotly" in window) && id > 1) request.stills = true;
});

on("painted", ({ id, figures, response }) => {
  void loadIfNeeded();
  if (id === 1 || "Plotly" in window) return;
  for (const name of Object.keys(figures)) {
    const plot = /** @type {HTMLElement} */ (document.getElementById(`plot-${name}`));
    // The browser makes an axis logarithmic, so a still would be on the wrong scale.
    const isLog = plot.closest(".chart")?.querySelector("[data-log]:checked");
    plot.innerHTML = (!isLog && response.stills?.[name]) || "";
    plot.classList.remove("undrawn");
  }
});

on("drawn", (plot) => plot.querySelector(".still")?.remove());
