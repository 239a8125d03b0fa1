// Lays a timeline along its chart's own axis of dates, so that it follows a zoom.

import * as series from "../charts/01-series.js";

const DAY_MS = 86_400_000;
const DATES = new Intl.DateTimeFormat("en-GB", { timeZone: "UTC", day: "numeric", month: "short", year: "numeric" });

/** @type {(plan: Timeline, day: number) => string} */
export const dateOf = ({ start }, day) => DATES.format(Date.parse(start) + day * DAY_MS).replace("Sept", "Sep");
/** @type {(plan: Timeline, day: number) => string} */
export const isoDateOf = ({ start }, day) => new Date(Date.parse(start) + day * DAY_MS).toISOString().slice(0, 10);
/** @type {(plan: Timeline, date: string) => number} */
export const dayOf = ({ start }, date) => (series.toNumber(date) - Date.parse(start)) / DAY_MS;

/** @type {(plan: Timeline, layout: any, pitch: number) => TimelineScale} */
export function timelineScale(plan, { xaxis, margin, width, font }, pitch) {
  const [first, last] = xaxis.range.map((/** @type {string} */ end) => dayOf(plan, end));
  const [left, right] = [margin.l, width - margin.r];
  return {
    left,
    right,
    pitch,
    font: font.size,
    x: (day) => left + ((day - first) / (last - first)) * (right - left),
    dayAt: (x) => first + ((x - left) / (right - left)) * (last - first),
  };
}
