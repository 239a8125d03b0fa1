// A timeline as markup: one picture, and a slider for each handle.

import * as series from "../charts/01-series.js";
import { timelineHandles, timelineLevel } from "./handles.js";
import * as stepList from "./steps.js";
import { clamp } from "./steps.js";

const LETTER_WIDTH = 6.4;
const GRIP = 10;

/** @type {(tag: string, attributes: Record<string, string | number | undefined>, inside?: string) => string} */
function node(tag, attributes, inside = "") {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${series.escape(String(value)).replaceAll('"', "&quot;")}"`);
  return `<${tag}${written.join("")}>${inside}</${tag}>`;
}

/** @param {number} pixels */
const tidy = (pixels) => Math.round(pixels * 10) / 10;
/** @type {(words: string, x: number, y: number, look: string) => string} */
const text = (words, x, y, look) => node("text", { x: tidy(x), y: tidy(y), class: look }, series.escape(words));

/** @param {TimelineView} view */
function drawing({ data, values, scale, lanes }, /** @type {TimelineHandle["phase"]} */ chosen) {
  const { rows, left, right } = scale;
  /** @param {number} day */
  const across = (day) => clamp(scale.x(day), left, right);

  /** @type {(from: number, to: number, row: Row, attributes: Record<string, string | number | undefined>, tip?: string) => string} */
  function box(from, to, { top, height }, attributes, tip) {
    const [x, width] = [across(from), across(to) - across(from)];
    const place = { x: tidy(x), y: tidy(top), width: tidy(width), height: tidy(height) };
    return width > 0 ? node("rect", { ...place, ...attributes }, tip && node("title", {}, series.escape(tip))) : "";
  }

  /** @type {(from: number, to: number, y: number, look: string, wordings: string[]) => string} */
  function caption(from, to, y, look, wordings) {
    const fitting = wordings.find((words) => words.length * LETTER_WIDTH + 8 < across(to) - across(from));
    return fitting ? text(fitting, (across(from) + across(to)) / 2, y, `caption ${look}`) : "";
  }

  /** @type {(lane: LaneName, one: number, other: number) => Row} */
  function between(lane, one, other) {
    const [top, bottom] = [scale.y(lane, Math.max(one, other)), scale.y(lane, Math.min(one, other))];
    return { top, height: bottom - top };
  }

  /** @param {Row} row */
  const middle = ({ top, height }) => top + height / 2;
  /** @type {(words: string, y: number) => string} */
  const name = (words, y) => text(words, left - 12, y, "row-name");
  /** @type {(row: Row, grip?: string) => string} */
  const ground = (row, grip) => box(-Infinity, Infinity, row, { class: "ground", "data-grip": grip });
  /** @type {(x: number, row: Row, words: string) => string} */
  const aside = (x, row, words) => (x + words.length * LETTER_WIDTH * 0.9 < right ? text(words, x, middle(row), "aside") : "");
  /** @type {(from: number, to: number) => string} */
  const dates = (from, to) => `${scale.date(from)} to ${scale.date(to)}`;

  /** @param {LaneName} lane */
  function phases(lane) {
    const limits = data.lanes[lane];
    const drawn = stepList.stretches(values[lane], limits).filter(({ level }) => level !== limits.before);
    return drawn.map(({ index, from, to, level }) => {
      const [row, amount] = [between(lane, level, limits.before), timelineLevel(lane, level)];
      const measured = `${amount} of ${lane === "phases" ? "lockdown" : "the usual spread"}`;
      const whole = `${measured}, ${dates(from, to)}`;
      const look = `phase ${lane}${chosen?.lane === lane && chosen.index === index ? " chosen" : ""}`;
      const edge = { top: scale.y(lane, level) - GRIP / 2, height: GRIP };
      const outside = level > limits.before ? row.top - 14 : row.top + row.height + 14;
      const inside = level > limits.before ? row.top + row.height - 9 : row.top + 9;
      return {
        shape:
          box(from, to, row, { class: look, "data-grip": `${lane}-body-${index}` }, whole) +
          box(from, to, edge, { class: "phase-top", "data-grip": `${lane}-level-${index}` }),
        words: caption(from, to, row.height < 20 ? outside : inside, lane, [whole, measured, amount]),
      };
    });
  }

  function triggered() {
    const { top, height } = rows.triggered;
    const stripe = height / data.models.length;
    const spells = data.models.flatMap(({ label, colour, triggered }, place) =>
      triggered.map(([from, to]) => {
        const row = { top: top + place * stripe, height: stripe - 1 };
        return (
          box(from, to, row, { fill: colour, class: "spell" }, `${label}: triggered ${dates(from, to)}`) +
          box(from, to, between("phases", data.triggerLevel, 0), { class: "triggered" })
        );
      }),
    );
    const none = values.trigger_on === null ? "No trigger is set" : "The trigger never fires";
    return name("Triggered", middle(rows.triggered)) + (spells.join("") || aside(left + 4, rows.triggered, none));
  }

  // One band from the least cautious model to the most.
  function caution() {
    /** @param {(...shares: number[]) => number} pick */
    const edge = (pick) =>
      data.models[0].caution
        .map((_, place) => [scale.x(place * data.cautionEvery), scale.y("phases", pick(...data.models.map((each) => each.caution[place])))])
        .filter(([x]) => x >= left && x <= right);
    const points = [...edge(Math.max), ...edge(Math.min).reverse()];
    return node("polygon", { class: "caution", points: points.map((at) => at.map(tidy)).join(" ") });
  }

  function rules() {
    const { top, height } = rows.phases;
    const { until } = data.lanes.phases;
    const drawn = phases("phases");
    return [
      name("Lockdown", top + 6),
      name("Normal", top + height - 6),
      ground(rows.phases, "phases-blank"),
      box(until, Infinity, rows.phases, { class: "beyond" }),
      caption(until, Infinity, top + 12, "quiet", ["A plan ends after two years. The count goes on.", "No rules after two years"]),
      triggered(),
      ...drawn.map(({ shape }) => shape),
      caution(),
      ...drawn.map(({ words }) => words),
    ].join("");
  }

  function shielding() {
    const { shield_from: from, shield_days: days } = values;
    const [row, to] = [rows.shielding, Math.min(from + days, data.lanes.phases.until)];
    const bar = days
      ? box(from, to, row, { class: "bar shielding", rx: 8, "data-grip": "shielding-body" }) +
        caption(from, to, middle(row), "shielding", [`Over-70s shielded, ${dates(from, to)}`, "Over-70s shielded"])
      : aside(across(from) + 14, row, data.editable ? "None. Drag to shield the over-70s" : "None");
    return name("Shielding", middle(row)) + bar;
  }

  function vaccine() {
    const [from, row] = [values.vaccine_day, rows.vaccine];
    if (from === null) return name("Vaccine", middle(row)) + aside(left + 4, row, "None arrives");
    const to = from + data.rollOutDays;
    return (
      name("Vaccine", middle(row)) +
      box(from, to, row, { class: "bar vaccine", rx: 8, "data-grip": "vaccine" }, `Roll-out, ${dates(from, to)}`) +
      caption(from, to, middle(row), "vaccine", [`Roll-out from ${scale.date(from)}`, "Roll-out"])
    );
  }

  function spread() {
    const y = scale.y("spread", data.lanes.spread.before);
    const drawn = phases("spread");
    return [
      name("Spread", y),
      ground(rows.spread, "spread-blank"),
      node("line", { class: "usual", x1: left, x2: right, y1: tidy(y), y2: tidy(y) }),
      ...drawn.map(({ shape }) => shape),
      ...drawn.map(({ words }) => words),
    ].join("");
  }

  return rules() + shielding() + vaccine() + (lanes.includes("spread") ? spread() : "");
}

/** @type {(handle: TimelineHandle, id: string, scale: TimelineScale) => string} */
function slider(handle, id, { left, right }) {
  // One that a zoom or a short count has put out of view waits at the edge, for the keyboard.
  const x = clamp(handle.x, left, right);
  const side = x > (left + right) / 2 ? "late" : "early";
  return node("div", {
    id: `${id}-${handle.name}`,
    class: `handle ${handle.look} ${side}${Math.abs(x - handle.x) > 1 ? " away" : ""}`,
    role: "slider",
    tabindex: 0,
    style: `translate:${tidy(x)}px ${tidy(handle.y)}px`,
    "data-grip": handle.name,
    "aria-label": handle.label,
    "aria-describedby": `${id}-keys`,
    "aria-orientation": handle.upright ? "vertical" : "horizontal",
    "aria-valuemin": handle.min,
    "aria-valuemax": handle.max,
    "aria-valuenow": handle.value,
    "aria-valuetext": handle.text,
  });
}

/** @type {(view: TimelineView, id: string, chosen: TimelineHandle["phase"]) => string} */
export const timelineMarkup = (view, id, chosen) => {
  const { scale, data, values } = view;
  const picture = node("svg", { id: `${id}-picture`, height: scale.height, "aria-hidden": "true" }, drawing(view, chosen));
  if (!data.editable) return picture;
  const handles = timelineHandles(view);
  /** @type {(lane: LaneName, members: TimelineHandle[]) => string} */
  const group = (lane, members) =>
    node("div", { id: `${id}-${lane}`, "data-parameter": lane }, members.map((each) => slider(each, id, scale)).join(""));
  const line = handles.find(({ name }) => name === "trigger");
  const style = `left:${scale.left}px;width:${scale.right - scale.left}px;top:${tidy(line?.y ?? 0)}px`;
  const ofSpread = handles.filter(({ phase }) => phase?.lane === "spread");
  return [
    picture,
    values.trigger_on === null ? "" : node("div", { id: `${id}-line`, class: "trigger-line", "data-grip": "trigger", style }),
    group("phases", handles.filter((each) => !ofSpread.includes(each))),
    ofSpread.length ? group("spread", ofSpread) : "",
  ].join("");
};
