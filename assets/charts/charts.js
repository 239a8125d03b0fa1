// Draws figures into `[data-chart]` elements: only those on screen, the main one first, and one a
// frame so that the sliders never wait. Zoom, log scale and locked axes are kept here.

import { commands, emit, listen, on } from "../core/00-lab.js";
import { isPresenting } from "../core/modes.js";
import * as series from "./01-series.js";
import { labelTraces } from "./chart-labels.js";
import { addLegend, showLegend } from "./chart-legend.js";
import { peopleTraces } from "./people-map.js";
import { trace, untrace } from "./tracing.js";

export const CONFIG = {
  displayModeBar: false,
  showSendToCloud: false,
  showTips: false,
  doubleClick: false,
  locale: "en-GB",
  locales: { "en-GB": { format: { currency: ["£", ""], date: "%d/%m/%Y" } } },
};
const LOG_DECADES = 7;
// Time for a frame to reach the screen, and for input to be heard, before the next chart.
const BREATHER_MS = 12;
// How long a slider must be still for its charts to be drawn in full.
const REST_MS = 200;
const plots = new Set();
const plotlyLoaded = new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve));
let drawing = false;
let request = {};
let resting = 0;

const sight = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) target.lab.seen = isIntersecting;
    drawNext();
  },
  { rootMargin: "-30px 0px" },
);
const size = new ResizeObserver((entries) => {
  for (const { target, contentRect } of entries) {
    Object.assign(target.lab, { width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) });
    redraw(target);
  }
});

// Takes figures, or their JSON, by chart name.
export function show(figures, moving = false) {
  clearTimeout(resting);
  resting = setTimeout(rest, REST_MS);
  for (const plot of plots) if (!plot.isConnected) forget(plot);
  for (const [name, figure] of Object.entries(figures)) {
    const plot = document.getElementById(`plot-${name}`);
    if (!plots.has(plot)) {
      plot.lab = { zoom: {} };
      plots.add(plot);
      sight.observe(plot);
      size.observe(plot);
    }
    if (plot.lab.seen === false || plot.lab.missedAMove) plot.classList.add("undrawn");
    Object.assign(plot.lab, { source: figure, figure: null, stale: true, moving, traced: false, missedAMove: false, since: plot.lab.stale ? plot.lab.since : performance.now() });
  }
  drawNext(true);
}

function forget(plot) {
  plots.delete(plot);
  sight.unobserve(plot);
  size.unobserve(plot);
  window.Plotly?.purge(plot);
}

function rest() {
  for (const { lab } of plots) lab.moving = lab.traced = false;
  drawNext();
}

export function redraw(plot) {
  Object.assign(plot.lab, { stale: true, moving: false, traced: false });
  drawNext();
}

const due = () => [...plots].filter(({ lab, isConnected }) => isConnected && lab.stale && !lab.traced && lab.seen && lab.width);

function drawNext(justPainted = false) {
  if (!window.Plotly) return void plotlyLoaded.then(() => window.Plotly && drawNext());
  const [main] = due();
  // The first chart that changed is painted with the headline. The rest take turns, longest waiting first.
  if (main && (justPainted || main === [...plots].find(({ lab }) => lab.seen))) draw(main);
  if (drawing || !due().length) return;
  drawing = true;
  requestAnimationFrame(() =>
    setTimeout(() => {
      drawing = false;
      const [next] = due().sort((one, other) => one.lab.since - other.lab.since);
      if (next) draw(next);
      drawNext();
    }, BREATHER_MS),
  );
}

function draw(plot) {
  const { lab } = plot;
  const figure = unlabelled(plot, lab.width, lab.height, isPresenting() ? 16 : 12);
  plot.classList.remove("undrawn");
  lab.traced = Boolean(lab.moving && figure.view && lab.drawn?.view) && trace(plot, lab.drawn, figure);
  if (lab.traced) return emit("drawn", plot);
  // A copy, since a legend makes the layout taller, and tracing edits Plotly's traces.
  lab.drawn = { ...figure, layout: { ...figure.layout }, data: figure.data.map((each) => ({ ...each })) };
  const { data, layout, legend } = labelled(figure);
  const first = !plot.on;
  lab.stale = false;
  untrace(plot);
  // Given a config, Plotly copies and compares it, and forces a layout.
  Plotly.react(plot, data, layout, first ? CONFIG : undefined);
  showLegend(plot, legend, layout.height, plot.lab.figure.data.length);
  if (first) listenTo(plot);
  emit("drawn", plot);
}

function parsed(plot) {
  if (!plot.lab.figure) {
    const { source } = plot.lab;
    plot.lab.figure = typeof source === "string" ? JSON.parse(source) : source;
    for (const trace of plot.lab.figure.data) {
      for (const axis of ["x", "y"]) if (trace[axis]) trace[axis] = series.unpack(trace[axis]);
    }
  }
  return plot.lab.figure;
}

// The chart as the reader has set it, laid out for a size. It works for one not yet drawn.
export const figureFor = (plot, width, height, fontSize = 12) => labelled(unlabelled(plot, width, height, fontSize));

function labelled(figure) {
  const { data, layout, meta, view } = figure;
  if (!view) return figure;
  const { added, unplaced } = labelTraces(data, meta.labels, view);
  return { data: [...data, ...added], layout, meta, legend: addLegend(layout, unplaced, "below") };
}

function unlabelled(plot, width, height, fontSize) {
  const figure = parsed(plot);
  const { meta, ...plain } = figure.layout;
  const layout = { ...structuredClone(plain), width, height };
  layout.font.size = fontSize;
  for (const { title } of [layout.xaxis, layout.yaxis]) if (title) title.font = { size: fontSize };
  for (const side of "lrtb") layout.margin[side] *= fontSize / 12;
  // Dragging would trap a finger that is trying to scroll the page.
  if (matchMedia("(pointer: coarse)").matches) layout.dragmode = false;
  if (meta.kind === "people") return { data: peopleTraces(plot, figure), layout, meta };
  const data = figure.data.map((trace) => ({ ...trace }));
  if (meta.kind === "lines") return { ...lineChart(plot, data, layout, meta), meta };
  if (meta.kind === "bars") {
    lock(plot, layout[data[0].orientation === "h" ? "xaxis" : "yaxis"], meta);
    for (const trace of data) if (trace.textfont) trace.textfont = { size: fontSize - 1 };
    const entries = data.map(({ meta, marker }) => ({ text: meta.name, fill: { color: [marker.color].flat()[0], pattern: marker.pattern.shape } }));
    if (data.length > 1) return { data, layout, meta, legend: addLegend(layout, entries, "above") };
  }
  return { data, layout, meta };
}

// While presenting, an axis may grow to fit the data but never shrinks.
function lock(plot, axis, { scale: { unit } }) {
  if (!isPresenting()) return;
  const [low, high] = axis.range.map((end) => end * unit);
  const [heldLow, heldHigh] = plot.lab.held ?? [low, high];
  const outgrown = high > heldHigh * 1.14 || low < heldLow * 1.1;
  plot.lab.held = outgrown ? [Math.min(low, heldLow), Math.max(high * 1.25, heldHigh)] : [heldLow, heldHigh];
  axis.range = plot.lab.held.map((end) => end / unit);
}

function lineChart(plot, data, layout, meta) {
  const card = plot.closest(".chart");
  const ticked = [...card.querySelectorAll("[data-optional]:checked")].map((box) => box.dataset.optional);
  const traces = data.filter((trace) => !trace.meta?.optional || ticked.includes(trace.meta.optional));
  const { xaxis, yaxis, margin } = layout;
  const log = card.querySelector("[data-log]").checked && !card.matches(".linear");
  const { unit } = meta.scale;
  lock(plot, yaxis, meta);
  if (log) {
    const top = Math.log10(Math.max(yaxis.range[1], meta.least * 10)) + 0.3;
    const floor = Math.max(Math.log10(meta.least), top - LOG_DECADES, top + Math.log10(unit) > 3 ? -Math.log10(unit) : -Infinity);
    Object.assign(yaxis, { type: "log", range: [Math.min(floor, top - 1), top], ...logTicks(floor, top, meta.scale) });
    margin.l = Math.max(margin.l, layout.font.size * 4.6);
  }
  const { zoom } = plot.lab;
  if (zoom.x) xaxis.range = [...zoom.x];
  if (zoom.y) yaxis.range = zoom.y.map((end) => (log ? end - Math.log10(unit) : end / unit));
  const width = layout.width - margin.l - margin.r;
  const height = layout.height - margin.t - margin.b;
  xaxis.nticks = Math.max(3, Math.floor(width / (layout.font.size * 5.5)));
  const view = { width, height, log, xRange: xaxis.range, yRange: yaxis.range, font: layout.font, dated: xaxis.type === "date" };
  return { data: traces, layout, view };
}

function logTicks(floor, top, { unit, money, share }) {
  const shift = share ? 0 : Math.log10(unit);
  const powers = [];
  for (let power = Math.floor(floor); power <= top; power++) powers.push(power);
  const written = (power) =>
    power + shift >= 6
      ? (10 ** (power + shift)).toLocaleString("en-GB", { notation: "compact" }).toLowerCase()
      : (10 ** (power + shift)).toLocaleString("en-GB", { maximumSignificantDigits: 1 });
  return {
    tickvals: powers.map((power) => 10 ** power),
    ticktext: powers.map((power) => `${money}${written(power)}${share ? "%" : ""}`),
  };
}

function setZoom(plot, zoom) {
  plot.lab.zoom = zoom;
  const reset = plot.closest(".chart").querySelector("[data-command=reset-zoom]");
  if (reset) reset.hidden = !zoom.x && !zoom.y;
  redraw(plot);
}

function listenTo(plot) {
  plot.on("plotly_relayout", (change) => {
    const moved = (axis) => Object.keys(change).some((key) => key.startsWith(`${axis}.range`));
    const { xaxis, yaxis } = plot.layout;
    const { unit } = parsed(plot).layout.meta.scale;
    const zoom = { ...plot.lab.zoom };
    if (moved("xaxis")) zoom.x = [...xaxis.range];
    if (moved("yaxis")) zoom.y = yaxis.range.map((end) => (yaxis.type === "log" ? end + Math.log10(unit) : end * unit));
    setZoom(plot, zoom);
  });
  plot.on("plotly_doubleclick", () => setZoom(plot, {}));
}

export const plotBeside = (element) => element.closest(".chart").querySelector("[data-chart]");
commands["reset-zoom"] = (button) => setZoom(plotBeside(button), {});
listen("change", "[data-log]", (box) => setZoom(plotBeside(box), { x: plotBeside(box).lab.zoom.x }));
listen("change", "[data-optional]", (box) => redraw(plotBeside(box)));
on("sending", (flight) => (request = flight.request));
on("painted", ({ figures }) => show(figures, request.sliding || request.continues));
addEventListener("beforeprint", () => {
  rest();
  for (const plot of plots) if (window.Plotly && plot.isConnected && plot.lab.stale && plot.lab.width) draw(plot);
});
on("presenting", () => {
  for (const plot of plots) {
    plot.lab.held = null;
    redraw(plot);
  }
});
