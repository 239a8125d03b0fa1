// Lays a timeline out under its chart, on the chart's own axes, so that it follows a zoom.

import * as series from "../charts/01-series.js";

const DAY_MS = 86_400_000;
const HEIGHTS = { triggered: 13, phases: 56, shielding: 16, vaccine: 16, spread: 48 };
const GAP = 5;
const DATES = new Intl.DateTimeFormat("en-GB", { timeZone: "UTC", day: "numeric", month: "short", year: "numeric" });

/** @type {(plot: Plot, canvas: Element, data: TimelineData, lanes: LaneName[]) => TimelineScale} */
export const timelineScale = (plot, canvas, data, lanes) => {
  const { xaxis, yaxis, margin, width, height } = plot.layout;
  const start = Date.parse(data.start);
  const [first, last] = xaxis.range.map((/** @type {string} */ end) => (series.toNumber(end) - start) / DAY_MS);
  const [left, right] = [margin.l, width - margin.r];
  // Measured, since the room kept for a legend may lie between the two.
  const above = plot.getBoundingClientRect().top - canvas.getBoundingClientRect().top;
  const [chartTop, chartBottom] = [above + margin.t, above + height - margin.b];
  const [low, high] = yaxis.range;
  const { unit } = plot.lab;
  const log = yaxis.type === "log";

  let bottom = GAP - 1;
  /** @param {keyof typeof HEIGHTS} name */
  function row(name) {
    const top = bottom;
    if (name !== "spread" || lanes.includes(name)) bottom += HEIGHTS[name] + GAP;
    return { top, height: HEIGHTS[name] };
  }
  const rows = {
    triggered: row("triggered"),
    phases: row("phases"),
    shielding: row("shielding"),
    vaccine: row("vaccine"),
    spread: row("spread"),
  };

  // Halving the spread and doubling it look the same size.
  /** @type {(lane: LaneName, level: number) => number} */
  const warped = (lane, level) => (lane === "spread" ? Math.log(level) : level);
  /** @param {LaneName} lane */
  const ends = (lane) => [warped(lane, data.lanes[lane].low), warped(lane, data.lanes[lane].high)];

  return {
    left,
    right,
    chartTop,
    chartBottom,
    rows,
    height: bottom - GAP,
    x: (day) => left + ((day - first) / (last - first)) * (right - left),
    dayAt: (x) => first + ((x - left) / (right - left)) * (last - first),
    y(lane, level) {
      const [floor, ceiling] = ends(lane);
      return rows[lane].top + (rows[lane].height * (ceiling - warped(lane, level))) / (ceiling - floor);
    },
    levelAt(lane, y) {
      const [floor, ceiling] = ends(lane);
      const level = ceiling - ((y - rows[lane].top) / rows[lane].height) * (ceiling - floor);
      return lane === "spread" ? Math.exp(level) : level;
    },
    patientsY(patients) {
      const value = log ? Math.log10(patients / unit) : patients / unit;
      return chartBottom + ((value - low) / (high - low)) * (chartTop - chartBottom);
    },
    patientsAt(y) {
      const value = low + ((y - chartBottom) / (chartTop - chartBottom)) * (high - low);
      return (log ? 10 ** value : value) * unit;
    },
    date: (day) => DATES.format(start + day * DAY_MS).replace("Sept", "Sep"),
  };
};
