// Loads plotly.js when a page first has a chart, and gives each still picture up to the live one.

import { emit, newElement, on } from "../core/00-lab.js";
import * as charts from "./charts.js";

const RETRY_MS = 3000;
let isAsked = false;

function load() {
  const script = newElement("script", { src: document.body.dataset.plotly });
  script.onload = () => {
    document.body.classList.remove("awaiting-plotly");
    for (const plot of document.querySelectorAll("[data-chart]")) {
      if ("lab" in plot) charts.redraw(/** @type {any} */ (plot));
    }
    emit("plotly");
  };
  script.onerror = () => {
    script.remove();
    setTimeout(load, RETRY_MS);
  };
  document.head.append(script);
}

function loadIfNeeded() {
  if (isAsked || !document.querySelector("[data-chart], .job")) return;
  isAsked = true;
  load();
}

on("painted", ({ taken, figures }) => {
  loadIfNeeded();
  // A picture of the scenario as it opened must not stand beside another's figures.
  for (const name of taken.length ? Object.keys(figures) : []) {
    document.getElementById(`plot-${name}`)?.querySelector(".still")?.remove();
  }
});

on("drawn", (plot) => plot.querySelector(".still")?.remove());
