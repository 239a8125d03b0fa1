// Edits to a list of dated levels. Each returns a new list, in order of day.

const FIRST_DAY = 21;
const GAP_DAYS = 28;
const FRESH_DAYS = 56;
const LEAST_ROOM = 8;

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

/** @param {Step[]} steps */
const ordered = (steps) => steps.toSorted(([one], [other]) => one - other);

/** @type {(steps: Step[], limits: StepLimits) => Stretch[]} */
export function stretches(steps, { before, until }) {
  /** @type {Step[]} */
  const all = [[0, before], ...steps];
  return all
    .map(([from, level], place) => ({ index: place - 1, from, to: all[place + 1]?.[0] ?? until, level }))
    .filter(({ from, to }) => to > from);
}

/** @type {(steps: Step[], limits: StepLimits, from: number, to: number, level: number) => Step[]} */
export function painted(steps, limits, from, to, level) {
  const resumes = steps.findLast(([day]) => day <= to)?.[1] ?? limits.before;
  const result = steps.filter(([day]) => day < from || day > to);
  result.push([from, level]);
  if (to <= limits.lastDay) result.push([to, resumes]);
  return result.length > limits.most ? steps : ordered(result);
}

/** @type {(steps: Step[], limits: StepLimits, index: number, day?: number) => Step[]} */
export function split(steps, limits, index, day) {
  const stretch = stretches(steps, limits).find((each) => each.index === index);
  if (!stretch || steps.length >= limits.most) return steps;
  const last = Math.min(stretch.to - 1, limits.lastDay);
  if (last <= stretch.from) return steps;
  const at = clamp(Math.round(day ?? (stretch.from + last + 1) / 2), stretch.from + 1, last);
  return ordered([...steps, [at, stretch.level]]);
}

/**
 * A phase goes into the last free stretch. With none free, the longest phase is halved.
 * @type {(steps: Step[], limits: StepLimits) => Step[]}
 */
export function added(steps, limits) {
  const all = stretches(steps, limits);
  /** @param {Stretch} stretch */
  const room = ({ from, to }) => Math.min(to, limits.lastDay + 1) - from;
  const free = all.findLast((each) => each.level === limits.before && room(each) >= LEAST_ROOM);
  if (!free) return split(steps, limits, all.reduce((one, other) => (room(other) > room(one) ? other : one)).index);
  const from = free.from + Math.min(free.from ? GAP_DAYS : FIRST_DAY, Math.floor(room(free) / 4));
  return painted(steps, limits, from, from + Math.min(FRESH_DAYS, Math.floor(room(free) / 2)), limits.fresh);
}

/**
 * Its days go back to normal, and the phases on either side keep their dates.
 * @type {(steps: Step[], limits: StepLimits, index: number) => Step[]}
 */
export function removed(steps, { before }, index) {
  /** @type {Step[]} */
  const cleared = steps.with(index, [steps[index][0], before]);
  /** @param {number} place */
  const saysNothing = (place) => cleared[place][1] === before && (cleared[place - 1]?.[1] ?? before) === before;
  return cleared.filter((_, place) => !((place === index || place === index + 1) && saysNothing(place)));
}

/** @type {(steps: Step[], limits: StepLimits, index: number, days: number) => Step[]} */
export function shifted(steps, limits, index, days) {
  const last = Math.min(index + 1, steps.length - 1);
  const earliest = (steps[index - 1]?.[0] ?? -1) + 1 - steps[index][0];
  const latest = (steps[last + 1]?.[0] ?? limits.lastDay + 1) - 1 - steps[last][0];
  const by = clamp(Math.round(days), earliest, latest);
  return steps.map(([day, level], place) => [place === index || place === last ? day + by : day, level]);
}

/** @param {Step[]} steps */
export const text = (steps) => steps.map((step) => step.join(":")).join(",") || "none";
