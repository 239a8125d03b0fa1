// Places a line chart's labels beside what they name, clear of the lines and of each other.
// They are one text trace, which Plotly draws far faster than annotations. Where there is no room
// beside a line, its label stands further off with a leader, or failing that goes in a legend.

import { escape, toNumber, unescape, xAt } from "./01-series.js";

const CELL = 2;
const [LINE, TEXT] = [1, 40];
const WIDEST_SHARE = 0.62;
const TRIES_ALONG = 24;
const NEAR = 6;
const GAPS = [NEAR, 24, 48];
const pen = document.createElement("canvas").getContext("2d");

// `view` gives the plot's size in pixels, the two ranges, the font and whether y is logarithmic.
export const labelTraces = (traces, labels, view) => {
  const { width, height, xRange, yRange, log, font, dated } = view;
  const [x0, x1] = xRange.map(toNumber);
  const [y0, y1] = yRange;
  const across = (x) => ((toNumber(x) - x0) / (x1 - x0)) * width;
  const down = (y) => (1 - ((log ? Math.log10(y) : y) - y0) / (y1 - y0)) * height;
  const ink = new Ink(width, height);
  const tall = font.size + 3;
  const placed = [];
  const unplaced = [];
  pen.font = `600 ${font.size}px ${font.family}`;

  // Each spot is a centre, a penalty and any point to draw a leader to. The best clear one wins.
  function place(text, colour, strong, sample, spotsFor, rivals = []) {
    const shown = unescape(text);
    const wide = pen.measureText(shown).width + 4;
    const spots = sample.line && wide > width * WIDEST_SHARE ? [] : spotsFor(wide);
    let best = null;
    for (const [x, y, penalty, anchor] of spots) {
      if (penalty >= best?.cost) continue;
      const box = [x - wide / 2, y - tall / 2, x + wide / 2, y + tall / 2];
      if (!(box[0] >= 0 && box[1] >= 0 && box[2] <= width && box[3] <= height) || !ink.isClear(box)) continue;
      const leader = anchor && [anchor, [clamp(anchor[0], box[0], box[2]), clamp(anchor[1], box[1], box[3])]];
      const crossed = leader ? ink.along(leader) : 0;
      // A name that lies along another line would seem to be that line's.
      const cost = penalty + crossed / 2 + (rivals.some((path) => skirts(path, box)) ? 6 : 0);
      if (crossed < TEXT && (!best || cost < best.cost)) best = { cost, box, x, y, leader };
    }
    if (!best) return void unplaced.push({ text: shown, ...sample });
    if (best.leader) ink.draw(best.leader, true);
    ink.fill(best.box, TEXT);
    placed.push({ ...best, colour, text: escape(shown), weight: strong ? 600 : 400 });
  }

  const around = (x, y, wide, penalty, gaps = GAPS) =>
    gaps.flatMap((gap, rank) => {
      const [aside, aloft] = [wide / 2 + gap, tall / 2 + gap / 2 + 1];
      const spots = [[aside, -aloft], [0, -tall / 2 - gap], [-aside, -aloft], [aside, aloft], [-aside, aloft], [0, tall / 2 + gap]];
      return spots.map(([right, below], order) => [x + right, y + below, penalty + order / 10 + rank * 2.5, rank ? [x, y] : null]);
    });

  const paths = traces.map((trace) => pathOf(trace, across, down, width));
  traces.forEach(({ mode, line, marker }, index) => {
    if (mode !== "markers" && line.width) ink.draw(paths[index], true);
    const reach = mode === "lines" ? 0 : (marker?.size ?? 6) * (marker?.symbol ? 0.65 : 0.5);
    if (reach) for (const [x, y] of paths[index]) ink.fill([x - reach, y - reach, x + reach, y + reach], LINE);
  });
  if (!log && y0 < 0) ink.draw([[0, down(0)], [width, down(0)]], true);
  const ofKind = (kind) => labels.filter((label) => label.kind === kind);
  for (const { y } of ofKind("level")) ink.draw([[0, down(y)], [width, down(y)]], true);
  for (const { x, y } of ofKind("marker")) {
    if (y === null) ink.draw([[across(x), 0], [across(x), height]], true);
  }

  const spans = ofKind("shade")
    .map((shade) => ({ ...shade, left: Math.max(0, across(shade.x0)), right: Math.min(width, across(shade.x1)) }))
    .filter(({ left, right }) => right > left);
  for (const { text, colour, fill, left, right } of spans) {
    if (unplaced.some((entry) => entry.text === unescape(text))) continue;
    // A name wider than its period overhangs it. Over another period, it needs a leader.
    const isOwn = (x, wide) => spans.every((other) => other.text === text || other.left >= x + wide / 2 || other.right <= x - wide / 2);
    place(text, colour, false, { fill: { color: fill } }, (wide) =>
      [0, 1, 2, 3]
        .flatMap((row) => {
          const room = right - left - wide - 2;
          return (room < 0 ? [0.5, 0, 1] : [0, 0.5, 1]).map((share, rank) => [left + wide / 2 + 1 + room * share, (row + 0.5) * tall + 2, row * 2 + rank / 2]);
        })
        .filter(([x]) => isOwn(x, wide))
        .concat([3, 4, 5, 6].flatMap((row) => around((left + right) / 2, (row + 0.5) * tall, wide, 10 + row).filter((spot) => spot[3]))),
    );
  }
  // An arrow stands inside its wave, so its label looks further afield, along the top few rows.
  for (const { text, colour, x, y } of ofKind("arrow")) {
    const at = [across(x), down(y)];
    if (at[0] < 0 || at[0] > width) continue;
    place(text, colour, false, { marker: { color: colour, symbol: "triangle-up" } }, (wide) =>
      [0, 1, 2, 3, 4].flatMap((row) =>
        [10, 20, 30, 45, 60, 80, 110, 150].flatMap((gap) =>
          [1, -1].map((side) => [at[0] + side * (gap + wide / 2), Math.max(at[1], tall / 2) + row * tall, row * 3 + gap / 20, row || gap > 60 ? at : null]),
        ),
      ),
    );
  }
  for (const { text, colour, x, y } of ofKind("marker")) {
    if (across(x) < -1 || across(x) > width + 1) continue;
    const sample = y === null ? { line: { color: colour, width: 1.5, dash: "dot" } } : { marker: { color: colour, symbol: "diamond" } };
    const heights = y === null ? [1.5, 2.5, 3.5, 4.5, 5.5, 6.5].map((rows) => rows * tall) : [down(y)];
    place(text, colour, false, sample, (wide) =>
      heights.flatMap((at, rank) => around(across(x), at, wide, rank, y === null ? [NEAR] : [NEAR + 4, ...GAPS.slice(1)])),
    );
  }
  for (const { text, colour, y } of ofKind("level")) {
    if (!(down(y) >= 0 && down(y) <= height)) continue;
    place(text, colour, false, { line: { color: colour, width: 1.5, dash: "dash" } }, (wide) =>
      [1, 0, 0.8, 0.6, 0.4, 0.2].flatMap((share, rank) => {
        const x = wide / 2 + (width - wide) * share;
        const beside = [-1, 1].map((side) => [x, down(y) + side * (tall / 2 + 4), rank * 0.3 + side]);
        return [...beside, ...GAPS.slice(1).map((gap) => [x, down(y) - tall / 2 - gap, gap, [x, down(y)]])];
      }),
    );
  }
  for (let index = traces.length - 1; index >= 0; index--) {
    const { name, meta, line, marker } = traces[index];
    if (!meta?.label) continue;
    const rivals = paths.filter((_, other) => other !== index && traces[other].meta?.label);
    const points = samples(paths[index], width, height);
    if (!paths[index].length) continue;
    place(name, meta.label, meta.strong, line ? { line } : { marker }, (wide) =>
      // High ground is preferred, and so is a stretch that no other line shares.
      points.flatMap(([x, y]) => {
        const shared = crowding(rivals, x, y);
        return shared > 1 && line?.dash ? [] : around(x, y, wide, (2 * y) / height + 8 * shared);
      }),
      rivals,
    );
  }

  function positions(points) {
    const xOf = (x) => x0 + (x / width) * (x1 - x0);
    const yOf = (y) => y0 + (1 - y / height) * (y1 - y0);
    return {
      hoverinfo: "skip",
      x: points.map((at) => at && (dated ? new Date(xOf(at[0])).toISOString().slice(0, 19) : xOf(at[0]))),
      y: points.map((at) => at && (log ? 10 ** yOf(at[1]) : yOf(at[1]))),
    };
  }
  const text = {
    ...positions(placed.map(({ x, y }) => [x, y + font.size / 10])),
    mode: "text",
    text: placed.map((each) => each.text),
    textfont: { color: placed.map((each) => each.colour), weight: placed.map((each) => each.weight) },
  };
  const leaders = placed.flatMap(({ leader }) => (leader ? [...leader, null] : []));
  const added = leaders.length ? [text, { ...positions(leaders), mode: "lines", line: { color: font.color, width: 0.7 } }] : [text];
  return { added, unplaced };
};

const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

function pathOf(trace, across, down, width) {
  const path = [];
  for (let index = 0; index < trace.y.length; index++) {
    const [x, y] = [across(xAt(trace, index)), down(trace.y[index])];
    const last = path.at(-1);
    const moved = !last || Math.abs(x - last[0]) >= 2 || Math.abs(y - last[1]) >= 1;
    if (!moved || Number.isNaN(y) || x < -width || x > 2 * width) continue;
    if (last && trace.line?.shape === "hv") path.push([x, last[1]]);
    // On a log scale, a line plunges off the chart on its way to zero.
    path.push([x, clamp(y, -2 * width, 2 * width)]);
  }
  return path;
}

function samples(path, width, height) {
  const inside = path.filter(([x, y]) => x >= 0 && x <= width && y >= 0 && y <= height + 1);
  if (!inside.length) return [];
  const top = inside.reduce((best, point) => (point[1] < best[1] ? point : best));
  const stride = Math.ceil(inside.length / TRIES_ALONG);
  return [top, inside.at(-1), ...inside.filter((_, index) => index % stride === 0)];
}

const skirts = (path, [left, top, right, bottom]) => path.some(([x, y]) => x > left && x < right && y > top - 9 && y < bottom + 9);

const crowding = (paths, x, y) =>
  paths.filter((path) => path.some((point) => Math.abs(point[0] - x) < 12 && Math.abs(point[1] - y) < 10)).length;

// A coarse grid of what is already drawn. Text counts for far more than a line.
class Ink {
  constructor(width, height) {
    this.columns = Math.ceil(Math.max(0, width) / CELL) + 1;
    this.rows = Math.ceil(Math.max(0, height) / CELL) + 1;
    this.cells = new Uint8Array(this.columns * this.rows);
  }

  trace(path, joined, visit) {
    path.forEach(([x, y], index) => {
      const [fromX, fromY] = joined && index ? path[index - 1] : [x, y];
      const steps = Math.ceil(Math.hypot(x - fromX, y - fromY) / CELL);
      for (let step = 0; step <= steps; step++) {
        const column = Math.floor((fromX + ((x - fromX) * step) / (steps || 1)) / CELL);
        const row = Math.floor((fromY + ((y - fromY) * step) / (steps || 1)) / CELL);
        if (column >= 0 && column < this.columns && row >= 0 && row < this.rows) visit(row * this.columns + column);
      }
    });
  }

  draw(path, joined) {
    this.trace(path, joined, (cell) => (this.cells[cell] ||= LINE));
  }

  along(path) {
    let total = 0;
    this.trace(path, true, (cell) => (total += this.cells[cell]));
    return total;
  }

  some([left, top, right, bottom], visit) {
    for (let row = Math.max(0, Math.floor(top / CELL)); row < Math.min(bottom / CELL, this.rows); row++) {
      for (let column = Math.max(0, Math.floor(left / CELL)); column < Math.min(right / CELL, this.columns); column++) {
        if (visit(row * this.columns + column)) return true;
      }
    }
    return false;
  }

  isClear(box) {
    return !this.some(box, (cell) => this.cells[cell]);
  }

  fill(box, weight) {
    this.some(box, (cell) => void (this.cells[cell] = weight));
  }
}
