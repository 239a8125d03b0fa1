// While a slider moves, writes a line chart's new numbers into the drawing that Plotly has made,
// on the axes that it has. That skips Plotly's layout pass and the placing of labels.

import { unescape, xAt } from "./01-series.js";

/** How far an end of an axis may be from its right place. A chart's headroom is a little more. */
const SLACK = 0.135;

/** @typedef {{ data: any[], layout: any, meta: any }} Figure */
/** @typedef {{ text: string, x?: number, y?: number }} Anchor */

/** What must not have changed. Plotly draws a trace's pieces from these. */
const outline = (/** @type {Figure} */ { data, layout, meta }) =>
  JSON.stringify([
    [layout.width, layout.height, layout.font.size, layout.xaxis.type, layout.yaxis.type, layout.xaxis.title],
    [meta.scale, meta.across, meta.labels.map((/** @type {any} */ { kind }) => kind)],
    data.map(({ mode, line, marker, fill, fillcolor, y }) => [mode, line, marker, fill, fillcolor, mode === "lines" || y.length]),
    layout.shapes.map((/** @type {any} */ { type, xref, yref, line }) => [type, xref, yref, line]),
  ]);

/**
 * @param {any} axis Plotly's own, as drawn.
 * @param {any[]} range
 */
function isNear(axis, range) {
  const [low, high] = range.map((end) => (axis.r2p(end) - axis.r2p(axis.range[0])) / (axis.r2p(axis.range[1]) - axis.r2p(axis.range[0])));
  return Math.abs(low) <= SLACK && Math.abs(high - 1) <= SLACK;
}

/**
 * Gives false if the figure needs a full draw. Whatever it gives, one must follow in the end.
 * @param {Plot} plot
 * @param {Figure} drawn As Plotly last drew it, without the traces that hold its labels.
 * @param {Figure} figure
 */
export function trace(plot, drawn, figure) {
  const { xaxis, yaxis } = plot._fullLayout;
  const fits = isNear(xaxis, figure.layout.xaxis.range) && isNear(yaxis, figure.layout.yaxis.range);
  if (!fits || outline(drawn) !== outline(figure) || !figure.data.every(({ y }) => y.every(Number.isFinite))) return false;
  const points = figure.data.map((each) => pixels(each, xaxis, yaxis));
  const groups = [...plot.querySelectorAll(".scatterlayer > .trace")];
  const isDrawn = figure.data.every((each, index) => moveTrace(each, groups[index], points[index]));
  if (!isDrawn || !moveShapes(plot, figure.layout.shapes, xaxis, yaxis)) return false;
  figure.data.forEach(({ fill }, index) => {
    const [own, floor] = [points[index], yaxis.c2p(0, true)];
    if (fill === "tozeroy") setFill(groups[index], 0, [...own, [own[own.length - 1][0], floor], [own[0][0], floor]]);
    if (fill === "tonexty") setFill(groups[index - 1], -1, [...own, ...points[index - 1].toReversed()]);
  });
  moveLabels(plot, anchors(drawn, xaxis, yaxis), anchors(figure, xaxis, yaxis));
  figure.data.forEach(({ x, x0, dx, y, name }, index) => Object.assign(plot.data[index], { x, x0, dx, y, name }));
  plot.emit("plotly_afterplot");
  return true;
}

/**
 * A trace's corners. The middle of a level stretch is left out, so no peak is lost.
 * @param {any} series
 * @param {any} xaxis
 * @param {any} yaxis
 */
function pixels(series, xaxis, yaxis) {
  /** @type {number[][]} */
  const points = [];
  const first = xAt(series, 0);
  for (let index = 0; index < series.y.length; index++) {
    const x = xaxis.c2p(series.x ? xAt(series, index) : first + index * series.dx);
    const y = Math.round(yaxis.c2p(series.y[index], true) * 10) / 10;
    const count = points.length;
    if (series.line?.shape === "hv" && count) points.push([x, points[count - 1][1]]);
    else if (series.mode === "lines" && count > 1 && y === points[count - 1][1] && y === points[count - 2][1]) points.pop();
    points.push([x, y]);
  }
  return points;
}

const pathOf = (/** @type {number[][]} */ points) => `M${points.join("L")}`;

/**
 * @param {any} series
 * @param {Element | undefined} group
 * @param {number[][]} points
 */
function moveTrace({ mode }, group, points) {
  const [lines, dots] = [".js-line", ".point"].map((kind) => group?.querySelectorAll(kind) ?? []);
  if (lines.length !== Number(mode.includes("lines")) || dots.length !== (mode === "lines" ? 0 : points.length)) return false;
  lines[0]?.setAttribute("d", pathOf(points));
  dots.forEach((dot, index) => dot.setAttribute("transform", `translate(${points[index]})`));
  return true;
}

/**
 * Plotly keeps the area between two traces with the first of them, after any area of its own.
 * @param {Element} group
 * @param {number} place
 * @param {number[][]} points
 */
const setFill = (group, place, points) => [...group.querySelectorAll(".js-fill")].at(place)?.setAttribute("d", `${pathOf(points)}Z`);

/**
 * @param {Plot} plot
 * @param {any[]} shapes
 * @param {any} xaxis
 * @param {any} yaxis
 */
function moveShapes(plot, shapes, xaxis, yaxis) {
  return shapes.every((shape, index) => {
    const [x0, x1] = [shape.x0, shape.x1].map((x) => xaxis._offset + (shape.xref === "paper" ? x * xaxis._length : xaxis.d2p(x)));
    const [y0, y1] = [shape.y0, shape.y1].map((y) => yaxis._offset + (shape.yref === "paper" ? (1 - y) * yaxis._length : yaxis.d2p(y)));
    const path = /** @type {SVGElement | null} */ (plot.querySelector(`.shapelayer path[data-index="${index}"]`));
    if (path && shape.fillcolor) Object.assign(path.style, { fill: shape.fillcolor, fillOpacity: 1 });
    path?.setAttribute("d", shape.type === "line" ? `M${x0},${y0}L${x1},${y1}` : `M${x0},${y0}H${x1}V${y1}H${x0}Z`);
    return path && Number.isFinite(x0 + x1 + y0 + y1);
  });
}

/**
 * Each label's words and, unless it names a line, the pixel that it points at.
 * @param {Figure} figure
 * @param {any} xaxis
 * @param {any} yaxis
 * @returns {Anchor[]}
 */
const anchors = ({ data, meta }, xaxis, yaxis) => [
  ...meta.labels.map((/** @type {any} */ { text, x, x0, y }) => ({ text, x: xaxis.d2p(x ?? x0), y: yaxis.d2p(y) })),
  ...data.filter((each) => each.meta?.label).map(({ name }) => ({ text: name })),
];

/**
 * A label takes its new words, and goes where what it points at has gone.
 * @param {Plot} plot
 * @param {Anchor[]} before
 * @param {Anchor[]} after
 */
function moveLabels(plot, before, after) {
  for (const label of /** @type {NodeListOf<SVGTextElement>} */ (plot.querySelectorAll(".textpoint text"))) {
    const index = before.findIndex(({ text }) => unescape(text) === unescape(label.dataset.unformatted ?? ""));
    const [from, to] = [before[index], after[index]];
    label.textContent = to ? unescape(to.text) : "";
    if (to) label.style.translate = `${Number(to.x) - Number(from.x) || 0}px ${Number(to.y) - Number(from.y) || 0}px`;
  }
}

/**
 * Undoes the one thing here that a full draw would leave.
 * @param {Plot} plot
 */
export function untrace(plot) {
  for (const label of /** @type {NodeListOf<SVGTextElement>} */ (plot.querySelectorAll(".textpoint text"))) label.style.translate = "";
}
