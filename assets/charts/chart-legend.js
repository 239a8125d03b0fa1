// A legend that wraps, and gives every name whole. The chart grows to hold it, where Plotly's own
// would squeeze the plot and scroll.

import { on } from "../core/00-lab.js";

/**
 * A name, and how what it names is drawn, in Plotly's terms.
 * @typedef {object} LegendEntry
 * @property {string} text
 * @property {{ color: string, width: number, dash?: string }} [line]
 * @property {{ color: string, symbol?: string }} [marker]
 * @property {{ color: string, pattern?: string }} [fill]
 */

const SVG = "http://www.w3.org/2000/svg";
const LEADING = 1.45;
// In ems: the room for an entry's sample, and the space after its name.
const [SAMPLE, GAP] = [2.7, 1.3];
/** @type {Record<string, string>} */
const DASHES = { dash: "5,4", dot: "2,3" };
/** @type {Record<string, string>} Plotly's bar patterns, on a square of 12. */
const PATTERNS = {
  "/": "M0 6L6 0M0 12L12 0M6 12L12 6",
  "\\": "M0 6L6 12M0 0L12 12M6 0L12 6",
  x: "M0 0L12 12M0 12L12 0",
  ".": "M2 3h2M8 3h2M2 9h2M8 9h2",
  "-": "M0 3H12M0 9H12",
  "+": "M0 3H12M0 9H12M3 0V12M9 0V12",
};
const pen = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
/** @type {WeakMap<HTMLElement, {width: number, series: number, spare: number, layer: SVGSVGElement}>} */
const shown = new WeakMap();
let onlySlid = false;
on("painted", ({ taken }) => (onlySlid = taken.every(({ action }) => action.do === "slide")));

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function node(tag, attributes, ...children) {
  const element = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * Drawn 26 wide and 12 tall.
 * @param {LegendEntry} entry
 */
function sample({ line, marker, fill }) {
  if (line) {
    const dash = DASHES[line.dash ?? ""] ?? line.dash ?? "none";
    return [node("path", { d: "M0 6H26", stroke: line.color, "stroke-width": line.width, "stroke-dasharray": dash })];
  }
  if (marker?.symbol === "triangle-up") return [node("path", { d: "M20 1L26 11L14 11Z", fill: marker.color })];
  if (marker?.symbol) return [node("path", { d: "M20 0L26 6L20 12L14 6Z", fill: marker.color })];
  if (marker) return [node("circle", { cx: 22, cy: 6, r: 3, fill: marker.color })];
  return [
    node("rect", { x: 14, width: 12, height: 12, fill: fill?.color ?? "none" }),
    node("path", { d: PATTERNS[fill?.pattern ?? ""] ?? "", transform: "translate(14 0)", stroke: "#fff", "stroke-width": 1.3 }),
  ];
}

/**
 * Breaks at spaces, and anywhere inside a word too long for a line.
 * @param {string} text
 * @param {number} room
 */
function wrapped(text, room) {
  /** @param {string} line */
  const fits = (line) => pen.measureText(line).width <= room;
  const lines = [""];
  for (const word of text.trim().split(/\s+/)) {
    for (const piece of fits(word) ? [` ${word}`] : [" ", ...word]) {
      if (fits((lines.at(-1) + piece).trim())) lines[lines.length - 1] += piece;
      else lines.push(piece);
    }
  }
  return lines.map((line) => line.trim()).filter(Boolean);
}

/**
 * @param {LegendEntry[]} entries
 * @param {number} width
 * @param {{size: number, family: string, color: string}} font
 */
function laidOut(entries, width, { size, family, color }) {
  pen.font = `${size}px ${family}`;
  const group = node("g", { class: "legend", "font-size": size, "font-family": family, fill: color });
  const row = size * LEADING;
  // Squares and dots need less room than a length of line.
  const unused = entries.some(({ line }) => line) ? 0 : (size * 14) / 12;
  const indent = SAMPLE * size - unused;
  let [x, y] = [0, 0];
  for (const entry of entries) {
    // An image may be opened where the font is a little wider.
    const lines = wrapped(entry.text, (width - indent) * 0.96);
    const wide = indent + Math.max(...lines.map((line) => pen.measureText(line).width), 0);
    if (x && (x + wide > width * 0.97 || lines.length > 1)) [x, y] = [0, y + row];
    group.append(node("g", { transform: `translate(${x - unused} ${y + (row - size) / 2}) scale(${size / 12})` }, ...sample(entry)));
    lines.forEach((line, index) => {
      if (index) y += row;
      group.append(node("text", { class: "legendtext", x: x + indent, y: y + row / 2 + size * 0.35 }, line));
    });
    x = lines.length > 1 ? width : x + wide + GAP * size;
  }
  return { group, height: Math.ceil(y + row + 4), rows: Math.round(y / row) + 1 };
}

/**
 * Makes the layout taller by what the legend needs, and gives the legend to lay over it.
 * @type {(layout: any, entries: LegendEntry[], place: "above" | "below") => SVGGElement | null}
 */
export function addLegend(layout, entries, place) {
  if (!entries.length) return null;
  const { group, height, rows } = laidOut(entries, layout.width, layout.font);
  const isAbove = place === "above";
  if (!isAbove) group.setAttribute("transform", `translate(0 ${layout.height + 2})`);
  layout.margin[isAbove ? "t" : "b"] += height;
  // A chart's usual height allows for one row above it.
  if (!isAbove || rows > 1) layout.height += height;
  return group;
}

/**
 * Lays a legend over a live chart that is to be drawn `height` pixels tall.
 * @type {(plot: HTMLElement, legend: SVGGElement | null, height: number, series: number) => void}
 */
export function showLegend(plot, legend, height, series) {
  const { width, height: given } = /** @type {any} */ (plot).lab;
  const last = shown.get(plot);
  if (!legend && !last) return;
  const layer = last?.layer ?? node("svg", { class: "legend-layer" });
  // Room once taken is kept, so that the page holds still as a slider moves.
  const keeps = last && last.width === width && (onlySlid || last.series === series);
  const spare = Math.max(height - given, keeps ? last.spare : 0);
  shown.set(plot, { width, series, spare, layer });
  plot.style.marginBottom = `${spare}px`;
  layer.setAttribute("width", width);
  layer.setAttribute("height", String(height));
  layer.replaceChildren(...(legend ? [legend] : []));
  if (!layer.isConnected) plot.append(layer);
}
