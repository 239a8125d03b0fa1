// A click on a point or a cell that stands for a scenario loads it.

import { listen, on } from "../core/00-lab.js";
import { act } from "../scenario/scenario.js";
import { xAt } from "./01-series.js";

// In pixels. A line's own point this close to a dot is hidden under it.
const REACH = 8;
/** @type {WeakSet<Plot>} */
const watched = new WeakSet();

/**
 * Plotly reports one point, and prefers a line's to that of a dot in the same place.
 * @type {(traces: any[], reported: any) => string | undefined}
 */
function loadsAt(traces, { data, pointNumber, xaxis, yaxis }) {
  const own = [pointNumber].flat().reduce((loads, index) => loads?.[index], data.meta?.loads);
  if (own !== undefined || !data.mode) return own;
  /** @type {(trace: any, index: number) => number[]} */
  const place = (trace, index) => [xaxis.c2p(xAt(trace, index)), yaxis.c2p(trace.y[index])];
  const [x, y] = place(data, pointNumber);
  let nearest = { distance: REACH, loads: undefined };
  for (const trace of traces) {
    for (const [index, loads] of (trace.meta?.loads ?? []).entries()) {
      const [across, down] = place(trace, index);
      const distance = Math.hypot(across - x, down - y);
      if (distance < nearest.distance) nearest = { distance, loads };
    }
  }
  return nearest.loads;
}

// Plotly looks under the pointer only now and then, so a tap could load the point pressed before.
listen("pointerdown", "[data-chart]", (plot) => watched.has(/** @type {Plot} */ (plot)) && Plotly.Fx.unhover(plot));

on("drawn", (plot) => {
  if (watched.has(plot)) return;
  watched.add(plot);
  plot.on("plotly_hover", ({ points }) => plot.classList.toggle("clickable", loadsAt(plot.data, points[0]) !== undefined));
  plot.on("plotly_unhover", () => plot.classList.remove("clickable"));
  plot.on("plotly_click", ({ points }) => {
    const value = loadsAt(plot.data, points[0]);
    if (value !== undefined) act({ do: "load", value });
  });
});
