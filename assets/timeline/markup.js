// Draws a timeline under its chart: one picture, and a slider for each handle.

import * as charts from "../charts/charts.js";
import { morph } from "../core/morph.js";
import { clamp } from "./bars.js";
import { timelineHandles } from "./handles.js";
import { node, rowsPicture, tidy } from "./picture.js";
import { timelineScale } from "./scale.js";

// Ends nearer than this would cover each other, or the bar between them.
const CROWDED = 50;

/** @param {HTMLElement} timeline */
export const canvasOf = (timeline) => /** @type {HTMLElement} */ (timeline.querySelector(".timeline-canvas"));
/** @type {(timeline: HTMLElement) => Timeline} */
export const planOf = (timeline) => JSON.parse(timeline.dataset.timeline ?? "");

/** @type {(handle: TimelineHandle, all: TimelineHandle[], id: string, scale: TimelineScale) => string} */
function slider(handle, all, id, { left, right }) {
  // One that a zoom or a short count has put out of view waits at the edge, for the keyboard.
  const [x, end] = [handle.x, handle.x + (handle.width ?? 0)].map((each) => clamp(each, left, right));
  const isAway = handle.part !== "whole" && Math.abs(x - handle.x) > 1;
  const near = all.filter((other) => other.part !== "whole" && other.y === handle.y && Math.abs(clamp(other.x, left, right) - x) < CROWDED);
  const looks = ["handle", handle.part, handle.tied && "tied", x > (left + right) / 2 && "late", isAway && "away", near.length > 1 && "crowded"];
  return node("div", {
    id: `${id}-${handle.name}`,
    class: looks.filter(Boolean).join(" "),
    role: "slider",
    tabindex: 0,
    style: `translate:${tidy(x)}px ${tidy(handle.y)}px${handle.part === "whole" ? `;--length:${tidy(end - x)}px` : ""}`,
    "data-grip": handle.name,
    "aria-label": handle.label,
    "aria-describedby": handle.of && `${id}-keys`,
    "aria-valuemin": handle.min,
    "aria-valuemax": handle.max,
    "aria-valuenow": handle.value,
    "aria-valuetext": handle.text,
  });
}

/**
 * Gives nothing until the chart has been drawn.
 * @type {(timeline: HTMLElement, plan: Timeline, chosen?: ChosenBar) => TimelineView | undefined}
 */
export function drawTimeline(timeline, plan, chosen) {
  const [plot, canvas] = [charts.plotBeside(timeline), canvasOf(timeline)];
  if (!plot.layout) return undefined;
  const pitch = parseFloat(getComputedStyle(timeline).getPropertyValue("--pitch"));
  const scale = timelineScale(plan, plot.layout, Math.max(pitch, plot.layout.font.size * 1.5));
  // Measured, since the room kept for a legend may lie between the two.
  const above = plot.getBoundingClientRect().top - canvas.getBoundingClientRect().top;
  const view = { plan, scale, axisY: above + plot.layout.height - plot.layout.margin.b };
  const picture = { id: `${timeline.id}-picture`, height: plan.rows.length * scale.pitch, "aria-hidden": "true" };
  const sliders = plan.editable ? timelineHandles(view).map((handle, _, all) => slider(handle, all, timeline.id, scale)) : [];
  morph(canvas, node("svg", picture, rowsPicture(plan, scale, { dated: !plan.editable, chosen })) + sliders.join(""));
  return view;
}
