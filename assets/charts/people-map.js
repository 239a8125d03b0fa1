// The map of one run's people, on any one day.

import * as series from "./01-series.js";

const DAY_MS = 86400000;
const MOST_DOTS = 2500;
const STATES = ["Not infected", "Had it", "Infected"];

function people(meta) {
  for (const name of ["x", "y", "infected_on", "over_on"]) meta[name] = series.unpack(meta[name]);
  meta.lastDay ??= meta.over_on.reduce((last, day) => (day > last && Number.isFinite(day) ? day : last), 1);
  return meta;
}

const stateOf = (meta, person, day) => (meta.over_on[person] <= day ? 1 : meta.infected_on[person] <= day ? 2 : 0);
const dayName = (meta, day) => (meta.start ? series.day(Date.parse(meta.start) + day * DAY_MS) : `Day ${day}`);

function counts(meta, day) {
  const totals = STATES.map(() => 0);
  meta.x.forEach((_, person) => totals[stateOf(meta, person, day)]++);
  return totals.map((total) => total.toLocaleString("en-GB"));
}

export const peopleTraces = (plot, figure) => {
  const meta = people(figure.layout.meta);
  const day = Math.min(plot.lab.day ?? meta.opens_on, meta.lastDay);
  const totals = counts(meta, day);
  const traces = figure.data.map((trace, state) => ({ ...trace, name: `${trace.name} ${totals[state]}`, x: [], y: [] }));
  // Beyond a few thousand dots the map is no clearer, only slower. The counts are of everyone.
  for (let person = 0; person < meta.x.length; person += Math.ceil(meta.x.length / MOST_DOTS)) {
    const trace = traces[stateOf(meta, person, day)];
    trace.x.push(meta.x[person]);
    trace.y.push(meta.y[person]);
  }
  const player = plot.closest(".chart").querySelector(".player");
  if (player) {
    Object.assign(player.querySelector("[data-day]"), { max: meta.lastDay, value: day, ariaValueText: dayName(meta, day) });
    player.querySelector("[data-day]").style.setProperty("--filled", day / meta.lastDay);
    player.querySelector("span").textContent = dayName(meta, day);
  }
  return traces;
};

export const peopleTable = (meta) => [
  STATES,
  Array.from({ length: meta.lastDay + 1 }, (_, day) => [dayName(meta, day), ...counts(meta, day).map((text) => ({ text }))]),
];
