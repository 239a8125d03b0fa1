// A list of dated levels, to and from the bars that stand for it.

import * as barList from "./bars.js";

/** @type {(steps: Step[], limits: StepLimits) => Bar[]} */
const barsOf = (steps, { before, until }) =>
  steps
    .map(([first, level], place) => ({ first, end: steps[place + 1]?.[0] ?? until, level, after: null }))
    .filter(({ level }) => level !== before);

/** @type {(bars: Bar[], limits: StepLimits) => Step[]} */
export const stepsOf = (bars, { before, until }) =>
  bars.flatMap(({ first, end, level }, place) => {
    /** @type {Step[]} */
    const steps = [[first, level ?? before], [end, before]];
    return end === (bars[place + 1]?.first ?? until) ? steps.slice(0, 1) : steps;
  });

/**
 * The same list if it has no room.
 * @type {(steps: Step[], limits: StepLimits) => Step[]}
 */
export function added(steps, limits) {
  const grown = stepsOf(barList.added(barsOf(steps, limits), limits.until, limits.fresh), limits);
  return grown.length > limits.most ? steps : grown;
}

/** @param {Step[]} steps */
export const text = (steps) => steps.map((step) => step.join(":")).join(",") || "none";
