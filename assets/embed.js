// Draws the one chart on a page made for framing.

import * as charts from "./charts/charts.js";
import "./charts/people-player.js";

const plot = /** @type {HTMLElement} */ (document.querySelector("[data-chart]"));
charts.show({ [plot.dataset.chart ?? ""]: plot.dataset.source ?? "" });
