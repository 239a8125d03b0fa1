// Everything on a timeline that can be moved, and what moving it changes.

import * as barList from "./bars.js";
import { clamp } from "./bars.js";
import { amountOf, datesOf } from "./picture.js";
import { dateOf } from "./scale.js";

// Under this many pixels, a press on an empty stretch is a click and draws nothing.
const LEAST_DRAWN = 6;

/** @type {(row: Row, index: number) => string} */
export const barName = ({ title, bars }, index) => (bars.length > 1 ? `${title} ${index + 1}` : title);

/** @type {(plan: Timeline, bar: Bar) => string} */
function endText(plan, { end, after }) {
  const tie = after ? `, ${after} ${after === 1 ? "day" : "days"} after the vaccine` : ", when the vaccine arrives";
  return dateOf(plan, end - 1) + (after === null || plan.vaccine_day === null ? "" : tie);
}

/** @type {(view: TimelineView, row: EditedRow, index: number, y: number) => TimelineHandle[]} */
function barHandles({ plan, scale }, row, index, y) {
  const { bars, limits } = row;
  const bar = bars[index];
  const { first, end } = bar;
  const bounds = barList.bounds(bars, index, limits.until);
  /** @type {(part: "first" | "end" | "whole", words: string, value: number, text: string, span: (day: number) => [number, number]) => TimelineHandle} */
  const handle = (part, words, value, text, span) => ({
    name: `${row.name}-${index}-${part}`,
    label: `${barName(row, index)}, ${words}`,
    part,
    of: { row: row.name, index },
    x: scale.x(value),
    y,
    value,
    min: bounds[part][0],
    max: bounds[part][1],
    text,
    movedTo: (day) => ({ row, bars: barList.placed(bars, index, ...span(day), plan.vaccine_day) }),
  });
  const whole = [amountOf(row, bar), datesOf(plan, bar)].filter(Boolean).join(", ");
  const handles = [
    handle("first", "first day", first, dateOf(plan, first), (day) => [day, end]),
    { ...handle("whole", "whole spell", first, whole, (day) => [day, day + Math.max(1, end - first)]), width: scale.x(end) - scale.x(first) },
    { ...handle("end", "last day", end, endText(plan, bar), (day) => [first, day]), tied: bar.after !== null },
  ];
  return barList.meet(bar, bars[index + 1]) ? handles.slice(0, 2) : handles;
}

/** @type {(view: TimelineView) => TimelineHandle[]} */
export function timelineHandles(view) {
  const { plan, scale, axisY } = view;
  const handles = plan.rows.flatMap((row, place) =>
    row.limits ? row.bars.flatMap((_, index) => barHandles(view, row, index, (place + 0.5) * scale.pitch)) : [],
  );
  const [value, [min, max]] = [plan.vaccine_day, plan.vaccine_limits];
  if (value === null) return handles;
  const at = { x: scale.x(value), y: axisY, value, min, max, text: dateOf(plan, value) };
  return [{ name: "vaccine", label: "Vaccine arrives", part: "vaccine", ...at, movedTo: (vaccine) => ({ vaccine }) }, ...handles];
}

/**
 * Ends that are large enough for a finger overlap, so a press goes to the nearest. The middle
 * third of even a short bar is left for moving it whole.
 * @type {(view: TimelineView, at: [number, number], reach: number) => TimelineHandle | undefined}
 */
export function handleAt(view, [x, y], reach) {
  const { left, right, pitch } = view.scale;
  const inRow = timelineHandles(view).filter((each) => (y < 0 ? each.part === "vaccine" : Math.abs(each.y - y) <= pitch / 2));
  const whole = inRow.findLast((each) => each.width && x >= each.x && x <= each.x + each.width);
  const [nearest] = inRow
    .filter((each) => each.part !== "whole" && each.x >= left - 1 && each.x <= right + 1)
    .sort((one, other) => Math.abs(one.x - x) - Math.abs(other.x - x));
  return nearest && Math.abs(nearest.x - x) <= Math.min(reach, (whole?.width ?? Infinity) / 3) ? nearest : whole;
}

/**
 * What a drag from a place changes, given how far across it has gone. An empty stretch gets a bar.
 * @type {(view: TimelineView, at: [number, number], handle?: TimelineHandle) => ((across: number) => TimelineEdit) | undefined}
 */
export function gestureFrom({ plan, scale }, [x, y], handle) {
  const day = scale.dayAt(x);
  if (handle) return (across) => handle.movedTo(clamp(Math.round(handle.value + scale.dayAt(x + across) - day), handle.min, handle.max));
  const row = plan.rows[Math.floor(y / scale.pitch)];
  const free = row?.limits && barList.gaps(row.bars, row.limits.until).find(({ first, end }) => first <= day && day < end);
  if (!free || !row.limits) return undefined;
  const level = row.kind === "measure" ? null : row.limits.fresh;
  return (across) => {
    const [first, end] = [day, scale.dayAt(x + across)].map((each) => clamp(Math.round(each), free.first, free.end)).sort((a, b) => a - b);
    const isDrawn = Math.abs(across) >= LEAST_DRAWN && end > first;
    return { row, bars: isDrawn ? row.bars.toSpliced(free.index, 0, { first, end, level, after: null }) : row.bars };
  };
}
