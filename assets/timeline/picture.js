// A timeline's rows as SVG. It needs no style sheet, so a printed or saved chart uses it too.

import * as series from "../charts/01-series.js";
import { clamp } from "./bars.js";
import { dateOf, timelineScale } from "./scale.js";

const [INK, MUTED, GROUND] = ["#1b2430", "#4c5a6b", "#f4f6f8"];
// In ems.
const [LETTER, STILL_PITCH] = [0.53, 1.45];

/** @type {(tag: string, attributes: Record<string, string | number | undefined>, inside?: string) => string} */
export function node(tag, attributes, inside = "") {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${series.escape(String(value)).replaceAll('"', "&quot;")}"`);
  return `<${tag}${written.join("")}>${inside}</${tag}>`;
}

/** @param {number} pixels */
export const tidy = (pixels) => Math.round(pixels * 10) / 10;

/** @type {(row: Row, bar: Bar) => string} */
export function amountOf({ kind }, { level }) {
  if (level === null) return "";
  return kind === "phases" ? `${Number((level * 100).toPrecision(3))}%` : `×${Number(level.toPrecision(3))}`;
}

/** @type {(plan: Timeline, bar: Bar) => string} */
export const datesOf = (plan, { first, end }) => (end > first ? `${dateOf(plan, first)} to ${dateOf(plan, end - 1)}` : "no days");

/**
 * A picture that cannot be pointed at has its dates written on its bars.
 * @type {(plan: Timeline, scale: TimelineScale, how: { dated?: boolean, chosen?: ChosenBar }) => string}
 */
export function rowsPicture(plan, scale, { dated, chosen }) {
  const { left, right, pitch, font } = scale;
  const height = tidy(Math.min(pitch - 3, font * 1.25));
  /** @type {(words: string, x: number, y: number, anchor: string, fill?: string) => string} */
  const text = (words, x, y, anchor, fill = MUTED) =>
    node("text", { x: tidy(x), y: tidy(y + font * 0.33), "text-anchor": anchor, fill }, series.escape(words));

  /** @type {(row: Row, bar: Bar, index: number, y: number) => string} */
  function drawn(row, bar, index, y) {
    const [from, to] = [bar.first, bar.end].map((day) => clamp(scale.x(day), left, right));
    if (to <= from) return "";
    const [amount, dates] = [amountOf(row, bar), datesOf(plan, bar)];
    const isChosen = chosen?.row === row.name && chosen.index === index;
    const look = {
      class: `bar ${row.kind}`,
      fill: row.colour,
      "fill-opacity": row.kind === "phases" ? 0.08 + 0.3 * (bar.level ?? 0) : 0.24,
      stroke: isChosen ? row.colour : undefined,
    };
    const tip = node("title", {}, series.escape(`${row.title}${amount && ` ${amount}`}: ${dates}${bar.model ? ` (${bar.model})` : ""}`));
    const whole = row.kind === "trigger" ? row.title : [amount, dates].filter(Boolean).join(", ");
    const rect = node("rect", { x: tidy(from), y: tidy(y - height / 2), width: tidy(to - from), height, rx: 3, ...look }, tip);
    /** @type {(words: string, room: number) => boolean} */
    const fits = (words, room) => words !== "" && (words.length + 2) * LETTER * font < room;
    // Words beside a row must be true of all its bars.
    const speaksForRow = row.kind === "trigger" ? row.bars.findLast(({ end }) => row.bars.every((other) => other.end <= end)) === bar : row.bars.length === 1;
    if (dated && row.kind !== "trigger" && fits(whole, to - from)) return rect + text(whole, (from + to) / 2, y, "middle", INK);
    if (dated && speaksForRow && fits(whole, right - to)) return rect + text(whole, to + font / 2, y, "start", INK);
    return rect + (fits(amount, to - from) ? text(amount, (from + to) / 2, y, "middle", INK) : "");
  }

  const rows = plan.rows.map((row, place) => {
    const y = (place + 0.5) * pitch;
    const end = clamp(scale.x(row.limits?.until ?? 0), left, right);
    const ground = { class: "ground", x: left, y: tidy(y - height / 2), width: tidy(end - left), height, rx: 3, fill: GROUND };
    const parts = [
      text(row.label, left - font, y, "end"),
      row.limits ? node("rect", ground) : "",
      row.bars.map((bar, index) => drawn(row, bar, index, y)).join("") || (row.limits ? "" : text("Never", left + 2, y, "start")),
    ];
    return node("g", { "data-row": row.name }, parts.join(""));
  });
  const x = tidy(scale.x(plan.vaccine_day ?? Infinity));
  const vaccine = { x1: x, x2: x, y1: 0, y2: plan.rows.length * pitch, stroke: "#6b7785", "stroke-dasharray": "2 3" };
  return node("g", { "font-size": font }, (x >= left && x <= right && !dated ? node("line", vaccine) : "") + rows.join(""));
}

/** @type {(plan: Timeline | null | undefined, fontSize: number) => number} */
export const stillHeight = (plan, fontSize) => Math.ceil((plan?.rows.length ?? 0) * STILL_PITCH * fontSize);

/**
 * Lengthens a chart's picture by the rows of its timeline.
 * @type {(svg: SVGSVGElement, plan: Timeline, layout: any) => void}
 */
export function addRows(svg, plan, layout) {
  const top = Number(svg.getAttribute("height"));
  const height = top + stillHeight(plan, layout.font.size);
  const rows = rowsPicture(plan, timelineScale(plan, layout, STILL_PITCH * layout.font.size), { dated: true });
  svg.insertAdjacentHTML("beforeend", node("g", { class: "timeline-rows", transform: `translate(0 ${top})`, "font-family": layout.font.family }, rows));
  svg.setAttribute("height", String(height));
  svg.setAttribute("viewBox", `0 0 ${layout.width} ${height}`);
}
