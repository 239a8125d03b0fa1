// Keeps each timeline drawn, and sends its edits. An edit is drawn at once from a draft, which is
// dropped when the server has answered for all of it.

import * as charts from "../charts/charts.js";
import { emit, on, say } from "../core/00-lab.js";
import { pointer } from "../core/modes.js";
import { act, isBusy, isWaiting } from "../scenario/scenario.js";
import { following } from "./bars.js";
import { drawTimeline, planOf } from "./markup.js";
import * as stepList from "./steps.js";

/** @type {Map<string, TimelineEdit>} The latest edit of each row, and of the vaccine. */
const drafts = new Map();
/** @type {{ actions: LabAction[], step: symbol } | null} */
let unsent = null;
/** @type {ChosenBar | undefined} */
let chosen;
/** @type {WeakMap<HTMLElement, TimelineView>} */
const views = new WeakMap();

/** @param {Element} element */
export const timelineOf = (element) => /** @type {HTMLElement} */ (element.closest(".timeline"));
/** @param {HTMLElement} timeline */
export const viewOf = (timeline) => views.get(timeline);

/** @type {(timeline: HTMLElement) => { plan: Timeline, row: EditedRow, index: number } | undefined} */
export function chosenIn(timeline) {
  const plan = views.get(timeline)?.plan;
  const row = plan?.rows.find(({ name }) => name === chosen?.row);
  return plan?.editable && chosen && row?.limits && row.bars[chosen.index] ? { plan, row, index: chosen.index } : undefined;
}

/** @type {(timeline: HTMLElement, bar?: ChosenBar) => void} */
export function choose(timeline, bar) {
  if (bar?.row === chosen?.row && bar?.index === chosen?.index) return;
  chosen = bar;
  draw(timeline);
}

/** @type {(plan: Timeline) => Timeline} */
function drafted(plan) {
  const moved = drafts.get("vaccine");
  const vaccine = moved && "vaccine" in moved ? moved.vaccine : plan.vaccine_day;
  const rows = plan.rows.map((row) => {
    const draft = drafts.get(row.name);
    if (!row.limits) return row;
    const bars = draft && "bars" in draft ? draft.bars : row.bars;
    return { ...row, bars: bars.map((bar) => following(bar, vaccine, row.limits.until)) };
  });
  return { ...plan, rows, vaccine_day: vaccine };
}

/** @param {HTMLElement} timeline */
function draw(timeline) {
  const plan = planOf(timeline);
  const view = plan.editable ? drawTimeline(timeline, drafted(plan), chosen) : drawTimeline(timeline, plan);
  if (view) views.set(timeline, view);
  if (!view || !plan.editable) return;
  if (!chosenIn(timeline)) chosen = undefined;
  emit("timelineDrawn", timeline);
}

/**
 * Each names only what it changes, so that it cannot undo a tick that is still on its way.
 * @type {(plan: Timeline, edit: TimelineEdit) => LabAction[]}
 */
function actionsFor(plan, edit) {
  if ("vaccine" in edit) return [{ do: "set", name: "vaccine_day", value: String(edit.vaccine) }];
  const { row, bars } = edit;
  if (row.kind !== "measure") return [{ do: "set", name: row.name, value: stepList.text(stepList.stepsOf(bars, row.limits)) }];
  const spells = bars.map(({ first, end, after }) => ` +${row.name}:${first}-${after === null ? end : `v${after}`}`);
  /** @type {LabAction[]} */
  const actions = [{ do: "type", name: "measures", value: `-${row.name}${spells.join("")}` }];
  return row.name === "shielding" && plan.has_shield_days ? [...actions, { do: "set", name: "shield_days", value: "0" }] : actions;
}

/** @param {TimelineEdit} edit */
function fits(edit) {
  if ("vaccine" in edit) return true;
  const { row, bars } = edit;
  return (row.kind === "measure" ? bars : stepList.stepsOf(bars, row.limits)).length <= row.limits.most;
}

/**
 * Edits that share a `step` are undone together. Says whether anything changed.
 * @type {(timeline: HTMLElement, edit: TimelineEdit, step?: symbol) => boolean}
 */
export function change(timeline, edit, step = Symbol()) {
  const plan = views.get(timeline)?.plan;
  if (!plan) return false;
  const name = "vaccine" in edit ? "vaccine" : edit.row.name;
  const [now, wanted] = "vaccine" in edit ? [plan.vaccine_day, edit.vaccine] : [plan.rows.find((row) => row.name === name)?.bars, edit.bars];
  if (JSON.stringify(now) === JSON.stringify(wanted)) return false;
  if (!fits(edit)) {
    say("The plan has no room for another spell. Remove one first.");
    return false;
  }
  if (unsent?.step !== step) send();
  drafts.set(name, edit);
  unsent = { actions: actionsFor(plan, edit), step };
  draw(timeline);
  // While the server is busy, only the latest place of a drag is worth sending.
  if (pointer.holds !== timeline || !isBusy()) send();
  return true;
}

function send() {
  const { actions = [], step } = unsent ?? {};
  unsent = null;
  for (const action of actions) act({ ...action, step });
}

/** Sends the last place of a drag that has ended. */
export function finish() {
  send();
  if (!isBusy()) drafts.clear();
}

on("drawn", (plot) => {
  const timeline = plot.parentElement?.querySelector(".timeline");
  if (timeline) draw(/** @type {HTMLElement} */ (timeline));
});

on("painted", ({ figures }) => {
  const wasDrafted = drafts.size > 0;
  if (!pointer.holds?.matches(".timeline") && !unsent && !isWaiting()) drafts.clear();
  if (unsent) queueMicrotask(send);
  for (const timeline of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(".timeline"))) {
    const { lab, dataset } = charts.plotBeside(timeline);
    const wasJustDrawn = (dataset.chart ?? "") in figures && (!lab.stale || lab.traced);
    if (wasDrafted || !wasJustDrawn) draw(timeline);
  }
});

on("opening", () => {
  drafts.clear();
  [unsent, chosen] = [null, undefined];
});
