// Everything on a timeline that can be moved, and what moving it changes.

import * as stepList from "./steps.js";
import { clamp } from "./steps.js";

/** @type {TimelineHandle["strides"]} */
const DAY_STRIDES = [1, 7, 28];
const LEVEL_STRIDE = 0.05;
const TRIGGER_STRIDE = 0.01;
// Under this many pixels, a press on an empty stretch is a click and draws nothing.
const LEAST_DRAWN = 6;
const NOUNS = { phases: "Phase", spread: "Change in spread" };

/** @type {(value: number, stride: number) => number} */
const snapped = (value, stride) => Number((Math.round(value / stride) * stride).toFixed(4));
/** @param {number} share */
const percent = (share) => `${Number((share * 100).toPrecision(3))}%`;

/** @type {(lane: LaneName, level: number) => string} */
export const timelineLevel = (lane, level) => (lane === "phases" ? percent(level) : `×${Number(level.toPrecision(3))}`);

/**
 * What every handle that moves along the dates has in common.
 * @param {TimelineScale} scale
 * @param {number} day
 * @param {number} y
 */
const onDay = (scale, day, y) => ({
  upright: false,
  x: scale.x(day),
  y,
  value: day,
  strides: DAY_STRIDES,
  text: scale.date(day),
  valueAt: (/** @type {number} */ x) => Math.round(scale.dayAt(x)),
});

/** @type {(view: TimelineView, lane: LaneName) => TimelineHandle[]} */
function stepHandles({ data, values, scale }, lane) {
  const [steps, limits] = [values[lane], data.lanes[lane]];
  /** @type {TimelineHandle[]} */
  const handles = [];
  steps.forEach(([day, level], index) => {
    const earlier = steps[index - 1]?.[1] ?? limits.before;
    const end = steps[index + 1]?.[0] ?? limits.until;
    const [normal, name] = [level === limits.before, `${NOUNS[lane]} ${index + 1}`];
    const [from, to] = [scale.x(day), scale.x(Math.min(end, limits.lastDay + 1))];
    const beside = level === earlier ? limits.before : earlier;
    handles.push(
      {
        ...onDay(scale, day, (scale.y(lane, level) + scale.y(lane, beside)) / 2),
        name: `${lane}-edge-${index}`,
        label: `${name}, first day`,
        look: "edge",
        min: (steps[index - 1]?.[0] ?? -1) + 1,
        max: Math.min(end - 1, limits.lastDay),
        phase: { lane, index: normal && earlier !== limits.before ? index - 1 : index },
        movedTo: (value) => ({ [lane]: steps.with(index, [value, level]) }),
        removed: () => ({ [lane]: steps.toSpliced(index, 1) }),
      },
      {
        name: `${lane}-level-${index}`,
        label: `${name}, level`,
        look: normal ? "level resting" : "level",
        upright: true,
        x: from < scale.right && to > scale.left ? (Math.max(from, scale.left) + Math.min(to, scale.right)) / 2 : from,
        y: scale.y(lane, level),
        value: level,
        min: limits.low,
        max: limits.high,
        strides: [LEVEL_STRIDE, 2 * LEVEL_STRIDE, 5 * LEVEL_STRIDE],
        text: `${timelineLevel(lane, level)} of ${lane === "phases" ? "lockdown" : "the usual spread"}`,
        phase: { lane, index },
        valueAt: (_, y) => snapped(scale.levelAt(lane, y), LEVEL_STRIDE),
        movedTo: (value) => ({ [lane]: steps.with(index, [day, value]) }),
        removed: () => ({ [lane]: stepList.removed(steps, limits, index) }),
      },
    );
  });
  const last = steps.at(-1);
  if (last && last[1] !== limits.before && steps.length < limits.most) {
    // The last phase runs on for as long as it may. This handle gives it an end.
    const end = limits.lastDay + 1;
    handles.push({
      ...onDay(scale, end, (scale.y(lane, last[1]) + scale.y(lane, limits.before)) / 2),
      name: `${lane}-edge-${steps.length}`,
      label: `${NOUNS[lane]} ${steps.length}, end`,
      look: "edge",
      min: last[0] + 1,
      max: end,
      phase: { lane, index: steps.length - 1 },
      movedTo: (value) => ({ [lane]: value < end ? [...steps, [value, limits.before]] : steps }),
      removed: () => ({}),
    });
  }
  return handles;
}

/**
 * One stride past its highest value, there is no trigger.
 * @type {(view: TimelineView) => TimelineHandle}
 */
function triggerHandle({ data: { beds, limits }, values: { trigger_on: share }, scale }) {
  const [min, highest] = limits.trigger_on;
  const never = highest + TRIGGER_STRIDE;
  const patients = Math.round((share ?? 0) * beds).toLocaleString("en-GB", { maximumSignificantDigits: 3 });
  return {
    name: "trigger",
    label: "Trigger for a lockdown",
    look: share === null ? "trigger unset" : "trigger",
    upright: true,
    x: scale.right,
    y: share === null ? scale.chartTop + 6 : clamp(scale.patientsY(share * beds), scale.chartTop, scale.chartBottom),
    value: share ?? never,
    min,
    max: never,
    strides: [TRIGGER_STRIDE, 5 * TRIGGER_STRIDE, 25 * TRIGGER_STRIDE],
    text: share === null ? "No trigger" : `${percent(share)} of spare beds, ${patients} patients`,
    valueAt(_, y) {
      const value = snapped(scale.patientsAt(y) / beds, TRIGGER_STRIDE);
      return y < scale.chartTop ? value : Math.min(value, highest);
    },
    movedTo: (value) => ({ trigger_on: value > highest ? null : value }),
    removed: () => ({ trigger_on: null }),
  };
}

/** @type {(view: TimelineView) => TimelineHandle[]} */
function shieldingHandles({ data, values: { shield_from: from, shield_days: days }, scale }) {
  const { top, height } = scale.rows.shielding;
  const [[earliest, latest], [, longest]] = [data.limits.shield_from, data.limits.shield_days];
  const end = Math.min(from + days, data.lanes.phases.until);
  const shared = { look: "shielding", removed: () => ({ shield_days: 0 }) };
  /** @type {TimelineHandle} */
  const first = {
    ...onDay(scale, from, top + height / 2),
    ...shared,
    name: "shielding-start",
    label: "Shielding, first day",
    min: Math.max(earliest, end - longest),
    max: Math.min(latest, end - 1),
    movedTo: (value) => ({ shield_from: value, shield_days: end - value }),
  };
  /** @type {TimelineHandle} */
  const last = {
    ...onDay(scale, end, top + height / 2),
    ...shared,
    name: "shielding-end",
    label: "Shielding, end",
    text: days ? `${scale.date(end)}, after ${end - from} ${end - from === 1 ? "day" : "days"}` : "No shielding",
    min: from,
    max: Math.min(from + longest, data.lanes.phases.until),
    movedTo: (value) => ({ shield_days: value - from }),
  };
  return days ? [first, last] : [last];
}

/**
 * One day past its latest date, there is no vaccine.
 * @type {(view: TimelineView) => TimelineHandle}
 */
function vaccineHandle({ data, values: { vaccine_day: day }, scale }) {
  const { top, height } = scale.rows.vaccine;
  const [min, latest] = data.limits.vaccine_day;
  return {
    ...onDay(scale, day ?? latest + 1, top + height / 2),
    name: "vaccine",
    label: "Vaccine arrives",
    look: "vaccine",
    text: day === null ? "Never" : scale.date(day),
    min,
    max: latest + 1,
    movedTo: (value) => ({ vaccine_day: value > latest ? null : value }),
    removed: () => ({ vaccine_day: null }),
  };
}

/** @type {(view: TimelineView) => TimelineHandle[]} */
export const timelineHandles = (view) => [
  ...stepHandles(view, "phases"),
  triggerHandle(view),
  ...shieldingHandles(view),
  vaccineHandle(view),
  ...(view.lanes.includes("spread") ? stepHandles(view, "spread") : []),
];

/**
 * A grip is a handle's name, or one of the areas named here.
 * @type {(view: TimelineView, grip: string) => TimelineGesture | undefined}
 */
export const timelineGesture = (view, grip) => {
  const { data, values, scale } = view;
  /** @type {(from: number[], to: number[]) => number} */
  const days = (from, to) => Math.round(scale.dayAt(to[0]) - scale.dayAt(from[0]));
  const handle = timelineHandles(view).find(({ name }) => name === grip);
  if (handle) {
    return (from, to) => {
      const value = handle.valueAt(handle.x + to[0] - from[0], handle.y + to[1] - from[1]);
      return handle.movedTo(clamp(value, handle.min, handle.max));
    };
  }
  if (grip === "shielding-body") {
    return (from, to) => ({ shield_from: clamp(values.shield_from + days(from, to), ...data.limits.shield_from) });
  }
  const [name, part, index] = grip.split("-");
  const lane = /** @type {LaneName} */ (name);
  const [steps, limits] = [values[lane], data.lanes[lane]];
  if (part === "body") return (from, to) => ({ [lane]: stepList.shifted(steps, limits, Number(index), days(from, to)) });
  if (part !== "blank") return undefined;
  return (from, to) => {
    const [first, last] = [from, to].map(([x]) => clamp(Math.round(scale.dayAt(x)), 0, limits.lastDay + 1)).sort((a, b) => a - b);
    const level = clamp(snapped(scale.levelAt(lane, to[1]), LEVEL_STRIDE), limits.low, limits.high);
    const drawn = Math.abs(to[0] - from[0]) >= LEAST_DRAWN && last > first && level !== limits.before;
    return { [lane]: drawn ? stepList.painted(steps, limits, first, last, level) : steps };
  };
};
