// Edits to one row's bars. Each gives a new list in order of day, or the same list if it has no room.

const FIRST_DAY = 21;
const GAP_DAYS = 28;
const FRESH_DAYS = 56;
const LEAST_ROOM = 8;
const BREAK_DAYS = 21;

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

/**
 * Two levels that meet share one edge, since each holds until the next.
 * @type {(earlier?: Bar, later?: Bar) => boolean}
 */
export const meet = (earlier, later) => Boolean(earlier && later && earlier.level !== null && earlier.end === later.first);

/**
 * A tied end stays tied for as long as it is not before the vaccine.
 * @type {(bar: Bar, end: number, vaccine: number | null) => Bar}
 */
function ending(bar, end, vaccine) {
  if (end === bar.end) return bar;
  return { ...bar, end, after: bar.after !== null && vaccine !== null && end >= vaccine ? end - vaccine : null };
}

/** @type {(bar: Bar, vaccine: number | null, until: number) => Bar} */
export const following = (bar, vaccine, until) =>
  bar.after === null ? bar : { ...bar, end: clamp((vaccine ?? until) + bar.after, bar.first, until) };

/**
 * The days between which each end can move. A link's spells may overlap already, and need not part.
 * @type {(bars: Bar[], index: number, until: number) => Record<"first" | "end" | "whole", [number, number]>}
 */
export function bounds(bars, index, until) {
  const [earlier, bar, later] = [bars[index - 1], bars[index], bars[index + 1]];
  const low = meet(earlier, bar) ? earlier.first + 1 : Math.min(bar.first, earlier?.end ?? 0);
  const high = meet(bar, later) ? later.end - 1 : Math.max(bar.end, later?.first ?? until);
  return {
    first: [low, Math.max(bar.first, bar.end - 1)],
    end: [Math.min(bar.end, bar.first + 1), high],
    whole: [low, Math.max(bar.first, high - Math.max(1, bar.end - bar.first))],
  };
}

/** @type {(bars: Bar[], index: number, first: number, end: number, vaccine: number | null) => Bar[]} */
export const placed = (bars, index, first, end, vaccine) =>
  bars.map((bar, place) => {
    if (place === index) return { ...ending(bar, end, vaccine), first };
    if (place === index - 1 && meet(bar, bars[index])) return { ...bar, end: first };
    return place === index + 1 && meet(bars[index], bar) ? { ...bar, first: end } : bar;
  });

/**
 * A measure gets a break, without which the two halves would be the same plan.
 * @type {(bars: Bar[], index: number, day?: number) => Bar[]}
 */
export function split(bars, index, day) {
  const bar = bars[index];
  const days = bar.end - bar.first;
  const gap = bar.level === null ? clamp(Math.round(days / 4), 1, BREAK_DAYS) : 0;
  if (days < gap + 2) return bars;
  const at = clamp(Math.round((day ?? bar.first + days / 2) - gap / 2), bar.first + 1, bar.end - gap - 1);
  return bars.toSpliced(index, 1, { ...bar, end: at, after: null }, { ...bar, first: at + gap });
}

/**
 * Each stretch that no bar covers, with the place that a bar in it would take.
 * @type {(bars: Bar[], until: number) => { index: number, first: number, end: number }[]}
 */
export const gaps = (bars, until) =>
  [...bars.map(({ first }) => first), until]
    .map((end, index) => ({ index, first: Math.max(0, ...bars.slice(0, index).map((bar) => bar.end)), end }))
    .filter(({ first, end }) => end > first);

/**
 * A bar goes into the last free stretch. With none free, the longest bar is split.
 * @type {(bars: Bar[], until: number, level: number | null) => Bar[]}
 */
export function added(bars, until, level) {
  const free = gaps(bars, until).findLast(({ first, end }) => end - first >= LEAST_ROOM);
  const lengths = bars.map(({ first, end }) => end - first);
  if (!free) return split(bars, lengths.indexOf(Math.max(...lengths)));
  const room = free.end - free.first;
  const first = free.first + Math.min(free.first ? GAP_DAYS : FIRST_DAY, Math.floor(room / 4));
  return bars.toSpliced(free.index, 0, { first, end: first + Math.min(FRESH_DAYS, Math.floor(room / 2)), level, after: null });
}
