// A chart as a still SVG, for a picture or a printed sheet.

import { addRows } from "../timeline/picture.js";
import * as charts from "./charts.js";

export const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/**
 * The chart alone, as the reader has set it.
 * @type {(plot: HTMLElement, width: number, height: number, fontSize: number) => Promise<SVGSVGElement>}
 */
export const snapshot = async (plot, width, height, fontSize) => {
  const { data, layout, meta, legend } = charts.figureFor(plot, width, height, fontSize);
  if (meta.kind === "bars") uncrowd(data, layout);
  // Too slow while a slider moves, but here it makes sure that no tick loses a digit or its sign.
  if (meta.kind === "lines") layout.xaxis.automargin = layout.yaxis.automargin = true;
  const options = { format: "svg", width, height: layout.height + 4, imageDataOnly: true };
  layout.margin.b += 4;
  const markup = await Plotly.toImage({ data, layout, config: charts.CONFIG }, options);
  const parsed = new DOMParser().parseFromString(markup.replace(NOT_XML, " "), "image/svg+xml");
  const svg = document.importNode(/** @type {SVGSVGElement} */ (parsed.querySelector("svg")), true);
  if (legend) svg.append(legend);
  if (meta.timeline) addRows(svg, meta.timeline, layout);
  return svg;
};

/**
 * Gives each line of text the width that it has here, so that it fits in any font that stands in.
 * @param {SVGSVGElement} svg
 */
export function fixTextWidths(svg) {
  document.body.append(svg);
  const lines = /** @type {NodeListOf<SVGTextElement>} */ (svg.querySelectorAll("text:not(:has(.line)), .line"));
  const widths = [...lines].map((line) => line.getComputedTextLength());
  svg.remove();
  lines.forEach((line, index) => {
    line.setAttribute("textLength", widths[index].toFixed(1));
    line.setAttribute("lengthAdjust", "spacingAndGlyphs");
  });
}

/**
 * A still picture cannot grow or scroll, so drop figures that have no room.
 * @type {(traces: any[], layout: any) => void}
 */
function uncrowd(traces, { width, height, font, barmode, margin }) {
  for (const trace of traces) {
    const rows = trace.orientation === "h" ? trace.y.length * (barmode === "group" ? traces.length : 1) : 0;
    if (rows * font.size > (height - margin.t - margin.b) * 0.9) trace.textposition = "none";
    if (rows && trace.textposition === "outside") {
      const widest = Math.max(...trace.text.map((/** @type {string} */ text) => text.length)) * font.size * 0.55;
      margin.r = Math.max(margin.r, widest - width * 0.1);
    }
  }
}

/**
 * What the controls beside a live chart say, to follow its subtitle where they are left out.
 * @type {(plot: HTMLElement, subtitle: string) => string}
 */
export const chartAside = (plot, subtitle) => {
  const card = plot.closest(".chart");
  if (card?.querySelector("[data-log]:checked") && !/\blog/i.test(subtitle)) return " (log scale)";
  const day = card?.querySelector(".player span")?.textContent;
  return day ? ` (shown: ${day})` : "";
};
