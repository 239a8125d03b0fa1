// Draws the one chart on a page made for framing.

import * as charts from "./charts/charts.js";
import "./charts/people-player.js";
import { on } from "./core/00-lab.js";
import { drawTimeline, planOf } from "./timeline/markup.js";

const plot = /** @type {HTMLElement} */ (document.querySelector("[data-chart]"));
const timeline = /** @type {HTMLElement | null} */ (document.querySelector(".timeline"));
on("drawn", () => timeline && drawTimeline(timeline, planOf(timeline)));
charts.show({ [plot.dataset.chart ?? ""]: plot.dataset.source ?? "" });
